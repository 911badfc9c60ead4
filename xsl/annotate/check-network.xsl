<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks of species and reactions: one template for each rule. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates" xmlns:smtb="http://www.utc.fr/sysmetab"
                xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs f t">

  <xsl:template name="t:check-network" as="element()*">
    <xsl:call-template name="t:ids-are-unique"/>
    <xsl:call-template name="t:species-exist"/>
    <xsl:call-template name="t:check-maps"/>
    <xsl:call-template name="t:carbon-counts-agree"/>
    <xsl:call-template name="t:symmetries-are-swaps"/>
    <xsl:call-template name="t:directions-are-as-meant"/>
  </xsl:template>

  <xsl:template name="t:ids-are-unique" as="element(smtb:problem)*">
    <xsl:for-each-group select="$classified//(species | reaction)[@id != '']" group-by="local-name(), string(@id)" composite="yes">
      <xsl:sequence select="current-group()[2] ! f:problem(., ('a second ', local-name(), ' has the id ', @id, '. Rename one'))"/>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template name="t:species-exist" as="element(smtb:problem)*">
    <xsl:sequence select="$normalised//speciesReference[not(key('species', @species))]
                          ! f:problem(., ('reaction ', ../../@id, ' names the unknown species ', @species,
                                          '. Declare it, or mend the id'))"/>
  </xsl:template>

  <xsl:template name="t:carbon-counts-agree" as="element(smtb:problem)*">
    <xsl:for-each select="$classified//species">
      <xsl:variable name="species" as="element(species)" select="."/>
      <xsl:variable name="molecules" as="element(speciesReference)*" select="key('references', @id)[@atoms]"/>
      <xsl:sequence select="
        if (@CARBONS[not(matches(., '^[0-9]{1,3}$'))]) then
          f:problem(., ('species ', @id, ' has CARBONS ', @CARBONS, '. Write one whole number, up to ', $most-species-carbons))
        else if (@carbons > $most-species-carbons) then
          f:problem(., ('species ', @id, ' has ', @carbons, ' carbons, over the limit of ', $most-species-carbons,
                        '. Trace only the part that matters'))
        else $molecules[string-length(@atoms) != $species/@carbons][$species/@sink = 'false' or $species/@type != 'output']
          ! f:problem(., ('the atom map of reaction ', ../../@id, ' gives ', @species, ' ', string-length(@atoms),
                          ' carbons (', @atoms, '), but it has ', $species/@carbons,
                          if ($species/@CARBONS) then ' by its declaration' else (' in reaction ', $molecules[1]/../../@id),
                          '. Mend one of the two'))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="t:symmetries-are-swaps" as="element(smtb:problem)*">
    <xsl:for-each select="$classified//species[@SYMMETRIC]">
      <xsl:variable name="partners" as="xs:integer*" select="f:symmetry(.)"/>
      <xsl:sequence select="
        if (@type = 'input') then
          f:problem(., ('the input ', @id, ' is SYMMETRIC. Remove that, and list both orientations of each labelled form'))
        else if (not(deep-equal(for $atom in $partners return $partners[$atom], 1 to @carbons))
                 or count($partners) != @carbons) then
          f:problem(., ('SYMMETRIC ', @SYMMETRIC, ' does not pair the ', @carbons, ' carbons of ', @id,
                        '. List the partner of each carbon, as in SYMMETRIC 4,3,2,1'))
        else ()"/>
    </xsl:for-each>
  </xsl:template>

  <!-- In Level 2 a forgotten reversible="false" makes a reaction reversible; these are its traces. -->
  <xsl:template name="t:directions-are-as-meant" as="element(smtb:notice)*">
    <xsl:sequence select="$classified//reaction[@made-one-way]
      ! f:notice(., ('reaction ', @id, ' is reversible, but carries label out of the network; it is taken as one-way'))"/>
    <xsl:sequence select="$classified//species[@type = 'intermediate'][not(@is-measured-sink)]
                          [count(key('references', @id)) = 1]
      ! f:notice(., ('species ', @id, ' occurs only in the reversible reaction ', key('references', @id)/../../@id,
                     ', whose net flux is therefore 0. If it enters or leaves the network, make the reaction one-way'))"/>
  </xsl:template>
</xsl:stylesheet>
