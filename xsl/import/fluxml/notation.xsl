<?xml version="1.0" encoding="UTF-8"?>
<!-- The short notation of labelling measurements. Each value that it lists becomes a <term>: @of is its
     name in a study, and @key the attributes that its datum has.

     In:  A[1-3]#M0,1
     Out: <term of="A[1-3]#M0" key='weight="0"'/> <term of="A[1-3]#M1" key='weight="1"'/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:variable name="list-of-terms" as="xs:string">^([^#\[]+)(?:\[([^\]]*)\])?#([A-Za-z0-9,()]*)$</xsl:variable>

  <!-- The text without the blanks that mean nothing in this notation. -->
  <xsl:function name="f:compact" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="replace($text, ' ?([,:#()\[\]\-]) ?', '$1')"/>
  </xsl:function>

  <!-- The terms of $written, with the problems and notices of reading it. -->
  <xsl:function name="f:terms" as="element()*">
    <xsl:param name="written" as="xs:string"/>
    <xsl:param name="formula" as="element(formula)"/>
    <xsl:analyze-string select="f:compact($written)" regex="{$list-of-terms}">
      <xsl:matching-substring>
        <xsl:variable name="name" as="xs:string"
                      select="if (matches(regex-group(1), '^' || $quoted-name || '$'))
                              then f:unquote(regex-group(1)) else regex-group(1)"/>
        <xsl:variable name="pool" as="element(pool)?" select="f:pool($name)"/>
        <xsl:variable name="list" as="xs:string" select="regex-group(3)"/>
        <xsl:variable name="items" as="xs:string*" select="tokenize($list, ',')"/>
        <xsl:choose>
          <xsl:when test="empty($pool)"><xsl:sequence select="f:undeclared($name, $formula)"/></xsl:when>
          <xsl:when test="matches($list, '^M([0-9]{1,4}(,[0-9]{1,4})*|\([0-9,]+\)(,\([0-9,]+\))*)$')">
            <xsl:sequence select="f:masses($pool, if (contains(., '[')) then regex-group(2) else (),
                                           substring($list, 2), $formula)"/>
          </xsl:when>
          <xsl:when test="contains(., '[')"><xsl:sequence select="f:unknown-notation($written, $formula)"/></xsl:when>
          <xsl:when test="matches($list, '^[01xX]+$')">
            <term of="{f:quote($name)}#{lower-case($list)}" key='row="1"'/>
          </xsl:when>
          <xsl:when test="matches($list, '^P[0-9]{1,4}(,P?[0-9]{1,4})*$')">
            <xsl:for-each select="$items ! xs:integer(translate(., 'P', ''))">
              <term of="{f:quote($name)}#P{.}" key='pos="{.}"'/>
            </xsl:for-each>
          </xsl:when>
          <xsl:when test="matches($list, '^(S|D[LRD]|T)[0-9]{1,4}(,(S|D[LRD]|T)?[0-9]{1,4})*$')">
            <xsl:sequence select="f:multiplets($pool, $items, $formula)"/>
          </xsl:when>
          <xsl:otherwise><xsl:sequence select="f:unknown-notation($written, $formula)"/></xsl:otherwise>
        </xsl:choose>
      </xsl:matching-substring>
      <xsl:non-matching-substring>
        <xsl:sequence select="f:unknown-notation($written, $formula)"/>
      </xsl:non-matching-substring>
    </xsl:analyze-string>
  </xsl:function>

  <xsl:function name="f:unknown-notation" as="element(smtb:problem)">
    <xsl:param name="written" as="xs:string"/>
    <xsl:param name="formula" as="element(formula)"/>
    <xsl:sequence select="f:problem($formula, (f:cite($written), ' is no labelling measurement. Write one like ',
                          'A[1-3]#M0,1,2 or A[1-3:2-3]#M(2,1) or A#P1,2 or A#S1,DL2 or A#1x0'))"/>
  </xsl:function>

  <!-- 13C-NMR. A bare number keeps the type before it. -->
  <xsl:function name="f:multiplets" as="element()*">
    <xsl:param name="pool" as="element(pool)"/>
    <xsl:param name="items" as="xs:string+"/>
    <xsl:param name="formula" as="element(formula)"/>
    <xsl:for-each-group select="$items" group-starting-with=".[matches(., '^[A-Z]')]">
      <xsl:variable name="type" as="xs:string" select="replace(., '[0-9]', '')"/>
      <xsl:for-each select="current-group() ! xs:integer(replace(., '[A-Z]', ''))">
        <term of="{f:quote($pool/@id)}#{$type}{.}" key='pos="{.}" type="{$type}"'/>
        <xsl:if test="$type = 'S' and . gt 1 and . lt f:atoms($pool)">
          <xsl:sequence select="f:notice($formula, ('13CFLUX gives another value for the singlet ', $pool/@id, '#S', .,
                                ': it adds twice the doublet DR. Here a singlet is the pattern 010 alone'))"/>
        </xsl:if>
      </xsl:for-each>
    </xsl:for-each-group>
  </xsl:function>

  <!-- $list is "0,1,2" or "(2,1),(3,2)". Pairs count in the two sets of $fragment, or else by element. -->
  <xsl:function name="f:masses" as="element()*">
    <xsl:param name="pool" as="element(pool)"/>
    <xsl:param name="fragment" as="xs:string?"/>
    <xsl:param name="list" as="xs:string"/>
    <xsl:param name="formula" as="element(formula)"/>
    <xsl:variable name="sets" as="map(xs:string, xs:integer*)*"
                  select="tokenize($fragment, ':') ! map {'atoms': f:positions(., f:atoms($pool))}"/>
    <xsl:variable name="are-tuples" as="xs:boolean" select="starts-with($list, '(')"/>
    <xsl:variable name="weights" as="xs:string+"
                  select="tokenize($list, if ($are-tuples) then '\),' else ',') ! translate(., '()', '')"/>
    <xsl:variable name="head" as="xs:string" select="f:quote($pool/@id) || $fragment ! ('[' || . || ']') || '#M'"/>
    <xsl:choose>
      <xsl:when test="$fragment = '' or count($sets) gt 2 or exists($sets[empty(?atoms)])">
        <xsl:sequence select="f:problem($formula, (f:cite('[' || $fragment || ']'), ' is no fragment of ', $pool/@id,
                              '. List positions from 1 to ', f:atoms($pool), ', each once, as in [1-2,4]'))"/>
      </xsl:when>
      <xsl:when test="$weights[not(matches(., '^[0-9]{1,4}(,[0-9]{1,4})*$'))]
                      or count($sets) = 2 and $weights[count(f:list(.)) != 2]">
        <xsl:sequence select="f:unknown-notation($head || $list, $formula)"/>
      </xsl:when>
      <xsl:when test="count($sets) = 2 and exists($sets[2]?atoms[not(. = $sets[1]?atoms)])">
        <xsl:sequence select="f:problem($formula, ('in ', $pool/@id, '[', $fragment, '] the positions after the colon ',
                              'are not all among those before it. ',
                              'In MS/MS the second fragment is part of the first'))"/>
      </xsl:when>
      <xsl:when test="$are-tuples and count($sets) lt 2">
        <xsl:sequence select="f:masses-by-element($pool, if (exists($sets)) then $sets?atoms else 1 to f:atoms($pool),
                                                  $weights, $formula)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="$weights ! f:counts(.)">
          <term of="{$head}{if ($are-tuples) then '(' || . || ')' else .}" key='weight="{.}"'/>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- A study has no elements: the positions of each become a set of their own. -->
  <xsl:function name="f:masses-by-element" as="element()*">
    <xsl:param name="pool" as="element(pool)"/>
    <xsl:param name="positions" as="xs:integer*"/>
    <xsl:param name="weights" as="xs:string+"/>
    <xsl:param name="formula" as="element(formula)"/>
    <xsl:variable name="skeleton" as="xs:string*" select="f:skeleton($pool)"/>
    <xsl:variable name="elements" as="xs:string+"
                  select="if (f:elements($pool) = 'H') then f:elements($pool) else ('C', 'N')"/>
    <xsl:variable name="sizes" as="array(xs:integer)"
                  select="array {for $element in $elements
                                 return count($positions[subsequence($skeleton, ., 1) = $element])}"/>
    <xsl:variable name="present" as="xs:integer*" select="(1 to count($elements))[$sizes(.) gt 0]"/>
    <xsl:variable name="fragment" as="xs:string"
                  select="string-join(for $k in $present
                                      return f:ranges($positions[subsequence($skeleton, ., 1) = $elements[$k]]), ':')"/>
    <xsl:for-each select="$weights">
      <xsl:variable name="counts" as="xs:integer+" select="f:list(.) ! xs:integer(.)"/>
      <xsl:variable name="mass" as="xs:string" select="string-join($present ! subsequence($counts, ., 1), ',')"/>
      <xsl:choose>
        <xsl:when test="count($present) gt 2">
          <xsl:sequence select="f:problem($formula, ('masses that tell three elements of ', $pool/@id,
                                ' apart are not supported. Measure a fragment with two'))"/>
        </xsl:when>
        <xsl:when test="empty($present) or count($counts) != count($elements)
                        or (some $k in 1 to count($elements) satisfies $counts[$k] gt $sizes($k))">
          <xsl:sequence select="f:problem($formula, ('this fragment of ', $pool/@id, ' has no mass (', ., '). Give ',
                                'the labelled atoms of (', string-join($elements, ','), '), at most (',
                                string-join($sizes?*, ','), '), or for MS/MS two sets of positions'))"/>
        </xsl:when>
        <xsl:otherwise>
          <term of="{f:quote($pool/@id)}[{$fragment}]#M{if ($present[2]) then '(' || $mass || ')' else $mass}"
                key='weight="{f:counts(.)}"'/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <!-- Writes "02, 1" as "2,1", so that equal counts are equal strings. -->
  <xsl:function name="f:counts" as="xs:string">
    <xsl:param name="written" as="xs:string"/>
    <xsl:sequence select="string-join(f:list($written) ! xs:integer(.), ',')"/>
  </xsl:function>
</xsl:stylesheet>
