<?xml version="1.0" encoding="UTF-8"?>
<!-- Where the label of a cumomer comes from. The enumeration and the contributions both rest on this.

     A cumomer is a map: 'species', 'carbons' (its labelled positions) and 'id'. As in the paper the id
     is the species and the number whose bit p-1 is set for each position p. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:smtb="http://www.utc.fr/sysmetab"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs map f">

  <xsl:key name="species" match="species" use="@id"/>

  <xsl:variable name="model" as="element(model)" select="/sbml/model"/>

  <xsl:variable name="bits" as="array(xs:integer)"
                select="array { fold-left(2 to $most-species-carbons, 1, function($powers, $_) { $powers, 2 * $powers[last()] }) }"/>

  <xsl:function name="f:cumomer" as="map(xs:string, item()*)">
    <xsl:param name="species" as="xs:string"/>
    <xsl:param name="carbons" as="xs:integer*"/>
    <xsl:sequence select="map {'species': $species, 'carbons': $carbons,
                               'id': $species || '_' || sum($carbons ! $bits(.))}"/>
  </xsl:function>

  <!-- Each direction of each reaction: its place in v, what it consumes and what it produces. -->
  <xsl:variable name="fluxes" as="map(xs:string, item()*)*"
                select="$model/listOfReactions/reaction ! (
                          map {'position': xs:integer(@position), 'reaction': ., 'direction': 'forward',
                               'consumes': listOfReactants/*, 'produces': listOfProducts/*},
                          @backward ! map {'position': xs:integer(.), 'reaction': .., 'direction': 'backward',
                                           'consumes': ../listOfProducts/*, 'produces': ../listOfReactants/*})"/>

  <!-- By species, every way in which one molecule of it is made: the flux, the share of that flux, and
       for each position the consumed molecule, its species and the position there. A symmetric
       molecule is made half in each orientation. -->
  <xsl:variable name="feeds" as="map(xs:string, map(xs:string, item()*)*)">
    <xsl:variable name="entries" as="map(*)*">
      <xsl:for-each select="$fluxes">
        <xsl:variable name="flux" as="xs:integer" select="?position"/>
        <xsl:for-each select="?produces[smtb:carbon]">
          <xsl:variable name="origins" as="array(xs:anyAtomicType)*"
                        select="reverse(smtb:carbon) ! [@occurence || ' ' || @species, string(@species), xs:integer(@destination)]"/>
          <xsl:variable name="turned" as="array(xs:anyAtomicType)*"
                        select="for $partner in tokenize(key('species', @species)/@symmetry) return $origins[xs:integer($partner)]"/>
          <xsl:variable name="amount" as="xs:double" select="number((@stoichiometry, 1)[1])"/>
          <xsl:sequence select="map:entry(string(@species),
                                  if (empty($turned)) then map {'flux': $flux, 'share': $amount, 'origins': array {$origins}}
                                  else (map {'flux': $flux, 'share': $amount div 2, 'origins': array {$origins}},
                                        map {'flux': $flux, 'share': $amount div 2, 'origins': array {$turned}}))"/>
        </xsl:for-each>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="map:merge($entries, map {'duplicates': 'combine'})"/>
  </xsl:variable>

  <!-- The cumomers whose product enters $carbons through $feed: one for each molecule that gives some. -->
  <xsl:function name="f:sources" as="map(xs:string, item()*)+">
    <xsl:param name="carbons" as="xs:integer+"/>
    <xsl:param name="feed" as="map(xs:string, item()*)"/>
    <xsl:for-each-group select="$carbons ! $feed?origins(.)" group-by="?1">
      <xsl:sequence select="f:cumomer(?2, current-group()?3)"/>
    </xsl:for-each-group>
  </xsl:function>
</xsl:stylesheet>
