<?xml version="1.0" encoding="UTF-8"?>
<!-- Finds the bounds on a net flux that SBML keeps outside the study, in any of three ways:

       fbc 2 and 3   <reaction id="v" fbc:upperFluxBound="cap"/> with <parameter id="cap" value="0.7"/>
       fbc 1         <fbc:fluxBound fbc:reaction="v" fbc:operation="lessEqual" fbc:value="0.7"/>
       COBRA         <parameter id="UPPER_BOUND" value="0.7"/> in the reaction's kineticLaw

     Each gives <bound side="upper" value="0.7"/>, or an smtb:problem. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:copied="http://www.utc.fr/sysmetab/copied" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:key name="model-parameters" match="*:model/*:listOfParameters/*:parameter" use="@id"/>
  <xsl:key name="flux-bounds" match="*:listOfFluxBounds/*:fluxBound" use="normalize-space(@*:reaction)"/>
  <xsl:key name="rules" match="*:listOfRules/* | *:initialAssignment | *:eventAssignment" use="@variable, @symbol"/>

  <xsl:variable name="sides-of-operations" as="map(xs:string, xs:string+)"
                select="map {'lessEqual': 'upper', 'less': 'upper', 'greaterEqual': 'lower', 'greater': 'lower',
                             'equal': ('lower', 'upper')}"/>

  <!-- As in COBRApy, the kineticLaw counts only where fbc says nothing. `convert` copies the study's bounds
       for other programs, and notes them in copied:bounds. Such a copy counts only once it has been changed,
       so that it never holds on to a bound which the study has since given up. -->
  <xsl:function name="f:flux-bounds" as="element()*">
    <xsl:param name="reaction" as="element()"/>
    <xsl:variable name="of-fbc" as="element()*" select="f:fbc-bounds($reaction), f:fbc-1-bounds($reaction)"/>
    <xsl:variable name="copies" as="attribute()*" select="$reaction/*:annotation/copied:bounds/(@lower, @upper)"/>
    <xsl:for-each select="if ($of-fbc) then $of-fbc else f:kinetic-law-bounds($reaction)">
      <xsl:sequence select=".[not(number(@value) = $copies[name() = current()/@side] ! number())]"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:fbc-bounds" as="element()*">
    <xsl:param name="reaction" as="element()"/>
    <xsl:for-each select="$reaction/(@*:lowerFluxBound, @*:upperFluxBound)">
      <xsl:variable name="side" as="xs:string" select="substring-before(local-name(), 'FluxBound')"/>
      <xsl:variable name="id" as="xs:string" select="normalize-space()"/>
      <xsl:variable name="parameter" as="element()?" select="key('model-parameters', $id)[1]"/>
      <xsl:variable name="subject" as="xs:string" select="'the ' || $side || ' bound of reaction ' || ../@id"/>
      <xsl:sequence select="
        if (empty($parameter)) then
          f:problem(., ($subject, ' names the unknown parameter ', $id, '. Declare it in the listOfParameters'))
        else if (key('rules', $id)) then
          f:problem(., ($subject, ' is given by a rule or assignment, which is not supported. Write it as a number'))
        else f:bound($side, $parameter/@value, $reaction)"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:fbc-1-bounds" as="element()*">
    <xsl:param name="reaction" as="element()"/>
    <xsl:for-each select="key('flux-bounds', $reaction/@id, root($reaction))">
      <xsl:variable name="sides" as="xs:string*" select="$sides-of-operations(normalize-space(@*:operation))"/>
      <xsl:sequence select="
        if (exists($sides)) then for $side in $sides return f:bound($side, @*:value, .)
        else f:problem(., ('a bound of reaction ', $reaction/@id, ' has the operation &quot;', @*:operation,
                           '&quot;. Write lessEqual, greaterEqual or equal'))"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:kinetic-law-bounds" as="element()*">
    <xsl:param name="reaction" as="element()"/>
    <xsl:sequence select="$reaction/*:kineticLaw/*/*[@id = ('LOWER_BOUND', 'UPPER_BOUND')]
                          ! f:bound(lower-case(substring-before(@id, '_')), @value, .)"/>
  </xsl:function>

  <!-- Writers spell infinity as INF, inf, Inf or Infinity. -->
  <xsl:function name="f:bound" as="element()">
    <xsl:param name="side" as="xs:string"/>
    <xsl:param name="written" as="attribute()?"/>
    <xsl:param name="origin" as="element()"/>
    <xsl:variable name="value" as="xs:double" select="number(replace($written, '\+?inf(inity)?', 'INF', 'i'))"/>
    <xsl:variable name="is-possible" as="xs:boolean"
                  select="if ($side = 'lower') then $value lt 1e100 else $value gt -1e100"/>
    <xsl:choose>
      <xsl:when test="$is-possible">
        <bound side="{$side}" value="{$value}"><xsl:sequence select="f:at($origin)"/></bound>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:problem(($written, $origin)[1], ('the ', $side, ' bound of reaction ',
                              ($origin/@*:reaction, $origin/ancestor-or-self::*:reaction/@id)[1],
                              ' is &quot;', $written,
                              '&quot;. Write a number, or ', '-'[$side = 'lower'], 'INF for no bound'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
