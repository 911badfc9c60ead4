<?xml version="1.0" encoding="UTF-8"?>
<!-- Rewrites a FluxML formula as a study's. Names get their kind and powers their brackets; the
     syntax is otherwise the same, and is checked where the study is read.

     In:  2*v1 - v2, under <net>          Out: 2*v1.net - v2.net -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:variable name="word" as="xs:string"
                select="$quoted-name || '|[0-9.]+[eE][+\-][0-9]+|[\p{L}\p{N}_.]+'"/>
  <xsl:variable name="term-tail" as="xs:string">(?:\[[0-9,: \-]*\])?#(?:M\([0-9, ]*\)|[A-Za-z0-9]*)</xsl:variable>

  <!-- A token is a number, a name, a labelling term, a function with its bracket, a comparison
       or one other character. -->
  <xsl:function name="f:tokens" as="xs:string*">
    <xsl:param name="text" as="xs:string"/>
    <xsl:analyze-string select="replace($text, ' ?([\^#\[]) ?', '$1')"
                        regex="(?:{$word})(?:{$term-tail}| ?\()?|[&lt;>=!]+|.">
      <xsl:matching-substring><xsl:sequence select="."/></xsl:matching-substring>
    </xsl:analyze-string>
  </xsl:function>

  <!-- The name that a token is, if it is one. -->
  <xsl:function name="f:name" as="xs:string?">
    <xsl:param name="token" as="xs:string"/>
    <xsl:if test="matches($token, '^(' || $word || ')$') and not(matches($token, '^[0-9.]+([eE][+\-]?[0-9]+)?$'))">
      <xsl:sequence select="f:unquote($token)"/>
    </xsl:if>
  </xsl:function>

  <!-- What the names in a formula stand for: net, xch or pool; time; or labelling. -->
  <xsl:function name="f:kind" as="xs:string">
    <xsl:param name="formula" as="element(formula)"/>
    <xsl:variable name="owner" as="xs:string" select="local-name($formula/..)"/>
    <xsl:sequence select="if ($owner = 'group') then 'labelling' else if ($owner = 'label') then 'time'
                          else if (starts-with($owner, 'p')) then 'pool' else substring($owner, 1, 3)"/>
  </xsl:function>

  <!-- Gives strings, which f:text joins, and problems and notices, which f:messages picks out. -->
  <xsl:function name="f:rewrite" as="item()*">
    <xsl:param name="tokens" as="xs:string*"/>
    <xsl:param name="formula" as="element(formula)"/>
    <xsl:variable name="kind" as="xs:string" select="f:kind($formula)"/>
    <xsl:variable name="pieces" as="item()*">
      <xsl:for-each select="$tokens">
        <xsl:variable name="name" as="xs:string?" select="f:name(.)"/>
        <xsl:choose>
          <xsl:when test="empty($name) and not(contains(., '#')) or $kind = 'time' and . = 't'">
            <xsl:sequence select="."/>
          </xsl:when>
          <xsl:when test="$kind = 'labelling'">
            <xsl:sequence select="f:terms(., $formula) ! (if (self::term) then string(@of) else .)"/>
          </xsl:when>
          <xsl:when test="exists($name) and $kind != 'time'">
            <xsl:sequence select="f:quote($name) || '.' || $kind"/>
          </xsl:when>
          <xsl:otherwise>
            <xsl:sequence select="f:problem($formula, (f:cite(.), ' has no meaning in &lt;', local-name($formula/..),
                                  '>. Use numbers and ', map {'time': 'the time t', 'pool': 'pool ids',
                                                              'net': 'reaction ids', 'xch': 'reaction ids'}($kind)))"/>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="if ($tokens[. = '^'][2])
                          then (f:bracket-powers($pieces[. instance of xs:string]), f:messages($pieces)) else $pieces"/>
  </xsl:function>

  <!-- Writes a^b^c as (a^b)^c. A bracket is merged into one item when it closes, so that an operand is
       always the last item done. -->
  <xsl:function name="f:bracket-powers" as="xs:string*">
    <xsl:param name="tokens" as="xs:string*"/>
    <xsl:iterate select="$tokens">
      <xsl:param name="done" as="xs:string*" select="()"/>
      <xsl:param name="open" as="xs:integer*" select="()"/>
      <xsl:on-completion select="$done"/>
      <xsl:variable name="count" as="xs:integer" select="count($done)"/>
      <xsl:next-iteration>
        <xsl:with-param name="done" select="
          if (. = ')' and exists($open))
          then (subsequence($done, 1, $open[1] - 1), string-join((subsequence($done, $open[1]), .)))
          else if (. = '^' and $count gt 2 and $done[$count - 1] = '^')
          then (subsequence($done, 1, $count - 3), string-join(('(', subsequence($done, $count - 2), ')')), .)
          else ($done, .)"/>
        <xsl:with-param name="open" select="if (ends-with(., '(')) then ($count + 1, $open)
                                            else if (. = ')') then tail($open) else $open"/>
      </xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>

  <xsl:function name="f:text" as="xs:string">
    <xsl:param name="pieces" as="item()*"/>
    <xsl:sequence select="normalize-space(string-join($pieces[. instance of xs:string]))"/>
  </xsl:function>

  <xsl:function name="f:messages" as="element()*">
    <xsl:param name="pieces" as="item()*"/>
    <xsl:sequence select="$pieces[. instance of element(smtb:problem) or . instance of element(smtb:notice)]"/>
  </xsl:function>
</xsl:stylesheet>
