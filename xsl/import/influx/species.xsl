<?xml version="1.0" encoding="UTF-8"?>
<!-- influx_si declares no species: their atoms and roles follow from the reactions.

     In:  the reactions A (ab) -> B (ab) and B (ab) -> C (ab)
     Out: three species with the note "CARBONS 2". A is an input, B is internal and C is an output. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:key name="molecules" match="reactant | product" use="@species"/>

  <!-- Until every reaction can be read, a species that seems unknown or a loose end may not be. -->
  <xsl:variable name="is-whole" as="xs:boolean" select="f:has-all('reaction', $main)"/>

  <!-- The first molecule of each species, in the file's order and by name. -->
  <xsl:variable name="first-molecules" as="element()*" select="$main/reaction/*[. is key('molecules', @species)[1]]"/>
  <xsl:variable name="all-species" as="map(xs:string, element())"
                select="map:merge($first-molecules ! map:entry(string(@species), .))"/>

  <xsl:function name="f:has-atoms" as="xs:boolean">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="$reaction/*/@atoms != ''"/>
  </xsl:function>

  <xsl:function name="f:atom-count" as="xs:integer" cache="yes">
    <xsl:param name="species" as="xs:string"/>
    <xsl:sequence select="string-length(key('molecules', $species, $influx)[@atoms != ''][1]/@atoms)"/>
  </xsl:function>

  <!-- The role of a species is input, output, internal or unknown. -->
  <xsl:function name="f:role" as="xs:string" cache="yes">
    <xsl:param name="species" as="xs:string"/>
    <xsl:variable name="molecules" as="element()*" select="key('molecules', $species, $influx)"/>
    <xsl:variable name="is-consumed" as="xs:boolean" select="exists($molecules/self::reactant)"/>
    <xsl:variable name="is-produced" as="xs:boolean" select="exists($molecules/self::product)"/>
    <xsl:sequence select="if (empty($molecules)) then 'unknown'
                          else if ($is-consumed and $is-produced or $molecules/..[f:is-two-way(.)]) then 'internal'
                          else if ($is-consumed) then 'input' else 'output'"/>
  </xsl:function>

  <!-- Whether a reaction counts as both consuming and producing its species. FTBL has no arrows. -->
  <xsl:function name="f:is-two-way" as="xs:boolean">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="exchange" as="element(variable)?" select="f:variable('XCH', $reaction/@name)"/>
    <xsl:variable name="is-declared-so" as="xs:boolean"
                  select="if ($is-mtf) then starts-with($reaction/@arrow, '&lt;') else $exchange/@type = ('F', 'C')"/>
    <xsl:sequence select="$is-declared-so and not(f:is-zero($exchange))"/>
  </xsl:function>

  <xsl:function name="f:crosses-boundary" as="xs:boolean">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="$reaction/*/@species ! f:role(.) = ('input', 'output')"/>
  </xsl:function>

  <xsl:template name="species" as="element()*">
    <xsl:sequence select="$first-molecules ! f:sbml-species(., @species, 'CARBONS ' || f:atom-count(@species),
                                                            f:role(@species) = 'internal')"/>
    <xsl:if test="$main/reaction[f:is-empty(.)]">
      <xsl:sequence select="f:sbml-species($main, $nothing, 'CARBONS 0', false())"/>
    </xsl:if>
    <xsl:if test="$is-whole and empty($main/reaction)">
      <xsl:sequence select="f:problem($main, ('the file holds no reactions. ',
                            if ($is-mtf) then 'Write one on each line'
                              else 'Add a section NETWORK, with tabs between its cells'))"/>
    </xsl:if>
  </xsl:template>

  <!-- Says why $species cannot be used where an internal one is needed. -->
  <xsl:function name="f:not-internal" as="element(smtb:problem)?">
    <xsl:param name="species" as="xs:string"/>
    <xsl:param name="place" as="element()"/>
    <xsl:sequence select="
      if (not($is-whole) or f:role($species) = 'internal') then ()
      else if (f:role($species) = 'unknown') then
        f:problem($place, ('no reaction has the species ', f:cite($species), '. Check the spelling'))
      else f:problem($place, ($species, ' is an ', f:role($species),
                              ', and so has no pool. Name a species that is both produced and consumed'))"/>
  </xsl:function>

  <!-- The species of "A+B". A name may itself end in +. -->
  <xsl:function name="f:summands" as="xs:string*">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="if (f:role($text) != 'unknown') then $text
                          else tokenize($text, if (contains($text, ' + ')) then ' \+ ' else '\+') ! normalize-space()"/>
  </xsl:function>
</xsl:stylesheet>
