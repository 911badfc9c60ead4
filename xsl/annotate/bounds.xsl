<?xml version="1.0" encoding="UTF-8"?>
<!-- The flux bounds that SBML keeps outside the study join it, and hold beside the study's own.

     In:  a reaction v for which lib/flux-bounds.xsl finds <bound side="upper" value="0.7"/>
     Out: <smtb:parameter name="v.net" upper="0.7"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="xs f t">

  <xsl:include href="../lib/flux-bounds.xsl"/>

  <!-- COBRA's tools write a bound of this size where they mean none. -->
  <xsl:variable name="cobra-default" as="xs:double" select="1000"/>

  <xsl:template name="t:flux-bounds" as="element()*">
    <xsl:for-each select="$source/*/*:model[1]/*:listOfReactions/*:reaction">
      <xsl:variable name="position" as="xs:integer" select="position()"/>
      <xsl:variable name="found" as="element()*" select="f:flux-bounds(.)"/>
      <xsl:sequence select="$found[self::smtb:problem]"/>
      <xsl:if test="$found[self::bound]">
        <xsl:sequence select="f:bounded($classified/*/*:listOfReactions/*[$position], $found[self::bound])"/>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="f:bounded" as="element()*">
    <xsl:param name="reaction" as="element()"/>
    <xsl:param name="bounds" as="element(bound)+"/>
    <xsl:variable name="lower" as="xs:double?" select="max($bounds[@side = 'lower']/@value)"/>
    <xsl:variable name="upper" as="xs:double?" select="min($bounds[@side = 'upper']/@value)"/>
    <xsl:variable name="is-one-way" as="xs:boolean" select="$reaction/@reversible = 'false'"/>
    <xsl:variable name="is-balanced" as="xs:boolean"
                  select="key('species', $reaction/*/*/@species, $classified)/@type = 'intermediate'"/>
    <xsl:variable name="limits" as="attribute()*">
      <xsl:choose>
        <xsl:when test="$lower eq $upper">
          <xsl:attribute name="value" select="$lower"/>
          <xsl:attribute name="fixed" select="true()"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:if test="$lower gt (if ($is-one-way) then 0 else -1e100)">
            <xsl:attribute name="lower" select="$lower"/>
          </xsl:if>
          <xsl:if test="$upper lt 1e100"><xsl:attribute name="upper" select="$upper"/></xsl:if>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:variable>

    <xsl:if test="$limits">
      <smtb:parameter name="{f:quote($reaction/@id)}.net">
        <xsl:sequence select="$limits, $bounds[last()]/@smtb:at"/>
      </smtb:parameter>
    </xsl:if>
    <xsl:if test="$is-one-way and not($reaction/@made-one-way) and $lower lt 0">
      <xsl:sequence select="f:notice($reaction, (
        'reaction ', $reaction/@id, ' is one-way, so its lower bound is 0, not ', $lower,
        '. If it can run backwards, write reversible=&quot;true&quot;'))"/>
    </xsl:if>
    <xsl:if test="not($is-balanced) and exists(($lower, $upper)[. != 0][abs(.) lt $cobra-default])">
      <xsl:sequence select="f:notice($reaction, (
        'the bounds of reaction ', $reaction/@id, ' limit no other flux, since inputs and outputs are not balanced. ',
        'Put them on the reaction that takes up or makes ', ($reaction/*/*/@species, 'its species')[1]))"/>
    </xsl:if>
  </xsl:function>
</xsl:stylesheet>
