<?xml version="1.0" encoding="UTF-8"?>
<!-- Pass 3: each species gets its type and carbon count, and each reaction the directions it can take.

     In:  the one-way reactions A -> B and B -> C, each with the map "ab > ab"
     Out: <species id="A" type="input" carbons="2"/>, and likewise B as an intermediate and C as an output -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:smtb="http://www.utc.fr/sysmetab"
                xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs f m">

  <xsl:mode name="m:classify" on-no-match="shallow-copy" on-multiple-match="fail"/>

  <xsl:key name="inputs" match="smtb:input" use="@species"/>

  <xsl:function name="f:type" as="xs:string" cache="yes">
    <xsl:param name="species" as="element(species)"/>
    <xsl:variable name="sides" as="element()*" select="key('references', $species/@id, root($species))/.."/>
    <xsl:variable name="is-reactant" as="xs:boolean" select="exists($sides[self::listOfReactants])"/>
    <xsl:variable name="is-product" as="xs:boolean" select="exists($sides[self::listOfProducts])"/>
    <xsl:sequence select="if ($species/@LABEL_INPUT or key('inputs', $species/@id, $source)) then 'input'
                          else if (empty($sides)) then 'unused'
                          else if ($species/(@boundary, @sink) = 'true')
                          then (if ($is-reactant) then 'input' else 'output')
                          else if ($is-reactant and $is-product or $sides/../@reversible = 'true') then 'intermediate'
                          else if ($is-reactant) then 'input'
                          else 'output'"/>
  </xsl:function>

  <xsl:function name="f:carbon-count" as="xs:integer" cache="yes">
    <xsl:param name="species" as="element(species)"/>
    <xsl:sequence select="($species/@CARBONS[matches(., '^[0-9]{1,3}$')] ! xs:integer(.),
                           key('references', $species/@id, root($species))/@atoms ! string-length(.),
                           0)[1]"/>
  </xsl:function>

  <xsl:template match="species" mode="m:classify" as="element(species)">
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:attribute name="type" select="if (f:is-measured-sink(.)) then 'intermediate' else f:type(.)"/>
      <xsl:attribute name="carbons" select="f:carbon-count(.)"/>
      <xsl:if test="f:is-measured-sink(.)"><xsl:attribute name="is-measured-sink" select="true()"/></xsl:if>
    </xsl:copy>
  </xsl:template>

  <!-- An output whose labelling or pool size the study speaks of is simulated, as a pool that loses
       as much as it gets. -->
  <xsl:function name="f:is-measured-sink" as="xs:boolean">
    <xsl:param name="species" as="element(species)"/>
    <xsl:sequence select="f:type($species) = 'output' and f:carbon-count($species) gt 0
                          and ($species/@LABEL_MEASUREMENT or $species/@id = $studied-species)"/>
  </xsl:function>

  <xsl:variable name="studied-species" as="xs:string*">
    <xsl:variable name="texts" as="xs:string*"
                  select="distinct-values($written-study//(@of, smtb:parameter/@name, smtb:constraint))"/>
    <!-- A name counts if a fragment, a # or .pool follows it. -->
    <xsl:variable name="name" as="xs:string" select="'(' || $bare-name || '|' || $quoted-name || ')(\[|#|\.pool)?'"/>
    <xsl:variable name="in-formulas" as="xs:string*"
                  select="$texts ! analyze-string(., $name)/*:match[*[@nr = 2]] ! f:unquote(*[@nr = 1])"/>
    <xsl:variable name="with-pool-size" as="xs:string*"
                  select="$written-study//smtb:parameter/@name[ends-with(., '.pool')] ! replace(., '\.pool$', '')"/>
    <xsl:variable name="with-initial-state" as="xs:string*" select="$written-study//smtb:initial/@species"/>
    <xsl:sequence select="distinct-values(($in-formulas, $with-pool-size, $with-initial-state))"/>
  </xsl:variable>

  <xsl:template match="reaction[not(@map or @untraced)][f:releases-from-biomass(.)]" mode="m:classify"
                as="element(reaction)">
    <xsl:copy>
      <xsl:apply-templates select="@*" mode="#current"/>
      <xsl:attribute name="untraced" select="true()"/>
      <xsl:attribute name="is-biomass" select="true()"/>
      <xsl:copy-of select="*"/>
    </xsl:copy>
  </xsl:template>

  <!-- Tells biomass, which gives back a little of a traced species, from a reaction whose map was
       forgotten: it loses carbon, and has a fractional coefficient or ends in a species without atoms. -->
  <xsl:function name="f:releases-from-biomass" as="xs:boolean">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="products" as="element(species)*" select="$reaction/listOfProducts/*/key('species', @species)"/>
    <xsl:sequence select="$products[f:is-traced(.)]
                          and f:carbons-on($reaction/listOfReactants) gt f:carbons-on($reaction/listOfProducts)
                          and ($products[f:type(.) = 'output' and f:carbon-count(.) = 0]
                               or $reaction/*/*[@stoichiometry != round(@stoichiometry)])"/>
  </xsl:function>

  <xsl:function name="f:carbons-on" as="xs:double">
    <xsl:param name="side" as="element()"/>
    <xsl:sequence select="sum($side/* ! (@stoichiometry * key('species', @species)[1]/f:carbon-count(.)), 0e0)"/>
  </xsl:function>

  <!-- An outflow cannot run backwards: nothing says how what came back would be labelled. -->
  <xsl:template match="reaction[not(@untraced)]/@reversible[. = 'true']" mode="m:classify" as="attribute()+">
    <xsl:variable name="carried" as="element(speciesReference)*" select="../listOfProducts/*[@atoms]"/>
    <xsl:variable name="is-outflow" as="xs:boolean"
                  select="key('species', ../listOfReactants/*/@species)[f:is-traced(.)]
                          and (empty($carried) or key('species', $carried/@species)/f:type(.) = 'output')"/>
    <xsl:attribute name="reversible" select="not($is-outflow)"/>
    <xsl:if test="$is-outflow"><xsl:attribute name="made-one-way" select="true()"/></xsl:if>
  </xsl:template>

  <xsl:function name="f:is-traced" as="xs:boolean">
    <xsl:param name="species" as="element(species)"/>
    <xsl:sequence select="f:type($species) = 'intermediate' and f:carbon-count($species) gt 0"/>
  </xsl:function>
</xsl:stylesheet>
