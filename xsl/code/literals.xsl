<?xml version="1.0" encoding="UTF-8"?>
<!-- Small pieces of Python. f:literal and f:remark are the only two ways in which a user's text enters the
     generated code, and both keep it text.

     In:  a"b        Out: "a\U00000022b" as a literal, and a?b in a comment -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                exclude-result-prefixes="xs f">

  <!-- A Python string literal, in ASCII. -->
  <xsl:function name="f:literal" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="is-plain" as="xs:boolean" select="matches($text, '^[ !#-\[\]-~]*$')"/>
    <xsl:variable name="escaped" as="xs:string"
                  select="if ($is-plain) then $text else string-join(string-to-codepoints($text) ! f:escaped(.))"/>
    <xsl:sequence select="'&quot;' || $escaped || '&quot;'"/>
  </xsl:function>

  <xsl:function name="f:escaped" as="xs:string">
    <xsl:param name="code" as="xs:integer"/>
    <xsl:variable name="is-printable" as="xs:boolean" select="$code ge 32 and $code le 126"/>
    <xsl:variable name="is-quote-or-backslash" as="xs:boolean" select="$code = string-to-codepoints('&quot;\')"/>
    <xsl:variable name="powers-of-16" as="xs:integer+" select="268435456, 16777216, 1048576, 65536, 4096, 256, 16, 1"/>
    <xsl:sequence select="
      if ($is-printable and not($is-quote-or-backslash)) then codepoints-to-string($code)
      else '\U' || string-join($powers-of-16 ! substring('0123456789abcdef', $code idiv . mod 16 + 1, 1))"/>
  </xsl:function>

  <!-- A text in a comment or docstring must have no quotes, backslashes or line breaks. -->
  <xsl:function name="f:remark" as="xs:string" cache="yes">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="replace($text, '[^\p{L}\p{N}_.,+#()\[\]\-]', '?')"/>
  </xsl:function>

  <!-- What fits between the brackets of a list: a few short items, or else lines of them. -->
  <xsl:function name="f:wrapped" as="xs:string">
    <xsl:param name="items" as="xs:anyAtomicType*"/>
    <xsl:param name="indent" as="xs:string"/>
    <xsl:variable name="joined" as="xs:string" select="string-join($items, ', ')"/>
    <xsl:variable name="widest" as="xs:integer?" select="max($items ! string-length(string()))"/>
    <xsl:variable name="lines" as="xs:string*">
      <xsl:for-each-group select="$items" group-adjacent="(position() - 1) idiv (90 idiv ($widest + 2))">
        <xsl:sequence select="$indent || '    ' || string-join(current-group(), ', ') || ',&#10;'"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:sequence select="if (string-length($joined) le 24) then $joined
                          else '&#10;' || string-join($lines) || $indent"/>
  </xsl:function>

  <!-- A sum in the body of a function: on one line, or else with a line for each term. -->
  <xsl:function name="f:sum" as="xs:string">
    <xsl:param name="terms" as="xs:string*"/>
    <xsl:variable name="joined" as="xs:string" select="string-join($terms, ' + ')"/>
    <xsl:sequence select="if (empty($terms)) then 'np.zeros(0)'
                          else if (string-length($joined) le 76) then $joined
                          else '(&#10;        ' || string-join($terms, '&#10;        + ') || '&#10;    )'"/>
  </xsl:function>
</xsl:stylesheet>
