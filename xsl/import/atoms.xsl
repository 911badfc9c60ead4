<?xml version="1.0" encoding="UTF-8"?>
<!-- Atoms as the imported formats list them: in fragments, and on the sides of a reaction. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- "1-2,4" as (1, 2, 4); nothing unless these are different atoms among 1 to $atoms. -->
  <xsl:function name="f:positions" as="xs:integer*">
    <xsl:param name="written" as="xs:string"/>
    <xsl:param name="atoms" as="xs:integer"/>
    <xsl:variable name="positions" as="xs:integer*" select="tokenize($written, ',') ! f:range-positions(., $atoms)"/>
    <xsl:if test="not($positions = 0) and count(distinct-values($positions)) = count($positions)">
      <xsl:sequence select="$positions"/>
    </xsl:if>
  </xsl:function>

  <!-- "2-4" gives (2, 3, 4), and "2" gives 2. A faulty range gives 0, which is no atom. -->
  <xsl:function name="f:range-positions" as="xs:integer+">
    <xsl:param name="range" as="xs:string"/>
    <xsl:param name="atoms" as="xs:integer"/>
    <xsl:variable name="ends" as="xs:integer*"
                  select="tokenize($range[matches(., '^[0-9]{1,4}(-[0-9]{1,4})?$')], '-') ! xs:integer(.)"/>
    <xsl:variable name="first" as="xs:integer?" select="$ends[1]"/>
    <xsl:variable name="last" as="xs:integer?" select="$ends[last()]"/>
    <xsl:sequence select="if ($first le $last and $last le $atoms) then $first to $last else 0"/>
  </xsl:function>

  <!-- (1, 2, 4) as "1-2,4". -->
  <xsl:function name="f:ranges" as="xs:string">
    <xsl:param name="positions" as="xs:integer+"/>
    <xsl:value-of separator=",">
      <xsl:for-each-group select="$positions" group-adjacent=". - position()">
        <xsl:sequence select="string-join(distinct-values((., current-group()[last()])), '-')"/>
      </xsl:for-each-group>
    </xsl:value-of>
  </xsl:function>

  <!-- The name of atom $n: a to z, A to Z, 25 Greek letters, then as many ideographs as a reaction needs. -->
  <xsl:function name="f:letter" as="xs:string">
    <xsl:param name="n" as="xs:integer"/>
    <xsl:sequence select="codepoints-to-string(if ($n le 26) then string-to-codepoints('a') + $n - 1
                                               else if ($n le 52) then string-to-codepoints('A') + $n - 27
                                               else if ($n le 77) then string-to-codepoints('α') + $n - 53
                                               else string-to-codepoints('&#x4E00;') + $n - 78)"/>
  </xsl:function>

  <!-- $left and $right are the names of the atoms on each side of the reaction $id. A map that only drops
       atoms passes here, and 20-annotate.xsl warns of it as in every format. -->
  <xsl:function name="f:imbalance" as="element(smtb:problem)?">
    <xsl:param name="reaction" as="element()"/>
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="left" as="xs:string*"/>
    <xsl:param name="right" as="xs:string*"/>
    <xsl:variable name="unbalanced" as="xs:string*">
      <xsl:for-each-group select="$left, $right" group-by=".">
        <xsl:sequence select=".[not(current-group()[2])]"/>
      </xsl:for-each-group>
      <xsl:sequence select="f:repeated($left), f:repeated($right)"/>
    </xsl:variable>
    <xsl:variable name="only-drops" as="xs:boolean"
                  select="exists($right) and not($unbalanced = ($right, f:repeated($left)))"/>
    <xsl:if test="exists($unbalanced) and not($only-drops)">
      <xsl:sequence select="f:problem($reaction, ('the atom map of ', $id, ' does not balance. Write each of ',
                            f:cite(string-join(distinct-values($unbalanced), ' ')), ' once on each side'))"/>
    </xsl:if>
  </xsl:function>

  <!-- Takes one option of each of the $choices. The combinations are counted from 0, and the first choice
       changes fastest: with the options (a, b) and (x, y), the $index 1 gives (b, x). -->
  <xsl:function name="f:pick" as="item()*">
    <xsl:param name="choices" as="map(xs:string, item()+)*"/>
    <xsl:param name="index" as="xs:integer"/>
    <xsl:iterate select="$choices">
      <xsl:param name="rest" as="xs:integer" select="$index"/>
      <xsl:sequence select="subsequence(?options, $rest mod count(?options) + 1, 1)"/>
      <xsl:next-iteration><xsl:with-param name="rest" select="$rest idiv count(?options)"/></xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>
</xsl:stylesheet>
