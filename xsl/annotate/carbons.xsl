<?xml version="1.0" encoding="UTF-8"?>
<!-- Pass 4: the paper's markup. As in the paper, position 1 is the RIGHTMOST atom of a group, and
     @occurence (so spelt) tells apart several molecules of one species on the other side.

     In:  the reactant A with the atoms ab, and the product B with ba
     Out: <speciesReference species="A">
            <smtb:carbon position="2" destination="1" occurence="1" species="B"/>
            <smtb:carbon position="1" destination="2" occurence="1" species="B"/>

     Later stages know two kinds of reference: a traced one, which moves label and counts in the flux
     balance, and an untraced one, which only counts. All else is put in these terms here:

       orientations     a molecule that can come from either of two becomes two halves
       0 A              a traced A, and an untraced -1 A that takes it out of the balance again
       a measured sink  the same, where the -1 is marked as the sink's @drain -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:m="urn:sysmetab:modes"
                xmlns:smtb="http://www.utc.fr/sysmetab" xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs map f m">

  <xsl:mode name="m:carbons" on-no-match="shallow-copy" on-multiple-match="fail"/>

  <!-- In the flux vector v the backward fluxes follow all the forward ones. -->
  <xsl:variable name="backward-fluxes" as="map(xs:string, xs:integer)"
                select="let $reactions := $classified/model/listOfReactions/reaction
                        return map:merge($reactions[@reversible = 'true']
                                         ! map:entry(string(@position), count($reactions) + position()))"/>

  <xsl:template match="species" mode="m:carbons" as="element(species)">
    <xsl:variable name="carbons" as="xs:integer" select="@carbons"/>
    <xsl:copy>
      <xsl:copy-of select="@compartment, @id, @name, @type, @carbons, @is-measured-sink"/>
      <xsl:if test="@SYMMETRIC">
        <xsl:attribute name="symmetry" select="reverse(f:symmetry(.)) ! ($carbons + 1 - .)"/>
      </xsl:if>
      <xsl:copy-of select="@smtb:at"/>
    </xsl:copy>
  </xsl:template>

  <!-- The carbon to which each carbon is equivalent, counted from the left. -->
  <xsl:function name="f:symmetry" as="xs:integer*">
    <xsl:param name="species" as="element(species)"/>
    <xsl:sequence select="if ($species/@SYMMETRIC = '') then reverse(1 to $species/@carbons)
                          else tokenize($species/@SYMMETRIC)
                               ! (if (matches(., '^[0-9]+$')) then xs:integer(.) else 0)"/>
  </xsl:function>

  <xsl:template match="reaction" mode="m:carbons" as="element(reaction)">
    <xsl:copy>
      <xsl:copy-of select="@position, @id, @name, @reversible"/>
      <xsl:if test="@reversible = 'true'">
        <xsl:attribute name="backward" select="$backward-fluxes(string(@position))"/>
      </xsl:if>
      <xsl:copy-of select="@untraced, @smtb:at"/>
      <xsl:apply-templates mode="#current"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="@unmatched | speciesReference/@smtb:at | @stoichiometry[. = '1']"
                mode="m:carbons" as="empty-sequence()"/>

  <xsl:template match="speciesReference[@atoms]" mode="m:carbons" as="element(speciesReference)+">
    <xsl:variable name="molecule" as="element(speciesReference)" select="."/>
    <xsl:variable name="carried" as="xs:double" select="f:carried(.)"/>
    <xsl:for-each select="if (f:is-plain(../..) or not(f:has-few-origins(.)))
                          then map {'share': 1, 'molecules': (../../* except ..)/*[@atoms]}
                          else f:combinations(f:origins(.))">
      <xsl:sequence select="f:traced($molecule, $carried * ?share, ?molecules)"/>
    </xsl:for-each>
    <xsl:choose>
      <xsl:when test="@stoichiometry = 0">
        <speciesReference species="{@species}" stoichiometry="{-$carried}"/>
      </xsl:when>
      <xsl:when test="key('species', @species)/@is-measured-sink">
        <speciesReference species="{@species}" stoichiometry="{-$carried}" drain="true"/>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="f:traced" as="element(speciesReference)">
    <xsl:param name="molecule" as="element(speciesReference)"/>
    <xsl:param name="amount" as="xs:double"/>
    <xsl:param name="opposite" as="element(speciesReference)*"/>
    <speciesReference species="{$molecule/@species}">
      <xsl:if test="$amount != 1"><xsl:attribute name="stoichiometry" select="$amount"/></xsl:if>
      <xsl:for-each select="f:letters($molecule)">
        <xsl:variable name="letter" as="xs:string" select="."/>
        <xsl:variable name="position" as="xs:integer" select="last() + 1 - position()"/>
        <xsl:for-each select="$opposite[contains(@atoms, $letter)][1]">
          <smtb:carbon position="{$position}" destination="{string-length(substring-after(@atoms, $letter)) + 1}"
                       occurence="{count(preceding-sibling::*[@species = current()/@species]) + 1}"
                       species="{@species}"/>
        </xsl:for-each>
      </xsl:for-each>
    </speciesReference>
  </xsl:function>

  <!-- An origin is a molecule on the other side that shares atoms with this one. It has one or more orientations. -->
  <xsl:function name="f:origins" as="map(xs:string, element(speciesReference)+)*">
    <xsl:param name="molecule" as="element(speciesReference)"/>
    <xsl:variable name="other-side" as="element()" select="$molecule/../../* except $molecule/.."/>
    <xsl:variable name="sharing" as="element(speciesReference)*"
                  select="$other-side/*[translate(@atoms, $molecule/@atoms, '') != @atoms]"/>
    <xsl:for-each-group select="$sharing" group-by="string-join(sort(f:letters(.)))">
      <xsl:sequence select="map {'orientations': current-group()}"/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="f:has-few-origins" as="xs:boolean">
    <xsl:param name="molecule" as="element(speciesReference)"/>
    <xsl:variable name="ways" as="xs:integer"
                  select="fold-left(f:origins($molecule), 1,
                                    function($so-far, $origin) {$so-far * count($origin?orientations)})"/>
    <xsl:sequence select="$ways le $most-orientations"/>
  </xsl:function>

  <!-- Each choice of one orientation from every origin: the 'molecules' chosen, and the 'share' of that choice. -->
  <xsl:function name="f:combinations" as="map(xs:string, item()*)+">
    <xsl:param name="origins" as="map(xs:string, element(speciesReference)+)*"/>
    <xsl:variable name="orientations" as="element(speciesReference)*" select="head($origins)?orientations"/>
    <xsl:variable name="total" as="xs:double" select="sum($orientations ! f:carried(.), 0e0)"/>
    <xsl:sequence select="if (empty($origins)) then map {'share': 1, 'molecules': ()}
                          else for $rest in f:combinations(tail($origins)), $chosen in $orientations
                               return map {'share': $rest?share * f:carried($chosen) div $total,
                                           'molecules': ($chosen, $rest?molecules)}"/>
  </xsl:function>
</xsl:stylesheet>
