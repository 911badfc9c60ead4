<?xml version="1.0" encoding="UTF-8"?>
<!-- The last pass of a merge: the options for natural 13C and for deviations apply to the whole study,
     to what the model held as well as to what the tables gave.

     In:  <smtb:datum value="0.3" sd="0.0001"/><smtb:datum value="0.7"/>, with an sd of 0.01 and a floor of 0.003
     Out: <smtb:datum value="0.3" sd="0.003"/><smtb:datum value="0.7" sd="0.01"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:mode name="table:options" on-no-match="shallow-copy" on-multiple-match="fail"/>

  <!-- A list of reactions may state the options too. They are used up here, and the command line wins. -->
  <xsl:function name="table:data-option" as="xs:string">
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="string(($table:input/options/@*[name() = $name],
                                  ($source//smtb:study/smtb:data-option[@name = $name])[last()]/@value)[1])"/>
  </xsl:function>

  <xsl:template match="smtb:data-option" mode="table:options" as="empty-sequence()"/>

  <xsl:template match="smtb:datum" mode="table:options" as="element(smtb:datum)">
    <xsl:variable name="own" as="xs:string?" select="(@sd, $sd[.][current()/@value])[1]"/>
    <xsl:variable name="is-raised" as="xs:boolean" select="number($own) ge 0 and number($own) lt number($min-sd)"/>
    <xsl:copy>
      <xsl:sequence select="@*, table:cell('sd', if ($is-raised) then $min-sd else $own), node()"/>
    </xsl:copy>
  </xsl:template>

  <!-- What says "no natural 13C" gives way to the option. Any other abundance stays. -->
  <xsl:template match="smtb:label/@natural[$natural = 'yes'][table:is-zero(.)]
                       | smtb:initial[$natural = 'yes'][table:is-zero(string(@enrichment))]"
                mode="table:options" as="empty-sequence()"/>
</xsl:stylesheet>
