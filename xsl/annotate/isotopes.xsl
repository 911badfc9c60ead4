<?xml version="1.0" encoding="UTF-8"?>
<!-- Raw mass spectra. A group's @formula names all atoms of the measured ion. Those outside the traced
     fragment shift its mass by their natural isotopes, so a measured #Mk is a weighted sum of the
     fragment's own mass isotopomers. Masses are nominal: isotopes of equal shift are not resolved.

     In:  A#M1, where A has 2 carbons and the ion's formula is C3
     Out: (0.0107*A#M0 + 0.9893*A#M1), since the third carbon is a 13C in 1.07% of the ions -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="xs map f">

  <!-- Natural abundances at shifts of 0, 1, 2... from the lightest isotope (IUPAC's representative values). -->
  <xsl:variable name="abundances" as="map(xs:string, xs:double+)"
                select="map {'H':  (0.999885e0, 0.000115e0),
                             'C':  (0.9893e0, 0.0107e0),
                             'N':  (0.99636e0, 0.00364e0),
                             'O':  (0.99757e0, 0.00038e0, 0.00205e0),
                             'F':  1e0,
                             'Na': 1e0,
                             'Si': (0.92223e0, 0.04685e0, 0.03092e0),
                             'P':  1e0,
                             'S':  (0.9499e0, 0.0075e0, 0.0425e0, 0e0, 0.0001e0),
                             'Cl': (0.7576e0, 0e0, 0.2424e0),
                             'K':  (0.932581e0, 0.000117e0, 0.067302e0),
                             'Br': (0.5069e0, 0e0, 0.4931e0),
                             'I':  1e0}"/>

  <xsl:function name="f:is-elemental-formula" as="xs:boolean">
    <xsl:param name="formula" as="xs:string"/>
    <xsl:sequence select="matches($formula, '^([A-Z][a-z]?([1-9][0-9]{0,2})?){1,20}$')
                          and (every $element in f:elements($formula) satisfies map:contains($abundances, $element))"/>
  </xsl:function>

  <!-- One symbol for each atom: C2O is C, C, O. -->
  <xsl:function name="f:elements" as="xs:string*" cache="yes">
    <xsl:param name="formula" as="xs:string"/>
    <xsl:sequence select="for $match in analyze-string($formula, '([A-Z][a-z]?)([0-9]*)')/*:match
                          return (1 to xs:integer(($match/*[2][. != ''], 1)[1])) ! string($match/*[1])"/>
  </xsl:function>

  <!-- The chances of the shifts 0 to $highest, from all atoms but $traced carbons. The chances so far are
       convolved with the isotopes of one atom after another. -->
  <xsl:function name="f:shifts" as="xs:double+" cache="yes">
    <xsl:param name="formula" as="xs:string"/>
    <xsl:param name="traced" as="xs:integer"/>
    <xsl:param name="highest" as="xs:integer"/>
    <xsl:variable name="atoms" as="xs:string*" select="f:elements($formula)"/>
    <xsl:iterate select="$atoms[. != 'C'], subsequence($atoms[. = 'C'], $traced + 1)">
      <xsl:param name="so-far" as="xs:double+" select="1e0, (1 to $highest) ! 0e0"/>
      <xsl:on-completion select="$so-far"/>
      <xsl:variable name="isotopes" as="xs:double+" select="$abundances(.)"/>
      <xsl:next-iteration>
        <xsl:with-param name="so-far" as="xs:double+"
                        select="for $k in 0 to $highest
                                return sum(for $j in 0 to min(($k, count($isotopes) - 1))
                                           return $isotopes[$j + 1] * $so-far[$k - $j + 1])"/>
      </xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>

  <!-- A datum's formula in terms of the traced skeleton alone. -->
  <xsl:function name="f:with-natural-isotopes" as="xs:string">
    <xsl:param name="datum" as="element(smtb:datum)"/>
    <xsl:variable name="ion" as="xs:string?" select="$datum/../@formula[f:is-elemental-formula(.)]"/>
    <xsl:sequence select="if ($ion) then f:replace-terms($datum/@of, f:shifted(?, $ion)) else $datum/@of"/>
  </xsl:function>

  <xsl:function name="f:shifted" as="xs:string" cache="yes">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="ion" as="xs:string"/>
    <xsl:variable name="parts" as="map(xs:string, item()*)" select="f:term-parts($text)"/>
    <xsl:variable name="traced" as="xs:integer" select="count($parts?sets[1]?atoms)"/>
    <xsl:choose>
      <xsl:when test="f:is-mass-shift($parts?counted)">
        <xsl:variable name="mass" as="xs:integer" select="xs:integer(substring($parts?counted, 2))"/>
        <xsl:variable name="shifts" as="xs:double+" select="f:shifts($ion, $traced, $mass)"/>
        <xsl:variable name="up-to-mass" as="xs:string" select="replace($text, '[0-9]+$', '')"/>
        <!-- With so many labels in the fragment, the other atoms must give the rest of the mass. -->
        <xsl:variable name="summands" as="xs:string+"
                      select="for $labels in 0 to min(($mass, $traced))
                              return $shifts[$mass - $labels + 1] || '*' || $up-to-mass || $labels"/>
        <xsl:sequence select="'(' || string-join($summands, ' + ') || ')'"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="$text"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:is-mass-shift" as="xs:boolean">
    <xsl:param name="counted" as="xs:string"/>
    <xsl:sequence select="matches($counted, '^M[0-9]+$') and number(substring($counted, 2)) le $highest-mass-shift"/>
  </xsl:function>
</xsl:stylesheet>
