<?xml version="1.0" encoding="UTF-8"?>
<!-- The report of a fit, in the frame of report/page.xsl.

     In:  <report><outcome verdict="accepted" chi2="61.5" …/><map …/>…</report>, from sysmetab/_analyses/fit/report.py,
          with numbers as text and geometry in pixels
     Out: report.html: …<h2>The model is accepted</h2>… -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="report/page.xsl"/>
  <xsl:import href="report/tables.xsl"/>
  <xsl:import href="report/correlations.xsl"/>

  <xsl:key name="plots" match="plot" use="@experiment"/>

  <xsl:template match="/report">
    <xsl:call-template name="page">
      <xsl:with-param name="subject" select="'Metabolic flux analysis'"/>
      <xsl:with-param name="verdict"><xsl:apply-templates select="outcome"/></xsl:with-param>
      <xsl:with-param name="sections">
        <section id="map">
          <xsl:call-template name="map">
            <xsl:with-param name="note">Arrows follow the net fluxes, and a hollow head marks exchange.</xsl:with-param>
          </xsl:call-template>
        </section>
        <section id="parameters"><xsl:call-template name="parameters"/></section>
        <xsl:apply-templates select="correlations" mode="section"/>
        <section id="residuals">
          <h2>Residuals</h2>
          <p class="note">Each dot is (simulated − measured) / sd for one value. If the model fits, about 95% lie in
            the green band from −2 to 2. The groups with the largest share of χ² come first.</p>
          <xsl:apply-templates select="residuals" mode="figure"/>
        </section>
        <section id="data"><xsl:call-template name="data"/></section>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- The verdict. The test of a fit that stopped early says nothing about the model. -->

  <xsl:template match="outcome">
    <section id="verdict" class="card {@verdict[not(../@failure)]}">
      <xsl:choose>
        <xsl:when test="@failure">
          <h2>The fit did not converge</h2>
          <p>It stopped because <xsl:value-of select="@failure"/>. All that follows describes the best point
            so far, which is not an optimum.</p>
        </xsl:when>
        <xsl:otherwise>
          <h2>The model is <xsl:value-of select="@verdict"/></h2>
          <p><xsl:value-of select="@text"/></p>
        </xsl:otherwise>
      </xsl:choose>
      <dl>
        <div><dt>χ²</dt><dd><xsl:value-of select="@chi2"/></dd></div>
        <xsl:if test="@limit">
          <div><dt><xsl:value-of select="../@level"/> limit</dt><dd><xsl:value-of select="@limit"/></dd></div>
        </xsl:if>
        <div><dt>measured values</dt><dd><xsl:value-of select="@measurements"/></dd></div>
        <div><dt>free parameters</dt><dd><xsl:value-of select="@free"/></dd></div>
        <xsl:if test="@scales"><div><dt>scale factors</dt><dd><xsl:value-of select="@scales"/></dd></div></xsl:if>
        <div><dt>degrees of freedom</dt><dd><xsl:value-of select="@degrees"/></dd></div>
        <div><dt>undetermined values</dt><dd><xsl:value-of select="count(../parameters/*/@undetermined)"/></dd></div>
        <div><dt>iterations</dt><dd><xsl:value-of select="@iterations"/></dd></div>
      </dl>
      <xsl:apply-templates select="finding"/>
      <h3>The values that fit worst</h3>
      <xsl:apply-templates select="../worst"/>
      <xsl:call-template name="warnings"/>
    </section>
  </xsl:template>

  <xsl:template match="finding"><p><xsl:value-of select="@text"/></p></xsl:template>

  <!-- The other sections -->

  <xsl:template match="correlations" mode="section">
    <section id="correlations">
      <h2>Correlations</h2>
      <p class="note">
        <xsl:text>Of the errors of the free parameters that the data determine. Near 1 or −1, the data fix a
          combination of the two much better than either.</xsl:text>
        <xsl:if test="@of > count(name)">
          <xsl:value-of select="concat(' These are the ', count(name), ' most correlated of ', @of, '.')"/>
        </xsl:if>
        <xsl:for-each select="pair">
          <xsl:if test="position() = 1"> The strongest: </xsl:if>
          <xsl:value-of select="concat(@first, ' and ', @second, ' (', @value, ')')"/>
          <xsl:if test="position() != last()">; </xsl:if>
          <xsl:if test="position() = last()">.</xsl:if>
        </xsl:for-each>
      </p>
      <xsl:apply-templates select="." mode="figure"/>
    </section>
  </xsl:template>

  <xsl:template name="parameters">
    <h2>Fitted values</h2>
    <p class="note">
      <xsl:text>Free parameters were fitted; the others follow from the balances and constraints.
        Intervals are cut at the bounds.</xsl:text>
      <xsl:if test="parameters/method[2]">
        Bars show the profile interval where there is one, else the Monte Carlo or the linearised one.</xsl:if>
      <xsl:if test="parameters/*/@undetermined">
        An undetermined value is one of many that fit equally well: do not report it.</xsl:if>
    </p>
    <xsl:apply-templates select="parameters"/>
    <xsl:if test="direction">
      <h3>Joint changes of the free parameters that the data do not determine</h3>
      <ul><xsl:apply-templates select="direction"/></ul>
      <xsl:if test="direction/@of > count(direction)">
        <p class="note">result.json lists all <xsl:value-of select="direction/@of"/>.</p>
      </xsl:if>
    </xsl:if>
  </xsl:template>

  <xsl:template match="direction">
    <li>
      <xsl:for-each select="change">
        <xsl:if test="position() = 2">, with </xsl:if>
        <xsl:if test="position() > 2">, </xsl:if>
        <xsl:value-of select="@name"/>
        <xsl:value-of select="concat(' by ', @value)"/>
      </xsl:for-each>
      <xsl:if test="@more"> and <xsl:value-of select="@more"/> more</xsl:if>
    </li>
  </xsl:template>

  <xsl:template name="data">
    <h2>Measured and simulated</h2>
    <xsl:if test="plot">
      <p class="note">
        <xsl:text>Points are measured, with one sd to each side; curves and bars are simulated.</xsl:text>
        <xsl:if test="plot/@rescaled"> Rescaled data are divided by their fitted scale factor.</xsl:if>
      </p>
    </xsl:if>
    <xsl:for-each select="experiment[key('plots', @id)]">
      <h3>Labelling<xsl:if test="../experiment[2]"> in experiment <xsl:value-of select="@id"/></xsl:if></h3>
      <div class="plots"><xsl:apply-templates select="key('plots', @id)" mode="figure"/></div>
    </xsl:for-each>
    <xsl:for-each select="parameter-data[measurement]">
      <h3>Fluxes and pools</h3>
      <xsl:apply-templates select="."/>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
