<?xml version="1.0" encoding="UTF-8"?>
<!-- An <input> becomes an smtb:input, or one for each interval of its profile.

     In:  <input pool="A"><label cfg="10"><value>1</value></label></input>
     Out: <smtb:input species="A"><smtb:label pattern="10" fraction="1"/></smtb:input> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:template match="input" mode="import" as="element()*">
    <xsl:variable name="pool" as="element(pool)?" select="f:pool(@pool)"/>
    <xsl:variable name="problems" as="element(smtb:problem)*">
      <xsl:if test="$pool"><xsl:call-template name="check-input"/></xsl:if>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="empty($pool)"><xsl:sequence select="f:undeclared(@pool, .)"/></xsl:when>
      <xsl:when test="not(. is key('inputs', @pool, ..)[1])">
        <xsl:sequence select="f:notice(., ('this second input for ', @pool, ' is not used. Remove one'))"/>
      </xsl:when>
      <xsl:when test="$problems or f:atoms($pool) = 0"><xsl:sequence select="$problems"/></xsl:when>
      <xsl:when test="not(label)">
        <xsl:variable name="natural" as="element(smtb:label)">
          <smtb:label pattern="{string-join(f:skeleton($pool) ! '0')}" fraction="1"
                      natural="{f:per-atom($natural-in-inputs, $pool)}"><xsl:sequence select="@smtb:at"/></smtb:label>
        </xsl:variable>
        <xsl:sequence select="f:input(., (), $natural)"/>
      </xsl:when>
      <xsl:when test="@type != 'isotopomer'"><xsl:sequence select="f:input(., (), f:converted-labels(.))"/></xsl:when>
      <xsl:when test="f:is-profiled(.)"><xsl:call-template name="profile"/></xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:input(., (), label ! f:label(., $pool)), f:purity-notice(., $pool)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="f:is-profiled" as="xs:boolean">
    <xsl:param name="input" as="element(input)"/>
    <xsl:sequence select="$input/@profile != '' or $input/label/formula"/>
  </xsl:function>

  <!-- $content holds the labels and the messages of making them. -->
  <xsl:function name="f:input" as="element()+">
    <xsl:param name="input" as="element(input)"/>
    <xsl:param name="from" as="xs:string?"/>
    <xsl:param name="content" as="element()+"/>
    <xsl:if test="$content[self::smtb:label] and f:is-sound($content)">
      <smtb:input species="{$input/@pool}">
        <xsl:if test="$from"><xsl:attribute name="from" select="$from"/></xsl:if>
        <xsl:sequence select="f:at($input), $content[self::smtb:label]"/>
      </smtb:input>
    </xsl:if>
    <xsl:sequence select="f:messages($content)"/>
  </xsl:function>

  <!-- Only a label with a purity has natural abundance in its other atoms. -->
  <xsl:function name="f:label" as="element(smtb:label)">
    <xsl:param name="label" as="element(label)"/>
    <xsl:param name="pool" as="element(pool)"/>
    <smtb:label pattern="{$label/@cfg}" fraction="{$label/value}">
      <xsl:if test="$label/@purity">
        <xsl:variable name="purities" as="xs:string*" select="tokenize($label/@purity)"/>
        <xsl:variable name="purity-of" as="function(xs:string) as xs:string?"
                      select="function($element) {$purities[index-of(f:elements($pool), $element)]}"/>
        <xsl:attribute name="purity" select="f:per-atom($purity-of, $pool)"/>
        <xsl:attribute name="natural" select="f:per-atom($natural-in-inputs, $pool)"/>
      </xsl:if>
      <xsl:sequence select="$label/@smtb:at"/>
    </smtb:label>
  </xsl:function>

  <xsl:template name="profile" as="element()+">
    <xsl:context-item as="element(input)" use="required"/>
    <xsl:variable name="input" as="element(input)" select="."/>
    <xsl:variable name="switches" as="xs:string*" select="f:list(@profile)"/>
    <xsl:for-each select="1 to count($switches) + 1">
      <xsl:variable name="interval" as="xs:integer" select="."/>
      <xsl:variable name="fractions" as="element()+" select="$input/label/(value | formula[$interval])"/>
      <!-- This is NaN unless all fractions are plain numbers. A study insists that numbers add up to 1, but takes
           formulas in t as they are. So numbers that do not add up are made formulas, by adding 0*t. -->
      <xsl:variable name="excess" as="xs:double" select="abs(sum($fractions ! number()) - 1)"/>
      <xsl:variable name="content" as="element()+">
        <xsl:for-each select="$fractions">
          <xsl:variable name="pieces" as="item()*"
                        select="if (self::value) then string() else f:rewrite(f:tokens(.), .)"/>
          <smtb:label pattern="{../@cfg}" fraction="{f:text($pieces)}{' + 0*t'[$excess gt 1e-12]}">
            <xsl:sequence select="f:at(.)"/>
          </smtb:label>
          <xsl:sequence select="f:messages($pieces)"/>
        </xsl:for-each>
      </xsl:variable>
      <xsl:sequence select="f:input($input, $switches[$interval - 1], $content)"/>
      <xsl:if test="$excess gt 1e-4">
        <xsl:sequence select="f:notice($input, ('the fractions of ', $input/@pool, ' do not add up to 1 in interval ',
                              $interval, '. They are used as they are, as in 13CFLUX'))"/>
      </xsl:if>
    </xsl:for-each>
    <xsl:sequence select="label[@purity][1] ! f:notice(., ('purity is ignored in the time profile of ', ../@pool,
                          ', as in 13CFLUX. Work it into the formulas'))"/>
  </xsl:template>

  <!-- The input's pool is known to be declared. A label gets a message for its first fault only. -->
  <xsl:template name="check-input" as="element(smtb:problem)*">
    <xsl:context-item as="element(input)" use="required"/>
    <xsl:call-template name="check-input-is-not-produced"/>
    <xsl:call-template name="check-profile-is-allowed"/>
    <xsl:call-template name="check-switch-times"/>
    <xsl:call-template name="check-labels-differ"/>
    <xsl:for-each select="label">
      <xsl:variable name="faults" as="element(smtb:problem)*">
        <xsl:call-template name="check-label-pattern"/>
        <xsl:call-template name="check-label-numbers"/>
        <xsl:call-template name="check-number-of-fractions"/>
        <xsl:call-template name="check-purity-is-allowed"/>
        <xsl:call-template name="check-number-of-purities"/>
      </xsl:variable>
      <xsl:sequence select="head($faults)"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="check-input-is-not-produced" as="element(smtb:problem)?">
    <xsl:if test="key('rproducts', @pool, $fluxml)">
      <xsl:sequence select="f:problem(., (@pool, ' is produced by a reaction, so it can have no input. ',
                                          'Feed it from a pool of its own'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-profile-is-allowed" as="element(smtb:problem)?">
    <xsl:if test="f:is-profiled(.) and (f:is-stationary(..) or @type != 'isotopomer')">
      <xsl:sequence select="f:problem(., ('the input ', @pool, ' has a time profile. That takes ',
                            'stationary=&quot;false&quot; on the configuration, and type=&quot;isotopomer&quot;'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-switch-times" as="element(smtb:problem)?">
    <xsl:variable name="switches" as="xs:double*" select="f:list(@profile) ! number()"/>
    <xsl:if test="for-each-pair((0, $switches), $switches, function($before, $time) {$time le $before}) = true()">
      <xsl:sequence select="f:problem(., ('the input has profile=', f:cite(@profile),
                                          '. List the switch times in increasing order, without 0'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-labels-differ" as="element(smtb:problem)*">
    <xsl:sequence select="for $cfg in f:repeated(label/lower-case(@cfg))
                          return f:problem(., ('the input ', @pool, ' lists ', $cfg, ' twice. Merge the two labels'))"/>
  </xsl:template>

  <xsl:function name="f:label-problem" as="element(smtb:problem)">
    <xsl:param name="label" as="element(label)"/>
    <xsl:param name="fault" as="item()+"/>
    <xsl:sequence select="f:problem($label, ('the label ', f:cite($label/@cfg), ' of ', $label/../@pool, ' ',
                                             $fault))"/>
  </xsl:function>

  <xsl:template name="check-label-pattern" as="element(smtb:problem)?">
    <xsl:variable name="atoms" as="xs:integer" select="f:atoms(f:pool(../@pool))"/>
    <xsl:variable name="blank" as="xs:string" select="if (../@type != 'isotopomer') then 'x' else '0'"/>
    <xsl:if test="string-length(@cfg) != $atoms or translate(lower-case(@cfg), '1' || $blank, '')">
      <xsl:sequence select="f:label-problem(., ('does not fit. Write 1 or ', $blank, ' for each of the ', $atoms,
                                                ' atoms'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-label-numbers" as="element(smtb:problem)*">
    <xsl:for-each select="value[not(f:is-number(.))]">
      <xsl:sequence select="f:label-problem(.., ('holds ', f:cite(.),
                                                 '. Write a number such as 0.25, or formulas in &lt;textual>'))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="check-number-of-fractions" as="element(smtb:problem)?">
    <xsl:variable name="intervals" as="xs:integer" select="count(f:list(../@profile)) + 1"/>
    <xsl:variable name="wanted" as="xs:integer"
                  select="if (../@type = 'emu') then count(f:ones(@cfg)) + 1 else $intervals"/>
    <xsl:if test="count(value | formula) != $wanted or $intervals gt 1 and value">
      <xsl:variable name="advice" as="item()+" select="
        if (../@type = 'emu') then ($wanted, ', one for each mass, with &lt;sep/> between')
        else if ($intervals gt 1) then ($wanted, ', one for each interval, in &lt;textual> with semicolons between')
        else 'one'"/>
      <xsl:sequence select="f:label-problem(., ('has ', count(value | formula), ' fractions. Give ', $advice))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-purity-is-allowed" as="element(smtb:problem)?">
    <xsl:if test="@purity and ../@type != 'isotopomer'">
      <xsl:sequence select="f:label-problem(., ('has a purity, which type ', ../@type,
                                                ' does not support. Remove it'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-number-of-purities" as="element(smtb:problem)?">
    <xsl:variable name="elements" as="xs:string*" select="f:elements(f:pool(../@pool))"/>
    <xsl:if test="@purity and count(tokenize(@purity)) != count($elements)">
      <xsl:sequence select="f:label-problem(., ('has purity=', f:cite(@purity), '. Give one number for each element: ',
                                                string-join($elements, ', ')))"/>
    </xsl:if>
  </xsl:template>

  <!-- 13CFLUX goes through the labels by their patterns read backwards, and one without purity
       overwrites what those before it gave its pattern. -->
  <xsl:function name="f:purity-notice" as="element(smtb:notice)?">
    <xsl:param name="input" as="element(input)"/>
    <xsl:param name="pool" as="element(pool)"/>
    <xsl:variable name="impure" as="xs:string*" select="$input/label[@purity] ! f:backwards(@cfg)"/>
    <xsl:variable name="exact" as="xs:string*" select="$input/label[not(@purity)] ! f:backwards(@cfg)"/>
    <xsl:choose>
      <xsl:when test="min($impure) lt max($exact) or $pool/@cfg != '' and exists($impure) and exists($exact)">
        <xsl:sequence select="f:notice($input, ('13CFLUX gives other values: its fractions for ', $pool/@id,
                              ' are wrong when only some labels have a purity. Here they add up to 1'))"/>
      </xsl:when>
      <xsl:when test="$pool/@cfg != '' and $input/label/tokenize(@purity) ! number() = 1">
        <xsl:sequence select="f:notice($input, ('13CFLUX gives other values: its fractions for ', $pool/@id,
                              ' are wrong when a pool with a cfg has purity 1. Here they add up to 1'))"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:backwards" as="xs:string">
    <xsl:param name="pattern" as="xs:string"/>
    <xsl:sequence select="codepoints-to-string(reverse(string-to-codepoints($pattern)))"/>
  </xsl:function>
</xsl:stylesheet>
