<?xml version="1.0" encoding="UTF-8"?>
<!-- A configuration becomes an experiment, with its inputs, constraints, start values and data.

     In:  <configuration name="c"> with <fluxvalue flux="v" type="net">2</fluxvalue>
     Out: <smtb:experiment id="c" kind="stationary"> with <smtb:parameter name="v.net" value="2"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:key name="configurations" match="configuration" use="@name"/>

  <!-- The inner pools whose atoms are not all carbons. -->
  <xsl:variable name="mixed-pools" as="element(pool)*"
                select="$fluxml//pool[@id][. is f:pool(@id)][f:is-produced(@id)][f:elements(.) != 'C']"/>

  <xsl:function name="f:is-stationary" as="xs:boolean">
    <xsl:param name="configuration" as="element(configuration)"/>
    <xsl:sequence select="not($configuration/@stationary = false())"/>
  </xsl:function>

  <xsl:template match="configuration" mode="import" as="element()+">
    <xsl:if test="not(. is key('configurations', @name)[1])">
      <xsl:sequence select="f:problem(., ('there are two configurations ', @name, '. Remove or rename one'))"/>
    </xsl:if>
    <smtb:experiment id="{@name}" kind="{if (f:is-stationary(.)) then 'stationary' else 'time-course'}">
      <!-- Where start values are listed, 13CFLUX takes an exchange flux without one as 0. -->
      <xsl:if test="simulation/variables/*"><xsl:attribute name="default-exchange" select="0"/></xsl:if>
      <xsl:sequence select="@smtb:at, .//smtb:problem, .//smtb:notice, .//smtb:units"/>
      <xsl:if test="not(smtb:problem)">
        <xsl:apply-templates select="input[f:is-sound(.)]" mode="import"/>
        <xsl:if test="not(input[not(@pool)])"><xsl:call-template name="unfed-sources"/></xsl:if>
        <xsl:call-template name="natural-abundance"/>
        <xsl:apply-templates select="constraints/*/formula" mode="import"/>
        <xsl:call-template name="closed-boundaries"/>
        <xsl:call-template name="start-values"/>
        <xsl:call-template name="measurements"/>
      </xsl:if>
    </smtb:experiment>
  </xsl:template>

  <xsl:template name="natural-abundance" as="element()*">
    <xsl:context-item as="element(configuration)" use="required"/>
    <xsl:if test="not(f:is-stationary(.))">
      <smtb:initial enrichment="{$natural-at-start?C}"><xsl:sequence select="@smtb:at"/></smtb:initial>
      <xsl:for-each select="$mixed-pools">
        <smtb:initial species="{@id}" enrichment="{f:per-atom($natural-at-start, .)}">
          <xsl:sequence select="@smtb:at"/>
        </smtb:initial>
      </xsl:for-each>
      <xsl:if test="$mixed-pools ! f:elements(.) = 'N'">
        <xsl:sequence select="f:notice(., ('13CFLUX gives other values: it starts nitrogen at an enrichment of ',
                              '0.00115. Here it starts at its natural ', $natural-at-start?N))"/>
      </xsl:if>
    </xsl:if>
    <xsl:if test="$mixed-pools ! f:elements(.) = 'H'">
      <xsl:sequence select="f:notice(., ('13CFLUX gives other values: it misplaces natural abundance when hydrogen is ',
                            'traced. Here hydrogens come last in a pool, and have ', $natural-in-inputs?H))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="start-values" as="element()*">
    <xsl:context-item as="element(configuration)" use="required"/>
    <xsl:variable name="variables" as="element()*"
                  select="simulation/variables/(fluxvalue | poolsizevalue)[f:is-sound(.)]"/>
    <xsl:variable name="idle" as="element(poolsizevalue)*"
                  select="$variables[key('pools', @pool)][not(f:is-produced(@pool))]"/>
    <xsl:sequence select="$idle ! f:notice(., ('no reaction produces ', @pool, ', so its size is not used'))"/>
    <xsl:for-each-group select="$variables except $idle" group-by="f:quote(@flux | @pool) || '.' || (@type, 'pool')[1]">
      <smtb:parameter name="{current-grouping-key()}" value="{(value, if (@pool) then 1 else 0)[1]}">
        <xsl:sequence select="@smtb:at"/>
      </smtb:parameter>
      <xsl:sequence select="current-group()[2]
                            ! f:problem(., (current-grouping-key(), ' has two start values. Remove one'))"/>
    </xsl:for-each-group>
    <xsl:sequence select="$variables[@lo or @hi][1] ! f:notice(., ('lo and hi are ignored, as in 13CFLUX. ',
                          'Write bounds under &lt;constraints>'))"/>
  </xsl:template>
</xsl:stylesheet>
