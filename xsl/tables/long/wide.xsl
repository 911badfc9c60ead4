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
  <!-- Groups: 2 the number, 4 the unit. -->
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

    <xsl:sequence select="$table[@wide][not(@program)]
                          ! table:wide-messages(., $kind, $values, $deviations, $is-by-order)"/>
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

  <xsl:function name="table:wide-messages" as="element()*">
    <xsl:param name="table" as="element(table)"/>
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="values" as="element(column)*"/>
    <xsl:param name="deviations" as="element(column)*"/>
    <xsl:param name="is-by-order" as="xs:boolean"/>
    <xsl:variable name="times" as="element(column)*" select="$values[table:header-time(.)]"/>
    <xsl:variable name="units" as="xs:string*"
                  select="distinct-values($values[$kind = 'time'][number(table:header-time(.)) != 0]
                            ! substring(lower-case(replace(table:bare-header(.), $table:time-header, '$4', 'i')), 1, 2)
                            ! replace(., '^([sh]).', '$1'))[.]"/>
    <xsl:variable name="strays" as="element(column)*"
                  select="$values[$kind = 'mass'][not(table:mass-header(., $values))]"/>
    <xsl:sequence select="$table[empty($values)]
      ! f:problem(., 'no column holds values. Head one with &quot;value&quot;, or with a mass, a time or a sample')"/>
    <xsl:sequence select="($values, $deviations)[contains(., '%')][1][$kind != 'sample' or matches(., '\(%\)|\[%\]')]
      ! f:problem(., ('the column ', table:cite(.), ' is in percent. Give fractions, or write % after each number'))"/>
    <xsl:sequence select="$deviations[not(table:owner(., $values))] ! f:problem(., ('the column ', table:cite(.),
      ' holds deviations, but not of any other column. Head it with sd and that column''s header'))"/>
    <xsl:sequence select="$table[$units[2]] ! f:problem(., ('the times across are in several units, which are not ',
      'converted. Give all in one'))"/>
    <xsl:sequence select="$values[$kind = 'sample'][$times][not($table/column/@name = 'time')]
                          [not(. intersect $times)][1]
      ! f:problem(., ('the header ', table:cite($times[1]), ' looks like a time, but ', table:cite(.), ' does not. ',
                      'Head all with times, or all with names of samples'))"/>
    <xsl:sequence select="$strays[1] ! table:notice(., ('these columns name no mass, and are not read: ',
      table:listed($strays ! table:cite(.))))"/>
    <xsl:sequence select="$table[$kind = 'time'][$values][empty($units)]
      ! table:notice(., ('the headers ', table:listed($values), ' are taken as times. If they are replicates, ',
                         'head them like &quot;rep 1&quot;'))"/>
    <xsl:sequence select="$table[$is-by-order]
      ! table:notice(., 'no column gives the mass, so the rows of each fragment are taken as M+0, M+1 and so on')"/>
    <xsl:sequence select="$table/row/cell[not(@position = $table/column/@position)][@position > $values[1]/@position]
      [not(table:is-missing(.))][1]
        ! f:problem(., ('the cell ', table:cite(.), ' has no header. Give its column one'))"/>
  </xsl:function>
</xsl:stylesheet>
