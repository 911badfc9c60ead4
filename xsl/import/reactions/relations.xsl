<?xml version="1.0" encoding="UTF-8"?>
<!-- The statements that give numbers, as parts of the study.

       v1 = 10                  <smtb:parameter name="v1.net" value="10" fixed="true"/>
       v1 = 10 ± 0.5            <smtb:measurement of="v1" value="10" sd="0.5"/>
       0 <= 3PG.pool <= 5       <smtb:parameter name="'3PG'.pool" lower="0"/>, and one with upper="5"
       v2 + v3 <= v1            <smtb:constraint>

     Formulas are only respelt here. They are parsed later, as for every format. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- Puts the quotes that formulas need around the names of the list: Glc.ex.pool becomes 'Glc.ex'.pool. -->
  <xsl:function name="f:formula" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="whole" as="xs:string" select="normalize-space($text)"/>
    <xsl:variable name="word" as="xs:string" select="'(' || $quoted-name || '|[\p{L}\p{N}_.\[\]])+'"/>
    <xsl:variable name="pieces" as="xs:string*"
                  select="if (f:parameter-name($whole)) then $whole else analyze-string($whole, $word)/* ! string()"/>
    <xsl:sequence select="string-join($pieces ! (f:parameter-name(.) ! replace(., '\.net$', ''), .)[1])"/>
  </xsl:function>

  <!-- The name of the parameter, if $word is one flux or pool of the list. INCA writes "R2 net" and "R2 exch". -->
  <xsl:function name="f:parameter-name" as="xs:string?">
    <xsl:param name="word" as="xs:string"/>
    <xsl:variable name="ending" as="xs:string">[. ](net|xch|exch|pool)$</xsl:variable>
    <xsl:variable name="owner" as="xs:string" select="f:unquote(replace($word, $ending, ''))"/>
    <xsl:variable name="kind" as="xs:string"
                  select="(f:part($word, $ending, 1) ! replace(., 'exch', 'xch'), 'net')[1]"/>
    <xsl:variable name="owners" as="xs:string" select="if ($kind = 'pool') then 'terms' else 'reactions'"/>
    <xsl:if test="key($owners, $owner, $parsed) and not(f:is-number($word))">
      <xsl:sequence select="f:quote($owner) || '.' || $kind"/>
    </xsl:if>
  </xsl:function>

  <!-- The parameters that $text names by itself: one, or with a star all fluxes or all exchanges. -->
  <xsl:function name="f:parameter-names" as="xs:string*">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="
      if ($text = ('*', '*.net')) then $parsed/reaction ! (f:quote(@id) || '.net')
      else if ($text = '*.xch') then $parsed/reaction[@reversible = 'true'] ! (f:quote(@id) || '.xch')
      else if ($text = $unknown-names) then $text
      else f:parameter-name($text)"/>
  </xsl:function>

  <xsl:function name="f:parameter" as="element(smtb:parameter)">
    <xsl:param name="origin" as="element()"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="sign" as="xs:string"/>
    <xsl:param name="number" as="xs:string"/>
    <smtb:parameter name="{$name}">
      <xsl:attribute name="{(map {'>=': 'lower', '&lt;=': 'upper'}($sign), 'value')[1]}" select="$number"/>
      <xsl:if test="$sign = '='"><xsl:attribute name="fixed" select="true()"/></xsl:if>
      <xsl:sequence select="f:at($origin)"/>
    </smtb:parameter>
  </xsl:function>

  <!-- A cell of the columns lower, upper and fixed. -->
  <xsl:function name="f:bound" as="element()?">
    <xsl:param name="bound" as="element(bound)"/>
    <xsl:sequence select="$bound[not(matches(@value, '^[-+]?(inf|infinity|∞)?$', 'i'))] ! (
      if ($source/@delimiter = ';' and matches(@value, '^-?[1-9][0-9]{0,2}\.[0-9]{3}$')) then
        f:problem(., ('the point in ', @value, ' may be decimal, or mark thousands. Remove it, or add a 0 at the end'))
      else if (f:is-number(@value)) then f:parameter(., f:quote(../@id) || '.net', @sign, @value)
      else f:problem(., (f:cite(@value), ' is not a number. Write it like 0.5, or leave the cell empty')))"/>
  </xsl:function>

  <!-- "a <= b <= c" is two relations. A name and a colon before them are passed over. -->
  <xsl:function name="f:relations" as="element()*">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="text" as="xs:string" select="replace($line, '^[^:''&lt;>=≤≥⩽⩾]+:', '')"/>
    <xsl:variable name="sides" as="xs:string+" select="tokenize($text, $relation) ! normalize-space()"/>
    <xsl:for-each select="analyze-string($text, $relation)/*:match">
      <xsl:variable name="left" as="xs:string" select="subsequence($sides, position(), 1)"/>
      <xsl:variable name="right" as="xs:string" select="subsequence($sides, position() + 1, 1)"/>
      <xsl:variable name="sign" as="xs:string"
                    select="if (matches(., '[&lt;≤⩽]')) then '&lt;=' else if (matches(., '[>≥⩾]')) then '>=' else '='"/>
      <xsl:choose>
        <xsl:when test="f:is-number($right) and exists(f:parameter-names($left))">
          <xsl:sequence select="f:parameter-names($left) ! f:parameter($line, ., $sign, $right)"/>
        </xsl:when>
        <xsl:when test="f:is-number($left) and exists(f:parameter-names($right))">
          <xsl:sequence select="f:parameter-names($right)
                                ! f:parameter($line, ., translate($sign, '&lt;>', '>&lt;'), $left)"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="f:constraint($line, (), (f:formula($left), ' ', $sign, ' ', f:formula($right)))"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:measurement" as="element()">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="parts" as="xs:string+" select="tokenize($line, '=|' || $plus-minus) ! normalize-space()"/>
    <!-- As in a table, a deviation in percent is that share of the value. -->
    <xsl:variable name="sd" as="xs:string?"
                  select="$parts[3] ! (if (ends-with(., '%'))
                                       then string(abs(number($parts[2])) * number(replace(., '%$', '')) div 100)
                                       else .)"/>
    <xsl:choose>
      <xsl:when test="matches($line, '^[^=&lt;>±]+=[^=]+$') and count($parts) = 3
                      and f:is-number($parts[2]) and f:is-number($sd) and number($sd) gt 0">
        <smtb:measurement of="{f:formula($parts[1])}" value="{$parts[2]}" sd="{$sd}">
          <xsl:sequence select="f:at($line)"/>
        </smtb:measurement>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:problem($line, (f:cite($line), ' cannot be read as a measurement. ',
                              'Write it like v1 = 10 ± 0.5, with decimal points, no unit and a deviation above 0'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Reads lines like "start v1 = 0.3" and "setting starts = 5". -->
  <xsl:function name="f:assignment" as="element()*">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="parts" as="xs:string*" select="tokenize(f:after-keyword($line), '=') ! normalize-space()"/>
    <xsl:choose>
      <xsl:when test="count($parts) != 2 or $parts = '' or f:keyword($line) = 'start' and not(f:is-number($parts[2]))">
        <xsl:sequence select="f:problem($line, (f:cite($line), ' cannot be read. ',
                              'Write it like start v1 = 0.5, or setting starts = 5'))"/>
      </xsl:when>
      <xsl:when test="f:keyword($line) = 'start'">
        <xsl:variable name="names" as="xs:string*" select="f:parameter-names($parts[1])"/>
        <xsl:sequence select="(if (exists($names)) then $names else $parts[1])
                              ! f:parameter($line, ., 'start', $parts[2])"/>
      </xsl:when>
      <xsl:when test="$parts[1] = ('natural', 'sd', 'min-sd', 'min_sd')">
        <xsl:sequence select="f:data-option($line, translate($parts[1], '_', '-'), lower-case($parts[2]))"/>
      </xsl:when>
      <xsl:when test="$parts[1] = ('flux-unit', 'pool-unit', 'time-unit')">
        <smtb:units><xsl:attribute name="{substring-before($parts[1], '-')}" select="$parts[2]"/></smtb:units>
      </xsl:when>
      <xsl:otherwise>
        <smtb:setting name="{translate($parts[1], '-', '_')}" value="{$parts[2]}">
          <xsl:sequence select="f:at($line)"/>
        </smtb:setting>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The options about data are for 15-merge-table.xsl, which applies and then removes them. -->
  <xsl:function name="f:data-option" as="element()">
    <xsl:param name="line" as="element(line)"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="value" as="xs:string"/>
    <xsl:choose>
      <xsl:when test="if ($name = 'natural') then $value = ('yes', 'no')
                      else f:is-number($value) and number($value) gt 0">
        <smtb:data-option name="{$name}" value="{$value}"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:problem($line, ('the setting ', $name, ' is ', f:cite($value), '. Write ',
                                                if ($name = 'natural') then 'yes or no' else 'a number above 0'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
