<?xml version="1.0" encoding="UTF-8"?>
<!-- Pool sizes, their measurements, and the drains by which growth dilutes them.

     In:  <variable name="A" kind="METAB" type="C" value="2"/>, with growth at the rate mu = 0.1
     Out: the fixed parameter A.pool, a reaction A_gr, and the constraint A_gr.net = 0.1*A.pool -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- The METAB row of each species that has a pool size. Without a .tvar, a time course gets defaults. -->
  <xsl:variable name="pools" as="map(xs:string, element(variable))">
    <xsl:variable name="rows" as="element(variable)*">
      <xsl:sequence select="$main/variable[@kind = 'METAB'][f:role(@name) = 'internal']"/>
      <xsl:for-each select="$traced-species[$is-time-course and not($has-variables)]">
        <variable name="{@species}" type="C" value="0.1" smtb:at="{f:at(.)}"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="map:merge($rows ! map:entry(string(@name), .))"/>
  </xsl:variable>

  <xsl:variable name="internal-species" as="element()*" select="$first-molecules[f:role(@species) = 'internal']"/>
  <xsl:variable name="traced-species" as="element()*" select="$internal-species[f:atom-count(@species) gt 0]"/>

  <xsl:variable name="has-growth" as="xs:boolean" select="f:numeric-option('include_growth_flux', $main) != 0"/>
  <xsl:variable name="growth-rate" as="xs:double?" select="f:numeric-option('mu', $main)[. gt 0][$has-growth]"/>

  <!-- The pools by the names of their drains. -->
  <xsl:variable name="drains" as="map(xs:string, element(variable))"
                select="map:merge($pools?*[exists($growth-rate)] ! map:entry(@name || '_gr', .))"/>

  <xsl:template name="pools" as="element()*">
    <xsl:for-each select="$internal-species ! $pools(string(@species))">
      <xsl:sequence select="f:parameter(@name, 'pool', ., @value, .,
                                        $bounds?clowp[empty(f:stated-bounds('METAB', current()/@name, '>='))],
                                        $bounds?cupp[empty(f:stated-bounds('METAB', current()/@name, '&lt;='))])"/>
      <xsl:if test="exists($growth-rate)"><xsl:call-template name="drain"/></xsl:if>
    </xsl:for-each>
    <xsl:if test="$is-time-course and $is-whole and $has-all-variables">
      <xsl:for-each select="$traced-species[not(map:contains($pools, string(@species)))]">
        <xsl:sequence select="f:problem(., ('a time course needs the pool size of ', @species, '. ',
                                            f:how-to-add-a-pool()))"/>
      </xsl:for-each>
      <xsl:if test="not($has-variables)">
        <xsl:sequence select="f:notice($main, 'there is no .tvar, so every pool size is fixed at 0.1')"/>
      </xsl:if>
    </xsl:if>
    <xsl:if test="$has-growth and empty($growth-rate) and f:has-all('option', $main)">
      <xsl:sequence select="f:problem(f:options('include_growth_flux', $main)[1],
                            'include_growth_flux needs the growth rate. Set the option mu to a number above 0')"/>
    </xsl:if>
  </xsl:template>

  <xsl:function name="f:how-to-add-a-pool" as="xs:string">
    <xsl:sequence select="if ($is-mtf) then 'Add a METAB row to the .tvar' else 'Add it to METABOLITE_POOLS'"/>
  </xsl:function>

  <xsl:template name="drain" as="element()+">
    <xsl:context-item as="element(variable)" use="required"/>
    <xsl:variable name="name" as="xs:string" select="@name || '_gr'"/>
    <xsl:variable name="reactant" as="element(reactant)"><reactant species="{@name}" amount="1"/></xsl:variable>
    <xsl:sequence select="
      if (key('reactions', $name, $influx)) then
        f:problem(key('reactions', $name, $influx)[1],
                  ($name, ' is the name of the growth drain of ', @name, '. Rename the reaction'))
      else (f:sbml-reaction(., $name, false(), 'Dilution by growth.', $reactant),
            f:constraint(., (), (f:quote($name), '.net = ', $growth-rate, '*', f:quote(@name), '.pool')))"/>
  </xsl:template>

  <!-- Says why the size of a pool cannot be used. -->
  <xsl:function name="f:no-pool" as="element(smtb:problem)?">
    <xsl:param name="species" as="xs:string"/>
    <xsl:param name="place" as="element()"/>
    <xsl:sequence select="if (f:role($species) != 'internal') then f:not-internal($species, $place)
                          else $place[$has-all-variables]
                            ! f:problem(., ($species, ' has no pool size. ', f:how-to-add-a-pool()))"/>
  </xsl:function>

  <xsl:template match="pool-measurement" mode="import" as="element()*">
    <xsl:variable name="species" as="xs:string+" select="f:summands(@name)"/>
    <xsl:variable name="lacking" as="xs:string*" select="$species[not(map:contains($pools, .))]"/>
    <xsl:sequence select="
      if ($species ! f:role(.) != 'internal' or exists($lacking) and $species ! $pools(.)/@type != 'C') then
        $lacking ! f:no-pool(., current())
      else if (not($species ! $pools(.)/@type != 'C')) then
        f:notice(., ('the measurement of ', @name, ' names no fitted pool. As in influx_si, it is left out'))
      else f:measurement(., string-join($species ! (f:quote(.) || '.pool'), ' + '))"/>
  </xsl:template>
</xsl:stylesheet>
