<?xml version="1.0" encoding="UTF-8"?>
<!-- GUI description (section 3): what the interface of this network shows, in the paper's five
     sections, with nothing about its looks.

     In:  schemas/cumomers.rng, with such a reaction as v1 from A to F. An annotated document serves too,
          and leaves the cumomers out.
     Out: schemas/gui.rng, with <flux id="v1" name="v1" equation="A → F"><parameter name="v1.net" kind="net"/> -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:sbml="http://www.sbml.org/sbml/level2" xmlns:smtb="http://www.utc.fr/sysmetab"
                xmlns="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="sbml smtb">
  <xsl:output encoding="UTF-8" indent="yes"/>

  <xsl:key name="species" match="sbml:species" use="@id"/>
  <!-- A bare reaction id means its net flux, and quotes around a name make no difference. -->
  <xsl:key name="parameters" match="smtb:parameter | smtb:unknown" use="translate(@name, &quot;'&quot;, '')"/>
  <xsl:key name="cumomers" match="smtb:listOfCumomers/smtb:cumomer" use="concat(@weight, ' ', @species)"/>

  <xsl:variable name="model" select="/sbml:sbml/sbml:model"/>
  <xsl:variable name="study" select="$model/smtb:study"/>

  <xsl:template match="/">
    <gui model="{$model/@id}" title="{$model/@name}">
      <section id="fluxes" title="Fluxes and pool sizes">
        <xsl:apply-templates select="$model/sbml:listOfReactions/sbml:reaction"/>
        <xsl:apply-templates select="$model/sbml:listOfSpecies/sbml:species[@type = 'intermediate'][@carbons > 0]"/>
        <xsl:apply-templates select="$study//smtb:unknown"/>
        <xsl:apply-templates select="$study//smtb:constraint"/>
      </section>
      <section id="flux-observations" title="Flux observations">
        <xsl:apply-templates select="$study//smtb:measurement"/>
      </section>
      <section id="labelling" title="Label inputs and measurements">
        <xsl:for-each select="$model/sbml:listOfSpecies/*[@type = 'intermediate' or @type = 'input'][@carbons > 0]">
          <xsl:sort select="@name"/>
          <measurable><xsl:copy-of select="@id | @name | @carbons | @type"/></measurable>
        </xsl:for-each>
        <xsl:apply-templates select="$study/smtb:experiment"/>
      </section>
      <section id="cumomers" title="Cumomers">
        <xsl:apply-templates select="$model/smtb:listOfIntermediateCumomers/smtb:listOfCumomers"/>
      </section>
      <section id="settings" title="Method">
        <xsl:apply-templates select="document('settings.xml')/settings/setting"/>
      </section>
    </gui>
  </xsl:template>

  <xsl:template match="sbml:reaction">
    <flux id="{@id}" name="{@name}">
      <xsl:attribute name="equation">
        <xsl:apply-templates select="sbml:listOfReactants/*"/>
        <xsl:choose>
          <xsl:when test="@reversible = 'true'"> ⇌ </xsl:when>
          <xsl:otherwise> → </xsl:otherwise>
        </xsl:choose>
        <xsl:apply-templates select="sbml:listOfProducts/*"/>
      </xsl:attribute>
      <xsl:call-template name="parameter"><xsl:with-param name="kind" select="'net'"/></xsl:call-template>
      <xsl:if test="@reversible = 'true'">
        <xsl:call-template name="parameter"><xsl:with-param name="kind" select="'xch'"/></xsl:call-template>
      </xsl:if>
    </flux>
  </xsl:template>

  <xsl:template match="sbml:speciesReference">
    <xsl:if test="position() > 1"> + </xsl:if>
    <xsl:if test="@stoichiometry"><xsl:value-of select="concat(@stoichiometry, ' ')"/></xsl:if>
    <xsl:value-of select="key('species', @species)/@name"/>
  </xsl:template>

  <xsl:template match="sbml:species">
    <pool id="{@id}" name="{@name}" carbons="{@carbons}">
      <xsl:call-template name="parameter"><xsl:with-param name="kind" select="'pool'"/></xsl:call-template>
    </pool>
  </xsl:template>

  <!-- Several experiments may declare the same one. -->
  <xsl:template match="smtb:unknown">
    <xsl:if test="generate-id() = generate-id(key('parameters', @name)[self::smtb:unknown])">
      <unknown id="{@name}">
        <xsl:apply-templates select="@smtb:at"/>
        <xsl:call-template name="parameter">
          <xsl:with-param name="kind" select="'unknown'"/>
          <xsl:with-param name="name" select="string(@name)"/>
        </xsl:call-template>
      </unknown>
    </xsl:if>
  </xsl:template>

  <!-- Of several values the one copied last counts, so they are sorted: a fixed value wins over an experiment's
       own, and that over the study's. -->
  <xsl:template name="parameter">
    <xsl:param name="kind"/>
    <xsl:param name="name" select="concat(@id, '.', $kind)"/>
    <xsl:variable name="given" select="key('parameters', translate($name, &quot;'&quot;, ''))
                                       | key('parameters', translate(@id, &quot;'&quot;, ''))[$kind = 'net']"/>
    <parameter name="{$name}" kind="{$kind}">
      <xsl:for-each select="$given">
        <xsl:sort select="number(normalize-space(@fixed) = 'true' or @fixed = 1)" data-type="number"/>
        <xsl:sort select="count(parent::smtb:experiment)" data-type="number"/>
        <xsl:sort select="position()" data-type="number" order="descending"/>
        <xsl:copy-of select="@value | @lower | @upper"/>
        <xsl:if test="normalize-space(@fixed) = 'true' or @fixed = 1">
          <xsl:attribute name="fixed">true</xsl:attribute>
        </xsl:if>
      </xsl:for-each>
      <xsl:apply-templates select="$given" mode="given"/>
    </parameter>
  </xsl:template>

  <xsl:template match="*" mode="given">
    <given><xsl:apply-templates select="@smtb:at"/></given>
  </xsl:template>

  <xsl:template match="@smtb:at">
    <xsl:attribute name="at"><xsl:value-of select="."/></xsl:attribute>
  </xsl:template>

  <xsl:template match="smtb:constraint">
    <constraint text="{normalize-space()}"><xsl:call-template name="id-and-experiment"/></constraint>
  </xsl:template>

  <xsl:template match="smtb:measurement">
    <measurement>
      <xsl:call-template name="id-and-experiment"/>
      <xsl:copy-of select="@of | @value | @sd | @excluded"/>
    </measurement>
  </xsl:template>

  <xsl:template name="id-and-experiment">
    <xsl:copy-of select="@id"/>
    <xsl:apply-templates select="@smtb:at"/>
    <xsl:for-each select="parent::smtb:experiment">
      <xsl:attribute name="experiment"><xsl:value-of select="@id"/></xsl:attribute>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="smtb:experiment">
    <experiment id="{@id}" kind="{@kind}">
      <xsl:copy-of select="@condition | @natural"/>
      <xsl:apply-templates select="@smtb:at | smtb:initial"/>
      <xsl:apply-templates select="smtb:input"/>
      <xsl:apply-templates select="smtb:group"/>
    </experiment>
  </xsl:template>

  <xsl:template match="smtb:initial | smtb:input | smtb:label | smtb:group | smtb:datum">
    <xsl:element name="{local-name()}">
      <xsl:copy-of select="@*[not(namespace-uri())][not(name() = 'formula' and parent::smtb:datum)]"/>
      <xsl:for-each select="key('species', @species)">
        <xsl:copy-of select="@name | @carbons"/>
      </xsl:for-each>
      <xsl:apply-templates select="@smtb:at | *"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="smtb:listOfCumomers">
    <weight k="{@weight}">
      <xsl:for-each select="*[generate-id() = generate-id(key('cumomers', concat(@weight, ' ', @species))[1])]">
        <xsl:sort select="key('species', @species)/@name"/>
        <species id="{@species}" name="{key('species', @species)/@name}">
          <xsl:for-each select="key('cumomers', concat(@weight, ' ', @species))">
            <cumomer id="{@id}" pattern="{@pattern}" position="{@position}"/>
          </xsl:for-each>
        </species>
      </xsl:for-each>
    </weight>
  </xsl:template>

  <xsl:template match="setting">
    <xsl:variable name="given" select="$study/smtb:setting[@name = current()/@name][last()]"/>
    <setting help="{.}" value="{@default}">
      <xsl:copy-of select="@* | $given/@value"/>
      <xsl:apply-templates select="$given" mode="given"/>
    </setting>
  </xsl:template>

  <xsl:template match="*">
    <xsl:message terminate="yes">No description for <xsl:value-of select="name()"/></xsl:message>
  </xsl:template>
</xsl:stylesheet>
