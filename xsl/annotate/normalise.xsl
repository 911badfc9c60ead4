<?xml version="1.0" encoding="UTF-8"?>
<!-- Pass 1: one spelling for every SBML level and editor. Defaults are written out, aliases replace
     ids, and what the notes say becomes attributes.

     In:  <reaction id="v"><notes>ab > ba</notes>
     Out: <reaction position="1" id="v" name="v" reversible="true" map="ab > ba"> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:m="urn:sysmetab:modes"
                xmlns:cd="http://www.sbml.org/2001/ns/celldesigner"
                xmlns:smtb="http://www.utc.fr/sysmetab" xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs map f m cd">

  <xsl:mode name="m:normalise" on-no-match="fail" on-multiple-match="fail"/>

  <xsl:key name="alias" match="smtb:alias" composite="yes"
           use="(if (@species) then 'species' else 'reaction'), string((@species, @reaction)[1])"/>

  <xsl:template match="*:model" mode="m:normalise" as="element(model)">
    <model id="{(@id, 'model')[1]}" name="{f:shown-name(., (@id, 'model')[1])}">
      <listOfSpecies>
        <xsl:apply-templates select="*:listOfSpecies/*:species" mode="#current"/>
      </listOfSpecies>
      <listOfReactions>
        <xsl:apply-templates select="*:listOfReactions/*:reaction" mode="#current"/>
      </listOfReactions>
    </model>
  </xsl:template>

  <xsl:template match="*:species" mode="m:normalise" as="element(species)">
    <xsl:variable name="id" as="xs:string" select="f:user-id('species', @id)"/>
    <xsl:variable name="lines" as="xs:string*" select="f:note-lines(.)"/>
    <species compartment="{@compartment}" id="{$id}" name="{f:shown-name(., $id)}"
             sink="{normalize-space((.//cd:class)[1]) = 'DEGRADED'}"
             boundary="{f:is-true(@boundaryCondition)}">
      <xsl:copy-of select="@smtb:at"/>
      <xsl:for-each select="'LABEL_INPUT', 'LABEL_MEASUREMENT', 'SYMMETRIC', 'CARBONS'">
        <xsl:if test="exists(f:after(., $lines))">
          <xsl:attribute name="{.}" select="f:items(f:after(., $lines))"/>
        </xsl:if>
      </xsl:for-each>
    </species>
  </xsl:template>

  <xsl:template match="*:reaction" mode="m:normalise" as="element(reaction)">
    <xsl:variable name="id" as="xs:string" select="f:user-id('reaction', @id)"/>
    <xsl:variable name="lines" as="xs:string*" select="f:note-lines(.)"/>
    <xsl:variable name="maps" as="xs:string*" select="f:atom-maps($lines)"/>
    <reaction position="{position()}" id="{$id}" name="{f:shown-name(., $id)}"
              reversible="{not(@reversible) or f:is-true(@reversible)}">
      <xsl:copy-of select="@smtb:at"/>
      <xsl:sequence select="f:untraced(., f:after('UNTRACED', $lines), exists($maps))"/>
      <xsl:if test="exists($maps)"><xsl:attribute name="map" select="$maps[1]"/></xsl:if>
      <xsl:if test="exists($maps[2])"><xsl:attribute name="second-map" select="$maps[2]"/></xsl:if>
      <listOfReactants>
        <xsl:apply-templates select="*:listOfReactants/*:speciesReference" mode="#current"/>
      </listOfReactants>
      <listOfProducts>
        <xsl:apply-templates select="*:listOfProducts/*:speciesReference" mode="#current"/>
      </listOfProducts>
    </reaction>
  </xsl:template>

  <!-- Beside a map, UNTRACED may name the species that the map leaves out. Otherwise it is the whole reaction. -->
  <xsl:function name="f:untraced" as="attribute()?">
    <xsl:param name="reaction" as="element()"/>
    <xsl:param name="declarations" as="xs:string*"/>
    <xsl:param name="has-map" as="xs:boolean"/>
    <xsl:variable name="named" as="xs:string*" select="f:items($declarations) ! f:user-id('species', .)"/>
    <xsl:variable name="present" as="xs:string*"
                  select="$reaction/*/*:speciesReference ! f:user-id('species', @species)"/>
    <xsl:choose>
      <xsl:when test="empty($declarations)"/>
      <xsl:when test="$has-map and exists($named) and (every $name in $named satisfies $name = $present)">
        <xsl:attribute name="untraced-species" select="$named"/>
      </xsl:when>
      <xsl:otherwise><xsl:attribute name="untraced" select="true()"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- An unreadable stoichiometry is reported by check-sbml.xsl. -->
  <xsl:template match="*:speciesReference" mode="m:normalise" as="element(speciesReference)">
    <speciesReference species="{f:user-id('species', @species)}"
                      stoichiometry="{(@stoichiometry[f:is-amount(.)] ! number(), 1)[1]}">
      <xsl:copy-of select="@smtb:at"/>
    </speciesReference>
  </xsl:template>

  <xsl:function name="f:user-id" as="xs:string">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="id" as="xs:string?"/>
    <xsl:sequence select="(key('alias', ($kind, string($id)), $source)/@name, $id, '')[1]"/>
  </xsl:function>

  <xsl:function name="f:is-true" as="xs:boolean">
    <xsl:param name="value" as="xs:string?"/>
    <xsl:sequence select="normalize-space($value) = ('true', '1')"/>
  </xsl:function>

  <xsl:function name="f:is-amount" as="xs:boolean">
    <xsl:param name="value" as="xs:string"/>
    <xsl:sequence select="number($value) ge 0 and number($value) lt 1e15"/>
  </xsl:function>

  <!-- CellDesigner spells some characters of a name as words between underscores. -->
  <xsl:function name="f:shown-name" as="xs:string">
    <xsl:param name="owner" as="element()"/>
    <xsl:param name="id" as="xs:string"/>
    <xsl:variable name="escapes" as="map(xs:string, xs:string)"
                  select="map {'space': ' ', 'br': ' ', 'minus': '-', 'plus': '+', 'slash': '/', 'underscore': '_',
                               'alpha': 'α', 'beta': 'β', 'gamma': 'γ',
                               'super': '', 'endsuper': '', 'sub': '', 'endsub': ''}"/>
    <xsl:variable name="is-celldesigner" as="xs:boolean"
                  select="$owner/*:annotation/cd:* or root($owner)/*/*:model/*:annotation/cd:*"/>
    <xsl:variable name="escape" as="xs:string" select="'_(' || string-join(map:keys($escapes), '|') || ')_'"/>
    <xsl:variable name="name" as="xs:string" select="
      if ($is-celldesigner)
      then string-join(analyze-string($owner/@name, $escape)/* ! (if (*:group) then $escapes(*:group) else string()))
      else string($owner/@name)"/>
    <xsl:sequence select="(normalize-space($name)[.], $id)[1]"/>
  </xsl:function>
</xsl:stylesheet>
