<?xml version="1.0" encoding="UTF-8"?>
<!-- Pass 2: a line with an arrow becomes a reaction.

       v1: A (ab) + 2 ATP <-> B (ba)     <reaction id="v1" reversible="true">
                                           <reactant species="A" amount="1" atoms="a b"/>
                                           <reactant species="ATP" amount="2"/>
                                           <product species="B" amount="1" atoms="b a"/>

     A term that cannot be read leaves an smtb:problem in its place. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:mode name="m:equations" on-no-match="shallow-copy" on-multiple-match="fail"/>

  <xsl:variable name="equations" as="element(line)*" select="$lines/line[f:has-arrow(.)]"/>

  <!-- An id that a colon, a point or a bracket sets apart: "v1:", "12." or "(12)". -->
  <xsl:variable name="marked-id" as="xs:string"
                select="'^(' || $quoted-name || '\s*:|[^()+:]+:|\(?[0-9]+\)|[0-9]+\.\s)\s*'"/>
  <!-- A first word that no +, bracket or arrow joins to what follows. -->
  <xsl:variable name="first-word" as="xs:string">^([\p{L}\p{N}_][^\s()+*]*)\s+[\p{L}\p{N}']</xsl:variable>

  <!-- Text copied from a paper has only a space after each id. Since "2 A" and "Acetyl CoA" look the same,
       first words count as ids only if every line has one, and numbers only if they count the lines. -->
  <xsl:variable name="first-words-are-ids" as="xs:boolean"
                select="let $words := $equations ! f:part(., $first-word, 1)
                        return count($words) = count($equations) and count($words) gt 1
                               and (empty($words[matches(., '^' || $amount || '$')])
                                    or deep-equal($words, (1 to count($words)) ! string()))"/>

  <xsl:function name="f:written-id" as="xs:string?">
    <xsl:param name="line" as="element(line)"/>
    <xsl:sequence select="$line[not(@id or @is-compact)]
                          ! (f:part(., $marked-id, 1),
                             f:part(., $first-word, 1)[$first-words-are-ids or matches(., '^[vVrR]_?[0-9]+\w?$')])[1]"/>
  </xsl:function>

  <xsl:template match="line[f:has-arrow(.)]" mode="m:equations" as="element(reaction)">
    <xsl:variable name="written-id" as="xs:string?" select="f:written-id(.)"/>
    <xsl:variable name="text" as="xs:string" select="substring(., string-length($written-id) + 1)"/>
    <xsl:variable name="sides" as="xs:string+" select="tokenize($text, $any-arrow) ! normalize-space()"/>
    <xsl:variable name="id" as="xs:string?"
                  select="(@id, $written-id ! f:unquote(replace(., '^\(|\s*[:.)]\s*$', '')))[1]"/>
    <reaction id="{($id, 'R' || count(preceding-sibling::line[f:has-arrow(.)]) + 1)[1]}"
              reversible="{matches($text, $two-way-arrow)}">
      <xsl:copy-of select="@smtb:at, bound"/>
      <xsl:sequence select="
        if (count($sides) != 2) then f:problem(., 'this line has several arrows. Write one reaction on each line')
        else if (not($sides != '')) then f:problem(., 'this reaction has no species. Name them beside the arrow')
        else (f:terms(., 'reactant', $sides[1]), f:terms(., 'product', $sides[2]))"/>
    </reaction>
  </xsl:template>

  <xsl:function name="f:terms" as="element()*">
    <xsl:param name="line" as="element(line)"/>
    <xsl:param name="role" as="xs:string"/>
    <xsl:param name="side" as="xs:string"/>
    <!-- 3PG is a name, so a coefficient needs its space or star. In FreeFlux's columns no name has a digit first. -->
    <xsl:variable name="coefficient" as="xs:string"
                  select="if ($line/@is-compact) then '(' || $decimal || ')\*?'
                          else '(' || $amount || ')(?:\s*[*×·]\s*|\s+)|(' || $fraction-sign || ')'"/>
    <xsl:variable name="term" as="xs:string"
                  select="'\s*(?:' || $coefficient || ')?(' || $species-name || ')\s*(\([^()]*\))?\s*(\+|$)'"/>
    <xsl:variable name="pieces" as="element()*" select="analyze-string($side, $term)/*"/>
    <xsl:variable name="unread" as="element()?" select="$pieces[self::*:non-match][1]"/>
    <xsl:choose>
      <xsl:when test="$unread">
        <xsl:variable name="shown" as="xs:string"
                      select="replace($unread || $unread/following-sibling::*[1], '\+$', '')"/>
        <xsl:sequence select="f:problem($line, (f:cite(normalize-space($shown)), ' cannot be read. Write terms like ',
                              '0.5 A (abc), with + between them, no space within a name, and # before a remark'))"/>
      </xsl:when>
      <xsl:when test="$pieces[last()]/*[last()] = '+'">
        <xsl:sequence select="f:problem($line, (f:cite($side), ' ends in +. Add the missing species, or remove it'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="name-group" as="xs:integer" select="if ($line/@is-compact) then 2 else 3"/>
        <xsl:sequence select="$pieces ! f:term($line, $role, string-join(*[@nr &lt; $name-group]),
                                               string(*[@nr = $name-group]), string(*[@nr = $name-group + 1]))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Gives one element for each orientation of the term. -->
  <xsl:function name="f:term" as="element()+">
    <xsl:param name="line" as="element(line)"/>
    <xsl:param name="role" as="xs:string"/>
    <xsl:param name="coefficient" as="xs:string"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="brackets" as="xs:string"/>
    <xsl:variable name="times" as="xs:double" select="f:amount($coefficient)"/>
    <xsl:variable name="orientations" as="element()+"
                  select="f:orientations($line, $name, normalize-space(translate($brackets, '()', '')))"/>
    <xsl:choose>
      <xsl:when test="not(matches($name, '[\p{L}'']')) or matches($name, '^[0-9]*\.[0-9]')">
        <xsl:sequence select="f:problem($line, (f:cite($name), ' is not the name of a species. ',
                              'Put a space or a star between a coefficient and its species'))"/>
      </xsl:when>
      <xsl:when test="not($times lt 1e15)">
        <xsl:sequence select="f:problem($line, ('the coefficient of ', $name, ' is ', f:cite($coefficient),
                                                '. Mend it'))"/>
      </xsl:when>
      <xsl:when test="$times = 0 and $orientations/@share != $orientations/@share">
        <xsl:sequence select="f:problem($line, ($name, ' has the coefficient 0, and unequal shares. ',
                                                'Make them equal'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$orientations[self::smtb:*]"/>
        <xsl:for-each select="$orientations[self::orientation]">
          <xsl:element name="{$role}">
            <xsl:attribute name="species" select="f:unquote($name)"/>
            <xsl:attribute name="amount" select="$times * @share"/>
            <xsl:copy-of select="@atoms[. != '']"/>
          </xsl:element>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
