<?xml version="1.0" encoding="UTF-8"?>
<!-- Names that are written once, as merged cells leave them, hold for the labelling rows below.

     In:  Ala | C2-3 | M+0          Out: Ala | C2-3 | M+0
              |      | M+1               Ala | C2-3 | M+1
              | C1-3 | M+0               Ala | C1-3 | M+0 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:function name="table:filled-down" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:iterate select="$rows">
      <xsl:param name="above" as="element(row)?" select="()"/>
      <xsl:param name="is-said" as="xs:boolean" select="false()"/>
      <xsl:variable name="is-labelling" as="xs:boolean" select="self::row and table:is-labelling(.)"/>
      <xsl:variable name="taken" as="attribute()*" select="$above[$is-labelling] ! table:inherited(current(), .)"/>
      <xsl:variable name="filled" as="element()">
        <xsl:choose>
          <xsl:when test="$taken"><row><xsl:sequence select="$taken, @*, *"/></row></xsl:when>
          <xsl:otherwise><xsl:sequence select="."/></xsl:otherwise>
        </xsl:choose>
      </xsl:variable>
      <!-- A row that names nothing can only go on from above. One that names its species might not. -->
      <xsl:variable name="guessed" as="attribute()*" select="$taken[current()/(@species, @group)][not($is-said)]"/>
      <xsl:sequence select="$filled, .[$guessed]
                            ! table:notice(., ('the ', table:listed($guessed ! (name() || ' ' || .)),
                              ' of the row above is taken to hold here too, and so on for later empty cells'))"/>
      <xsl:next-iteration>
        <xsl:with-param name="above" select="$filled[$is-labelling]"/>
        <xsl:with-param name="is-said" select="$is-said or $guessed"/>
      </xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>

  <!-- A flux or pool without a condition holds for all. But one between two conditions shows that the column
       is written once, and then every flux and pool takes the condition above it. -->
  <xsl:function name="table:with-merged-conditions" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:variable name="named" as="xs:integer*" select="index-of($rows ! exists(@condition), true())"/>
    <xsl:variable name="between" as="element(row)*"
                  select="$rows[position() gt $named[1] and position() lt $named[last()]][table:holds-for-all(.)]"/>
    <xsl:sequence select="$between[1] ! table:notice(., ('a flux or pool without a condition is given that of the ',
                          'row above. One that holds for all belongs before the first condition'))"/>
    <xsl:for-each-group select="$rows" group-starting-with="row[@condition]">
      <xsl:variable name="condition" as="attribute()?" select="@condition[$between]"/>
      <xsl:for-each select="current-group()">
        <xsl:choose>
          <xsl:when test="$condition and table:holds-for-all(.)">
            <row><xsl:sequence select="$condition, @*, *"/></row>
          </xsl:when>
          <xsl:otherwise><xsl:sequence select="."/></xsl:otherwise>
        </xsl:choose>
      </xsl:for-each>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="table:holds-for-all" as="xs:boolean">
    <xsl:param name="row" as="element()"/>
    <xsl:sequence select="$row/self::row[@value or cell][not(@condition | @experiment)]
                          and not(table:is-labelling($row))"/>
  </xsl:function>

  <!-- A flux or pool without an experiment holds for all, and a formula names all that it needs. -->
  <xsl:function name="table:is-labelling" as="xs:boolean">
    <xsl:param name="row" as="element(row)"/>
    <xsl:sequence select="not($row/(@reaction, @of, @doubt, @component[matches(., 'net|flux|xch|exchange|pool', 'i')]))
                          and $row/(@component, @mass, cell, @species, @fragment, @mz, @time)"/>
  </xsl:function>

  <xsl:function name="table:inherited" as="attribute()*">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="above" as="element(row)"/>
    <xsl:variable name="is-named" as="xs:boolean" select="exists($row/(@species, @group))"/>
    <xsl:variable name="has-own-ion" as="xs:boolean" select="exists(($row/(@fragment, @mz), table:loss($row)))"/>
    <xsl:variable name="ion" as="attribute()*" select="$above/(@group, @species, @fragment, @mz, @formula, @scale)"/>
    <xsl:variable name="sample" as="attribute()*"
                  select="$above/(@condition, @experiment, @sample, @replicate, @time)"/>
    <xsl:variable name="continues-spectrum" as="xs:boolean"
                  select="table:mass($row) gt table:mass($above)
                          and table:agrees($row, ($ion except $above/@mz, $sample))
                          and not(number($row/@mz) - number($above/@mz) gt table:mass($row) - table:mass($above) + 0.5)
                          and not($row/@fragment and not($above/@fragment) or $row/@group and not($above/@group))"/>
    <xsl:variable name="of-ion" as="attribute()*" select="
      if ($continues-spectrum or not($is-named or $has-own-ion)) then $ion except $above/(@formula, @scale)
      else $above/@species[not($is-named)]"/>
    <!-- A new sample keeps the experiment above it, and a new experiment keeps only the condition. -->
    <xsl:variable name="culture" as="attribute()*" select="$above/(@condition, @experiment)"/>
    <xsl:variable name="of-sample" as="attribute()*" select="
      if (not(table:agrees($row, $culture))) then $above/@condition[not($row/@condition)]
      else if (table:agrees($row, $above/@sample)) then $sample
      else $culture"/>
    <xsl:variable name="has-value" as="xs:boolean" select="exists($row/(@value, @area, cell))"/>
    <xsl:sequence select="($of-ion, $of-sample)[not(name() = $row/@*/name())]
                                               [$has-value or not(self::attribute(time))]"/>
  </xsl:function>

  <!-- Whether the row has, in the columns of these cells, the same or nothing. -->
  <xsl:function name="table:agrees" as="xs:boolean">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="cells" as="attribute()*"/>
    <xsl:sequence select="every $cell in $cells satisfies not($row/@*[name() = name($cell)] != $cell)"/>
  </xsl:function>
</xsl:stylesheet>
