<?xml version="1.0" encoding="UTF-8"?>
<!-- Merges tracer and measurement tables into the study; docs/tables.md says what their columns mean.

     In:  SBML, with or without a study, and the long tables of 13-lengthen-tables.xsl, with rows such as
            <row species="Ala" fragment="C2-3" mass="1" value="35%" sd="0,01"/>
     Out: the same SBML, comments and layout included. Each row has filled in the datum or
          measurement that the model declares for it, or has been added as a new one:
            <smtb:datum of="Ala[2-3]#M1" value="0.35" sd="0.01"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">
  <!-- This gives the network and the labelling terms, as annotation will read them. -->
  <xsl:import href="20-annotate.xsl"/>
  <xsl:output indent="no"/>

  <xsl:include href="tables/cells.xsl"/>
  <xsl:include href="tables/terms.xsl"/>
  <xsl:include href="tables/tracer-names.xsl"/>
  <xsl:include href="tables/tracers.xsl"/>
  <xsl:include href="tables/experiments.xsl"/>
  <xsl:include href="tables/compounds.xsl"/>
  <xsl:include href="tables/rows.xsl"/>
  <xsl:include href="tables/measured.xsl"/>
  <xsl:include href="tables/entries.xsl"/>
  <xsl:include href="tables/placing.xsl"/>
  <xsl:include href="tables/replicates.xsl"/>
  <xsl:include href="tables/corrections.xsl"/>
  <xsl:include href="tables/options.xsl"/>
  <xsl:include href="tables/messages.xsl"/>
  <xsl:include href="tables/layout.xsl"/>

  <!-- The text of an XML document. Its tables are merged at once, so that none undoes another. -->
  <xsl:param name="tables" as="xs:string" select="'&lt;tables/>'"/>
  <xsl:variable name="table:input" as="element(tables)" select="parse-xml($tables)/tables"/>
  <!-- The options about data, each empty if it is not given; natural is yes or no. -->
  <xsl:variable name="natural" as="xs:string" select="table:data-option('natural')"/>
  <xsl:variable name="sd" as="xs:string" select="table:data-option('sd')"/>
  <xsl:variable name="min-sd" as="xs:string" select="table:data-option('min-sd')"/>

  <xsl:mode name="table:merge" on-no-match="shallow-copy" on-multiple-match="fail"/>

  <!-- The passes, each named after the state that it reaches. -->
  <xsl:variable name="table:tables" as="element(table)*" select="$table:input/table"/>
  <!-- The model has every experiment that the tables ask for, with its tracers (experiments.xsl). -->
  <xsl:variable name="table:model" as="document-node()">
    <xsl:apply-templates select="$source" mode="table:prepare"/>
  </xsl:variable>
  <xsl:variable name="table:study" as="element(smtb:study)?"
                select="($table:model/*/*:model/*:annotation/smtb:study)[1]"/>
  <!-- Each row is an <entry>, with a formula and plain numbers (rows.xsl). -->
  <xsl:variable name="table:read" as="element()*" select="$table:rows ! table:read(., position())"/>
  <!-- Each entry is a <datum> or <measurement> that knows its experiment and group (placing.xsl). -->
  <xsl:variable name="table:located" as="element()*"
                select="$table:read ! (if (self::entry) then table:placed(.) else .)"/>
  <!-- Replicates are averaged, or have groups of their own (replicates.xsl). -->
  <xsl:variable name="table:placed" as="document-node()">
    <xsl:document><xsl:sequence select="table:with-replicates($table:located)"/></xsl:document>
  </xsl:variable>
  <xsl:variable name="table:declared" as="element()*" select="$table:study//(smtb:datum | smtb:measurement)"/>
  <xsl:variable name="table:timed" as="xs:string*" select="distinct-values($table:placed/datum[@time]/@experiment)"/>
  <!-- Each ?row is paired with the element of the model that it ?fills, if there is one. In a time course, a row
       with neither time nor value was left blank in a template, and is passed over. -->
  <xsl:variable name="table:pairs" as="map(xs:string, element()?)*">
    <xsl:variable name="blank" as="element(datum)*"
                  select="$table:placed/datum[not(@time or @value)][@experiment = $table:timed]"/>
    <xsl:sequence select="table:paired($table:declared, $table:placed/(measurement | datum) except $blank)"/>
  </xsl:variable>

  <xsl:variable name="table:fillers" as="map(xs:string, element())"
                select="map:merge($table:pairs[?fills] ! map {generate-id(?fills): ?row})"/>
  <xsl:variable name="table:new" as="document-node()">
    <xsl:document><xsl:sequence select="$table:pairs[not(?fills)]?row/."/></xsl:document>
  </xsl:variable>
  <!-- A datum with neither time nor value only declares a term, and perhaps its sd, for all times. -->
  <xsl:variable name="table:placeholders" as="map(xs:string, element())"
                select="map:merge($table:declared[not(@time | @value)] ! map {table:slot(., ()): .})"/>

  <xsl:key name="table:in-group" match="datum" composite="yes" use="string(@experiment), string(@group)"/>

  <xsl:template match="/" as="document-node()">
    <xsl:variable name="merged" as="document-node()">
      <xsl:apply-templates select="$table:model" mode="table:merge"/>
    </xsl:variable>
    <xsl:apply-templates select="$merged" mode="table:options"/>
  </xsl:template>

  <xsl:template match="smtb:study[. is $table:study]" mode="table:merge" as="element(smtb:study)">
    <xsl:copy>
      <xsl:sequence select="@*"/>
      <xsl:call-template name="table:children">
        <xsl:with-param name="added"
                        select="$table:new/measurement[@experiment = ''] ! table:written(.), table:messages()"/>
      </xsl:call-template>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="smtb:experiment[@id != '']" mode="table:merge" as="element(smtb:experiment)">
    <xsl:copy>
      <xsl:sequence select="@*, .[not(@kind)] ! table:kind(@id), table:natural(.)"/>
      <xsl:call-template name="table:children">
        <xsl:with-param name="added" select="table:experiment-additions(@id, smtb:group/@id)"/>
      </xsl:call-template>
    </xsl:copy>
  </xsl:template>

  <xsl:function name="table:kind" as="attribute(kind)?">
    <xsl:param name="experiment" as="xs:string"/>
    <xsl:if test="$experiment = $table:timed"><xsl:attribute name="kind">time-course</xsl:attribute></xsl:if>
  </xsl:function>

  <xsl:function name="table:experiment-additions" as="element()*">
    <xsl:param name="experiment" as="xs:string"/>
    <xsl:param name="declared-groups" as="xs:string*"/>
    <xsl:for-each-group select="$table:new/datum[@experiment = $experiment]" group-by="@group">
      <xsl:if test="not(@group = $declared-groups)">
        <smtb:group id="{@group}">
          <xsl:sequence select="@smtb:at, table:group-options($experiment, @group),
                                current-group() ! table:written(.)"/>
        </smtb:group>
      </xsl:if>
    </xsl:for-each-group>
    <xsl:sequence select="$table:new/measurement[@experiment = $experiment] ! table:written(.)"/>
  </xsl:function>

  <xsl:function name="table:group-options" as="attribute()*">
    <xsl:param name="experiment" as="xs:string"/>
    <xsl:param name="group" as="xs:string"/>
    <xsl:variable name="rows" as="element(datum)*"
                  select="key('table:in-group', ($experiment, $group), $table:placed)"/>
    <xsl:sequence select="($rows/@scale)[1], ($rows/@formula)[1]"/>
  </xsl:function>

  <xsl:template match="smtb:experiment[@id]/smtb:group[@id]" mode="table:merge" as="element(smtb:group)">
    <xsl:variable name="new" as="element(datum)*"
                  select="key('table:in-group', (string(../@id), string(@id)), $table:new)"/>
    <xsl:variable name="options" as="attribute()*" select="table:group-options(../@id, @id)"/>
    <xsl:copy>
      <!-- A fault of a formula is to be reported at the row that gives it. -->
      <xsl:sequence select="@*, $options, $options[name() = 'formula'][not(current()/@formula)] ! f:at(.)"/>
      <xsl:call-template name="table:children">
        <xsl:with-param name="added" select="$new ! table:written(.)"/>
        <xsl:with-param name="has-times" select="exists($new/@time)" tunnel="yes"/>
      </xsl:call-template>
    </xsl:copy>
  </xsl:template>

  <xsl:function name="table:written" as="element()">
    <xsl:param name="row" as="element()"/>
    <xsl:element name="smtb:{local-name($row)}">
      <xsl:for-each select="$row[self::measurement][@group != @of]">
        <xsl:attribute name="id" select="@group"/>
      </xsl:for-each>
      <xsl:sequence select="$row/@of, $row/@time, $row/@value,
                            ($row/@sd, $table:placeholders(table:slot($row, ()))/@sd)[1], $row/@smtb:at"/>
    </xsl:element>
  </xsl:function>

  <!-- The row decides the value, even by giving none. The model's spelling of the rest stays. -->
  <xsl:template match="smtb:datum | smtb:measurement" mode="table:merge" as="element()?">
    <xsl:param name="has-times" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:variable name="row" as="element()?" select="$table:fillers(generate-id())"/>
    <xsl:choose>
      <xsl:when test="$has-times and not(@time | @value | $row/@value)"/>
      <xsl:when test="$row">
        <xsl:copy>
          <xsl:sequence select="@* except (@value, @sd, @smtb:at), $row/@value,
                                ($row/@sd[number() != number(current()/@sd)], @sd)[1], $row/@smtb:at, node()"/>
        </xsl:copy>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="."/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- When a placeholder is removed, so is the indentation before it. -->
  <xsl:template match="smtb:group/text()[not(normalize-space())]" mode="table:merge" as="text()?">
    <xsl:param name="has-times" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:sequence select=".[not($has-times and following-sibling::node()[1][self::smtb:datum][not(@time | @value)])]"/>
  </xsl:template>
</xsl:stylesheet>
