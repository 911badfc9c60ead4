<?xml version="1.0" encoding="UTF-8"?>
<!-- The measurements of a study as the rows of a table, which 15-merge-table.xsl reads back.

     In:  SBML, with <smtb:datum of="Ala[2-3]#M1" value="0.35" sd="0.01"/> in its study
     Out: a table as _reading/files/table.py makes them, with only the columns that it needs, and such rows as
          <row species="Ala" fragment="C2-3" component="M+1" value="0.35" sd="0.01"/>. A $blank one has no values. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">
  <!-- This gives the chosen experiments, and the groups that the notes declare. -->
  <xsl:import href="../20-annotate.xsl"/>
  <xsl:include href="terms.xsl"/>

  <xsl:param name="blank" as="xs:boolean" select="true()"/>

  <!-- One table can hold experiments that are fitted apart. -->
  <xsl:variable name="needs-choice" as="xs:boolean" select="false()"/>

  <xsl:mode name="table:write" on-no-match="fail" on-multiple-match="fail"/>

  <xsl:template match="/" as="element(table)">
    <xsl:variable name="rows" as="element(row)*">
      <xsl:apply-templates select="$study/smtb:experiment, $study/smtb:measurement" mode="table:write"/>
    </xsl:variable>
    <xsl:variable name="needed" as="xs:string+"
                  select="distinct-values($rows/@*[. != '']/name()), 'species', 'component', 'value', 'sd',
                          'time'[$study/smtb:experiment/@kind = 'time-course'], 'fragment'[$rows/@is-offer]"/>
    <table>
      <xsl:for-each select="doc('columns.xml')/*/layout[last()]/column[@name = $needed]">
        <column name="{@name}"/>
      </xsl:for-each>
      <xsl:sequence select="$rows"/>
    </table>
  </xsl:template>

  <xsl:template match="smtb:experiment" mode="table:write" as="element(row)*">
    <xsl:apply-templates select="smtb:group/smtb:datum" mode="#current"/>
    <xsl:if test="$blank and not(smtb:group)"><xsl:call-template name="table:offers"/></xsl:if>
    <xsl:apply-templates select="smtb:measurement" mode="#current"/>
  </xsl:template>

  <!-- An experiment that declares no labelling is offered the masses of every intermediate. -->
  <xsl:template name="table:offers" as="element(row)*">
    <xsl:context-item as="element(smtb:experiment)" use="required"/>
    <xsl:variable name="experiment" as="attribute(id)" select="@id"/>
    <xsl:for-each select="$classified//*:species[@type = 'intermediate'][@carbons > 0]
                          [@carbons &lt;= $most-fragment-carbons]">
      <xsl:variable name="species" as="xs:string" select="table:shown('species', @id)"/>
      <xsl:for-each select="0 to @carbons">
        <row experiment="{$experiment}" species="{$species}" component="M+{.}" is-offer="true">
          <xsl:sequence select="$experiment/../@condition"/>
        </row>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="smtb:datum | smtb:measurement" mode="table:write" as="element(row)">
    <row experiment="{ancestor::smtb:experiment/@id}" group="{(self::smtb:datum/.., .)[1]/@id}">
      <xsl:sequence select="ancestor::smtb:experiment/@condition, table:naming-cells(normalize-space(@of)), @time,
                            @value[not($blank)], @sd,
                            ../@formula, ../@scale[. = 'auto']"/>
    </row>
  </xsl:template>

  <!-- Spelt so that a spreadsheet takes no fragment for a date and no pattern for a number. -->
  <xsl:function name="table:naming-cells" as="attribute()+" cache="yes">
    <xsl:param name="of" as="xs:string"/>
    <xsl:variable name="term" as="map(xs:string, xs:string)?"
                  select="$of[table:head(.)] ! map {'species': replace(., $table:lone-term, '$1'),
                                                    'fragment': replace(., $table:lone-term, '$3'),
                                                    'counted': replace(., $table:lone-term, '$4')}"/>
    <xsl:variable name="key" as="xs:string" select="table:key($of)"/>
    <xsl:choose>
      <xsl:when test="exists($term) and table:suffix('#' || $term?counted)
                      and (not($term?fragment) or table:fragment($term?fragment))">
        <xsl:attribute name="species" select="table:shown('species', f:unquote($term?species))"/>
        <xsl:attribute name="fragment" select="$term?fragment[.] ! ('C' || translate(., ' ', ''))"/>
        <xsl:attribute name="component"
                       select="$term?counted => replace('^M([0-9])', 'M+$1') => replace('^([01x])', '#$1')"/>
      </xsl:when>
      <xsl:when test="matches($key, $table:lone-parameter)">
        <xsl:variable name="id" as="xs:string" select="f:unquote(replace($key, $table:lone-parameter, '$1'))"/>
        <xsl:variable name="component" as="xs:string" select="replace($key, $table:lone-parameter, '$3')"/>
        <xsl:variable name="kind" as="xs:string" select="if ($component = 'pool') then 'species' else 'reaction'"/>
        <xsl:attribute name="{$kind}" select="table:shown($kind, $id)"/>
        <xsl:attribute name="component" select="$component"/>
      </xsl:when>
      <xsl:otherwise><xsl:attribute name="of" select="$of"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- CellDesigner's ids, such as s12, tell a reader nothing: there a name stands in, if it is no other's. -->
  <xsl:function name="table:shown" as="xs:string">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="id" as="xs:string"/>
    <xsl:sequence select="(key('table:owners', ($kind, $id), $normalised)[matches(@id, '^(s|re)[0-9]+$')]
                           /@name[deep-equal(table:ids($kind, .), $id)], $id)[1]"/>
  </xsl:function>
</xsl:stylesheet>
