<?xml version="1.0" encoding="UTF-8"?>
<!-- influx_si's MTF sets and FTBL files to SBML with a study; docs/influx.md says what becomes of what.

     In:  the files' rows and cells, as sysmetab/_reading/files/influx/ splits them, such as "v: A (ab) -> B (ba)"
     Out: an SBML <reaction id="v"> from A to B, with the note "ab > ba", and the parameter v.net

     Both formats are first put into one form, $plain. What is sound in that is $influx, which is
     all that the other modules read. It has an <experiment name> for each set of files, holding:

       <reaction name arrow? family?>   with <reactant> and <product species amount atoms>
       <variable name kind type value?>         <relation kind formula operator value>
       <flux-measurement name value? sd?>       <pool-measurement name value? sd?>
       <label species isotopomer value varies?> <option name value?>
       <datum species fragment? dataset isospecies value? sd? time?>
       <unread row>, with the problem, where such a row or a whole table could not be read -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:include href="lib/messages.xsl"/>
  <xsl:include href="lib/names.xsl"/>
  <xsl:include href="import/words.xsl"/>
  <xsl:include href="import/atoms.xsl"/>
  <xsl:include href="import/sbml.xsl"/>
  <xsl:include href="import/influx/vocabulary.xsl"/>
  <xsl:include href="import/influx/tables.xsl"/>
  <xsl:include href="import/influx/netw.xsl"/>
  <xsl:include href="import/influx/ftbl.xsl"/>
  <xsl:include href="import/influx/kinetics.xsl"/>
  <xsl:include href="import/influx/arithmetic.xsl"/>
  <xsl:include href="import/influx/r-syntax.xsl"/>
  <xsl:include href="import/influx/r-functions.xsl"/>
  <xsl:include href="import/influx/fractions.xsl"/>
  <xsl:include href="import/influx/rows.xsl"/>
  <xsl:include href="import/influx/options.xsl"/>
  <xsl:include href="import/influx/species.xsl"/>
  <xsl:include href="import/influx/reactions.xsl"/>
  <xsl:include href="import/influx/fluxes.xsl"/>
  <xsl:include href="import/influx/pools.xsl"/>
  <xsl:include href="import/influx/constraints.xsl"/>
  <xsl:include href="import/influx/inputs.xsl"/>
  <xsl:include href="import/influx/isospecies.xsl"/>
  <xsl:include href="import/influx/experiments.xsl"/>

  <xsl:mode name="plain" on-no-match="fail" on-multiple-match="fail"/>
  <xsl:mode name="sound" on-no-match="shallow-copy" on-multiple-match="fail"/>
  <!-- Makes SBML and study elements, side by side, of an element of $influx. -->
  <xsl:mode name="import" on-no-match="fail" on-multiple-match="fail"/>

  <xsl:variable name="source" as="element(influx)" select="/influx"/>
  <xsl:variable name="is-mtf" as="xs:boolean" select="$source/@format = 'mtf'"/>

  <xsl:variable name="plain" as="document-node()">
    <xsl:document><xsl:apply-templates select="$source/files" mode="plain"/></xsl:document>
  </xsl:variable>
  <xsl:variable name="influx" as="document-node()">
    <xsl:apply-templates select="$plain" mode="sound"/>
  </xsl:variable>
  <xsl:variable name="main" as="element(experiment)" select="$influx/experiment[1]"/>

  <xsl:template match="/" as="element()">
    <xsl:variable name="parts" as="element()*">
      <xsl:sequence select="$influx//smtb:*"/>
      <xsl:call-template name="options"/>
      <xsl:call-template name="species"/>
      <xsl:apply-templates select="$main/reaction, $main/variable" mode="import"/>
      <xsl:call-template name="pools"/>
      <xsl:apply-templates select="$relations/*, $main/(flux-measurement | pool-measurement), $influx/experiment"
                           mode="import"/>
    </xsl:variable>
    <xsl:variable name="study" as="element(smtb:study)">
      <smtb:study format="1"><xsl:sequence select="f:at($source), $parts[self::smtb:*]"/></smtb:study>
    </xsl:variable>
    <xsl:sequence select="f:sbml($source, $main/@name, 'Imported from ' || upper-case($source/@format) || '.',
                                 $parts, $study)"/>
  </xsl:template>
</xsl:stylesheet>
