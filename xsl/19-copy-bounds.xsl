<?xml version="1.0" encoding="UTF-8"?>
<!-- For `convert`: copies the bounds on each net flux to where COBRA's tools look for them. Without
     that, they take every reaction to run both ways, between -1000 and 1000.

     In:  <reaction id="v"/>, with the lower bound 0 and the upper bound INF
     Out: <reaction id="v">
            <annotation><copied:bounds lower="0" upper="INF"/></annotation>
            <kineticLaw> with the parameters LOWER_BOUND and UPPER_BOUND

     A bound that the file itself keeps there stays as it is, and so does a file that uses fbc.
     lib/flux-bounds.xsl tells a copy from such a bound by the annotation. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map" xmlns:smtb="http://www.utc.fr/sysmetab"
                xmlns:copied="http://www.utc.fr/sysmetab/copied" exclude-result-prefixes="#all">

  <xsl:include href="lib/messages.xsl"/>
  <xsl:include href="lib/flux-bounds.xsl"/>

  <!-- As JSON, by the name that the study has for each reaction: {"v": {"lower": "0", "upper": "INF"}} -->
  <xsl:param name="bounds" as="xs:string" required="yes"/>
  <xsl:variable name="bounds-by-name" as="map(*)" select="parse-json($bounds)"/>

  <xsl:key name="aliases" match="smtb:alias" use="@reaction"/>
  <xsl:variable name="uses-fbc" as="xs:boolean" select="exists(/*/namespace::*[contains(., '/fbc/')])"/>
  <xsl:variable name="parameter-tag" as="xs:string" select="if (/*/@level = 3) then 'localParameter' else 'parameter'"/>
  <xsl:variable name="list-tag" as="xs:string"
                select="if (/*/@level = 3) then 'listOfLocalParameters' else 'listOfParameters'"/>

  <xsl:mode on-no-match="shallow-copy"/>
  <xsl:mode name="completed" on-no-match="shallow-copy"/>
  <xsl:mode name="filled" on-no-match="shallow-copy"/>

  <!-- First the reaction gets the elements that it lacks, and then they get their values. -->
  <xsl:template match="/*/*:model/*:listOfReactions/*:reaction[not($uses-fbc)]" as="element()">
    <xsl:variable name="all" as="map(*)?" select="$bounds-by-name((key('aliases', @id)/@name, @id)[1])"/>
    <xsl:variable name="copies" as="map(*)" select="map:remove(($all, map {})[1], f:flux-bounds(.)/@side)"/>
    <xsl:variable name="completed" as="element()">
      <xsl:apply-templates select="." mode="completed"/>
    </xsl:variable>
    <xsl:variable name="is-needed" as="xs:boolean" select="map:size($copies) gt 0 or *:annotation/copied:bounds"/>
    <xsl:apply-templates select="if ($is-needed) then $completed else ." mode="filled">
      <xsl:with-param name="copies" select="$copies" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="*:listOfReactions/*:reaction" mode="completed" as="element()">
    <xsl:variable name="annotation" as="element()" select="f:child(., 'annotation')"/>
    <xsl:variable name="law" as="element()" select="f:child(., 'kineticLaw')"/>
    <xsl:variable name="list" as="element()" select="f:child($law, $list-tag)"/>
    <xsl:variable name="note" as="element()?">
      <xsl:if test="not($annotation/copied:bounds)"><copied:bounds/></xsl:if>
    </xsl:variable>
    <!-- A kineticLaw needs a formula. COBRA's files have this placeholder. -->
    <xsl:variable name="formula" as="element()?">
      <xsl:if test="not(*:kineticLaw)">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><ci>FLUX_VALUE</ci></math>
      </xsl:if>
    </xsl:variable>
    <xsl:variable name="parameters" as="element()*">
      <xsl:for-each select="('LOWER_BOUND', 'UPPER_BOUND', 'FLUX_VALUE'[$formula])[not(. = $list/*/@id)]">
        <xsl:element name="{$parameter-tag}" namespace="{namespace-uri($law)}">
          <xsl:attribute name="id" select="."/>
          <xsl:attribute name="value" select="0"/>
        </xsl:element>
      </xsl:for-each>
    </xsl:variable>
    <xsl:variable name="annotated" as="element()"
                  select="f:with(., f:extended($annotation, $note), (* except *:notes)[1])"/>
    <xsl:variable name="whole-law" as="element()"
                  select="f:with(f:extended($law, $formula), f:extended($list, $parameters), ())"/>
    <xsl:sequence select="f:with($annotated, $whole-law, ())"/>
  </xsl:template>

  <!-- The child of that name, or a new and empty one. -->
  <xsl:function name="f:child" as="element()">
    <xsl:param name="parent" as="element()"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:variable name="new" as="element()">
      <xsl:element name="{$name}" namespace="{namespace-uri($parent)}"/>
    </xsl:variable>
    <xsl:sequence select="($parent/*[local-name() = $name], $new)[1]"/>
  </xsl:function>

  <xsl:function name="f:extended" as="element()">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="more" as="element()*"/>
    <xsl:copy select="$element"><xsl:sequence select="@*, node(), $more"/></xsl:copy>
  </xsl:function>

  <!-- The $parent with $child in place of its namesake, or else before the element $next, or else last.
       A new child is indented like the first. -->
  <xsl:function name="f:with" as="element()">
    <xsl:param name="parent" as="element()"/>
    <xsl:param name="child" as="element()"/>
    <xsl:param name="next" as="element()?"/>
    <xsl:variable name="old" as="element()?" select="$parent/*[local-name() = local-name($child)][1]"/>
    <xsl:variable name="indent" as="text()?" select="$parent/node()[1][self::text()][not(normalize-space())]"/>
    <xsl:variable name="previous" as="element()?" select="$parent/*[not($next) or . &lt;&lt; $next][last()]"/>
    <xsl:copy select="$parent">
      <xsl:sequence select="@*, ($indent, $child)[not($old or $previous)]"/>
      <xsl:for-each select="node()">
        <xsl:sequence select="if (. is $old) then $child
                              else if (. is $previous and not($old)) then (., $indent, $child) else ."/>
      </xsl:for-each>
    </xsl:copy>
  </xsl:function>

  <xsl:template match="copied:bounds" mode="filled" as="element(copied:bounds)">
    <xsl:param name="copies" as="map(*)" tunnel="yes"/>
    <xsl:copy>
      <xsl:for-each select="('lower', 'upper')[map:contains($copies, .)]">
        <xsl:attribute name="{.}" select="$copies(.)"/>
      </xsl:for-each>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="*:kineticLaw/*/*[@id = ('LOWER_BOUND', 'UPPER_BOUND')]/@value" mode="filled" as="attribute()">
    <xsl:param name="copies" as="map(*)" tunnel="yes"/>
    <xsl:attribute name="value" select="($copies(lower-case(substring-before(../@id, '_'))), .)[1]"/>
  </xsl:template>
</xsl:stylesheet>
