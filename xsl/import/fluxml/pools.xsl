<?xml version="1.0" encoding="UTF-8"?>
<!-- Pools become species. In FluxML every pool is balanced unless it has an input, whereas our SBML
     takes a species that is only consumed or only produced for an input or output. So those are checked here.

     In:  <pool id="A" atoms="2"/>
     Out: <species id="A">, with the note "CARBONS 2" -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:key name="pools" match="pool" use="@id"/>
  <xsl:key name="reducts" match="reduct" use="@id"/>
  <xsl:key name="rproducts" match="rproduct" use="@id"/>
  <xsl:key name="inputs" match="input" use="@pool"/>

  <!-- The pools that are consumed and never produced. -->
  <xsl:variable name="sources" as="element(pool)*"
                select="$fluxml//pool[key('reducts', @id)][not(f:is-produced(@id))][. is f:pool(@id)]"/>

  <!-- The pool may also be made by a reaction that runs backwards, if it has somewhere else to go. -->
  <xsl:function name="f:is-produced" as="xs:boolean" cache="yes">
    <xsl:param name="id" as="xs:string"/>
    <xsl:variable name="consumers" as="element(reaction)*" select="key('reducts', $id, $fluxml)/.."/>
    <xsl:sequence select="key('rproducts', $id, $fluxml)
                          or not(key('inputs', $id, $fluxml)) and $consumers[2] and $consumers[f:is-two-way(.)]"/>
  </xsl:function>

  <xsl:function name="f:is-two-way" as="xs:boolean">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="$reaction/rproduct and not($reaction/@bidirectional = false())"/>
  </xsl:function>

  <!-- Nothing for a pool that is not declared, or wrongly. -->
  <xsl:function name="f:pool" as="element(pool)?" cache="yes">
    <xsl:param name="id" as="xs:string"/>
    <xsl:sequence select="key('pools', $id, $fluxml)[1][f:is-sound(.) and empty(f:atom-count-problem(.))]"/>
  </xsl:function>

  <xsl:function name="f:undeclared" as="element(smtb:problem)?">
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="user" as="element()"/>
    <xsl:if test="not(key('pools', $id, $fluxml))">
      <xsl:sequence select="f:problem($user, ('there is no pool ', f:cite($id),
                            '. Check the spelling, or declare it in &lt;metabolitepools>'))"/>
    </xsl:if>
  </xsl:function>

  <!-- A file without configurations is a bare network, whose sources are its inputs. -->
  <xsl:variable name="is-bare" as="xs:boolean" select="empty($fluxml/*/configuration)"/>

  <xsl:function name="f:is-input" as="xs:boolean">
    <xsl:param name="id" as="xs:string"/>
    <xsl:sequence select="not(f:is-produced($id)) and ($is-bare or key('inputs', $id, $fluxml))"/>
  </xsl:function>

  <xsl:function name="f:atom-count-problem" as="element(smtb:problem)?">
    <xsl:param name="pool" as="element(pool)"/>
    <xsl:variable name="listed" as="xs:integer" select="sum($element-order ! f:atoms-of(., $pool))"/>
    <xsl:if test="$listed != f:atoms($pool) or $listed gt $most-atoms">
      <xsl:sequence select="f:problem($pool, ('the cfg of pool ', $pool/@id, ' counts ', $listed, ' atoms. Make it ',
                            if ($pool/@atoms) then ('agree with atoms=', f:cite($pool/@atoms))
                            else ('count at most ', $most-atoms)))"/>
    </xsl:if>
  </xsl:function>

  <xsl:template match="pool" mode="import" as="element()*">
    <xsl:variable name="producers" as="element(reaction)*" select="key('rproducts', @id)/.."/>
    <xsl:choose>
      <xsl:when test="not(. is key('pools', @id)[1])">
        <xsl:sequence select="f:problem(., ('the pool ', @id, ' is declared twice. Remove or rename one'))"/>
      </xsl:when>
      <xsl:when test="empty(f:pool(@id))"><xsl:sequence select=".[f:is-sound(.)] ! f:atom-count-problem(.)"/></xsl:when>
      <xsl:when test="$producers and not(key('reducts', @id))
                      and not($producers[f:is-two-way(.) and not(f:crosses-boundary(.))])">
        <xsl:sequence select="f:sbml-species(., @id, 'CARBONS ' || f:atoms(.), false()),
                              f:notice(., ('the pool ', @id, ' is produced and never consumed, so it is taken as an ',
                              'output. 13CFLUX needs an outflow: a reaction with it as &lt;reduct> alone'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:sbml-species(., @id, 'CARBONS ' || f:atoms(.), f:is-produced(@id))"/>
        <xsl:if test="f:is-produced(@id) and not($producers)">
          <xsl:sequence select="f:notice(., ('the pool ', @id, ' is made only by reactions that run backwards. ',
                                'If it is fed, add an &lt;input>'))"/>
        </xsl:if>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- A source without an input in this configuration: a fault, or if it has no atoms a balanced pool. -->
  <xsl:template name="unfed-sources" as="element()*">
    <xsl:context-item as="element(configuration)" use="required"/>
    <xsl:variable name="configuration" as="element(configuration)" select="."/>
    <xsl:for-each select="$sources[not(key('inputs', @id, $configuration))]">
      <xsl:variable name="cause" as="item()+"
                    select="'no reaction produces ', @id, ', and configuration ', $configuration/@name,
                            ' has no input for it'"/>
      <xsl:choose>
        <xsl:when test="f:atoms(.) gt 0">
          <xsl:sequence select="f:problem($configuration, ($cause, '. Add &lt;input pool=', f:cite(@id), '>'))"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="f:notice(., ($cause, ', so nothing flows out of it')),
                                f:constraint(., (), (string-join(key('reducts', @id) ! f:list(../@id)
                                                                 ! (f:quote(.) || '.net'), ' + '), ' = 0'))"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
