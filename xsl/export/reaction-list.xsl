<?xml version="1.0" encoding="UTF-8"?>
<!-- Any network as the lines of a reaction list, which 10-import-reactions.xsl reads back.

     In:  the first stage. The passes of 20-annotate.xsl hand the atoms of each map to its molecules.
     Out: <reaction-list>
            <reaction id="v1" written-id="v1">A (ab) + ATP -> B (ba)</reaction>
            <statement>v1 = 10</statement>, and an smtb:notice for what a list cannot hold -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:s="http://www.sbml.org/sbml/level2"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">
  <xsl:import href="../20-annotate.xsl"/>

  <xsl:mode name="m:statement" on-no-match="deep-skip" on-multiple-match="fail"/>

  <xsl:template match="/" as="element(reaction-list)">
    <reaction-list>
      <xsl:for-each select="$classified//s:reaction">
        <reaction id="{@id}" written-id="{f:written(@id)}"><xsl:value-of select="f:equation(.)"/></reaction>
      </xsl:for-each>
      <xsl:variable name="statements" as="xs:string*">
        <xsl:call-template name="t:declarations"/>
        <xsl:sequence select="$common-statements"/>
        <xsl:apply-templates select="$study/*" mode="m:statement"/>
      </xsl:variable>
      <xsl:for-each select="distinct-values($statements)">
        <statement><xsl:value-of select="."/></statement>
      </xsl:for-each>
      <xsl:call-template name="t:left-out"/>
    </reaction-list>
  </xsl:template>

  <!-- In quotes, unless no part of the name could be taken for a coefficient or a sign. -->
  <xsl:function name="f:written" as="xs:string">
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="if (matches($name, '^[0-9]*[\p{L}_]([\p{L}\p{N}_.\[\]-]*[\p{L}\p{N}_\]])?$')
                              and not($name castable as xs:double)) then $name else f:quote($name)"/>
  </xsl:function>

  <xsl:function name="f:equation" as="xs:string">
    <xsl:param name="reaction" as="element(s:reaction)"/>
    <xsl:variable name="sign" as="xs:string" select="if ($reaction/@reversible = 'true') then ' &lt;-> ' else ' -> '"/>
    <xsl:sequence select="normalize-space(string-join($reaction/*
                                                      ! string-join(* ! f:written-term(.), ' + '), $sign))"/>
  </xsl:function>

  <!-- An editor's general sink takes molecules of any size, which a species of a list cannot. -->
  <xsl:function name="f:written-term" as="xs:string">
    <xsl:param name="term" as="element(s:speciesReference)"/>
    <xsl:variable name="is-general-sink" as="xs:boolean"
                  select="$term/key('species', @species)[@sink = 'true'][@type = 'output'] => exists()"/>
    <xsl:sequence select="string-join(($term/@stoichiometry[. != 1], f:written($term/@species),
                                       $term/@atoms[not($is-general-sink)] ! ('(' || . || ')')), ' ')"/>
  </xsl:function>

  <xsl:template name="t:declarations" as="xs:string*">
    <xsl:variable name="species" as="element(s:species)*" select="$classified//s:species[@type != 'unused']"/>
    <xsl:sequence select="
      f:declaration('symmetric', $species[@SYMMETRIC]
                                 ! (f:written(@id) || @SYMMETRIC[. != ''] ! (' (' || translate(., ' ', ',') || ')'))),
      f:declaration('unbalanced', $species[@type != 'intermediate'][f:looks-balanced(.)] ! f:written(@id)),
      f:declaration('untraced', $classified//s:reaction[@untraced][f:looks-traced(.)] ! f:written(@id))"/>
  </xsl:template>

  <xsl:function name="f:declaration" as="xs:string*">
    <xsl:param name="keyword" as="xs:string"/>
    <xsl:param name="names" as="xs:string*"/>
    <xsl:for-each-group select="$names" group-adjacent="(position() - 1) idiv 10">
      <xsl:sequence select="$keyword || ' ' || string-join(current-group(), ', ')"/>
    </xsl:for-each-group>
  </xsl:function>

  <!-- What a reader of the list would take for granted without a declaration. -->
  <xsl:function name="f:looks-balanced" as="xs:boolean">
    <xsl:param name="species" as="element(s:species)"/>
    <xsl:variable name="sides" as="element()*" select="key('references', $species/@id, $classified)/.."/>
    <xsl:sequence select="$sides/self::s:listOfReactants and $sides/self::s:listOfProducts
                          or $sides/../@reversible = 'true'"/>
  </xsl:function>

  <xsl:function name="f:looks-traced" as="xs:boolean">
    <xsl:param name="reaction" as="element(s:reaction)"/>
    <xsl:sequence select="$reaction/*[self::s:listOfProducts or ../@reversible = 'true']/*
                          /key('species', @species)/@carbons > 0"/>
  </xsl:function>

  <!-- A list has no experiments, so it takes those of their statements that all of them make. -->
  <xsl:variable name="by-experiment" as="map(xs:string, xs:string*)+">
    <xsl:for-each select="$all-experiments">
      <xsl:variable name="own" as="xs:string*"><xsl:apply-templates mode="m:statement"/></xsl:variable>
      <xsl:sequence select="map {'statements': $own}"/>
    </xsl:for-each>
  </xsl:variable>
  <xsl:variable name="common-statements" as="xs:string*"
                select="fold-left(tail($by-experiment), head($by-experiment)?statements,
                                  function($common, $experiment) {$common[. = $experiment?statements]})"/>

  <xsl:template match="smtb:parameter | smtb:unknown" mode="m:statement" as="xs:string*">
    <xsl:variable name="name" as="xs:string" select="replace(@name, '\.net$', '')"/>
    <xsl:sequence select="self::smtb:unknown ! ('unknown ' || $name)"/>
    <xsl:sequence select="@value ! ('start '[not(f:is-true(current()/@fixed))] || $name || ' = ' || normalize-space()),
                          if (@lower and @upper) then string-join((@lower, $name, @upper), ' &lt;= ')
                          else (@lower ! ($name || ' >= ' || .), @upper ! ($name || ' &lt;= ' || .))"/>
  </xsl:template>

  <xsl:template match="smtb:constraint" mode="m:statement" as="xs:string">
    <xsl:sequence select="normalize-space()"/>
  </xsl:template>

  <xsl:template match="smtb:measurement[@value][@sd]" mode="m:statement" as="xs:string">
    <xsl:sequence select="'# left out: '[f:is-true(current()/@excluded)]
                          || normalize-space(@of || ' = ' || @value || ' ± ' || @sd)"/>
  </xsl:template>

  <xsl:template match="smtb:setting" mode="m:statement" as="xs:string">
    <xsl:sequence select="'setting ' || @name || ' = ' || @value"/>
  </xsl:template>

  <xsl:template match="smtb:units" mode="m:statement" as="xs:string*">
    <xsl:sequence select="(@flux, @pool, @time) ! ('setting ' || name() || '-unit = ' || .)"/>
  </xsl:template>

  <xsl:template name="t:left-out" as="element(smtb:notice)*">
    <xsl:if test="$all-experiments/(smtb:input | smtb:group) or $classified//@LABEL_INPUT">
      <xsl:sequence select="f:notice((), ('a list of reactions holds no tracers and no labelling data. ',
                                          'Give them in tables'))"/>
    </xsl:if>
    <xsl:variable name="unmapped" as="element(s:species)*"
                  select="$classified//s:species[@type = 'intermediate'][@carbons > 0]
                                                [not(key('references', @id)/@atoms)]"/>
    <xsl:if test="$unmapped">
      <xsl:sequence select="f:notice((), ('a list counts carbons in atom maps alone, so it gives none to ',
                                          string-join($unmapped/@id, ', '), '. No label is lost by that'))"/>
    </xsl:if>
    <xsl:sequence select="($by-experiment?statements)[not(. = $common-statements)][1]
                          ! f:notice((), ('the list leaves out what holds in some experiments only, such as ', .))"/>
  </xsl:template>
</xsl:stylesheet>
