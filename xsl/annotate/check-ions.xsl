<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks of the elemental formulas of raw spectra. Many slips of the hand still give a formula, of another
     ion. One that nobody would write on purpose is refused, and one that is only unlikely gets a warning.

     In:  <smtb:group formula="C8H18N02Si">     Out: an smtb:problem, for the count 02
     In:  <smtb:group formula="C8H18NO2SI">     Out: an smtb:notice, which suggests Si -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="xs map f t">

  <!-- A formula that matches @pattern is read as the text says, though @meant is likelier. -->
  <xsl:variable name="likely-slips" as="element(slip)+">
    <slip pattern="SI" meant="silicon, write Si">SI as sulphur and iodine</slip>
    <slip pattern="S1[0-9]" meant="silicon, write Si">S1 and the digit after it as ten or more sulphurs</slip>
    <slip pattern="CI" meant="chlorine, write Cl">CI as carbon and iodine</slip>
    <slip pattern="^C[0-9]*H[0-9]*([D-Z][a-z]?[0-9]*)*C1" meant="chlorine, write Cl">the later C1 as carbon</slip>
    <slip pattern="^C[0-9]+OH[0-9]|^C[0-9]+H[0-9]+O(N[0-9]*)?O"
          meant="a zero, write the digit 0">the first O as oxygen</slip>
    <slip pattern="(N|P|Si?|Cl)[1-9]0" meant="oxygen, write the letter O">a zero as part of a count</slip>
  </xsl:variable>

  <!-- An ion may carry a proton and a few molecules of solvent. -->
  <xsl:variable name="adduct-hydrogens" as="xs:integer" select="7"/>

  <xsl:template name="t:check-ions" as="element()*">
    <xsl:for-each select="$study//smtb:group[@formula]">
      <xsl:choose>
        <xsl:when test="f:is-elemental-formula(@formula)">
          <xsl:variable name="slips" as="element()*"><xsl:call-template name="t:ion-is-as-meant"/></xsl:variable>
          <xsl:sequence select="$slips"/>
          <xsl:if test="not($slips)"><xsl:call-template name="t:ion-holds-its-hydrogens"/></xsl:if>
          <xsl:call-template name="t:ion-holds-its-fragment"/>
        </xsl:when>
        <xsl:otherwise><xsl:call-template name="t:unreadable-ion"/></xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="f:about-ion" as="xs:string">
    <xsl:param name="group" as="element(smtb:group)"/>
    <xsl:sequence select="'the formula ' || $group/@formula || ' of group ' || $group/@id"/>
  </xsl:function>

  <xsl:template name="t:unreadable-ion" as="element(smtb:problem)">
    <xsl:context-item as="element(smtb:group)" use="required"/>
    <xsl:sequence select="
      if (matches(@formula, '[A-Za-z]0')) then
        f:problem(., (f:about-ion(.), ' has a count that starts with a zero. ',
                      'For oxygen, write the letter O; leave out an element that the ion lacks'))
      else f:problem(., (f:about-ion(.), ' cannot be read. Write it like C11H26NO2Si2, with the elements ',
                         string-join(sort(map:keys($abundances)), ', ')))"/>
  </xsl:template>

  <xsl:template name="t:ion-is-as-meant" as="element(smtb:notice)*">
    <xsl:context-item as="element(smtb:group)" use="required"/>
    <xsl:sequence select="for $slip in $likely-slips[matches(current()/@formula, @pattern)]
                          return f:notice(., (f:about-ion(.), ' is read with ', $slip, '. For ', $slip/@meant))"/>
  </xsl:template>

  <!-- A saturated molecule has two hydrogens, two more for each C or Si, and one more for each N or P. -->
  <xsl:template name="t:ion-holds-its-hydrogens" as="element(smtb:notice)?">
    <xsl:context-item as="element(smtb:group)" use="required"/>
    <xsl:variable name="atoms" as="xs:string*" select="f:elements(@formula)"/>
    <xsl:variable name="saturated" as="xs:integer"
                  select="2 + 2 * count($atoms[. = ('C', 'Si')]) + count($atoms[. = ('N', 'P')])"/>
    <xsl:sequence select=".[count($atoms[. = 'H']) gt $saturated + $adduct-hydrogens]
                          ! f:notice(., (f:about-ion(.), ' has more hydrogens than its other atoms can hold. ',
                                         'For oxygen, write the letter O'))"/>
  </xsl:template>

  <xsl:template name="t:ion-holds-its-fragment" as="element(smtb:problem)?">
    <xsl:context-item as="element(smtb:group)" use="required"/>
    <xsl:variable name="terms" as="map(xs:string, item()*)*"
                  select="distinct-values(smtb:datum/f:terms(@of)) ! f:term-parts(.)"/>
    <xsl:variable name="traced" as="xs:integer" select="max((0, $terms ! count(?sets[1]?atoms)))"/>
    <xsl:sequence select="
      if (some $parts in $terms satisfies not(f:is-mass-shift($parts?counted))) then
        f:problem(., (f:about-ion(.), ' applies only to masses from #M0 to #M', $highest-mass-shift,
                      '. Move the other terms to a group of their own'))
      else if (count(f:elements(@formula)[. = 'C']) lt $traced) then
        f:problem(., (f:about-ion(.), ' has fewer carbons than the ', $traced, ' of its fragment. ',
                      'Give the formula of the whole ion'))
      else ()"/>
  </xsl:template>
</xsl:stylesheet>
