<?xml version="1.0" encoding="UTF-8"?>
<!-- Puts the page's study on a network that was typed anew.

     In:  <replacing> with the imported <network>, the same annotated as <new>, the annotated <old> one,
          the <study> so far, and the study that the <typed> statements make.
     Out: the network's SBML with the study. A typed "v1 = 10" has replaced the study's value of v1, and
          parameters that no longer exist have gone. Inputs and measurements stay, for the user to mend. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:s="http://www.sbml.org/sbml/level2" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="xs f s">
  <xsl:strip-space elements="*"/>
  <xsl:output indent="yes"/>
  <xsl:mode on-no-match="shallow-copy"/>

  <xsl:include href="../lib/names.xsl"/>

  <xsl:variable name="new" as="element()" select="/replacing/new/*/s:model"/>
  <xsl:variable name="old" as="element()" select="/replacing/old/*/s:model"/>
  <xsl:variable name="study" as="element(smtb:study)" select="/replacing/study/*"/>
  <xsl:variable name="typed" as="element(smtb:study)" select="/replacing/typed/*"/>
  <xsl:variable name="parameters" as="xs:string*"
                select="$new/*/s:reaction ! (@id || '.net', @backward ! (../@id || '.xch')),
                        $new/*/s:species[@type = 'intermediate'] ! (@id || '.pool')"/>

  <xsl:template match="/" as="element()"><xsl:apply-templates select="replacing/network/*"/></xsl:template>

  <xsl:template match="*:model/@name" as="attribute(name)">
    <xsl:attribute name="name" select="(/replacing/@title, $old/@name)[1]"/>
  </xsl:template>

  <!-- A list has no place for the full names of species and reactions. -->
  <xsl:template match="*:species | *:reaction" as="element()">
    <xsl:variable name="id" as="xs:string" select="(@name, @id)[1]"/>
    <xsl:copy>
      <xsl:sequence select="@*, $old/*/*[local-name() = local-name(current())][@id = $id]/@name[. != $id], *"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="smtb:study" as="element(smtb:study)">
    <xsl:variable name="bounds" as="element()*" select="f:implied($old/smtb:study/smtb:parameter, $study)"/>
    <xsl:variable name="lost" as="xs:string*"
                  select="distinct-values(($study//smtb:parameter, $bounds)[not(f:exists(.))]/@name)"/>
    <xsl:copy>
      <xsl:sequence select="$study/@*, smtb:alias"/>
      <xsl:apply-templates select="$study/(node() except (smtb:alias, smtb:experiment)), $bounds"/>
      <xsl:sequence select="$typed/(* except (smtb:alias, smtb:notice, smtb:experiment))"/>
      <xsl:apply-templates select="$study/smtb:experiment"/>
      <xsl:if test="exists($lost)">
        <!-- Marked like the notices of a table, so that it is shown once and not saved. -->
        <smtb:notice>
          <xsl:value-of select="'the values and bounds of', string-join($lost, ', '), 'went with the old network'"/>
          <xsl:processing-instruction name="of-a-table"/>
        </smtb:notice>
      </xsl:if>
    </xsl:copy>
  </xsl:template>

  <!-- What the old network's notes and bounds stood for, and so is not written in the study. -->
  <xsl:function name="f:implied" as="element()*">
    <xsl:param name="annotated" as="element()*"/>
    <xsl:param name="parent" as="element()"/>
    <xsl:sequence select="$annotated[not(@smtb:at = $parent/*/@smtb:at)]"/>
  </xsl:function>

  <xsl:template match="smtb:experiment" as="element(smtb:experiment)">
    <xsl:variable name="annotated" as="element()?" select="$old/smtb:study/*[@smtb:at = current()/@smtb:at][@kind]"/>
    <xsl:variable name="tracers" as="element()*" select="$annotated/smtb:input[smtb:label[contains(@pattern, '1')]]"/>
    <xsl:copy>
      <xsl:apply-templates select="@*, node(), f:implied(($tracers, $annotated/smtb:group), .)"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="smtb:datum/@formula | smtb:setting[@name = $typed/smtb:setting/@name]
                       | smtb:unknown[@name = $typed/smtb:unknown/@name]
                       | smtb:position[not(@species = $new/*/s:species/@id)]
                       | smtb:show[not(@reaction = $new/*/s:reaction/@id)]"/>

  <xsl:function name="f:exists" as="xs:boolean">
    <xsl:param name="parameter" as="element(smtb:parameter)"/>
    <xsl:sequence select="f:full-name($parameter/@name) = $parameters
                          or $parameter/@name = ($study, $typed)//smtb:unknown/@name"/>
  </xsl:function>

  <xsl:template match="smtb:parameter" as="element(smtb:parameter)?">
    <xsl:variable name="stated" as="attribute()*"
                  select="$typed/smtb:parameter[f:full-name(@name) = f:full-name(current()/@name)]
                          /(@value, @lower, @upper)"/>
    <xsl:variable name="replaced" as="xs:string*" select="$stated ! name(), 'fixed'[$stated/name() = 'value']"/>
    <xsl:variable name="kept" as="attribute()*" select="@*[not(name() = $replaced)]"/>
    <xsl:copy select=".[f:exists(.)][$kept/name() = ('value', 'lower', 'upper')]">
      <xsl:sequence select="$kept"/>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
