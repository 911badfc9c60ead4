<?xml version="1.0" encoding="UTF-8"?>
<!-- The words and signs of a reaction list, as regular expressions without capturing groups.

     In "0.5 3PG -> ½ Pyr[m]", 0.5 and ½ are an $amount, 3PG and Pyr[m] a $species-name, and -> is $any-arrow. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- U+F0AB and U+F0AE are the arrows of the Symbol font, as they come out of Word and PDF files. -->
  <xsl:variable name="two-way-arrow" as="xs:string">&lt;(?:-{1,3}|={1,2})>|[↔⇄⇆⇋⇌⇔⟷⟺&#xF0AB;]</xsl:variable>
  <xsl:variable name="any-arrow" as="xs:string" select="$two-way-arrow || '|(?:-{1,3}|={1,2})>|[→⇒⟶⟹➔➝&#xF0AE;]'"/>

  <xsl:variable name="decimal" as="xs:string">(?:[0-9]+\.?[0-9]*|\.[0-9]+)</xsl:variable>
  <xsl:variable name="unsigned" as="xs:string" select="$decimal || '(?:[eE][-+]?[0-9]+)?'"/>
  <xsl:variable name="fractions" as="map(xs:string, xs:double)"
                select="map {'½': 1e0 div 2, '⅓': 1e0 div 3, '⅔': 2e0 div 3, '¼': 1e0 div 4, '¾': 3e0 div 4}"/>
  <xsl:variable name="fraction-sign" as="xs:string">[½⅓⅔¼¾]</xsl:variable>
  <xsl:variable name="amount" as="xs:string"
                select="'(?:' || $fraction-sign || '|[0-9]+[/⁄][0-9]+|' || $unsigned || ')'"/>

  <!-- 3PG, Glc.ext, Pyr[m] and NAD+ are all names. -->
  <xsl:variable name="species-name" as="xs:string"
                select="'(?:' || $quoted-name || '|[\p{L}\p{N}_\[][^\s+()*:;&lt;>=?&quot;]{0,200}\+{0,2})'"/>

  <xsl:function name="f:amount" as="xs:double">
    <xsl:param name="written" as="xs:string"/>
    <xsl:variable name="parts" as="xs:double*" select="tokenize($written, '[/⁄]') ! number()"/>
    <xsl:sequence select="($fractions($written), $parts[2] ! ($parts[1] div .), $parts[1], 1e0)[1]"/>
  </xsl:function>

  <xsl:function name="f:has-arrow" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="matches($text, $any-arrow)"/>
  </xsl:function>

  <!-- What group $number of $pattern takes in $text; nothing if the pattern does not match. -->
  <xsl:function name="f:part" as="xs:string?">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="pattern" as="xs:string"/>
    <xsl:param name="number" as="xs:integer"/>
    <xsl:sequence select="(analyze-string($text, $pattern)/*:match)[1]/string(.//*:group[@nr = $number])"/>
  </xsl:function>
</xsl:stylesheet>
