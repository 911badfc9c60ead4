<?xml version="1.0" encoding="UTF-8"?>
<!-- A wide table has masses, times, samples or fragments across. Each of its cells becomes a row.

     In:  species | mass | wt   | sd wt | ko
          Ala     | 1    | 0.35 | 0.01  | 0.41
     Out: <row species="Ala" mass="1" sample="wt" value="0.35" sd="0.01"/>
          <row species="Ala" mass="1" sample="ko" value="0.41"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:variable name="table:deviation-word" as="xs:string"
                select="'(^|[^\p{L}])(std?\.? ?dev|std|sd|sem?|sigma|σ|±|\+/-|error|err)([^\p{L}]|$)'"/>
  <!-- In this pattern, group 2 is the number and group 4 the unit. -->
  <xsl:variable name="table:time-header" as="xs:string"
                select="'^(t|time)?[ =_]*([0-9]+([.,][0-9]+)?(?:e[-+]?[0-9]+)?) ?[(\[]?(ms|s|sec|min|h|hr|d)?[)\]]?$'"/>

  <!-- The columns that have no name of ours and hold numbers. -->
  <xsl:function name="table:columns-across" as="element(column)*" cache="yes">
    <xsl:param name="table" as="element(table)"/>
    <xsl:variable name="numeric" as="xs:string*"
                  select="distinct-values($table/row/cell[matches(., '^[-+−.,\[(±]* ?[0-9]')]/@position)"/>
    <xsl:variable name="filled" as="xs:string*"
                  select="distinct-values($table/row/cell[not(table:is-missing(.))]/@position)"/>
    <xsl:sequence select="$table[@wide]/column[not(@name)]
                          [@position = $numeric or not(@position = $filled) or table:mass-named(.)]"/>
  </xsl:function>

  <xsl:function name="table:one-cell-each" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:param name="table" as="element(table)"/>
    <xsl:variable name="across" as="element(column)*" select="table:columns-across($table)"/>
    <xsl:variable name="deviations" as="element(column)*"
                  select="$across[not($table/@program)][matches(., $table:deviation-word, 'i')]"/>
    <xsl:variable name="values" as="element(column)*" select="$across except $deviations"/>
    <xsl:variable name="kind" as="xs:string" select="table:kind-across($table, $values)"/>
    <!-- For each column of values, the cell that its header stands for, and where its deviations are. -->
    <xsl:variable name="meanings" as="element(meaning)*">
      <xsl:for-each select="$values[$kind != 'mass' or table:mass-header(., $values)]">
        <meaning position="{@position}" sd-position="{$deviations[table:owner(., $values) is current()]/@position}">
          <xsl:sequence select="table:cell($kind, if ($kind = 'mass') then table:mass-header(., $values)
                                                  else if ($kind = 'time') then table:header-time(.)
                                                  else if ($table/@program) then . else table:bare-header(.))"/>
        </meaning>
      </xsl:for-each>
    </xsl:variable>
    <!-- AccuCor writes fractions and areas under the same headers. -->
    <xsl:variable name="is-area" as="xs:boolean"
                  select="$table/@program = 'El-MAVEN' or $table/@program and $table/row/cell[number() gt 1.001]"/>
    <xsl:variable name="is-by-order" as="xs:boolean"
                  select="$table/@wide and not($table/@program) and $kind != 'mass' and $deviations
                          and not($table/row/(@mass, @component, @reaction, @of, cell[table:mass-named(.)]))
                          and not($table/row/cell[table:is-spectrum(.)])"/>

    <xsl:if test="$table/@wide and not($table/@program)">
      <xsl:call-template name="table:check-wide-table">
        <xsl:with-param name="table" select="$table" tunnel="yes"/>
        <xsl:with-param name="kind" select="$kind"/>
        <xsl:with-param name="values" select="$values" tunnel="yes"/>
        <xsl:with-param name="deviations" select="$deviations" tunnel="yes"/>
        <xsl:with-param name="is-by-order" select="$is-by-order"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:sequence select="$rows[not(self::row) or not($table/@wide) or @doubt]"/>
    <!-- The rows of one fragment stand together, and their order may have to tell the mass. -->
    <xsl:for-each-group select="$rows[self::row][$table/@wide][not(@doubt)]" composite="yes"
                        group-adjacent="'', (@* except (@smtb:at, @sd, @formula, @scale)) => sort((), name#1)">
      <xsl:for-each select="current-group()">
        <xsl:variable name="row" as="element(row)" select="."/>
        <xsl:variable name="cells" as="map(xs:string, element(cell))"
                      select="map:merge(cell ! map {string(@position): .})"/>
        <xsl:variable name="described" as="attribute()*"
                      select="@*, table:cell('loss', table:loss(.)), table:cell('mass', (position() - 1)[$is-by-order]),
                              table:cell('mass', cell[not($row/(@mass, @component))][table:mass-named(.)][1])"/>
        <xsl:variable name="has-deviations" as="xs:boolean"
                      select="$kind = 'mass' and cell[table:value-and-sd(.)[2] or @position = $deviations/@position]"/>
        <xsl:for-each select="$meanings">
          <xsl:variable name="value" as="element(cell)?" select="$cells(@position)"/>
          <xsl:variable name="sd" as="element(cell)?" select="$cells(@sd-position)"/>
          <!-- Bare zeros only pad a row whose other cells have deviations. -->
          <xsl:if test="$value and not($has-deviations and table:is-zero($value) and not($sd[not(table:is-zero(.))]))">
            <row>
              <xsl:sequence select="$described, @* except (@position, @sd-position), table:cell('sd', $sd),
                                    table:cell(if ($is-area) then 'area' else 'value', $value),
                                    table:flag('may-pad', $kind = 'mass' and not(table:is-amount($value)))"/>
            </row>
          </xsl:if>
        </xsl:for-each>
      </xsl:for-each>
    </xsl:for-each-group>
  </xsl:function>

  <!-- What the headers across name: the column of the long table that they fill. -->
  <xsl:function name="table:kind-across" as="xs:string">
    <xsl:param name="table" as="element(table)"/>
    <xsl:param name="values" as="element(column)*"/>
    <xsl:variable name="named" as="xs:string*" select="$table/column/@name"/>
    <xsl:sequence select="
      if ($table/@program) then 'sample'
      else if (not($named = ('mass', 'component', 'reaction', 'of')) and $values[table:mass-header(., $values)])
      then 'mass'
      else if (not($named = ('group', 'species', 'fragment', 'reaction', 'of'))) then 'species'
      else if (not($named = 'time') and (every $column in $values satisfies table:header-time($column))) then 'time'
      else 'sample'"/>
  </xsl:function>

  <!-- The mass of a header like M+1; or of a bare number, if the headers count up from 0. -->
  <xsl:function name="table:mass-header" as="xs:string?">
    <xsl:param name="column" as="element(column)"/>
    <xsl:param name="values" as="element(column)*"/>
    <xsl:variable name="counts-up" as="xs:boolean"
                  select="deep-equal($values ! number(), 0 to count($values) - 1)
                          and not($column/../row/cell[table:mass-named(.) or table:is-spectrum(.)])"/>
    <xsl:sequence select="if ($counts-up) then string($column) else table:mass-named(table:bare-header($column))"/>
  </xsl:function>

  <xsl:function name="table:header-time" as="xs:string?">
    <xsl:param name="column" as="element(column)"/>
    <xsl:sequence select="table:bare-header($column)[matches(., $table:time-header, 'i')]
                          ! replace(., $table:time-header, '$2', 'i')"/>
  </xsl:function>

  <!-- "mean wt", "stdev_wt" and "wt (sd)" are all about "wt". -->
  <xsl:function name="table:bare-header" as="xs:string" cache="yes">
    <xsl:param name="header" as="xs:string"/>
    <xsl:variable name="rest" as="xs:string"
                  select="$header => replace($table:deviation-word, '$1$3', 'i')
                          => replace('(^|[^\p{L}])(mean|value|avg|average)([^\p{L}]|$)', '$1$3', 'i')"/>
    <xsl:sequence select="if ($rest = $header) then $header else replace($rest, '^[ _.:()]+|[ _.:()]+$', '')"/>
  </xsl:function>

  <!-- The column whose deviations a column holds: the one that it names, or else the one to its left. -->
  <xsl:function name="table:owner" as="element(column)?">
    <xsl:param name="deviation" as="element(column)"/>
    <xsl:param name="values" as="element(column)*"/>
    <xsl:variable name="name" as="xs:string" select="table:word(table:bare-header($deviation))"/>
    <xsl:variable name="named" as="element(column)*"
                  select="$values[$name = (table:word(table:bare-header(.)), table:mass-header(., $values))]"/>
    <xsl:sequence select="if (count($named) = 1) then $named
                          else ($values intersect $deviation/preceding-sibling::column[1])[not($name) or $named]"/>
  </xsl:function>

  <!-- A cell like [M-57], in a column that may well have no header. -->
  <xsl:function name="table:loss" as="xs:string?">
    <xsl:param name="row" as="element(row)"/>
    <xsl:sequence select="$row/cell[matches(., '^\[?M ?[-–−] ?[0-9]+\]?\+?$')][1]"/>
  </xsl:function>

  <!-- The checks share the $table, and its columns of $values and of $deviations, as tunnel parameters. -->
  <xsl:template name="table:check-wide-table" as="element()*">
    <xsl:param name="table" as="element(table)" tunnel="yes"/>
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="is-by-order" as="xs:boolean"/>
    <xsl:call-template name="table:check-some-column-holds-values"/>
    <xsl:call-template name="table:check-no-percent"><xsl:with-param name="kind" select="$kind"/></xsl:call-template>
    <xsl:call-template name="table:check-deviations-have-owners"/>
    <xsl:if test="$kind = 'time'"><xsl:call-template name="table:check-units-of-time"/></xsl:if>
    <xsl:if test="$kind = 'sample'"><xsl:call-template name="table:check-samples-are-not-times"/></xsl:if>
    <xsl:if test="$kind = 'mass'"><xsl:call-template name="table:check-headers-name-masses"/></xsl:if>
    <xsl:if test="$is-by-order">
      <xsl:sequence select="table:notice($table, ('no column gives the mass, ',
                                                  'so the rows of each fragment are taken as M+0, M+1 and so on'))"/>
    </xsl:if>
    <xsl:call-template name="table:check-cells-have-headers"/>
  </xsl:template>

  <xsl:template name="table:check-some-column-holds-values" as="element(smtb:problem)?">
    <xsl:param name="table" as="element(table)" tunnel="yes"/>
    <xsl:param name="values" as="element(column)*" tunnel="yes"/>
    <xsl:if test="empty($values)">
      <xsl:sequence select="f:problem($table, ('no column holds values. Head one with &quot;value&quot;, ',
                                               'or with a mass, a time or a sample'))"/>
    </xsl:if>
  </xsl:template>

  <!-- The name of a sample may hold a % of its own, as in "20% glucose". -->
  <xsl:template name="table:check-no-percent" as="element(smtb:problem)?">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="values" as="element(column)*" tunnel="yes"/>
    <xsl:param name="deviations" as="element(column)*" tunnel="yes"/>
    <xsl:for-each select="($values, $deviations)[contains(., '%')][1][$kind != 'sample' or matches(., '\(%\)|\[%\]')]">
      <xsl:sequence select="f:problem(., ('the column ', table:cite(.), ' is in percent. ',
                                          'Give fractions, or write % after each number'))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="table:check-deviations-have-owners" as="element(smtb:problem)*">
    <xsl:param name="values" as="element(column)*" tunnel="yes"/>
    <xsl:param name="deviations" as="element(column)*" tunnel="yes"/>
    <xsl:for-each select="$deviations[not(table:owner(., $values))]">
      <xsl:sequence select="f:problem(., ('the column ', table:cite(.), ' holds deviations, but not of any other ',
                                          'column. Head it with sd and that column''s header'))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="table:check-units-of-time" as="element()?">
    <xsl:param name="table" as="element(table)" tunnel="yes"/>
    <xsl:param name="values" as="element(column)*" tunnel="yes"/>
    <xsl:variable name="written" as="xs:string*"
                  select="$values[number(table:header-time(.)) != 0]
                          ! lower-case(replace(table:bare-header(.), $table:time-header, '$4', 'i'))"/>
    <!-- The units s and sec are the same, and so are h and hr. -->
    <xsl:variable name="units" as="xs:string*" select="distinct-values($written[.] ! replace(., '^([sh]).+', '$1'))"/>
    <xsl:if test="$units[2]">
      <xsl:sequence select="f:problem($table, ('the times across are in several units, which are not converted. ',
                                               'Give all in one'))"/>
    </xsl:if>
    <xsl:if test="$values and empty($units)">
      <xsl:sequence select="table:notice($table, ('the headers ', table:listed($values), ' are taken as times. ',
                                                  'If they are replicates, head them like &quot;rep 1&quot;'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="table:check-samples-are-not-times" as="element(smtb:problem)?">
    <xsl:param name="table" as="element(table)" tunnel="yes"/>
    <xsl:param name="values" as="element(column)*" tunnel="yes"/>
    <xsl:variable name="times" as="element(column)*" select="$values[table:header-time(.)]"/>
    <xsl:variable name="other" as="element(column)?" select="($values except $times)[1]"/>
    <xsl:if test="$times and $other and not($table/column/@name = 'time')">
      <xsl:sequence select="f:problem($other, ('the header ', table:cite($times[1]), ' looks like a time, but ',
                            table:cite($other), ' does not. Head all with times, or all with names of samples'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="table:check-headers-name-masses" as="element(smtb:notice)?">
    <xsl:param name="values" as="element(column)*" tunnel="yes"/>
    <xsl:variable name="others" as="element(column)*" select="$values[not(table:mass-header(., $values))]"/>
    <xsl:if test="$others">
      <xsl:sequence select="table:notice($others[1], ('these columns name no mass, and are not read: ',
                                                      table:listed($others ! table:cite(.))))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="table:check-cells-have-headers" as="element(smtb:problem)?">
    <xsl:param name="table" as="element(table)" tunnel="yes"/>
    <xsl:param name="values" as="element(column)*" tunnel="yes"/>
    <xsl:variable name="headless" as="element(cell)*"
                  select="$table/row/cell[not(@position = $table/column/@position)][@position > $values[1]/@position]"/>
    <xsl:for-each select="$headless[not(table:is-missing(.))][1]">
      <xsl:sequence select="f:problem(., ('the cell ', table:cite(.), ' has no header. Give its column one'))"/>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
