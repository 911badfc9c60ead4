<?xml version="1.0" encoding="UTF-8"?>
<!-- Annotation: SBML as editors save it becomes the paper's markup (appendix A).

     In:  SBML Level 2 or 3, with atom maps and LABEL_ lines in its notes, and perhaps a study:
            <reaction id="v"> from A to B, with the note "ab > ba"
     Out: schemas/annotated.rng. The species are classed, and every carbon knows where it goes:
            <speciesReference species="A"><smtb:carbon position="2" destination="1" species="B" .../>

     Each distinct labelling term of the measurements is an observation. All numbers and all messages
     are inside smtb:study, which the stages towards model.py never read. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:m="urn:sysmetab:modes"
                xmlns:t="urn:sysmetab:templates" xmlns:smtb="http://www.utc.fr/sysmetab"
                xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs m t">

  <xsl:include href="lib/limits.xsl"/>
  <xsl:include href="lib/messages.xsl"/>
  <xsl:include href="lib/names.xsl"/>
  <xsl:include href="lib/observing.xsl"/>
  <xsl:include href="annotate/notes.xsl"/>
  <xsl:include href="annotate/normalise.xsl"/>
  <xsl:include href="annotate/molecules.xsl"/>
  <xsl:include href="annotate/classify.xsl"/>
  <xsl:include href="annotate/carbons.xsl"/>
  <xsl:include href="annotate/study.xsl"/>
  <xsl:include href="annotate/terms.xsl"/>
  <xsl:include href="annotate/cascade.xsl"/>
  <xsl:include href="annotate/isotopes.xsl"/>
  <xsl:include href="annotate/check-sizes.xsl"/>
  <xsl:include href="annotate/check-sbml.xsl"/>
  <xsl:include href="annotate/check-network.xsl"/>
  <xsl:include href="annotate/check-maps.xsl"/>
  <xsl:include href="annotate/check-study.xsl"/>

  <!-- The ids of the experiments to use together. None means all. -->
  <xsl:param name="experiments" as="array(xs:string)" select="[]"/>

  <xsl:key name="species" match="species" use="@id"/>
  <xsl:key name="references" match="speciesReference" use="@species"/>

  <!-- The passes, each named after the state that it reaches. -->
  <xsl:variable name="source" as="document-node()" select="/"/>
  <xsl:variable name="normalised" as="document-node()">
    <xsl:document><xsl:apply-templates select="$source/*/*:model[1]" mode="m:normalise"/></xsl:document>
  </xsl:variable>
  <xsl:variable name="mapped" as="document-node()">
    <xsl:apply-templates select="$normalised" mode="m:molecules"/>
  </xsl:variable>
  <xsl:variable name="classified" as="document-node()">
    <xsl:apply-templates select="$mapped" mode="m:classify"/>
  </xsl:variable>
  <xsl:variable name="study" as="element(smtb:study)">
    <xsl:call-template name="t:study"/>
  </xsl:variable>

  <xsl:template match="document-node()[$oversized]" as="element(sbml)">
    <sbml level="2" version="1">
      <model id="model" name="model">
        <listOfSpecies/>
        <listOfReactions/>
        <smtb:listOfObservations/>
        <smtb:study><xsl:sequence select="$oversized"/></smtb:study>
      </model>
    </sbml>
  </xsl:template>

  <xsl:template match="/" as="element(sbml)">
    <sbml level="2" version="1">
      <model id="model" name="model">
        <xsl:copy-of select="$classified/model/(@id, @name)"/>
        <xsl:apply-templates select="$classified/model/*" mode="m:carbons"/>
        <smtb:listOfObservations>
          <xsl:copy-of select="$assigned-observations"/>
        </smtb:listOfObservations>
        <smtb:study>
          <xsl:call-template name="t:check-sbml"/>
          <xsl:call-template name="t:check-network"/>
          <xsl:call-template name="t:check-study"/>
          <xsl:apply-templates select="$study/*" mode="m:terms"/>
        </smtb:study>
      </model>
    </sbml>
  </xsl:template>
</xsl:stylesheet>
