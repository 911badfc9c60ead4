<?xml version="1.0" encoding="UTF-8"?>
<!-- Natural 13C in the traced skeleton. A raw spectrum always holds it, so an experiment that has one gets
     @natural: the chance of a 13C in each unlabelled atom for which the study states none, be it in an
     input or in a pool at time 0. An experiment that has its own @natural keeps that.

     In:  <smtb:experiment><smtb:input>...</smtb:input><smtb:group formula="C4H5O5">...
     Out: <smtb:experiment natural="0.0107"><smtb:notice>... -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="xs f">

  <xsl:variable name="natural-13C" as="xs:double" select="$abundances('C')[2]"/>

  <!-- The attribute and the notices of an experiment, whose default inputs are already written out. -->
  <xsl:function name="f:natural-skeleton" as="node()*">
    <xsl:param name="experiment" as="element(smtb:experiment)"/>
    <xsl:variable name="raw" as="element(smtb:group)?" select="$experiment[not(@natural)]/smtb:group[@formula][1]"/>
    <xsl:variable name="labels" as="element(smtb:label)*" select="$experiment/smtb:input/smtb:label"/>
    <xsl:variable name="open-inputs" as="xs:string*"
                  select="distinct-values($labels[not(@natural)][contains(@pattern, '0')]/../@species)"/>
    <xsl:variable name="is-start-open" as="xs:boolean"
                  select="$experiment/@kind = 'time-course' and not($experiment/smtb:initial[not(@species)])"/>
    <xsl:variable name="is-stated" as="xs:boolean" select="$labels/@natural and empty($open-inputs)"/>
    <xsl:variable name="places" as="xs:string*"
                  select="$open-inputs ! ('the input ' || .), 'the pools at time 0'[$is-start-open]"/>
    <xsl:variable name="subject" as="xs:string" select="'experiment ' || $experiment/@id || ' has raw spectra'"/>

    <xsl:if test="$raw and not($is-stated) and exists($places)">
      <xsl:attribute name="natural" select="$natural-13C"/>
      <xsl:sequence select="f:notice($raw, ($subject, ', so the unlabelled carbons of ', string-join($places, ' and '),
                            ' are taken to hold the natural ', format-number($natural-13C, '0.00%'), ' of 13C',
                            ', also for its other measurements'[$experiment/smtb:group[not(@formula)]],
                            '. For another value, state natural on the labels', ', and initial'[$is-start-open]))"/>
    </xsl:if>
    <xsl:if test="$raw and $is-stated and $is-start-open and $labels/@natural ! tokenize(.) ! number() != 0">
      <xsl:sequence select="f:notice($raw, ($subject, ' and natural 13C in its inputs, but its pools start with none. ',
                            'Add an initial state with the enrichment ', $natural-13C))"/>
    </xsl:if>
  </xsl:function>
</xsl:stylesheet>
