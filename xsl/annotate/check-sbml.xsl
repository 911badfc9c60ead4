<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks of the file as SBML: what is missing, unreadable, or would change the fluxes and is not supported. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" xmlns:xi="http://www.w3.org/2001/XInclude"
                exclude-result-prefixes="xs f m t xi">

  <xsl:mode name="m:check-sbml" on-no-match="shallow-skip"/>

  <xsl:template name="t:check-sbml" as="element()*">
    <xsl:variable name="model" as="element()?" select="$source/*/*:model[1]"/>
    <xsl:sequence select="
      if (not(normalize-space($source/*/@level) = ('2', '3'))) then
        f:problem($source/*, ('SBML Level ', ($source/*/@level, 'unknown')[1], ' is not supported. Save the model as Level 2 or 3'))
      else if ($model/smtb:listOfObservations) then
        f:problem($model, 'this is the output of a stage, not a model. Give the model file, or use `sysmetab stage`')
      else if ($source/*/*:model[2]) then
        f:problem($source/*/*:model[2], 'the file holds a second model. Keep one')
      else if (empty($model/*:listOfReactions/*:reaction) and empty($written-study//smtb:problem)) then
        f:problem(($model, $source/*)[1], 'the file holds no reactions. Add a model with a listOfReactions')
      else ()"/>
    <xsl:apply-templates select="$source" mode="m:check-sbml"/>
    <xsl:call-template name="t:some-reaction-is-mapped"/>
  </xsl:template>

  <xsl:template match="*:notes" mode="m:check-sbml" as="empty-sequence()"/>

  <xsl:template match="*:annotation" mode="m:check-sbml" as="element(smtb:problem)*">
    <xsl:sequence select="(descendant::smtb:*[not(parent::smtb:*)] except $written-study)
                          ! f:problem(., ('smtb:', local-name(), ' is out of place, and would be passed over. ',
                                          'Keep all smtb elements in one smtb:study, in the annotation of the model'))"/>
    <xsl:sequence select="*:study[not(self::smtb:study)][*:experiment]
                          ! f:problem(., 'this study is not in the namespace http://www.utc.fr/sysmetab. Mend its xmlns')"/>
    <xsl:apply-templates select="xi:include" mode="#current"/>
  </xsl:template>

  <xsl:template match="smtb:*" mode="m:check-sbml" as="element(smtb:problem)">
    <xsl:sequence select="f:problem(., ('smtb:', local-name(), ' is out of place. Put it in the annotation of the model'))"/>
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
    <xsl:variable name="subject" as="xs:string" select="'the stoichiometry of ' || @species || ' in reaction ' || ../../@id"/>
    <xsl:sequence select="
      if (*:stoichiometryMath or @id and key('rules', @id)) then
        f:problem(., ($subject, ' is given by ', if (*:stoichiometryMath) then 'stoichiometryMath' else 'a rule or assignment',
                      ', which is not supported. Write it as a number'))
      else if (@stoichiometry[not(f:is-amount(.))]) then
        f:problem(., ($subject, ' is &quot;', @stoichiometry, '&quot;. Write a positive number'))
      else ()"/>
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

  <!-- What SBML says of a simulation in time has no bearing on fluxes at steady state, but these two look as if it had. -->
  <xsl:template match="*:listOfConstraints/*:constraint | *:algebraicRule" mode="m:check-sbml" as="element(smtb:notice)">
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
