<?xml version="1.0" encoding="UTF-8"?>
<!-- The study of a design: its experiments with their mixtures, and their measurements without values.

     In:  the SBML of read-candidates.xsl, whose inputs list all the candidates, and the parameter
            <design><experiment id="a_2" base="a">
              <share species="Glc" start="0" value="0.8"/>… <group id="Ala"><datum of="Ala#M0" sd="0.01"/>…
     Out: the same SBML, with <smtb:experiment id="a_2"> and its like in place of the experiment a -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:table="urn:sysmetab:tables"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">
  <xsl:include href="../tables/layout.xsl"/>

  <xsl:param name="design" as="xs:string" select="'&lt;design/>'"/>
  <xsl:variable name="planned" as="element(experiment)*" select="parse-xml($design)/design/experiment"/>

  <xsl:mode on-no-match="shallow-copy" on-multiple-match="fail"/>

  <!-- Each experiment brings its own line. -->
  <xsl:template match="smtb:study/text()[following-sibling::node()[1]/self::smtb:experiment/@id = $planned/@base]"
                as="empty-sequence()"/>

  <xsl:template match="smtb:experiment[@id = $planned/@base]" as="node()+">
    <xsl:variable name="base" as="element()" select="."/>
    <xsl:variable name="experiments" as="element()+">
      <xsl:for-each select="$planned[@base = $base/@id]">
        <smtb:experiment>
          <xsl:sequence select="$base/@*, @id, $base/smtb:initial"/>
          <xsl:apply-templates select="$base/smtb:input">
            <xsl:with-param name="shares" select="share"/>
          </xsl:apply-templates>
          <xsl:apply-templates select="group"/>
          <!-- Constraints, and measured fluxes and pools, stand once however many experiments run in parallel. -->
          <xsl:sequence select="$base[@id = current()/@id]/(* except (smtb:initial, smtb:input, smtb:group))"/>
        </smtb:experiment>
      </xsl:for-each>
    </xsl:variable>
    <xsl:apply-templates select="$experiments ! table:unindented(.)" mode="table:indent">
      <xsl:with-param name="margin" select="table:margin(.)"/>
    </xsl:apply-templates>
  </xsl:template>

  <!-- The shares of an input are in the order of its labels. An input without shares stays as it is. -->
  <xsl:template match="smtb:input" as="element(smtb:input)">
    <xsl:param name="shares" as="element(share)*" select="()"/>
    <xsl:variable name="own" as="xs:string*"
                  select="$shares[@species = current()/@species][@start = number((current()/@from, 0)[1])]/@value"/>
    <xsl:copy>
      <xsl:sequence select="@*, node()[empty($own)]"/>
      <xsl:for-each select="smtb:label[exists($own)]">
        <xsl:variable name="share" as="xs:string" select="subsequence($own, position(), 1)"/>
        <xsl:copy select=".[number($share) gt 0]">
          <xsl:sequence select="@*"/>
          <xsl:attribute name="fraction" select="$share"/>
        </xsl:copy>
      </xsl:for-each>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="experiment/group | experiment/group/datum" as="element()">
    <xsl:element name="smtb:{local-name()}">
      <xsl:sequence select="@*"/>
      <xsl:apply-templates select="*"/>
    </xsl:element>
  </xsl:template>

  <xsl:function name="table:unindented" as="element()">
    <xsl:param name="element" as="element()"/>
    <xsl:copy select="$element">
      <xsl:sequence select="@*, if (*) then * ! table:unindented(.) else text()"/>
    </xsl:copy>
  </xsl:function>
</xsl:stylesheet>
