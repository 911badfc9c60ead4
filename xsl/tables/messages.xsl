<?xml version="1.0" encoding="UTF-8"?>
<!-- What a merge has to say: the faults of the rows, and whatever it did that a user may not expect.

     In:  two rows of one group, with the scales auto and one
     Out: an smtb:problem at the second row, which names the place of the first -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:function name="table:messages" as="element()*">
    <xsl:sequence select="table:replicate-messages()"/>
    <!-- One fault often runs down a whole column, and is reported once. -->
    <xsl:for-each-group select="$table:tables/smtb:*, $table:tracers[not(self::smtb:label)], $table:placed/smtb:*"
                        group-by="string(), self::smtb:notice/@smtb:at" composite="yes">
      <xsl:sequence select="."/>
    </xsl:for-each-group>
    <xsl:sequence select="table:disagreements(), table:homonyms(), table:doubles(), table:repeats(),
                          table:replacements(), table:replaced-inputs(), table:left-out(), table:readings(),
                          table:percentages(), table:corrections()"/>
  </xsl:function>

  <!-- The compounds of a program's table that the model does not trace. -->
  <xsl:function name="table:left-out" as="element()*">
    <xsl:for-each-group select="$table:tables/row[table:is-untraced(.)]" group-by="generate-id(..)">
      <xsl:variable name="names" as="xs:string" select="table:listed(distinct-values(current-group()/@species))"/>
      <xsl:sequence select="
        if (count(current-group()) lt count(../row)) then
          table:notice(., ('these compounds are left out, as the model traces no species of their name: ', $names))
        else f:problem(., ('the model traces no species named like ', $names, '. Give their species in a table of ',
                           'names; `sysmetab template MODEL --data FILE --names` writes its blank'))"/>
    </xsl:for-each-group>
    <xsl:for-each-group select="$table:tables[table:is-for-another-experiment(.)]" group-by="@workbook">
      <xsl:sequence select="table:notice(., ('these sheets are left out, as no experiment has their title: ',
                                             table:listed(current-group()/@sheet)))"/>
    </xsl:for-each-group>
  </xsl:function>

  <!-- How names were read that are not the model's own. -->
  <xsl:function name="table:readings" as="element(smtb:notice)*">
    <xsl:for-each-group select="$table:located[@reading]" group-by="@table">
      <xsl:variable name="readings" as="xs:string*"
                    select="distinct-values(current-group() ! (@reading || ' as ' || (table:head(@of), @of)[1]))"/>
      <xsl:sequence select="table:notice(., ('names are read thus: ', table:listed($readings, 40)))"/>
    </xsl:for-each-group>
    <xsl:for-each-group select="$table:located[@unknown-mz]" group-by="@table">
      <xsl:sequence select="table:notice(., ('the m/z ', @unknown-mz, ' is not that of a usual TBDMS ion, so ', @of,
        ' counts all carbons. If the ion holds fewer, give them in a column &quot;fragment&quot;'))"/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="table:percentages" as="element(smtb:notice)?">
    <xsl:for-each select="$table:located[@sd-in-points][1]">
      <xsl:sequence select="table:notice(., ('the sd of ', @of, ' is read in percentage points, as ', @sd,
                                             ', and not as a share of its value'))"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="table:disagreements" as="element(smtb:problem)*">
    <xsl:for-each-group select="$table:placed/datum/(@formula, @scale)"
                        group-by="../@experiment, ../@group, name()" composite="yes">
      <xsl:variable name="declared" as="element()*"
                    select="key('table:declared', ../@group, $table:model)[../@id = current()/../@experiment]"/>
      <xsl:variable name="first" as="attribute()" select="($declared/@*[name() = name(current())], .)[1]"/>
      <xsl:for-each select="current-group()[. != $first][1]">
        <xsl:sequence select="f:problem(., ('the group ', ../@group, ' has the ', name(), ' ', ., ' here, but ', $first,
                                            ' at ', f:at($first), '. Make them agree, or give each its own group'))"/>
      </xsl:for-each>
    </xsl:for-each-group>
  </xsl:function>

  <!-- A misspelt group would lose the formula and the scale of the one that was meant. -->
  <xsl:function name="table:doubles" as="element(smtb:notice)*">
    <xsl:for-each-group select="$table:new/datum[not(@replicate-of)]" group-by="@experiment, @group" composite="yes">
      <xsl:variable name="row" as="element(datum)" select="."/>
      <xsl:if test="not(key('table:declared', @group, $table:model)[../@id = $row/@experiment])">
        <xsl:for-each select="$table:holders(table:address((@experiment, table:key(@of))))[1]">
          <xsl:sequence select="table:notice($row, ('the group ', $row/@group, ' is added beside the model''s group ',
                                @id, ', which also holds ', $row/@of, '. To fill that one in, give its id'))"/>
        </xsl:for-each>
      </xsl:if>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="table:repeats" as="element(smtb:notice)?">
    <xsl:variable name="repeats" as="map(*)*"
                  select="$table:pairs[?repeats][table:replicate(?repeats) = table:replicate(?row)]"/>
    <xsl:sequence select="$repeats[1] ! table:notice(?row, (?row/@of, ' is also given at ', f:at(?repeats),
                            '; rows that repeat another (', count($repeats), ' in all) are fitted as replicates'))"/>
  </xsl:function>

  <xsl:function name="table:replacements" as="element(smtb:notice)?">
    <xsl:variable name="replaced" as="map(*)*" select="$table:pairs[?fills/@value]"/>
    <xsl:variable name="emptied" as="xs:integer" select="count($replaced[not(?row/@value)])"/>
    <xsl:variable name="kept" as="xs:integer" select="count($table:declared/@value) - count($replaced)"/>
    <!-- Fluxes measured in the model, beside spectra from a table, are what one expects. -->
    <xsl:if test="$table:tables and (exists($replaced) or $table:declared[self::smtb:datum]/@value)">
      <xsl:sequence select="table:notice($table:tables[1], (
        'of the values in the model itself, the table replaces ', count($replaced) - $emptied,
        (', empties ' || $emptied)[$emptied gt 0], ' and keeps ', $kept))"/>
    </xsl:if>
  </xsl:function>
</xsl:stylesheet>
