<?xml version="1.0" encoding="UTF-8"?>
<!-- Enumeration of the cumomers (the paper's appendix A) and of the EMUs. lib/tracing.xsl explains both.

     In:  schemas/annotated.rng
     Out: schemas/cumomers.rng

     Only the fragments that the observations depend on are kept. They are found by walking backwards from
     the observed ones, so an unmeasured molecule costs nothing however large it is. They are listed by
     their number of carbons k, and a fragment's position in its list is its place in x_k or x_k^input.

     With  A + B -> C  and the map  ab + c > abc,  the mass spectrum of C needs
       as EMUs:      C_e7, and from there A_e3 and B_e1;
       as cumomers:  C_1 to C_7, and from there A_1, A_2, A_3 and B_1. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:smtb="http://www.utc.fr/sysmetab"
                xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs map f">
  <xsl:strip-space elements="*"/>
  <xsl:mode on-no-match="shallow-copy" on-multiple-match="fail"/>

  <xsl:include href="lib/limits.xsl"/>
  <xsl:include href="lib/messages.xsl"/>
  <xsl:include href="lib/observing.xsl"/>
  <xsl:include href="lib/tracing.xsl"/>

  <xsl:param name="all-cumomers" as="xs:boolean" select="false()"/>

  <xsl:variable name="traced" as="element(species)*"
                select="$model/listOfSpecies/species[@type = ('intermediate', 'input')][@carbons > 0]"/>
  <xsl:variable name="is-intermediate" as="map(xs:string, xs:boolean)"
                select="map:merge($traced ! map:entry(string(@id), @type = 'intermediate'))"/>

  <!-- The walk ========================================================================================= -->

  <!-- The needed fragments by id. The search stops as soon as it is past the limit. -->
  <xsl:variable name="needed" as="map(xs:string, map(*))">
    <xsl:iterate select="$traced[$all-cumomers and $all-are-few], $model/smtb:listOfObservations/*">
      <xsl:param name="found" as="map(*)" select="map {}"/>
      <xsl:on-completion select="$found"/>
      <xsl:choose>
        <xsl:when test="map:size($found) gt $most-cumomers"><xsl:break select="$found"/></xsl:when>
        <xsl:otherwise>
          <xsl:variable name="wanted" as="map(*)*"
                        select="if (self::species) then f:every-cumomer(.) else f:observed-fragments(.)"/>
          <xsl:next-iteration>
            <xsl:with-param name="found" as="map(*)" select="f:walk-back($wanted, $found)"/>
          </xsl:next-iteration>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:iterate>
  </xsl:variable>

  <xsl:function name="f:observed-fragments" as="map(*)*">
    <xsl:param name="observation" as="element(smtb:observation)"/>
    <xsl:sequence select="f:summands($observation)[exists(?carbons)]
                          ! f:fragment($observation/@from, $observation/@species, ?carbons)"/>
  </xsl:function>

  <xsl:function name="f:every-cumomer" as="map(*)*">
    <xsl:param name="species" as="element(species)"/>
    <xsl:variable name="positions" as="xs:integer+" select="1 to $species/@carbons"/>
    <xsl:sequence select="for $weight in $positions, $subset in f:subsets($positions, $weight)
                          return f:fragment('cumomer', $species/@id, $subset?*)"/>
  </xsl:function>

  <!-- Adds the $reached fragments to those $found, then their sources, and so on until nothing is new. The
       labelling of an input is given, so the walk ends there. -->
  <xsl:function name="f:walk-back" as="map(*)">
    <xsl:param name="reached" as="map(*)*"/>
    <xsl:param name="found" as="map(*)"/>
    <xsl:variable name="new" as="map(*)*">
      <xsl:for-each-group select="$reached[not(map:contains($found, ?id))]" group-by="?id">
        <xsl:sequence select="."/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="empty($new) or map:size($found) gt $most-cumomers"><xsl:sequence select="$found"/></xsl:when>
      <xsl:otherwise>
        <xsl:variable name="sources" as="map(*)*"
                      select="for $fragment in $new[$is-intermediate(?species)], $inflow in $inflows($fragment?species)
                              return f:sources($fragment, $inflow)"/>
        <xsl:variable name="with-new" as="map(*)"
                      select="fold-left($new, $found, function($all, $one) { map:put($all, $one?id, $one) })"/>
        <xsl:sequence select="f:walk-back($sources, $with-new)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The lists ======================================================================================== -->

  <!-- By species, its smtb:cumomer and smtb:emu elements in the order of their numbers. -->
  <xsl:variable name="fragments-of" as="map(xs:string, element()+)">
    <xsl:map>
      <xsl:for-each-group select="$needed?*" group-by="?species">
        <xsl:variable name="species" as="element(species)" select="key('species', ?species, root($model))"/>
        <xsl:map-entry key="?species">
          <xsl:for-each select="current-group()">
            <xsl:sort select="?number"/>
            <xsl:sequence select="f:as-element(., $species)"/>
          </xsl:for-each>
        </xsl:map-entry>
      </xsl:for-each-group>
    </xsl:map>
  </xsl:variable>

  <!-- The pattern has a 1 for each carbon of the fragment. Their number is a cumomer's weight, an EMU's size. -->
  <xsl:function name="f:as-element" as="element()">
    <xsl:param name="fragment" as="map(*)"/>
    <xsl:param name="species" as="element(species)"/>
    <xsl:variable name="carbons" as="xs:integer+" select="sort($fragment?carbons)"/>
    <xsl:element name="smtb:{$fragment?kind}">
      <xsl:attribute name="id" select="$fragment?id"/>
      <xsl:attribute name="species" select="$fragment?species"/>
      <xsl:attribute name="{if ($fragment?kind eq 'emu') then 'size' else 'weight'}" select="count($carbons)"/>
      <xsl:attribute name="pattern" separator=""
                     select="reverse(1 to $species/@carbons) ! (if (. = $carbons) then '1' else 'x')"/>
      <xsl:for-each select="$carbons"><smtb:carbon position="{.}"/></xsl:for-each>
    </xsl:element>
  </xsl:function>

  <xsl:template match="species[@type = 'intermediate']" as="element(species)">
    <xsl:copy><xsl:sequence select="@*, $fragments-of(string(@id))[self::smtb:cumomer]"/></xsl:copy>
  </xsl:template>

  <xsl:template match="smtb:listOfObservations" as="element()+">
    <xsl:variable name="solved" as="element()*" select="$traced[@type = 'intermediate'] ! $fragments-of(string(@id))"/>
    <xsl:variable name="given" as="element()*" select="$traced[@type = 'input'] ! $fragments-of(string(@id))"/>
    <smtb:listOfIntermediateCumomers>
      <xsl:sequence select="f:by-size($solved[self::smtb:cumomer], 'smtb:listOfCumomers')"/>
    </smtb:listOfIntermediateCumomers>
    <smtb:listOfInputCumomers>
      <xsl:sequence select="f:by-size($given[self::smtb:cumomer], 'smtb:listOfCumomers')"/>
    </smtb:listOfInputCumomers>
    <xsl:if test="*/@from = 'emu'">
      <smtb:listOfIntermediateEmus>
        <xsl:sequence select="f:by-size($solved[self::smtb:emu], 'smtb:listOfEmus')"/>
      </smtb:listOfIntermediateEmus>
      <smtb:listOfInputEmus>
        <xsl:sequence select="f:by-size($given[self::smtb:emu], 'smtb:listOfEmus')"/>
      </smtb:listOfInputEmus>
    </xsl:if>
    <xsl:copy-of select="."/>
  </xsl:template>

  <!-- A list for each number of carbons, in which the fragments get their positions. -->
  <xsl:function name="f:by-size" as="element()*">
    <xsl:param name="fragments" as="element()*"/>
    <xsl:param name="list-name" as="xs:string"/>
    <xsl:for-each-group select="$fragments" group-by="count(smtb:carbon)">
      <xsl:sort select="current-grouping-key()"/>
      <xsl:element name="{$list-name}">
        <xsl:copy-of select="@weight, @size"/>
        <xsl:for-each select="current-group()">
          <xsl:copy>
            <xsl:copy-of select="@*"/>
            <xsl:attribute name="position" select="position()"/>
            <xsl:copy-of select="*"/>
          </xsl:copy>
        </xsl:for-each>
      </xsl:element>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:template match="listOfReactions | smtb:study" as="element()"><xsl:sequence select="."/></xsl:template>

  <!-- The limit ======================================================================================== -->

  <xsl:variable name="all-are-few" as="xs:boolean"
                select="sum($traced ! (2 * $bits(xs:integer(@carbons)) - 1)) le $most-cumomers"/>

  <xsl:template match="model[$all-cumomers and not($all-are-few) or map:size($needed) gt $most-cumomers]"
                as="element(smtb:problem)">
    <xsl:variable name="involved" as="element(species)+" select="$traced[$all-cumomers or @id = $needed?*?species]"/>
    <xsl:variable name="largest" as="element(species)"
                  select="sort($involved, (), function($species) { -$species/@carbons })[1]"/>
    <xsl:sequence select="f:problem($largest, (
      'the model needs more than ', $most-cumomers, ' cumomers', ' and EMUs'[$needed?*?kind = 'emu'],
      ', which is the limit. Its largest traced species is ', $largest/@id, ', with ', $largest/@carbons, ' carbons. ',
      if ($all-cumomers) then 'Keep only the cumomers that are needed' else 'Measure smaller fragments'))"/>
  </xsl:template>
</xsl:stylesheet>
