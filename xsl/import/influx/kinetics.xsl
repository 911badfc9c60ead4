<?xml version="1.0" encoding="UTF-8"?>
<!-- The time courses of an FTBL model. Its own rows choose the measurements and give the deviations;
     the file named by file_labcin has a row of values for each, found by an id like m:Ala:1,2:0:N.

     In:  a <datum> with the id m:Ala:1,2:0, and its row with 0.9 under the time 1 and 0.7 under 2
     Out: <datum time="1" value="0.9"/> <datum time="2" value="0.7"/>, each with the cells of the first -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:function name="f:with-kinetics" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:param name="kinetics" as="element(table)"/>
    <xsl:variable name="times" as="element(cell)*" select="$kinetics/header/cell[. != 'row_col']"/>
    <xsl:variable name="problems" as="element(smtb:problem)*">
      <xsl:for-each select="$kinetics"><xsl:call-template name="check-kinetics-file"/></xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="$rows[not(self::datum)], f:unread('datum', $problems)"/>
    <xsl:if test="empty($problems)">
      <xsl:variable name="data" as="element(datum)*" select="$rows[self::datum]"/>
      <xsl:variable name="namesakes" as="map(xs:string, element(datum)+)"
                    select="map:merge($data ! map:entry(translate(@id, ' ', ''), .), map {'duplicates': 'combine'})"/>
      <xsl:variable name="courses" as="map(xs:string, element(row)+)"
                    select="map:merge($kinetics/row ! map:entry(f:kinetics-id(.), .), map {'duplicates': 'combine'})"/>
      <xsl:for-each select="$data">
        <xsl:variable name="id" as="xs:string" select="translate(@id, ' ', '')"/>
        <xsl:sequence select="f:time-course(., f:own-course(., $namesakes($id), $courses($id)), $times)"/>
      </xsl:for-each>
    </xsl:if>
  </xsl:function>

  <xsl:template name="check-kinetics-file" as="element(smtb:problem)*">
    <xsl:context-item as="element(table)" use="required"/>
    <xsl:choose>
      <xsl:when test="header/cell = 'row_col'">
        <xsl:call-template name="check-times-in-header"/>
        <xsl:call-template name="check-no-row-above-header"/>
        <xsl:call-template name="check-values-have-times"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:problem((header, .)[1], ('the kinetics file has no header. ',
                                                         'Write row_col and the times, with tabs between'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="check-times-in-header" as="element(smtb:problem)*">
    <xsl:variable name="times" as="element(cell)*" select="header/cell[. != 'row_col']"/>
    <xsl:sequence select="$times ! f:number-problem(., 'the time', .)"/>
    <xsl:for-each select="f:repeated($times ! string(f:number(., .))[. != 'NaN'])">
      <xsl:sequence select="f:problem($times[1], ('the header has the time ', ., ' twice. Keep one'))"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="check-no-row-above-header" as="element(smtb:problem)*">
    <xsl:sequence select="above[cell[2]] ! f:problem(., 'this row stands above the header. Move it below')"/>
  </xsl:template>

  <xsl:template name="check-values-have-times" as="element(smtb:problem)*">
    <xsl:for-each select="row/cell[not(@column)][1]">
      <xsl:sequence select="f:problem(., (f:cite(.), ' stands under no time. Mend the row or the header'))"/>
    </xsl:for-each>
  </xsl:template>

  <!-- The id of a row without its last field, which is a line number and is often out of date. -->
  <xsl:function name="f:kinetics-id" as="xs:string">
    <xsl:param name="row" as="element(row)"/>
    <xsl:variable name="written" as="xs:string" select="translate($row/cell[@column = 'row_col'][1], ' ', '')"/>
    <xsl:variable name="fields" as="xs:string*" select="tokenize($written, ':')"/>
    <xsl:sequence select="string-join(($fields[1], $fields[2],
                                       if ($fields[1] = 'l') then translate($fields[3], 'X#', 'x')
                                       else if ($fields[1] = 'm') then (f:fragment-key($fields[3]), $fields[4])
                                       else ($fields[3], $fields[4])), ':')"/>
  </xsl:function>

  <!-- Spells a fragment in one way, so that 1~3 and 1,2,3 give the same key. -->
  <xsl:function name="f:fragment-key" as="xs:string">
    <xsl:param name="fragment" as="xs:string?"/>
    <xsl:variable name="atoms" as="xs:integer*" select="$fragment[.] ! f:fragment-atoms(translate(., ' ', ''), 999)"/>
    <xsl:sequence select="if (exists($atoms)) then string-join($atoms, ',') else string($fragment)"/>
  </xsl:function>

  <!-- Replicates share an id. They are told apart by their line numbers if all of these are right,
       and else by their order. -->
  <xsl:function name="f:own-course" as="element()">
    <xsl:param name="datum" as="element(datum)"/>
    <xsl:param name="namesakes" as="element(datum)+"/>
    <xsl:param name="courses" as="element(row)*"/>
    <xsl:variable name="lines" as="xs:string*" select="$courses ! replace(cell[@column = 'row_col'][1], '^.*: ?', '')"/>
    <xsl:sequence select="
      if (every $each in $namesakes satisfies count(index-of($lines, f:line($each))) = 1)
      then $courses[index-of($lines, f:line($datum))]
      else if (count($courses) = count($namesakes)) then $courses[index-of($namesakes ! (. is $datum), true())]
      else f:problem($datum, ('the kinetics file has ', count($courses), ' rows ', $datum/@id, ' and the model has ',
                              count($namesakes), '. Give each measurement one row there'))"/>
  </xsl:function>

  <xsl:function name="f:time-course" as="element()*">
    <xsl:param name="datum" as="element(datum)"/>
    <xsl:param name="course" as="element()"/>
    <xsl:param name="times" as="element(cell)*"/>
    <xsl:sequence select="f:unread('datum', $course/self::smtb:problem)"/>
    <xsl:variable name="cells" as="map(xs:string, element(cell))"
                  select="map:merge($course/cell ! map:entry(string(@column), .))"/>
    <xsl:for-each select="$times[$course/self::row]">
      <xsl:variable name="cell" as="element(cell)?" select="$cells(string())[not(f:is-missing(.))]"/>
      <xsl:variable name="problem" as="element(smtb:problem)?" select="$cell ! f:number-problem(., 'the value', .)"/>
      <xsl:sequence select="f:unread('datum', $problem)"/>
      <xsl:if test="not($problem)">
        <datum time="{.}" value="{$cell}"><xsl:sequence select="$datum/(@* except @value)"/></datum>
      </xsl:if>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
