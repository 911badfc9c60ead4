<?xml version="1.0" encoding="UTF-8"?>
<!-- FluxML to SBML with a study; docs/fluxml.md says what becomes of what. The file is first put
     into one plain form, $fluxml, which is all that the other modules read.

     In:  <reaction id="v"><reduct id="A" cfg="ab"/><rproduct id="B" cfg="ba"/></reaction>
     Out: an SBML <reaction id="v"> from A to B, with the note "ab > ba" -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="xs f">
  <xsl:include href="lib/messages.xsl"/>
  <xsl:include href="lib/names.xsl"/>
  <xsl:include href="import/words.xsl"/>
  <xsl:include href="import/atoms.xsl"/>
  <xsl:include href="import/sbml.xsl"/>
  <xsl:include href="import/fluxml/vocabulary.xsl"/>
  <xsl:include href="import/fluxml/tidy.xsl"/>
  <xsl:include href="import/fluxml/mathml.xsl"/>
  <xsl:include href="import/fluxml/elements.xsl"/>
  <xsl:include href="import/fluxml/notation.xsl"/>
  <xsl:include href="import/fluxml/formulas.xsl"/>
  <xsl:include href="import/fluxml/constraints.xsl"/>
  <xsl:include href="import/fluxml/pools.xsl"/>
  <xsl:include href="import/fluxml/atom-maps.xsl"/>
  <xsl:include href="import/fluxml/variants.xsl"/>
  <xsl:include href="import/fluxml/reactions.xsl"/>
  <xsl:include href="import/fluxml/cumomer-inputs.xsl"/>
  <xsl:include href="import/fluxml/inputs.xsl"/>
  <xsl:include href="import/fluxml/measurements.xsl"/>
  <xsl:include href="import/fluxml/configurations.xsl"/>

  <!-- Makes SBML and study elements, side by side, of an element of $fluxml. -->
  <xsl:mode name="import" on-no-match="fail" on-multiple-match="fail"/>

  <xsl:variable name="fluxml" as="document-node()">
    <xsl:variable name="refusal" as="element(smtb:problem)?" select="f:old-dialect(/*)"/>
    <xsl:document>
      <xsl:sequence select="$refusal"/>
      <xsl:apply-templates select="/*[empty($refusal)]" mode="tidy"/>
    </xsl:document>
  </xsl:variable>

  <xsl:template match="/" as="element()">
    <xsl:variable name="info" as="element()*" select="*/*:info/*[normalize-space()]"/>
    <xsl:variable name="network" as="element()*">
      <xsl:apply-templates select="$fluxml//pool[@id], $fluxml//reaction[f:is-sound(.)]" mode="import"/>
    </xsl:variable>
    <!-- A configuration takes its own problems into its experiment. -->
    <xsl:variable name="shared-problems" as="element(smtb:problem)*"
                  select="$fluxml//smtb:problem[not(ancestor::configuration[@name])]"/>
    <xsl:variable name="study" as="element(smtb:study)">
      <smtb:study format="1" experiments="separate">
        <xsl:sequence select="f:at(*), $shared-problems, $network[self::smtb:*]"/>
        <xsl:apply-templates select="$fluxml/*/constraints/*/formula, $fluxml/*/configuration[@name]" mode="import"/>
      </smtb:study>
    </xsl:variable>
    <xsl:sequence select="f:sbml(*, $info[self::*:name][1] ! normalize-space(),
                                 ('Imported from FluxML.', $info ! (local-name() || ': ' || normalize-space())),
                                 $network, $study)"/>
  </xsl:template>
</xsl:stylesheet>
