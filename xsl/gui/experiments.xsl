<?xml version="1.0" encoding="UTF-8"?>
<!-- Section 3: each experiment with its label inputs, and then its groups of measurements.

     In:  <experiment id="pulse"><input species="Glc"><label pattern="100000" fraction="1" at="entry-1"/>…
     Out: a card for the input, with <input value="100000" data-do="set" data-target="entry-1" name="pattern"> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates"
                xpath-default-namespace="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">

  <xsl:template match="section[@id = 'labelling']" as="element()+">
    <xsl:call-template name="t:table"/>
    <xsl:if test="experiment/group">
      <div class="form" id="every-sd" data-form="set-sd" data-target="study">
        <label>One SD for all labelling values
          <xsl:sequence select="f:blank('sd', 'SD of all labelling values', 'e.g. 0.01', true())"/></label>
        <button>Set</button>
      </div>
    </xsl:if>
    <xsl:apply-templates select="experiment"/>
    <xsl:if test="not($page/@chosen)">
      <div class="form">
        <xsl:sequence select="f:adds('experiment', 'study'),
                              f:blank('id', 'Name of a new experiment', 'name', true())"/>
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
        <h2>Experiment</h2>
        <xsl:sequence select="if ($page/@chosen) then f:quoted(@id)
                              else f:field(., 'id', 'Name of the experiment', '')"/>
        <select aria-label="Kind of experiment">
          <xsl:sequence select="f:edits('set', @at, 'kind', ())"/>
          <option value="">at steady state</option>
          <option value="time-course"><xsl:sequence select="f:flag('selected', $is-timed)"/>time course</option>
        </select>
        <label title="The chance of a label in each unlabelled carbon of the inputs, and of the pools at time 0">
          <xsl:text>natural ¹³C</xsl:text>
          <xsl:sequence select="f:field(., 'natural', 'Natural ¹³C of the experiment', '0, or 1.07%')"/>
        </label>
        <xsl:if test="$experiments[2] or @condition">
          <label title="The strain or treatment. Each condition has fluxes of its own, which a comparison fits">
            <xsl:text>condition</xsl:text>
            <xsl:sequence select="f:field(., 'condition', 'Condition', 'none')"/>
          </label>
        </xsl:if>
        <xsl:sequence select=".[$experiments[2] and not($page/@chosen)] ! f:remover(., 'experiment')"/>
      </div>
      <xsl:sequence select="f:notes(f:messages(@at))"/>
      <div class="inputs">
        <xsl:apply-templates select="input"/>
        <xsl:if test="$is-timed or initial"><xsl:call-template name="t:initial-state"/></xsl:if>
        <xsl:if test="$is-timed and input"><xsl:call-template name="t:new-switch"/></xsl:if>
      </div>
      <xsl:if test="$page/@open-group and group"><xsl:call-template name="t:choice-of-group"/></xsl:if>
      <xsl:apply-templates select="group[not($page/@open-group != @at)]"/>
      <xsl:call-template name="t:new-group"/>
    </section>
  </xsl:template>

  <xsl:function name="f:quoted" as="element()">
    <xsl:param name="text" as="xs:string"/>
    <h2><q><xsl:value-of select="$text"/></q></h2>
  </xsl:function>

  <xsl:template match="input" as="element()">
    <section class="card" id="{@at}">
      <div class="form heading">
        <h3>Input <xsl:value-of select="(@name, @species)[1]"/></h3>
        <xsl:if test="@from[number() != 0 or . != '0']">
          <label>from time <xsl:sequence select="f:field(., 'from', 'From time', '0')"/></label>
        </xsl:if>
        <xsl:sequence select=".[@from != '0' or f:messages(@at)/@severity = 'problem'] ! f:remover(., 'input')"/>
      </div>
      <table>
        <thead>
          <tr>
            <th title="1 labelled, 0 unlabelled, with carbon 1 on the left; or a name like 1-13C">Isotopomer</th>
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
            <td><xsl:sequence select="f:blank('pattern', 'New isotopomer', 'e.g. U-13C', true())"/></td>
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
            <xsl:value-of select="'Labelled share in', (@name, @species, 'all pools')[1]"/>
            <xsl:sequence select="f:field(., 'enrichment', 'Enrichment at time 0', '')"/>
          </label>
          <xsl:sequence select="f:remover(., 'initial state')"/>
        </div>
        <xsl:sequence select="f:notes(f:messages(@at))"/>
      </xsl:for-each>
      <xsl:variable name="all-pools" as="element()"><option value="">all pools</option></xsl:variable>
      <xsl:variable name="others" as="element(measurable)*"
                    select="../measurable[@type = 'intermediate'][not(@id = current()/initial/@species)]"/>
      <div class="form">
        <xsl:sequence select="f:adds('initial', @at)"/>
        <label>Labelled share in
          <xsl:sequence select="f:species-choice('Pool at time 0', $others,
                                                 $all-pools[not(current()/initial[not(@species)])])"/></label>
        <xsl:sequence select="f:blank('enrichment', 'New enrichment at time 0', (@natural, '0')[1], true())"/>
        <button>Add</button>
      </div>
    </section>
  </xsl:template>

  <xsl:template name="t:new-switch" as="element()">
    <div class="card form">
      <xsl:sequence select="f:adds('input', @at)"/>
      <label>Switch the input
        <xsl:sequence select="f:species-choice('Input to switch', ../measurable[@type = 'input'], ())"/></label>
      <label>at time <xsl:sequence select="f:blank('from', 'Time of the switch', '', true())"/></label>
      <label>to <xsl:sequence select="f:blank('pattern', 'Tracer after the switch', 'e.g. U-13C', true())"/></label>
      <button>Add a switch</button>
    </div>
  </xsl:template>

  <!-- A large study shows one group at a time, and each group's share of χ² tells which to look at. -->
  <xsl:template name="t:choice-of-group" as="element()">
    <div class="tabs" id="{@at}:groups">
      <xsl:for-each select="group">
        <a href="?section=labelling&amp;group={@at}" data-view=""
           class="{'far'[f:messages(current()//@at)/@severity = 'problem']}">
          <xsl:sequence select="f:current(@at = $page/@open-group)"/>
          <xsl:value-of select="@id"/>
          <xsl:variable name="residuals" as="xs:double*" select="key('simulated', datum/@at)/@residual"/>
          <xsl:if test="exists($residuals)">
            <small>χ² <xsl:value-of select="f:number(sum($residuals ! (. * .)), 3)"/></small>
          </xsl:if>
        </a>
      </xsl:for-each>
    </div>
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
      <label>of <xsl:sequence select="f:species-choice('Species to measure', ../measurable, ())"/></label>
      <label>carbons <xsl:sequence select="f:blank('atoms', 'Carbons', 'all, or e.g. 1-3,5', false())"/></label>
      <xsl:if test="@kind = 'time-course'">
        <label>at times <xsl:sequence select="f:blank('times', 'Times', 'e.g. 0.5 1 2', true())"/></label>
      </xsl:if>
      <button>Add a group</button>
    </div>
  </xsl:template>
</xsl:stylesheet>
