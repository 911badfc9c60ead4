<?xml version="1.0" encoding="UTF-8"?>
<!-- Every layout of measurements becomes the same long table, with one value in each row. Nothing here
     knows the model, and cells stay text: 15-merge-table.xsl reads and checks them, once for all layouts.

     In:  <tables> around what _reading/files/table.py splits, such as
            species | M+0         | M+1
            Ala     | 0.65 ± 0.02 | 0.35 ± 0.01
     Out: <tables> again, with the options and tracers as they were, and such rows as
            <row species="Ala" mass="1" value="0.35" sd="0.01"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">
  <xsl:include href="lib/messages.xsl"/>
  <xsl:include href="tables/cells.xsl"/>
  <xsl:include href="tables/long/percent.xsl"/>
  <xsl:include href="tables/long/programs.xsl"/>
  <xsl:include href="tables/long/summaries.xsl"/>
  <xsl:include href="tables/long/written-once.xsl"/>
  <xsl:include href="tables/long/wide.xsl"/>
  <xsl:include href="tables/long/full-cells.xsl"/>
  <xsl:include href="tables/long/names.xsl"/>

  <xsl:mode on-no-match="fail" on-multiple-match="fail"/>

  <xsl:template match="/" as="element(tables)">
    <tables>
      <xsl:sequence select="tables/options"/>
      <xsl:apply-templates select="tables/table[not(table:is-beside-accucor(.))] ! table:with-percent-signs(.)"/>
    </tables>
  </xsl:template>

  <xsl:template match="table[not(@holds)]" as="element(table)">
    <xsl:copy>
      <xsl:sequence select="@*, table:notice(., 'this sheet is not read: it is hidden, or no row names its columns')"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="table[@holds = ('tracers', 'names')]" as="element(table)">
    <xsl:copy>
      <xsl:sequence select="@*, table:column-messages(.), self::*[@holds = 'names'] ! table:name-messages(.)"/>
      <xsl:sequence select="self::*[@holds = 'tracers'] ! table:without-summary-lines(table:in-our-words(.))"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="table[@holds = 'measurements']" as="element(table)">
    <xsl:copy>
      <xsl:sequence select="@*, table:cell('headers', string-join(column, '|')), table:column-messages(.)"/>
      <xsl:sequence select="table:renamed(table:long-rows(.), .)"/>
    </xsl:copy>
  </xsl:template>

  <!-- Each step takes rows and gives rows, and lets the messages among them pass. -->
  <xsl:function name="table:long-rows" as="element()*" cache="yes">
    <xsl:param name="table" as="element(table)"/>
    <xsl:sequence select="table:in-our-words($table) => table:without-summary-lines()
                          => table:with-merged-conditions() => table:filled-down()
                          => table:one-cell-each($table) => table:without-summary-samples()
                          => table:one-value-each()"/>
  </xsl:function>

  <xsl:function name="table:column-messages" as="element()*">
    <xsl:param name="table" as="element(table)"/>
    <xsl:variable name="unread" as="element(column)*"
                  select="$table[not(@program)]/column[not(@name)] except table:columns-across($table)"/>
    <xsl:sequence select="$table/column[@name = ('value', 'sd', 'purity')][contains(., '%')]
      ! f:problem(., ('the column ', table:cite(.), ' is in percent. Give fractions, or write % after each number'))"/>
    <xsl:sequence select="$unread[1]
      ! table:notice(., ('these columns are not read: ', table:listed($unread ! table:cite(.))))"/>
    <xsl:sequence select="$table[not(row[@* except @smtb:at or cell])]
      ! (if (@sheet) then table:notice(., 'this sheet has no rows under its header')
         else f:problem(., ('the table has no rows under its header. Add the ', @holds)))"/>
  </xsl:function>
</xsl:stylesheet>
