<?xml version="1.0" encoding="UTF-8"?>
<!-- Finds our lines among the prose of an element's notes.

     In:  <notes><p>Runs at pH > 7.</p><p>ab + c > abc</p></notes>
     Out: two lines, of which f:atom-maps picks "ab + c > abc" -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" exclude-result-prefixes="xs f m">

  <xsl:mode name="m:lines" on-no-match="text-only-copy" on-multiple-match="fail"/>

  <xsl:template match="*:p | *:div | *:br | *:li | *:pre | *:td" mode="m:lines" as="text()*">
    <xsl:text>&#10;</xsl:text>
    <xsl:apply-templates mode="#current"/>
    <xsl:text>&#10;</xsl:text>
  </xsl:template>

  <xsl:template match="*:head" mode="m:lines" as="empty-sequence()"/>

  <!-- The namespace is tested because CellDesigner has a notes element of its own. -->
  <xsl:function name="f:note-lines" as="xs:string*">
    <xsl:param name="owner" as="element()"/>
    <xsl:variable name="text" as="text()*">
      <xsl:apply-templates select="$owner/*:notes[namespace-uri() = namespace-uri($owner)]" mode="m:lines"/>
    </xsl:variable>
    <xsl:sequence select="(string-join($text) => replace('\p{Zs}', ' ') => replace(',\s+', ', ')
                           => tokenize('[\r\n]+')) ! normalize-space()[.]"/>
  </xsl:function>

  <!-- What follows a keyword, for each line that it opens. -->
  <xsl:function name="f:after" as="xs:string*">
    <xsl:param name="keyword" as="xs:string"/>
    <xsl:param name="lines" as="xs:string*"/>
    <xsl:variable name="opening" as="xs:string" select="'^' || $keyword || '(\s*:\s*|\s+|$)'"/>
    <xsl:sequence select="$lines[matches(., $opening)] ! replace(., $opening, '')"/>
  </xsl:function>

  <xsl:function name="f:items" as="xs:string*">
    <xsl:param name="lists" as="xs:string*"/>
    <xsl:sequence select="$lists ! tokenize(., '[,;\s]+')[.]"/>
  </xsl:function>

  <xsl:variable name="arrow" as="xs:string">&lt;?[-=]?>|→</xsl:variable>
  <xsl:variable name="left-side" as="xs:integer" select="1"/>
  <xsl:variable name="right-side" as="xs:integer" select="2"/>

  <!-- The lines that could be an atom map. Prose such as "pH > 7" has that shape too, so lines whose
       atoms balance come first, and then those that only drop or repeat some. -->
  <xsl:function name="f:atom-maps" as="xs:string*">
    <xsl:param name="lines" as="xs:string*"/>
    <xsl:variable name="group" as="xs:string">\s*(#?[\p{L}\p{N}/]+\s*|-\s*)?</xsl:variable>
    <xsl:variable name="side" as="xs:string" select="'^' || $group || '(\+' || $group || ')*$'"/>
    <xsl:variable name="shaped" as="xs:string*"
                  select="$lines[let $sides := tokenize(., $arrow) return count($sides) = 2
                                 and matches($sides[1], $side) and matches($sides[2], $side)]"/>
    <xsl:variable name="balanced" as="xs:string*" select="distinct-values($shaped[f:is-balanced(.)])"/>
    <xsl:sequence select="if (exists($balanced)) then $balanced else head(($shaped[f:has-origins(.)], $shaped))"/>
  </xsl:function>

  <!-- The groups of letters on one side of a map, with "-" for a species without carbons. -->
  <xsl:function name="f:groups" as="xs:string*">
    <xsl:param name="map" as="xs:string"/>
    <xsl:param name="side" as="xs:integer"/>
    <xsl:sequence select="tokenize(translate(tokenize($map, $arrow)[$side], ' #', ''), '\+') ! (.[.], '-')[1]"/>
  </xsl:function>

  <!-- The letters of one side, as code points. -->
  <xsl:function name="f:atoms" as="xs:integer*">
    <xsl:param name="map" as="xs:string"/>
    <xsl:param name="side" as="xs:integer"/>
    <xsl:sequence select="f:groups($map, $side)[. != '-'] ! string-to-codepoints(.)"/>
  </xsl:function>

  <xsl:function name="f:has-origins" as="xs:boolean">
    <xsl:param name="map" as="xs:string"/>
    <xsl:variable name="left" as="xs:string" select="codepoints-to-string(f:atoms($map, $left-side))"/>
    <xsl:variable name="right" as="xs:string" select="codepoints-to-string(f:atoms($map, $right-side))"/>
    <xsl:sequence select="translate($right, $left, '') = ''"/>
  </xsl:function>

  <!-- An outflow, with nothing on the right, counts as balanced. -->
  <xsl:function name="f:is-balanced" as="xs:boolean">
    <xsl:param name="map" as="xs:string"/>
    <xsl:variable name="right" as="xs:integer*" select="f:atoms($map, $right-side)"/>
    <xsl:sequence select="empty($right) or deep-equal(sort(f:atoms($map, $left-side)), sort($right))"/>
  </xsl:function>
</xsl:stylesheet>
