<?xml version="1.0" encoding="UTF-8"?>
<!-- Contribution dumping (the paper's section 3): the balance of each cumomer and EMU, term by term.

     In:  schemas/cumomers.rng
     Out: schemas/contributions.rng

     A fragment gains the labelling of its sources with each inflow, and loses its own with each outflow.
     If A makes C at the rate v1, D + E makes it at v2, and v3 takes it away, then

         pool * dC/dt  =  v1 A  +  v2 D E  -  v3 C

     where D E is a product of cumomers, or a convolution of EMUs. For all fragments of k carbons together,
     the right side is  f_k = M_k x_k + b_k.  A and C have k carbons, so v1 and -v3 go into M_k. D and E
     are smaller and already solved, so v2 D E goes into b_k. Each term is also differentiated here, into
     df_k/dv and db_k/dx_l, and into db_k/dx_input for a study that fits its tracers. Last come the
     observations, which are the rows of the C_k.

     A contribution at (@row, @column) is @times, times v(@flux) if there is one, times each smtb:x in it.
     Contributions to the same place add up. Rows and columns count from 1, as in the paper. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab"
                xpath-default-namespace="http://www.sbml.org/sbml/level2"
                exclude-result-prefixes="xs map f t">

  <xsl:include href="lib/limits.xsl"/>
  <xsl:include href="lib/observing.xsl"/>
  <xsl:include href="lib/tracing.xsl"/>

  <!-- Each level of the cascade is a list of the cumomers of one weight, or of the EMUs of one size. -->
  <xsl:variable name="levels" as="element()*"
                select="$model/(smtb:listOfIntermediateCumomers, smtb:listOfIntermediateEmus)/*"/>
  <xsl:variable name="inputs" as="element()*" select="$model/(smtb:listOfInputCumomers, smtb:listOfInputEmus)/*/*"/>

  <!-- By id, what the lists say of a fragment, and the smtb:x that stands for it as a factor. -->
  <xsl:variable name="listed" as="map(xs:string, map(*))"
                select="map:merge(($levels/* ! f:listing(., false()), $inputs ! f:listing(., true())))"/>

  <xsl:function name="f:listing" as="map(xs:string, map(*))">
    <xsl:param name="fragment" as="element()"/>
    <xsl:param name="is-input" as="xs:boolean"/>
    <xsl:variable name="x" as="element(smtb:x)">
      <smtb:x><xsl:attribute name="{local-name($fragment)}" select="$fragment/@id"/></smtb:x>
    </xsl:variable>
    <xsl:sequence select="map:entry(string($fragment/@id), map {'position': string($fragment/@position), 'x': $x,
                                                                'k': count($fragment/*), 'is-input': $is-input})"/>
  </xsl:function>

  <!-- By species, each flux that takes it away, with the amount that it takes. What an untraced reaction
       produces is labelled like the pool, which is an outflow undone. -->
  <xsl:variable name="outflows" as="map(xs:string, map(xs:string, xs:numeric)*)">
    <xsl:variable name="entries" as="map(*)*">
      <xsl:for-each select="$fluxes">
        <xsl:variable name="flux" as="xs:integer" select="?position"/>
        <xsl:sequence select="?consumes ! map:entry(string(@species), map {'flux': $flux, 'amount': f:amount(.)})"/>
        <xsl:sequence select="?produces[not(smtb:carbon)]
                              ! map:entry(string(@species), map {'flux': $flux, 'amount': -f:amount(.)})"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="map:merge($entries, map {'duplicates': 'combine'})"/>
  </xsl:variable>

  <xsl:template match="/" as="element(smtb:contributions)">
    <smtb:contributions model="{$model/@id}">
      <xsl:call-template name="t:legend"/>
      <xsl:for-each select="$levels">
        <xsl:element name="{if (smtb:emu) then 'smtb:emus' else 'smtb:weight'}">
          <xsl:attribute name="k" select="@weight, @size"/>
          <xsl:attribute name="size" select="count(*)"/>
          <xsl:for-each select="*"><xsl:call-template name="t:balance"/></xsl:for-each>
        </xsl:element>
      </xsl:for-each>
      <xsl:for-each select="$model/smtb:listOfObservations/*"><xsl:call-template name="t:observation"/></xsl:for-each>
    </smtb:contributions>
  </xsl:template>

  <!-- What the components of v and x^input stand for. -->
  <xsl:template name="t:legend" as="element()*">
    <xsl:for-each select="$fluxes">
      <xsl:sort select="?position"/>
      <smtb:flux position="{?position}" reaction="{?reaction/@id}" direction="{?direction}"/>
    </xsl:for-each>
    <xsl:for-each select="$inputs">
      <smtb:input><xsl:copy-of select="@id, @species, @weight, @size, @pattern, @position"/></smtb:input>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="t:balance">
    <xsl:context-item as="element()" use="required"/>
    <xsl:variable name="fragment" as="map(*)"
                  select="f:fragment(local-name(), @species, smtb:carbon ! xs:integer(@position))"/>
    <smtb:balance>
      <xsl:copy-of select="@id, @species, @pattern, @position"/>
      <xsl:variable name="row" as="xs:string" select="@position"/>
      <xsl:for-each select="$inflows($fragment?species)">
        <xsl:call-template name="t:term">
          <xsl:with-param name="row" select="$row"/>
          <xsl:with-param name="times" select="string(?amount)"/>
          <xsl:with-param name="flux" select="string(?flux)"/>
          <xsl:with-param name="factors" select="f:sources($fragment, .) ! $listed(?id)"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:for-each select="$outflows($fragment?species)">
        <xsl:call-template name="t:term">
          <xsl:with-param name="row" select="$row"/>
          <xsl:with-param name="times" select="string(-?amount)"/>
          <xsl:with-param name="flux" select="string(?flux)"/>
          <xsl:with-param name="factors" select="$listed($fragment?id)"/>
        </xsl:call-template>
      </xsl:for-each>
    </smtb:balance>
  </xsl:template>

  <!-- One term of f_k:  $times * v($flux) * the product of $factors,  and its derivatives. A lone
       intermediate factor has k carbons itself and belongs to M_k. All else belongs to b_k. -->
  <xsl:template name="t:term">
    <xsl:param name="row" as="xs:string"/>
    <xsl:param name="times" as="xs:string"/>
    <xsl:param name="flux" as="xs:string"/>
    <xsl:param name="factors" as="map(*)+"/>
    <xsl:variable name="is-linear" as="xs:boolean" select="count($factors) eq 1 and not($factors?is-input)"/>
    <xsl:choose>
      <xsl:when test="$is-linear">
        <smtb:M row="{$row}" column="{$factors?position}" times="{$times}" flux="{$flux}"/>
      </xsl:when>
      <xsl:otherwise>
        <smtb:b row="{$row}" times="{$times}" flux="{$flux}"><xsl:sequence select="$factors?x"/></smtb:b>
      </xsl:otherwise>
    </xsl:choose>
    <smtb:df_dv row="{$row}" column="{$flux}" times="{$times}"><xsl:sequence select="$factors?x"/></smtb:df_dv>
    <!-- By the product rule, the derivative by one factor is the product of the others. -->
    <xsl:for-each select="$factors[not($is-linear)]">
      <xsl:variable name="others" as="element(smtb:x)*" select="remove($factors, position())?x"/>
      <xsl:choose>
        <xsl:when test="?is-input">
          <smtb:db_dinput row="{$row}" times="{$times}" flux="{$flux}">
            <xsl:sequence select="?x/@*, $others"/>
          </smtb:db_dinput>
        </xsl:when>
        <xsl:otherwise>
          <smtb:db_dx l="{?k}" row="{$row}" column="{?position}" times="{$times}" flux="{$flux}">
            <xsl:sequence select="$others"/>
          </smtb:db_dx>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="t:observation">
    <xsl:context-item as="element(smtb:observation)" use="required"/>
    <xsl:variable name="observation" as="element(smtb:observation)" select="."/>
    <xsl:variable name="summands" as="map(*)*" select="f:summands(.)"/>
    <smtb:observation position="{@position}" term="{@term}" constant="{sum($summands[empty(?carbons)]?times)}">
      <xsl:for-each select="$summands[exists(?carbons)]">
        <xsl:variable name="fragment" as="map(*)"
                      select="$listed(f:fragment($observation/@from, $observation/@species, ?carbons)?id)"/>
        <xsl:variable name="mass" as="attribute(mass)?">
          <xsl:if test="$observation/@from = 'emu'"><xsl:attribute name="mass" select="?mass"/></xsl:if>
        </xsl:variable>
        <xsl:choose>
          <xsl:when test="$fragment?is-input">
            <smtb:C_input row="{$observation/@position}" times="{?times}">
              <xsl:sequence select="$fragment?x/@*, $mass"/>
            </smtb:C_input>
          </xsl:when>
          <xsl:otherwise>
            <smtb:C k="{$fragment?k}" row="{$observation/@position}" column="{$fragment?position}" times="{?times}">
              <xsl:sequence select="$mass"/>
            </smtb:C>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:for-each>
    </smtb:observation>
  </xsl:template>
</xsl:stylesheet>
