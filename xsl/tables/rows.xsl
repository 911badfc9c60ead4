<?xml version="1.0" encoding="UTF-8"?>
<!-- Reads each row of the long tables into an entry, whose cells are as a study writes them.

     In:  <row species="Alanine" fragment="C2-C3" mass="1" value="35%" sd="0,01" condition="wt"/>
     Out: <entry of="Ala[2-3]#M1" value="0.35" sd="0.01" experiment="wt"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <!-- Each row carries what later passes need to know of its table, @table being that one's position. -->
  <xsl:variable name="table:rows" as="element(row)*">
    <xsl:for-each select="$table:tables">
      <xsl:variable name="of-table" as="attribute()*"
                    select="table:cell('table', position()), @program, @workbook, @sheet"/>
      <xsl:sequence select="self::*[@holds = 'measurements']/row[not(table:is-untraced(.))]
                            ! table:without-missing(., $of-table)"/>
    </xsl:for-each>
  </xsl:variable>
  <xsl:variable name="table:marks" as="array(xs:string*)*" select="$table:tables ! [table:decimal-marks(.)]"/>

  <!-- A species may well be called NA. -->
  <xsl:variable name="table:names-like-missing" as="xs:string*"
                select="distinct-values(($normalised//(@id, @name), $written-study//@id)[table:is-missing(.)])"/>

  <xsl:key name="table:declared" match="smtb:group | smtb:measurement" use="@id"/>

  <!-- The row without the cells that say "not measured"; nothing if no other is left. -->
  <xsl:function name="table:without-missing" as="element(row)?">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="added" as="attribute()*"/>
    <xsl:variable name="cells" as="attribute()*"
                  select="$row/(@* except @smtb:at)[not(table:is-missing(.)) or name() = 'tracer' and . = 'none'
                                                    or . = $table:names-like-missing and name() = ('experiment',
                                                      'group', 'species', 'reaction', 'of')]"/>
    <xsl:if test="$cells"><row><xsl:sequence select="$row/@smtb:at, $cells, $added"/></row></xsl:if>
  </xsl:function>

  <!-- These programs list every compound that the instrument saw, and a model has only some of them. -->
  <xsl:function name="table:is-untraced" as="xs:boolean">
    <xsl:param name="row" as="element(row)"/>
    <xsl:sequence select="$row/../@program = ('IsoCor', 'AccuCor', 'El-MAVEN') and not($row/@compound)
                          and not(table:species-of(string($row/@species), true()) ! table:carbons(.) != 0)"/>
  </xsl:function>

  <!-- An entry, or its problems. -->
  <xsl:function name="table:read" as="element()*">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="order" as="xs:integer"/>
    <xsl:choose>
      <xsl:when test="table:is-for-another-experiment($table:tables[number($row/@table)])"/>
      <xsl:when test="$row/@doubt"><xsl:sequence select="f:problem($row, $row/@doubt)"/></xsl:when>
      <xsl:otherwise>
        <xsl:variable name="situated" as="element()" select="table:situated($row)"/>
        <xsl:variable name="identified" as="element()"
                      select="$situated ! (if (self::row) then table:identified(.) else .)"/>
        <xsl:sequence select="$identified ! (if (self::row) then table:entry(., $order) else .)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Where one sheet is titled like an experiment, so are those with the same headers. -->
  <xsl:function name="table:is-for-another-experiment" as="xs:boolean" cache="yes">
    <xsl:param name="table" as="element(table)"/>
    <xsl:sequence select="$table/@holds = 'measurements' and not($table/@sheet = $table:plans/(@id, @condition))
                          and not($table/row/(@experiment | @condition | @described))
                          and $table:tables[@workbook = $table/@workbook]
                            [@sheet = $table:plans/(@id, @condition)]/@headers = $table/@headers"/>
  </xsl:function>

  <!-- The row with the id of its experiment, which its sample or its sheet may give too. -->
  <xsl:function name="table:situated" as="element()">
    <xsl:param name="row" as="element(row)"/>
    <xsl:variable name="named" as="attribute()?"
                  select="($row/@experiment, ($row/@sample, $row/@sheet)[. = $table:experiments])[1]"/>
    <xsl:variable name="condition" as="attribute()?"
                  select="($row/@condition, ($row/@sample, $row/@sheet)[. = $table:plans/@condition])[1]"/>
    <xsl:variable name="ids" as="xs:string*" select="table:experiments-of(string($named), string($condition))"/>
    <xsl:choose>
      <xsl:when test="not($named or $condition)"><xsl:sequence select="$row"/></xsl:when>
      <xsl:when test="exists($ids)">
        <row>
          <xsl:sequence select="$row/@* except ($named, $condition[name() != 'condition']),
                                table:cell('experiment', $ids[1]), table:cell('fits-several', $ids[2])"/>
        </row>
      </xsl:when>
      <xsl:when test="$named">
        <xsl:sequence select="f:problem($row, ('the model has no experiment ', table:cite($named), '. Name one of ',
                                string-join($table:experiments, ', '), ', or give its tracers in a table'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:problem($row, ('no experiment has the condition ', table:cite($row/@condition),
                                '. Name one of ', string-join($table:experiments, ', '),
                                  ' in a column &quot;experiment&quot;'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="table:entry" as="element()*">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="order" as="xs:integer"/>
    <xsl:variable name="of" as="item()" select="table:of($row)"/>
    <xsl:variable name="is-labelling" as="xs:boolean" select="$of instance of xs:string and exists(f:terms($of))"/>
    <xsl:variable name="is-floored" as="xs:boolean" select="$is-labelling and $min-sd and $row/@sd[table:is-zero(.)]"/>
    <xsl:variable name="numbers" as="node()*"
                  select="$row/(@time, @value, @area, @sd[not($is-floored)])
                          ! table:number(., $table:marks[number($row/@table)]?1)"/>
    <xsl:variable name="value" as="node()?" select="$numbers[name() = ('value', 'area')]"/>
    <!-- 5% is a share of the value, unless that is itself a percentage, or a fraction of molecules. -->
    <xsl:variable name="is-percent" as="xs:boolean"
                  select="ends-with($row/@sd, '%') and not(ends-with($row/@value, '%'))"/>
    <xsl:variable name="is-relative" as="xs:boolean"
                  select="$is-percent and (not($is-labelling) or $row/@area or $row/@scale = 'auto'
                          or number($value) gt 2)"/>
    <xsl:variable name="size" as="xs:integer?"
                  select="$of[$is-labelling][$row/(@carbons, @may-pad)]
                          ! count(f:term-parts(f:terms(.)[1])?sets[1]?1)"/>
    <xsl:variable name="is-raw" as="xs:boolean" select="lower-case($row/@formula) = 'raw'"/>
    <xsl:variable name="problems" as="element(smtb:problem)*">
      <xsl:sequence select="($of, $numbers)[. instance of element()]"/>
      <xsl:sequence select="$row/@scale[not(lower-case(.) = ('auto', 'one'))]
        ! f:problem(., ('the scale is ', table:cite(.), '. Write auto or one'))"/>
      <xsl:sequence select="$row[$is-relative][$value or not(@value | @area)][not(abs(number($value)) gt 0)]
        ! f:problem(., ('the sd ', @sd, ' is a share of the value, which is 0 or absent. Give the sd as a number'))"/>
      <xsl:sequence select="$row[$is-raw][not(@ion-formula)]
        ! f:problem(., ('only a usual TBDMS ion has a known formula. Give that of ', @species,
          ' in place of &quot;raw&quot;'))"/>
      <xsl:sequence select="$row[not(@fragment)][number(@carbons) gt 0][@carbons != $size]
        ! f:problem(., ((@compound, @species)[1], ' has ', @carbons, ' carbons in this table, but ', @species, ' has ',
          $size,
                        ' in the model. Give the measured ones as its fragment, in a table of names'))"/>
    </xsl:variable>
    <xsl:sequence select="$problems"/>
    <xsl:if test="empty($problems) and not(table:mass($row) gt $size)">
      <entry of="{$of}" order="{$order}">
        <xsl:sequence select="$row/(@smtb:at, @experiment, @fits-several, @condition, @group, @ion, @replicate, @sample,
                                    @described, @table, @program, @workbook, @sheet, @reading, @unknown-mz)"/>
        <xsl:sequence select="$numbers[name() != 'area'], table:cell('value', $value), $row/@sd[$is-floored]
                              ! table:cell('sd', 0),
                              table:cell('sd', $numbers[name() = 'sd'][$is-relative] ! table:share(., $value)),
                              table:cell('sd-in-points', 'true'[$is-percent and not($is-relative) and $value]),
                              table:cell('is-area', 'true'[$row/@area][$is-labelling]),
                              table:cell('scale', ($row/@scale, 'auto'[$row/@area][$is-labelling])[1] ! lower-case(.)),
                              table:cell('formula', if ($is-raw) then $row/@ion-formula
                                                    else translate($row/@formula, '₀₁₂₃₄₅₆₇₈₉ ', '0123456789'))"/>
      </entry>
    </xsl:if>
  </xsl:function>

  <!-- Rounded to the digits that a double holds for sure, so that 5% of 0.7 is 0.035. -->
  <xsl:function name="table:share" as="xs:double">
    <xsl:param name="share" as="xs:double"/>
    <xsl:param name="value" as="xs:double"/>
    <xsl:sequence select="number(format-number($share * abs($value), '0.00000000000000e0'))"/>
  </xsl:function>

  <!-- The formula of what a row measures, or the problem with its cells. -->
  <xsl:function name="table:of" as="item()">
    <xsl:param name="row" as="element(row)"/>
    <xsl:variable name="component" as="xs:string?"
                  select="($row/@component, $row/@mass ! replace(., '^\+?([0-9]+)([.,]0+)?$', 'M+$1'), $row/@reaction
                          ! 'net')[1]
                          ! (table:mass-named(.) ! ('M+' || .), .)[1]"/>
    <xsl:variable name="suffix" as="xs:string?" select="$component ! table:suffix(.)"/>
    <xsl:variable name="name" as="xs:string?" select="($row/@species, $row/@reaction)[1]"/>
    <xsl:variable name="declared" as="xs:string*"
                  select="if ($name or $row/@of) then () else $row/@group
                          ! table:formulas(., string($row/@experiment))"/>
    <xsl:variable name="heads" as="xs:string*" select="distinct-values($declared ! table:head(.))"/>
    <xsl:sequence select="
      if ($row[@of and (@species | @reaction | @fragment | @component | @mass) or @species and @reaction or @component
        and @mass]) then
        f:problem($row, 'this row says twice what was measured. Give one species or reaction with one component, or else &quot;of&quot; alone')
      else if ($row/@of) then string($row/@of)
      else if (not($name or $row/@group)) then
        f:problem($row, 'this row does not say what was measured. Give a species, reaction or group in every row')
      else if (empty($component)) then
        if (count($declared) = 1 and not($row/@fragment)) then $declared
        else f:problem($row,
          ('there is no component for ', table:cite(($name, $row/@group)[1]), '. Give one, such as M+0, net or pool'))
      else if (empty($suffix)) then
        f:problem($row, ('the component ', table:cite($component), ' cannot be read. Write a mass like M+1, ',
                         'a pattern like #01x, a multiplet like DD2, or net, xch or pool'))
      else if ($row/@fragment[empty(table:fragment(.)) or not(starts-with($suffix, '#'))]) then
        f:problem($row, ('the fragment ', table:cite($row/@fragment),
          ' does not give the carbons of a labelling measurement. ',
                         'Write them like C1-3,5, which a spreadsheet does not turn into a date'))
      else if (exists($heads[2]) and starts-with($suffix, '#')) then
        f:problem($row, ('the group ', $row/@group, ' holds ', string-join($heads, ' and '),
          '. Give the species and fragment'))
      else if (exists($heads) and starts-with($suffix, '#')) then
        (if ($row/@fragment) then replace($heads, '\[[^\]]*\]$', '') || table:fragment($row/@fragment) else $heads)
          || $suffix
      else table:named($row, ($name, $row/@group)[1], $suffix)"/>
  </xsl:function>

  <!-- The distinct formulas that the model declares under a group's or measurement's id. -->
  <xsl:function name="table:formulas" as="xs:string*" cache="yes">
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="experiment" as="xs:string"/>
    <xsl:sequence select="distinct-values(key('table:declared', $id, $table:model)
                          [not($experiment and ../@id != $experiment)]
                                          /(@of, smtb:datum/@of))"/>
  </xsl:function>

  <!-- The name may carry its fragment, as in Ala[2-3]. -->
  <xsl:function name="table:named" as="item()">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="cell" as="xs:string"/>
    <xsl:param name="suffix" as="xs:string"/>
    <xsl:variable name="kind" as="xs:string" select="if ($suffix = ('.net', '.xch')) then 'reaction' else 'species'"/>
    <xsl:variable name="carried" as="xs:string?"
                  select="$cell[empty(table:ids($kind, .)) and not($row/@fragment) and starts-with($suffix, '#')]
                          [matches(., '.\[[^\[]*\]$')] ! table:fragment(replace(., '^.*\[', ''))"/>
    <xsl:variable name="name" as="xs:string" select="if ($carried) then replace($cell, ' ?\[[^\[]*$', '') else $cell"/>
    <xsl:variable name="id" as="item()" select="table:id-of($row, $kind, $name)"/>
    <xsl:sequence select="
      if ($id instance of xs:string) then f:quote($id) || $carried || $row/@fragment ! table:fragment(.) || $suffix
      else if ($row/(@species | @reaction)) then $id
      else f:problem($row, ('the model does not say what the group ', table:cite($cell), ' measures. Give the ', $kind,
                            ' in each of its rows'))"/>
  </xsl:function>

  <!-- The id of the species or reaction that a row names, or the problem with the name. -->
  <xsl:function name="table:id-of" as="item()">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:variable name="ids" as="xs:string*" select="table:ids($kind, $name)"/>
    <xsl:sequence select="
      if (empty($ids)) then
        f:problem($row, ('the model has no ', $kind, ' ', table:cite($name), '. ',
                         (table:alike($kind, $name) ! ('Did you mean ' || . || '?'), 'Give its id or its name')[1]))
      else if (exists($ids[2])) then
        f:problem($row, (table:cite($name), ' is the name of ', string-join($ids, ' and '), '. Give one of these ids'))
      else $ids"/>
  </xsl:function>

  <xsl:function name="table:carbons" as="xs:integer" cache="yes">
    <xsl:param name="species" as="xs:string"/>
    <xsl:sequence select="xs:integer((key('species', $species, $classified)/@carbons, 0)[1])"/>
  </xsl:function>

  <xsl:function name="table:alike" as="xs:string?" cache="yes">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="($normalised/*/*/*[local-name() = $kind]/(@id, @name)[lower-case(.) = lower-case($name)])
                          [1]"/>
  </xsl:function>

  <!-- CellDesigner lets the name of one species be the id of another. -->
  <xsl:function name="table:homonyms" as="element(smtb:notice)*">
    <xsl:for-each-group select="$table:rows[@species]" group-by="@species">
      <xsl:variable name="row" as="element(row)" select="."/>
      <xsl:sequence select="key('table:named', ('species', string(@species)), $normalised)
                            [@id != $row/@species][key('table:owners', ('species', string(@name)))][1]
                            ! table:notice($row, (@name, ' is read as an id, not as the name of the species ', @id))"/>
    </xsl:for-each-group>
  </xsl:function>
</xsl:stylesheet>
