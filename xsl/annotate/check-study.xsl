<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks of the study against the network, one template for each rule. The driver checks its numbers and formulas.

     In:  <smtb:input species="A"><smtb:label pattern="100"/>, where A has 2 carbons
     Out: <smtb:problem>the input pattern 100 has length 3, but A has 2 carbons. ... -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs map f t">

  <xsl:include href="check-ions.xsl"/>
  <xsl:include href="check-terms.xsl"/>

  <xsl:template name="t:check-study" as="element()*">
    <xsl:call-template name="t:experiments-are-chosen"/>
    <xsl:call-template name="t:chosen-experiments-exist"/>
    <xsl:call-template name="t:study-ids-are-unique"/>
    <xsl:call-template name="t:labelled-species-fit"/>
    <xsl:call-template name="t:noted-inputs-fit"/>
    <xsl:call-template name="t:noted-measurements-fit"/>
    <xsl:call-template name="t:check-ions"/>
    <xsl:call-template name="t:observations-are-within-the-limit"/>
    <xsl:sequence select="$observations[self::smtb:problem]"/>
  </xsl:template>

  <xsl:variable name="how-to-choose" as="xs:string"
                select="'Choose with -e among: ' || string-join($all-experiments/@id, ', ')"/>

  <xsl:template name="t:experiments-are-chosen" as="element(smtb:problem)?">
    <xsl:if test="$needs-choice">
      <xsl:sequence select="f:problem($written-study, ('the file has several experiments. ', $how-to-choose,
                                                       '. To compare them, use `sysmetab compare`'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="t:chosen-experiments-exist" as="element(smtb:problem)*">
    <xsl:variable name="place" as="element()" select="($written-study, $source/*)[1]"/>
    <xsl:for-each select="$experiments?*[not(f:experiments-named(.))]">
      <xsl:sequence select="f:problem($place, ('there is no experiment ', ., '. ', $how-to-choose))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="t:study-ids-are-unique" as="element(smtb:problem)*">
    <xsl:for-each-group select="$all-experiments, $study//smtb:group"
                        group-by="generate-id(..), string(@id)" composite="yes">
      <xsl:sequence select="current-group()[2] ! f:taken-id(.)"/>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template name="t:labelled-species-fit" as="element(smtb:problem)*">
    <xsl:for-each select="$study//(smtb:input | smtb:initial[@species])">
      <xsl:variable name="species" as="element(species)?" select="key('species', @species, $classified)[1]"/>
      <xsl:choose>
        <xsl:when test="empty($species)">
          <xsl:sequence select="f:problem(., ('smtb:', local-name(), ' names the unknown species ', @species,
                                              '. Mend the id'))"/>
        </xsl:when>
        <xsl:when test="self::smtb:initial and $species/@type != 'intermediate'">
          <xsl:sequence select="f:problem(., (@species, ' is an ', $species/@type,
                                              ' species and has no initial state. Name an intermediate'))"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="smtb:label/f:input-pattern-problem(@pattern, $species, .)"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="t:noted-inputs-fit" as="element(smtb:problem)*">
    <xsl:sequence select="for $species in $classified//species, $pattern in tokenize($species/@LABEL_INPUT)
                          return f:input-pattern-problem($pattern, $species, $species)"/>
  </xsl:template>

  <!-- A term that a datum uses is checked there, so this is for those that stand only in the notes. -->
  <xsl:template name="t:noted-measurements-fit" as="element(smtb:problem)*">
    <xsl:for-each select="$classified//species[@LABEL_MEASUREMENT][$study/smtb:experiment]">
      <xsl:variable name="species" as="element(species)" select="."/>
      <xsl:for-each select="tokenize(@LABEL_MEASUREMENT)">
        <xsl:variable name="text" as="xs:string?" select="f:terms(f:quote($species/@id) || '#' || .)[1]"/>
        <xsl:variable name="fault" as="xs:string?"
                      select="$text[not(. = $study//smtb:datum/@of)] ! f:term-fault(f:term-parts(.))"/>
        <xsl:if test="$fault">
          <xsl:sequence select="f:problem($species, ('LABEL_MEASUREMENT ', ., ' of ', $species/@id, ': ', $fault))"/>
        </xsl:if>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:template>

  <xsl:function name="f:input-pattern-problem" as="element(smtb:problem)?">
    <xsl:param name="pattern" as="xs:string"/>
    <xsl:param name="species" as="element(species)"/>
    <xsl:param name="place" as="element()"/>
    <xsl:choose>
      <xsl:when test="not(matches($pattern, '^[01]*$'))">
        <xsl:sequence select="f:problem($place, ('the input pattern ', $pattern, ' of ', $species/@id,
                                                 ' has characters other than 0 and 1. Mend it'))"/>
      </xsl:when>
      <xsl:when test="string-length($pattern) != $species/@carbons">
        <xsl:sequence select="f:problem($place, ('the input pattern ', $pattern, ' has length ',
                                                 string-length($pattern), ', but ', $species/@id, ' has ',
                                                 $species/@carbons, ' carbons. Write one character for each carbon'))"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
