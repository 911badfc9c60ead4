<?xml version="1.0" encoding="UTF-8"?>
<!-- The experiments that the tables ask for, with their conditions and tracers, before any row joins them.

     In:  a model with the experiment "glucose", and rows with the conditions wt and ko
     Out: <smtb:experiment id="wt" condition="wt"> and <smtb:experiment id="ko" condition="ko">,
          each with the inputs of "glucose"

     An experiment that is used in one condition keeps its id. One that is used in several is copied for
     each, as "wt", or as "wt.glucose" if there are other experiments. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:mode name="table:prepare" on-no-match="shallow-copy" on-multiple-match="fail"/>

  <xsl:variable name="table:naming" as="element()*" select="$table:tracers[self::smtb:label], $table:rows"/>

  <!-- The experiments of the model and of the tracer tables; failing both, those that any row names. -->
  <xsl:variable name="table:bases" as="xs:string+">
    <xsl:variable name="fed" as="xs:string*" select="$written-study/smtb:experiment/@id, $table:tracers/@experiment"/>
    <xsl:variable name="named" as="xs:string*" select="if (exists($fed)) then $fed else $table:rows/@experiment"/>
    <xsl:sequence select="if (exists($named)) then distinct-values($named) else 'default'"/>
  </xsl:variable>

  <!-- Each pair of an experiment and a condition that the model or a row states. -->
  <xsl:variable name="table:uses" as="element(use)*">
    <xsl:variable name="stated" as="element(use)*">
      <xsl:for-each-group select="$written-study/smtb:experiment[@condition], $table:naming[@condition][table:base(.)]"
                          group-by="string((@id, table:base(.))[1]), string(@condition)" composite="yes">
        <use base="{current-grouping-key()[1]}" condition="{@condition}"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:sequence select="$stated"/>
    <xsl:for-each-group select="$table:naming[@condition][not(table:base(.))][not(@condition = $stated/@condition)]"
                        group-by="@condition">
      <xsl:variable name="base" as="xs:string?"
                    select="($table:bases[. = current-grouping-key()], $table:bases[last() = 1])[1]"/>
      <xsl:if test="$base"><use base="{$base}" condition="{@condition}"/></xsl:if>
    </xsl:for-each-group>
  </xsl:variable>

  <!-- The experiment that a row names. A table that was written from a merged study names the copies. -->
  <xsl:function name="table:base" as="xs:string?">
    <xsl:param name="row" as="element()"/>
    <xsl:sequence select="($row/@experiment[. = $table:bases],
                          $table:bases[$row/@condition || '.' || . = $row/@experiment])[1]"/>
  </xsl:function>

  <!-- A <plan> for each experiment of the merged study: its id, its condition, and the @base that it copies. -->
  <xsl:variable name="table:plans" as="element(plan)+">
    <xsl:for-each select="$table:bases">
      <xsl:variable name="base" as="xs:string" select="."/>
      <xsl:variable name="declared" as="element()?" select="$written-study/smtb:experiment[@id = $base][1]"/>
      <xsl:variable name="conditions" as="xs:string*" select="$table:uses[@base = $base]/@condition"/>
      <xsl:variable name="own" as="xs:string?"
                    select="($declared/@condition, $conditions[last() = 1 or . = $base])[1]"/>
      <xsl:if test="$own or empty($conditions) or $declared//(smtb:datum | smtb:measurement)/@value">
        <plan id="{$base}" base="{$base}"><xsl:sequence select="table:cell('condition', $own)"/></plan>
      </xsl:if>
      <xsl:for-each select="$conditions[not(. = $own)]">
        <plan id="{.}{('.' || $base)[$table:bases[2]]}" base="{$base}" condition="{.}"/>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:variable>
  <xsl:variable name="table:experiments" as="xs:string+" select="$table:plans/@id"/>

  <!-- The ids of the experiments that fit a row's cells. -->
  <xsl:function name="table:experiments-of" as="xs:string*" cache="yes">
    <xsl:param name="experiment" as="xs:string"/>
    <xsl:param name="condition" as="xs:string"/>
    <xsl:sequence select="$table:plans[not($experiment) or $experiment = (@id, @base[$condition])]
                                      [not($condition) or @condition = $condition]/@id"/>
  </xsl:function>

  <xsl:template match="/*/*:model[1][not(*:annotation)]" mode="table:prepare" as="element()">
    <xsl:copy>
      <xsl:sequence select="@*"/>
      <xsl:call-template name="table:children">
        <xsl:with-param name="added" as="element()">
          <xsl:element name="annotation" namespace="{namespace-uri()}">
            <smtb:study format="1"><xsl:sequence select="table:new-experiments()"/></smtb:study>
          </xsl:element>
        </xsl:with-param>
        <xsl:with-param name="after" select="*:notes[last()]"/>
      </xsl:call-template>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="/*/*:model[1]/*:annotation[1][not($written-study)]" mode="table:prepare" as="element()">
    <xsl:copy>
      <xsl:sequence select="@*"/>
      <xsl:call-template name="table:children">
        <xsl:with-param name="added" as="element()">
          <smtb:study format="1"><xsl:sequence select="table:new-experiments()"/></smtb:study>
        </xsl:with-param>
      </xsl:call-template>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="smtb:study[. is $written-study]" mode="table:prepare" as="element(smtb:study)">
    <xsl:copy>
      <xsl:sequence select="@*"/>
      <xsl:call-template name="table:children">
        <xsl:with-param name="added" select="table:new-experiments()"/>
      </xsl:call-template>
    </xsl:copy>
  </xsl:template>

  <xsl:function name="table:new-experiments" as="element()*">
    <xsl:for-each select="$table:plans[not(@id = $written-study/smtb:experiment/@id)]">
      <xsl:variable name="base" as="element()?" select="$written-study/smtb:experiment[@id = current()/@base][1]"/>
      <xsl:variable name="inputs" as="element()*" select="table:inputs(.)"/>
      <smtb:experiment>
        <xsl:sequence select="$base/@*, @id, @condition, f:at(($base, $inputs, $table:rows, $source/*)[1]), $inputs"/>
        <xsl:apply-templates select="$base/(* except smtb:input[@species = $inputs/@species])" mode="table:blank"/>
      </smtb:experiment>
    </xsl:for-each>
  </xsl:function>

  <!-- A copy for another condition has the same measurements, without their values. -->
  <xsl:mode name="table:blank" on-no-match="shallow-copy" on-multiple-match="fail"/>
  <xsl:template match="(smtb:datum | smtb:measurement)/@value | text()[not(normalize-space())] | comment()"
                mode="table:blank" as="empty-sequence()"/>

  <xsl:template match="smtb:experiment[@id != ''][.. is $written-study]" mode="table:prepare" as="element()?">
    <xsl:variable name="plan" as="element(plan)?" select="$table:plans[@id = current()/@id][1]"/>
    <xsl:if test="$plan">
      <xsl:copy>
        <xsl:sequence select="@*, $plan/@condition"/>
        <xsl:call-template name="table:children">
          <xsl:with-param name="added" select="table:inputs($plan)"/>
          <xsl:with-param name="tracers" select="table:inputs($plan)" tunnel="yes"/>
        </xsl:call-template>
      </xsl:copy>
    </xsl:if>
  </xsl:template>

  <xsl:template match="smtb:input" mode="table:prepare" as="element(smtb:input)?">
    <xsl:param name="tracers" as="element()*" select="()" tunnel="yes"/>
    <xsl:sequence select=".[not(@species = $tracers/@species)]"/>
  </xsl:template>

  <xsl:function name="table:replaced-inputs" as="element(smtb:notice)*">
    <xsl:for-each select="$table:plans">
      <xsl:variable name="plan" as="element(plan)" select="."/>
      <xsl:variable name="own" as="element(smtb:input)*"
                    select="$written-study/smtb:experiment[@id = $plan/@id]/smtb:input"/>
      <xsl:for-each select="table:inputs($plan)[@species = $own/@species][1]">
        <xsl:sequence select="table:notice(., ('these tracers replace the model''s own input ', @species,
                                               ' in experiment ', $plan/@id))"/>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
