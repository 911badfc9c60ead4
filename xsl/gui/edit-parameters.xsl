<?xml version="1.0" encoding="UTF-8"?>
<!-- Edits of parameters. The page has one row for a parameter, of which the study and several
     experiments may each say something. A text goes to the element that has the say.

     In:  <smtb:parameter name="v1" upper="2"/>, and <edit do="parameter" target="v1.net"> with the value 0.5
     Out: <smtb:parameter name="v1" value="0.5" upper="2"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="xs f">

  <xsl:key name="parameters" match="/editing/smtb:study//(smtb:parameter | smtb:unknown)" use="f:name-of(.)"/>

  <xsl:variable name="experiments-in-use" as="element(smtb:experiment)*"
                select="$study/smtb:experiment[@smtb:at = $in-use/@smtb:at]"/>
  <xsl:variable name="unknowns" as="xs:string*" select="$study//smtb:unknown/@name"/>

  <!-- A new parameter must not change experiments that were left out. -->
  <xsl:variable name="owner-of-new" as="element()"
                select="if ($study/smtb:experiment except $experiments-in-use) then $experiments-in-use[1]
                        else $study"/>

  <!-- An unknown's name has no ending. -->
  <xsl:function name="f:name-of" as="xs:string">
    <xsl:param name="holder" as="element()"/>
    <xsl:sequence select="if ($holder/@name = $unknowns) then $holder/@name else f:full-name($holder/@name)"/>
  </xsl:function>

  <!-- The elements in use that name a parameter, in the order in which they count. -->
  <xsl:function name="f:holders" as="element()*">
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="
      sort(key('parameters', $name, $editing)[.. intersect ($study, $experiments-in-use)], (),
           function($each) { not(normalize-space($each/@fixed) = ('true', '1')), $each/.. is $study })"/>
  </xsl:function>

  <!-- A text goes to the first holder that states such a thing. An empty field clears them all. -->
  <xsl:function name="f:goes-to" as="element()*">
    <xsl:param name="field" as="element(field)"/>
    <xsl:variable name="holders" as="element()*" select="f:holders($field/../@target)"/>
    <xsl:variable name="attribute" as="xs:string" select="if ($field/@name = 'fixed') then 'value' else $field/@name"/>
    <xsl:sequence select="if (string($field)) then ($holders[@*/name() = $attribute], $holders)[1] else $holders"/>
  </xsl:function>

  <xsl:function name="f:fields-of" as="element(field)*">
    <xsl:param name="holder" as="element()"/>
    <xsl:sequence select="f:edits('parameter', f:name-of($holder))/field[f:goes-to(.) intersect $holder]"/>
  </xsl:function>

  <xsl:template match="smtb:parameter[f:fields-of(.)]" as="element(smtb:parameter)?">
    <xsl:sequence select="f:parameter(@*, f:fields-of(.))"/>
  </xsl:template>

  <xsl:template match="smtb:unknown" as="element(smtb:unknown)?">
    <xsl:copy select=".[not(f:is-removed(.))]" copy-namespaces="no">
      <xsl:sequence select="f:attributes('unknown', @*, f:fields-of(.))"/>
    </xsl:copy>
  </xsl:template>

  <xsl:function name="f:new-parameters" as="element(smtb:parameter)*">
    <xsl:param name="parent" as="element()"/>
    <xsl:for-each-group select="$edits[$parent is $owner-of-new][@do = 'parameter'][empty(f:holders(@target))]"
                        group-by="@target">
      <xsl:variable name="name" as="attribute(name)"><xsl:attribute name="name" select="@target"/></xsl:variable>
      <xsl:sequence select="f:parameter($name, current-group()/field)"/>
    </xsl:for-each-group>
  </xsl:function>

  <!-- A parameter of which only the name is left is not written. -->
  <xsl:function name="f:parameter" as="element(smtb:parameter)?">
    <xsl:param name="old" as="attribute()+"/>
    <xsl:param name="fields" as="element(field)*"/>
    <xsl:variable name="new" as="attribute()+" select="f:attributes('parameter', $old, $fields)"/>
    <xsl:if test="$new[not(local-name() = ('name', 'at'))]">
      <smtb:parameter><xsl:sequence select="$new"/></smtb:parameter>
    </xsl:if>
  </xsl:function>
</xsl:stylesheet>
