<?xml version="1.0" encoding="UTF-8"?>
<!-- A row whose names are settled becomes an entry, with its numbers as a study writes them.

     In:  <row reaction="uptake" value="12,5" sd="4%"/>
     Out: <entry of="uptake.net" value="12.5" sd="0.5" order="7"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:variable name="table:formats" as="map(xs:string, xs:string*)*"
                select="$table:tables ! map {'decimal-marks': table:decimal-marks(.)}"/>

  <!-- Gives an entry or its problems, but nothing for a mass that only pads a spectrum beyond its fragment. -->
  <xsl:function name="table:entry" as="element()*">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="order" as="xs:integer"/>
    <xsl:variable name="of" as="item()" select="table:of($row)"/>
    <xsl:variable name="term" as="xs:string?" select="$of[. instance of xs:string] ! f:terms(.)[1]"/>
    <xsl:variable name="carbons" as="xs:integer?"
                  select="$term[$row/(@carbons, @may-pad)] ! count(f:term-parts(.)?sets[1]?atoms)"/>
    <xsl:variable name="read" as="node()*"
                  select="$of[. instance of element()], table:numbers($row, exists($term)),
                          table:scale($row, exists($term)), table:formula($row), table:size-problem($row, $carbons)"/>
    <xsl:sequence select="$read[self::smtb:problem]"/>
    <xsl:if test="empty($read[self::smtb:problem]) and not(table:mass($row) gt $carbons)">
      <entry of="{$of}" order="{$order}">
        <xsl:sequence select="$read, $row/(@smtb:at, @experiment, @fits-several, @condition, @group, @ion)"/>
        <!-- These only serve to tell replicates apart, and for messages. -->
        <xsl:sequence select="$row/(@replicate, @sample, @described, @table, @program, @workbook, @sheet, @reading,
                                    @unknown-mz)"/>
      </entry>
    </xsl:if>
  </xsl:function>

  <!-- The time, value and sd. An sd of 0 passes if a floor will raise it. -->
  <xsl:function name="table:numbers" as="node()*">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="is-labelling" as="xs:boolean"/>
    <xsl:variable name="marks" as="xs:string*" select="$table:formats[number($row/@table)]?decimal-marks"/>
    <xsl:variable name="value" as="node()?" select="$row/(@value, @area)[1] ! table:number(., $marks)"/>
    <xsl:variable name="sd" as="node()?"
                  select="$row/@sd ! (if ($is-labelling and $min-sd and table:is-zero(.)) then table:cell('sd', 0)
                                      else table:number(., $marks))"/>
    <xsl:variable name="problems" as="element()*" select="($value, $sd)[self::smtb:problem]"/>
    <xsl:variable name="is-percent" as="xs:boolean"
                  select="ends-with($row/@sd, '%') and not(ends-with($row/@value, '%'))"/>
    <!-- No noise takes a fraction of molecules above 2. -->
    <xsl:variable name="is-fraction" as="xs:boolean"
                  select="$is-labelling and not($row/@area or $row/@scale = 'auto' or number($value) gt 2)"/>
    <xsl:sequence select="$row/@time ! table:number(., $marks)"/>
    <xsl:choose>
      <xsl:when test="$problems"><xsl:sequence select="$problems"/></xsl:when>
      <xsl:when test="not($is-percent) or $is-fraction">
        <xsl:sequence select="table:cell('value', $value), $sd, table:flag('sd-in-points', $is-percent and $value)"/>
      </xsl:when>
      <xsl:when test="abs(number($value)) gt 0">
        <xsl:sequence select="table:cell('value', $value), table:cell('sd', table:share($sd, $value))"/>
      </xsl:when>
      <xsl:when test="$value">
        <xsl:sequence select="f:problem($row, ('the sd ', $row/@sd, ' is a share of the value, which is 0. ',
                                               'Give the sd as a number'))"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <!-- Rounded to the digits that a double holds for sure, so that 5% of 0.7 is 0.035. -->
  <xsl:function name="table:share" as="xs:double">
    <xsl:param name="share" as="xs:double"/>
    <xsl:param name="value" as="xs:double"/>
    <xsl:sequence select="number(format-number($share * abs($value), '0.00000000000000e0'))"/>
  </xsl:function>

  <!-- Peak areas have a fitted scale, unless the row says otherwise. -->
  <xsl:function name="table:scale" as="node()*">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="is-labelling" as="xs:boolean"/>
    <xsl:variable name="is-area" as="xs:boolean" select="$is-labelling and $row/@area"/>
    <xsl:variable name="scale" as="xs:string" select="lower-case(($row/@scale, 'auto'[$is-area])[1])"/>
    <xsl:sequence select="if ($scale = ('auto', 'one', ''))
                          then (table:cell('scale', $scale), table:flag('is-area', $is-area))
                          else f:problem($row, ('the scale is ', table:cite($row/@scale), '. Write auto or one'))"/>
  </xsl:function>

  <xsl:function name="table:formula" as="node()?">
    <xsl:param name="row" as="element(row)"/>
    <xsl:sequence select="
      if (lower-case($row/@formula) != 'raw') then
        table:cell('formula', translate($row/@formula, '₀₁₂₃₄₅₆₇₈₉ ', '0123456789'))
      else if ($row/@ion-formula) then table:cell('formula', $row/@ion-formula)
      else f:problem($row, ('only a usual TBDMS ion has a known formula. Give that of ', $row/@species,
                            ' in place of &quot;raw&quot;'))"/>
  </xsl:function>

  <!-- A compound of another size than its species is a fragment, a conjugate, or the wrong compound. -->
  <xsl:function name="table:size-problem" as="element(smtb:problem)?">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="carbons" as="xs:integer?"/>
    <xsl:sequence select="$row[not(@fragment)][number(@carbons) gt 0][@carbons != $carbons] ! f:problem(., (
      (@compound, @species)[1], ' has ', @carbons, ' carbons in this table, but ', @species, ' has ', $carbons,
      ' in the model. Give the measured ones as its fragment, in a table of names'))"/>
  </xsl:function>
</xsl:stylesheet>
