<?xml version="1.0" encoding="UTF-8"?>
<!-- The chemical element of each traced atom, and its natural abundance.

     In:  <pool id="Gly" cfg="N1C2"/>
     Out: 3 atoms, of the elements C and N, in the order C, C, N -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- A pool's atoms stand in this order, however its cfg is written. -->
  <xsl:variable name="element-order" as="xs:string+" select="'C', 'N', 'H'"/>

  <!-- For carbon these are the two figures of 13CFLUX, whose results we reproduce. -->
  <xsl:variable name="natural-in-inputs" as="map(xs:string, xs:string)"
                select="map {'C': '0.01055', 'N': '0.00368', 'H': '0.000115'}"/>
  <xsl:variable name="natural-at-start" as="map(xs:string, xs:string)"
                select="map {'C': '0.01109', 'N': '0.00368', 'H': '0.000115'}"/>

  <xsl:function name="f:atoms-of" as="xs:integer">
    <xsl:param name="element" as="xs:string"/>
    <xsl:param name="pool" as="element(pool)"/>
    <xsl:sequence select="if ($pool/@cfg != '')
                          then sum(tokenize(replace($pool/@cfg, '[A-Z]', ' $0'))[starts-with(., $element)]
                                   ! xs:integer(substring(., 2)))
                          else if ($element = 'C') then xs:integer(($pool/@atoms, 0)[1]) else 0"/>
  </xsl:function>

  <xsl:function name="f:atoms" as="xs:integer">
    <xsl:param name="pool" as="element(pool)"/>
    <xsl:sequence select="xs:integer(($pool/@atoms, sum($element-order ! f:atoms-of(., $pool)))[1])"/>
  </xsl:function>

  <!-- The elements of which the pool has atoms. -->
  <xsl:function name="f:elements" as="xs:string*">
    <xsl:param name="pool" as="element(pool)"/>
    <xsl:sequence select="$element-order[f:atoms-of(., $pool) gt 0]"/>
  </xsl:function>

  <!-- The element at each position. -->
  <xsl:function name="f:skeleton" as="xs:string*">
    <xsl:param name="pool" as="element(pool)"/>
    <xsl:sequence select="for $element in $element-order return (1 to f:atoms-of($element, $pool)) ! $element"/>
  </xsl:function>

  <!-- A figure by element, as a study writes it: once if it holds for all atoms, else for each. -->
  <xsl:function name="f:per-atom" as="xs:string">
    <xsl:param name="figure" as="function(xs:string) as item()*"/>
    <xsl:param name="pool" as="element(pool)"/>
    <xsl:sequence select="string-join((if (f:elements($pool)[2]) then f:skeleton($pool) else f:elements($pool))
                                      ! $figure(.), ' ')"/>
  </xsl:function>
</xsl:stylesheet>
