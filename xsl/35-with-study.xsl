<?xml version="1.0" encoding="UTF-8"?>
<!-- The reverse of 25-structure.xsl. The driver enumerates the cumomers and EMUs of the bare structure,
     which it can cache, and this puts them into the annotated document. The result is what
     30-cumomers.xsl makes of that document, without the work.

     In:  <stages> the annotated document, and the output of 30-cumomers.xsl for its structure </stages>
     Out: schemas/cumomers.rng -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:sbml="http://www.sbml.org/sbml/level2" xmlns:smtb="http://www.utc.fr/sysmetab">
  <xsl:output encoding="UTF-8"/>

  <xsl:key name="cumomers" match="sbml:species/smtb:cumomer" use="@species"/>

  <xsl:template match="/stages"><xsl:apply-templates select="*[1]"/></xsl:template>

  <xsl:template match="sbml:sbml | sbml:model | sbml:listOfSpecies">
    <xsl:copy><xsl:copy-of select="@*"/><xsl:apply-templates select="*"/></xsl:copy>
  </xsl:template>

  <xsl:template match="sbml:species">
    <xsl:copy><xsl:copy-of select="@*"/><xsl:copy-of select="key('cumomers', @id)"/></xsl:copy>
  </xsl:template>

  <!-- The lists of cumomers and EMUs, and then the observations. -->
  <xsl:template match="smtb:listOfObservations">
    <xsl:copy-of select="/stages/*[2]/sbml:model/smtb:*"/>
  </xsl:template>

  <xsl:template match="*"><xsl:copy-of select="."/></xsl:template>
</xsl:stylesheet>
