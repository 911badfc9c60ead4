<?xml version="1.0" encoding="UTF-8"?>
<!-- What every importer does with the user's words and numbers. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- No-break spaces come along when text is pasted. -->
  <xsl:function name="f:trim" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="normalize-space(translate($text, '&#xA0;', ' '))"/>
  </xsl:function>

  <!-- The user's words in a message: quoted, and cut short. -->
  <xsl:function name="f:cite" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="'&quot;' || substring($text, 1, 80) || '...'[string-length($text) gt 80] || '&quot;'"/>
  </xsl:function>

  <!-- The strings that occur more than once. -->
  <xsl:function name="f:repeated" as="xs:string*">
    <xsl:param name="strings" as="xs:string*"/>
    <xsl:for-each-group select="$strings" group-by=".">
      <xsl:sequence select="current-group()[2]"/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="f:is-number" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="abs(number($text)) le 1e100"/>
  </xsl:function>

  <xsl:function name="f:product" as="xs:double">
    <xsl:param name="factors" as="xs:double*"/>
    <xsl:sequence select="fold-left($factors, 1e0, function($product, $factor) {$product * $factor})"/>
  </xsl:function>

  <!-- Rounds to 15 digits, so that 0.1 * 0.3 is written as 0.03, without the error of binary arithmetic. -->
  <xsl:function name="f:rounded" as="xs:double">
    <xsl:param name="number" as="xs:double"/>
    <xsl:sequence select="number(format-number($number, '0.##############e0'))"/>
  </xsl:function>
</xsl:stylesheet>
