<?xml version="1.0" encoding="UTF-8"?>
<!-- Removes the smtb:at attributes that the driver added for messages, leaving valid SBML.

     In:  <species id="A" smtb:at="model.xml:12"/>          Out: <species id="A"/> -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:smtb="http://www.utc.fr/sysmetab">
  <xsl:output encoding="UTF-8" indent="yes"/>

  <xsl:template match="@* | node()">
    <xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy>
  </xsl:template>

  <xsl:template match="@smtb:at"/>

  <!-- A notice about an imported file goes on naming that file, and not the one that it is saved in. -->
  <xsl:template match="smtb:notice/@smtb:at[not(contains(., '.xml:') or contains(., '.sbml:'))]">
    <xsl:if test="not(../@origin)"><xsl:attribute name="origin"><xsl:value-of select="."/></xsl:attribute></xsl:if>
  </xsl:template>
</xsl:stylesheet>
