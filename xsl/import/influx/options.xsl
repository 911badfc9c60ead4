<?xml version="1.0" encoding="UTF-8"?>
<!-- The .opt table or OPTIONS section, and the command line that its commandArgs holds.

     In:  <option name="commandArgs"/>, whose value sets cupn to 50
     Out: $bounds?cupn is 50, where influx_si's default is 1000 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:function name="f:options" as="element(option)*">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="experiment" as="element(experiment)"/>
    <xsl:sequence select="$experiment/option[lower-case(@name) = lower-case($name)]"/>
  </xsl:function>

  <!-- The value of an option, if it is set and can be read. -->
  <xsl:function name="f:numeric-option" as="xs:double?" cache="yes">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="experiment" as="element(experiment)"/>
    <xsl:sequence select="f:options($name, $experiment)[@value][1] ! f:number(f:option-text(.), .)[. = .]"/>
  </xsl:function>

  <xsl:function name="f:option-text" as="xs:string">
    <xsl:param name="option" as="element(option)"/>
    <xsl:sequence select="(map {'true': '1', 'false': '0'}(lower-case($option/@value)), $option/@value)[1]"/>
  </xsl:function>

  <!-- Each <argument written name? value>. A name may be cut short as long as it is unambiguous. -->
  <xsl:variable name="arguments" as="element(argument)*">
    <xsl:variable name="known" as="xs:string+"
                  select="map:keys($default-bounds), $harmless-arguments, $file-arguments,
                          'noscale', 'noopt', 'excl_outliers'"/>
    <xsl:for-each select="f:options('commandArgs', $main)">
      <xsl:variable name="option" as="element(option)" select="."/>
      <xsl:for-each-group select="tokenize(translate(@value, '=&quot;''', '   ')) ! replace(., '^-o.*', '--out')"
                          group-starting-with=".[matches(., '^-[\-A-Za-z]')]">
        <xsl:variable name="written" as="xs:string" select="."/>
        <xsl:variable name="meant" as="xs:string*" select="$known[starts-with('--' || ., $written)]"/>
        <argument written="{$written}" value="{tail(current-group())}" smtb:at="{$option/@smtb:at}">
          <xsl:if test="count($meant) = 1"><xsl:attribute name="name" select="$meant"/></xsl:if>
        </argument>
      </xsl:for-each-group>
    </xsl:for-each>
  </xsl:variable>

  <xsl:variable name="bounds" as="map(xs:string, xs:double)"
                select="map:merge(($default-bounds,
                                   $arguments[map:contains($default-bounds, string(@name))]
                                             [empty(f:argument-message(.))]
                                   ! map:entry(string(@name), f:number(@value, .))),
                                  map {'duplicates': 'use-last'})"/>

  <xsl:template name="options" as="element()*">
    <xsl:sequence select="$arguments ! f:argument-message(.)"/>
    <xsl:for-each select="$influx/experiment">
      <xsl:sequence select="option[not(lower-case(@name) = $numeric-options
                                       or matches(lower-case(@name), $other-options))]
                            ! f:notice(., ('the option ', f:cite(@name), ' is unknown, and is not used'))"/>
      <xsl:for-each-group select="option[lower-case(@name) = ($numeric-options, 'file_labcin')]"
                          group-by="lower-case(@name)">
        <xsl:sequence select="current-group()[not(@value = current()/@value)][@value]
                              ! f:problem(., ('the option ', @name, ' is set twice. Keep one'))"/>
        <xsl:if test="current-grouping-key() = $numeric-options and @value and not(f:is-endless(.))">
          <xsl:sequence select="f:number-problem(f:option-text(.), 'the value of ' || @name, .)"/>
        </xsl:if>
      </xsl:for-each-group>
    </xsl:for-each>
  </xsl:template>

  <!-- An infinite tmax is the same as none. -->
  <xsl:function name="f:is-endless" as="xs:boolean">
    <xsl:param name="option" as="element(option)"/>
    <xsl:sequence select="lower-case($option/@name) = 'tmax' and matches($option/@value, '^(np\.|math\.)?inf$', 'i')"/>
  </xsl:function>

  <xsl:function name="f:argument-message" as="element()?">
    <xsl:param name="argument" as="element(argument)"/>
    <xsl:for-each select="$argument">
      <xsl:call-template name="check-argument-is-known"/>
      <xsl:call-template name="check-no-outliers-are-excluded"/>
      <xsl:call-template name="check-no-files-are-named"/>
      <xsl:call-template name="check-noopt"/>
      <xsl:call-template name="check-switch-has-no-value"/>
      <xsl:call-template name="check-default-bound"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:template name="check-argument-is-known" as="element(smtb:problem)?">
    <xsl:if test="not(@name)">
      <xsl:sequence select="f:problem(., ('commandArgs holds ', f:cite(@written),
                                          ', which is unknown or ambiguous. Write the option in full, or remove it'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-no-outliers-are-excluded" as="element(smtb:problem)?">
    <xsl:if test="@name = 'excl_outliers'">
      <xsl:sequence select="f:problem(., '--excl_outliers is not supported. Remove it, and mark the outliers as NA')"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-no-files-are-named" as="element(smtb:problem)?">
    <xsl:if test="@name = $file-arguments">
      <xsl:sequence select="f:problem(., ('--', @name, ' is not read from commandArgs. Name files with --mtf on the ',
                                          'command line, and parallel experiments with the option prl_exp'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-noopt" as="element(smtb:notice)?">
    <xsl:if test="@name = 'noopt' and @value = ''">
      <xsl:sequence select="f:notice(., ('--noopt is not used: `sysmetab simulate` evaluates the start values, ',
                                         'and `sysmetab fit` fits'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-switch-has-no-value" as="element(smtb:problem)?">
    <xsl:if test="@name = ('noscale', 'noopt') and @value != ''">
      <xsl:sequence select="f:problem(., ('--', @name, ' takes no value, but ', f:cite(@value),
                                          ' follows it. Remove that'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-default-bound" as="element(smtb:problem)?">
    <xsl:variable name="value" as="xs:double" select="f:number(@value, .)"/>
    <xsl:variable name="is-share" as="xs:boolean" select="@name = 'cupx'"/>
    <xsl:choose>
      <xsl:when test="not(map:contains($default-bounds, string(@name)))"/>
      <xsl:when test="@name = ('cupx', 'cupn', 'clowp', 'cupp') and $value lt 0 or $is-share and $value gt 1">
        <xsl:sequence select="f:problem(., ('--', @name, ' is ', @value,
                                            '. Give a number from 0', ' to 1'[$is-share]))"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="f:number-problem(@value, 'the value of --' || @name, .)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
