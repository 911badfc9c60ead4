<?xml version="1.0" encoding="UTF-8"?>
<!-- The report of a tracer design, in the frame of report/page.xsl.

     In:  <report><design score="0.01"><mixture text="Glc: 80% 1-13C + 20% U-13C"/></design>…</report>,
          from sysmetab/_analyses/design/report.py, with numbers as text and geometry in pixels
     Out: report.html: …<h2>The best design found</h2>… -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="report/page.xsl"/>
  <xsl:import href="design/pictures.xsl"/>

  <xsl:template match="/report">
    <xsl:call-template name="page">
      <xsl:with-param name="subject" select="'Tracer design'"/>
      <xsl:with-param name="verdict"><xsl:call-template name="advice"/></xsl:with-param>
      <xsl:with-param name="sections">
        <section id="designs"><xsl:call-template name="designs"/></section>
        <xsl:if test="landscape"><section id="mixtures"><xsl:call-template name="mixtures"/></section></xsl:if>
        <section id="deviations"><xsl:call-template name="deviations"/></section>
        <xsl:if test="needed"><section id="needed"><xsl:call-template name="needed"/></section></xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="advice">
    <section id="verdict" class="card">
      <xsl:choose>
        <xsl:when test="outcome/@answered">
          <xsl:attribute name="class">card accepted</xsl:attribute>
          <h2>The best design found</h2>
          <xsl:for-each select="design[1]/mixture"><p><b><xsl:value-of select="@text"/></b></p></xsl:for-each>
        </xsl:when>
        <xsl:otherwise><h2>No design determines the targets</h2></xsl:otherwise>
      </xsl:choose>
      <xsl:for-each select="finding"><p><xsl:value-of select="@text"/></p></xsl:for-each>
      <p class="note"><xsl:value-of select="outcome/@score"/></p>
      <xsl:call-template name="warnings"/>
    </section>
  </xsl:template>

  <xsl:template name="designs">
    <h2>Designs</h2>
    <p class="note">Best first. Design 1 is saved as the tracer table tracers-1.csv, and so on.</p>
    <div class="card">
      <table>
        <thead>
          <tr>
            <th>Design</th><th>Mixtures</th><th class="number">Score</th>
            <xsl:if test="design/@price"><th class="number">Price</th></xsl:if>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="design">
            <tr>
              <th scope="row">
                <xsl:value-of select="position()"/>&#160;<small><xsl:value-of select="@merit"/></small>
              </th>
              <td class="text">
                <xsl:for-each select="mixture"><div><xsl:value-of select="@text"/></div></xsl:for-each>
              </td>
              <xsl:apply-templates select="@score | @price" mode="number"/>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
    </div>
    <xsl:for-each select="trade-off">
      <h3>What precision costs</h3>
      <div class="plots"><xsl:apply-templates select="plot" mode="figure"/></div>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="mixtures">
    <h2>Other mixtures</h2>
    <p class="note">
      <xsl:text>The score when one input's mixture is changed, and the rest of design 1 stays.</xsl:text>
      <xsl:if test="landscape/triangle"> A triangle has the three tracers that matter most, each pure at its corner.
        Its cells are 5% apart.</xsl:if>
    </p>
    <div class="plots"><xsl:apply-templates select="landscape/*" mode="figure"/></div>
  </xsl:template>

  <xsl:template name="deviations">
    <h2>Predicted deviations</h2>
    <p class="note">
      <xsl:text>The linearised sd that a fit would give at the assumed values. The bars compare the study as it is
        (grey) with design 1 (blue), each row on its own scale.</xsl:text>
      <xsl:for-each select="outcome/@spread">
        The range holds the sd of design 1 at 80% of the <xsl:value-of select="."/>.</xsl:for-each>
    </p>
    <xsl:apply-templates select="deviations"/>
  </xsl:template>

  <xsl:template match="deviations">
    <h3>
      <xsl:choose>
        <xsl:when test="@kind = 'net'">Net fluxes</xsl:when>
        <xsl:when test="@kind = 'xch'">Exchange fluxes</xsl:when>
        <xsl:when test="@kind = 'pool'">Pool sizes</xsl:when>
        <xsl:otherwise>Unknowns</xsl:otherwise>
      </xsl:choose>
    </h3>
    <div class="card">
      <table>
        <thead>
          <tr>
            <th>Parameter</th><th class="number">Assumed</th><th class="number">Study as it is</th>
            <th class="number">Design 1</th>
            <xsl:if test="../outcome/@spread"><th class="number">Range</th></xsl:if>
            <th class="mark"/>
          </tr>
        </thead>
        <tbody><xsl:apply-templates select="deviation"/></tbody>
      </table>
    </div>
  </xsl:template>

  <xsl:template match="deviation">
    <tr>
      <th scope="row"><xsl:value-of select="@name"/><xsl:if test="@target"><small> target</small></xsl:if></th>
      <xsl:apply-templates select="@assumed | @present | @designed" mode="number"/>
      <xsl:if test="@lower"><td class="number"><xsl:value-of select="concat(@lower, ' to ', @upper)"/></td></xsl:if>
      <td class="mark"><xsl:apply-templates select="." mode="bars"/></td>
    </tr>
  </xsl:template>

  <xsl:template name="needed">
    <h2>Measurements that matter</h2>
    <p class="note">How much the score of design 1 would rise without each one. Without an essential one, a target
      is undetermined. Two that say the same both count little here, so leave out one at a time.</p>
    <div class="card narrow">
      <table>
        <thead><tr><th>Measurement</th><th class="number">Score without it</th><th class="mark"/></tr></thead>
        <tbody>
          <xsl:for-each select="needed">
            <tr>
              <th scope="row"><xsl:value-of select="@name"/></th>
              <xsl:apply-templates select="@rise" mode="number"/>
              <td class="mark"><xsl:apply-templates select="." mode="bars"/></td>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
    </div>
  </xsl:template>

  <xsl:template match="@*" mode="number">
    <td class="number"><xsl:value-of select="."/></td>
  </xsl:template>
</xsl:stylesheet>
