<?xml version="1.0" encoding="UTF-8"?>
<!-- An observation as a sum of what the cascade solves for.

     An observation is the chance that each of some sets of carbons holds a given number of labels. It
     becomes a sum of summands. A summand is 'times' the share of molecules that have 'mass' labels among
     its 'carbons'. One with no carbons is a constant, and one whose mass is its size is a cumomer.

     In:  one label among the carbons 1 and 2
     Out: from cumomers,  x{1} + x{2} - 2 x{1,2};  from an EMU, the mass fraction M+1 of {1,2} itself -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="xs f">

  <xsl:function name="f:summands" as="map(xs:string, xs:integer*)*">
    <xsl:param name="observation" as="element(smtb:observation)"/>
    <xsl:sequence select="if ($observation/@from = 'emu' and f:is-mass-fraction($observation))
                          then f:as-mass-fractions($observation/smtb:count)
                          else f:as-cumomers($observation/smtb:count)"/>
  </xsl:function>

  <xsl:function name="f:summand" as="map(xs:string, xs:integer*)">
    <xsl:param name="times" as="xs:integer"/>
    <xsl:param name="carbons" as="xs:integer*"/>
    <xsl:param name="mass" as="xs:integer"/>
    <xsl:sequence select="map {'times': $times, 'carbons': $carbons, 'mass': $mass}"/>
  </xsl:function>

  <xsl:function name="f:carbons" as="xs:integer*">
    <xsl:param name="count" as="element(smtb:count)"/>
    <xsl:sequence select="tokenize($count/@carbons) ! xs:integer(.)"/>
  </xsl:function>

  <!-- Whether an observation counts the labels in a single set of carbons. -->
  <xsl:function name="f:is-mass-fraction" as="xs:boolean">
    <xsl:param name="observation" as="element(smtb:observation)"/>
    <xsl:sequence select="count($observation/smtb:count) eq 1 and $observation/smtb:count/@carbons ne ''"/>
  </xsl:function>

  <!-- M+0 is not solved for, since it is 1 less the other mass fractions. -->
  <xsl:function name="f:as-mass-fractions" as="map(xs:string, xs:integer*)*">
    <xsl:param name="count" as="element(smtb:count)"/>
    <xsl:variable name="carbons" as="xs:integer+" select="f:carbons($count)"/>
    <xsl:variable name="masses" as="xs:integer+" select="1 to count($carbons)"/>
    <xsl:sequence select="if ($count/@labelled = 0) then (f:summand(1, (), 0), $masses ! f:summand(-1, $carbons, .))
                          else $masses[. = $count/@labelled] ! f:summand(1, $carbons, .)"/>
  </xsl:function>

  <!-- By inclusion and exclusion, the chance of exactly k labels in a set of carbons is the sum, over its
       subsets S, of (-1)^(|S|-k) binomial(|S|, k) x_S. For several disjoint sets the factors multiply. -->
  <xsl:function name="f:as-cumomers" as="map(xs:string, xs:integer*)*">
    <xsl:param name="counts" as="element(smtb:count)*"/>
    <xsl:choose>
      <xsl:when test="empty($counts)"><xsl:sequence select="f:summand(1, (), 0)"/></xsl:when>
      <xsl:otherwise>
        <xsl:variable name="carbons" as="xs:integer*" select="f:carbons(head($counts))"/>
        <xsl:variable name="k" as="xs:integer" select="head($counts)/@labelled"/>
        <xsl:variable name="of-other-sets" as="map(*)*" select="f:as-cumomers(tail($counts))"/>
        <xsl:for-each select="$k[. ge 0] to count($carbons)">
          <xsl:variable name="size" as="xs:integer" select="."/>
          <xsl:variable name="sign" as="xs:integer" select="if (($size - $k) mod 2 eq 0) then 1 else -1"/>
          <xsl:variable name="factor" as="xs:integer" select="$sign * f:binomial($size, $k)"/>
          <xsl:sequence select="for $subset in f:subsets($carbons, $size), $other in $of-other-sets return
                                f:summand($factor * $other?times, ($subset?*, $other?carbons), $size + $other?mass)"/>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Each subset is an array of its members. -->
  <xsl:function name="f:subsets" as="array(xs:integer)*">
    <xsl:param name="carbons" as="xs:integer*"/>
    <xsl:param name="size" as="xs:integer"/>
    <xsl:sequence select="if ($size eq 0) then []
                          else if ($size eq count($carbons)) then array { $carbons }
                          else (f:subsets(tail($carbons), $size - 1) ! array { head($carbons), ?* },
                                f:subsets(tail($carbons), $size))"/>
  </xsl:function>

  <xsl:function name="f:binomial" as="xs:integer">
    <xsl:param name="n" as="xs:integer"/>
    <xsl:param name="k" as="xs:integer"/>
    <xsl:sequence select="if ($k = 0) then 1 else f:binomial($n - 1, $k - 1) * $n idiv $k"/>
  </xsl:function>
</xsl:stylesheet>
