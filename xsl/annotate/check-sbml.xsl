<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks of the file as SBML: what is missing, unreadable, or would change the fluxes and is not supported.

     In:  <reaction id="v" reversible="no">
     Out: <smtb:problem>v has reversible="no". Write true or false</smtb:problem> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" xmlns:xi="http://www.w3.org/2001/XInclude"
                exclude-result-prefixes="xs f m t xi">

  <xsl:mode name="m:check-sbml" on-no-match="shallow-skip"/>

  <!-- Of the faults of the file as a whole, only the first is reported. -->
  <xsl:template name="t:check-sbml" as="element()*">
    <xsl:variable name="faults" as="element(smtb:problem)*">
      <xsl:call-template name="t:level-is-supported"/>
      <xsl:call-template name="t:file-is-no-stage"/>
      <xsl:call-template name="t:model-is-single"/>
      <xsl:call-template name="t:model-has-reactions"/>
    </xsl:variable>
    <xsl:sequence select="head($faults)"/>
    <xsl:apply-templates select="$source" mode="m:check-sbml"/>
    <xsl:call-template name="t:some-reaction-is-mapped"/>
  </xsl:template>

  <xsl:template name="t:level-is-supported" as="element(smtb:problem)?">
    <xsl:for-each select="$source/*[not(normalize-space(@level) = ('2', '3'))]">
      <xsl:sequence select="f:problem(., ('SBML Level ', (@level, 'unknown')[1],
                                          ' is not supported. Save the model as Level 2 or 3'))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="t:file-is-no-stage" as="element(smtb:problem)?">
    <xsl:for-each select="$source/*/*:model[1][smtb:listOfObservations]">
      <xsl:sequence select="f:problem(., ('this is the output of a stage, not a model. ',
                                          'Give the model file, or use `sysmetab stage`'))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="t:model-is-single" as="element(smtb:problem)?">
    <xsl:sequence select="$source/*/*:model[2] ! f:problem(., 'the file holds a second model. Keep one')"/>
  </xsl:template>

  <!-- An importer that could read no reaction has already said why. -->
  <xsl:template name="t:model-has-reactions" as="element(smtb:problem)?">
    <xsl:variable name="model" as="element()?" select="$source/*/*:model[1]"/>
    <xsl:if test="empty($model/*:listOfReactions/*:reaction) and empty($written-study//smtb:problem)">
      <xsl:sequence select="f:problem(($model, $source/*)[1],
                                      'the file holds no reactions. Add a model with a listOfReactions')"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*:notes" mode="m:check-sbml" as="empty-sequence()"/>

  <xsl:template match="*:annotation" mode="m:check-sbml" as="element(smtb:problem)*">
    <xsl:for-each select="descendant::smtb:*[not(parent::smtb:*)] except $written-study">
      <xsl:sequence select="f:problem(., ('smtb:', local-name(), ' is out of place, and would be passed over. Keep ',
                                          'all smtb elements in one smtb:study, in the annotation of the model'))"/>
    </xsl:for-each>
    <xsl:for-each select="*:study[not(self::smtb:study)][*:experiment]">
      <xsl:sequence select="f:problem(., ('this study is not in the namespace http://www.utc.fr/sysmetab. ',
                                          'Mend its xmlns'))"/>
    </xsl:for-each>
    <xsl:apply-templates select="xi:include" mode="#current"/>
  </xsl:template>

  <xsl:template match="smtb:*" mode="m:check-sbml" as="element(smtb:problem)">
    <xsl:sequence select="f:problem(., ('smtb:', local-name(), ' is out of place. ',
                                        'Put it in the annotation of the model'))"/>
  </xsl:template>

  <xsl:template match="*:listOfSpecies/*:species[not(@id != '')] | *:listOfReactions/*:reaction[not(@id != '')]"
                mode="m:check-sbml" as="element(smtb:problem)">
    <xsl:sequence select="f:problem(., ('a ', local-name(), ' has no id. Give it one'))"/>
  </xsl:template>

  <xsl:template match="@reversible[not(normalize-space() = ('true', 'false', '1', '0'))]
                       | @boundaryCondition[not(normalize-space() = ('true', 'false', '1', '0'))]"
                mode="m:check-sbml" as="element(smtb:problem)">
    <xsl:sequence select="f:problem(., (../@id, ' has ', name(), '=&quot;', ., '&quot;. Write true or false'))"/>
  </xsl:template>

  <xsl:template match="*:speciesReference" mode="m:check-sbml" as="element(smtb:problem)?">
    <xsl:variable name="fault" as="item()*" select="
      if (*:stoichiometryMath) then 'given by stoichiometryMath, which is not supported. Write it as a number'
      else if (key('rules', @id)) then 'given by a rule or assignment, which is not supported. Write it as a number'
      else @stoichiometry[not(f:is-amount(.))] ! ('&quot;', ., '&quot;. Write a positive number')"/>
    <xsl:if test="exists($fault)">
      <xsl:sequence select="f:problem(., ('the stoichiometry of ', @species, ' in reaction ', ../../@id, ' is ',
                                          $fault))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="@conversionFactor" mode="m:check-sbml" as="element(smtb:problem)">
    <xsl:sequence select="f:problem(., 'conversionFactor is not supported. Fold it into the stoichiometries')"/>
  </xsl:template>

  <xsl:template match="xi:include" mode="m:check-sbml" as="element(smtb:problem)">
    <xsl:sequence select="f:problem(., 'XInclude is not supported in SBML. Write the included part in place')"/>
  </xsl:template>

  <xsl:template match="*:submodel" mode="m:check-sbml" as="element(smtb:problem)">
    <xsl:sequence select="f:problem(., 'submodels (the comp package) are not supported. Flatten the model first')"/>
  </xsl:template>

  <xsl:template match="*:fluxBound[not(normalize-space(@*:reaction) = ancestor::*:model/*:listOfReactions/*/@id)]"
                mode="m:check-sbml" as="element(smtb:problem)">
    <xsl:sequence select="f:problem(., ('a flux bound names the unknown reaction ', @*:reaction, '. Mend the id'))"/>
  </xsl:template>

  <xsl:template match="*:userDefinedConstraint" mode="m:check-sbml" as="element(smtb:problem)">
    <xsl:sequence select="f:problem(., ('a userDefinedConstraint (the fbc package) is not supported. ',
                                        'Write it as an smtb:constraint'))"/>
  </xsl:template>

  <!-- What SBML says of a simulation in time has no bearing on fluxes at steady state. These two get a notice,
       since a user may think that they have. -->
  <xsl:template match="*:listOfConstraints/*:constraint | *:algebraicRule" mode="m:check-sbml"
                as="element(smtb:notice)">
    <xsl:sequence select="f:notice(., ('the ', local-name(), ' of SBML is not used. ',
                                       'To constrain fluxes or pools, write an smtb:constraint'))"/>
  </xsl:template>

  <xsl:template name="t:some-reaction-is-mapped" as="element(smtb:notice)?">
    <xsl:variable name="reactions" as="element()*" select="$normalised/*/*:listOfReactions/*"/>
    <xsl:sequence select="$reactions[1][not($reactions/@map or $written-study//smtb:problem)]
      ! f:notice(., ('no reaction has an atom map, so no labelling is simulated. Write each map on a line of its ',
                     'reaction''s notes, in the form &quot;abc + d > abcd&quot;'))"/>
  </xsl:template>
</xsl:stylesheet>
