<?xml version="1.0" encoding="UTF-8"?>
<!-- Finds the species and carbons of a compound that a table names as a chemist would.

     In:  <row species="Alanine" mz="232"/>, <row species="Ala232"/> or <row species="Ala [M-85]"/>
     Out: <row species="ALA" fragment="2-3" ion="Ala232" ion-formula="C10H26NOSi2"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:variable name="table:tbdms" as="element(tbdms)" select="doc('amino-acids.xml')/tbdms"/>
  <xsl:variable name="table:nominal-masses" as="map(xs:string, xs:integer)"
                select="map {'C': 12, 'H': 1, 'N': 14, 'O': 16, 'S': 32, 'Si': 28}"/>
  <!-- What follows the name: a loss like [M-57], or the m/z, which no carbon's number reaches. -->
  <xsl:variable name="table:ion-mark" as="xs:string" select="'M ?[-–−] ?[0-9]{2,3}|[0-9]{3}'"/>

  <xsl:function name="table:amino-acid" as="element(amino-acid)?" cache="yes">
    <xsl:param name="name" as="xs:string"/>
    <xsl:variable name="letters" as="xs:string"
                  select="table:word(replace($name, '^L-|(m/z|f)?[ _\[(-]*(' || $table:ion-mark || ').*', '', 'i'))"/>
    <xsl:sequence select="$table:tbdms/amino-acid[tokenize(.) = $letters]"/>
  </xsl:function>

  <xsl:function name="table:ions" as="element(ion)+" cache="yes">
    <xsl:param name="acid" as="element(amino-acid)"/>
    <xsl:variable name="carbons" as="xs:integer" select="count(f:elements($acid/@formula)[. = 'C'])"/>
    <xsl:variable name="derivative" as="xs:string*"
                  select="f:elements($acid/@formula), (1 to $acid/@groups) ! f:elements($table:tbdms/@group)"/>
    <xsl:for-each select="$table:tbdms/ion">
      <xsl:variable name="atoms" as="xs:string*" select="if (@formula) then f:elements(@formula) else $derivative"/>
      <xsl:variable name="lost" as="xs:string*" select="@loses ! f:elements(.)"/>
      <xsl:variable name="counts" as="map(xs:string, xs:integer)"
                    select="map:merge(for $each in distinct-values($atoms)
                                      return map {$each: count($atoms[. = $each]) - count($lost[. = $each])})"/>
      <xsl:variable name="elements" as="xs:string*" select="sort(map:keys($counts))[$counts(.) gt 0]"/>
      <ion name="{@name}" mz="{sum($elements ! ($counts(.) * $table:nominal-masses(.)))}"
           fragment="{string-join(distinct-values((string(@from), string((@to, $carbons)[1]))), '-')}"
           formula="{string-join($elements ! (. || $counts(.)[. gt 1]))}"/>
    </xsl:for-each>
  </xsl:function>

  <!-- The ids of the species with an amino acid's name and size, perhaps with a suffix as in Ala.c. -->
  <xsl:function name="table:species-of-acid" as="xs:string*" cache="yes">
    <xsl:param name="acid" as="element(amino-acid)"/>
    <xsl:variable name="sized" as="element()*"
                  select="$classified//*:species[@carbons = count(f:elements($acid/@formula)[. = 'C'])]"/>
    <xsl:variable name="exact" as="element()*" select="$sized[(@id, @name) ! table:word(.) = tokenize($acid)]"/>
    <xsl:variable name="suffixed" as="element()*"
                  select="$sized[@type = 'intermediate'][lower-case(replace(@id, '[._].*', '')) = tokenize($acid)]"/>
    <xsl:sequence select="(if ($exact) then $exact else $suffixed)/@id"/>
  </xsl:function>

  <!-- The id of a compound: as it is written, as an amino acid, or in another case if a program wrote it. -->
  <xsl:function name="table:species-of" as="xs:string*" cache="yes">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="in-any-case" as="xs:boolean"/>
    <xsl:variable name="ids" as="xs:string*" select="table:ids('species', $name)"/>
    <xsl:sequence select="if (exists($ids)) then $ids
                          else if (table:amino-acid($name)) then table:species-of-acid(table:amino-acid($name))
                          else table:alike('species', $name)[$in-any-case] ! table:ids('species', .)"/>
  </xsl:function>

  <!-- The row, with the species and fragment that its names stand for; or the problem with them. -->
  <xsl:function name="table:identified" as="element()+">
    <xsl:param name="row" as="element(row)"/>
    <!-- The column "fragment" may list carbons, or may name the compound or its ion. -->
    <xsl:variable name="atoms" as="attribute()?"
                  select="$row/@fragment[table:fragment(.)][not(matches(., '[0-9]{3}'))]"/>
    <xsl:variable name="is-declared" as="xs:boolean" select="exists(key('table:declared', $row/@group, $table:model))"/>
    <xsl:variable name="name" as="xs:string?"
                  select="($row/@species, $row/@group[not($is-declared)][table:amino-acid(.)],
                           ($row/@fragment except $atoms)[not($row/@group)])[1]"/>
    <xsl:variable name="ids" as="xs:string*" select="$name ! table:species-of(., exists($row/@program))"/>
    <xsl:variable name="acid" as="element(amino-acid)?"
                  select="(($row/@compound, $name, $name ! replace(., '[._].*', '')) ! table:amino-acid(.))[1]"/>
    <!-- A species' own id is no ion, even if it ends in three digits. Nor is a spreadsheet's date. -->
    <xsl:variable name="ion-cells" as="xs:string*"
                  select="($row/@compound, $name)[1][empty(table:ids('species', .))], $row/@fragment except $atoms,
                          $row/@loss"/>
    <xsl:variable name="marks" as="xs:string*"
                  select="$ion-cells[not(matches(., '[0-9]{4}'))] ! table:ion-marks(.)"/>
    <!-- A long table may give the m/z of M+0, or that of each mass. -->
    <xsl:variable name="mz" as="xs:double*"
                  select="$row/@mz ! round(number(translate(., ',', '.'))) ! (., . - table:mass($row))"/>
    <xsl:variable name="ions" as="element(ion)*"
                  select="$acid[exists(($marks, $mz))] ! table:ions-meant(table:ions(.), $marks, $mz)"/>
    <xsl:variable name="ion" as="element(ion)?" select="$ions[last() = 1]"/>
    <xsl:variable name="shown" as="xs:string"
                  select="string-join(distinct-values((($row/@compound, $name)[1], $row/@fragment except $atoms,
                                                      $row/@loss, $row/@mz[not($row/@loss and $ion)])), ' ')"/>
    <xsl:choose>
      <xsl:when test="not($name) or $row/(@of, @reaction)"><xsl:sequence select="$row"/></xsl:when>
      <xsl:when test="$acid and count($ids) != 1 and (exists($marks) or $ions)">
        <xsl:sequence select="f:problem($row, ('the model has ', if (empty($ids)) then 'no' else 'more than one',
          ' species with the name and size of ', tokenize($acid)[2], '. Give its species in a table of names'))"/>
      </xsl:when>
      <xsl:when test="$acid and not($atoms) and ($ions[2] or exists($marks) and not($ion))">
        <xsl:variable name="fault" as="xs:string"
                      select="if ($ions) then ' may be either of the ions ' else ' is none of the usual TBDMS ions '"/>
        <xsl:variable name="offered" as="element(ion)+" select="if ($ions) then $ions else table:ions($acid)"/>
        <xsl:sequence select="f:problem($row, (table:cite($shown), $fault,
                                               table:listed($offered ! (@name || ' (' || @mz || ')')),
                                               '. Give its carbons in a column &quot;fragment&quot;'))"/>
      </xsl:when>
      <xsl:when test="not($acid or $atoms) and $row/@loss">
        <xsl:sequence select="f:problem($row, ('the carbons of ', table:cite($shown), ' are not known. ',
                                               'Give them in a column &quot;fragment&quot;'))"/>
      </xsl:when>
      <xsl:otherwise>
        <!-- A notice will say how the name was read, if it is not the model's own. -->
        <xsl:variable name="is-interpreted" as="xs:boolean"
                      select="$ion and not($atoms) or $ids[1] and empty(table:ids('species', $name))"/>
        <row species="{($ids[last() = 1][not(table:ids('species', $name) = .)], $name)[1]}">
          <xsl:sequence select="$row/(@* except (@species, @fragment)),
                                table:cell('fragment', ($atoms, $ion/@fragment, $row/@fragment[. != $name])[1]),
                                table:cell('ion', $ion ! (table:capitalised(tokenize($acid)[1]) || @mz)),
                                table:cell('ion-formula', $ion/@formula),
                                table:cell('reading', $shown[$is-interpreted]),
                                table:cell('unknown-mz', $row/@mz[not($ion or $atoms)][not(matches(., '[.,]'))])"/>
        </row>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- "Ala [m - 57] 260" has the marks M-57 and 260. -->
  <xsl:function name="table:ion-marks" as="xs:string*">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:sequence select="analyze-string($cell, $table:ion-mark, 'i')/*:match
                          ! replace(upper-case(.), ' ?[-–−] ?', '-')"/>
  </xsl:function>

  <!-- The ions that fit all marks. Papers often call M-159 "M-85", so beside an m/z a loss need only have
       the same carbons. -->
  <xsl:function name="table:ions-meant" as="element(ion)*">
    <xsl:param name="ions" as="element(ion)+"/>
    <xsl:param name="marks" as="xs:string*"/>
    <xsl:param name="mz" as="xs:double*"/>
    <xsl:variable name="losses" as="xs:string*" select="$marks[starts-with(., 'M')]"/>
    <xsl:variable name="masses" as="xs:string*" select="$marks[not(. = $losses)]"/>
    <xsl:variable name="by-mass" as="element(ion)*"
                  select="$ions[not(@mz != $masses)][empty($mz) or @mz = $mz]"/>
    <xsl:variable name="by-both" as="element(ion)*" select="$by-mass[not(@name != $losses)]"/>
    <xsl:sequence select="if ($by-both or empty(($masses, $mz))) then $by-both
                          else $by-mass[@fragment = $ions[@name = $losses]/@fragment]"/>
  </xsl:function>

  <xsl:function name="table:capitalised" as="xs:string">
    <xsl:param name="word" as="xs:string"/>
    <xsl:sequence select="upper-case(substring($word, 1, 1)) || substring($word, 2)"/>
  </xsl:function>
</xsl:stylesheet>
