<?xml version="1.0" encoding="UTF-8"?>
<!-- From $plain to $influx: each row is checked by itself, and its numbers are worked out.

     In:  <variable name="v" kind="net" type="f" value="1/4"/>
     Out: <variable name="v" kind="NET" type="F" value="0.25"/>, or <unread> with the row's problems -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:function name="f:unread" as="element(unread)?">
    <xsl:param name="rows" as="xs:string*"/>
    <xsl:param name="problems" as="element(smtb:problem)*"/>
    <xsl:if test="$problems"><unread row="{distinct-values($rows)}"><xsl:sequence select="$problems"/></unread></xsl:if>
  </xsl:function>

  <!-- Where a row is lost, what seems to be missing may not be, and gets no message of its own. -->
  <xsl:function name="f:has-all" as="xs:boolean" cache="yes">
    <xsl:param name="row" as="xs:string"/>
    <xsl:param name="experiment" as="element(experiment)"/>
    <xsl:sequence select="empty($experiment/unread[contains-token(@row, $row)])"/>
  </xsl:function>

  <xsl:template match="reaction[smtb:problem]" mode="sound" as="element(unread)">
    <xsl:sequence select="f:unread('reaction', smtb:problem)"/>
  </xsl:template>

  <xsl:template match="experiment/*[map:contains($needed-cells, local-name())]" mode="sound" as="element()+">
    <xsl:variable name="cells" as="attribute()*"
                  select="@*[not(name() = ('value', 'sd', 'time') and f:is-missing(.))] except f:ignored-value(.)"/>
    <xsl:variable name="numbers" as="attribute()*"
                  select="$cells[name() = ('value', 'sd', 'time')][not(parent::option or parent::label)]"/>
    <xsl:variable name="fraction" as="node()*" select="$cells[name() = 'value'][parent::label] ! f:fraction(.)"/>
    <xsl:variable name="row" as="element()">
      <xsl:copy>
        <xsl:sequence select="$cells, $fraction[not(self::*)]"/>
        <xsl:for-each select="$numbers"><xsl:attribute name="{name()}" select="f:number(., .)"/></xsl:for-each>
        <xsl:for-each select="@fragment">
          <xsl:attribute name="fragment" select="replace(., ' ?([,~\-]) ?', '$1')"/>
        </xsl:for-each>
        <xsl:for-each select="@kind, @type"><xsl:attribute name="{name()}" select="upper-case(.)"/></xsl:for-each>
      </xsl:copy>
    </xsl:variable>
    <xsl:variable name="problems" as="element(smtb:problem)*"
                  select="$numbers ! f:number-problem(., 'the ' || replace(name(), 'sd', 'deviation'), .),
                          $fraction[self::*], f:row-problem($row)"/>
    <xsl:sequence select="if ($problems) then f:unread(local-name(), $problems) else ($row, f:extra-flux(.))"/>
  </xsl:template>

  <!-- A dependent flux has no value of its own. -->
  <xsl:function name="f:ignored-value" as="attribute(value)?">
    <xsl:param name="row" as="element()"/>
    <xsl:sequence select="$row[upper-case(@type) = 'D' and upper-case(@kind) != 'METAB']/@value"/>
  </xsl:function>

  <!-- A row gets a message for its first fault only. -->
  <xsl:function name="f:row-problem" as="element(smtb:problem)?">
    <xsl:param name="row" as="element()"/>
    <xsl:variable name="faults" as="element(smtb:problem)*">
      <xsl:for-each select="$row">
        <xsl:call-template name="check-needed-cells"/>
        <xsl:call-template name="check-kind"/>
        <xsl:call-template name="check-type"/>
        <xsl:call-template name="check-operator"/>
        <xsl:call-template name="check-constant-has-value"/>
        <xsl:call-template name="check-exchange-is-compactified"/>
        <xsl:call-template name="check-pool-size"/>
        <xsl:call-template name="check-fraction"/>
        <xsl:call-template name="check-deviation"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="head($faults)"/>
  </xsl:function>

  <xsl:template name="check-needed-cells" as="element(smtb:problem)?">
    <xsl:variable name="lacking" as="xs:string*" select="$needed-cells(local-name())[not(. = current()/@*/name())]"/>
    <xsl:if test="exists($lacking)">
      <xsl:sequence select="f:problem(., ('this row has no ', string-join($lacking, ', '),
                                          '. Fill it in, and check that its tabs match the header''s'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-kind" as="element(smtb:problem)?">
    <xsl:if test="@kind[not(. = ('NET', 'XCH', 'METAB'))]">
      <xsl:sequence select="f:problem(., ('the kind is ', f:cite(@kind), '. Write NET, XCH or METAB'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-type" as="element(smtb:problem)?">
    <xsl:if test="@type[not(. = ('F', 'C', 'D'))]">
      <xsl:sequence select="f:problem(., ('the type is ', f:cite(@type),
                                          '. Write F (fitted), C (constant) or D (dependent)'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-operator" as="element(smtb:problem)?">
    <xsl:if test="@operator[not(map:contains($operators, string()))]">
      <xsl:sequence select="f:problem(., ('the operator is ', f:cite(@operator), '. Write ==, >= or &lt;='))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-constant-has-value" as="element(smtb:problem)?">
    <xsl:if test="@type = 'C' and not(@value)">
      <xsl:sequence select="f:problem(., (@name, ' is constant, but has no value. Give one'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-exchange-is-compactified" as="element(smtb:problem)?">
    <xsl:if test="self::variable[@kind = 'XCH'] and (@value &lt; 0 or @value >= 1)">
      <xsl:sequence select="f:problem(., ('the exchange of ', @name, ' is ', @value,
                                          '. Give it compactified, as e/(1+e): from 0 to below 1'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-pool-size" as="element(smtb:problem)?">
    <xsl:if test="self::variable[@kind = 'METAB'] and @value &lt; 0">
      <xsl:sequence select="f:problem(., ('the pool size of ', @name,
                                          ' is negative. Give a positive one, and the type F to fit it'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-fraction" as="element(smtb:problem)?">
    <xsl:if test="self::label and number(@value) lt 0">
      <xsl:sequence select="f:problem(., ('the fraction ', @value, ' is negative. Give one from 0 to 1'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-deviation" as="element(smtb:problem)?">
    <xsl:if test="@sd &lt;= 0 or (self::datum | self::flux-measurement | self::pool-measurement)[@value][not(@sd)]">
      <xsl:sequence select="f:problem(., ('the deviation is ', (@sd, 'missing')[1], '. Give a number above 0'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:key name="reactions" match="reaction" use="@name"/>
  <xsl:key name="families" match="reaction" use="@family"/>
  <xsl:key name="equalities" match="relation[$operators(string(@operator)) = '=']"
           use="tokenize(@formula, '[\s+\-*/()]+')"/>

  <!-- A net flux that belongs to no reaction, but stands in an equality, is a reaction without species. -->
  <xsl:function name="f:extra-flux" as="element(reaction)?">
    <xsl:param name="row" as="element()"/>
    <xsl:for-each select="$row/self::variable[upper-case(@kind) = 'NET'][key('equalities', @name)]
                                             [empty((key('reactions', @name), key('families', @name)))]
                                             [f:has-all('reaction', ..) and empty(../reaction/smtb:problem)]">
      <reaction name="{@name}" extra="yes">
        <xsl:sequence select="@smtb:at, f:notice(.,
                                (@name, ' is no reaction, and is taken as a flux that only the constraints use'))"/>
      </reaction>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
