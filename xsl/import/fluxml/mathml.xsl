<?xml version="1.0" encoding="UTF-8"?>
<!-- Writes content MathML as the text that a <textual> would hold.

     In:  <apply><leq/><ci>v</ci><cn>2</cn></apply>          Out: v <= 2 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- Gives the pieces of the text, or problems. -->
  <xsl:mode name="infix" on-no-match="fail"/>

  <xsl:variable name="mathml-operators" as="map(xs:string, xs:string)" select="map {
    'eq': ' = ', 'leq': ' &lt;= ', 'geq': ' >= ',
    'plus': ' + ', 'minus': ' - ', 'times': '*', 'divide': '/', 'power': '^'}"/>

  <!-- MathML's log has base 10, and its root is the square root. -->
  <xsl:variable name="mathml-functions" as="map(xs:string, xs:string)" select="map {
    'abs': 'abs', 'exp': 'exp', 'ln': 'log', 'log': 'log10', 'root': 'sqrt', 'sin': 'sin', 'cos': 'cos',
    'min': 'min', 'max': 'max'}"/>

  <xsl:function name="f:mathml-formulas" as="element()*">
    <xsl:param name="math" as="element()"/>
    <xsl:for-each select="$math/(* | text()[normalize-space()])">
      <xsl:variable name="pieces" as="item()*"><xsl:apply-templates select="." mode="infix"/></xsl:variable>
      <xsl:sequence select="if (f:messages($pieces)) then f:messages($pieces)
                            else f:formula(f:text($pieces), f:at(.))"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:template match="*:math/*:declare[count(*) = 2][*[1]/self::*:ci]" mode="infix" as="item()+">
    <xsl:sequence select="replace(f:trim(*[1]), '[^\p{L}\p{N}_.]', '_'), ': '"/>
    <xsl:apply-templates select="*[2]" mode="infix"/>
  </xsl:template>

  <xsl:template match="*:apply[*[2]][not(*[1]/*)]" mode="infix" as="item()+">
    <xsl:variable name="name" as="xs:string" select="local-name(*[1])"/>
    <xsl:variable name="operands" as="node()+" select="(* | text()[normalize-space()]) except *[1]"/>
    <xsl:variable name="bracketed" as="xs:boolean"
                  select="exists(parent::*:apply[not(*[1]/local-name() = ('eq', 'leq', 'geq'))])"/>
    <xsl:choose>
      <xsl:when test="$mathml-functions($name)">
        <xsl:sequence select="$mathml-functions($name), '(', f:joined($operands, ', '), ')'"/>
      </xsl:when>
      <xsl:when test="not($mathml-operators($name))"><xsl:sequence select="f:unknown-mathml(*[1])"/></xsl:when>
      <xsl:when test="$name = ('divide', 'power') and count($operands) != 2 or $name = 'minus' and $operands[3]">
        <xsl:sequence select="f:problem(., ('&lt;', $name, '> has ', count($operands), ' operands. Give it two'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="'('[$bracketed], '-'[$name = 'minus' and not($operands[2])],
                              f:joined($operands, $mathml-operators($name)), ')'[$bracketed]"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*:ci[not(*)]" mode="infix" as="xs:string">
    <xsl:sequence select="if (contains(., '#')) then f:trim(.) else f:quote(f:trim(.))"/>
  </xsl:template>

  <xsl:template match="*:cn[not(@base != '10')][not(* except *:sep)]" mode="infix" as="item()">
    <xsl:variable name="parts" as="xs:string*" select="text() ! f:trim(.)[.]"/>
    <xsl:variable name="numbers" as="xs:string*"
                  select="if (@type = 'e-notation') then string-join($parts, 'e') else $parts"/>
    <xsl:choose>
      <xsl:when test="count($numbers) != (if (@type = 'rational') then 2 else 1) or $numbers[not(f:is-number(.))]">
        <xsl:sequence select="f:problem(., ('&lt;cn> holds ', f:cite(string-join($parts, ' ')),
                              '. Write a number such as 0.25'))"/>
      </xsl:when>
      <xsl:when test="$numbers[2] or matches($numbers, '^[+-]')">
        <xsl:sequence select="'(' || string-join($numbers, '/') || ')'"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="$numbers"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="* | text()" mode="infix" as="element(smtb:problem)">
    <xsl:sequence select="f:unknown-mathml(.)"/>
  </xsl:template>

  <xsl:function name="f:joined" as="item()+">
    <xsl:param name="operands" as="node()+"/>
    <xsl:param name="separator" as="xs:string"/>
    <xsl:for-each select="$operands">
      <xsl:if test="position() gt 1"><xsl:sequence select="$separator"/></xsl:if>
      <xsl:apply-templates select="." mode="infix"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:unknown-mathml" as="element(smtb:problem)">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="f:problem($node, (if ($node/self::*) then ('this &lt;', local-name($node), '>')
                                            else ('the text ', f:cite(f:trim($node))),
                          ' is not supported in MathML. Write the formula in &lt;textual>'))"/>
  </xsl:function>
</xsl:stylesheet>
