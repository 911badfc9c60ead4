<?xml version="1.0" encoding="UTF-8"?>
<!-- Tells apart the lines without an arrow.

       symmetric Suc       a declaration, for declarations.xsl
       v1 = 10             a relation, for relations.xsl
       Glycolysis          a heading, which gets a notice
       A (ab) - B (ab)     a problem -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:variable name="relation" as="xs:string">&lt;=?|>=?|==?|[≤≥⩽⩾]</xsl:variable>
  <xsl:variable name="plus-minus" as="xs:string">±|\+/-</xsl:variable>
  <xsl:variable name="keyword" as="xs:string" select="'^(symmetric|unbalanced|untraced|start|setting)(?:\s*:\s*|\s+)'"/>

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
    <xsl:sequence select="
      if (f:keyword(.) = ('symmetric', 'unbalanced', 'untraced')) then f:declarations(.)[self::smtb:problem]
      else if (f:keyword(.)) then f:assignment(.)
      else if (matches(., '[\p{L}\p{N}]\s*\([\p{L}\p{N}]+\)\s*($|[-+=&lt;>?←])') and not(f:is-heading(.))
               and not(matches(., '(abs|exp|sqrt?|log[0-9]*|sin|cos)\s*\('))) then f:no-arrow(.)
      else if (matches(., $plus-minus)) then f:measurement(.)
      else if (f:is-statement(.)) then f:relations(.)
      else .[not(f:is-heading(.))] ! f:no-arrow(.)"/>
  </xsl:template>

  <xsl:function name="f:no-arrow" as="element(smtb:problem)">
    <xsl:param name="line" as="element(line)"/>
    <xsl:sequence select="f:problem($line, (f:cite($line), ' is not understood. A reaction needs -> or &lt;->, a ',
                          'statement is like v1 = 10, symmetric A or unbalanced A, and a remark starts with #'))"/>
  </xsl:function>

  <!-- Papers print headings between their reactions. What may be a broken reaction or statement is none. -->
  <xsl:function name="f:is-heading" as="xs:boolean">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="words" as="xs:string*" select="tokenize($line, '[\s,:()]+')[.]"/>
    <xsl:variable name="has-terms" as="xs:boolean"
                  select="matches($line, '[+←±#]|\(.*\(|\([^)]*$|^\S+:.*\(|^[0-9.]+\s+\S+$')
                          or f:part($line, '([^\s(]+)\s*\(', 1) ! f:is-known(.)"/>
    <xsl:variable name="is-about-names" as="xs:boolean"
                  select="$words[1] ! key('reactions', ., $parsed)
                          or exists($words[2])
                          and (every $word in tail($words) satisfies f:is-known($word) or f:is-number($word))
                             and exists(tail($words)[f:is-known(.)])"/>
    <xsl:sequence select="not(f:is-statement($line) or $has-terms or $is-about-names)"/>
  </xsl:function>

  <xsl:template name="t:headings" as="element(smtb:notice)?">
    <xsl:variable name="headings" as="element(line)*" select="$parsed/line[f:is-heading(.)][matches(., '\w')]"/>
    <xsl:sequence select="$headings[1] ! f:notice(., ('passed over as headings: ',
                          string-join(subsequence($headings, 1, 12) ! f:cite(.), ', '), ' and more'[$headings[13]],
                          '. Start such lines with # to say so'))"/>
  </xsl:template>
</xsl:stylesheet>
