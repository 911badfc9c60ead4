<?xml version="1.0" encoding="UTF-8"?>
<!-- Input labelling. What the listed fractions leave goes to the unlabelled form, or else to the only
     form that is not listed. No natural abundance is added.

     In:  <label species="A" isotopomer="11" value="0.2"/>
     Out: <smtb:input species="A">, with the fraction 0.2 of the pattern 11 and 0.8 of 00 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:math="http://www.w3.org/2005/xpath-functions/math"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:key name="labels" match="label" use="@species"/>

  <xsl:variable name="fraction-error" as="xs:double" select="1e-10"/>

  <xsl:variable name="fed-species" as="element(reactant)*"
                select="$first-molecules[f:role(@species) = 'input'][f:atom-count(@species) gt 0]"/>

  <xsl:variable name="lacks-linp" as="xs:boolean"
                select="$is-mtf and not($source/files[1]/table[@name = 'linp']) and f:has-all('label', $main)"/>

  <!-- A parallel experiment takes the inputs that it does not list from the main one. -->
  <xsl:template name="inputs" as="element()*">
    <xsl:context-item as="element(experiment)" use="required"/>
    <xsl:variable name="experiment" as="element(experiment)" select="."/>
    <xsl:for-each select="$fed-species">
      <xsl:variable name="own" as="element(label)*" select="key('labels', @species, $experiment)"/>
      <xsl:variable name="labels" as="element(label)*"
                    select="if ($own) then $own else key('labels', @species, $main)"/>
      <xsl:sequence select="
        if ($labels) then f:input($labels)
        else if ($lacks-linp) then f:fully-labelled(., $experiment is $main)
        else .[$is-whole and f:has-all('label', $main) and $experiment is $main]
             ! f:problem(., ('the input ', @species, ' has no labelling. Add it to ',
                             if ($is-mtf) then 'the .linp' else 'LABEL_INPUT',
                             ', or check the spelling if another reaction should produce it'))"/>
    </xsl:for-each>
    <xsl:for-each-group select="label[$is-whole][not(@species = $fed-species/@species)]" group-by="@species">
      <xsl:sequence select="
        if (f:role(@species) = 'unknown') then f:not-internal(@species, .)
        else if (f:atom-count(@species) = 0)
        then f:problem(., (@species, ' has no atoms, and so no labelling. Remove its rows'))
        else f:problem(., (@species,
                           ' is given a labelling, but is no input. Only a species that is never produced can be; ',
                           'a reversible reaction produces all its species'))"/>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:function name="f:fully-labelled" as="element()+">
    <xsl:param name="molecule" as="element(reactant)"/>
    <xsl:param name="is-main" as="xs:boolean"/>
    <xsl:sequence select="$molecule[$is-main] ! f:notice(., ('the set has no .linp, so the input ', @species,
                          ' is taken as fully labelled, as in influx_si. Add the file, or name one with --mtf'))"/>
    <smtb:input species="{$molecule/@species}" smtb:at="{f:at($molecule)}">
      <smtb:label pattern="{string-join((1 to f:atom-count($molecule/@species)) ! '1')}" fraction="1"/>
    </smtb:input>
  </xsl:function>

  <xsl:function name="f:input" as="element()+">
    <xsl:param name="labels" as="element(label)+"/>
    <xsl:variable name="species" as="xs:string" select="$labels[1]/@species"/>
    <xsl:variable name="atoms" as="xs:integer" select="f:atom-count($species)"/>
    <xsl:variable name="varying" as="element(label)*" select="$labels[@varies]"/>
    <xsl:variable name="rest" as="xs:double" select="1 - sum(($labels except $varying)/@value)"/>
    <xsl:variable name="unlisted" as="xs:string?" select="f:unlisted-form($labels/@isotopomer, $atoms)"/>
    <xsl:variable name="problems" as="element(smtb:problem)*">
      <xsl:sequence select="$labels[not(matches(@isotopomer, '^[01]+$') and string-length(@isotopomer) = $atoms)]
                            ! f:problem(., (f:cite(@isotopomer), ' is no isotopomer of ', $species,
                                            '. Write a 0 or 1 for each of its ', $atoms, ' atoms; ',
                                            'a spreadsheet keeps leading zeros only in text cells'))"/>
      <xsl:for-each-group select="$labels" group-by="@isotopomer">
        <xsl:sequence select="current-group()[2]
                              ! f:problem(., ($species, ' has the isotopomer ', @isotopomer, ' twice. Keep one'))"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$problems"><xsl:sequence select="$problems"/></xsl:when>
      <xsl:when test="$rest lt -$fraction-error
                      or $rest gt $fraction-error and empty(($unlisted, $varying))
                         and f:has-all('label', $labels[1]/..)">
        <xsl:sequence select="f:problem($labels[1],
                                        ('the fractions of ', $species, ' add up to ', f:rounded(1 - $rest),
                                         '. Make that 1',
                                         ', or leave out the unlabelled form to give it the rest'[$rest gt 0]))"/>
      </xsl:when>
      <xsl:otherwise>
        <smtb:input species="{$species}" smtb:at="{$labels[1]/@smtb:at}">
          <xsl:for-each select="$labels">
            <smtb:label pattern="{@isotopomer}" fraction="{@value}" smtb:at="{@smtb:at}"/>
          </xsl:for-each>
          <xsl:if test="$varying and $unlisted">
            <smtb:label pattern="{$unlisted}" fraction="{f:rounded($rest), $varying ! ('- (' || @value || ')')}"/>
          </xsl:if>
          <xsl:if test="not($varying) and $rest gt $fraction-error">
            <smtb:label pattern="{($unlisted, $labels/@isotopomer)[1]}" fraction="{f:rounded($rest)}"/>
          </xsl:if>
        </smtb:input>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Each atom is labelled in half of all forms, so the counts give away the only one that is missing. -->
  <xsl:function name="f:unlisted-form" as="xs:string?">
    <xsl:param name="listed" as="xs:string+"/>
    <xsl:param name="atoms" as="xs:integer"/>
    <xsl:variable name="unlabelled" as="xs:string" select="string-join((1 to $atoms) ! '0')"/>
    <xsl:sequence select="
      if (not($listed = $unlabelled)) then $unlabelled
      else if (count($listed) + 1 = math:pow(2, $atoms)) then
        string-join(for $atom in 1 to $atoms
                    return if (2 * count($listed[substring(., $atom, 1) = '1']) lt count($listed)) then '1' else '0')
      else ()"/>
  </xsl:function>
</xsl:stylesheet>
