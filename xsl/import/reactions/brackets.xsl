<?xml version="1.0" encoding="UTF-8"?>
<!-- The atoms in the brackets after a species, as one or more orientations.

       abc    or    C2:b C1:a C3:c           <orientation share="1" atoms="a b c"/>
       ab,ba    or    1/2 ab + 1/2 ba        <orientation share="0.5" atoms="a b"/>, and one for "b a" -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- Shares may miss a sum of 1 by this much, since thirds are written 0.33. -->
  <xsl:variable name="rounding-of-shares" as="xs:double" select="0.011"/>

  <xsl:function name="f:orientations" as="element()+">
    <xsl:param name="line" as="element(line)"/>
    <xsl:param name="species" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="letters" as="xs:string">[\p{L}\p{Nd}]+</xsl:variable>
    <xsl:variable name="shared" as="xs:string" select="'(' || $amount || ')\s*\*?\s*(\p{L}[\p{L}\p{Nd}]*)'"/>
    <xsl:choose>
      <xsl:when test="$text = ''"><orientation share="1"/></xsl:when>
      <xsl:when test="f:is-list($text, $letters, '\s*[,;]\s*')">
        <xsl:variable name="groups" as="xs:string+" select="tokenize($text, '\s*[,;]\s*')"/>
        <xsl:sequence select="f:shared-out($line, $species, $groups, $groups ! (1e0 div last()))"/>
      </xsl:when>
      <xsl:when test="f:is-list($text, $shared, '\s*\+\s*')">
        <xsl:variable name="parts" as="xs:string+" select="tokenize($text, '\s*\+\s*')"/>
        <xsl:sequence select="f:shared-out($line, $species, $parts ! f:part(., $shared, 2),
                                           $parts ! f:amount(f:part(., $shared, 1)))"/>
      </xsl:when>
      <xsl:when test="f:is-list($text, '[A-Za-z]{0,2}[0-9]{1,3}:' || $letters, '[\s,]+')">
        <xsl:sequence select="f:numbered-atoms($line, $species, tokenize($text, '[\s,]+'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:problem($line, ('the atoms ', f:cite($text), ' of ', $species, ' cannot be read. ',
                              'Write them like (abc), (C1:a C2:b), (abcd,dcba) or (1/2 abcd + 1/2 dcba)'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:is-list" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="item" as="xs:string"/>
    <xsl:param name="separator" as="xs:string"/>
    <xsl:sequence select="every $part in tokenize($text, $separator) satisfies matches($part, '^' || $item || '$')"/>
  </xsl:function>

  <xsl:function name="f:shared-out" as="element()+">
    <xsl:param name="line" as="element(line)"/>
    <xsl:param name="species" as="xs:string"/>
    <xsl:param name="groups" as="xs:string+"/>
    <xsl:param name="shares" as="xs:double+"/>
    <xsl:choose>
      <xsl:when test="distinct-values($groups ! codepoints-to-string(sort(string-to-codepoints(.))))[2]">
        <xsl:sequence select="f:problem($line, ('the orientations of ', $species, ' have different letters. ',
                              'Give each the same ones, and write no commas between the atoms of one'))"/>
      </xsl:when>
      <xsl:when test="not(abs(sum($shares) - 1) le $rounding-of-shares)">
        <xsl:sequence select="f:problem($line, ('the shares of the orientations of ', $species, ' add up to ',
                              f:rounded(sum($shares)), '. Make them add up to 1'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="$groups">
          <orientation share="{subsequence($shares, position(), 1) div sum($shares)}"
                       atoms="{string-to-codepoints(.) ! codepoints-to-string(.)}"/>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- In C2:b C1:a, the numbers give the order of the atoms. Other elements follow the carbons. -->
  <xsl:function name="f:numbered-atoms" as="element()+">
    <xsl:param name="line" as="element(line)"/>
    <xsl:param name="species" as="xs:string"/>
    <xsl:param name="written" as="xs:string+"/>
    <xsl:variable name="atoms" as="element(atom)+">
      <xsl:for-each-group select="$written" group-by="(replace(., '[0-9].*', '')[.], 'C')[1]">
        <xsl:sort select="current-grouping-key()[. != 'C']"/>
        <xsl:for-each select="current-group()">
          <xsl:sort select="number(f:part(., '([0-9]+)', 1))"/>
          <atom element="{current-grouping-key()}" number="{f:part(., '([0-9]+)', 1)}" place="{position()}"
                label="{substring-after(., ':')}"/>
        </xsl:for-each>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$atoms[number(@number) != number(@place)]">
        <xsl:sequence select="f:problem($line, ('the atoms of ', $species, ' are not numbered 1, 2, 3 and so on. ',
                              'List each atom once, and leave none out'))"/>
      </xsl:when>
      <xsl:otherwise>
        <orientation share="1" atoms="{$atoms/@label}"/>
        <xsl:if test="$atoms/@element != 'C'">
          <xsl:sequence select="f:notice($line, ('the atoms of ', $species, ' are counted in the order ',
                                                 string-join($atoms ! (@element || @number), ' ')))"/>
        </xsl:if>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
