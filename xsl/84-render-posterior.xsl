<?xml version="1.0" encoding="UTF-8"?>
<!-- The report of a posterior, in the frame of report/page.xsl.

     In:  <report><outcome converged="True" rhat="1.004" …/><parameters kind="net">…</parameters>
            <marginal title="v1.net">…</marginal><picture kind="pair">…</picture><plot …/></report>,
          from sysmetab/_analyses/sample/report.py, with numbers as text and geometry in pixels
     Out: posterior.html: …<h2>The chains have converged</h2>… -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="report/page.xsl"/>
  <xsl:import href="report/tables.xsl"/>
  <xsl:import href="report/draws.xsl"/>

  <xsl:template match="/report">
    <xsl:call-template name="page">
      <xsl:with-param name="subject" select="'Bayesian posterior'"/>
      <xsl:with-param name="verdict"><xsl:apply-templates select="outcome"/></xsl:with-param>
      <xsl:with-param name="sections">
        <xsl:if test="mode"><section id="modes"><xsl:call-template name="modes"/></section></xsl:if>
        <section id="parameters"><xsl:call-template name="parameters"/></section>
        <section id="marginals"><xsl:call-template name="marginals"/></section>
        <xsl:if test="picture[@kind = 'pair']"><section id="pairs"><xsl:call-template name="pairs"/></section></xsl:if>
        <section id="traces"><xsl:call-template name="traces"/></section>
        <section id="data"><xsl:call-template name="predictions"/></section>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="outcome">
    <section id="verdict" class="card rejected">
      <xsl:if test="@converged"><xsl:attribute name="class">card accepted</xsl:attribute></xsl:if>
      <h2>The chains have <xsl:if test="not(@converged)">not </xsl:if>converged</h2>
      <xsl:if test="not(@converged)"><p><xsl:value-of select="@text"/></p></xsl:if>
      <dl>
        <div><dt>largest R-hat</dt><dd><xsl:value-of select="@rhat"/></dd></div>
        <div><dt>least ESS</dt><dd><xsl:value-of select="@ess"/></dd></div>
        <div><dt>chains</dt><dd><xsl:value-of select="@chains"/></dd></div>
        <div><dt>draws in each</dt><dd><xsl:value-of select="@draws"/></dd></div>
        <div><dt>divergences</dt><dd><xsl:value-of select="@divergences"/></dd></div>
      </dl>
      <p><xsl:value-of select="@sampling"/></p>
      <h3>The prior</h3>
      <p><xsl:value-of select="@prior"/></p>
      <xsl:call-template name="warnings"/>
    </section>
  </xsl:template>

  <!-- The first <mode> holds the table's heading. -->
  <xsl:template name="modes">
    <h2>Modes</h2>
    <p class="note">Solutions that compete, each with its share of the draws and the medians in which they differ
      most. Neighbouring modes may be parts of one curved valley.</p>
    <div class="card narrow">
      <table>
        <thead>
          <tr>
            <xsl:for-each select="mode[1]/cell"><th class="number"><xsl:value-of select="@text"/></th></xsl:for-each>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="mode[position() > 1]">
            <tr><xsl:apply-templates select="cell/@text" mode="number"/></tr>
          </xsl:for-each>
        </tbody>
      </table>
    </div>
  </xsl:template>

  <xsl:template name="parameters">
    <h2>Fluxes and pools</h2>
    <p class="note">The value is the median. The interval holds the central <xsl:value-of select="@level"/> of
      the draws. ESS is the effective number of independent draws.</p>
    <xsl:apply-templates select="parameters"/>
  </xsl:template>

  <xsl:template name="marginals">
    <h2>Marginals</h2>
    <p class="note">Area is probability, on a square-root scale too. The line under each histogram is the
      interval, and the dot the median.</p>
    <div class="plots" style="grid-template-columns: repeat(auto-fill, 218px); gap: 12px">
      <xsl:apply-templates select="marginal" mode="figure"/>
    </div>
  </xsl:template>

  <xsl:template name="pairs">
    <h2>The most dependent pairs</h2>
    <p class="note">Of the free parameters, by mutual information, which sees curves as well as lines. The
      data tell these apart least well. Red dots are draws whose trajectory diverged.</p>
    <div class="plots"><xsl:apply-templates select="picture[@kind = 'pair']" mode="figure"/></div>
  </xsl:template>

  <xsl:template name="traces">
    <h2>Traces</h2>
    <p class="note">The parameters that mix worst, with a colour for each chain. The chains should cover the
      same range, and cross it often.</p>
    <div class="plots"><xsl:apply-templates select="picture[@kind = 'trace']" mode="figure"/></div>
  </xsl:template>

  <xsl:template name="predictions">
    <h2>Predictive bands</h2>
    <p class="note">A new measurement would fall within its band with a chance of <xsl:value-of select="@level"/>,
      given the posterior and the stated deviation. The simulation, χ², residuals and scale factors shown are those
      of the best fit.</p>
    <xsl:for-each select="experiment[@id = ../plot/@experiment]">
      <h3>Experiment <xsl:value-of select="@id"/></h3>
      <div class="plots"><xsl:apply-templates select="../plot[@experiment = current()/@id]" mode="figure"/></div>
    </xsl:for-each>
    <xsl:if test="predicted">
      <h3>Measured fluxes and pools</h3>
      <div class="card narrow">
        <table id="predicted">
          <thead>
            <tr>
              <th>Measurement</th><th class="number">Measured</th><th class="number">sd</th><th class="number">Band</th>
            </tr>
          </thead>
          <tbody>
            <xsl:for-each select="predicted">
              <tr>
                <th scope="row"><xsl:value-of select="@of"/></th>
                <xsl:apply-templates select="@measured | @sd | @band" mode="number"/>
              </tr>
            </xsl:for-each>
          </tbody>
        </table>
      </div>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
