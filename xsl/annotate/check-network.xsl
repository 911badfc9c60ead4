<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks of species and reactions: one template for each rule.

     In:  a species A with "CARBONS 3", and a reaction whose map gives it the atoms ab
     Out: an smtb:problem at that reaction, which says that A has 2 carbons there and 3 by its declaration -->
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
    <xsl:call-template name="t:carbon-counts-are-sound"/>
    <xsl:call-template name="t:symmetries-are-swaps"/>
    <xsl:call-template name="t:outflows-are-one-way"/>
    <xsl:call-template name="t:intermediates-have-two-reactions"/>
  </xsl:template>

  <xsl:function name="f:taken-id" as="element(smtb:problem)">
    <xsl:param name="second" as="element()"/>
    <xsl:sequence select="f:problem($second, ('a second ', local-name($second), ' has the id ', $second/@id,
                                              '. Rename one'))"/>
  </xsl:function>

  <xsl:template name="t:ids-are-unique" as="element(smtb:problem)*">
    <xsl:for-each-group select="$classified//(species | reaction)[@id != '']"
                        group-by="local-name(), string(@id)" composite="yes">
      <xsl:sequence select="current-group()[2] ! f:taken-id(.)"/>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template name="t:species-exist" as="element(smtb:problem)*">
    <xsl:sequence select="$normalised//speciesReference[not(key('species', @species))]
                          ! f:problem(., ('reaction ', ../../@id, ' names the unknown species ', @species,
                                          '. Declare it, or mend the id'))"/>
  </xsl:template>

  <!-- A species is held against its maps only if its own count can be used. -->
  <xsl:template name="t:carbon-counts-are-sound" as="element(smtb:problem)*">
    <xsl:for-each select="$classified//species">
      <xsl:variable name="faults" as="element(smtb:problem)*">
        <xsl:call-template name="t:declared-carbons-are-a-number"/>
        <xsl:call-template name="t:carbons-are-within-the-limit"/>
      </xsl:variable>
      <xsl:sequence select="head($faults)"/>
      <xsl:if test="empty($faults)"><xsl:call-template name="t:maps-agree-on-carbons"/></xsl:if>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="t:declared-carbons-are-a-number" as="element(smtb:problem)?">
    <xsl:context-item as="element(species)" use="required"/>
    <xsl:if test="@CARBONS[not(matches(., '^[0-9]{1,3}$'))]">
      <xsl:sequence select="f:problem(., ('species ', @id, ' has CARBONS ', @CARBONS,
                                          '. Write one whole number, up to ', $most-species-carbons))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="t:carbons-are-within-the-limit" as="element(smtb:problem)?">
    <xsl:context-item as="element(species)" use="required"/>
    <xsl:if test="@carbons > $most-species-carbons">
      <xsl:sequence select="f:problem(., ('species ', @id, ' has ', @carbons, ' carbons, over the limit of ',
                                          $most-species-carbons, '. Trace only the part that matters'))"/>
    </xsl:if>
  </xsl:template>

  <!-- An editor's general sink takes molecules of any size. -->
  <xsl:template name="t:maps-agree-on-carbons" as="element(smtb:problem)*">
    <xsl:context-item as="element(species)" use="required"/>
    <xsl:variable name="carbons" as="xs:integer" select="@carbons"/>
    <xsl:variable name="is-general-sink" as="xs:boolean" select="@sink = 'true' and @type = 'output'"/>
    <xsl:variable name="molecules" as="element(speciesReference)*" select="key('references', @id)[@atoms]"/>
    <xsl:variable name="evidence" as="item()+"
                  select="if (@CARBONS) then ' by its declaration' else (' in reaction ', $molecules[1]/../../@id)"/>
    <xsl:for-each select="$molecules[string-length(@atoms) != $carbons][not($is-general-sink)]">
      <xsl:sequence select="f:problem(., ('the atom map of reaction ', ../../@id, ' gives ', @species, ' ',
                                          string-length(@atoms), ' carbons (', @atoms, '), but it has ', $carbons,
                                          $evidence, '. Mend one of the two'))"/>
    </xsl:for-each>
  </xsl:template>

  <!-- The partner of each carbon's partner must be that carbon again. -->
  <xsl:template name="t:symmetries-are-swaps" as="element(smtb:problem)*">
    <xsl:for-each select="$classified//species[@SYMMETRIC]">
      <xsl:variable name="partners" as="xs:integer*" select="f:symmetry(.)"/>
      <xsl:variable name="swapped-twice" as="xs:integer*" select="for $atom in $partners return $partners[$atom]"/>
      <xsl:choose>
        <xsl:when test="@type = 'input'">
          <xsl:sequence select="f:problem(., ('the input ', @id, ' is SYMMETRIC. ',
                                              'Remove that, and list both orientations of each labelled form'))"/>
        </xsl:when>
        <xsl:when test="count($partners) != @carbons or not(deep-equal($swapped-twice, 1 to @carbons))">
          <xsl:sequence select="f:problem(., ('SYMMETRIC ', @SYMMETRIC, ' does not pair the ', @carbons, ' carbons of ',
                                              @id, '. List the partner of each carbon, as in SYMMETRIC 4,3,2,1'))"/>
        </xsl:when>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <!-- In Level 2 a forgotten reversible="false" makes a reaction reversible. The next two rules notice that. -->
  <xsl:template name="t:outflows-are-one-way" as="element(smtb:notice)*">
    <xsl:for-each select="$classified//reaction[@made-one-way]">
      <xsl:sequence select="f:notice(., ('reaction ', @id, ' is reversible, but carries label out of the network; ',
                                         'it is taken as one-way'))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="t:intermediates-have-two-reactions" as="element(smtb:notice)*">
    <xsl:for-each select="$classified//species[@type = 'intermediate'][not(@is-measured-sink)]">
      <xsl:variable name="references" as="element(speciesReference)*" select="key('references', @id)"/>
      <xsl:if test="count($references) = 1">
        <xsl:sequence select="f:notice(., ('species ', @id, ' occurs only in the reversible reaction ',
                                           $references/../../@id, ', whose net flux is therefore 0. ',
                                           'If it enters or leaves the network, make the reaction one-way'))"/>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
