<?xml version="1.0" encoding="UTF-8"?>
<!-- Finds the columns of each table by name. For MTF, that is all that $plain needs.

     In:  a row of the .mflux table, with v under Flux, 2 under Value and 0.1 under SD
     Out: <flux-measurement name="v" value="2" sd="0.1"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:template match="files" mode="plain" as="element(experiment)">
    <experiment name="{@name}">
      <xsl:sequence select="@smtb:at"/>
      <!-- Which rows an unreadable file held is not known. -->
      <xsl:sequence select="f:unread($vocabulary/@row[. != 'reaction'], smtb:problem)"/>
      <xsl:variable name="is-main" as="xs:boolean" select="empty(preceding-sibling::files)"/>
      <xsl:variable name="rows" as="element()*">
        <xsl:apply-templates select="netw, table[not(@name = ('PROJECT', 'kinetics'))]
                                                [$is-main or not(@name = $vocabulary[not(@own)]/@name)]" mode="plain"/>
      </xsl:variable>
      <xsl:sequence select="if (table[@name = 'kinetics']) then f:with-kinetics($rows, table[@name = 'kinetics'])
                            else $rows"/>
    </experiment>
  </xsl:template>

  <xsl:template match="table" mode="plain" as="element()*">
    <xsl:variable name="table" as="element(table)" select="."/>
    <xsl:variable name="known" as="element(table)?" select="$vocabulary[@name = $table/@name]"/>
    <xsl:variable name="problems" as="element(smtb:problem)*" select="f:table-problems(., $known)"/>
    <xsl:choose>
      <xsl:when test="$problems">
        <xsl:sequence select="f:unread((if ($known) then $known else $vocabulary)/@row, $problems)"/>
      </xsl:when>
      <xsl:when test="$known">
        <xsl:sequence select="f:stray-cells(., $known)"/>
        <!-- It names the file's kind, since a notice stays in a saved study, where "this file" would be that study. -->
        <xsl:sequence select=".[$is-mtf and not(header)] ! f:notice(., ('the .', @name, ' file of the set is empty'))"/>
        <xsl:apply-templates select="." mode="section">
          <xsl:with-param name="rows" select="f:rows(., $known)"/>
        </xsl:apply-templates>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- Turns the $rows of a table into those of $plain. ftbl.xsl has the tables that need work. -->
  <xsl:mode name="section" on-no-match="fail" on-multiple-match="fail"/>

  <xsl:template match="table" mode="section" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:sequence select="$rows"/>
  </xsl:template>

  <xsl:function name="f:spellings" as="xs:string+">
    <xsl:param name="column" as="element(column)"/>
    <xsl:sequence select="$column/(@name, @formerly) ! lower-case(.)"/>
  </xsl:function>

  <xsl:function name="f:first-section" as="element(table)?" cache="yes">
    <xsl:param name="files" as="element(files)"/>
    <xsl:sequence select="$files/table[@name = $vocabulary/@name][1]"/>
  </xsl:function>

  <!-- A line before the first section is a title, unless rows follow it. -->
  <xsl:function name="f:table-problems" as="element(smtb:problem)*">
    <xsl:param name="table" as="element(table)"/>
    <xsl:param name="known" as="element(table)?"/>
    <xsl:for-each select="$table">
      <xsl:choose>
        <xsl:when test="@name = ''">
          <xsl:sequence select="f:problem(header, ('this row stands before the first section. ',
                                                   'Put it below a line such as NETWORK, or open it with //'))"/>
        </xsl:when>
        <xsl:when test="empty($known) and (header or . >> f:first-section(..))">
          <xsl:sequence select="f:problem(., ('FTBL has no section ', f:cite(@name),
                                              '. Mend the name; a row needs tabs before and between its cells'))"/>
        </xsl:when>
        <xsl:when test="empty(header)"/>
        <xsl:when test="@part and not(@part = tokenize($known/@parts))">
          <xsl:sequence select="f:problem(., (@name, ' has no subsection ', @part, '. Move these rows'))"/>
        </xsl:when>
        <xsl:when test="$known/@parts and not(@part)">
          <xsl:sequence select="f:problem(header, ('the rows of ', @name, ' need a subsection. ',
                                                   'Add a line NET or XCH above their header'))"/>
        </xsl:when>
        <xsl:otherwise><xsl:sequence select="f:header-problems(header, $known)"/></xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <!-- A single cell above the header is a title. -->
  <xsl:function name="f:header-problems" as="element(smtb:problem)*">
    <xsl:param name="header" as="element(header)"/>
    <xsl:param name="known" as="element(table)"/>
    <xsl:variable name="lacking" as="element(column)*" select="$known/column[not(f:spellings(.) = $header/cell)]"/>
    <xsl:variable name="lone-cells" as="element()*" select="$header/(., following-sibling::row)[not(cell[2])]"/>
    <xsl:variable name="unsplit" as="element()?" select="$lone-cells[matches(., '[;, ][ &quot;]*value', 'i')][1]"/>
    <xsl:choose>
      <xsl:when test="$lacking[not(@optional)] and $unsplit">
        <xsl:sequence select="f:problem($unsplit, ('the columns are not separated by tabs. ',
                                                   'Save the file as tab-separated text'))"/>
      </xsl:when>
      <xsl:when test="$lacking[not(@optional)]">
        <xsl:sequence select="f:problem($header, (
          'the header has no column ', string-join($lacking[not(@optional)]/@name, ', '),
          '. Give it these, with tabs between: ', string-join($known/column/@name, ', ')))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$known/column ! f:repeated-column(., $header), $lacking ! f:misnamed-column(., $header)"/>
        <xsl:sequence select="$header/../above[cell[2]]
          ! f:problem(., 'this row stands above the header. Move it below, or open it with # if it is a remark')"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:repeated-column" as="element(smtb:problem)?">
    <xsl:param name="column" as="element(column)"/>
    <xsl:param name="header" as="element(header)"/>
    <xsl:sequence select="$header/cell[. = f:spellings($column)][2]
                          ! f:problem(., ('the header has the column ', $column/@name, ' twice. Keep one'))"/>
  </xsl:function>

  <!-- "Time (s)" was surely meant as the optional column Time, whose values would otherwise be lost. -->
  <xsl:function name="f:misnamed-column" as="element(smtb:problem)*">
    <xsl:param name="column" as="element(column)"/>
    <xsl:param name="header" as="element(header)"/>
    <xsl:sequence select="$header/cell[starts-with(., lower-case($column/@name))]
      ! f:problem(., ('the column ', f:cite(.), ' would be passed over. Call it ', $column/@name))"/>
  </xsl:function>

  <xsl:function name="f:rows" as="element()*">
    <xsl:param name="table" as="element(table)"/>
    <xsl:param name="known" as="element(table)"/>
    <xsl:variable name="attributes" as="map(xs:string, xs:string)"
                  select="map:merge(for $column in $known/column, $spelling in f:spellings($column)
                                    return map:entry($spelling, lower-case(($column/@as, $column/@name)[1])))"/>
    <xsl:for-each select="$table/row">
      <xsl:element name="{$known/@row}">
        <xsl:sequence select="@smtb:at"/>
        <xsl:for-each select="$table/@part"><xsl:attribute name="kind" select="."/></xsl:for-each>
        <xsl:for-each select="cell[map:contains($attributes, string(@column))]">
          <xsl:attribute name="{$attributes(string(@column))}" select="f:trim(.)"/>
        </xsl:for-each>
      </xsl:element>
    </xsl:for-each>
  </xsl:function>

  <!-- MTF tables and FLUXES may have columns of their own. -->
  <xsl:function name="f:stray-cells" as="element(smtb:notice)*">
    <xsl:param name="table" as="element(table)"/>
    <xsl:param name="known" as="element(table)"/>
    <xsl:variable name="columns" as="xs:string+" select="$known/column ! f:spellings(.)"/>
    <xsl:sequence select="$table/row/cell[if ($is-mtf or $table/@name = 'FLUXES') then empty(@column)
                                          else not(@column = $columns)][1]
                          ! f:notice(., (f:cite(.), ' stands in no column of this table, and is passed over'))"/>
  </xsl:function>
</xsl:stylesheet>
