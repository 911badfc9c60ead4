<?xml version="1.0" encoding="UTF-8"?>
<!-- A network as the page shows it: each molecule with its atoms, and the text in which it can be edited.

     In:  the first stage
     Out: <network>
            <reaction id="v1"><reactant name="A" atoms="ab"/><product name="F" atoms="ba"/></reaction>
            <species name="A" type="input" carbons="2"/>
            <text>v1: A (ab) -> F (ba)</text> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates" xmlns:s="http://www.sbml.org/sbml/level2"
                xmlns="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">
  <xsl:import href="../export/reaction-list.xsl"/>
  <xsl:output indent="no"/>

  <xsl:template match="/" as="element()">
    <xsl:variable name="reactions" as="element(s:reaction)*" select="$classified//s:reaction"/>
    <network>
      <xsl:for-each select="$reactions">
        <reaction id="{@id}">
          <xsl:copy-of select="@reversible[. = 'true']"/>
          <xsl:for-each select="*/s:speciesReference">
            <xsl:element name="{if (parent::s:listOfReactants) then 'reactant' else 'product'}">
              <xsl:copy-of select="key('species', @species)[1]/@name, @stoichiometry[. != 1], @atoms"/>
            </xsl:element>
          </xsl:for-each>
        </reaction>
      </xsl:for-each>
      <xsl:for-each select="$classified//s:species">
        <species><xsl:copy-of select="@name, @type, @carbons"/></species>
      </xsl:for-each>
      <text>
        <xsl:variable name="declarations" as="xs:string*"><xsl:call-template name="t:declarations"/></xsl:variable>
        <xsl:value-of select="$reactions ! (f:written(@id) || ': ' || f:equation(.)), ''[exists($declarations)],
                              $declarations, ''" separator="&#10;"/>
      </text>
    </network>
  </xsl:template>
</xsl:stylesheet>
