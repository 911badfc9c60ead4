<?xml version="1.0" encoding="UTF-8"?>
<!-- A list of reactions to SBML with a study; docs/reactions.md describes the notation.

     In:  rows of cells, as sysmetab/_reading/files/reactions.py splits them.

       v1: A (ab) -> B (ba)      <reaction id="v1"> with the note "ab > ba", and the species A and B
       v1 = 10                   <smtb:parameter name="v1.net" value="10" fixed="true"/>

     A line that cannot be read becomes an smtb:problem, and the others are read all the same. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:include href="lib/messages.xsl"/>
  <xsl:include href="lib/names.xsl"/>
  <xsl:include href="import/words.xsl"/>
  <xsl:include href="import/atoms.xsl"/>
  <xsl:include href="import/sbml.xsl"/>
  <xsl:include href="import/reactions/notation.xsl"/>
  <xsl:include href="import/reactions/layouts.xsl"/>
  <xsl:include href="import/reactions/equations.xsl"/>
  <xsl:include href="import/reactions/brackets.xsl"/>
  <xsl:include href="import/reactions/network.xsl"/>
  <xsl:include href="import/reactions/statements.xsl"/>
  <xsl:include href="import/reactions/declarations.xsl"/>
  <xsl:include href="import/reactions/relations.xsl"/>
  <xsl:include href="import/reactions/unknowns.xsl"/>

  <!-- The passes, each named after the state that it reaches. -->
  <xsl:variable name="source" as="element(reaction-list)" select="/reaction-list"/>
  <!-- Whatever the layout, each row is a <line>, with its text and perhaps an @id. -->
  <xsl:variable name="lines" as="document-node()">
    <xsl:document><xsl:sequence select="$source/sheet ! f:lines(.)"/></xsl:document>
  </xsl:variable>
  <!-- A line with an arrow is a <reaction> of <reactant>s and <product>s, and the rest stay lines. -->
  <xsl:variable name="parsed" as="document-node()">
    <xsl:apply-templates select="$lines" mode="m:equations"/>
  </xsl:variable>

  <xsl:template match="/" as="element()">
    <xsl:variable name="parts" as="element()*">
      <xsl:apply-templates select="$parsed/*" mode="m:import"/>
      <xsl:call-template name="t:species"/>
      <xsl:call-template name="t:headings"/>
      <xsl:sequence select="$source[not($parsed/reaction)] ! f:problem(., ('no reactions were found. ',
                            'Write one on each line, as in v1: A (abc) -> B (ab) + C (c)'))"/>
    </xsl:variable>
    <xsl:variable name="study" as="element(smtb:study)">
      <smtb:study format="1"><xsl:sequence select="f:at($source), $parts[self::smtb:*]"/></smtb:study>
    </xsl:variable>
    <xsl:sequence select="f:sbml($source, $source/@name, 'Imported from a list of reactions.', $parts, $study)"/>
  </xsl:template>

  <!-- Makes SBML and study elements, side by side, of an element of $parsed. -->
  <xsl:mode name="m:import" on-no-match="fail" on-multiple-match="fail"/>

  <xsl:template match="smtb:*" mode="m:import" as="element()"><xsl:sequence select="."/></xsl:template>
</xsl:stylesheet>
