<?xml version="1.0" encoding="UTF-8"?>
<!-- The analyses: a form for each, made from the table below, and the runs so far.
     sysmetab/_frontends/gui/analyses.py reads the fields by these names.

     In:  <run number="2" kind="fit" tone="done" text="…"><file name="report.html"/></run>
     Out: <div class="banner done">2. Fit … <a href="runs/2/report.html"> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates"
                xpath-default-namespace="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">

  <!-- The text of an option is its help, and its @default is shown in grey while the field is empty. -->
  <xsl:variable name="analyses" as="element(analysis)+" xmlns="http://www.utc.fr/sysmetab/gui">
    <analysis kind="fit" title="Fit" button="Fit with these intervals"
              purpose="Fits, with intervals that are slower to find than linearised ones, and more reliable.">
      <option name="profile" label="Profiles of" default="none">parameters, or free-net, free or all</option>
      <option name="monte_carlo" label="Monte Carlo fits" default="none">fits to resampled data, such as 500</option>
    </analysis>
    <analysis kind="compare" title="Compare" button="Compare the conditions"
              purpose="Fits each condition, and says what differs. An experiment that names none is its own.">
      <option name="share" label="Shared by all" default="nothing">parameters, or the sets exchanges and pools</option>
      <option name="relative_to" label="Relative to" default="absolute fluxes">a reaction, such as the uptake</option>
      <option name="control" label="Control" default="every pair">the condition to compare the others with</option>
      <option name="profile" label="Profiles of" default="none">the differences of these, or of free-net</option>
    </analysis>
    <analysis kind="sample" title="Sample" button="Sample the posterior"
              purpose="Draws from the Bayesian posterior. This may take many minutes.">
      <option name="priors" label="Priors" default="flat">like v1=normal(0.5, 0.1); *.xch=log-uniform(1, 99)</option>
      <option name="chains" label="Chains" default="4">each starts on its own, so that they can be compared</option>
      <option name="draws" label="Draws" default="until converged">exactly this many in each chain</option>
      <option name="max_draws" label="Most draws" default="10000">a chain gives up after this many</option>
    </analysis>
    <analysis kind="design" title="Design" button="Design the tracers"
              purpose="Finds the tracer mixtures that determine the fluxes best, if these are as in the study.">
      <option name="candidates" label="Candidates" rows="5">a table; the columns purity and price are optional</option>
      <option name="targets" label="Targets" default="the free net fluxes">the parameters to determine</option>
      <option name="criterion" label="Criterion" default="A">A for their mean variance, or D for their volume</option>
      <option name="parallel" label="Experiments" default="1">parallel ones, each with its own mixture</option>
      <option name="times" label="Sample times" default="the study's">how many to choose, in a time course</option>
      <option name="budget" label="Budget" default="none">the most that a design may cost</option>
      <option name="spread" label="Spread" default="none">average over this many feasible points</option>
    </analysis>
  </xsl:variable>

  <xsl:template name="t:analyses" as="element()+">
    <xsl:variable name="chosen" as="element(analysis)"
                  select="($analyses[@kind = $page/@analysis], $analyses)[1]"/>
    <div class="tabs">
      <xsl:for-each select="$analyses">
        <a href="?section=analyses&amp;analysis={@kind}" data-view="">
          <xsl:sequence select="f:current(. is $chosen)"/>
          <xsl:value-of select="@title"/>
        </a>
      </xsl:for-each>
    </div>
    <xsl:apply-templates select="$chosen"/>
    <xsl:if test="run">
      <section id="runs">
        <h2>Results so far</h2>
        <xsl:apply-templates select="reverse(run)"/>
      </section>
    </xsl:if>
  </xsl:template>

  <xsl:template match="analysis" as="element()">
    <section class="card" id="analysis-{@kind}" data-form="run" data-target="{@kind}">
      <p class="hint"><xsl:value-of select="@purpose"/></p>
      <table class="settings options"><tbody><xsl:apply-templates select="option"/></tbody></table>
      <button class="primary">
        <xsl:sequence select="f:flag('disabled', exists($page/trace/@running))"/>
        <xsl:value-of select="@button"/>
      </button>
    </section>
  </xsl:template>

  <!-- A field holds what the last run of its kind was given. -->
  <xsl:template match="option" as="element()">
    <xsl:variable name="given" as="xs:string?"
                  select="$page/run[@kind = current()/../@kind][last()]/field[@name = current()/@name]"/>
    <tr>
      <th scope="row"><label for="option-{@name}"><xsl:value-of select="@label"/></label></th>
      <td>
        <xsl:choose>
          <xsl:when test="@rows">
            <textarea id="option-{@name}" name="{@name}" rows="{@rows}" wrap="off" spellcheck="false" required="">
              <xsl:value-of select="($given, f:some-candidates())[1]"/>
            </textarea>
          </xsl:when>
          <xsl:otherwise>
            <input class="text" id="option-{@name}" name="{@name}" value="{$given}" placeholder="{@default}"
                   spellcheck="false" autocomplete="off"/>
          </xsl:otherwise>
        </xsl:choose>
      </td>
      <td class="hint"><xsl:value-of select="."/></td>
    </tr>
  </xsl:template>

  <!-- The table starts with candidates for the input that is labelled now, or else for the first. -->
  <xsl:function name="f:some-candidates" as="xs:string">
    <xsl:variable name="inputs" as="element(input)*" select="$experiments/input"/>
    <xsl:variable name="species" as="xs:string?"
                  select="($inputs[label[contains(@pattern, '1')]], $inputs)[1]/@species"/>
    <xsl:sequence select="string-join(('species;tracer;purity', ('1-13C;0.99', 'U-13C;0.99', 'unlabelled;')
                                       ! ($species || ';' || .)), '&#10;')"/>
  </xsl:function>

  <xsl:template match="run" as="element()">
    <div class="banner {@tone}" id="run-{@number}">
      <p>
        <b><xsl:value-of select="@number || '. ' || $analyses[@kind = current()/@kind]/@title"/></b>
        <xsl:for-each select="field[string()][@name != 'candidates']">
          <xsl:variable name="option" as="element(option)?"
                        select="$analyses[@kind = current()/../@kind]/option[@name = current()/@name]"/>
          <small><xsl:value-of select="$option/@label || ': ' || ."/></small>
        </xsl:for-each>
      </p>
      <p><xsl:value-of select="@text"/></p>
      <p class="links">
        <xsl:sequence select="f:links(.)"/>
        <xsl:if test="not(@current)">
          <button class="link" data-action="restore" data-name="{@number}">
            <xsl:value-of select="if (@kind = 'fit') then 'Go back to this fit' else 'Go back to its study'"/>
          </button>
        </xsl:if>
      </p>
    </div>
  </xsl:template>

  <xsl:function name="f:links" as="element()+">
    <xsl:param name="run" as="element(run)"/>
    <a href="runs/{$run/@number}/{$run/file[1]/@name}" target="_blank">Open the report</a>
    <xsl:for-each select="tail($run/file)">
      <a href="runs/{$run/@number}/{@name}" download=""><xsl:value-of select="@name"/></a>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
