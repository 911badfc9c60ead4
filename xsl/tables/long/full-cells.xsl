<?xml version="1.0" encoding="UTF-8"?>
<!-- Cells that hold more than one number: a value with its deviation, or a whole spectrum.

     In:  <row species="Gly" value="0.65 ± 0.02; 0.35 ± 0.01"/>
     Out: <row species="Gly" mass="0" value="0.65" sd="0.02"/>
          <row species="Gly" mass="1" value="0.35" sd="0.01"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:function name="table:one-value-each" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:for-each select="$rows">
      <xsl:variable name="row" as="element()" select="."/>
      <xsl:variable name="cell" as="attribute()?" select="(@value, @area)[1]"/>
      <xsl:variable name="is-spectrum" as="xs:boolean"
                    select="$cell and not(@mass | @component | @reaction | @of) and table:is-spectrum($cell)"/>
      <xsl:variable name="values" as="xs:string*"
                    select="if ($is-spectrum) then table:listed-numbers($cell) else $cell"/>
      <xsl:variable name="sds" as="xs:string*"
                    select="if ($is-spectrum and @sd[table:is-spectrum(.)]) then table:listed-numbers(@sd) else @sd"/>
      <xsl:choose>
        <xsl:when test="not($is-spectrum or $cell ! table:value-and-sd(.)[2])"><xsl:sequence select="."/></xsl:when>
        <xsl:when test="$sds[2] and count($sds) != count($values)">
          <xsl:sequence select="f:problem(., ('this row has ', count($values), ' values, but ', count($sds),
                                              ' deviations. Give one for each, or one for all'))"/>
        </xsl:when>
        <xsl:when test="exists($sds[not(table:is-missing(.))]) and exists($values ! table:value-and-sd(.)[2])">
          <xsl:sequence select="f:problem(., 'this row gives a deviation after ± and another as its sd. Keep one')"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:for-each select="$values">
            <xsl:variable name="position" as="xs:integer" select="position()"/>
            <xsl:variable name="parts" as="xs:string+" select="table:value-and-sd(.)"/>
            <row>
              <xsl:sequence select="$row/@*, table:cell(name($cell), $parts[1]),
                                    table:cell('sd', ($parts[2], $sds[$position], $sds)[1]),
                                    table:cell('mass', ($position - 1)[$is-spectrum]),
                                    table:flag('may-pad', $is-spectrum and table:is-zero($parts[1]))"/>
            </row>
          </xsl:for-each>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="table:is-spectrum" as="xs:boolean">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:sequence select="matches($cell, '[ ,;]') and count(table:listed-numbers($cell)[matches(., '[0-9]')]) gt 1"/>
  </xsl:function>

  <!-- Commas part the numbers, unless semicolons or spaces do, or the cell may be one number like 0,5. -->
  <xsl:function name="table:listed-numbers" as="xs:string*">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:variable name="list" as="xs:string"
                  select="normalize-space(translate($cell, '[]()&quot;', ''))
                          => replace(' ?(±|\+ ?/? ?-) ?| \+ ', '±') => replace(' %', '%')"/>
    <xsl:sequence select="(if (contains($list, ';')) then tokenize($list, ' ?; ?')
                           else if (contains($list, ' ')) then tokenize($list, ' ?, | ')
                           else if (matches($list, '^[-+]?[0-9]+,[0-9]+([eE][-+]?[0-9]+)?%?(±.*)?$')) then $list
                           else tokenize($list, ','))[position() lt last() or .]"/>
  </xsl:function>
</xsl:stylesheet>
