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
</xsl:stylesheet>
