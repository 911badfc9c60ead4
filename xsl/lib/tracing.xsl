<?xml version="1.0" encoding="UTF-8"?>
<!-- Where the label of some carbons comes from. The enumeration and the contributions both rest on this.

     A fragment is a set of carbons of one species. The cascade follows a fragment in one of two ways:
       as a cumomer, by one number: the share of molecules that are labelled at all of its carbons;
       as an EMU, by its mass fractions: the shares that are labelled at 1, 2, ... of its carbons.

     Both are traced alike. A reaction that makes the species takes the fragment's carbons from one or
     more of the molecules that it consumes. The carbons from each molecule are again a fragment, which
     we call a source. Those molecules are independent, so cumomers multiply and mass fractions convolve.

     In:  the reaction  A + B -> C  with the map  ab + c > abc,  and the carbons b and c of C
     Out: two sources, the carbon b of A and the carbon c of B

     As in the paper, a carbon's position counts from the right of the atom map. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:smtb="http://www.utc.fr/sysmetab"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs map f">

  <xsl:key name="species" match="species" use="@id"/>

  <xsl:variable name="model" as="element(model)" select="/sbml/model"/>

  <!-- $bits(p) is 2 to the power of p - 1. -->
  <xsl:variable name="bits" as="array(xs:integer)"
                select="array { fold-left(2 to $most-species-carbons, 1,
                                          function($powers, $_) { $powers, 2 * $powers[last()] }) }"/>

  <!-- A fragment, whose $kind is 'cumomer' or 'emu'. Its number has a bit set for each position, and its
       id is made from that as in the paper: positions 1 and 2 of A are the cumomer A_3 or the EMU A_e3. -->
  <xsl:function name="f:fragment" as="map(xs:string, item()*)">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="species" as="xs:string"/>
    <xsl:param name="carbons" as="xs:integer+"/>
    <xsl:variable name="number" as="xs:integer" select="sum($carbons ! $bits(.))"/>
    <xsl:sequence select="map {'kind': $kind, 'species': $species, 'carbons': $carbons, 'number': $number,
                               'id': $species || (if ($kind eq 'emu') then '_e' else '_') || $number}"/>
  </xsl:function>

  <!-- Each direction of each reaction: its position in v, what it consumes and what it produces. -->
  <xsl:variable name="fluxes" as="map(xs:string, item()*)*">
    <xsl:for-each select="$model/listOfReactions/reaction">
      <xsl:sequence select="map {'position': xs:integer(@position), 'reaction': ., 'direction': 'forward',
                                 'consumes': listOfReactants/*, 'produces': listOfProducts/*}"/>
      <xsl:if test="@backward">
        <xsl:sequence select="map {'position': xs:integer(@backward), 'reaction': ., 'direction': 'backward',
                                   'consumes': listOfProducts/*, 'produces': listOfReactants/*}"/>
      </xsl:if>
    </xsl:for-each>
  </xsl:variable>

  <!-- How many molecules a speciesReference stands for. -->
  <xsl:function name="f:amount" as="xs:double">
    <xsl:param name="molecule" as="element(speciesReference)"/>
    <xsl:sequence select="number(($molecule/@stoichiometry, 1)[1])"/>
  </xsl:function>

  <!-- By species, every way in which it is made. An inflow has
         flux     the position in v of the flux that makes it,
         amount   the molecules made for each unit of that flux, and
         origins  for each position of the new molecule, the smtb:carbon that says where its carbon was. -->
  <xsl:variable name="inflows" as="map(xs:string, map(xs:string, item()*)*)"
                select="map:merge(for $flux in $fluxes, $molecule in $flux?produces[smtb:carbon]
                                  return map:entry(string($molecule/@species), f:inflows($flux?position, $molecule)),
                                  map {'duplicates': 'combine'})"/>

  <!-- A symmetric molecule is made half as the atom map says, and half turned round. -->
  <xsl:function name="f:inflows" as="map(xs:string, item()*)+">
    <xsl:param name="flux" as="xs:integer"/>
    <xsl:param name="molecule" as="element(speciesReference)"/>
    <xsl:variable name="as-mapped" as="array(element(smtb:carbon))" select="array { reverse($molecule/smtb:carbon) }"/>
    <xsl:variable name="symmetry" as="attribute()?" select="$molecule/key('species', @species)/@symmetry"/>
    <xsl:variable name="turned" as="array(element(smtb:carbon))?"
                  select="$symmetry ! array { tokenize(.) ! $as-mapped(xs:integer(.)) }"/>
    <xsl:sequence select="($as-mapped, $turned)
                          ! map {'flux': $flux, 'amount': f:amount($molecule) div last(), 'origins': .}"/>
  </xsl:function>

  <!-- The sources of $fragment in one inflow: a fragment for each consumed molecule that gives it carbons. -->
  <xsl:function name="f:sources" as="map(xs:string, item()*)+">
    <xsl:param name="fragment" as="map(xs:string, item()*)"/>
    <xsl:param name="inflow" as="map(xs:string, item()*)"/>
    <xsl:variable name="origins" as="array(*)" select="$inflow?origins"/>
    <xsl:for-each-group select="$fragment?carbons ! $origins(.)" group-by="@occurence || ' ' || @species">
      <xsl:sequence select="f:fragment($fragment?kind, @species, current-group() ! xs:integer(@destination))"/>
    </xsl:for-each-group>
  </xsl:function>
</xsl:stylesheet>
