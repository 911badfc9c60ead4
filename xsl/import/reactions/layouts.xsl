<?xml version="1.0" encoding="UTF-8"?>
<!-- Pass 1: each layout of rows and cells becomes lines of text. All three of these

       typed           v1: A (ab) -> B (ba)
       a table         v1 | A (ab) -> B (ba) | isomerase         under a header
       four columns    v1 | A(ab) | B(ba) | 0                    FreeFlux's

     give <line id="v1">A (ab) -> B (ba)</line>. The last one is marked @is-compact. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:key name="rows" match="row" use="@smtb:at"/>

  <!-- Headers are compared by their letters alone, in lower case. Those of the id are in order of preference. -->
  <xsl:variable name="id-headers" as="xs:string+"
                select="'rxnid', 'reactionid', 'fluxid', 'id', 'abbreviation', 'no', 'number', 'reactionno',
                        'reactionnumber', 'rxn', 'reaction', 'reactionname', 'name'"/>
  <xsl:variable name="equation-headers" as="xs:string+"
                select="'rxneqn', 'equation', 'equations', 'reaction', 'reactions', 'reactionequation', 'formula'"/>
  <xsl:variable name="bound-headers" as="map(xs:string, xs:string)"
                select="map {'lower': '>=', 'lowerbound': '>=', 'lb': '>=', 'min': '>=', 'fixed': '=',
                             'upper': '&lt;=', 'upperbound': '&lt;=', 'ub': '&lt;=', 'max': '&lt;='}"/>

  <xsl:function name="f:lines" as="element()*">
    <xsl:param name="sheet" as="element(sheet)"/>
    <xsl:variable name="rows" as="element(row)*" select="$sheet/row ! f:without-remarks(., true())[cell != '']"/>
    <xsl:variable name="first" as="xs:integer?" select="index-of($rows ! f:has-arrow(string()), true())[1]"/>
    <xsl:variable name="titles" as="element(row)*" select="$rows[position() lt $first][cell[. != ''][2]]"/>
    <xsl:variable name="header" as="element(row)?"
                  select="($titles[f:is-header(.)], $titles[not(f:is-statement(string-join(cell, ' ')))][last()])[1]"/>
    <xsl:variable name="other-program" as="element(smtb:problem)?" select="f:other-program($sheet)"/>
    <xsl:choose>
      <xsl:when test="$other-program"><xsl:sequence select="$other-program"/></xsl:when>
      <xsl:when test="empty($first) and $rows[cell[4]][contains(cell[2], '(')]">
        <xsl:sequence select="f:below-titles($rows) ! f:four-columns(.)"/>
      </xsl:when>
      <xsl:when test="$header">
        <!-- In a table, a remark ends with its cell, so the rows are read again. -->
        <xsl:variable name="body" as="element(row)*" select="($rows except $header) ! key('rows', @smtb:at, $sheet)"/>
        <xsl:sequence select="f:table($body ! f:without-remarks(., false()), $header)"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="f:continued($rows ! f:typed(.))"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:other-program" as="element(smtb:problem)?">
    <xsl:param name="sheet" as="element(sheet)"/>
    <xsl:variable name="program" as="xs:string?"
                  select="('mfapy'[$sheet/row/cell[1] = '//Reactions'],
                           'OpenFLUX'[$sheet/row/cell/lower-case(.) = ('rxnctrans', 'ctrans')])[1]"/>
    <xsl:sequence select="$program ! f:problem($sheet/row[1], ('this is a model of ', ., ', which is not read. ',
                          'Write each reaction with its atoms, as in A (abc) -> B (ab) + C (c)'))"/>
  </xsl:function>

  <!-- A # that begins a word begins a remark, unless it is a spreadsheet's error, such as #REF!. The remark takes
       the rest of its cell, and outside of a table the rest of the row. -->
  <xsl:function name="f:without-remarks" as="element(row)">
    <xsl:param name="row" as="element(row)"/>
    <xsl:param name="takes-row" as="xs:boolean"/>
    <xsl:variable name="remarks" as="element(cell)*"
                  select="$row/cell[matches(., '(^|\s)#') and not(matches(., '^#([A-Z/0]+[!?]|N/A)$'))]"/>
    <row>
      <xsl:copy-of select="$row/@*"/>
      <xsl:for-each select="$row/cell[not($takes-row and . >> $remarks[1])]">
        <xsl:variable name="text" as="xs:string"
                      select="if (. intersect $remarks) then replace(., '(^|\s)#.*', '') else ."/>
        <cell><xsl:value-of select="translate($text, '−–‐‑', '----')"/></cell>
      </xsl:for-each>
    </row>
  </xsl:function>

  <xsl:function name="f:header-word" as="xs:string">
    <xsl:param name="cell" as="element(cell)?"/>
    <xsl:sequence select="replace(lower-case($cell), '[(\[].*|\P{L}', '')"/>
  </xsl:function>

  <xsl:function name="f:is-header" as="xs:boolean">
    <xsl:param name="row" as="element(row)"/>
    <xsl:sequence select="$row/cell/f:header-word(.) = ($id-headers, $equation-headers)
                          and not(matches($row, '[=&lt;>]|' || $any-arrow))"/>
  </xsl:function>

  <xsl:function name="f:line" as="element(line)">
    <xsl:param name="row" as="element()"/>
    <xsl:param name="id" as="xs:string?"/>
    <xsl:param name="words" as="xs:string*"/>
    <line>
      <xsl:if test="$id"><xsl:attribute name="id" select="replace($id, '\s*:$', '')"/></xsl:if>
      <xsl:sequence select="f:at($row), normalize-space(string-join($words, ' '))"/>
    </line>
  </xsl:function>

  <!-- Without a header, a first cell that cannot be part of the equation is the id. -->
  <xsl:function name="f:typed" as="element(line)?">
    <xsl:param name="row" as="element(row)"/>
    <xsl:variable name="cells" as="element(cell)+" select="$row/cell[. != '']"/>
    <xsl:variable name="has-id" as="xs:boolean"
                  select="tail($cells)[f:has-arrow(.)] and not(matches($cells[1], '\w\s*\(|\+|:.'))
                          and not(matches($cells[2], '^([+(]|' || $any-arrow || ')'))"/>
    <xsl:sequence select="$row[not(f:is-header(.))]
                          ! f:line(., $cells[1][$has-id], if ($has-id) then tail($cells) else $cells)"/>
  </xsl:function>

  <!-- A long reaction, such as that of biomass, may be broken before or after a + or its arrow. -->
  <xsl:function name="f:continues" as="xs:boolean">
    <xsl:param name="above" as="xs:string"/>
    <xsl:param name="line" as="xs:string"/>
    <xsl:variable name="is-a-side" as="function(xs:string) as xs:boolean"
                  select="function($text) { matches($text, '\+|^[0-9.]+ \S+$')
                                            and not(f:has-arrow($text) or f:is-statement($text)) }"/>
    <xsl:sequence select="matches($above, '[\s)]\+$') or starts-with($line, '+')
                          or matches($above, '(' || $any-arrow || ')$') and $is-a-side($line)
                          or matches($line, '^(' || $any-arrow || ')') and $is-a-side($above)"/>
  </xsl:function>

  <xsl:function name="f:continued" as="element(line)*">
    <xsl:param name="lines" as="element(line)*"/>
    <xsl:variable name="opens" as="function(xs:integer) as xs:boolean"
                  select="function($n) {not(f:continues(string($lines[$n - 1]), $lines[$n]))}"/>
    <xsl:for-each-group select="1 to count($lines)" group-starting-with=".[$opens(.)]">
      <xsl:variable name="parts" as="element(line)+" select="for $n in current-group() return $lines[$n]"/>
      <xsl:sequence select="f:line($parts[1], $parts[1]/@id, $parts ! (@id[not(.. is $parts[1])], .))"/>
    </xsl:for-each-group>
  </xsl:function>

  <!-- Leaves out what stands above the first reaction and fills several cells: headers and units. -->
  <xsl:function name="f:below-titles" as="element(row)*">
    <xsl:param name="rows" as="element(row)*"/>
    <xsl:variable name="first" as="xs:integer?"
                  select="index-of($rows ! (f:is-number(string(cell[4])) or matches(string(cell[2]), '\w\(')),
                                   true())[1]"/>
    <xsl:sequence select="$rows[not(position() lt $first and cell[. != ''][2])
                                or f:is-statement(string-join(cell, ' '))]"/>
  </xsl:function>

  <xsl:function name="f:four-columns" as="element()?">
    <xsl:param name="row" as="element(row)"/>
    <xsl:variable name="text" as="xs:string" select="string-join($row/cell, ' ')"/>
    <xsl:variable name="reversible" as="xs:string"
                  select="string((number($row/cell[4])[. = .], lower-case($row/cell[4]))[1])"/>
    <xsl:variable name="arrow" as="xs:string?"
                  select="map {'0': '->', '1': '&lt;->', 'false': '->', 'true': '&lt;->'}($reversible)"/>
    <xsl:choose>
      <xsl:when test="starts-with(f:header-word($row/cell[4]), 'rev')"/>
      <xsl:when test="$arrow">
        <line is-compact="true">
          <xsl:sequence select="f:line($row, $row/cell[1], ($row/cell[2] ! translate(., ' ', ''), $arrow,
                                                            $row/cell[3] ! translate(., ' ', '')))/(@*, text())"/>
        </line>
      </xsl:when>
      <xsl:when test="f:is-statement($text) or not(subsequence($row/cell, 2) != '')">
        <xsl:sequence select="f:line($row, (), $text)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:problem($row, ('the fourth cell is ', f:cite(string($row/cell[4])),
                              '. Write 1 there for a reversible reaction, and 0 for a one-way one'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:table" as="element()*">
    <xsl:param name="rows" as="element(row)*"/>
    <xsl:param name="header" as="element(row)"/>
    <xsl:variable name="words" as="xs:string+" select="$header/cell ! f:header-word(.)"/>
    <xsl:variable name="equation-columns" as="xs:integer*" select="distinct-values($rows ! f:equation-columns(.))"/>
    <xsl:variable name="before" as="xs:integer*" select="1 to min($equation-columns) - 1"/>
    <xsl:variable name="id-column" as="xs:integer?"
                  select="(($id-headers ! index-of($words, .))[not(. = $equation-columns)], $before[last()])[1]"/>
    <xsl:variable name="bound-columns" as="xs:integer*" select="index-of($words ! exists($bound-headers(.)), true())"/>
    <xsl:variable name="other-columns" as="xs:integer*"
                  select="index-of($header/cell ! (. != ''), true())[not(. = ($id-column, $equation-columns))]"/>

    <xsl:for-each select="$rows[not(deep-equal(cell, $header/cell))]">
      <xsl:variable name="row" as="element(row)" select="."/>
      <xsl:variable name="columns" as="xs:integer*" select="f:equation-columns(.)"/>
      <xsl:variable name="stray" as="element(cell)?"
                    select="cell[not(position() = ($id-column, $columns))]
                                [f:has-arrow(.) or position() gt max((count($words), $columns))][. != ''][1]"/>
      <xsl:choose>
        <xsl:when test="empty($columns)">
          <!-- A statement stands where the equations do. If nothing is there, it may be anywhere. -->
          <xsl:variable name="own" as="element(cell)*"
                        select="cell[not(position() = ($id-column, $other-columns))][. != '']"/>
          <xsl:variable name="line" as="element(line)" select="f:line(., (), if ($own) then $own else cell)"/>
          <xsl:variable name="has-id" as="xs:boolean" select="$own and cell[$id-column][matches(., '\p{L}|\d')]"/>
          <xsl:sequence select="if ($has-id and not(f:is-statement($line))) then f:no-arrow($line) else $line"/>
        </xsl:when>
        <xsl:when test="$stray">
          <xsl:sequence select="f:problem(., (f:cite($stray), ' stands beside the reaction. Write each reaction in ',
                                'one cell, with the atoms in brackets, and give every column a header'))"/>
        </xsl:when>
        <xsl:otherwise>
          <line>
            <xsl:sequence select="f:line(., cell[$id-column], cell[position() = $columns])/(@*, text())"/>
            <xsl:for-each select="$bound-columns">
              <xsl:variable name="column" as="xs:integer" select="."/>
              <bound sign="{$bound-headers($words[$column])}"
                     value="{f:with-decimal-point(string($row/cell[$column]))}"/>
            </xsl:for-each>
          </line>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>

    <!-- Names of enzymes change nothing, but numbers and directions might have been meant to. -->
    <xsl:for-each select="$other-columns[not(. = $bound-columns)]">
      <xsl:variable name="column" as="xs:integer" select="."/>
      <xsl:if test="starts-with($words[$column], 'rev') or $rows/cell[$column][f:is-number(.)]">
        <xsl:sequence select="f:notice($header, ('the column ', f:cite($header/cell[$column]), ' is not read. ',
                              'Beside the id and the equation, only lower, upper and fixed are'))"/>
      </xsl:if>
    </xsl:for-each>
  </xsl:function>

  <!-- 1,234 may be a thousand, and so stays as it is, to be refused. -->
  <xsl:function name="f:with-decimal-point" as="xs:string">
    <xsl:param name="number" as="xs:string"/>
    <xsl:sequence select="if (matches($number, '^-?[1-9][0-9]{0,2},[0-9]{3}$')) then $number
                          else replace($number, '^(-?[0-9]+),([0-9]+([eE][-+]?[0-9]+)?)$', '$1.$2')"/>
  </xsl:function>

  <!-- The column of the arrow. Papers often give the arrow a cell of its own, between those of the sides. -->
  <xsl:function name="f:equation-columns" as="xs:integer*">
    <xsl:param name="row" as="element(row)"/>
    <xsl:sequence select="for $column in index-of($row/cell ! f:has-arrow(.), true())[1]
                          return if (matches($row/cell[$column], '^(' || $any-arrow || ')$'))
                                 then $column - 1 to $column + 1 else $column"/>
  </xsl:function>
</xsl:stylesheet>
