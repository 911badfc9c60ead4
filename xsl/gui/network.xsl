<?xml version="1.0" encoding="UTF-8"?>
<!-- The network as a text to edit, with what is wrong in each line and what is understood; and the first page
     of a new study.

     In:  <network> of describe-network.xsl, and <typed text="v1: A -> "><message line="1" text="…"/></typed>
     Out: <textarea id="reactions">, beside line numbers of which the first is red -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates"
                xpath-default-namespace="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">

  <xsl:key name="reaction" match="page/network/reaction" use="@id"/>

  <xsl:variable name="least-lines" as="xs:integer" select="9"/>
  <xsl:variable name="sample-text" as="xs:string" select="string-join((
    'up:  Glc (abcdef) -> G6P (abcdef)', 'ald: G6P (abcdef) &lt;-> GAP (cba) + GAP (def)',
    'pdh: GAP (abc) -> AcCoA (bc) + CO2 (a)', 'up = 100'), '&#10;')"/>

  <xsl:template name="t:network" as="element()+">
    <xsl:variable name="typed" as="element(typed)" select="typed"/>
    <section class="card" id="editor">
      <p class="hint">
        <xsl:text>Type or paste a reaction on each line. Each letter is a carbon, and &lt;-> is reversible. </xsl:text>
        <xsl:text>Also: symmetric Suc, unbalanced CO2, v1 = 100, v2 = 40 ± 2, and remarks after #.</xsl:text>
      </p>
      <div class="lines" id="lines">
        <xsl:variable name="count" as="xs:integer" select="max((count(tokenize($typed/text, '\n')), $least-lines))"/>
        <ol aria-hidden="true">
          <xsl:for-each select="1 to $count">
            <li class="{sort($typed/message[@line = current()]/@severity)[1]}"/>
          </xsl:for-each>
        </ol>
        <textarea id="reactions" aria-label="Reactions" wrap="off" spellcheck="false" placeholder="{$sample-text}">
          <!-- Browsers drop a line break that follows the tag. -->
          <xsl:value-of select="'&#10;' || $typed/text"/>
        </textarea>
      </div>
      <div class="form" id="using">
        <button data-action="reactions" class="primary">
          <xsl:sequence select="f:flag('disabled', $typed/message/@severity = 'problem' or not($page/@pending))"/>
          <xsl:text>Use these reactions</xsl:text>
        </button>
        <xsl:if test="$page/@pending and not(@empty)">
          <button data-action="discard">Discard the changes</button>
        </xsl:if>
        <span class="hint" id="checked"><xsl:value-of select="f:state-of($typed)"/></span>
      </div>
      <div id="faults"><xsl:sequence select="f:notes($typed/message)"/></div>
    </section>
    <xsl:if test="@empty and not($page/@pending)"><xsl:call-template name="t:beginnings"/></xsl:if>
    <xsl:apply-templates select="($typed/network, network[not($page/@pending)])[reaction]"/>
  </xsl:template>

  <xsl:function name="f:state-of" as="xs:string?">
    <xsl:param name="typed" as="element(typed)"/>
    <xsl:variable name="faulty" as="xs:integer"
                  select="count(distinct-values($typed/message[@severity = 'problem']/string(@line)))"/>
    <xsl:sequence select="if ($faulty) then f:counted($faulty, 'line') || ' to mend.'
                          else if ($page/@pending) then 'No faults. Values and bounds will move to their sections.'
                          else 'These reactions are in use.'[not($page/@empty)]"/>
  </xsl:function>

  <xsl:template name="t:beginnings" as="element()">
    <section class="card" id="beginnings">
      <h2>Or begin with a file or an example</h2>
      <p class="hint">You get a copy to work on. The examples' data are synthetic.</p>
      <label class="button">Load a workbook, a list of reactions, SBML or FluxML…
        <input type="file" id="model" data-action="open" accept=".xlsx,.txt,.csv,.tsv,.xml,.sbml,.fml,.ftbl"/></label>
      <xsl:for-each select="example">
        <p class="form">
          <button data-action="example" data-name="{@name}"><xsl:value-of select="@name"/></button>
          <xsl:value-of select="@title"/>
        </p>
      </xsl:for-each>
    </section>
  </xsl:template>

  <xsl:template match="network" as="element()">
    <section class="card" id="understood">
      <h2><xsl:value-of select="f:counted(count(reaction), 'reaction')"/></h2>
      <xsl:for-each-group select="species[@type = ('input', 'output')]" group-by="@type">
        <xsl:sort select="@type"/>
        <p class="hint">
          <xsl:value-of select="if (@type = 'input') then 'Inputs: ' else 'Outputs: '"/>
          <xsl:value-of select="current-group()/@name" separator=", "/>
        </p>
      </xsl:for-each-group>
      <table>
        <xsl:for-each select="reaction">
          <tr><th scope="row"><xsl:value-of select="@id"/></th><td><xsl:sequence select="f:equation(.)"/></td></tr>
        </xsl:for-each>
      </table>
    </section>
  </xsl:template>

  <!-- An equation shows its atom map, as in A (ab) → F (ba). A line breaks between molecules only. -->
  <xsl:function name="f:equation" as="node()*">
    <xsl:param name="reaction" as="element(reaction)?"/>
    <xsl:for-each select="$reaction">
      <xsl:sequence select="f:side(reactant)"/>
      <xsl:value-of select="if (@reversible) then ' ⇌ ' else ' → '"/>
      <xsl:sequence select="f:side(product)"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:side" as="node()*">
    <xsl:param name="molecules" as="element()*"/>
    <xsl:for-each select="$molecules">
      <xsl:if test="position() gt 1"><xsl:text> + </xsl:text></xsl:if>
      <span class="molecule">
        <xsl:value-of select="@stoichiometry, @name"/>
        <xsl:for-each select="@atoms"><code><xsl:value-of select="' (' || . || ')'"/></code></xsl:for-each>
      </span>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
