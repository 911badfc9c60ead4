<?xml version="1.0" encoding="UTF-8"?>
<!-- The statements that name species or reactions, for network.xsl to look up.

       symmetric Suc, X (2,1)     <declaration keyword="symmetric" name="Suc" partners=""/>, and one for X -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:variable name="declarations" as="document-node()">
    <xsl:document>
      <xsl:sequence select="$parsed/line[f:keyword(.) = ('symmetric', 'unbalanced', 'untraced')] ! f:declarations(.)"/>
    </xsl:document>
  </xsl:variable>
  <xsl:key name="declared" match="declaration" use="string(@keyword), string(@name)" composite="yes"/>

  <xsl:function name="f:declared" as="element(declaration)*">
    <xsl:param name="keyword" as="xs:string"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="key('declared', ($keyword, $name), $declarations)"/>
  </xsl:function>

  <xsl:function name="f:declarations" as="element()*">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="kind" as="xs:string"
                  select="if (f:keyword($line) = 'untraced') then 'reaction' else 'species'"/>
    <xsl:variable name="name-and-brackets" as="xs:string"
                  select="'(' || $quoted-name || '|[^\s(,;][^\s(;]*)\s*(\([^()]*\))?'"/>
    <xsl:for-each select="analyze-string(f:after-keyword($line), $name-and-brackets)/*:match">
      <xsl:variable name="written" as="xs:string" select="f:unquote(replace(*[@nr = 1], ',$', ''))"/>
      <xsl:variable name="brackets" as="xs:string" select="normalize-space(translate(*[@nr = 2], '(),', '   '))"/>
      <!-- F1,6BP is one name, and Suc,Fum are two. -->
      <xsl:for-each select="if (f:is-known($written)) then $written else tokenize($written, ',')[.]">
        <xsl:choose>
          <xsl:when test="not(key(if ($kind = 'species') then 'terms' else 'reactions', ., $parsed))">
            <xsl:sequence select=".[$is-whole] ! f:problem($line, ('there is no ', $kind, ' ', f:cite(.),
                                                                   ' in the list. Check the spelling'))"/>
          </xsl:when>
          <xsl:otherwise>
            <declaration keyword="{f:keyword($line)}" name="{.}" partners="{string-join(f:partners($brackets), ',')}">
              <xsl:sequence select="f:at($line)"/>
            </declaration>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:function>

  <!-- Gives "4 3 2 1", from itself or from INCA's "1:4 2:3 3:2 4:1". A faulty list is reported with the species. -->
  <xsl:function name="f:partners" as="xs:string*">
    <xsl:param name="written" as="xs:string"/>
    <xsl:sequence select="sort(tokenize($written), (), function($pair) { number(substring-before($pair, ':')) })
                          ! replace(., '^[0-9]+:', '')"/>
  </xsl:function>
</xsl:stylesheet>
