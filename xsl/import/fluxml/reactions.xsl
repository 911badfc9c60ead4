<?xml version="1.0" encoding="UTF-8"?>
<!-- Reactions become SBML reactions, with the constraints that their direction and variants imply.

     In:  <reaction id="v"><reduct id="A" cfg="ab"/><rproduct id="B" cfg="ba"/></reaction>, between inner pools
     Out: <reaction id="v" reversible="true">, with the note "ab > ba" -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:key name="reactions" match="reaction" use="f:list(@id)"/>

  <xsl:function name="f:crosses-boundary" as="xs:boolean">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="not($reaction/rproduct) or $reaction/reduct[f:is-input(@id)]"/>
  </xsl:function>

  <!-- Inflows and outflows are one-way, unless an equality gives them an exchange flux. -->
  <xsl:variable name="exchanging-boundaries" as="element(reaction)*"
                select="$fluxml//reaction[f:is-sound(.)][f:crosses-boundary(.)]
                                         [key('exchange-equalities', f:list(@id))]"/>

  <xsl:template match="reaction" mode="import" as="element()*">
    <xsl:variable name="problems" as="element(smtb:problem)*">
      <xsl:sequence select="*[@id] ! f:undeclared(@id, .)"/>
      <xsl:call-template name="check-variants"/>
      <xsl:call-template name="check-reaction-ids"/>
      <xsl:call-template name="check-inputs-enter-alone"/>
      <xsl:call-template name="check-reaction-size"/>
    </xsl:variable>
    <xsl:sequence select="$problems"/>
    <xsl:if test="empty($problems) and (every $id in */@id satisfies f:pool($id))">
      <xsl:variable name="messages" as="element()*"
                    select="((reduct | rproduct)[not(variant)] | */variant) ! f:molecule-messages(.)"/>
      <xsl:sequence select="$messages, f:both-sides-notices(.)"/>
      <xsl:if test="f:is-sound($messages)"><xsl:call-template name="sbml-reactions"/></xsl:if>
    </xsl:if>
  </xsl:template>

  <xsl:template name="sbml-reactions" as="element()+">
    <xsl:context-item as="element(reaction)" use="required"/>
    <xsl:variable name="reaction" as="element(reaction)" select="."/>
    <xsl:variable name="exchanges" as="xs:boolean" select="exists(. intersect $exchanging-boundaries)"/>
    <xsl:variable name="reversible" as="xs:boolean"
                  select="$exchanges or f:is-two-way(.) and not(f:crosses-boundary(.))"/>
    <xsl:for-each select="f:list(@id)">
      <xsl:variable name="molecules" as="element()+" select="f:combination($reaction, position() - 1)"/>
      <reaction xmlns="http://www.sbml.org/sbml/level2/version4" id="{.}" reversible="{$reversible}">
        <!-- An outflow needs no map, so its letters may repeat, and its exchange flux brings nothing back. -->
        <xsl:variable name="note" as="xs:string?"
                      select="if ($reaction/rproduct) then f:atom-map($molecules) else 'UNTRACED'[$exchanges]"/>
        <xsl:sequence select="$reaction/@smtb:at, f:notes($note)"/>
        <listOfReactants><xsl:sequence select="f:references($reaction/reduct)"/></listOfReactants>
        <xsl:where-populated>
          <listOfProducts><xsl:sequence select="f:references($reaction/rproduct)"/></listOfProducts>
        </xsl:where-populated>
      </reaction>
      <xsl:if test="$reaction/rproduct"><xsl:sequence select="f:balance-problem($molecules, .)"/></xsl:if>
      <xsl:if test="$exchanges"><xsl:sequence select="f:constraint($reaction, (), (f:quote(.), '.net >= 0'))"/></xsl:if>
    </xsl:for-each>
    <xsl:sequence select=".[*/variant] ! f:proportions(., ('net', 'xch'[$reversible]))"/>
  </xsl:template>

  <xsl:function name="f:references" as="element()*">
    <xsl:param name="participants" as="element()*"/>
    <xsl:for-each-group select="$participants" group-adjacent="@id">
      <speciesReference xmlns="http://www.sbml.org/sbml/level2/version4" species="{@id}">
        <xsl:if test="current-group()[2]"><xsl:attribute name="stoichiometry" select="count(current-group())"/></xsl:if>
        <xsl:sequence select="@smtb:at"/>
      </speciesReference>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:template name="check-reaction-ids" as="element(smtb:problem)*">
    <xsl:variable name="ids" as="xs:string*" select="f:list(@id)"/>
    <xsl:variable name="taken" as="xs:string*" select="$ids[not(key('reactions', ., $fluxml)[1] is current())]"/>
    <xsl:sequence select="for $id in (f:repeated($ids), $taken)
                          return f:problem(., ('there are two reactions ', $id, '. Remove or rename one'))"/>
  </xsl:template>

  <xsl:template name="check-inputs-enter-alone" as="element(smtb:problem)?">
    <xsl:variable name="fed" as="element(reduct)*" select="reduct[f:is-input(@id)]"/>
    <xsl:variable name="inner" as="element(reduct)*" select="reduct[f:is-produced(@id)]"/>
    <xsl:if test="$fed and $inner">
      <xsl:sequence select="f:problem(., ('the reaction ', @id, ' consumes both the input ', $fed[1]/@id,
                            ' and the inner pool ', $inner[1]/@id, '. Take the input up in a reaction of its own'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-reaction-size" as="element(smtb:problem)?">
    <xsl:variable name="atoms" as="xs:integer" select="sum(reduct ! max((1, f:pool(@id) ! f:atoms(.))))"/>
    <xsl:if test="count(f:list(@id)) * $atoms gt $most-atoms-in-reaction">
      <xsl:sequence select="f:problem(., ('the reactants of ', f:cite(@id), ' have more than the limit of ',
                                          $most-atoms-in-reaction, ' atoms, over all variants. Split the reaction'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:function name="f:both-sides-notices" as="element(smtb:notice)*">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:for-each-group select="$reaction/(reduct | rproduct)[f:atoms(f:pool(@id)) gt 0]" group-by="@id">
      <xsl:if test="2 * count(current-group()/self::reduct) = count(current-group())">
        <xsl:sequence select="f:notice($reaction, ('13CFLUX gives other values: it leaves ', $reaction/@id,
                              ' out of the labelling balance of ', @id,
                              ', which stands on both sides. Here it counts'))"/>
      </xsl:if>
    </xsl:for-each-group>
  </xsl:function>

  <!-- An exchange flux that only other configurations give an inflow or outflow is 0 in this one. -->
  <xsl:template name="closed-boundaries" as="element(smtb:constraint)*">
    <xsl:context-item as="element(configuration)" use="required"/>
    <xsl:variable name="configuration" as="element(configuration)" select="."/>
    <xsl:sequence select="
      for $reaction in $exchanging-boundaries[not(key('exchange-equalities', f:list(@id))/../../..
                                                  [self::fluxml or . is $configuration])],
          $id in f:list($reaction/@id)
      return f:constraint($reaction, (), (f:quote($id), '.xch = 0'))"/>
  </xsl:template>
</xsl:stylesheet>
