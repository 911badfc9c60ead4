<?xml version="1.0" encoding="UTF-8"?>
<!-- A tracer as catalogues name it becomes a pattern.

     In:  <row tracer="[1,2-13C]glucose"/>, of a species with 6 carbons
     Out: 110000 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" exclude-result-prefixes="#all">

  <!-- The 0s and 1s of a tracer, or the problem with its name. -->
  <xsl:function name="table:pattern" as="item()">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="species" as="xs:string"/>
    <xsl:param name="carbons" as="xs:integer"/>
    <xsl:variable name="name" as="xs:string"
                  select="upper-case(translate(normalize-unicode($row/@tracer, 'NFKC'), '–‐−_ ', '----'))"/>
    <!-- The positions stand before the 13C, and their number may follow it. -->
    <xsl:variable name="sides" as="xs:string*" select="tokenize($name, '-?(13-?C|C13)')[last() = 2]"/>
    <xsl:variable name="positions" as="xs:string"
                  select="if (matches($sides[1], '(^|[\[(-])UL?$')) then 'U'
                          else $sides[1] => replace('^.*[^-,0-9]-?', '') => replace('-?,-?', ',')"/>
    <xsl:variable name="count" as="xs:double?" select="replace($sides[2], '[^0-9].*', '')[.] ! number()"/>
    <xsl:variable name="atoms" as="xs:integer*" select="
      if ($row/@atoms) then tokenize($row/@atoms) ! f:atom-list(.)
      else if (empty($sides)) then ()
      else if ($positions = ('U', '')) then 1 to $carbons
      else f:atom-list($positions)"/>
    <xsl:variable name="is-pattern" as="xs:boolean"
                  select="not($row/@atoms) and matches($name, '^#[01]+$|^[01]{2,}$')"/>
    <xsl:variable name="is-unlabelled" as="xs:boolean"
                  select="empty($sides) and matches($name, '^\[?(UN-?LABELL?ED|NATURAL|NONE$|(U-)?12C)')"/>
    <xsl:variable name="is-read" as="xs:boolean"
                  select="$row/@atoms or $is-unlabelled or exists($sides) and ($positions or $count or $carbons = 1)
                          and not(matches($name, '15N|[-,\[0-9]2H|18O|[-,]D[0-9]'))"/>
    <xsl:variable name="subject" as="xs:string" select="'the tracer ' || table:cite($row/@tracer)"/>
    <xsl:choose>
      <xsl:when test="$carbons = 0">
        <xsl:sequence select="f:problem($row, ('no atom map gives ', $species, ' any carbons. ',
                                               'Add the maps of its reactions'))"/>
      </xsl:when>
      <xsl:when test="$is-pattern"><xsl:sequence select="translate($name, '#', '')"/></xsl:when>
      <xsl:when test="not($is-read)">
        <xsl:sequence select="f:problem($row, ($subject, ' cannot be read. ',
                                               'Write it like 1-13C, 1,2-13C2, U-13C, unlabelled or #110000'))"/>
      </xsl:when>
      <xsl:when test="exists($atoms[. lt 1 or . gt $carbons]) or count(distinct-values($atoms)) lt count($atoms)">
        <xsl:sequence select="f:problem($row, ($subject, ' does not list different carbons of ', $species,
                                               ', which has ', $carbons, '. Mend it'))"/>
      </xsl:when>
      <xsl:when test="not($row/@atoms) and $count != count($atoms)">
        <xsl:sequence select="f:problem($row, ($subject, ' counts ', $count, ' labels, but its positions give ',
                                               count($atoms), ' in ', $species,
                                               '. Name each position, as in 1,2-13C2'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="string-join((1 to $carbons) ! (if (. = $atoms) then '1' else '0'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
