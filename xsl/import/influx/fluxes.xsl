<?xml version="1.0" encoding="UTF-8"?>
<!-- Net and exchange fluxes: start values, fixed values, and influx_si's default bounds. Its files give
     an exchange e compactified, as x = e/(1+e); the study has e. A variable's type is F (fitted),
     C (constant) or D (dependent).

     In:  <variable name="v" kind="XCH" type="C" value="0.5"/>
     Out: <smtb:parameter name="v.xch" value="1" fixed="true"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:key name="variables" match="variable" composite="yes" use="string(@kind), string(@name)"/>

  <xsl:variable name="has-variables" as="xs:boolean"
                select="not($is-mtf) or exists($source/files[1]/table[@name = 'tvar'])"/>
  <xsl:variable name="has-all-variables" as="xs:boolean" select="f:has-all('variable', $main)"/>

  <xsl:function name="f:variable" as="element(variable)?">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="key('variables', ($kind, $name), $influx)[1]"/>
  </xsl:function>

  <xsl:function name="f:is-zero" as="xs:boolean">
    <xsl:param name="variable" as="element(variable)?"/>
    <xsl:sequence select="$variable/@type = 'C' and $variable/@value = 0"/>
  </xsl:function>

  <!-- Gives e from x. The rounding makes 999 of 0.999, not 998.9999999999991. -->
  <xsl:function name="f:expanded" as="xs:double">
    <xsl:param name="x" as="xs:double"/>
    <xsl:sequence select="f:rounded($x div f:rounded(round(1 - $x, 16)))"/>
  </xsl:function>

  <xsl:template match="variable" mode="import" as="element(smtb:problem)?">
    <xsl:choose>
      <xsl:when test="not(. is f:variable(@kind, @name))">
        <xsl:sequence select="f:problem(., (@name, ' has a second ', @kind, ' row. Keep one'))"/>
      </xsl:when>
      <xsl:when test="@kind = 'METAB'"><xsl:sequence select="f:not-internal(@name, .)"/></xsl:when>
      <xsl:when test="not(key('reactions', @name)) and f:has-all('relation', $main)">
        <xsl:sequence select="f:no-reaction(@name, .)"/>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="f:no-reaction" as="element(smtb:problem)?">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="place" as="element()"/>
    <xsl:variable name="copies" as="element(reaction)*" select="key('families', $name, $influx)"/>
    <xsl:sequence select="$place[$is-whole] ! f:problem(., (
      if ($copies) then ($name, ' has alternative atom orders. Name its copies, ',
                         $copies[1]/@name, ' to ', $copies[last()]/@name, '; each carries its own share')
      else ('there is no reaction ', f:cite($name), '. Check the spelling')))"/>
  </xsl:function>

  <!-- The XCH row of a reaction as it takes effect. One that is @missing is a fault. -->
  <xsl:function name="f:exchange" as="element(variable)" cache="yes">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="row" as="element(variable)?" select="f:variable('XCH', $reaction/@name)"/>
    <xsl:variable name="is-tied" as="xs:boolean"
                  select="exists(key('families', $reaction/@family, $influx) ! f:variable('XCH', @name))"/>
    <xsl:choose>
      <xsl:when test="f:crosses-boundary($reaction) or $reaction/@extra and not($row/@type = ('F', 'C'))">
        <variable type="C" value="0"/>
      </xsl:when>
      <xsl:when test="$row"><xsl:sequence select="$row"/></xsl:when>
      <xsl:when test="$is-tied"><variable type="D"/></xsl:when>
      <xsl:when test="$is-mtf and not(f:is-two-way($reaction))"><variable type="C" value="0"/></xsl:when>
      <xsl:when test="$has-variables"><variable type="D" missing="yes"/></xsl:when>
      <xsl:otherwise><variable type="F" value="0.01"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The checks are made only if all reactions and variables could be read, and give one message at most. -->
  <xsl:template name="check-exchange" as="element()?">
    <xsl:context-item as="element(reaction)" use="required"/>
    <xsl:if test="$is-whole and $has-all-variables">
      <xsl:variable name="messages" as="element()*">
        <xsl:call-template name="check-exchange-has-a-row"/>
        <xsl:call-template name="check-dependent-exchange"/>
        <xsl:call-template name="check-exchange-at-boundary"/>
      </xsl:variable>
      <xsl:sequence select="head($messages)"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-exchange-has-a-row" as="element(smtb:problem)?">
    <xsl:if test="f:exchange(.)/@missing">
      <xsl:sequence select="f:problem(., ('the reaction ', @name, ' has no XCH row. ',
                                          'Add one, of type C and value 0 if it has no exchange'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-dependent-exchange" as="element(smtb:problem)?">
    <xsl:variable name="row" as="element(variable)?" select="f:variable('XCH', @name)"/>
    <xsl:if test="f:exchange(.) is $row and $row/@type = 'D' and empty(f:relations-of('XCH', @name)[@operator = '='])
                  and f:has-all('relation', $main) and not($arguments/@name = 'ffguess')">
      <xsl:sequence select="f:problem($row, ('the exchange of ', @name, ' is of type D, ',
                                             'but no equality determines it. Add one, or make it F or C'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-exchange-at-boundary" as="element(smtb:notice)?">
    <xsl:variable name="row" as="element(variable)?" select="f:variable('XCH', @name)"/>
    <xsl:variable name="asks-for-exchange" as="xs:boolean"
                  select="(starts-with(@arrow, '&lt;') or $row/@type = ('F', 'C')) and not(f:is-zero($row))"/>
    <xsl:if test="$asks-for-exchange and f:crosses-boundary(.)">
      <xsl:variable name="outer" as="xs:string" select="(*/@species[f:role(.) != 'internal'])[1]"/>
      <xsl:sequence select="f:notice(., (@name, ' has the ', f:role($outer), ' ', $outer,
                                         ', so its exchange is 0, as in influx_si'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:function name="f:exchange-parameter" as="element(smtb:parameter)">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="exchange" as="element(variable)" select="f:exchange($reaction)"/>
    <xsl:sequence select="f:parameter($reaction/@name, 'xch', $exchange, $exchange/@value ! f:expanded(.), $reaction,
                                      (), $bounds?cupx[. gt 0 and . lt 1] ! f:expanded(.))"/>
  </xsl:function>

  <xsl:function name="f:net-parameter" as="element(smtb:parameter)">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="row" as="element(variable)?" select="f:variable('NET', $reaction/@name)"/>
    <xsl:sequence select="f:parameter($reaction/@name, 'net', $row, $row/@value, $reaction, f:lower-bound($reaction),
                                      $bounds?cupn[. gt 0][empty(f:stated-bounds('NET', $reaction/@name, '&lt;='))])"/>
  </xsl:function>

  <!-- An arrow that ends in >> counts as a stated bound of 0. -->
  <xsl:function name="f:lower-bound" as="xs:double?">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="
      if (ends-with($reaction/@arrow, '>>')) then 0
      else if (exists(f:stated-bounds('NET', $reaction/@name, '>='))) then ()
      else max(($bounds?cupn[. gt 0] ! (-.),
                if (f:crosses-boundary($reaction)) then $bounds?cinout
                else $bounds?clownr[. != 0][f:is-zero(f:exchange($reaction))][not($reaction/@extra)]))"/>
  </xsl:function>

  <!-- The least that a net flux can be, as far as its own value or bounds show. -->
  <xsl:function name="f:least-net" as="xs:double">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="constant" as="xs:double?" select="f:variable('NET', $reaction/@name)[@type = 'C']/@value"/>
    <xsl:variable name="lower-bounds" as="xs:double*"
                  select="f:lower-bound($reaction), f:stated-bounds('NET', $reaction/@name, '>=')"/>
    <xsl:sequence select="($constant, max($lower-bounds), number('-INF'))[1]"/>
  </xsl:function>

  <!-- Default bounds hold for F and D, not for C. -->
  <xsl:function name="f:parameter" as="element(smtb:parameter)">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="row" as="element(variable)?"/>
    <xsl:param name="value" as="xs:double?"/>
    <xsl:param name="origin" as="element()"/>
    <xsl:param name="lower" as="xs:double?"/>
    <xsl:param name="upper" as="xs:double?"/>
    <xsl:variable name="is-fixed" as="xs:boolean" select="$row/@type = 'C'"/>
    <smtb:parameter name="{$name}.{$kind}">
      <xsl:for-each select="$value"><xsl:attribute name="value" select="."/></xsl:for-each>
      <xsl:if test="$is-fixed"><xsl:attribute name="fixed" select="true()"/></xsl:if>
      <xsl:for-each select="$lower[not($is-fixed)]"><xsl:attribute name="lower" select="."/></xsl:for-each>
      <xsl:for-each select="$upper[not($is-fixed)]"><xsl:attribute name="upper" select="."/></xsl:for-each>
      <xsl:sequence select="($row/@smtb:at, f:at($origin))[1]"/>
    </smtb:parameter>
  </xsl:function>

  <xsl:key name="flux-measurements" match="flux-measurement" use="@name"/>

  <xsl:template match="flux-measurement" mode="import" as="element()?">
    <xsl:choose>
      <xsl:when test="not(map:contains($names?NET, string(@name)))">
        <xsl:sequence select="f:no-reaction(@name, .)"/>
      </xsl:when>
      <xsl:when test="not(. is key('flux-measurements', @name)[1])">
        <xsl:sequence select="f:problem(., (@name, ' is measured twice. Keep one row'))"/>
      </xsl:when>
      <xsl:when test="exists(f:fixed-value('NET', @name))">
        <xsl:sequence select="f:problem(., (@name, ' is measured, but constant. Remove this row, or make it F or D'))"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="f:measurement(., f:quote(@name) || '.net')"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="f:measurement" as="element(smtb:measurement)">
    <xsl:param name="row" as="element()"/>
    <xsl:param name="formula" as="xs:string"/>
    <smtb:measurement of="{$formula}"><xsl:sequence select="$row ! (@value, @sd, @smtb:at)"/></smtb:measurement>
  </xsl:function>
</xsl:stylesheet>
