<?xml version="1.0" encoding="UTF-8"?>
<!-- Finds where each entry belongs: its experiment, its group, and the datum or measurement of the
     model that it fills in, if there is one.

     In:  <entry of="Ala#M1"/>, for a model whose one experiment e has a group g that holds Ala#M1
     Out: <datum of="Ala#M1" experiment="e" group="g"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <!-- Groups by their experiment and a term, or a species and fragment, that they hold. -->
  <xsl:variable name="table:holders" as="map(xs:string, element(smtb:group)+)"
                select="map:merge(for $group in $table:study/smtb:experiment/smtb:group, $key in table:held($group)
                                  return map {table:address(($group/../@id, $key)): $group},
                                  map {'duplicates': 'combine'})"/>

  <xsl:function name="table:held" as="xs:string*">
    <xsl:param name="group" as="element(smtb:group)"/>
    <xsl:sequence select="distinct-values($group/smtb:datum/@of ! (table:key(.), table:head-key(.) ! ('in ' || .)))"/>
  </xsl:function>

  <!-- Joins several parts into one key of a map. -->
  <xsl:function name="table:address" as="xs:string">
    <xsl:param name="parts" as="xs:anyAtomicType*"/>
    <xsl:sequence select="string-join($parts, '&#10;')"/>
  </xsl:function>

  <!-- An entry becomes a datum or a measurement, with the @experiment and @group that it goes into. -->
  <xsl:function name="table:placed" as="element()">
    <xsl:param name="entry" as="element(entry)"/>
    <xsl:variable name="experiment" as="xs:string?" select="($entry/@experiment, $table:experiments[last() = 1])[1]"/>
    <xsl:variable name="holders" as="element(smtb:group)*"
                  select="$table:holders(table:address(($experiment, table:key($entry/@of))))"/>
    <xsl:sequence select="if (exists(f:terms($entry/@of)) or $holders/@id = $entry/@group)
                          then table:datum($entry, $experiment, $holders) else table:measurement($entry, $experiment)"/>
  </xsl:function>

  <xsl:function name="table:datum" as="element()">
    <xsl:param name="entry" as="element(entry)"/>
    <xsl:param name="experiment" as="xs:string?"/>
    <xsl:param name="holders" as="element(smtb:group)*"/>
    <!-- If no group holds the term itself, one that holds its species and fragment will do. -->
    <xsl:variable name="of-fragment" as="element(smtb:group)*"
                  select="table:head-key($entry/@of) ! $table:holders(table:address(($experiment, 'in ' || .)))"/>
    <xsl:variable name="fitting" as="element(smtb:group)*"
                  select="(if ($holders) then $holders else $of-fragment)[not(@formula != $entry/@formula)]"/>
    <xsl:choose>
      <xsl:when test="empty($experiment) or $entry/@fits-several">
        <xsl:sequence select="table:needs-experiment($entry)"/>
      </xsl:when>
      <xsl:when test="not($entry/@group) and $fitting[2]">
        <xsl:sequence select="f:problem($entry, ($entry/@of, ' fits the groups ', string-join($fitting/@id, ' and '),
                                                 '. Name one in a column &quot;group&quot;'))"/>
      </xsl:when>
      <xsl:otherwise>
        <datum experiment="{$experiment}">
          <xsl:sequence select="$entry/@*"/>
          <xsl:attribute name="group" select="($entry/@group, $fitting/@id, $entry/@ion,
                                               table:head($entry/@of) ! translate(., '''', ''), $entry/@of)[1]"/>
        </datum>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Without an experiment, a flux or pool measurement is the study's, and holds for all. -->
  <xsl:function name="table:measurement" as="element()">
    <xsl:param name="entry" as="element(entry)"/>
    <xsl:param name="experiment" as="xs:string?"/>
    <xsl:variable name="same" as="element(smtb:measurement)*"
                  select="$table:study/(. | smtb:experiment)/smtb:measurement
                          [table:key(string(@of)) = table:key($entry/@of)][not($entry/@group != table:label(.))]"/>
    <xsl:variable name="nearest" as="element(smtb:measurement)*"
                  select="$same[string(../@id) = string($entry/@experiment)]"/>
    <xsl:variable name="near" as="element(smtb:measurement)*"
                  select="if ($nearest or exists($table:experiments[2]) or $entry/@condition) then $nearest
                          else $same"/>
    <xsl:variable name="fitting" as="element(smtb:measurement)*"
                  select="if ($near[not(@id)]) then $near[not(@id)] else $near"/>
    <xsl:choose>
      <xsl:when test="$entry/(@time | @formula | @scale[. = 'auto'])">
        <xsl:sequence select="f:problem($entry, ($entry/@of, ' is a flux or pool measurement, which has no ',
                                                 name($entry/(@time | @formula | @scale)[1]), '. Empty that cell'))"/>
      </xsl:when>
      <xsl:when test="$same and not($fitting) and empty($experiment)">
        <xsl:sequence select="table:needs-experiment($entry)"/>
      </xsl:when>
      <xsl:when test="count(distinct-values($fitting ! table:label(.))) gt 1">
        <xsl:sequence select="f:problem($entry, ($entry/@of, ' fits the measurements ',
                                                 string-join($fitting ! table:label(.), ' and '),
                                                 '. Name one in a column &quot;group&quot;'))"/>
      </xsl:when>
      <xsl:otherwise>
        <measurement experiment="{if ($fitting) then $fitting[1]/../@id else $entry/@experiment}"
                     group="{($fitting ! table:label(.), $entry/@group, $entry/@of)[1]}">
          <xsl:sequence select="$entry/(@* except (@experiment, @group))"/>
        </measurement>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="table:label" as="xs:string">
    <xsl:param name="measurement" as="element(smtb:measurement)"/>
    <xsl:sequence select="string($measurement/(@id, @of)[1])"/>
  </xsl:function>

  <xsl:function name="table:needs-experiment" as="element(smtb:problem)">
    <xsl:param name="entry" as="element(entry)"/>
    <xsl:sequence select="f:problem($entry, ('this row does not say to which experiment it belongs. Name one of ',
                                             string-join($table:experiments, ', '),
                                             ' in a column &quot;experiment&quot;'))"/>
  </xsl:function>

  <!-- A key that is the same for a placed entry and for the element of the model that it fills in. -->
  <xsl:function name="table:slot" as="xs:string">
    <xsl:param name="datum" as="element()"/>
    <xsl:param name="time" as="attribute(time)?"/>
    <xsl:variable name="experiment-and-group" as="xs:string*" select="$datum ! (
      if (@group) then (@experiment, @group)
      else if (self::smtb:datum) then (string(../../@id), string(../@id))
      else (string(../@id), table:label(.)))"/>
    <xsl:sequence select="table:address((local-name($datum), $experiment-and-group, table:key(string($datum/@of)),
                                         $time ! abs(number())))"/>
  </xsl:function>

  <!-- Pairs the rows of each slot with what the model declares there, in order. Further values are
       replicates. Rows without a value give way, so that several tables can each fill in a part. -->
  <xsl:function name="table:paired" as="map(xs:string, element()?)*">
    <xsl:param name="declared" as="element()*"/>
    <xsl:param name="placed" as="element()*"/>
    <xsl:for-each-group select="$declared, $placed" group-by="table:slot(., @time)">
      <xsl:variable name="old" as="element()*" select="current-group()[self::smtb:*]"/>
      <xsl:variable name="rows" as="element()*" select="current-group()[not(self::smtb:*)]"/>
      <xsl:variable name="room" as="xs:integer" select="max((count($old), 1))"/>
      <xsl:for-each select="if (count($rows) le $room) then $rows
                            else ($rows[@value], subsequence($rows[not(@value)], 1, $room - count($rows[@value])))">
        <xsl:sequence select="map {'row': ., 'fills': subsequence($old, position(), 1),
                                   'repeats': if (position() gt $room) then $rows[1] else ()}"/>
      </xsl:for-each>
    </xsl:for-each-group>
  </xsl:function>
</xsl:stylesheet>
