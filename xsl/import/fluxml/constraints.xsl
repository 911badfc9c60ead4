<?xml version="1.0" encoding="UTF-8"?>
<!-- Each relation under <constraints> becomes an smtb:constraint. A chain becomes one for each link.

     In:  <net><formula>low: 1 &lt;= v</formula></net>
     Out: <smtb:constraint id="low">1 &lt;= v.net</smtb:constraint> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- The equalities that give a reaction an exchange flux. Many files spell out "v = 0", which gives none. -->
  <xsl:key name="exchange-equalities" match="xch/formula"
           use="let $tokens := f:tokens(f:relation(.))[. != ' ']
                return if ($tokens = '=' and not(count($tokens) = 3 and $tokens ! number() = 0))
                       then $tokens ! f:name(.) else ()"/>

  <!-- The formula without the "name:" in front. -->
  <xsl:function name="f:relation" as="xs:string">
    <xsl:param name="formula" as="element(formula)"/>
    <xsl:sequence select="replace($formula, '^[^:&lt;>=!'']*: ?', '')"/>
  </xsl:function>

  <xsl:template match="constraints/*/formula" mode="import" as="element()*">
    <xsl:variable name="formula" as="element(formula)" select="."/>
    <xsl:variable name="relation" as="xs:string" select="f:relation(.)"/>
    <xsl:variable name="name" as="xs:string"
                  select="replace(substring(., 1, string-length() - string-length($relation)), ' ?: ?', '')"/>
    <xsl:variable name="tokens" as="xs:string*" select="f:tokens($relation)"/>
    <xsl:variable name="cuts" as="xs:integer*" select="index-of($tokens ! matches(., '^[&lt;>=!]'), true())"/>
    <xsl:choose>
      <xsl:when test="empty($cuts) or (some $cut in $cuts satisfies not($tokens[$cut] = ('=', '&lt;=', '>=')))">
        <xsl:sequence select="f:problem(., (f:cite(.), ' is no constraint. Join two formulas by =, &lt;= or >='))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:if test="count($cuts) gt 1">
          <xsl:sequence select="f:notice(., ('13CFLUX drops the chain ', f:cite(.), '. Here all its parts hold'))"/>
        </xsl:if>
        <xsl:variable name="bounds" as="xs:integer+" select="0, $cuts, count($tokens) + 1"/>
        <xsl:for-each select="1 to count($cuts)">
          <xsl:variable name="first" as="xs:integer" select="$bounds[current()] + 1"/>
          <xsl:variable name="pieces" as="item()+"
                        select="f:rewrite(subsequence($tokens, $first, $bounds[current() + 2] - $first), $formula)"/>
          <xsl:sequence select="f:messages($pieces), f:constraint($formula, $name[.], f:text($pieces))"/>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
