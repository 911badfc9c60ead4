<?xml version="1.0" encoding="UTF-8"?>
<!-- The FTBL sections whose rows are not yet those of an MTF table.

     In:  two rows of NETWORK, with the cells v, A, B and then #ab, #ba
     Out: <reaction name="v"><reactant species="A" atoms="ab"/><product species="B" atoms="ba"/></reaction> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- A row of species and the row of their atoms; several such pairs of one name make one reaction. -->
  <xsl:template match="table[@name = 'NETWORK']" mode="section" as="element()*">
    <xsl:param name="rows" as="element(reaction)*"/>
    <xsl:variable name="pairs" as="element(reaction)*">
      <xsl:for-each-group select="$rows" group-starting-with="*[@name]">
        <xsl:copy><xsl:sequence select="@name, @smtb:at, f:ftbl-molecules(current-group())"/></xsl:copy>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:for-each-group select="$pairs" group-adjacent="string(@name)">
      <xsl:copy>
        <xsl:sequence select="@*, current-group() ! reactant, current-group() ! product, current-group() ! smtb:*"/>
      </xsl:copy>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:function name="f:ftbl-molecules" as="element()*">
    <xsl:param name="rows" as="element(reaction)+"/>
    <xsl:variable name="species-row" as="element(reaction)" select="$rows[1]"/>
    <xsl:variable name="atom-cells" as="attribute()*" select="$rows[2]/(@* except @smtb:at)"/>
    <xsl:choose>
      <xsl:when test="not($species-row/@name) or $rows[3]">
        <xsl:sequence select="f:problem(($species-row[not(@name)], $rows[3])[1],
          'this row of NETWORK has no FLUX_NAME, and follows no row that has one. Name its reaction')"/>
      </xsl:when>
      <xsl:when test="not($rows[2]) or $atom-cells[not(matches(., '^#[\p{L}\p{N}]*$'))]">
        <xsl:sequence select="f:problem($rows[last()], ('the reaction ', $species-row/@name, ' needs a second row, ',
          'with the atoms of each species like #abc. Write # alone for a species without atoms'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="'educt_1', 'educt_2', 'product_1', 'product_2'">
          <xsl:variable name="side" as="xs:string"
                        select="if (starts-with(., 'educt')) then 'reactant' else 'product'"/>
          <xsl:variable name="species" as="xs:string" select="string($species-row/@*[name() = current()])"/>
          <xsl:variable name="atoms" as="xs:string" select="substring($atom-cells[name() = current()], 2)"/>
          <xsl:if test="$species or $atoms">
            <xsl:sequence select="f:molecule($side, $species, $atoms, $species-row)"/>
          </xsl:if>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:template match="table[@name = 'NOTRACER_NETWORK']" mode="section" as="element()*">
    <xsl:param name="rows" as="element(reaction)*"/>
    <xsl:for-each select="$rows">
      <xsl:variable name="row" as="element(reaction)" select="."/>
      <xsl:variable name="sides" as="xs:string*" select="tokenize(@equation, '=')"/>
      <xsl:copy>
        <xsl:sequence select="@name, @smtb:at,
          if (not(@name) or count($sides) != 2) then
            f:problem(., 'this is no reaction. Give a FLUX_NAME, and an EQUATION like A+0.5*B = 2*C')
          else for $k in (1, 2), $term in tokenize(' ' || $sides[$k], '\+')
               return f:molecule(('reactant', 'product')[$k], normalize-space($term), '', $row)"/>
      </xsl:copy>
    </xsl:for-each>
  </xsl:template>

  <!-- INEQUALITIES have the value on the left. -->
  <xsl:template match="table[@name = ('EQUALITIES', 'INEQUALITIES')]" mode="section" as="element(relation)*">
    <xsl:param name="rows" as="element(relation)*"/>
    <xsl:variable name="is-equality" as="xs:boolean" select="@name = 'EQUALITIES'"/>
    <xsl:for-each select="$rows">
      <xsl:copy>
        <xsl:sequence select="@*"/>
        <xsl:if test="$is-equality"><xsl:attribute name="operator" select="'=='"/></xsl:if>
        <xsl:if test="@operator[map:contains($operators, string())]">
          <xsl:attribute name="operator" select="translate(@operator, '&lt;>', '>&lt;')"/>
        </xsl:if>
      </xsl:copy>
    </xsl:for-each>
  </xsl:template>

  <!-- A negative size marks a pool as fitted. -->
  <xsl:template match="table[@name = 'METABOLITE_POOLS']" mode="section" as="element(variable)*">
    <xsl:param name="rows" as="element(variable)*"/>
    <xsl:for-each select="$rows">
      <xsl:variable name="size" as="xs:double" select="f:number(string(@value), .)"/>
      <variable kind="METAB" type="{if ($size lt 0) then 'F' else 'C'}">
        <xsl:sequence select="@*"/>
        <xsl:if test="$size lt 0"><xsl:attribute name="value" select="-$size"/></xsl:if>
      </variable>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="table[@name = 'LABEL_INPUT']" mode="section" as="element(label)*">
    <xsl:param name="rows" as="element(label)*"/>
    <xsl:for-each select="f:filled-down($rows, 'species')">
      <xsl:copy>
        <xsl:sequence select="@*"/>
        <xsl:if test="@isotopomer"><xsl:attribute name="isotopomer" select="replace(@isotopomer, '^#', '')"/></xsl:if>
      </xsl:copy>
    </xsl:for-each>
  </xsl:template>

  <!-- A filled META_NAME opens a group, and so does another FRAGMENT. -->
  <xsl:template match="table[@name = 'MASS_SPECTROMETRY']" mode="section" as="element(datum)*">
    <xsl:param name="rows" as="element(datum)*"/>
    <xsl:for-each-group select="$rows" group-starting-with="*[@species]">
      <xsl:variable name="species" as="attribute()?" select="@species"/>
      <xsl:for-each-group select="f:filled-down(current-group(), 'fragment')" group-adjacent="string(@fragment)">
        <xsl:variable name="dataset" as="xs:string" select="'MS-' || f:line(.)"/>
        <xsl:for-each select="current-group()">
          <datum dataset="{$dataset}" isospecies="M{@weight}" id="m:{$species}:{f:fragment-key(@fragment)}:{@weight}">
            <xsl:sequence select="$species, @fragment, @value, @sd, @smtb:at"/>
          </datum>
        </xsl:for-each>
      </xsl:for-each-group>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template match="table[@name = 'LABEL_MEASUREMENTS']" mode="section" as="element(datum)*">
    <xsl:param name="rows" as="element(datum)*"/>
    <xsl:for-each select="$rows => f:filled-down('species') => f:filled-down('cum_group')">
      <datum dataset="LAB-{@cum_group}" id="l:{@species}:{translate(@isospecies, 'X#', 'x')}">
        <xsl:sequence select="@species, @isospecies, @value, @sd, @smtb:at"/>
      </datum>
    </xsl:for-each>
  </xsl:template>

  <!-- A row is a group. Beside a triplet the doublets cannot be told apart, and D- stands for both. -->
  <xsl:template match="table[@name = 'PEAK_MEASUREMENTS']" mode="section" as="element()*">
    <xsl:param name="rows" as="element(datum)*"/>
    <xsl:for-each select="f:filled-down($rows, 'species')">
      <xsl:variable name="row" as="element(datum)" select="."/>
      <xsl:variable name="given" as="attribute()*" select="@*[starts-with(name(), 'value')][. != '-']"/>
      <xsl:variable name="atom" as="xs:integer?" select="@atom[matches(., '^[0-9]{1,3}$')] ! xs:integer(.)"/>
      <xsl:variable name="left" as="xs:string" select="$atom || '->' || $atom - 1"/>
      <xsl:variable name="right" as="xs:string" select="$atom || '->' || $atom + 1"/>
      <xsl:variable name="both" as="xs:string" select="$left || ',' || $atom + 1"/>
      <xsl:variable name="doublet" as="xs:string" select="$left || ('+' || $right)[$given intersect $row/@value_t]"/>
      <xsl:variable name="peaks" as="map(*)+" select="
        map {'name': 'S',  'isospecies': $atom || '->', 'value': @value_s,     'sd': @sd_s},
        map {'name': 'D-', 'isospecies': $doublet,      'value': @value_left,  'sd': @sd_left},
        map {'name': 'D+', 'isospecies': $right,        'value': @value_right, 'sd': @sd_right},
        map {'name': 'DD', 'isospecies': $both,         'value': @value_dd,    'sd': @sd_both},
        map {'name': 'T',  'isospecies': $both,         'value': @value_t,     'sd': @sd_both}"/>
      <xsl:choose>
        <xsl:when test="empty($atom)">
          <xsl:sequence select="f:problem(., ('PEAK_NO is ', f:cite(string(@atom)), '. Give the number of one atom'))"/>
        </xsl:when>
        <xsl:when test="count($given intersect (@value_dd, @value_t)) = 2">
          <xsl:sequence select="f:problem(., 'VALUE_DD and VALUE_T measure the same pattern. Give only one')"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:for-each select="$peaks[?value intersect $given]">
            <datum dataset="PEAK-{f:line($row)}" isospecies="{?isospecies}" id="p:{$row/@species}:{$atom}:{?name}"
                   value="{?value}" sd="{(?sd[. != '-'], $row/@sd_s)[1]}">
              <xsl:sequence select="$row/(@species, @smtb:at)"/>
            </datum>
          </xsl:for-each>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <!-- An empty cell of this column repeats the one above. -->
  <xsl:function name="f:filled-down" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:param name="column" as="xs:string"/>
    <xsl:for-each-group select="$rows" group-starting-with="*[@*[name() = $column]]">
      <xsl:variable name="cell" as="attribute()?" select="@*[name() = $column]"/>
      <xsl:for-each select="current-group()"><xsl:copy><xsl:sequence select="@*, $cell"/></xsl:copy></xsl:for-each>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="f:line" as="xs:string">
    <xsl:param name="row" as="element()"/>
    <xsl:sequence select="replace($row/@smtb:at, '^.*:', '', 's')"/>
  </xsl:function>
</xsl:stylesheet>
