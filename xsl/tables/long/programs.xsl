<?xml version="1.0" encoding="UTF-8"?>
<!-- The rows of other programs' tables, in the words of ours. columns.xml has renamed their columns.

     In:  <row group="Ala_23" value="0.5,0.3,0.2"/>                              from FreeFlux
     Out: <row group="Ala_23" species="Ala" fragment="2,3" value="0.5 0.3 0.2"/>

     A row's @carbons, where a program tells them, are those of the whole compound that it measured. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:function name="table:in-our-words" as="element()*">
    <xsl:param name="table" as="element(table)"/>
    <xsl:apply-templates select="$table" mode="table:program"/>
    <xsl:sequence select="$table[@program = ('IsoCor', 'AccuCor', 'El-MAVEN')] ! table:misspelt-compounds(.)"/>
  </xsl:function>

  <!-- A name that stands in one row only, within another's spectrum, would take that mass away from it. -->
  <xsl:function name="table:misspelt-compounds" as="element(row)*">
    <xsl:param name="table" as="element(table)"/>
    <xsl:for-each-group select="$table/row[@species]" group-by="table:word(@species)">
      <xsl:variable name="lone" as="element(row)?" select="current-group()[last() = 1]"/>
      <xsl:variable name="mass" as="xs:double?" select="$lone ! table:listed-mass(.)"/>
      <xsl:variable name="neighbours" as="element(row)*"
                    select="$lone/preceding-sibling::row[1][table:listed-mass(.) lt $mass]
                            | $lone[$mass = 0]/following-sibling::row[1][table:listed-mass(.) gt 0]"/>
      <xsl:sequence select="$neighbours[@species] ! table:doubtful(., ('has a mass under the name ',
                            table:cite($lone/@species), ' at ', f:at($lone), '. Spell it alike in all its rows'))"/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="table:listed-mass" as="xs:double">
    <xsl:param name="row" as="element(row)"/>
    <xsl:sequence select="number(($row/@mass, table:labels($row/@isotopes))[1])"/>
  </xsl:function>

  <xsl:mode name="table:program" on-no-match="fail" on-multiple-match="fail"/>

  <xsl:template match="table[not(@program)]" mode="table:program" as="element(row)*">
    <xsl:sequence select="row"/>
  </xsl:template>

  <!-- incawrapper gives the atoms of one molecule in several rows, if they differ in purity. -->
  <xsl:template match="table[@program = 'incawrapper'][@holds = 'tracers']" mode="table:program" as="element()*">
    <xsl:for-each-group select="row" group-by="string(@experiment), string(@species), string(@tracer)" composite="yes">
      <xsl:variable name="rows" as="element(row)+" select="current-group()"/>
      <xsl:variable name="purities" as="xs:string*"
                    select="for $row in $rows, $atom in table:items($row/@atoms)
                            return (table:items($row/@purity)[2], '1')[1]"/>
      <xsl:sequence select="$rows[@value != current()/@value][1] ! f:problem(., ('the rows of the tracer ', @tracer,
                              ' differ in their enrichment. Give them one, or give each tracer its own id'))"/>
      <xsl:for-each select="$rows/@purity">
        <xsl:variable name="shares" as="xs:double*" select="table:items(.) ! number()"/>
        <xsl:if test="not(count($shares) = 2 and abs(sum($shares) - 1) lt 1e-3)">
          <xsl:sequence select="f:problem(., ('the atom_mdv ', table:cite(.),
                                              ' is not two shares that add up to 1. Write it like [0.01,0.99]'))"/>
        </xsl:if>
      </xsl:for-each>
      <row atoms="{$rows ! table:items(@atoms)}" purities="{$purities}">
        <xsl:sequence select="@* except (@atoms, @purity)"/>
      </row>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template match="table[@program = 'incawrapper'][column/@name = 'reaction']" mode="table:program" as="element()*">
    <xsl:for-each select="row">
      <row component="{if (ends-with(@reaction, ' exch')) then 'xch' else 'net'}">
        <xsl:sequence select="@*, @reaction ! table:cell('reaction', replace(., ' (net|exch)$', ''))"/>
      </row>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="table[@program = 'incawrapper'][column/@name = 'pool']" mode="table:program" as="element()*">
    <xsl:for-each select="row">
      <row component="pool"><xsl:sequence select="@* except @pool, table:cell('value', @pool)"/></row>
    </xsl:for-each>
  </xsl:template>

  <!-- INCA fits a scale to every spectrum, and writes a time of 0 in stationary data too. -->
  <xsl:template match="table[@program = 'incawrapper'][column/@name = 'mass']" mode="table:program" as="element()*">
    <xsl:for-each-group select="row" group-by="string(@experiment)">
      <xsl:variable name="is-stationary" as="xs:boolean"
                    select="every $time in current-group()/@time satisfies matches($time, '^(0+([.,]0*)?|inf)$', 'i')"/>
      <xsl:for-each select="current-group()">
        <xsl:variable name="atoms" as="xs:string*" select="table:items(@fragment)"/>
        <xsl:variable name="outside" as="attribute()?" select="@outside[not(table:is-missing(.))]"/>
        <row scale="auto">
          <xsl:sequence select="@* except (@outside, @fragment, @time[$is-stationary]),
                                table:cell('fragment', string-join($atoms, ',')),
                                table:cell('formula', $outside ! ('C' || count($atoms) || .))"/>
        </row>
      </xsl:for-each>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template match="table[@program = 'FreeFlux']" mode="table:program" as="element()*">
    <xsl:for-each select="row[not(starts-with(@group, '#'))]">
      <xsl:variable name="has-atoms" as="xs:boolean" select="matches(@group, '._[1-9]+$')"/>
      <xsl:variable name="atoms" as="xs:string*"
                    select="analyze-string(replace(@group[$has-atoms], '^.*_', ''), '.')/* ! string()"/>
      <row>
        <xsl:sequence select="@*,
                              table:cell('species', if ($has-atoms) then replace(@group, '_[^_]*$', '') else @group),
                              table:cell('fragment', string-join($atoms, ',')),
                              (@value, @sd) ! table:cell(name(), string-join(table:items(.), ' '))"/>
      </row>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="table[@program = ('IsoCor', 'AccuCor')]" mode="table:program" as="element()*">
    <xsl:for-each-group select="row[@species]" group-by="@species, string(@derivative)" composite="yes">
      <xsl:variable name="carbons" as="xs:double" select="max(current-group() ! number(@mass))"/>
      <!-- A compound that was not detected in a sample has no number there but 0. -->
      <xsl:variable name="detected" as="xs:string*" select="current-group()/cell[table:is-amount(.)]/@position"/>
      <xsl:for-each select="current-group()[@value[not(table:is-missing(.))] or cell]">
        <row carbons="{$carbons}"><xsl:sequence select="@*, cell[@position = $detected]"/></row>
      </xsl:for-each>
    </xsl:for-each-group>
    <xsl:sequence select="row[not(@species)][@value or cell][1]
                          ! f:problem(., 'this row names no compound. Give one in every row')"/>
  </xsl:template>

  <!-- AccuCor's workbook has the same spectra in three sheets, and their sums in two more. -->
  <xsl:function name="table:is-beside-accucor" as="xs:boolean">
    <xsl:param name="table" as="element(table)"/>
    <xsl:variable name="normalised" as="element(table)*"
                  select="$table/../table[@program = 'AccuCor'][@sheet = 'Normalized']"/>
    <xsl:sequence select="$table/@sheet = ('Original', 'Corrected', 'PoolBeforeDF', 'PoolAfterDF')
                          and $table/@workbook = $normalised/@workbook"/>
  </xsl:function>

  <!-- Each peak of El-MAVEN opens with its unlabelled parent, which carries the user's verdict on it. -->
  <xsl:template match="table[@program = 'El-MAVEN']" mode="table:program" as="element()*">
    <xsl:variable name="is-numbered" as="xs:boolean" select="exists(row[number(@peak) gt 0])"/>
    <xsl:for-each-group select="row[@species or cell]" group-by="table:word(string(@species))">
      <xsl:variable name="peaks" as="element(peak)+">
        <xsl:choose>
          <xsl:when test="$is-numbered">
            <xsl:for-each-group select="current-group()" group-by="string(@peak)">
              <xsl:sequence select="table:peak(current-grouping-key(), current-group())"/>
            </xsl:for-each-group>
          </xsl:when>
          <xsl:otherwise>
            <xsl:for-each-group select="current-group()" group-starting-with="row[table:labels(@isotopes) = '0']">
              <xsl:sequence select="table:peak(string(position()), current-group())"/>
            </xsl:for-each-group>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:variable>
      <xsl:variable name="chosen" as="xs:string?"
                    select="table:name-cells(table:compound-entries(.))[name() = 'peak']"/>
      <xsl:variable name="candidates" as="element(peak)*"
                    select="if ($chosen) then $peaks[@id = $chosen]
                            else if ($peaks/@quality = 'g') then $peaks[@quality = 'g']
                            else $peaks[not(@quality = 'b')]"/>
      <xsl:sequence select="
        if (count($candidates) = 1) then $candidates/row
        else table:doubtful(., (if ($chosen) then ('has no peak ', $chosen, ', but ')
                                else if ($candidates) then 'has several peaks: '
                                else 'has only peaks that are marked as bad: ',
                                table:listed((if ($candidates) then $candidates else $peaks)/@id),
                                '. Choose one in the column &quot;peak&quot; of a table of names'))"/>
    </xsl:for-each-group>
  </xsl:template>

  <!-- A mass that El-MAVEN did not detect has no row, and gets an area of 0. -->
  <xsl:function name="table:peak" as="element(peak)">
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="rows" as="element(row)+"/>
    <xsl:variable name="first" as="element(row)" select="$rows[1]"/>
    <xsl:variable name="carbons" as="xs:integer?"
                  select="$first/@molecule ! analyze-string(., 'C([0-9]{1,3})?([A-Z]|$)')/*:match[1]
                          ! xs:integer((*[@nr = 1], 1)[1])"/>
    <xsl:variable name="masses" as="xs:string*" select="$rows ! table:labels(@isotopes)"/>
    <peak id="{$id}" quality="{$first/@quality}">
      <xsl:for-each select="if (count($masses) = count($rows))
                            then distinct-values(((0 to $carbons) ! string(), $masses))
                            else ()">
        <xsl:variable name="listed" as="element(row)*" select="$rows[table:labels(@isotopes) = current()]"/>
        <xsl:variable name="mass" as="xs:string" select="."/>
        <xsl:for-each select="if ($listed) then $listed else $first">
          <row mass="{$mass}">
            <xsl:sequence select="@smtb:at, $first/@species, table:cell('carbons', $carbons),
                                  self::*[$listed]/cell"/>
            <xsl:for-each select="table:columns-across(..)[not($listed)]">
              <cell position="{@position}">0</cell>
            </xsl:for-each>
          </row>
        </xsl:for-each>
      </xsl:for-each>
      <xsl:sequence select="$rows[empty(table:labels(@isotopes))][1]
        ! table:doubtful(., ('has the isotope label ', table:cite(string(@isotopes)), ', which does not count 13C. ',
                             'Export the 13C labels alone'))"/>
    </peak>
  </xsl:function>

  <!-- The number of 13C atoms in "C12 PARENT" or "C13-label-2". -->
  <xsl:function name="table:labels" as="xs:string?">
    <xsl:param name="label" as="xs:string?"/>
    <xsl:sequence select="if (matches($label, '^C12 PARENT$', 'i')) then '0'
                          else $label[matches(., '^C13-label-[0-9]{1,3}$', 'i')] ! replace(., '^.*-', '')"/>
  </xsl:function>

  <!-- A compound that cannot be read. That is a fault only if the model has it, which is not known here. -->
  <xsl:function name="table:doubtful" as="element(row)">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="words" as="item()+"/>
    <row doubt="{$row/@species} {string-join($words)}"><xsl:sequence select="$row/(@smtb:at, @species)"/></row>
  </xsl:function>

  <!-- The items of a list as Python prints it: "[1, 2]". -->
  <xsl:function name="table:items" as="xs:string*">
    <xsl:param name="list" as="xs:string?"/>
    <xsl:sequence select="tokenize(translate($list, ',;[]()&quot;''', '  '))"/>
  </xsl:function>
</xsl:stylesheet>
