<?xml version="1.0" encoding="UTF-8"?>
<!-- The statement that declares fitted numbers. The relations then bound, fix or measure them by name.

       unknown g = 0.5, D      <smtb:unknown name="g" value="0.5"/><smtb:unknown name="D"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:variable name="unknown-names" as="xs:string*"
                select="$parsed/line[f:keyword(.) = 'unknown'] ! f:unknowns(.)/@name ! string()"/>

  <xsl:function name="f:unknowns" as="element()*">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="items" as="xs:string*" select="tokenize(f:after-keyword($line), '[,;]') ! normalize-space()"/>
    <xsl:choose>
      <xsl:when test="every $item in $items satisfies f:is-name-and-start($item)">
        <xsl:for-each select="$items">
          <smtb:unknown name="{normalize-space(tokenize(., '=')[1])}">
            <xsl:if test="contains(., '=')">
              <xsl:attribute name="value" select="normalize-space(substring-after(., '='))"/>
            </xsl:if>
            <xsl:sequence select="f:at($line)"/>
          </smtb:unknown>
        </xsl:for-each>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:problem($line, (f:cite($line), ' cannot be read. Write it like unknown g = 0.5, ',
                              'with its bounds on a line of their own, like 0 &lt;= g &lt;= 1'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- An unknown is declared like "g" or "g = 0.5". -->
  <xsl:function name="f:is-name-and-start" as="xs:boolean">
    <xsl:param name="item" as="xs:string"/>
    <xsl:sequence select="matches($item, '^' || $bare-name || '( ?=.*)?$')
                          and (not(contains($item, '=')) or f:is-number(replace($item, '^[^=]*= ?', '')))"/>
  </xsl:function>
</xsl:stylesheet>
