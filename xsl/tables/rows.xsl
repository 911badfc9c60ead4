<?xml version="1.0" encoding="UTF-8"?>
<!-- The rows of all long tables, and the experiment of each. compounds.xsl then settles a row's species,
     and entries.xsl reads its numbers.

     In:  <row species="Ala" mass="1" value="35%" sd="n.d." condition="wt"/>
     Out: <row species="Ala" mass="1" value="35%" condition="wt" experiment="wt" table="1"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <!-- Each row carries what later passes need to know of its table, @table being that one's position. -->
  <xsl:variable name="table:rows" as="element(row)*">
    <xsl:for-each select="$table:tables">
      <xsl:variable name="of-table" as="attribute()*"
                    select="table:cell('table', position()), @program, @workbook, @sheet"/>
      <xsl:sequence select="self::*[@holds = 'measurements']/row[not(table:is-untraced(.))]
                            ! table:without-missing(., $of-table)"/>
    </xsl:for-each>
  </xsl:variable>

  <!-- A species may well be called NA. -->
  <xsl:variable name="table:names-like-missing" as="xs:string*"
                select="distinct-values(($normalised//(@id, @name), $written-study//@id)[table:is-missing(.)])"/>

  <xsl:key name="table:declared" match="smtb:group | smtb:measurement" use="@id"/>

  <!-- The row without the cells that say "not measured"; nothing if no other is left. -->
  <xsl:function name="table:without-missing" as="element(row)?">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="added" as="attribute()*"/>
    <xsl:variable name="names" as="attribute()*"
                  select="$row/(@experiment, @group, @species, @reaction, @of)[. = $table:names-like-missing],
                          $row/@tracer[. = 'none']"/>
    <xsl:variable name="cells" as="attribute()*"
                  select="$names | $row/(@* except @smtb:at)[not(table:is-missing(.))]"/>
    <xsl:if test="$cells"><row><xsl:sequence select="$row/@smtb:at, $cells, $added"/></row></xsl:if>
  </xsl:function>

  <!-- These programs list every compound that the instrument saw, and a model has only some of them. -->
  <xsl:function name="table:is-untraced" as="xs:boolean">
    <xsl:param name="row" as="element(row)"/>
    <xsl:sequence select="$row/../@program = ('IsoCor', 'AccuCor', 'El-MAVEN') and not($row/@compound)
                          and not(table:species-of(string($row/@species), true()) ! table:carbons(.) != 0)"/>
  </xsl:function>

  <!-- A row becomes an entry in three steps, and stops at the first that finds a problem. -->
  <xsl:function name="table:read" as="element()*">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="order" as="xs:integer"/>
    <xsl:choose>
      <xsl:when test="table:is-for-another-experiment($table:tables[number($row/@table)])"/>
      <xsl:when test="$row/@doubt"><xsl:sequence select="f:problem($row, $row/@doubt)"/></xsl:when>
      <xsl:otherwise>
        <xsl:variable name="situated" as="element()" select="table:situated($row)"/>
        <xsl:variable name="identified" as="element()"
                      select="$situated ! (if (self::row) then table:identified(.) else .)"/>
        <xsl:sequence select="$identified ! (if (self::row) then table:entry(., $order) else .)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Where one sheet is titled like an experiment, so are those with the same headers. -->
  <xsl:function name="table:is-for-another-experiment" as="xs:boolean" cache="yes">
    <xsl:param name="table" as="element(table)"/>
    <xsl:variable name="titled" as="element(table)*"
                  select="$table:tables[@workbook = $table/@workbook][@sheet = $table:plans/(@id, @condition)]"/>
    <xsl:sequence select="$table/@headers = $titled/@headers and not($table intersect $titled)
                          and not($table/row/(@experiment | @condition | @described))"/>
  </xsl:function>

  <!-- The row with the id of its experiment, which its sample or its sheet may give too. -->
  <xsl:function name="table:situated" as="element()">
    <xsl:param name="row" as="element(row)"/>
    <xsl:variable name="named" as="attribute()?"
                  select="($row/@experiment, ($row/@sample, $row/@sheet)[. = $table:experiments])[1]"/>
    <xsl:variable name="condition" as="attribute()?"
                  select="($row/@condition, ($row/@sample, $row/@sheet)[. = $table:plans/@condition])[1]"/>
    <xsl:variable name="ids" as="xs:string*" select="table:experiments-of(string($named), string($condition))"/>
    <xsl:choose>
      <xsl:when test="not($named or $condition)"><xsl:sequence select="$row"/></xsl:when>
      <xsl:when test="exists($ids)">
        <row>
          <xsl:sequence select="$row/@* except ($named, $condition[name() != 'condition']),
                                table:cell('experiment', $ids[1]), table:cell('fits-several', $ids[2])"/>
        </row>
      </xsl:when>
      <xsl:when test="$named">
        <xsl:sequence select="f:problem($row, ('the model has no experiment ', table:cite($named), '. Name one of ',
                                string-join($table:experiments, ', '), ', or give its tracers in a table'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:problem($row, ('no experiment has the condition ', table:cite($row/@condition),
                                '. Name one of ', string-join($table:experiments, ', '),
                                ' in a column &quot;experiment&quot;'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
