<?xml version="1.0" encoding="UTF-8"?>
<!-- Pass 2: hands the letter groups of each atom map to the molecules. Afterwards a species reference
     with @atoms is one molecule, or the fraction of one that its @stoichiometry says. A reference
     without is carbon-free or untraced.

       2 D, with "a + b"                 <speciesReference species="D" atoms="a" stoichiometry="1"/>, and one for b
       0.5 S + 0.5 S, with "ab + ba"     <speciesReference species="S" atoms="ab" stoichiometry="0.5"/>, and one for ba
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:m="urn:sysmetab:modes"
                xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs map f m">

  <xsl:mode name="m:molecules" on-no-match="shallow-copy" on-multiple-match="fail"/>

  <xsl:function name="f:side-groups" as="xs:string*">
    <xsl:param name="side" as="element()"/>
    <xsl:sequence select="f:groups($side/../@map, if ($side/self::listOfReactants) then $left-side else $right-side)"/>
  </xsl:function>

  <!-- The references that a map speaks of: all but those of the species that UNTRACED names. -->
  <xsl:function name="f:mappable" as="element(speciesReference)*">
    <xsl:param name="side" as="element()"/>
    <xsl:sequence select="$side/*[not(@species = tokenize($side/../@untraced-species))]"/>
  </xsl:function>

  <xsl:function name="f:is-whole" as="xs:boolean">
    <xsl:param name="amount" as="xs:double"/>
    <xsl:sequence select="$amount ge 1 and $amount = round($amount)"/>
  </xsl:function>

  <!-- A whole number of molecules takes a group for each. A fraction, or 0, takes one. -->
  <xsl:function name="f:groups-taken" as="xs:double">
    <xsl:param name="references" as="element(speciesReference)*"/>
    <xsl:sequence select="sum($references/@stoichiometry ! (if (f:is-whole(.)) then number() else 1e0), 0e0)"/>
  </xsl:function>

  <!-- What one side of a map, read word for word, says of each 'species': whether it 'has-carbons', or got
       a "-". It says nothing unless its groups and the references match up to the last. -->
  <xsl:function name="f:literal-reading" as="map(xs:string, xs:anyAtomicType)*">
    <xsl:param name="side" as="element()"/>
    <xsl:variable name="references" as="element(speciesReference)*" select="f:mappable($side)"/>
    <xsl:iterate select="$references">
      <xsl:param name="groups" as="xs:string*" select="f:side-groups($side)"/>
      <xsl:param name="read" as="map(*)*" select="()"/>
      <xsl:on-completion select="if (empty($groups)) then $read else ()"/>
      <!-- Several molecules without carbons may have a "-" each, or share one. -->
      <xsl:variable name="shares-a-dash" as="xs:boolean"
                    select="$groups[1] = '-'
                            and f:groups-taken(subsequence($references, position())) != count($groups)"/>
      <xsl:variable name="taken" as="xs:double" select="if ($shares-a-dash) then 1 else f:groups-taken(.)"/>
      <xsl:choose>
        <xsl:when test="$taken gt count($groups)"><xsl:break/></xsl:when>
        <xsl:otherwise>
          <xsl:next-iteration>
            <xsl:with-param name="groups" select="subsequence($groups, $taken + 1)"/>
            <xsl:with-param name="read"
                            select="$read, map {'species': string(@species), 'has-carbons': $groups[1] != '-'}"/>
          </xsl:next-iteration>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:iterate>
  </xsl:function>

  <!-- Whether a species has carbons, where the file shows it: by a note, or by a side of a map that
       leaves out nothing. The first such evidence counts. -->
  <xsl:variable name="has-carbons" as="map(xs:string, xs:boolean)">
    <xsl:variable name="declared" as="map(*)*"
                  select="$normalised//species[@CARBONS] ! map:entry(string(@id), number(@CARBONS) != 0)"/>
    <xsl:variable name="mapped" as="map(*)*"
                  select="$normalised//reaction[@map]/*[f:side-groups(.) != '-']
                          ! f:literal-reading(.) ! map:entry(?species, ?has-carbons)"/>
    <xsl:variable name="labelled" as="map(*)*"
                  select="$normalised//species[@LABEL_INPUT or @LABEL_MEASUREMENT] ! map:entry(string(@id), true())"/>
    <xsl:sequence select="map:merge(($declared, $mapped, $labelled), map {'duplicates': 'use-first'})"/>
  </xsl:variable>

  <xsl:template match="reaction[@map]/*[f:side-groups(.) != '-']" mode="m:molecules" as="element()">
    <xsl:variable name="groups" as="xs:string+" select="f:side-groups(.)[. != '-']"/>
    <xsl:variable name="possible" as="element(speciesReference)*"
                  select="f:mappable(.)[not($has-carbons(string(@species)) = false())]"/>
    <xsl:variable name="carriers" as="element(speciesReference)*"
                  select="if (f:groups-taken($possible) = count($groups)) then $possible
                          else $possible[$has-carbons(string(@species))]"/>
    <xsl:copy>
      <xsl:choose>
        <xsl:when test="f:groups-taken($carriers) = count($groups) and not(f:contradicts-dashes(.))">
          <xsl:for-each select="*">
            <xsl:variable name="reference" as="element(speciesReference)" select="."/>
            <xsl:variable name="before" as="xs:double" select="f:groups-taken($carriers[. &lt;&lt; $reference])"/>
            <xsl:copy-of select=". except $carriers"/>
            <xsl:for-each select="subsequence($groups, $before + 1, f:groups-taken(. intersect $carriers))">
              <speciesReference species="{$reference/@species}" atoms="{.}"
                                stoichiometry="{($reference/@stoichiometry[not(f:is-whole(.))], 1)[1]}"/>
            </xsl:for-each>
          </xsl:for-each>
        </xsl:when>
        <xsl:otherwise>
          <xsl:attribute name="unmatched" select="f:side-groups(.)" separator=" + "/>
          <xsl:copy-of select="*"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:copy>
  </xsl:template>

  <!-- True if this side, read word for word, puts a "-" where the rest of the file has carbons, or
       the other way round. -->
  <xsl:function name="f:contradicts-dashes" as="xs:boolean">
    <xsl:param name="side" as="element()"/>
    <xsl:sequence select="exists(f:literal-reading($side)[?has-carbons != $has-carbons(?species)])"/>
  </xsl:function>

  <!-- The molecules of a side that hold $letter. Several are orientations of one, as in "ab + ba". -->
  <xsl:function name="f:holders" as="element(speciesReference)*">
    <xsl:param name="side" as="element()"/>
    <xsl:param name="letter" as="xs:string"/>
    <xsl:sequence select="$side/*[contains(@atoms, $letter)]"/>
  </xsl:function>

  <!-- How much label a molecule carries for each unit of flux. The coefficient 0 marks a pseudo-flux,
       which carries one whole molecule, shared among its orientations. -->
  <xsl:function name="f:carried" as="xs:double">
    <xsl:param name="molecule" as="element(speciesReference)"/>
    <xsl:sequence select="if ($molecule/@stoichiometry != 0) then number($molecule/@stoichiometry)
                          else 1e0 div count(f:holders($molecule/.., substring($molecule/@atoms, 1, 1)))"/>
  </xsl:function>

  <xsl:function name="f:letters" as="xs:string*">
    <xsl:param name="molecules" as="element(speciesReference)*"/>
    <xsl:sequence select="$molecules ! string-to-codepoints(@atoms) ! codepoints-to-string(.)"/>
  </xsl:function>

  <!-- True for the usual reaction, in which each molecule is whole and has one orientation. -->
  <xsl:function name="f:is-plain" as="xs:boolean" cache="yes">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="not($reaction/*/*[@atoms]/@stoichiometry != '1')
                          and (every $side in $reaction/*
                               satisfies count(f:letters($side/*)) = count(distinct-values(f:letters($side/*))))"/>
  </xsl:function>
</xsl:stylesheet>
