<?xml version="1.0" encoding="UTF-8"?>
<!-- Section 3: each experiment with its label inputs, and then its groups of measurements. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates"
                xpath-default-namespace="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">

  <xsl:template match="section[@id = 'labelling']" as="element()+">
    <xsl:call-template name="t:table"/>
    <xsl:apply-templates select="experiment"/>
    <xsl:if test="not($page/@chosen)">
      <div class="form">
        <xsl:sequence select="f:adds('experiment', 'study'), f:blank('id', 'Name of a new experiment', 'name', true())"/>
        <button>Add an experiment</button>
      </div>
    </xsl:if>
    <xsl:where-populated>
      <details class="card" id="applied">
        <xsl:if test="$page/applied">
          <summary>Natural isotopes and impurities that the simulation includes</summary>
          <ul><xsl:for-each select="$page/applied"><li><xsl:value-of select="@text"/></li></xsl:for-each></ul>
        </xsl:if>
      </details>
    </xsl:where-populated>
  </xsl:template>

  <xsl:template match="experiment" as="element()">
    <xsl:variable name="is-timed" as="xs:boolean" select="@kind = 'time-course'"/>
    <section class="experiment" id="{@at}">
      <div class="form heading">
        <h2>Experiment <q><xsl:value-of select="@id"/></q></h2>
        <select aria-label="Kind of experiment">
          <xsl:sequence select="f:edits('set', @at, 'kind', ())"/>
          <option value="">at steady state</option>
          <option value="time-course"><xsl:sequence select="f:flag('selected', $is-timed)"/>time course</option>
        </select>
        <xsl:sequence select=".[$experiments[2] and not($page/@chosen)] ! f:remover(., 'experiment')"/>
      </div>
      <xsl:sequence select="f:notes(f:messages(@at))"/>
      <div class="inputs">
        <xsl:apply-templates select="input"/>
        <xsl:if test="$is-timed or initial"><xsl:call-template name="t:initial-state"/></xsl:if>
      </div>
      <xsl:apply-templates select="group"/>
      <xsl:call-template name="t:new-group"/>
    </section>
  </xsl:template>

  <xsl:template match="input" as="element()">
    <section class="card" id="{@at}">
      <div class="form heading">
        <h3>Input <xsl:value-of select="@name"/></h3>
        <xsl:if test="@from[number() != 0 or . != '0']">
          <label>from time <xsl:sequence select="f:field(., 'from', 'From time', '0')"/></label>
        </xsl:if>
      </div>
      <table>
        <thead>
          <tr>
            <th title="1 labelled, 0 unlabelled; carbon 1 is on the left">Isotopomer</th>
            <th class="number">Fraction</th>
            <th class="number" title="The chance that a 1 is labelled">Purity</th>
            <th class="number" title="The chance that a 0 is labelled">Natural ¹³C</th>
            <th class="end"/>
          </tr>
        </thead>
        <tbody><xsl:apply-templates select="label"/></tbody>
        <tfoot>
          <tr>
            <xsl:sequence select="f:adds('label', @at)"/>
            <td><xsl:sequence select="f:blank('pattern', 'New isotopomer', 'e.g. ' || string-join((1 to @carbons) ! '1'), true())"/></td>
            <td><xsl:sequence select="f:blank('fraction', 'Fraction of the new isotopomer', '', true())"/></td>
            <td colspan="3"><button>Add</button></td>
          </tr>
        </tfoot>
      </table>
      <xsl:sequence select="f:notes(f:messages(@at))"/>
    </section>
  </xsl:template>

  <xsl:template match="label" as="element()+">
    <tr id="{@at}">
      <td><xsl:sequence select="f:field(., 'pattern', 'Isotopomer', '')"/></td>
      <td title="{@fraction}"><xsl:sequence select="f:field(., 'fraction', 'Fraction', '')"/></td>
      <td title="{@purity}"><xsl:sequence select="f:field(., 'purity', 'Purity', '1')"/></td>
      <td title="{@natural}">
        <xsl:sequence select="f:field(., 'natural', 'Natural abundance', (ancestor::experiment/@natural, '0')[1])"/>
      </td>
      <td><xsl:sequence select="f:remover(., 'isotopomer')"/></td>
    </tr>
    <xsl:sequence select="f:note-row(f:notes(f:messages(@at)), 5)"/>
  </xsl:template>

  <xsl:template name="t:initial-state" as="element()">
    <section class="card" id="{@at}:initial">
      <div class="form heading"><h3>At time 0</h3></div>
      <xsl:for-each select="initial">
        <div class="form" id="{@at}">
          <label>
            <xsl:value-of select="'Labelled share of the atoms in', (@name, 'all pools')[1]"/>
            <xsl:sequence select="f:field(., 'enrichment', 'Enrichment at time 0', '')"/>
          </label>
          <xsl:sequence select="f:remover(., 'initial state')"/>
        </div>
        <xsl:sequence select="f:notes(f:messages(@at))"/>
      </xsl:for-each>
      <xsl:if test="not(initial[not(@species)])">
        <div class="form">
          <xsl:sequence select="f:adds('initial', @at)"/>
          <label>Labelled share of the atoms in all pools
            <xsl:sequence select="f:blank('enrichment', 'Enrichment at time 0', (@natural, '0')[1], true())"/></label>
          <button>Set</button>
        </div>
      </xsl:if>
    </section>
  </xsl:template>

  <xsl:template name="t:new-group" as="element()">
    <div class="card form">
      <xsl:sequence select="f:adds('group', @at)"/>
      <label>Measure the
        <select name="kind" aria-label="Kind of measurement">
          <option value="mass">mass isotopomers</option>
          <option value="position">enrichment by carbon</option>
        </select>
      </label>
      <label>of
        <select name="species" aria-label="Species to measure">
          <xsl:for-each select="../measurable">
            <option value="{@id}"><xsl:value-of select="@name || ' (' || @carbons || ' C)'"/></option>
          </xsl:for-each>
        </select>
      </label>
      <label>carbons <xsl:sequence select="f:blank('atoms', 'Carbons', 'all, or e.g. 1-3,5', false())"/></label>
      <xsl:if test="@kind = 'time-course'">
        <label>at times <xsl:sequence select="f:blank('times', 'Times', 'e.g. 0.5 1 2', true())"/></label>
      </xsl:if>
      <button>Add a group</button>
    </div>
  </xsl:template>
</xsl:stylesheet>
