<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks of one labelling term, with a template for each rule. The context item of each is the map of
     f:term-parts in terms.xsl, and each gives the words for its fault, or nothing.

     In:  A#M3, where A has 2 carbons
     Out: A has only 2 carbons. For a raw spectrum, give the group its formula -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates" exclude-result-prefixes="#all">

  <!-- What may follow the #, beside the $multiplet of terms.xsl. -->
  <xsl:variable name="single-mass" as="xs:string">^M[0-9]{1,3}$</xsl:variable>
  <xsl:variable name="two-masses" as="xs:string">^M\([0-9]{1,3},[0-9]{1,3}\)$</xsl:variable>
  <xsl:variable name="label-pattern" as="xs:string">^[01x]+$</xsl:variable>

  <!-- A term is told its first fault only. Its size is checked last, when it is known to make sense. -->
  <xsl:function name="f:term-fault" as="xs:string?">
    <xsl:param name="parts" as="map(xs:string, item()*)"/>
    <xsl:variable name="faults" as="xs:string*">
      <xsl:for-each select="$parts">
        <xsl:call-template name="t:measured-species-exists"/>
        <xsl:call-template name="t:measured-species-is-simulated"/>
        <xsl:call-template name="t:measured-species-has-carbons"/>
        <xsl:call-template name="t:kind-of-term-is-known"/>
        <xsl:call-template name="t:fragment-lists-carbons"/>
        <xsl:call-template name="t:each-mass-has-a-set"/>
        <xsl:call-template name="t:sets-are-nested-or-apart"/>
        <xsl:call-template name="t:mass-fits-fragment"/>
        <xsl:call-template name="t:pattern-fits-fragment"/>
        <xsl:call-template name="t:multiplet-has-no-fragment"/>
        <xsl:call-template name="t:multiplet-exists"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="if (exists($faults)) then head($faults) else f:size-fault(f:counts($parts))"/>
  </xsl:function>

  <xsl:template name="t:measured-species-exists" as="xs:string?">
    <xsl:if test="empty(?species)"><xsl:sequence select="'unknown species ' || ?id || '. Mend the id'"/></xsl:if>
  </xsl:template>

  <xsl:template name="t:measured-species-is-simulated" as="xs:string?">
    <xsl:if test="?species/@type = ('output', 'unused')">
      <xsl:sequence select="?id || ' is an ' || ?species/@type || ' species, whose labelling is not simulated. '
                            || 'Give it a reaction that makes it and one that takes it away'"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="t:measured-species-has-carbons" as="xs:string?">
    <xsl:if test="?species/@carbons = 0">
      <xsl:sequence select="'no atom map gives ' || ?id || ' any carbons. Add the maps of its reactions'"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="t:kind-of-term-is-known" as="xs:string?">
    <xsl:if test="not(matches(?counted, $single-mass) or matches(?counted, $two-masses)
                      or matches(?counted, $multiplet) or matches(?counted, $label-pattern))">
      <xsl:sequence select="'#' || ?counted || ' is neither a mass, a multiplet nor a pattern of 0, 1 and x. '
                            || 'docs/sbml.md lists the terms'"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="t:fragment-lists-carbons" as="xs:string?">
    <xsl:variable name="carbons" as="xs:integer?" select="?species/@carbons"/>
    <xsl:variable name="outside" as="xs:integer*" select="subsequence(?sets, 1, 2)?atoms[. lt 1 or . gt $carbons]"/>
    <xsl:if test="exists($outside) or exists(?sets[count(distinct-values(?atoms)) lt count(?atoms)])">
      <xsl:sequence select="'the fragment is not a list of different carbons between 1 and ' || $carbons
                            || '. Write it like [1-3,5]'"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="t:each-mass-has-a-set" as="xs:string?">
    <xsl:if test="count(?sets) != (if (matches(?counted, $two-masses)) then 2 else 1)">
      <xsl:sequence select="'two sets of atoms go with two masses, and one with all else. '
                            || 'Write it like A[1-4:3-4]#M(2,1)'"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="t:sets-are-nested-or-apart" as="xs:string?">
    <xsl:variable name="first" as="xs:integer*" select="?sets[1]?atoms"/>
    <xsl:variable name="second" as="xs:integer*" select="?sets[2]?atoms"/>
    <xsl:if test="$first = $second and exists($second[not(. = $first)])">
      <xsl:sequence select="'the two sets overlap in part. The second must lie within the first, or apart from it'"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="t:mass-fits-fragment" as="xs:string?">
    <xsl:variable name="size" as="xs:integer" select="count(?sets[1]?atoms)"/>
    <xsl:if test="matches(?counted, $single-mass) and number(substring(?counted, 2)) gt $size">
      <xsl:sequence select="f:measured-part(.) || ' has only ' || $size || ' carbons. '
                            || 'For a raw spectrum, give the group its formula'"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="t:pattern-fits-fragment" as="xs:string?">
    <xsl:variable name="size" as="xs:integer" select="count(?sets[1]?atoms)"/>
    <xsl:if test="matches(?counted, $label-pattern) and string-length(?counted) != $size">
      <xsl:sequence select="'the pattern has length ' || string-length(?counted) || ', but ' || f:measured-part(.)
                            || ' has ' || $size || ' carbons. Write one character for each carbon'"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="t:multiplet-has-no-fragment" as="xs:string?">
    <xsl:if test="not(?is-whole) and matches(?counted, $multiplet)">
      <xsl:sequence select="'a multiplet takes no fragment. Number its atom in the whole molecule'"/>
    </xsl:if>
  </xsl:template>

  <!-- The doublet DL needs a neighbour on the left, and DR one on the right. -->
  <xsl:template name="t:multiplet-exists" as="xs:string?">
    <xsl:if test="matches(?counted, $multiplet)">
      <xsl:variable name="carbons" as="xs:integer" select="count(?sets[1]?atoms)"/>
      <xsl:variable name="atom" as="xs:double" select="number(replace(?counted, $multiplet, '$2'))"/>
      <xsl:variable name="lowest" as="xs:integer" select="if (starts-with(?counted, 'DL')) then 2 else 1"/>
      <xsl:variable name="highest" as="xs:integer"
                    select="if (starts-with(?counted, 'DR')) then $carbons - 1 else $carbons"/>
      <xsl:if test="$atom lt $lowest or $atom gt $highest">
        <xsl:sequence select="?id || ' has the carbons 1 to ' || $carbons
                              || ', so this multiplet does not exist. Mend the number'"/>
      </xsl:if>
    </xsl:if>
  </xsl:template>

  <xsl:function name="f:measured-part" as="xs:string">
    <xsl:param name="parts" as="map(xs:string, item()*)"/>
    <xsl:sequence select="if ($parts?is-whole) then $parts?id else 'the fragment'"/>
  </xsl:function>
</xsl:stylesheet>
