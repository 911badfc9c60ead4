<?xml version="1.0" encoding="UTF-8"?>
<!-- Replicates and deviations. Replicates that have deviations are each a group of their own, so that each
     gets its own scale. Those that have none are fitted as their mean, with its standard error.

     In:  <datum of="A#M1" sample="a" value="0.28"/>, and the same with 0.30 for b and 0.32 for c
     Out: <datum of="A#M1" value="0.3" sd="0.011547"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:math="http://www.w3.org/2005/xpath-functions/math"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <!-- Takes and gives the placed rows, in their order. -->
  <xsl:function name="table:with-replicates" as="element()*">
    <xsl:param name="placed" as="element()*"/>
    <xsl:variable name="rows" as="element()*">
      <xsl:for-each-group select="$placed[self::datum or self::measurement]" composite="yes"
                          group-by="local-name(), string(@experiment), string(@group)">
        <xsl:variable name="weighed" as="element()*" select="table:with-area-deviations(current-group())"/>
        <xsl:variable name="bare" as="element()*" select="$weighed[@value][not(table:has-sd(.))]"/>
        <xsl:sequence select="table:apart($weighed except $bare),
                              table:averaged($bare, table:option($weighed, 'scale') = 'auto')"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:sequence select="$placed[self::smtb:*], sort($rows, (), function($row) { number($row/@order) })"/>
  </xsl:function>

  <xsl:variable name="table:declared-sds" as="map(xs:string, attribute(sd))"
                select="map:merge($table:declared[@sd] ! map {table:slot(., @time): @sd})"/>

  <xsl:function name="table:declared-sd" as="attribute(sd)?">
    <xsl:param name="row" as="element()"/>
    <xsl:sequence select="head((table:slot($row, $row/@time), table:slot($row, ())) ! $table:declared-sds(.))"/>
  </xsl:function>

  <xsl:function name="table:has-sd" as="xs:boolean">
    <xsl:param name="row" as="element()"/>
    <xsl:sequence select="$row/@sd or $row/self::datum and $sd or table:declared-sd($row)"/>
  </xsl:function>

  <!-- The scale or formula of a group, from its rows or from the model. -->
  <xsl:function name="table:option" as="attribute()?">
    <xsl:param name="rows" as="element()*"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="(($rows, $rows[1] ! table:declared-group(.)) ! @*[name() = $name])[1]"/>
  </xsl:function>

  <xsl:function name="table:declared-group" as="element()?">
    <xsl:param name="row" as="element()"/>
    <xsl:sequence select="key('table:declared', $row/@group, $table:model)[../@id = $row/@experiment][1]"/>
  </xsl:function>

  <!-- What tells a row's replicate from the others; empty if nothing does. -->
  <xsl:function name="table:replicate" as="xs:string">
    <xsl:param name="row" as="element()"/>
    <xsl:sequence select="if ($row/(@sample | @replicate)) then string-join(($row/@sample, $row/@replicate), ' ')
                          else string($row[@described]/@sheet)"/>
  </xsl:function>

  <!-- The options give deviations of fractions, so for peak areas they are shares of the spectrum's sum.
       A spectrum whose areas are all 0 was not detected. -->
  <xsl:function name="table:with-area-deviations" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:sequence select="$rows[not(@is-area)]"/>
    <xsl:for-each-group select="$rows[@is-area]" group-by="number(@time), table:replicate(.)" composite="yes">
      <xsl:variable name="total" as="xs:double" select="sum(current-group()/@value)"/>
      <xsl:for-each select="current-group()[$total gt 0]">
        <xsl:variable name="own" as="xs:double?" select="(@sd, $sd[.] ! (number() * $total))[1]"/>
        <xsl:copy>
          <xsl:sequence select="@*, table:cell('sd', $own ! max((., $min-sd[.] ! (number() * $total))))"/>
        </xsl:copy>
      </xsl:for-each>
    </xsl:for-each-group>
  </xsl:function>

  <!-- The first replicate fills the group that the model declares, if there is one. -->
  <xsl:function name="table:apart" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:variable name="options" as="attribute()*" select="('scale', 'formula') ! table:option($rows, .)"/>
    <xsl:variable name="labelled" as="map(xs:string, item())*">
      <xsl:for-each-group select="$rows" group-by="number(@time)">
        <xsl:for-each-group select="current-group()" group-by="table:replicate(.)">
          <!-- A sample is taken at one time, so in a time course its rank names the replicate. -->
          <xsl:variable name="label" as="xs:string"
                        select="if (@time and @sample) then string(position()) else current-grouping-key()"/>
          <xsl:sequence select="current-group() ! map {'row': ., 'label': $label}"/>
        </xsl:for-each-group>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:variable name="labels" as="xs:string*" select="distinct-values($labelled[?row/@value]?label)"/>
    <xsl:variable name="unchanged" as="xs:string*" select="'', $labels[1][table:declared-group($rows[1])]"/>
    <xsl:for-each select="$labelled">
      <xsl:variable name="label" as="xs:string" select="?label"/>
      <xsl:choose>
        <xsl:when test="count($labels) lt 2 or $label = $unchanged or ?row/self::measurement">
          <xsl:sequence select="?row"/>
        </xsl:when>
        <xsl:when test="$label = $labels">
          <xsl:copy select="?row">
            <xsl:sequence select="$options, table:declared-sd(.), @*, table:cell('replicate-of', @group),
                                  table:cell('group', @group || ' (' || $label || ')')"/>
          </xsl:copy>
        </xsl:when>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <!-- Spectra in arbitrary units are first divided by their sum over the terms that all replicates have. -->
  <xsl:function name="table:averaged" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:param name="is-scaled" as="xs:boolean"/>
    <xsl:for-each-group select="$rows" group-by="number(@time)">
      <xsl:variable name="values" as="map(xs:string, item())*">
        <xsl:for-each-group select="current-group()" group-by="table:key(@of)">
          <xsl:variable name="term" as="xs:string" select="current-grouping-key()"/>
          <xsl:for-each-group select="current-group()" group-by="table:replicate(.)">
            <xsl:sequence select="current-group() ! map {'row': ., 'term': $term,
                                                         'replicate': table:replicate(.) || '#' || position()}"/>
          </xsl:for-each-group>
        </xsl:for-each-group>
      </xsl:variable>
      <xsl:variable name="replicates" as="xs:string*" select="distinct-values($values?replicate)"/>
      <xsl:variable name="common" as="xs:string*"
                    select="for $term in distinct-values($values?term)
                            return $term[count($values[?term = $term]) = count($replicates)]"/>
      <xsl:variable name="totals" as="map(xs:string, xs:double)"
                    select="map:merge(for $replicate in $replicates[$is-scaled]
                                      return let $shared := $values[?replicate = $replicate][?term = $common]
                                             return map {$replicate: sum($shared?row/@value, 0e0)})"/>
      <xsl:for-each-group select="$values" group-by="?term">
        <xsl:choose>
          <xsl:when test="count(current-group()) = 1"><xsl:sequence select="?row"/></xsl:when>
          <xsl:when test="$totals?* = 0">
            <xsl:sequence select="f:problem(?row, ('the replicates of ', ?row/@group,
                                                   ' share no value by which to scale them. Give --sd'))"/>
          </xsl:when>
          <xsl:otherwise>
            <xsl:variable name="scaled" as="xs:double+"
                          select="current-group() ! (number(?row/@value) div ($totals(?replicate), 1)[1])"/>
            <xsl:sequence select="table:mean(current-group()?row, $scaled)"/>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:for-each-group>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="table:mean" as="element()">
    <xsl:param name="rows" as="element()+"/>
    <xsl:param name="values" as="xs:double+"/>
    <xsl:variable name="count" as="xs:integer" select="count($values)"/>
    <xsl:variable name="mean" as="xs:double" select="avg($values)"/>
    <xsl:variable name="error" as="xs:double"
                  select="math:sqrt(sum($values ! ((. - $mean) * (. - $mean))) div ($count - 1) div $count)"/>
    <xsl:choose>
      <!-- Rounding leaves equal values a scatter of about 1e-16 of their size. -->
      <xsl:when test="$error le 1e-12 * abs($mean) and not($min-sd and $rows[1]/self::datum)">
        <xsl:sequence select="f:problem($rows[1], ('the replicates of ', $rows[1]/@of, ' are all equal, ',
                                                   'so their scatter gives no deviation. Give an sd',
                                                   ', or a floor with --min-sd'[$rows[1]/self::datum]))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:copy select="$rows[1]">
          <xsl:sequence select="$rows/(@formula, @scale), @*, table:cell('value', $mean), table:cell('sd', $error),
                                table:cell('mean-of', $count)"/>
        </xsl:copy>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="table:replicate-messages" as="element()*">
    <xsl:variable name="means" as="element()*" select="$table:placed/*[@mean-of]"/>
    <xsl:variable name="counts" as="xs:string*" select="distinct-values($means/@mean-of)"/>
    <xsl:sequence select="$means[1] ! table:notice(., ('replicates without an sd are fitted as their mean, with its ',
      'standard error as the sd. From ', string-join($counts, ' or '), ' replicates that is itself uncertain, so chi2 ',
      'tends to be too large; --min-sd sets a floor'))"/>
    <xsl:call-template name="table:samples-are-described"/>
    <xsl:call-template name="table:sheets-are-told-apart"/>
  </xsl:function>

  <!-- A program's samples are seldom all replicates, and their scatter would hide that they are not. -->
  <xsl:template name="table:samples-are-described" as="element()*">
    <xsl:for-each-group select="$table:located[@sample][@value][not(@described | @replicate)]" group-by="@table">
      <xsl:variable name="pooled" as="xs:string*">
        <xsl:for-each-group select="current-group()" group-by="table:slot(., @time)">
          <xsl:sequence select="current-group()[@sample != current()/@sample or position() = 1][last() gt 1]/@sample"/>
        </xsl:for-each-group>
      </xsl:variable>
      <xsl:variable name="samples" as="xs:string" select="table:listed(distinct-values($pooled))"/>
      <xsl:variable name="advice" as="xs:string"
                    select="'in a table of names; `sysmetab template MODEL --data FILE --names` writes its blank'"/>
      <xsl:sequence select="
        if (empty($pooled)) then ()
        else if (@program and not(table:has-sd(.))) then
          f:problem(., ('the table does not tell which of the samples ', $samples, ' are replicates. Say so ', $advice))
        else table:notice(., ('the samples ', $samples, ' are taken as replicates of one culture. If they are not, ',
                              'say what they are ', $advice))"/>
    </xsl:for-each-group>
  </xsl:template>

  <!-- Sheets that repeat each other are more often conditions than replicates. -->
  <xsl:template name="table:sheets-are-told-apart" as="element(smtb:problem)?">
    <xsl:variable name="repeats" as="element(smtb:problem)*">
      <xsl:for-each-group select="$table:located[@sheet][@value][not(@described)]"
                          group-by="table:slot(., @time), table:replicate(.), string(@workbook)" composite="yes">
        <xsl:sequence select="current-group()[@sheet != current()/@sheet][1] ! f:problem(., ('the sheets ',
          current()/@sheet, ' and ', @sheet, ' both give ', @of, '. Choose one, as in --data &quot;', @workbook,
          '[', @sheet, ']&quot;, or title each like its experiment, ',
          'or list them as samples in a table of names'))"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:sequence select="$repeats[1]"/>
  </xsl:template>
</xsl:stylesheet>
