<?xml version="1.0" encoding="UTF-8"?>
<!-- Runs after every importer. Importers use the names of the user's file as ids; SBML allows only
     letters, digits and _, and no id twice in a model. Each name that will not do gets a valid id,
     and an smtb:alias keeps the name for the study and the results.

     In:  <species id="3PG"/>, the first in its list
     Out: <species id="s1_3PG" name="3PG"/>, and <smtb:alias species="s1_3PG" name="3PG"/> in the study -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="xs f">
  <xsl:output indent="yes"/>
  <xsl:mode on-no-match="shallow-copy" on-multiple-match="fail"/>

  <xsl:key name="owners" match="*:model | *:compartment | *:species | *:reaction" use="@id"/>

  <!-- The new id of each element that needs one, by generate-id(). Its place in its list makes it unique. -->
  <xsl:variable name="new-ids" as="map(xs:string, xs:string)">
    <xsl:map>
      <xsl:for-each select="//*:listOfSpecies | //*:listOfReactions">
        <xsl:for-each select="*">
          <xsl:if test="not(f:is-valid(@id)) or key('owners', @id)[1]/local-name() != local-name()">
            <xsl:map-entry key="generate-id()"
                           select="f:unused(substring(local-name(), 1, 1) || position()
                                            || '_' || replace(@id, '[^A-Za-z0-9]', '_'), /)"/>
          </xsl:if>
        </xsl:for-each>
      </xsl:for-each>
    </xsl:map>
  </xsl:variable>

  <xsl:function name="f:is-valid" as="xs:boolean">
    <xsl:param name="id" as="xs:string?"/>
    <xsl:sequence select="matches($id, '^[A-Za-z_][A-Za-z0-9_]*$')"/>
  </xsl:function>

  <xsl:function name="f:id" as="xs:string">
    <xsl:param name="owner" as="element()"/>
    <xsl:sequence select="($new-ids(generate-id($owner)), $owner/@id)[1]"/>
  </xsl:function>

  <xsl:function name="f:unused" as="xs:string">
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="document" as="document-node()"/>
    <xsl:sequence select="if (key('owners', $id, $document)) then f:unused($id || '_', $document) else $id"/>
  </xsl:function>

  <xsl:template match="*:model/@id[not(f:is-valid(.))]" as="attribute(id)">
    <xsl:attribute name="id" select="f:unused('_' || replace(., '[^A-Za-z0-9]', '_'), /)"/>
  </xsl:template>

  <xsl:template match="*:species/@id | *:reaction/@id" as="attribute()+">
    <xsl:attribute name="id" select="f:id(..)"/>
    <xsl:if test="f:id(..) != . and not(../@name)"><xsl:attribute name="name" select="."/></xsl:if>
  </xsl:template>

  <xsl:template match="*:speciesReference/@species" as="attribute(species)">
    <xsl:attribute name="species" select="(key('owners', .)[self::*:species]/f:id(.), .)[1]"/>
  </xsl:template>

  <xsl:template match="smtb:study" as="element(smtb:study)">
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:for-each select="(//*:species | //*:reaction)[$new-ids(generate-id())]">
        <smtb:alias>
          <xsl:attribute name="{local-name()}" select="f:id(.)"/>
          <xsl:attribute name="name" select="@id"/>
        </smtb:alias>
      </xsl:for-each>
      <xsl:copy-of select="node()"/>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
