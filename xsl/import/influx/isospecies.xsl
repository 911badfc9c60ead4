<?xml version="1.0" encoding="UTF-8"?>
<!-- What a row of label data measures, as a formula of a study's labelling terms. For A with three atoms:

     In:  M1, of the fragment 1-2      Out: A[1-2]#M1
     In:  01x+10x                      Out: A#01x + A#10x
     In:  2->1                         Out: A#DL2 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- Reads "2~4,7" or "2-4,7" as a sorted set, and '' as all atoms. Any other text gives nothing. -->
  <xsl:function name="f:fragment-atoms" as="xs:integer*" cache="yes">
    <xsl:param name="fragment" as="xs:string"/>
    <xsl:param name="atoms" as="xs:integer"/>
    <xsl:variable name="ranges" as="map(xs:string, xs:integer*)*"
                  select="tokenize(translate($fragment, '~–', '--'), ',') ! map {'atoms': f:positions(., $atoms)}"/>
    <xsl:sequence select="if ($fragment = '') then 1 to $atoms
                          else if (exists($ranges[empty(?atoms)])) then () else sort(distinct-values($ranges?atoms))"/>
  </xsl:function>

  <!-- The kind of an isospecies is mass, mean, pattern or peak, or else the empty string. -->
  <xsl:function name="f:kind" as="xs:string" cache="yes">
    <xsl:param name="isospecies" as="xs:string"/>
    <xsl:variable name="items" as="xs:string*" select="f:items($isospecies)"/>
    <xsl:variable name="peak" as="xs:string">^[0-9]{1,3}->([0-9]{1,4}(,[0-9]{1,4})?)?$</xsl:variable>
    <xsl:sequence select="if (matches($isospecies, '^M[0-9]{1,3}$', 'i')) then 'mass'
                          else if (lower-case($isospecies) = 'mean') then 'mean'
                          else if (empty($items)) then ''
                          else if (every $item in $items satisfies matches($item, '^[01x]+$')) then 'pattern'
                          else if (every $item in $items satisfies matches($item, $peak)) then 'peak'
                          else ''"/>
  </xsl:function>

  <!-- The summands of "#01x + #10x", each in one spelling. -->
  <xsl:function name="f:items" as="xs:string*">
    <xsl:param name="isospecies" as="xs:string"/>
    <xsl:sequence select="tokenize($isospecies => lower-case() => translate(' #', '') => replace('→', '->'), '\+')"/>
  </xsl:function>

  <!-- What is wrong with $isospecies for these atoms of $species, if anything. -->
  <xsl:function name="f:isospecies-fault" as="xs:string?">
    <xsl:param name="isospecies" as="xs:string"/>
    <xsl:param name="species" as="xs:string"/>
    <xsl:param name="atoms" as="xs:integer+"/>
    <xsl:variable name="kind" as="xs:string" select="f:kind($isospecies)"/>
    <xsl:variable name="size" as="xs:integer" select="count($atoms)"/>
    <xsl:variable name="in-species" as="xs:integer" select="f:atom-count($species)"/>
    <xsl:choose>
      <xsl:when test="$kind = ''">
        <xsl:sequence select="'is no mass, pattern or peak. Write it like M0, 01x+10x, 2->1,3 or mean'"/>
      </xsl:when>
      <xsl:when test="$kind = 'mass' and number(substring($isospecies, 2)) gt $size">
        <xsl:sequence select="'is heavier than the ' || $size || ' atoms of this fragment allow. '
                              || 'Mend the mass or the fragment'"/>
      </xsl:when>
      <xsl:when test="$kind = 'pattern' and f:items($isospecies) ! string-length() != $size">
        <xsl:sequence select="'does not fit this fragment. Write a 0, 1 or x for each of its ' || $size || ' atoms'"/>
      </xsl:when>
      <xsl:when test="$kind = 'peak' and exists(f:items($isospecies)[empty(f:multiplet(., $in-species))])">
        <xsl:sequence select="'is no peak of ' || $species || '. Name one of its ' || $in-species
                              || ' atoms, and after the arrow only its neighbours'"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <!-- Writes "2->1" as "DL2". At the end of a chain there is only one doublet. -->
  <xsl:function name="f:multiplet" as="xs:string?">
    <xsl:param name="peak" as="xs:string"/>
    <xsl:param name="atoms" as="xs:integer"/>
    <xsl:variable name="numbers" as="xs:integer+" select="tokenize($peak, '->|,')[.] ! xs:integer(.)"/>
    <xsl:variable name="atom" as="xs:integer" select="$numbers[1]"/>
    <xsl:variable name="type" as="xs:string?"
                  select="map {'': 'S', '-1': 'DL'[$atom gt 1], '1': 'DR'[$atom lt $atoms], '-1 1': 'DD'}
                          (string-join(sort(tail($numbers) ! (. - $atom)), ' '))"/>
    <xsl:sequence select="$type[$atom ge 1 and $atom le $atoms] ! (. || $atom)"/>
  </xsl:function>

  <!-- Several species are one pool: the mean of theirs, weighted by size. -->
  <xsl:function name="f:formula" as="xs:string">
    <xsl:param name="isospecies" as="xs:string"/>
    <xsl:param name="species" as="xs:string+"/>
    <xsl:param name="atoms" as="xs:integer+"/>
    <xsl:choose>
      <xsl:when test="count($species) = 1">
        <xsl:sequence select="f:formula-of-one($isospecies, $species, $atoms)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="sizes" as="xs:string+" select="$species ! (f:quote(.) || '.pool')"/>
        <xsl:variable name="amounts" as="xs:string+"
                      select="$species ! (f:quote(.) || '.pool*(' || f:formula-of-one($isospecies, ., $atoms) || ')')"/>
        <xsl:sequence select="'(' || string-join($amounts, ' + ') || ') / (' || string-join($sizes, ' + ') || ')'"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:formula-of-one" as="xs:string">
    <xsl:param name="isospecies" as="xs:string"/>
    <xsl:param name="species" as="xs:string"/>
    <xsl:param name="atoms" as="xs:integer+"/>
    <xsl:variable name="kind" as="xs:string" select="f:kind($isospecies)"/>
    <xsl:variable name="whole" as="xs:string" select="f:quote($species)"/>
    <xsl:variable name="part" as="xs:string"
                  select="if (count($atoms) = f:atom-count($species)) then $whole
                          else $whole || '[' || f:ranges($atoms) || ']'"/>
    <xsl:sequence select="
      if ($kind = 'mass') then $part || '#M' || xs:integer(substring($isospecies, 2))
      else if ($kind = 'mean') then '(' || string-join($atoms ! ($whole || '#P' || .), ' + ') || ') / ' || count($atoms)
      else string-join(f:items($isospecies) ! (if ($kind = 'pattern') then $part || '#' || .
                                               else $whole || '#' || f:multiplet(., f:atom-count($species))), ' + ')"/>
  </xsl:function>
</xsl:stylesheet>
