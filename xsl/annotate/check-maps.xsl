<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks of each reaction's atom map, one function for each rule. A reaction is told its first fault
     only, since the later rules take the earlier ones for granted and are run only if those hold.

       A -> B, with "ab > bc"            a problem: c comes from nowhere
       A -> B, with "abc > ab"           a notice: c is dropped -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates" xmlns:smtb="http://www.utc.fr/sysmetab"
                xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs f t">

  <!-- Amounts may differ by this share, since thirds are written 0.33. -->
  <xsl:variable name="rounding-of-shares" as="xs:double" select="0.011"/>

  <xsl:template name="t:check-maps" as="element()*">
    <xsl:for-each select="$classified//reaction[@map]">
      <xsl:variable name="misspelt" as="element(smtb:problem)*"
                    select="head((f:map-is-single(.), f:mapped-is-not-untraced(.), f:map-has-no-alternatives(.),
                                  f:atoms-have-an-origin(.), f:letters-differ(.))),
                            *[@unmatched] ! f:unmatched(.)"/>
      <xsl:sequence select="$misspelt"/>
      <xsl:if test="not($misspelt)">
        <xsl:variable name="of-fractions" as="element()?"
                      select="if (f:is-plain(.)) then ()
                              else head((f:repeats-are-orientations(.), f:orientations-are-few(.),
                                         f:amounts-agree(.)))"/>
        <xsl:sequence select="$of-fractions"/>
        <xsl:if test="not($of-fractions/self::smtb:problem)"><xsl:sequence select="f:dropped-atoms(.)"/></xsl:if>
      </xsl:if>
    </xsl:for-each>
    <xsl:sequence select="$classified//reaction[not(*/@unmatched)] ! f:products-are-mapped(.)"/>
  </xsl:template>

  <xsl:function name="f:map-title" as="xs:string">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="'the atom map &quot;' || $reaction/@map || '&quot; of reaction ' || $reaction/@id"/>
  </xsl:function>

  <xsl:function name="f:listed-atoms" as="xs:string">
    <xsl:param name="atoms" as="xs:integer*"/>
    <xsl:sequence select="string-join(distinct-values($atoms) ! codepoints-to-string(.), ', ')"/>
  </xsl:function>

  <xsl:function name="f:map-is-single" as="element(smtb:problem)?">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="$reaction[@second-map]
      ! f:problem(., ('reaction ', @id, ' has two atom maps, &quot;', @map, '&quot; and &quot;', @second-map,
                      '&quot;. Keep one'))"/>
  </xsl:function>

  <xsl:function name="f:mapped-is-not-untraced" as="element(smtb:problem)?">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="$reaction[@untraced]
      ! f:problem(., ('reaction ', @id, ' has both an atom map and UNTRACED. Keep one'))"/>
  </xsl:function>

  <xsl:function name="f:map-has-no-alternatives" as="element(smtb:problem)?">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="$reaction[contains(@map, '/')]
      ! f:problem(., (f:map-title(.), ' has alternatives. ',
                      'Give one, and write SYMMETRIC in the notes of the species'))"/>
  </xsl:function>

  <xsl:function name="f:atoms-have-an-origin" as="element(smtb:problem)?">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="left" as="xs:integer*" select="f:atoms($reaction/@map, $left-side)"/>
    <xsl:variable name="right" as="xs:integer*" select="f:atoms($reaction/@map, $right-side)"/>
    <xsl:sequence select="$reaction[not(f:has-origins(@map))]
      ! f:problem(., (f:map-title(.), ' does not balance: ',
                      f:listed-atoms(($left[not(. = $right)], $right[not(. = $left)])),
                      ' on one side only. Every atom of a product must come from a reactant'))"/>
  </xsl:function>

  <xsl:function name="f:letters-differ" as="element(smtb:problem)?">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="repeated" as="xs:integer*"
                  select="for $group in ($left-side, $right-side) ! f:groups($reaction/@map, .)
                          return let $atoms := sort(string-to-codepoints($group))
                                 return for-each-pair($atoms, tail($atoms), function($a, $b) { $a[. = $b] })"/>
    <xsl:sequence select="$repeated[1] ! f:stands-twice($reaction, codepoints-to-string(.))"/>
  </xsl:function>

  <xsl:function name="f:stands-twice" as="element(smtb:problem)">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:param name="letter" as="xs:string"/>
    <xsl:sequence select="f:problem($reaction, (f:map-title($reaction), ' does not balance: ', $letter,
                            ' stands twice on one side. Give each atom of each molecule its own letter; only the ',
                            'orientations of one molecule share theirs, with coefficients such as 0.5 and 0.5'))"/>
  </xsl:function>

  <xsl:function name="f:unmatched" as="element(smtb:problem)">
    <xsl:param name="side" as="element()"/>
    <xsl:variable name="terms" as="xs:string*"
                  select="f:mappable($side) ! (@stoichiometry[. != '1'] ! (. || ' ') || @species
                                               || .[$has-carbons(string(@species)) = false()] ! ' without carbons')"/>
    <xsl:sequence select="f:problem($side, ('the atom map of reaction ', $side/../@id, ' has &quot;', $side/@unmatched,
                            '&quot; for the ', if ($side/self::listOfReactants) then 'reactants (' else 'products (',
                            string-join($terms, ' + '),
                            '). Give one group for each molecule, and - for each species without carbons'))"/>
  </xsl:function>

  <!-- Only a one-way reaction may drop an atom. Run backwards, it would make that atom from nothing. -->
  <xsl:function name="f:dropped-atoms" as="element()?">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="left" as="xs:integer*" select="f:atoms($reaction/@map, $left-side)"/>
    <xsl:variable name="right" as="xs:integer*" select="f:atoms($reaction/@map, $right-side)"/>
    <xsl:variable name="dropped" as="xs:string" select="f:listed-atoms($left[not(. = $right)])"/>
    <xsl:sequence select="$reaction[exists($right) and $dropped] ! (
      if (@reversible = 'true') then
        f:problem(., (f:map-title(.), ' does not balance: ', $dropped, ' on one side only, and the reaction is ',
                      'reversible. Name the product that takes these atoms, or make the reaction one-way'))
      else f:notice(., (f:map-title(.), ' drops ', $dropped, '; these atoms leave the network')))"/>
  </xsl:function>

  <!-- Different species may share letters only as the fractional products of a one-way reaction. -->
  <xsl:function name="f:repeats-are-orientations" as="element(smtb:problem)*">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:for-each select="$reaction/*">
      <xsl:variable name="side" as="element()" select="."/>
      <xsl:variable name="is-only-made" as="xs:boolean" select="self::listOfProducts and ../@reversible = 'false'"/>
      <xsl:for-each select="distinct-values(f:letters(*))">
        <xsl:variable name="holders" as="element(speciesReference)+" select="f:holders($side, .)"/>
        <xsl:variable name="have-same-letters" as="xs:boolean"
                      select="count(distinct-values($holders ! string-join(sort(f:letters(.))))) = 1"/>
        <xsl:variable name="are-alternatives" as="xs:boolean"
                      select="count(distinct-values($holders/@species)) = 1
                              or $is-only-made and not($holders/@stoichiometry >= 1)"/>
        <xsl:sequence select=".[not($have-same-letters and $are-alternatives)] ! f:stands-twice($reaction, .)"/>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:orientations-are-few" as="element(smtb:problem)?">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="$reaction[*/*[@atoms][not(f:has-few-origins(.))]]
      ! f:problem(., (f:map-title(.), ' makes a molecule in more ways than the limit of ', $most-orientations,
                      '. Write fewer orientations, and declare those species symmetric'))"/>
  </xsl:function>

  <!-- Unequal amounts are well defined, and serve to convert units. Among orientations they are a mistake. -->
  <xsl:function name="f:amounts-agree" as="element()*">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="faults" as="element()*">
      <xsl:for-each select="distinct-values(f:letters($reaction/listOfProducts/*))">
        <xsl:variable name="taken" as="element(speciesReference)*" select="f:holders($reaction/listOfReactants, .)"/>
        <xsl:variable name="made" as="element(speciesReference)*" select="f:holders($reaction/listOfProducts, .)"/>
        <xsl:variable name="amount-taken" as="xs:double" select="sum($taken ! f:carried(.))"/>
        <xsl:variable name="amount-made" as="xs:double" select="sum($made ! f:carried(.))"/>
        <xsl:variable name="cause" as="item()+"
                      select="f:map-title($reaction), ' takes ', $amount-taken, ' of the atom ', ., ' and makes ',
                              $amount-made"/>
        <xsl:sequence select="
          if (abs($amount-taken - $amount-made) le $rounding-of-shares * max(($amount-taken, $amount-made))) then ()
          else if (empty($taken[2] | $made[2])) then f:notice($reaction, ($cause, ', so carbon is not conserved'))
          else f:problem($reaction, ($cause, '. Give each molecule its own letters, or make the coefficients of ',
                                     'its orientations add up'))"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="$faults[self::smtb:problem], $faults[self::smtb:notice]"/>
  </xsl:function>

  <xsl:function name="f:products-are-mapped" as="element()?">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="unmapped" as="xs:string*"
                  select="distinct-values(f:mappable($reaction/listOfProducts)[not(@atoms)]
                                          /key('species', @species)[@type = 'intermediate'][@carbons > 0]/@id)"/>
    <xsl:choose>
      <xsl:when test="$reaction/@is-biomass">
        <xsl:sequence select="f:notice($reaction, (
          'reaction ', $reaction/@id, ' has no atom map and is taken for biomass: the ',
          string-join($unmapped, ' and '), ' that it releases counts in the flux balance only. ',
          'Declare it UNTRACED to say so'))"/>
      </xsl:when>
      <xsl:when test="not($reaction/@untraced) and exists($unmapped)">
        <xsl:sequence select="f:problem($reaction, (
          'reaction ', $reaction/@id, ' produces ', $unmapped[1],
          ', but no atom map says where its carbons come from. ',
          'Give the reaction its atoms, or declare it UNTRACED to count it in the flux balances only'))"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
