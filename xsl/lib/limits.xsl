<?xml version="1.0" encoding="UTF-8"?>
<!-- Sizes beyond which a model is refused. docs/limits.md gives the reasons. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">

  <xsl:variable name="most-species" as="xs:integer" select="5000"/>
  <xsl:variable name="most-reactions" as="xs:integer" select="5000"/>
  <xsl:variable name="most-experiments" as="xs:integer" select="1000"/>
  <xsl:variable name="most-inputs" as="xs:integer" select="5000"/>
  <xsl:variable name="most-data" as="xs:integer" select="100000"/>
  <xsl:variable name="longest-notes" as="xs:integer" select="100000"/>
  <xsl:variable name="longest-map" as="xs:integer" select="5000"/>
  <xsl:variable name="most-orientations" as="xs:integer" select="64"/>
  <xsl:variable name="longest-formula" as="xs:integer" select="20000"/>
  <xsl:variable name="most-ion-atoms" as="xs:integer" select="1000"/>
  <xsl:variable name="most-fragment-carbons" as="xs:integer" select="14"/>
  <xsl:variable name="most-species-carbons" as="xs:integer" select="200"/>
  <xsl:variable name="most-cumomers" as="xs:integer" select="50000"/>
  <xsl:variable name="most-observed-cumomers" as="xs:integer" select="500000"/>
  <xsl:variable name="highest-weight" as="xs:integer" select="40"/>
  <xsl:variable name="highest-mass-shift" as="xs:integer" select="100"/>
</xsl:stylesheet>
