<?xml version="1.0" encoding="UTF-8"?>
<!-- A reaction with variants stands for one reaction per combination of them, in fixed proportions.

     In:  <reaction id="v1 v2">, whose reduct has the variants ab and ba
     Out: v1 with the atoms ab, v2 with ba, and the constraint v2.net = v1.net -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:template name="check-variants" as="element(smtb:problem)*">
    <xsl:context-item as="element(reaction)" use="required"/>
    <xsl:call-template name="check-an-id-for-each-combination"/>
    <xsl:for-each select="*[variant]">
      <xsl:call-template name="check-no-cfg-beside-variants"/>
      <xsl:call-template name="check-ratios"/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="check-an-id-for-each-combination" as="element(smtb:problem)?">
    <xsl:variable name="ids" as="xs:integer" select="count(f:list(@id))"/>
    <xsl:variable name="combinations" as="xs:double" select="f:product(*[variant] ! count(variant))"/>
    <xsl:if test="$ids != $combinations">
      <xsl:sequence select="f:problem(., ('id=', f:cite(@id), ' lists ', $ids, ' names for ', $combinations,
                                          ' combinations of variants. Give one name, without blanks, for each'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-no-cfg-beside-variants" as="element(smtb:problem)?">
    <xsl:if test="@cfg != ''">
      <xsl:sequence select="f:problem(., (@id, ' has both a cfg and variants. Remove the cfg'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-ratios" as="element(smtb:problem)?">
    <xsl:variable name="ratios" as="attribute(ratio)*" select="variant/@ratio"/>
    <xsl:if test="$ratios and (variant[not(@ratio)] or abs(sum($ratios) - 1) gt 1e-4)">
      <xsl:sequence select="f:problem(., ('the variants of ', @id, ' have the ratios ', string-join($ratios, ', '),
                                          '. Give each one a ratio, so that they add up to 1, or give none'))"/>
    </xsl:if>
  </xsl:template>

  <!-- The molecules of combination $index, counted from 0. The first participant changes fastest. -->
  <xsl:function name="f:combination" as="element()+">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:param name="index" as="xs:integer"/>
    <xsl:variable name="participants" as="element()+" select="$reaction/reduct, $reaction/rproduct"/>
    <xsl:sequence select="f:pick($participants ! map {'options': if (variant) then variant else .}, $index)"/>
  </xsl:function>

  <!-- Ties each combination to the one with the largest share, which is never 0. -->
  <xsl:function name="f:proportions" as="element(smtb:constraint)*">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:param name="kinds" as="xs:string+"/>
    <xsl:variable name="names" as="xs:string+" select="f:list($reaction/@id) ! f:quote(.)"/>
    <xsl:variable name="shares" as="xs:double+"
                  select="(0 to count($names) - 1) ! f:product(f:combination($reaction, .)/@ratio)"/>
    <xsl:variable name="largest" as="xs:integer" select="index-of($shares, max($shares))[1]"/>
    <xsl:sequence select="
      for $kind in $kinds, $k in (1 to count($names))[. != $largest]
      return f:constraint($reaction, (), ($names[$k], '.', $kind, ' = ',
                                          if ($shares[$k] = $shares[$largest]) then ()
                                          else (f:rounded($shares[$k]), '/', f:rounded($shares[$largest]), '*'),
                                          $names[$largest], '.', $kind))"/>
  </xsl:function>
</xsl:stylesheet>
