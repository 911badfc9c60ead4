<?xml version="1.0" encoding="UTF-8"?>
<!-- The annotated document without its numbers and line numbers: all that model.py depends on.
     The driver caches the stages towards model.py under this, so that changed numbers run none of them.

     In:  <species id="A" smtb:at="model.xml:7"/> <smtb:study>...</smtb:study>
     Out: <species id="A"/> -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:sbml="http://www.sbml.org/sbml/level2" xmlns:smtb="http://www.utc.fr/sysmetab">
  <xsl:import href="18-drop-places.xsl"/>
  <xsl:output encoding="UTF-8" indent="no"/>

  <xsl:template match="smtb:study"/>

  <!-- These hold most of the document and no line numbers, so they are copied at once. -->
  <xsl:template match="sbml:speciesReference"><xsl:copy-of select="."/></xsl:template>
</xsl:stylesheet>
