<?xml version="1.0" encoding="UTF-8"?>
<!-- The .opt table or OPTIONS section, and the command line that its commandArgs holds. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:function name="f:options" as="element(option)*">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="experiment" as="element(experiment)"/>
    <xsl:sequence select="$experiment/option[lower-case(@name) = lower-case($name)]"/>
  </xsl:function>

  <!-- Nothing if it is not set, or cannot be read. -->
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
    <xsl:variable name="value" as="xs:double" select="f:number($argument/@value, $argument)"/>
    <xsl:sequence select="$argument ! (
      if (not(@name)) then
        f:problem(., ('commandArgs holds ', f:cite(@written),
                      ', which is unknown or ambiguous. Write the option in full, or remove it'))
      else if (@name = 'excl_outliers') then
        f:problem(., '--excl_outliers is not supported. Remove it, and mark the outliers as NA')
      else if (@name = $file-arguments) then
        f:problem(., ('--', @name, ' is not read from commandArgs. Name files with --mtf on the command line, ',
                      'and parallel experiments with the option prl_exp'))
      else if (@name = ('noscale', 'noopt') and @value != '') then
        f:problem(., ('--', @name, ' takes no value, but ', f:cite(@value), ' follows it. Remove that'))
      else if (@name = 'noopt') then
        f:notice(., '--noopt is not used: `sysmetab simulate` evaluates the start values, and `sysmetab fit` fits')
      else if (not(map:contains($default-bounds, string(@name)))) then ()
      else if (@name = 'cupx' and ($value lt 0 or $value gt 1)
               or @name = ('cupn', 'clowp', 'cupp') and $value lt 0) then
        f:problem(., ('--', @name, ' is ', @value, '. Give a number from 0', ' to 1'[$argument/@name = 'cupx']))
      else f:number-problem(@value, 'the value of --' || @name, .))"/>
  </xsl:function>
</xsl:stylesheet>
