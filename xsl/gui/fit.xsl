<?xml version="1.0" encoding="UTF-8"?>
<!-- The panel beside the sections: chi2, and the progress of an analysis. And a fit's verdict.

     In:  <trace kind="fit" running="True"><step task="starts" done="3" total="10" chi2="41.5"/></trace>
     Out: χ² 41.5, "Starts: 3 of 10 done", a falling line, and Cancel -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates" xmlns:math="http://www.w3.org/2005/xpath-functions/math"
                xpath-default-namespace="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">

  <xsl:template name="t:fit" as="element()">
    <xsl:variable name="has-data" as="xs:boolean" select="simulation/@measured > 0"/>
    <section id="fit">
      <xsl:choose>
        <xsl:when test="trace/@running">
          <xsl:apply-templates select="trace"/>
          <button data-action="cancel">Cancel</button>
        </xsl:when>
        <xsl:otherwise>
          <p class="chi2">χ² <output id="chi2"><xsl:value-of select="
            if ($has-data and not(@stale)) then f:number(simulation/@chi2, 6) else '–'"/></output></p>
          <p class="hint">
            <xsl:value-of select="if (@stale) then 'Mend the entries marked red to simulate.'
                                  else if (not($has-data)) then 'Enter measured values to fit.'
                                  else f:counted(simulation/@measured, 'measured value') || '&#10;'
                                       || f:counted(simulation/@free, 'free value')"/>
          </p>
          <xsl:apply-templates select="trace"/>
          <button data-action="run" data-name="{if ($has-conditions) then 'compare' else 'fit'}" class="primary">
            <xsl:sequence select="f:flag('disabled', not($has-conditions) and (@stale or not($has-data)))"/>
            <xsl:value-of select="if ($has-conditions) then 'Compare' else 'Fit'"/>
          </button>
        </xsl:otherwise>
      </xsl:choose>
    </section>
  </xsl:template>

  <xsl:function name="f:progress" as="xs:string">
    <xsl:param name="step" as="element(step)"/>
    <xsl:sequence select="$step ! (upper-case(substring(@task, 1, 1)) || substring(@task, 2) || ': '
                                   || (if (@total) then @done || ' of ' || @total || ' done' else 'step ' || @done))"/>
  </xsl:function>

  <!-- Draws chi2 on a logarithmic scale, step by step. -->
  <xsl:template match="trace" as="element()">
    <xsl:variable name="values" as="xs:double*" select="step/@chi2 ! number()"/>
    <xsl:variable name="heights" as="xs:double*" select="$values ! math:log10(max((., 1e-6)))"/>
    <xsl:variable name="lowest" as="xs:double?" select="min($heights)"/>
    <xsl:variable name="span" as="xs:double" select="max((max($heights) - $lowest, 1e-6))"/>
    <div id="trace">
      <xsl:if test="@running">
        <xsl:attribute name="data-running"/>
        <xsl:if test="@kind = 'fit'">
          <p class="chi2">χ² <output><xsl:value-of select="(f:number($values[last()], 6)[.], '…')[1]"/></output></p>
        </xsl:if>
        <p class="hint">
          <xsl:value-of select="if (@cancelled) then 'Stopping…'
                                else (step[last()] ! f:progress(.), 'Starting…')[1]"/>
        </p>
      </xsl:if>
      <svg viewBox="0 0 200 104" role="img" aria-label="χ² during the fit">
        <xsl:sequence select="f:flag('hidden', @kind != 'fit')"/>
        <path class="axes" d="M2 14V88H198"/>
        <polyline points="{$heights ! (round(2 + 196 * (position() - 1) div max((last() - 1, 1)), 1) || ','
                                       || round(84 - 68 * (. - $lowest) div $span, 1))}"/>
        <text x="2" y="10"><xsl:value-of select="max($values) ! ('from ' || f:number(., 4))"/></text>
        <text x="2" y="101">log scale</text>
        <text x="198" y="101" text-anchor="end">
          <xsl:value-of select="step[@chi2][last()] ! f:counted(@done, if (@total) then 'start' else 'step')"/>
        </text>
      </svg>
    </div>
  </xsl:template>

  <xsl:template match="result" as="element()">
    <xsl:variable name="run" as="element(run)" select="../run[@number = current()/@run]"/>
    <div id="verdict" class="banner {$run/@tone}">
      <p><xsl:value-of select="$run/@text"/></p>
      <p class="links"><xsl:sequence select="f:links($run)"/></p>
    </div>
  </xsl:template>
</xsl:stylesheet>
