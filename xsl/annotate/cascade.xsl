<?xml version="1.0" encoding="UTF-8"?>
<!-- Whether each observation is computed from cumomers or from EMUs.

     The mass spectrum of n carbons needs 2^n - 1 cumomers, but only the n mass fractions of one EMU. A
     pattern, a multiplet or a tandem mass needs cumomers, and an EMU would only carry more numbers along.
     So the setting "cascade", when it is auto, gives spectra to EMUs and leaves the rest to cumomers.

     In:  <smtb:observation term="A#M1">            <smtb:observation term="A#10x">
     Out: <smtb:observation term="A#M1" from="emu"> <smtb:observation term="A#10x" from="cumomer"> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="xs f t">

  <!-- This is auto, cumomers or emus. If it is given, it overrides the study's own setting. -->
  <xsl:param name="cascade" as="xs:string" select="''"/>

  <xsl:variable name="chosen-cascade" as="xs:string"
                select="($cascade[.], $study/smtb:setting[@name = 'cascade'][last()]/@value, 'auto')[1]"/>

  <xsl:variable name="has-spectra" as="xs:boolean"
                select="some $observation in $observations[@term] satisfies f:is-of-spectrum($observation)"/>

  <!-- A mass of two or more carbons, or a term that comes to the same and is too large for cumomers. -->
  <xsl:function name="f:is-of-spectrum" as="xs:boolean">
    <xsl:param name="observation" as="element(smtb:observation)"/>
    <xsl:variable name="size" as="xs:integer" select="f:size($observation)"/>
    <xsl:sequence select="f:is-mass-fraction($observation)
                          and ($size gt 1 and matches($observation/@term, '#M[0-9]+$')
                               or $size gt $most-fragment-carbons)"/>
  </xsl:function>

  <xsl:function name="f:size" as="xs:integer">
    <xsl:param name="observation" as="element(smtb:observation)"/>
    <xsl:sequence select="count($observation/smtb:count ! tokenize(@carbons))"/>
  </xsl:function>

  <!-- For a single carbon the two are the same, so it joins the EMUs if there are any. -->
  <xsl:function name="f:is-from-emus" as="xs:boolean">
    <xsl:param name="observation" as="element(smtb:observation)"/>
    <xsl:sequence select="if ($chosen-cascade = ('cumomers', 'emus')) then $chosen-cascade eq 'emus'
                          else f:is-of-spectrum($observation) or $has-spectra and f:size($observation) eq 1"/>
  </xsl:function>

  <xsl:variable name="assigned-observations" as="element(smtb:observation)*">
    <xsl:for-each select="$observations[self::smtb:observation]">
      <xsl:copy>
        <xsl:copy-of select="@*"/>
        <xsl:attribute name="from" select="if (f:is-from-emus(.)) then 'emu' else 'cumomer'"/>
        <xsl:copy-of select="*"/>
      </xsl:copy>
    </xsl:for-each>
  </xsl:variable>

  <!-- The limits of cumomers, for a term's f:counts. A mass fraction that an EMU may give has none. -->
  <xsl:function name="f:size-fault" as="xs:string?">
    <xsl:param name="counts" as="map(xs:string, xs:integer*)*"/>
    <xsl:variable name="is-one-set" as="xs:boolean" select="count($counts[exists(?atoms) or ?labelled != 0]) eq 1"/>
    <xsl:variable name="advice" as="xs:string"
                  select="if ($is-one-set) then 'EMUs have no such limit: set cascade to auto'
                          else 'Measure a smaller fragment, or only its masses'"/>
    <xsl:choose>
      <xsl:when test="$is-one-set and $chosen-cascade ne 'cumomers'"/>
      <xsl:when test="count($counts[?labelled lt count(?atoms)]?atoms) gt $most-fragment-carbons">
        <xsl:sequence select="'too many carbons for cumomers: the limit for a measured fragment is '
                              || $most-fragment-carbons || '. ' || $advice"/>
      </xsl:when>
      <xsl:when test="count($counts?atoms) gt $highest-weight">
        <xsl:sequence select="'too many carbons for cumomers: even where they are labelled, the limit is '
                              || $highest-weight || '. ' || $advice"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <!-- Counts the summands of f:as-cumomers, which are the entries of the C_k, without making them. -->
  <xsl:template name="t:observations-are-within-the-limit" as="element(smtb:problem)?">
    <xsl:variable name="expanded" as="element()*"
                  select="$assigned-observations[not(@from = 'emu' and f:is-mass-fraction(.))]"/>
    <xsl:variable name="entries" as="xs:integer" select="sum($expanded ! f:count-summands(smtb:count))"/>
    <xsl:sequence select="($written-study, $source/*)[1][$entries gt $most-observed-cumomers]
      ! f:problem(., ('the measurements are sums of ', $entries, ' cumomers in all, over the limit of ',
                      $most-observed-cumomers, '. Measure fewer or smaller fragments'))"/>
  </xsl:template>

  <xsl:function name="f:count-summands" as="xs:integer">
    <xsl:param name="counts" as="element(smtb:count)*"/>
    <xsl:sequence select="if (empty($counts)) then 1
                          else f:count-subsets(count(f:carbons(head($counts))), head($counts)/@labelled)
                               * f:count-summands(tail($counts))"/>
  </xsl:function>

  <xsl:function name="f:count-subsets" as="xs:integer" cache="yes">
    <xsl:param name="carbons" as="xs:integer"/>
    <xsl:param name="least-size" as="xs:integer"/>
    <xsl:sequence select="sum(($least-size[. ge 0] to $carbons) ! f:binomial($carbons, .))"/>
  </xsl:function>
</xsl:stylesheet>
