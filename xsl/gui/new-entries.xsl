<?xml version="1.0" encoding="UTF-8"?>
<!-- The elements that edits add to a study.

     In:  <edit do="add-group"> with the fields species "Gly" and kind "mass"
     Out: <smtb:group id="Gly"><smtb:datum of="Gly#M0"/><smtb:datum of="Gly#M1"/><smtb:datum of="Gly#M2"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:sbml="http://www.sbml.org/sbml/level2"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="xs f m sbml">

  <xsl:variable name="additions-to" as="map(xs:string, xs:string+)" select="map {
    'study': ('add-constraint', 'add-measurement', 'add-unknown', 'add-experiment'),
    'experiment': ('add-constraint', 'add-measurement', 'add-unknown', 'add-input', 'add-initial', 'add-group'),
    'input': 'add-label', 'group': 'add-datum'}"/>
  <xsl:variable name="additions" as="xs:string+" select="$additions-to?*"/>

  <xsl:template match="edit[starts-with(@do, 'add-')]" mode="m:new" as="element()" priority="0">
    <xsl:variable name="kind" as="xs:string" select="substring-after(@do, 'add-')"/>
    <xsl:element name="smtb:{$kind}"><xsl:sequence select="f:attributes($kind, (), field)"/></xsl:element>
  </xsl:template>

  <xsl:template match="edit[@do = 'add-input']" mode="m:new" as="element(smtb:input)">
    <smtb:input>
      <xsl:sequence select="f:attributes('input', (), field)"/>
      <smtb:label pattern="{field[@name = 'pattern']}" fraction="1"/>
    </smtb:input>
  </xsl:template>

  <xsl:template match="edit[@do = 'add-constraint']" mode="m:new" as="element(smtb:constraint)">
    <smtb:constraint><xsl:value-of select="field[@name = 'text']"/></smtb:constraint>
  </xsl:template>

  <xsl:template match="edit[@do = 'setting']" mode="m:new" as="element(smtb:setting)*">
    <xsl:for-each select="field[@name = 'value'][string()]">
      <smtb:setting name="{../@target}" value="{.}"/>
    </xsl:for-each>
  </xsl:template>

  <!-- A new group has a row for each mass or position, at each time. -->
  <xsl:template match="edit[@do = 'add-group']" mode="m:new" as="element(smtb:group)">
    <xsl:variable name="id" as="xs:string" select="string(f:measured-species(.)/@id)"/>
    <xsl:variable name="atoms" as="xs:integer+" select="f:measured-atoms(.)"/>
    <xsl:variable name="written" as="xs:string" select="translate(field[@name = 'atoms'], ' ', '')"/>
    <xsl:variable name="fragment" as="xs:string?" select="$written[.] ! ('[' || . || ']')"/>
    <xsl:variable name="terms" as="xs:string+"
                  select="if (field[@name = 'kind'] = 'position') then $atoms ! ('#P' || .)
                          else (0 to count($atoms)) ! ($fragment || '#M' || .)"/>
    <xsl:variable name="taken" as="attribute()*" select="$in-use[@smtb:at = current()/@target]/smtb:group/@id"/>
    <xsl:variable name="times" as="xs:string*" select="f:times(.)"/>
    <xsl:variable name="names" as="xs:string+"
                  select="($id || $fragment) ! (., for $n in 2 to count($taken) + 1 return . || '_' || $n)"/>
    <smtb:group id="{$names[not(. = $taken)][1]}">
      <xsl:for-each select="$times, ''[empty($times)]">
        <xsl:variable name="time" as="xs:string" select="."/>
        <xsl:for-each select="$terms">
          <smtb:datum of="{f:quote($id)}{.}">
            <xsl:if test="$time"><xsl:attribute name="time" select="$time"/></xsl:if>
          </smtb:datum>
        </xsl:for-each>
      </xsl:for-each>
    </smtb:group>
  </xsl:template>

  <xsl:function name="f:measured-species" as="element(sbml:species)?">
    <xsl:param name="edit" as="element(edit)"/>
    <xsl:sequence select="$species[@id = $edit/field[@name = 'species']][1]"/>
  </xsl:function>

  <xsl:function name="f:measured-atoms" as="xs:integer*">
    <xsl:param name="edit" as="element(edit)"/>
    <xsl:variable name="written" as="xs:string" select="translate($edit/field[@name = 'atoms'][1], ' ', '')"/>
    <xsl:variable name="carbons" as="xs:integer" select="f:measured-species($edit)/@carbons"/>
    <xsl:sequence select="if ($written) then f:positions($written, $carbons) else 1 to $carbons"/>
  </xsl:function>

  <!-- A comma between digits could be a decimal one, so it separates nothing and is refused. -->
  <xsl:function name="f:times" as="xs:string*">
    <xsl:param name="edit" as="element(edit)"/>
    <xsl:sequence select="tokenize($edit/field[@name = 'times'][1], ',?\s+|;')[.]"/>
  </xsl:function>

  <!-- Many rows with one fault would each have to be mended, so such a group is not made. -->
  <xsl:template name="check-new-group" as="element(smtb:problem)?">
    <xsl:context-item as="element(edit)" use="required"/>
    <xsl:variable name="measured" as="element(sbml:species)?" select="f:measured-species(.)"/>
    <xsl:choose>
      <xsl:when test="empty($measured)">
        <xsl:sequence select="f:problem((), 'choose the species that is measured')"/>
      </xsl:when>
      <xsl:when test="empty(f:measured-atoms(.))">
        <xsl:sequence select="f:problem((), ($measured/@name, ' has the carbons 1 to ', $measured/@carbons,
                                             '. List some like 1-3,5'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:times(.)[not(f:is-number(.) and number() ge 0)][1]
                              ! f:problem((), (f:cite(.), ' is not a time. List the times like 0.5 1 2'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
