<?xml version="1.0" encoding="UTF-8"?>
<!-- The cfg attributes of a reaction become its atom map. A molecule here is the element that bears
     the cfg: a reduct, an rproduct, or one of its variants.

     In:  <reduct id="A" cfg="abc"/> <reduct id="ATP"/> <rproduct id="B" cfg="ab"/> <rproduct id="C" cfg="c"/>
     Out: abc + - > ab + c -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:function name="f:participant" as="element()">
    <xsl:param name="molecule" as="element()"/>
    <xsl:sequence select="if ($molecule/self::variant) then $molecule/.. else $molecule"/>
  </xsl:function>

  <!-- The names of a molecule's atoms: tokens such as C#2@1, or single characters. -->
  <xsl:function name="f:atom-names" as="xs:string*">
    <xsl:param name="molecule" as="element()"/>
    <xsl:sequence select="if (contains($molecule/@cfg, '#')) then tokenize($molecule/@cfg)
                          else string-to-codepoints($molecule/@cfg)[. != 32] ! codepoints-to-string(.)"/>
  </xsl:function>

  <!-- Checks that a molecule has the atoms that its pool declares. -->
  <xsl:function name="f:molecule-messages" as="element()?">
    <xsl:param name="molecule" as="element()"/>
    <xsl:variable name="pool" as="element(pool)" select="f:pool(f:participant($molecule)/@id)"/>
    <xsl:variable name="names" as="xs:string*" select="f:atom-names($molecule)"/>
    <xsl:choose>
      <xsl:when test="count($names) != f:atoms($pool)">
        <xsl:sequence select="f:problem($molecule, ('cfg=', f:cite(string($molecule/@cfg)), ' has ', count($names),
                              ' atoms, but the pool ', $pool/@id, ' has ', f:atoms($pool), '. Mend one of them'))"/>
      </xsl:when>
      <xsl:when test="contains($molecule/@cfg, '#')
                      and not(deep-equal($names ! substring-before(., '#'), f:skeleton($pool)))">
        <xsl:sequence select="f:notice($molecule, ('the atoms of ', $pool/@id, ' are taken as ',
                              string-join(f:skeleton($pool)), ', whatever this cfg calls them. ',
                              'Only the cfg of the pool gives elements, in the order ',
                              string-join($element-order, ', ')))"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <!-- Checked here, while the atoms still have the user's names. -->
  <xsl:function name="f:balance-problem" as="element(smtb:problem)?">
    <xsl:param name="molecules" as="element()+"/>
    <xsl:param name="id" as="xs:string"/>
    <xsl:sequence select="f:imbalance($molecules[1]/ancestor::reaction, $id,
                                      $molecules[f:participant(.)/self::reduct] ! f:atom-names(.),
                                      $molecules[f:participant(.)/self::rproduct] ! f:atom-names(.))"/>
  </xsl:function>

  <xsl:function name="f:atom-map" as="xs:string">
    <xsl:param name="molecules" as="element()+"/>
    <xsl:variable name="names" as="xs:string*" select="distinct-values($molecules ! f:atom-names(.))"/>
    <xsl:variable name="keeps-letters" as="xs:boolean" select="not($molecules/@cfg[matches(., '[^A-Za-z0-9]')])"/>
    <xsl:variable name="letters" as="map(xs:string, xs:string)"
                  select="map:merge($names ! map {.: if ($keeps-letters) then . else f:letter(position())})"/>
    <xsl:sequence select="f:side($molecules[f:participant(.)/self::reduct], $letters) || ' > '
                          || f:side($molecules[f:participant(.)/self::rproduct], $letters)"/>
  </xsl:function>

  <!-- Neighbours of one pool share a species reference, and so a single dash if they have no atoms. -->
  <xsl:function name="f:side" as="xs:string">
    <xsl:param name="molecules" as="element()+"/>
    <xsl:param name="letters" as="map(xs:string, xs:string)"/>
    <xsl:value-of separator=" + ">
      <xsl:for-each-group select="$molecules" group-adjacent="f:participant(.)/@id">
        <xsl:variable name="words" as="xs:string+"
                      select="current-group() ! string-join(f:atom-names(.) ! $letters(.))"/>
        <xsl:sequence select="if (@cfg != '') then $words else '-'"/>
      </xsl:for-each-group>
    </xsl:value-of>
  </xsl:function>
</xsl:stylesheet>
