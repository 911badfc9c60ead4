<?xml version="1.0" encoding="UTF-8"?>
<!-- The first stage as a model file: without the places, and without what a merge said of its tables.

     In:  <smtb:study format="1" smtb:at="model.xml:5">, with a notice that table:notice() made
     Out: <smtb:study format="1">, without it -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:smtb="http://www.utc.fr/sysmetab">
  <xsl:import href="../18-drop-places.xsl"/>

  <xsl:template match="smtb:notice[processing-instruction('of-a-table')]"/>
  <xsl:template match="smtb:study/text()[following-sibling::node()[1]/processing-instruction('of-a-table')]"/>
</xsl:stylesheet>
