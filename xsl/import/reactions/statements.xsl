<?xml version="1.0" encoding="UTF-8"?>
<!-- Tells apart the lines without an arrow.

       symmetric Suc       a declaration, for declarations.xsl
       unknown g = 0.5     a fitted number, for unknowns.xsl
       v1 = 10             a relation, for relations.xsl
       Glycolysis          a heading, which gets a notice
       A (ab) - B (ab)     a problem -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:variable name="relation" as="xs:string">&lt;=?|>=?|==?|[≤≥⩽⩾]</xsl:variable>
  <xsl:variable name="plus-minus" as="xs:string">±|\+/-</xsl:variable>
  <xsl:variable name="keyword" as="xs:string"
                select="'^(symmetric|unbalanced|untraced|unknown|start|setting)(?:\s*:\s*|\s+)'"/>

  <xsl:function name="f:is-statement" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="matches(normalize-space($text), $relation || '|' || $keyword, 'i')"/>
  </xsl:function>

  <xsl:function name="f:keyword" as="xs:string?">
    <xsl:param name="line" as="element(line)"/>
    <xsl:sequence select="f:part(lower-case($line), $keyword, 1)"/>
  </xsl:function>

  <xsl:function name="f:after-keyword" as="xs:string">
    <xsl:param name="line" as="element(line)"/>
    <xsl:sequence select="replace($line, $keyword, '', 'i')"/>
  </xsl:function>

  <xsl:function name="f:is-known" as="xs:boolean">
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="key('reactions', $name, $parsed) or key('terms', $name, $parsed)"/>
  </xsl:function>

  <xsl:template match="line" mode="m:import" as="element()*">
    <xsl:choose>
      <xsl:when test="f:keyword(.) = ('symmetric', 'unbalanced', 'untraced')">
        <xsl:sequence select="f:declarations(.)[self::smtb:problem]"/>
      </xsl:when>
      <xsl:when test="f:keyword(.) = 'unknown'"><xsl:sequence select="f:unknowns(.)"/></xsl:when>
      <xsl:when test="f:keyword(.)"><xsl:sequence select="f:assignment(.)"/></xsl:when>
      <xsl:when test="f:shows-atoms(.) and not(f:is-heading(.))"><xsl:sequence select="f:no-arrow(.)"/></xsl:when>
      <xsl:when test="matches(., $plus-minus)"><xsl:sequence select="f:measurement(.)"/></xsl:when>
      <xsl:when test="f:is-statement(.)"><xsl:sequence select="f:relations(.)"/></xsl:when>
      <xsl:when test="not(f:is-heading(.))"><xsl:sequence select="f:no-arrow(.)"/></xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- A (ab) = B (ab) is a reaction with a wrong arrow, but abs(v1) = 2 is a relation. -->
  <xsl:function name="f:shows-atoms" as="xs:boolean">
    <xsl:param name="line" as="element(line)"/>
    <xsl:sequence select="matches($line, '[\p{L}\p{N}]\s*\([\p{L}\p{N}]+\)\s*($|[-+=&lt;>?←])')
                          and not(matches($line, '(abs|exp|sqrt?|log[0-9]*|sin|cos)\s*\('))"/>
  </xsl:function>

  <xsl:function name="f:no-arrow" as="element(smtb:problem)">
    <xsl:param name="line" as="element(line)"/>
    <xsl:sequence select="f:problem($line, (f:cite($line), ' is not understood. A reaction needs -> or &lt;->, a ',
                          'statement is like v1 = 10, symmetric A or unbalanced A, and a remark starts with #'))"/>
  </xsl:function>

  <!-- Papers print headings between their reactions. A line that may be a broken reaction or statement is not
       taken for one. -->
  <xsl:function name="f:is-heading" as="xs:boolean">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="words" as="xs:string*" select="tokenize($line, '[\s,:()]+')[.]"/>
    <xsl:variable name="has-terms" as="xs:boolean"
                  select="matches($line, '[+←±#]|\(.*\(|\([^)]*$|^\S+:.*\(|^[0-9.]+\s+\S+$')
                          or f:part($line, '([^\s(]+)\s*\(', 1) ! f:is-known(.)"/>
    <xsl:variable name="opens-with-id" as="xs:boolean" select="exists($words[1] ! key('reactions', ., $parsed))"/>
    <xsl:variable name="lists-names" as="xs:boolean"
                  select="exists(tail($words)[f:is-known(.)])
                          and (every $word in tail($words) satisfies f:is-known($word) or f:is-number($word))"/>
    <xsl:sequence select="not(f:is-statement($line) or $has-terms or $opens-with-id or $lists-names)"/>
  </xsl:function>

  <xsl:template name="t:headings" as="element(smtb:notice)?">
    <xsl:variable name="headings" as="element(line)*" select="$parsed/line[f:is-heading(.)][matches(., '\w')]"/>
    <xsl:sequence select="$headings[1] ! f:notice(., ('passed over as headings: ',
                          string-join(subsequence($headings, 1, 12) ! f:cite(.), ', '), ' and more'[$headings[13]],
                          '. Start such lines with # to say so'))"/>
  </xsl:template>
</xsl:stylesheet>
