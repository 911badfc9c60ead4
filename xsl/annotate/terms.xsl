<?xml version="1.0" encoding="UTF-8"?>
<!-- Labelling terms, such as F[1-3]#M2 or F#1x, in the formulas of the measurements.

     Every kind of term is the chance that some disjoint sets of a molecule's carbons each hold a given
     number of labels, so each becomes an smtb:observation made of smtb:count elements. A datum's
     @formula is its @of with #n in place of observation n.

     In:  <smtb:datum of="A#10x"/>, where A has 3 carbons
     Out: <smtb:datum of="A#10x" formula="#1"/>, and observation 1, whose carbons are numbered from the right:
          <smtb:count carbons="3" labelled="1"/> <smtb:count carbons="2" labelled="0"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:m="urn:sysmetab:modes"
                xmlns:smtb="http://www.utc.fr/sysmetab" xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs map f m">

  <xsl:mode name="m:terms" on-no-match="shallow-copy" on-multiple-match="fail"/>

  <!-- Group 1 is the species, group 3 the fragment, and group 4 what is counted. A lone name is matched only
       to be passed over whole: a quoted one may hold a #, and a long one would be tried at every letter. -->
  <xsl:variable name="term" as="xs:string"
                select="'(' || $bare-name || '|' || $quoted-name || ')(\[([^\]]*)\])?#(M\([^)]*\)|[\p{L}\p{N}]*)|'
                        || $quoted-name || '|' || $bare-name"/>

  <xsl:function name="f:terms" as="xs:string*" cache="yes">
    <xsl:param name="formula" as="xs:string"/>
    <xsl:sequence select="analyze-string($formula, $term)/*:match[*] ! string()"/>
  </xsl:function>

  <xsl:function name="f:replace-terms" as="xs:string">
    <xsl:param name="formula" as="xs:string"/>
    <xsl:param name="replacement" as="function(xs:string) as xs:string"/>
    <xsl:sequence select="string-join(for $piece in analyze-string($formula, $term)/*
                                      return if ($piece/*:group) then $replacement($piece) else string($piece))"/>
  </xsl:function>

  <!-- The parts of a term. For A[1-3:3]#M(2,1) they are:

         id, species   A, and its element if the model has one
         sets          one for each list in the brackets: the first has the 'atoms' 1, 2 and 3, and the second 3
         is-whole      false. Without brackets it is true, and the one set has all atoms.
         counted       M(2,1) -->
  <xsl:function name="f:term-parts" as="map(xs:string, item()*)">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="groups" as="element()*" select="analyze-string($text, $term)//*:group"/>
    <xsl:variable name="id" as="xs:string" select="f:unquote($groups[@nr = 1])"/>
    <xsl:variable name="fragment" as="element()?" select="$groups[@nr = 3]"/>
    <xsl:variable name="species" as="element(species)?" select="key('species', $id, $classified)[1]"/>
    <xsl:variable name="sets" as="map(xs:string, xs:integer*)*"
                  select="if ($fragment) then tokenize($fragment || ' ', ':') ! map {'atoms': f:atom-list(.)}
                          else map {'atoms': 1 to $species/@carbons}"/>
    <xsl:sequence select="map {'id': $id, 'species': $species, 'sets': $sets, 'is-whole': empty($fragment),
                               'counted': translate($groups[@nr = 4], ' ', '')}"/>
  </xsl:function>

  <!-- Each distinct term gives an smtb:observation, or the smtb:problem that prevents one. -->
  <xsl:variable name="observations" as="element()*">
    <xsl:for-each-group select="$study//smtb:datum" group-by="f:terms(f:with-natural-isotopes(.))">
      <xsl:variable name="parts" as="map(xs:string, item()*)" select="f:term-parts(current-grouping-key())"/>
      <xsl:variable name="fault" as="xs:string?" select="f:term-fault($parts)"/>
      <xsl:choose>
        <xsl:when test="$fault">
          <xsl:sequence select="f:problem(., ('measurement ', current-grouping-key(), ' in group ', ../@id, ': ',
                                              $fault))"/>
        </xsl:when>
        <xsl:otherwise>
          <smtb:observation position="{position()}" term="{current-grouping-key()}" species="{$parts?id}">
            <xsl:variable name="carbons" as="xs:integer" select="$parts?species/@carbons"/>
            <xsl:for-each select="f:counts($parts)[exists(?atoms) or ?labelled != 0]">
              <smtb:count carbons="{sort(?atoms ! ($carbons + 1 - .))}" labelled="{?labelled}"/>
            </xsl:for-each>
          </smtb:observation>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each-group>
  </xsl:variable>

  <xsl:variable name="observation-numbers" as="map(xs:string, xs:string)"
                select="map:merge($observations[@term] ! map:entry(string(@term), string(@position)))"/>

  <!-- What each NMR signal says of a carbon, in the middle, and of its two neighbours. -->
  <xsl:variable name="multiplets" as="map(xs:string, xs:string)"
                select="map {'P': 'x1x', 'S': '010', 'DL': '110', 'DR': '011', 'DD': '111', 'T': '111'}"/>
  <xsl:variable name="multiplet" as="xs:string">^(P|S|DL|DR|DD|T)([0-9]{1,3})$</xsl:variable>

  <!-- A term as disjoint sets of 'atoms', counted from the left, each with the number of them that are 'labelled'.
       Where the second set of a tandem mass lies within the first, it is taken out of that. -->
  <xsl:function name="f:counts" as="map(xs:string, xs:integer*)*">
    <xsl:param name="parts" as="map(xs:string, item()*)"/>
    <xsl:variable name="first" as="xs:integer*" select="$parts?sets[1]?atoms"/>
    <xsl:variable name="second" as="xs:integer*" select="$parts?sets[2]?atoms"/>
    <xsl:variable name="numbers" as="xs:integer*" select="tokenize($parts?counted, '[^0-9]+')[.] ! xs:integer(.)"/>
    <xsl:choose>
      <xsl:when test="starts-with($parts?counted, 'M(')">
        <xsl:sequence select="map {'atoms': $first[not(. = $second)],
                                   'labelled': $numbers[1] - (if ($first = $second) then $numbers[2] else 0)},
                              map {'atoms': $second, 'labelled': $numbers[2]}"/>
      </xsl:when>
      <xsl:when test="starts-with($parts?counted, 'M')">
        <xsl:sequence select="map {'atoms': $first, 'labelled': $numbers}"/>
      </xsl:when>
      <xsl:when test="matches($parts?counted, $multiplet)">
        <xsl:sequence select="f:pattern-counts($multiplets(replace($parts?counted, $multiplet, '$1')),
                                               $numbers - 1 to $numbers + 1, $first)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:pattern-counts($parts?counted, $first, $first)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- All the 1s are labelled and none of the 0s. A neighbour that does not exist is left out. -->
  <xsl:function name="f:pattern-counts" as="map(xs:string, xs:integer*)+">
    <xsl:param name="pattern" as="xs:string"/>
    <xsl:param name="atoms" as="xs:integer*"/>
    <xsl:param name="existing" as="xs:integer*"/>
    <xsl:variable name="ones" as="xs:integer*"
                  select="$atoms[substring($pattern, position(), 1) = '1'][. = $existing]"/>
    <xsl:variable name="zeros" as="xs:integer*"
                  select="$atoms[substring($pattern, position(), 1) = '0'][. = $existing]"/>
    <xsl:sequence select="map {'atoms': $ones, 'labelled': count($ones)}, map {'atoms': $zeros, 'labelled': 0}"/>
  </xsl:function>

  <!-- A comment would cut a constraint's text in two, or pass for a datum. -->
  <xsl:template match="comment() | processing-instruction()" mode="m:terms" as="empty-sequence()"/>

  <xsl:template match="smtb:datum" mode="m:terms" as="element(smtb:datum)">
    <xsl:copy>
      <xsl:copy-of select="@of"/>
      <xsl:attribute name="formula" select="f:numbered(f:with-natural-isotopes(.))"/>
      <xsl:copy-of select="@* except @of"/>
    </xsl:copy>
  </xsl:template>

  <xsl:function name="f:numbered" as="xs:string" cache="yes">
    <xsl:param name="formula" as="xs:string"/>
    <xsl:sequence select="f:replace-terms($formula, function($text) { '#' || ($observation-numbers($text), '0')[1] })"/>
  </xsl:function>
</xsl:stylesheet>
