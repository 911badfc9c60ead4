<?xml version="1.0" encoding="UTF-8"?>
<!-- The study as this run uses it: the chosen experiments, with what they leave open filled in from the
     notes. Every default that changes a number leaves a notice.

     In:  no study, and an input A with the note "LABEL_INPUT 10,11"
     Out: <smtb:experiment id="default">, with a notice and an smtb:input that feeds half 10 and half 11 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates" xmlns:cd="http://www.sbml.org/2001/ns/celldesigner"
                xmlns:smtb="http://www.utc.fr/sysmetab" xmlns="http://www.sbml.org/sbml/level2"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs f t cd">

  <xsl:include href="bounds.xsl"/>
  <xsl:include href="natural.xsl"/>

  <xsl:variable name="written-study" as="element(smtb:study)?" select="($source/*/*:model/*:annotation/smtb:study)[1]"/>

  <xsl:variable name="all-experiments" as="element(smtb:experiment)+">
    <xsl:sequence select="$written-study/smtb:experiment"/>
    <xsl:if test="empty($written-study/smtb:experiment)"><smtb:experiment id="default"/></xsl:if>
  </xsl:variable>

  <xsl:variable name="needs-choice" as="xs:boolean"
                select="$written-study/@experiments = 'separate' and exists($all-experiments[2])
                        and empty($experiments?*)"/>

  <xsl:variable name="chosen-experiments" as="element(smtb:experiment)*"
                select="if ($needs-choice) then ()
                        else if (empty($experiments?*)) then $all-experiments
                        else for $id in distinct-values($experiments?* ! f:experiments-named(.) ! @id)
                             return $all-experiments[@id = $id]"/>

  <!-- A name that is no experiment's may be a condition, and then stands for all of its experiments. -->
  <xsl:function name="f:experiments-named" as="element()*">
    <xsl:param name="name" as="xs:string"/>
    <xsl:variable name="by-id" as="element()*" select="$all-experiments[@id = $name]"/>
    <xsl:sequence select="if ($by-id) then $by-id else $all-experiments[@condition = $name]"/>
  </xsl:function>

  <xsl:template name="t:study" as="element(smtb:study)">
    <smtb:study>
      <xsl:copy-of select="$written-study/(* except (smtb:experiment, smtb:alias))" copy-namespaces="no"/>
      <xsl:call-template name="t:flux-bounds"/>
      <xsl:call-template name="t:unknowns-of-other-experiments"/>
      <xsl:for-each select="$chosen-experiments">
        <xsl:variable name="completed" as="element(smtb:experiment)">
          <smtb:experiment id="{@id}" kind="{(@kind, 'stationary')[1]}">
            <xsl:copy-of select="@condition, @natural, @default-exchange, @smtb:at, *" copy-namespaces="no"/>
            <xsl:call-template name="t:default-inputs"/>
            <xsl:if test="not(smtb:group)"><xsl:call-template name="t:default-groups"/></xsl:if>
          </smtb:experiment>
        </xsl:variable>
        <xsl:copy select="$completed"><xsl:sequence select="@*, f:natural-skeleton(.), *"/></xsl:copy>
      </xsl:for-each>
      <xsl:if test="not($written-study/smtb:position)"><xsl:call-template name="t:layout"/></xsl:if>
    </smtb:study>
  </xsl:template>

  <!-- Every choice of experiments has the same parameters, so that their results can be compared. -->
  <xsl:template name="t:unknowns-of-other-experiments" as="element(smtb:unknown)*">
    <xsl:variable name="declared" as="attribute()*" select="($written-study, $chosen-experiments)/smtb:unknown/@name"/>
    <xsl:for-each-group select="$all-experiments/smtb:unknown[not(@name = $declared)]" group-by="@name">
      <xsl:copy-of select="." copy-namespaces="no"/>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template name="t:default-inputs" as="element()*">
    <xsl:context-item as="element(smtb:experiment)" use="required"/>
    <xsl:variable name="experiment" as="element(smtb:experiment)" select="."/>
    <xsl:for-each select="$classified//species[@type = 'input'][@carbons > 0 or @LABEL_INPUT]
                                              [not(@id = $experiment/smtb:input/@species)]">
      <xsl:variable name="species" as="element(species)" select="."/>
      <xsl:variable name="listed" as="xs:string*" select="tokenize(@LABEL_INPUT)"/>
      <xsl:variable name="patterns" as="xs:string+"
                    select="if (exists($listed)) then $listed else string-join((1 to @carbons) ! '0')"/>
      <xsl:sequence select="f:notice(., ('experiment ', $experiment/@id, ' gives no fractions for the input ', @id,
                              if (exists($listed)) then ('; using equal shares of ', string-join($listed, ', '))
                              else '; it is taken as unlabelled'))"/>
      <smtb:input species="{@id}">
        <xsl:copy-of select="@smtb:at"/>
        <xsl:for-each select="$patterns">
          <smtb:label pattern="{.}" fraction="{1e0 div last()}"><xsl:copy-of select="$species/@smtb:at"/></smtb:label>
        </xsl:for-each>
      </smtb:input>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="t:default-groups" as="element(smtb:group)*">
    <xsl:for-each select="$classified//species[tokenize(@LABEL_MEASUREMENT)[1]]">
      <xsl:variable name="species" as="element(species)" select="."/>
      <smtb:group id="{@id}">
        <xsl:copy-of select="@smtb:at"/>
        <xsl:for-each select="tokenize(@LABEL_MEASUREMENT)">
          <smtb:datum of="{f:quote($species/@id)}#{.}"><xsl:copy-of select="$species/@smtb:at"/></smtb:datum>
        </xsl:for-each>
      </smtb:group>
    </xsl:for-each>
  </xsl:template>

  <!-- The centre of each species in CellDesigner's drawing, for the flux map of a study with no layout. -->
  <xsl:template name="t:layout" as="element(smtb:position)*">
    <xsl:for-each-group select="$source//cd:speciesAlias[cd:bounds]" group-by="@species">
      <xsl:for-each select="cd:bounds[1][every $size in (@x, @y, @w, @h) satisfies abs(number($size)) lt 1e9]">
        <smtb:position species="{f:user-id('species', ../@species)}"
                       x="{sum((@x, @w div 2))}" y="{sum((@y, @h div 2))}"/>
      </xsl:for-each>
    </xsl:for-each-group>
  </xsl:template>
</xsl:stylesheet>
