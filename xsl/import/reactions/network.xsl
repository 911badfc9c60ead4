<?xml version="1.0" encoding="UTF-8"?>
<!-- The reactions and their species as SBML. Whether a map is sound is checked later, as for every format.

       A (ab) + ATP + Glu -> B (ba)     the notes "ab > ba" and, if Glu has atoms elsewhere, "UNTRACED Glu" -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:key name="reactions" match="reaction" use="@id"/>
  <xsl:key name="terms" match="reactant | product" use="@species"/>

  <!-- A whole coefficient stands for that many molecules, each of which is written out in the map. -->
  <xsl:variable name="most-copies" as="xs:integer" select="100"/>

  <!-- A name that seems unknown may stand in a line that could not be read. It is reported only if all could be. -->
  <xsl:variable name="is-whole" as="xs:boolean" select="empty($parsed//smtb:problem)"/>

  <!-- Only atoms that reach a product count. Those of a drain need not even match the species. -->
  <xsl:function name="f:is-mapped" as="xs:boolean">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="$reaction/product/@atoms and not($reaction/smtb:problem)"/>
  </xsl:function>

  <xsl:function name="f:has-atoms" as="xs:boolean" cache="yes">
    <xsl:param name="species" as="xs:string"/>
    <xsl:sequence select="exists(key('terms', $species, $parsed)/@atoms)"/>
  </xsl:function>

  <xsl:template match="reaction" mode="m:import" as="element()+">
    <xsl:variable name="problems" as="element(smtb:problem)*">
      <xsl:sequence select="smtb:problem"/>
      <xsl:if test="f:is-mapped(.)">
        <xsl:call-template name="t:check-atoms-are-given-throughout"/>
        <xsl:call-template name="t:check-number-of-copies"/>
      </xsl:if>
    </xsl:variable>
    <xsl:variable name="notes" as="xs:string*"
                  select="if ($problems) then 'UNTRACED'
                          else (.[f:is-mapped(.)] ! f:map-notes(.),
                                'UNTRACED'[f:declared('untraced', current()/@id)])"/>
    <xsl:sequence select="$problems, smtb:notice, .[not($problems)] ! f:unmapped-products(.), bound ! f:bound(.),
                          f:sbml-reaction(., @id, @reversible = 'true', $notes, reactant | product)"/>
  </xsl:template>

  <xsl:template name="t:check-atoms-are-given-throughout" as="element(smtb:problem)?">
    <xsl:for-each select="*[not(@atoms)][@species = current()/*[@atoms]/@species][1]">
      <xsl:sequence select="f:problem(., (@species, ' stands in reaction ', ../@id,
                                          ' both with and without atoms. Give it atoms everywhere'))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="t:check-number-of-copies" as="element(smtb:problem)?">
    <xsl:for-each select="*[@atoms][@amount > $most-copies][1]">
      <xsl:sequence select="f:problem(., (@species, ' has atoms, and a coefficient over the limit of ', $most-copies,
                                          '. Use other units'))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="f:map-notes" as="xs:string+">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="labels" as="xs:string+" select="distinct-values($reaction/*/@atoms ! tokenize(.))"/>
    <xsl:variable name="are-letters" as="xs:boolean" select="empty($labels[string-length() gt 1])"/>
    <xsl:variable name="untraced" as="xs:string*"
                  select="distinct-values($reaction/*[not(@atoms)]/@species[f:has-atoms(.)])"/>
    <xsl:value-of>
      <xsl:for-each select="'reactant', 'product'">
        <xsl:value-of separator=" + ">
          <xsl:for-each select="$reaction/*[local-name() = current()][@atoms]">
            <xsl:variable name="group" as="xs:string"
                          select="string-join(tokenize(@atoms)
                                              ! (if ($are-letters) then . else f:letter(index-of($labels, .))))"/>
            <xsl:variable name="copies" as="xs:double" select="(number(@amount)[. ge 1 and . = round(.)], 1e0)[1]"/>
            <xsl:sequence select="(1 to xs:integer($copies)) ! $group"/>
          </xsl:for-each>
        </xsl:value-of>
        <xsl:sequence select="' > '[current() = 'reactant']"/>
      </xsl:for-each>
    </xsl:value-of>
    <xsl:sequence select="('UNTRACED ' || string-join($untraced, ' '))[exists($untraced)]"/>
  </xsl:function>

  <xsl:function name="f:unmapped-products" as="element(smtb:notice)*">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="$reaction[f:is-mapped(.)]/product[not(@atoms)][f:has-atoms(@species)]
      ! f:notice(., (@species, ' has no atoms in reaction ', ../@id,
                     ', so there it counts in the flux balance only'))"/>
  </xsl:function>

  <xsl:template name="t:species" as="element()*">
    <xsl:for-each-group select="$parsed/reaction/(reactant | product)" group-by="@species">
      <!-- The maps tell the number of carbons, except for a species that is in none. -->
      <xsl:variable name="is-in-a-map" as="xs:boolean" select="$is-whole and current-group()[@atoms][f:is-mapped(..)]"/>
      <xsl:variable name="carbons" as="xs:integer" select="count(tokenize((current-group()/@atoms)[1]))"/>
      <xsl:variable name="symmetry" as="element()?" select="f:declared('symmetric', @species)[1]"/>
      <xsl:variable name="notes" as="xs:string*"
                    select="('CARBONS ' || $carbons)[not($is-in-a-map)], $symmetry ! ('SYMMETRIC ' || @partners)"/>
      <xsl:variable name="is-balanced" as="xs:boolean" select="not(f:declared('unbalanced', @species))"/>
      <xsl:sequence select="f:sbml-species(($symmetry, .)[1], @species, $notes, $is-balanced),
                            f:joined-coefficient(.)"/>
    </xsl:for-each-group>
    <xsl:call-template name="t:names-differ-in-more-than-case"/>
  </xsl:template>

  <!-- 3PG is a species beside PG, but 2ATP beside ATP is a slip. Their atoms tell the two cases apart. -->
  <xsl:function name="f:joined-coefficient" as="element(smtb:notice)?">
    <xsl:param name="term" as="element()"/>
    <xsl:variable name="rest" as="xs:string" select="replace($term/@species, '^[0-9]+', '')"/>
    <xsl:sequence select="$term[$rest != @species][not(f:has-atoms(@species))][key('terms', $rest)]
      ! f:notice(., (@species, ' is taken as a species of its own. For several ', $rest,
                     ', put a space after the number'))"/>
  </xsl:function>

  <xsl:template name="t:names-differ-in-more-than-case" as="element(smtb:notice)*">
    <xsl:for-each-group select="$parsed/reaction/(reactant | product)" group-by="lower-case(@species)">
      <xsl:sequence select="current-group()[@species != current()/@species][1]
        ! f:notice(., (@species, ' and ', current()/@species,
                       ' are taken as two species. If they are one, spell them alike'))"/>
    </xsl:for-each-group>
  </xsl:template>
</xsl:stylesheet>
