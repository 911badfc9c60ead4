<?xml version="1.0" encoding="UTF-8"?>
<!-- Reads the candidates of a design: a tracer table without shares. The model is fed equal shares of them.

     In:  SBML, and a long table with rows such as <row species="Glc" tracer="1-13C" purity="99%" price="120"/>
     Out: <candidates>
            <messages>…</messages>
            <inputs><input experiment="a" species="Glc"><tracer tracer="1-13C" purity="0.99" price="120"/>…</inputs>
            <model><sbml>…<smtb:label pattern="100000" fraction="0.5" purity="0.99"/>…</model> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">
  <xsl:import href="../15-merge-table.xsl"/>

  <xsl:variable name="rows" as="element(row)*" select="$table:tables/row ! table:without-missing(., ())"/>
  <xsl:variable name="read" as="element()*" select="$table:tables ! table:tracers-of(.)"/>

  <!-- This replaces the merge's own list, so that the tracers of one input share it equally. -->
  <xsl:variable name="table:tracers" as="element(smtb:label)*">
    <xsl:for-each-group select="$read[self::smtb:label]" composite="yes"
                        group-by="string(@experiment), string(@condition), string(@species), number((@from, 0)[1])">
      <xsl:for-each select="current-group()">
        <xsl:copy><xsl:sequence select="@*, table:cell('fraction', 1 div last())"/></xsl:copy>
      </xsl:for-each>
    </xsl:for-each-group>
  </xsl:variable>

  <!-- Each price as <price value="120"/> at the place of its row, or the problem with it. -->
  <xsl:variable name="prices" as="element()*">
    <xsl:for-each select="$table:tables">
      <xsl:variable name="marks" as="xs:string*" select="table:decimal-marks(.)"/>
      <xsl:for-each select="row ! table:without-missing(., ())/@price">
        <xsl:variable name="price" as="node()" select="table:number(., $marks)"/>
        <xsl:choose>
          <xsl:when test="$price instance of element()"><xsl:sequence select="$price"/></xsl:when>
          <xsl:when test="not(number($price) ge 0 and number($price) lt 1e100) or ends-with(., '%')">
            <xsl:sequence select="f:problem(., ('the price ', table:cite(.), ' cannot be used. Give 0 or more'))"/>
          </xsl:when>
          <xsl:otherwise><price value="{$price}"><xsl:sequence select="f:at(.)"/></price></xsl:otherwise>
        </xsl:choose>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:variable>

  <xsl:variable name="inputs" as="element(input)*">
    <xsl:for-each select="$table:plans">
      <xsl:variable name="experiment" as="xs:string" select="@id"/>
      <xsl:for-each select="table:inputs(.)[self::smtb:input]">
        <input experiment="{$experiment}">
          <xsl:sequence select="@species, @from"/>
          <xsl:for-each select="smtb:label/@smtb:at">
            <tracer>
              <xsl:sequence select="., $table:tracers[@smtb:at = current()]/(@tracer, @purity),
                                    table:cell('price', $prices[@smtb:at = current()]/@value)"/>
            </tracer>
          </xsl:for-each>
        </input>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:variable>

  <xsl:template match="/" as="element(candidates)">
    <candidates>
      <messages>
        <xsl:sequence select="$table:tables/smtb:*, $read[not(self::smtb:label)], $prices[self::smtb:problem]"/>
        <xsl:call-template name="check-experiments-exist"/>
        <xsl:call-template name="check-names-differ"/>
        <xsl:call-template name="check-all-have-prices"/>
        <xsl:call-template name="check-no-shares-are-given"/>
      </messages>
      <inputs><xsl:sequence select="$inputs"/></inputs>
      <model><xsl:apply-imports/></model>
    </candidates>
  </xsl:template>

  <xsl:template name="check-experiments-exist" as="element(smtb:problem)*">
    <xsl:variable name="known" as="element()*" select="$written-study/smtb:experiment"/>
    <xsl:sequence select="$table:tracers/(@experiment[not(. = ($known/@id, 'default'[empty($known)]))],
                                          @condition[not(. = $known/@condition)])
      ! f:problem(., ('the study has no ', name(), ' ', table:cite(.), '. Mend it, or leave that column out'))"/>
  </xsl:template>

  <xsl:template name="check-names-differ" as="element(smtb:problem)*">
    <xsl:sequence select="$inputs/tracer[@tracer = preceding-sibling::tracer/@tracer]
      ! f:problem(., ('the candidate ', table:cite(@tracer), ' of ', ../@species, ' is listed twice. Keep one, ',
                      'or spell them differently, as in 1-13C and [1-13C]'))"/>
  </xsl:template>

  <xsl:template name="check-all-have-prices" as="element(smtb:notice)?">
    <xsl:sequence select="($inputs/tracer[not(@price)][$prices])[1]
      ! f:notice(., ('candidates without a price, such as ', table:cite(@tracer), ', count as free'))"/>
  </xsl:template>

  <xsl:template name="check-no-shares-are-given" as="element(smtb:notice)?">
    <xsl:sequence select="$rows[@value][1]
      ! f:notice(., 'the values are not read, since the design chooses the shares')"/>
  </xsl:template>
</xsl:stylesheet>
