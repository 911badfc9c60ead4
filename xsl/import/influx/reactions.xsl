<?xml version="1.0" encoding="UTF-8"?>
<!-- Reactions become SBML reactions. One whose net flux may be negative is reversible there, even if
     its exchange is fixed at 0.

     In:  <reaction name="v"><reactant species="A" atoms="ab"/><product species="B" atoms="ba"/></reaction>
     Out: an SBML <reaction id="v"> with the note "ab > ba", and <smtb:parameter name="v.net"> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- SBML wants a species in every reaction, so a flux that has none produces this one. -->
  <xsl:variable name="nothing" as="xs:string"
                select="((0 to count($first-molecules)) ! ('nothing' || .[. gt 0]))[f:role(.) = 'unknown'][1]"/>

  <xsl:function name="f:is-empty" as="xs:boolean">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="empty($reaction/*[@species])"/>
  </xsl:function>

  <xsl:template match="reaction[not(. is key('reactions', @name)[1])]" mode="import" as="element(smtb:problem)?">
    <xsl:if test="not(@extra)">
      <xsl:sequence select="f:problem(., ('there are two reactions ', @name, '. Remove or rename one'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="reaction" mode="import" as="element()+">
    <xsl:variable name="problems" as="element(smtb:problem)*" select="f:reaction-problems(.)"/>
    <xsl:variable name="is-traced" as="xs:boolean" select="f:has-atoms(.) and empty($problems)"/>
    <xsl:variable name="is-reversible" as="xs:boolean" select="not(f:is-zero(f:exchange(.)) and f:least-net(.) ge 0)"/>
    <xsl:variable name="sink" as="element(product)?">
      <xsl:if test="f:is-empty(.)"><product species="{$nothing}" amount="1"/></xsl:if>
    </xsl:variable>
    <xsl:variable name="note" as="xs:string" select="if ($is-traced) then f:atom-map(.) else 'UNTRACED'"/>
    <xsl:sequence select="$problems, f:sbml-reaction(., @name, $is-reversible, $note, (*, $sink)),
                          f:net-parameter(.), f:exchange-parameter(.)[$is-reversible]"/>
    <xsl:call-template name="check-exchange"/>
  </xsl:template>

  <xsl:function name="f:atom-map" as="xs:string">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="string-join($reaction/reactant/(@atoms[. != ''] ! string(), '-')[1], ' + ') || ' > '
                          || string-join($reaction/product/(@atoms[. != ''] ! string(), '-')[1], ' + ')"/>
  </xsl:function>

  <xsl:function name="f:reaction-problems" as="element(smtb:problem)*">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="miscounted" as="element()*"
                  select="$reaction[f:has-atoms(.)]/*[@species][string-length(@atoms) != f:atom-count(@species)]"/>
    <xsl:choose>
      <xsl:when test="not($reaction/@extra or $reaction/reactant and $reaction/product)">
        <xsl:sequence select="f:problem($reaction, ('the reaction ', $reaction/@name, ' has an empty side. ',
                                                    'Name a species on each'))"/>
      </xsl:when>
      <xsl:when test="$miscounted">
        <xsl:for-each select="$miscounted">
          <xsl:variable name="first" as="element()" select="key('molecules', @species)[@atoms != ''][1]"/>
          <xsl:sequence select="f:problem(., (@species, ' has ', string-length(@atoms), ' atoms here, but ',
                                              f:atom-count(@species), ' in ', $first/../@name,
                                              '. Mend one of the two'))"/>
        </xsl:for-each>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:imbalance($reaction, ($reaction/@family, $reaction/@name)[1],
                                          f:letters($reaction/reactant), f:letters($reaction/product))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:letters" as="xs:string*">
    <xsl:param name="molecules" as="element()*"/>
    <xsl:sequence select="$molecules ! string-to-codepoints(@atoms) ! codepoints-to-string(.)"/>
  </xsl:function>
</xsl:stylesheet>
