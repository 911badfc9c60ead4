<?xml version="1.0" encoding="UTF-8"?>
<!-- Totals, means and deviations that a spreadsheet works out from the other rows are no measurements.

     In:  flask 1 | Ala | 0.64          Out: the two flasks, and a notice
          flask 2 | Ala | 0.66
          Mean    | Ala | 0.65 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:table="urn:sysmetab:tables"
                exclude-result-prefixes="#all">

  <xsl:variable name="table:totals" as="xs:string+" select="'total', 'totals', 'grandtotal', 'sum'"/>
  <xsl:variable name="table:means" as="xs:string+" select="'mean', 'average', 'avg', 'median'"/>
  <xsl:variable name="table:spreads" as="xs:string+" select="'cv', 'rsd', 'stdev', 'stddev', 'standarddeviation'"/>
  <!-- SD is also a medium for yeast, so these count only beside a mean. -->
  <xsl:variable name="table:short-spreads" as="xs:string+" select="'sd', 'std', 'se', 'sem'"/>

  <!-- A row that bears such a word and no other name. This comes before the names above it are filled in. -->
  <xsl:function name="table:without-summary-lines" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <!-- A last row of totals may have summed the masses too. -->
    <xsl:variable name="lone-names" as="attribute()*"
                  select="$rows[not(@reaction | @of | @group | @component | @tracer)][not(@mass) or position() = last()]
                          ! (@experiment | @condition | @species | @fragment)[last() = 1]"/>
    <xsl:sequence select="table:without($rows, table:summary-cells($lone-names, true()))"/>
  </xsl:function>

  <!-- Such a word among the samples, replicates or masses. By now, columns across have become rows too. -->
  <xsl:function name="table:without-summary-samples" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:variable name="summaries" as="attribute()*">
      <xsl:for-each-group select="$rows ! (@sample, @replicate, @mass, @component)" group-by="name()">
        <xsl:sequence select="table:summary-cells(current-group(), false())"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:sequence select="table:without($rows, $summaries)"/>
  </xsl:function>

  <!-- Means that have no other samples beside them are the data. -->
  <xsl:function name="table:summary-cells" as="attribute()*">
    <xsl:param name="cells" as="attribute()*"/>
    <xsl:param name="has-other-rows" as="xs:boolean"/>
    <xsl:variable name="names" as="xs:string*" select="distinct-values($cells)"/>
    <xsl:variable name="words" as="xs:string*" select="$names ! table:word(.)"/>
    <xsl:variable name="derived" as="xs:string+"
                  select="$table:totals, $table:spreads, $table:short-spreads[$words = $table:means]"/>
    <xsl:variable name="has-samples" as="xs:boolean"
                  select="$has-other-rows or exists($words[not(. = ($derived, $table:means))])"/>
    <xsl:variable name="summaries" as="xs:string*"
                  select="$names[table:word(.) = ($derived, $table:means[$has-samples])]"/>
    <xsl:sequence select="$cells[. = $summaries]"/>
  </xsl:function>

  <xsl:function name="table:without" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:param name="summaries" as="attribute()*"/>
    <xsl:variable name="left-out" as="element(row)*" select="$summaries/.."/>
    <xsl:sequence select="$summaries[1] ! table:notice(.., ('these are taken to be worked out from the other values, ',
                          'and are not read: ', table:listed(distinct-values($summaries) ! table:cite(.))))"/>
    <xsl:sequence select="$rows[not(. intersect $left-out)]"/>
  </xsl:function>
</xsl:stylesheet>
