<?xml version="1.0" encoding="UTF-8"?>
<!-- The edits of the flux map's layout. Each takes the place of what the study said of its species or reaction.

     In:  <edit do="place" target="G6P"><field name="x">40</field><field name="y">120</field></edit>
     Out: <smtb:position species="G6P" x="40" y="120"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="xs f m">

  <xsl:template match="smtb:position[f:edits('place', @species) or f:edits('reset-map', 'study')]"/>
  <xsl:template match="smtb:show[f:edits('show', @reaction)]"/>

  <xsl:template match="edit[@do = 'place']" mode="m:new" as="element(smtb:position)">
    <smtb:position species="{@target}" x="{field[@name = 'x']}" y="{field[@name = 'y']}"/>
  </xsl:template>

  <xsl:template match="edit[@do = 'show']" mode="m:new" as="element(smtb:show)">
    <smtb:show reaction="{@target}" value="{field[@name = 'value'] = 'true'}"/>
  </xsl:template>
</xsl:stylesheet>
