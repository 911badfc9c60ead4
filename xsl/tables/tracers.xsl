<?xml version="1.0" encoding="UTF-8"?>
<!-- The rows of a tracer table become the inputs of an experiment.

     In:  <row species="Glc" tracer="1,2-13C2" value="80%" purity="0.99"/>
     Out: <smtb:input species="Glc"><smtb:label pattern="110000" fraction="0.8" purity="0.99"/>... -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <!-- Each row as an smtb:label that still has its @species, @from, @experiment and @condition. -->
  <xsl:variable name="table:tracers" as="element()*" select="$table:tables[@holds = 'tracers'] ! table:tracers-of(.)"/>

  <xsl:variable name="table:unknowns" as="xs:string*" select="$source//smtb:unknown/@name ! string()"/>

  <xsl:function name="table:tracers-of" as="element()*">
    <xsl:param name="table" as="element(table)"/>
    <xsl:variable name="marks" as="xs:string*" select="table:decimal-marks($table)"/>
    <xsl:iterate select="$table/row ! table:without-missing(., ())">
      <xsl:param name="above" as="element(row)?" select="()"/>
      <!-- Names may be written once. A new condition or experiment ends the block of the one above. -->
      <xsl:variable name="row" as="element(row)">
        <row>
          <xsl:sequence select="$above/(@species, @condition), $above/@experiment[not(current()/@condition)],
                                $above/@from[not(current()/(@species, @experiment, @condition))], @*"/>
        </row>
      </xsl:variable>
      <xsl:sequence select="table:tracer($row, $marks)"/>
      <xsl:sequence select=".[@species != $above/@species][not(@experiment)][$row/@experiment]
        ! table:notice(., ('this row is taken to belong to the experiment ', $row/@experiment, ' above it. ',
                           'Put rows that hold for all experiments first'))"/>
      <xsl:next-iteration><xsl:with-param name="above" select="$row"/></xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>

  <xsl:function name="table:tracer" as="element()+">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="marks" as="xs:string*"/>
    <xsl:variable name="id" as="item()" select="
      if ($row/@species and $row/@tracer) then table:id-of($row, 'species', $row/@species)
      else f:problem($row, 'this row lacks its species or its tracer. Give both, such as Glc and 1-13C')"/>
    <xsl:variable name="pattern" as="item()?"
                  select="$id[. instance of xs:string] ! table:pattern($row, ., table:carbons(.))"/>
    <!-- A share that is no number may be a formula, which the study's own checks will read. -->
    <xsl:variable name="fitted-purity" as="attribute()?" select="$row/@purity[. = $table:unknowns]"/>
    <xsl:variable name="numbers" as="node()*"
                  select="$row/(@value[table:plain-number(.)], @purity except $fitted-purity, @from)
                          ! table:number(., $marks)"/>
    <xsl:variable name="problems" as="element(smtb:problem)*" select="
      ($id, $pattern, $numbers)[. instance of element()],
      $numbers[name() = ('value', 'purity')][not(number() ge 0 and number() le 1)]
      ! f:problem($row, ('the ', name(), ' ', ., ' is not between 0 and 1. Write it like 0.99 or 99%'))"/>
    <xsl:sequence select="$problems"/>
    <xsl:if test="empty($problems)">
      <xsl:variable name="purities" as="xs:string?"
                    select="$row[@purities != ''] ! table:purities(., string-length($pattern))"/>
      <smtb:label species="{$id}" pattern="{$pattern}">
        <xsl:sequence select="$row/(@smtb:at, @experiment, @condition, @tracer), $numbers[name() != 'value'],
                              $fitted-purity, table:cell('fraction', ($numbers[name() = 'value'], $row/@value)[1]),
                              table:cell('purity', $purities)"/>
      </smtb:label>
    </xsl:if>
  </xsl:function>

  <!-- Gives one purity for each carbon, from those of the labelled ones. -->
  <xsl:function name="table:purities" as="xs:string">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="carbons" as="xs:integer"/>
    <xsl:sequence select="string-join(for $carbon in 1 to $carbons
                                      return (index-of(tokenize($row/@atoms) ! number(), $carbon)
                                              ! subsequence(tokenize($row/@purities), ., 1), '1')[1], ' ')"/>
  </xsl:function>

  <!-- The inputs of one planned experiment. A row that names it overrules those that hold for all. -->
  <xsl:function name="table:inputs" as="element()*" cache="yes">
    <xsl:param name="plan" as="element(plan)"/>
    <xsl:for-each-group group-by="@species"
                        select="$table:tracers[self::smtb:label][not(@experiment) or @experiment = $plan/(@id, @base)]
                                [not(@condition) or @condition = $plan/@condition]">
      <xsl:variable name="most-named" as="xs:integer" select="max(current-group() ! count(@experiment | @condition))"/>
      <xsl:for-each-group select="current-group()[count(@experiment | @condition) = $most-named]"
                          group-by="number((@from, 0)[1])">
        <xsl:variable name="open" as="element()*" select="current-group()[last() gt 1][not(@fraction)]"/>
        <xsl:sequence select="$open[1] ! f:problem(., ('the tracer ', @tracer, ' is one of several of ', @species,
                                                       '. Give its share of the feed as its value'))"/>
        <smtb:input>
          <xsl:sequence select="@species, @from, @smtb:at"/>
          <xsl:for-each select="current-group()">
            <smtb:label pattern="{@pattern}" fraction="{(@fraction, 1 div last())[1]}">
              <xsl:sequence select="@purity, @smtb:at"/>
            </smtb:label>
          </xsl:for-each>
        </smtb:input>
      </xsl:for-each-group>
    </xsl:for-each-group>
  </xsl:function>
</xsl:stylesheet>
