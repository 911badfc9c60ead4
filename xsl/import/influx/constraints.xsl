<?xml version="1.0" encoding="UTF-8"?>
<!-- Equalities and inequalities. Those on exchanges are linear in the compactified x, and are kept
     only where they are linear in the exchange flux e = x/(1-x) as well.

     In:  <relation kind="XCH" formula="v" operator="&lt;=" value="0.5"/>
     Out: <smtb:constraint>v.xch &lt;= 1</smtb:constraint> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- What a formula of each kind may name. -->
  <xsl:variable name="names" as="map(xs:string, map(xs:string, element()))"
                select="let $reactions := map:merge($main/reaction ! map:entry(string(@name), .))
                        return map {'NET': map:merge(($reactions, $drains)), 'XCH': $reactions, 'METAB': $pools}"/>

  <!-- Each relation as <relation kind operator bound>, with a <term name factor> for each name, or else its
       problems. A relation with a single term is divided by that term's factor. -->
  <xsl:variable name="relations" as="document-node()">
    <xsl:document><xsl:sequence select="$main/relation ! f:in-terms(.)"/></xsl:document>
  </xsl:variable>

  <xsl:key name="relations" match="relation/term" composite="yes" use="string(../@kind), string(@name)"/>

  <xsl:function name="f:relations-of" as="element(relation)*">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="key('relations', ($kind, $name), $relations)/.."/>
  </xsl:function>

  <!-- An inequality that names a flux or pool alone replaces its default bound on that side. -->
  <xsl:function name="f:stated-bounds" as="xs:double*">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="operator" as="xs:string"/>
    <xsl:sequence select="f:relations-of($kind, $name)[not(term[2])][@operator = $operator]/@bound"/>
  </xsl:function>

  <xsl:function name="f:in-terms" as="element()*">
    <xsl:param name="row" as="element(relation)"/>
    <xsl:variable name="known" as="map(xs:string, element())" select="$names(string($row/@kind))"/>
    <xsl:variable name="form" as="map(xs:string, xs:double)"
                  select="f:linear-form(f:with-points($row/@formula, $row),
                                        if ($row/@kind = 'METAB') then $all-species else $known)"/>
    <xsl:variable name="named" as="xs:string*"
                  select="sort(map:keys($form)[.], (),
                               function($name) {string-length(substring-before($row/@formula, $name)), $name})"/>
    <xsl:variable name="unknown" as="xs:string*" select="$named[not(map:contains($known, .))]"/>
    <xsl:choose>
      <xsl:when test="empty($named) or exists($form?*[not(f:is-number(string(.)))])">
        <xsl:sequence select="f:problem($row, (f:cite($row/@formula),
                                               ' is no linear formula. Write one like v1 - 0.5*v2'))"/>
      </xsl:when>
      <xsl:when test="exists($unknown) and $row/@kind = 'METAB'">
        <xsl:sequence select="$unknown ! f:no-pool(., $row)"/>
      </xsl:when>
      <xsl:when test="exists($unknown)"><xsl:sequence select="$unknown ! f:no-reaction(., $row)"/></xsl:when>
      <xsl:otherwise>
        <xsl:variable name="terms" as="map(*)+" select="$named ! map {'name': ., 'factor': $form(.)}"/>
        <xsl:sequence select="f:relation($row, $operators(string($row/@operator)), $terms, $row/@value - $form(''))"/>
        <xsl:if test="matches($row/@formula, '^-|(^|[ +\-(])[0-9.]+[eE][+\-][0-9]')">
          <xsl:sequence select="f:notice($row, ('influx_si misreads a leading minus, and factors like 1e-3. Here ',
                                f:cite($row/@formula), ' means what it says'))"/>
        </xsl:if>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Each of the $terms has a name and a factor. -->
  <xsl:function name="f:relation" as="element(relation)">
    <xsl:param name="origin" as="element(relation)"/>
    <xsl:param name="operator" as="xs:string"/>
    <xsl:param name="terms" as="map(*)*"/>
    <xsl:param name="bound" as="xs:double"/>
    <xsl:variable name="kept" as="map(*)*" select="$terms[?factor != 0]"/>
    <xsl:variable name="divisor" as="xs:double" select="if (count($kept) = 1) then $kept?factor else 1"/>
    <relation operator="{if ($divisor lt 0) then translate($operator, '&lt;>', '>&lt;') else $operator}"
              bound="{$bound div $divisor + 0}">
      <xsl:sequence select="$origin/(@kind, @formula, @implied, @smtb:at)"/>
      <xsl:for-each select="$kept"><term name="{?name}" factor="{?factor div $divisor}"/></xsl:for-each>
    </relation>
  </xsl:function>

  <!-- The value of a flux or pool, if it is constant. -->
  <xsl:function name="f:fixed-value" as="xs:double?">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:variable name="owner" as="element()" select="$names($kind)($name)"/>
    <xsl:sequence select="if ($kind = 'METAB') then $owner[@type = 'C']/@value
                          else if ($kind = 'XCH') then f:exchange($owner)[@type = 'C']/@value
                          else if ($owner/self::variable) then $owner[@type = 'C']/@value * $growth-rate
                          else f:variable('NET', $name)[@type = 'C']/@value"/>
  </xsl:function>

  <xsl:template match="smtb:*" mode="import" as="element()"><xsl:sequence select="."/></xsl:template>

  <xsl:template match="relation" mode="import" as="element()?">
    <xsl:variable name="moving" as="element(term)*" select="term[empty(f:fixed-value(../@kind, @name))]"/>
    <xsl:variable name="rest" as="xs:double"
                  select="@bound - sum((term except $moving) ! (@factor * f:fixed-value(../@kind, @name)))"/>
    <xsl:choose>
      <xsl:when test="empty($moving) and @implied and $rest = 0"/>
      <xsl:when test="empty($moving)">
        <xsl:sequence select="f:notice(., ('the constraint on ', f:cite(@formula),
                                           ' names only constants. As in influx_si, it is not used'))"/>
      </xsl:when>
      <xsl:when test="@kind = 'XCH'">
        <xsl:variable name="terms" as="map(*)+"
                      select="$moving ! map {'name': string(@name), 'factor': number(@factor)}"/>
        <xsl:for-each select="f:relation(., @operator, $terms, $rest)">
          <xsl:call-template name="exchange-constraint"/>
        </xsl:for-each>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="f:written(., @bound)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Since e grows with x, a bound on one x and an order between two carry over to e. -->
  <xsl:template name="exchange-constraint" as="element()?">
    <xsl:context-item as="element(relation)" use="required"/>
    <xsl:variable name="compares-two" as="xs:boolean"
                  select="count(term) = 2 and sum(term/@factor) = 0 and @bound = 0"/>
    <xsl:choose>
      <xsl:when test="$compares-two"><xsl:sequence select="f:written(., 0)"/></xsl:when>
      <xsl:when test="term[2]">
        <xsl:sequence select="f:problem(., ('the XCH constraint on ', f:cite(@formula),
                                            ' is not supported, as it is not linear in the exchange fluxes. ',
                                            'Bound one exchange, or compare two, as in v1 - v2 == 0'))"/>
      </xsl:when>
      <xsl:when test="@bound >= 0 and @bound &lt; 1">
        <xsl:sequence select="f:written(., f:expanded(@bound))"/>
      </xsl:when>
      <!-- Every x from 0 to 1 meets such a bound. -->
      <xsl:when test="@operator = (if (@bound &lt; 0) then '>=' else '&lt;=')"/>
      <xsl:otherwise>
        <xsl:sequence select="f:problem(., ('this asks for an exchange of ', term/@name, ' ', @operator, ' ', @bound,
                                            '. Give it compactified, as e/(1+e): from 0 to below 1'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="f:written" as="element(smtb:constraint)">
    <xsl:param name="relation" as="element(relation)"/>
    <xsl:param name="bound" as="xs:double"/>
    <xsl:variable name="suffix" as="xs:string"
                  select="map {'NET': '.net', 'XCH': '.xch', 'METAB': '.pool'}(string($relation/@kind))"/>
    <xsl:variable name="terms" as="xs:string*">
      <xsl:for-each select="$relation/term">
        <xsl:variable name="sign" as="xs:string" select="if (@factor &lt; 0) then '- ' else '+ '"/>
        <xsl:variable name="times" as="xs:string?" select="abs(@factor)[. != 1] ! (. || '*')"/>
        <xsl:sequence select="$sign || $times || f:quote(@name) || $suffix"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:variable name="sum" as="xs:string" select="replace(string-join($terms, ' '), '^\+ ', '')"/>
    <xsl:sequence select="f:constraint($relation, (), ($sum, ' ', $relation/@operator, ' ', $bound))"/>
  </xsl:function>
</xsl:stylesheet>
