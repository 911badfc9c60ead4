<?xml version="1.0" encoding="UTF-8"?>
<!-- Tables of names say what the samples and compounds of the other tables are.

     In:  sample | condition | time      and  <row sample="WT_30s" species="alanine" .../>
          WT_30s | wt        | 30
     Out: <row sample="WT_30s" condition="wt" time="30" species="alanine" .../>

     A row that gets a species keeps its old name as @compound. It is @described if more is said of its
     sample than the name. A sheet's title counts as the sample of rows that have none. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:variable name="table:names" as="element(row)*" select="/tables/table[@holds = 'names']/row"/>
  <xsl:variable name="table:input" as="document-node()" select="/"/>

  <xsl:key name="table:sample" match="table[@holds = 'names']/row" use="@sample"/>
  <xsl:key name="table:compound" match="table[@holds = 'names']/row" use="@compound ! table:word(.)"/>

  <!-- The rows that name a compound, from the most general to the most special: "*", "Alanine", "Alanine 260". -->
  <xsl:function name="table:compound-entries" as="element(row)*">
    <xsl:param name="row" as="element(row)"/>
    <xsl:variable name="name" as="xs:string?" select="$row[not(@reaction | @of)]/(@species, @group, @fragment)[1]"/>
    <xsl:variable name="ions" as="xs:string*" select="$row/(@derivative, @fragment, @loss, @mz)"/>
    <xsl:sequence select="for $compound in ('*'[table:is-labelling($row)], $name, $ions ! ($name || .))[$table:names]
                          return key('table:compound', table:word($compound), $table:input)"/>
  </xsl:function>

  <!-- What these entries say, the later overruling the earlier. -->
  <xsl:function name="table:name-cells" as="attribute()*">
    <xsl:param name="entries" as="element(row)*"/>
    <xsl:for-each-group select="$entries ! (@* except (@smtb:at, @sample, @compound))" group-by="name()">
      <xsl:sequence select="current-group()[last()]"/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="table:renamed" as="element()*">
    <xsl:param name="rows" as="element()*"/>
    <xsl:param name="table" as="element(table)"/>
    <xsl:variable name="samples" as="xs:string*" select="distinct-values($rows/@sample)"/>
    <xsl:variable name="unlisted" as="xs:string*"
                  select="$samples[not(. = $table:names/@sample)][$samples = $table:names/@sample]"/>
    <xsl:sequence select="$table[exists($unlisted)]
      ! table:notice(., ('these samples are left out, as the table of names lacks them: ', table:listed($unlisted)))"/>
    <xsl:sequence select="$rows[not(self::row and $table:names)]"/>
    <xsl:for-each select="$rows[self::row and $table:names][not(@sample = $unlisted)]">
      <xsl:variable name="of-sample" as="element(row)*"
                    select="key('table:sample', $table/@sheet, $table:input),
                            key('table:sample', @sample, $table:input)"/>
      <xsl:variable name="of-compound" as="attribute()*" select="table:name-cells(table:compound-entries(.))"/>
      <xsl:variable name="cells" as="attribute()*"
                    select="table:name-cells($of-sample)[table:is-labelling(current()) or name() != 'time'],
                            $of-compound"/>
      <xsl:variable name="is-described" as="xs:boolean"
                    select="exists($of-sample/(@experiment, @condition, @time, @replicate))"/>
      <xsl:variable name="old-name" as="attribute()?" select="(@species, @group, @fragment)[1]"/>
      <xsl:if test="not($cells[name() = 'use'][table:is-no(.)])">
        <row>
          <xsl:sequence select="@*, $cells[not(name() = ('use', 'peak'))],
                                table:flag('described', $is-described),
                                table:cell('compound', $old-name[$of-compound/name() = 'species'])"/>
        </row>
      </xsl:if>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="table:is-no" as="xs:boolean">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:sequence select="lower-case($cell) = ('no', 'n', 'false', '0')"/>
  </xsl:function>

  <xsl:function name="table:name-messages" as="element()*">
    <xsl:param name="table" as="element(table)"/>
    <xsl:sequence select="$table/row[count(@sample | @compound) != 1][@* except @smtb:at]
      ! f:problem(., 'a row of a table of names is about one sample or one compound. Give one of the two')"/>
    <xsl:sequence select="$table/row/@use[not(table:is-no(.) or lower-case(.) = ('yes', 'y', 'true', '1'))]
      ! f:problem(., ('the column &quot;use&quot; has ', table:cite(.), '. Write yes or no'))"/>
    <xsl:for-each-group select="$table/row[@sample | @compound]" group-by="@sample || ' ' || @compound ! table:word(.)">
      <xsl:sequence select="current-group()[2]
        ! f:problem(., ((@sample, @compound)[1], ' is also listed at ', f:at(current()), '. Keep one row'))"/>
    </xsl:for-each-group>
    <xsl:sequence select="$table[not(@program)] ! table:unused-names(.)"/>
  </xsl:function>

  <!-- A misspelt name would lose what its row says. -->
  <xsl:function name="table:unused-names" as="element(smtb:notice)?">
    <xsl:param name="table" as="element(table)"/>
    <xsl:variable name="measured" as="element(table)*"
                  select="$table:input/tables/table[@holds = 'measurements'] ! table:with-percent-signs(.)"/>
    <xsl:variable name="rows" as="element(row)*" select="$measured ! table:long-rows(.)[self::row]"/>
    <xsl:variable name="samples" as="xs:string*" select="distinct-values(($rows/@sample, $measured/(@sheet, column)))"/>
    <xsl:variable name="unused" as="element(row)*"
                  select="$table/row[@compound or @sample[not(. = $samples)]]
                          except $rows ! table:compound-entries(.)"/>
    <xsl:sequence select="$unused[1] ! table:notice(., ('no table of measurements has these names: ',
                                                        table:listed($unused/(@sample, @compound))))"/>
  </xsl:function>
</xsl:stylesheet>
