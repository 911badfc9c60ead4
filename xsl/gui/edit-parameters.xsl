<?xml version="1.0" encoding="UTF-8"?>
<!-- Edits of parameters. The page has one row for a parameter, of which the study and several
     experiments may each say something. A text goes to the element that has the say. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="xs f">

  <xsl:key name="parameters" match="/editing/smtb:study//smtb:parameter" use="f:full-name(@name)"/>

  <xsl:variable name="experiments-in-use" as="element(smtb:experiment)*"
                select="$study/smtb:experiment[@smtb:at = $in-use/@smtb:at]"/>

  <!-- A new parameter must not change experiments that were left out. -->
  <xsl:variable name="owner-of-new" as="element()"
                select="if ($study/smtb:experiment except $experiments-in-use) then $experiments-in-use[1] else $study"/>

  <!-- The elements in use that name a parameter, in the order in which they count. -->
  <xsl:function name="f:holders" as="element(smtb:parameter)*">
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="sort(key('parameters', $name, $editing)[.. intersect ($study, $experiments-in-use)], (),
                               function($each) { not(normalize-space($each/@fixed) = ('true', '1')), $each/.. is $study })"/>
  </xsl:function>

  <xsl:template match="smtb:parameter[f:edits('parameter', f:full-name(@name))]" as="element(smtb:parameter)?">
    <xsl:variable name="this" as="element(smtb:parameter)" select="."/>
    <xsl:variable name="holders" as="element(smtb:parameter)*" select="f:holders(f:full-name(@name))"/>
    <xsl:variable name="fields" as="element(field)*" select="f:edits('parameter', f:full-name(@name))/field[
      let $attribute := if (@name = 'fixed') then 'value' else string(@name)
      return if (string()) then $this is ($holders[@*/name() = $attribute], $holders)[1] else $this intersect $holders]"/>
    <xsl:sequence select="f:parameter(@*, $fields)"/>
  </xsl:template>

  <xsl:function name="f:new-parameters" as="element(smtb:parameter)*">
    <xsl:param name="parent" as="element()"/>
    <xsl:for-each-group select="$edits[$parent is $owner-of-new][@do = 'parameter'][empty(f:holders(@target))]" group-by="@target">
      <xsl:variable name="name" as="attribute(name)"><xsl:attribute name="name" select="@target"/></xsl:variable>
      <xsl:sequence select="f:parameter($name, current-group()/field)"/>
    </xsl:for-each-group>
  </xsl:function>

  <!-- None, if only the name is left. -->
  <xsl:function name="f:parameter" as="element(smtb:parameter)?">
    <xsl:param name="old" as="attribute()+"/>
    <xsl:param name="fields" as="element(field)*"/>
    <xsl:variable name="new" as="attribute()+" select="f:attributes('parameter', $old, $fields)"/>
    <xsl:if test="$new[not(local-name() = ('name', 'at'))]">
      <smtb:parameter><xsl:sequence select="$new"/></smtb:parameter>
    </xsl:if>
  </xsl:function>
</xsl:stylesheet>
