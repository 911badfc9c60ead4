<?xml version="1.0" encoding="UTF-8"?>
<!-- A (%) in a header moves to the numbers below it, where they can only be shares of molecules. A flux
     "in percent" may be one per 100 of the uptake, so such a table stays as it is, and is refused later.

     In:  M+0 (%)  | M+1 (%)        Out: M+0        | M+1
          65 ± 0.5 | 35 ± 0.5            65% ± 0.5% | 35% ± 0.5% -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:m="urn:sysmetab:modes"
                xmlns:table="urn:sysmetab:tables" exclude-result-prefixes="#all">

  <xsl:mode name="m:percent" on-no-match="shallow-copy" on-multiple-match="fail"/>

  <xsl:variable name="table:percent-mark" as="xs:string" select="' ?[(\[](mol ?)?%[)\]]'"/>

  <xsl:function name="table:with-percent-signs" as="element(table)">
    <xsl:param name="table" as="element(table)"/>
    <xsl:variable name="numbers" as="element(column)*"
                  select="$table/column[@name = ('value', 'sd', 'purity')] | table:columns-across($table)"/>
    <xsl:variable name="marked" as="element(column)*" select="$numbers[matches(., $table:percent-mark)]"/>
    <xsl:choose>
      <!-- A deviation without the mark, beside values that have it, could be meant either way. -->
      <xsl:when test="$marked and ($table/@holds = 'tracers'
                                   or not($numbers except $marked) and table:holds-single-masses($table))">
        <xsl:apply-templates select="$table" mode="m:percent">
          <xsl:with-param name="marked" select="$marked" tunnel="yes"/>
        </xsl:apply-templates>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="$table"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="table:holds-single-masses" as="xs:boolean">
    <xsl:param name="table" as="element(table)"/>
    <xsl:variable name="headers" as="xs:string*" select="$table/column ! replace(., $table:percent-mark, '')"/>
    <xsl:sequence select="($table/column/@name = ('mass', 'component') or exists($headers ! table:mass-named(.)))
                          and not($table/row/(@reaction, @of, @component[not(table:mass-named(.))]))"/>
  </xsl:function>

  <xsl:template match="column/text()" mode="m:percent" as="text()">
    <xsl:value-of select="replace(., $table:percent-mark, '')"/>
  </xsl:template>

  <xsl:template match="row/@*" mode="m:percent" as="attribute()">
    <xsl:param name="marked" as="element(column)+" tunnel="yes"/>
    <xsl:choose>
      <xsl:when test="name() = $marked/@name"><xsl:sequence select="table:cell(name(), table:percent(.))"/></xsl:when>
      <xsl:otherwise><xsl:copy/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="cell/text()" mode="m:percent" as="text()">
    <xsl:param name="marked" as="element(column)+" tunnel="yes"/>
    <xsl:value-of select="if (../@position = $marked/@position) then table:percent(.) else ."/>
  </xsl:template>

  <!-- A bare 0 stays bare, since it may only pad its row. -->
  <xsl:function name="table:percent" as="xs:string">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:variable name="parts" as="xs:string+"
                  select="table:value-and-sd($cell)
                          ! (if (matches(., '[0-9]$') and not(table:is-zero(.))) then . || '%' else .)"/>
    <xsl:sequence select="string-join($parts, ' ± ')"/>
  </xsl:function>
</xsl:stylesheet>
