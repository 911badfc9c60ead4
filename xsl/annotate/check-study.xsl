<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks of the study against the network. The driver checks its numbers and formulas. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs map f t">

  <xsl:include href="check-ions.xsl"/>

  <xsl:template name="t:check-study" as="element()*">
    <xsl:call-template name="t:experiments-are-chosen"/>
    <xsl:call-template name="t:study-ids-are-unique"/>
    <xsl:call-template name="t:labelled-species-fit"/>
    <xsl:call-template name="t:check-ions"/>
    <xsl:call-template name="t:observations-are-within-the-limit"/>
    <xsl:sequence select="$observations[self::smtb:problem]"/>
  </xsl:template>

  <xsl:template name="t:experiments-are-chosen" as="element(smtb:problem)*">
    <xsl:variable name="choices" as="xs:string" select="string-join($all-experiments/@id, ', ')"/>
    <xsl:sequence select="$written-study[$needs-choice]
      ! f:problem(., ('the file has several experiments. Choose with -e among: ', $choices,
                      '. To compare them, use `sysmetab compare`'))"/>
    <xsl:sequence select="$experiments?*[not(. = $all-experiments/@id)]
      ! f:problem(($written-study, $source/*)[1], ('there is no experiment ', ., '. Choose with -e among: ', $choices))"/>
  </xsl:template>

  <xsl:template name="t:study-ids-are-unique" as="element(smtb:problem)*">
    <xsl:for-each-group select="$all-experiments, $study//smtb:group" group-by="generate-id(..), string(@id)" composite="yes">
      <xsl:sequence select="current-group()[2] ! f:problem(., ('a second ', local-name(), ' has the id ', @id, '. Rename one'))"/>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template name="t:labelled-species-fit" as="element(smtb:problem)*">
    <xsl:for-each select="$study//(smtb:input | smtb:initial[@species])">
      <xsl:variable name="species" as="element(species)?" select="key('species', @species, $classified)[1]"/>
      <xsl:sequence select="
        if (empty($species)) then
          f:problem(., ('smtb:', local-name(), ' names the unknown species ', @species, '. Mend the id'))
        else if (self::smtb:initial and $species/@type != 'intermediate') then
          f:problem(., (@species, ' is an ', $species/@type, ' species and has no initial state. Name an intermediate'))
        else smtb:label/f:input-pattern-problem(@pattern, $species, .)"/>
    </xsl:for-each>
    <xsl:sequence select="for $species in $classified//species, $pattern in tokenize($species/@LABEL_INPUT)
                          return f:input-pattern-problem($pattern, $species, $species)"/>
    <xsl:sequence select="for $species in $classified//species[exists($study//smtb:experiment)], $pattern in tokenize($species/@LABEL_MEASUREMENT),
                              $text in f:terms(f:quote($species/@id) || '#' || $pattern)[1][not($study//smtb:datum/@of = .)]
                          return f:term-fault(f:term-parts($text))
                                 ! f:problem($species, ('LABEL_MEASUREMENT ', $pattern, ' of ', $species/@id, ': ', .))"/>
  </xsl:template>

  <xsl:function name="f:input-pattern-problem" as="element(smtb:problem)?">
    <xsl:param name="pattern" as="xs:string"/>
    <xsl:param name="species" as="element(species)"/>
    <xsl:param name="place" as="element()"/>
    <xsl:sequence select="
      if (not(matches($pattern, '^[01]*$'))) then
        f:problem($place, ('the input pattern ', $pattern, ' of ', $species/@id, ' has characters other than 0 and 1. Mend it'))
      else if (string-length($pattern) != $species/@carbons) then
        f:problem($place, ('the input pattern ', $pattern, ' has length ', string-length($pattern), ', but ', $species/@id,
                           ' has ', $species/@carbons, ' carbons. Write one character for each carbon'))
      else ()"/>
  </xsl:function>

  <!-- What is wrong with a labelling term, if anything. -->
  <xsl:function name="f:term-fault" as="xs:string?">
    <xsl:param name="parts" as="map(xs:string, item()*)"/>
    <xsl:variable name="species" as="element(species)?" select="$parts?species"/>
    <xsl:variable name="counted" as="xs:string" select="$parts?counted"/>
    <xsl:variable name="first" as="xs:integer*" select="$parts?sets[1]?1"/>
    <xsl:variable name="second" as="xs:integer*" select="$parts?sets[2]?1"/>
    <xsl:variable name="is-joint" as="xs:boolean" select="matches($counted, '^M\([0-9]{1,3},[0-9]{1,3}\)$')"/>
    <xsl:variable name="is-mass" as="xs:boolean" select="matches($counted, '^M[0-9]{1,3}$')"/>
    <xsl:variable name="is-multiplet" as="xs:boolean" select="matches($counted, $multiplet)"/>
    <xsl:variable name="is-pattern" as="xs:boolean" select="matches($counted, '^[01x]+$')"/>
    <xsl:variable name="number" as="xs:double" select="number(replace($counted, '^[A-Z]+', ''))"/>
    <xsl:variable name="holder" as="xs:string" select="if ($parts?is-whole) then $parts?id else 'the fragment'"/>
    <xsl:sequence select="
      if (empty($species)) then 'unknown species ' || $parts?id || '. Mend the id'
      else if ($species/@type = ('output', 'unused')) then
        $parts?id || ' is an ' || $species/@type || ' species, whose labelling is not simulated. '
        || 'Give it a reaction that makes it and one that takes it away'
      else if ($species/@carbons = 0) then 'no atom map gives ' || $parts?id || ' any carbons. Add the maps of its reactions'
      else if (not($is-joint or $is-mass or $is-multiplet or $is-pattern)) then
        '#' || $counted || ' is neither a mass, a multiplet nor a pattern of 0, 1 and x. docs/sbml.md lists the terms'
      else if (exists(($first, $second)[. lt 1 or . gt xs:integer($species/@carbons)])
               or (some $set in $parts?sets satisfies count(distinct-values($set?1)) lt count($set?1))) then
        'the fragment is not a list of different carbons between 1 and ' || $species/@carbons || '. Write it like [1-3,5]'
      else if (count($parts?sets) != (if ($is-joint) then 2 else 1)) then
        'two sets of atoms go with two masses, and one with all else. Write it like A[1-4:3-4]#M(2,1)'
      else if ($first = $second and exists($second[not(. = $first)])) then
        'the two sets overlap in part. The second must lie within the first, or apart from it'
      else if ($is-mass and $number gt count($first)) then
        $holder || ' has only ' || count($first) || ' carbons. For a raw spectrum, give the group its formula'
      else if ($is-pattern and string-length($counted) != count($first)) then
        'the pattern has length ' || string-length($counted) || ', but ' || $holder || ' has ' || count($first)
        || ' carbons. Write one character for each carbon'
      else if ($is-multiplet and not($parts?is-whole)) then 'a multiplet takes no fragment. Number its atom in the whole molecule'
      else if ($is-multiplet and not($number = $first and not(starts-with($counted, 'DL') and $number = 1)
                                     and not(starts-with($counted, 'DR') and $number = count($first)))) then
        $parts?id || ' has the carbons 1 to ' || count($first) || ', so this multiplet does not exist. Mend the number'
      else f:size-fault(f:counts($parts))"/>
  </xsl:function>
</xsl:stylesheet>
