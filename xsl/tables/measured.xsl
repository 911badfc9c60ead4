<?xml version="1.0" encoding="UTF-8"?>
<!-- What a row measures, as a formula of the study; or the problem with the cells that name it.

     In:  <row species="Ala" fragment="C2-C3" mass="1"/>    <row reaction="v1"/>
     Out: Ala[2-3]#M1                                       v1.net -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:function name="table:of" as="item()">
    <xsl:param name="row" as="element(row)"/>
    <xsl:variable name="name" as="xs:string?" select="($row/@species, $row/@reaction)[1]"/>
    <!-- A row that names only its group measures what the model declares there. -->
    <xsl:variable name="declared" as="xs:string*"
                  select="$row[not($name or @of)]/@group ! table:formulas(., string($row/@experiment))"/>
    <xsl:variable name="heads" as="xs:string*" select="distinct-values($declared ! table:head(.))"/>
    <xsl:variable name="component" as="xs:string?" select="table:component($row)"/>
    <xsl:variable name="suffix" as="xs:string?" select="$component ! table:suffix(.)"/>
    <xsl:variable name="is-labelling" as="xs:boolean" select="starts-with($suffix, '#')"/>
    <xsl:variable name="fragment" as="xs:string?" select="$row/@fragment ! table:fragment(.)"/>
    <xsl:choose>
      <xsl:when test="$row[@of and (@species | @reaction | @fragment | @component | @mass)
                           or @species and @reaction or @component and @mass]">
        <xsl:sequence select="f:problem($row, ('this row says twice what was measured. Give one species or reaction ',
                                               'with one component, or else &quot;of&quot; alone'))"/>
      </xsl:when>
      <xsl:when test="$row/@of"><xsl:sequence select="string($row/@of)"/></xsl:when>
      <xsl:when test="not($name or $row/@group)">
        <xsl:sequence select="f:problem($row, ('this row does not say what was measured. ',
                                               'Give a species, reaction or group'))"/>
      </xsl:when>
      <xsl:when test="empty($component) and count($declared) = 1 and not($row/@fragment)">
        <xsl:sequence select="$declared"/>
      </xsl:when>
      <xsl:when test="empty($component)">
        <xsl:sequence select="f:problem($row, ('there is no component for ', table:cite(($name, $row/@group)[1]),
                                               '. Give one, such as M+0, net or pool'))"/>
      </xsl:when>
      <xsl:when test="empty($suffix)">
        <xsl:sequence select="f:problem($row, ('the component ', table:cite($component), ' cannot be read. Write a ',
          'mass like M+1, a pattern like #01x, a multiplet like DD2, or net, xch or pool'))"/>
      </xsl:when>
      <xsl:when test="$row/@fragment and not($fragment and $is-labelling)">
        <xsl:sequence select="f:problem($row, ('the fragment ', table:cite($row/@fragment), ' does not give the ',
          'carbons of a labelling measurement. Write them like C1-3,5, which a spreadsheet does not turn into a ',
          'date'))"/>
      </xsl:when>
      <xsl:when test="exists($heads[2]) and $is-labelling">
        <xsl:sequence select="f:problem($row, ('the group ', $row/@group, ' holds ', string-join($heads, ' and '),
                                               '. Give the species and fragment'))"/>
      </xsl:when>
      <xsl:when test="exists($heads) and $is-labelling">
        <xsl:sequence select="(if ($fragment) then replace($heads, '\[[^\]]*\]$', '') || $fragment else $heads)
                              || $suffix"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="table:named($row, ($name, $row/@group)[1], $suffix)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- A mass of 1 is M+1, and a reaction without a component is its net flux. -->
  <xsl:function name="table:component" as="xs:string?">
    <xsl:param name="row" as="element(row)"/>
    <xsl:variable name="mass" as="xs:string?" select="$row/@mass ! replace(., '^\+?([0-9]+)([.,]0+)?$', 'M+$1')"/>
    <xsl:variable name="written" as="xs:string?" select="($row/@component, $mass, $row/@reaction ! 'net')[1]"/>
    <xsl:sequence select="($written ! table:mass-named(.) ! ('M+' || .), $written)[1]"/>
  </xsl:function>

  <!-- The distinct formulas that the model declares under a group's or measurement's id. -->
  <xsl:function name="table:formulas" as="xs:string*" cache="yes">
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="experiment" as="xs:string"/>
    <xsl:sequence select="distinct-values(key('table:declared', $id, $table:model)
                                          [not($experiment and ../@id != $experiment)]/(@of, smtb:datum/@of))"/>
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
    <xsl:variable name="names" as="attribute()*" select="$normalised/*/*/*[local-name() = $kind]/(@id, @name)"/>
    <xsl:sequence select="head($names[lower-case(.) = lower-case($name)])"/>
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
