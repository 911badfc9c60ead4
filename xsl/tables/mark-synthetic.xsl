<?xml version="1.0" encoding="UTF-8"?>
<!-- Says in the model's notes that its data are synthetic, in place of an earlier such mark.

     In:  <model/>, and a $sentence
     Out: <model><notes><p class="synthetic">the sentence</p></notes></model> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:h="http://www.w3.org/1999/xhtml"
                xmlns:table="urn:sysmetab:tables" exclude-result-prefixes="#all">
  <xsl:include href="layout.xsl"/>

  <xsl:param name="sentence" as="xs:string" select="''"/>

  <xsl:mode on-no-match="shallow-copy" on-multiple-match="fail"/>

  <xsl:variable name="model" as="element()" select="/*/*:model[1]"/>
  <xsl:variable name="notes" as="element()?" select="$model/*:notes[namespace-uri() = namespace-uri($model)][1]"/>
  <xsl:variable name="earlier" as="element()?" select="($notes//h:p[@class = 'synthetic'])[1]"/>
  <xsl:variable name="mark" as="element()">
    <p xmlns="http://www.w3.org/1999/xhtml" class="synthetic"><xsl:value-of select="$sentence"/></p>
  </xsl:variable>

  <xsl:template match="*[. is $earlier]" as="element()"><xsl:sequence select="$mark"/></xsl:template>

  <xsl:template match="*[. is ($notes, $notes//h:body)[last()]][not($earlier)]" as="element()">
    <xsl:copy>
      <xsl:sequence select="@*"/>
      <xsl:call-template name="table:children">
        <xsl:with-param name="added" select="$mark"/>
        <xsl:with-param name="after" select="node()[self::* or normalize-space()][last()]"/>
      </xsl:call-template>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="*[. is $model][not($notes)]" as="element()">
    <xsl:copy>
      <xsl:sequence select="@*"/>
      <xsl:call-template name="table:children">
        <xsl:with-param name="added" as="element()">
          <xsl:element name="notes" namespace="{namespace-uri()}"><xsl:sequence select="$mark"/></xsl:element>
        </xsl:with-param>
        <xsl:with-param name="after" select="()"/>
      </xsl:call-template>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
