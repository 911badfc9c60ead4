<?xml version="1.0" encoding="UTF-8"?>
<!-- The report of a comparison, in the frame of report/page.xsl.

     In:  <report><outcome verdict="rejected">…</outcome><condition name="wt" …/><map …/>
            <values parameter="pgi.net"><cell value="1.7" sd="0.03"/>…</values>
            <pair first="wt" second="ko"><differences kind="net"><difference id="pgi" …/>…</pair></report>,
          from sysmetab/_analyses/compare/report.py
     Out: report.html: …<h2>The conditions differ</h2>… -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="report/page.xsl"/>
  <xsl:import href="report/tables.xsl"/>

  <xsl:template match="/report">
    <xsl:call-template name="page">
      <xsl:with-param name="subject" select="'Comparison of the conditions'"/>
      <xsl:with-param name="verdict"><xsl:apply-templates select="outcome"/></xsl:with-param>
      <xsl:with-param name="sections">
        <section id="map">
          <xsl:call-template name="map">
            <xsl:with-param name="note">The colour says how the second condition differs from the first. Arrows
              follow the mean of all conditions, and are as wide as the larger of the two fluxes.</xsl:with-param>
          </xsl:call-template>
        </section>
        <section id="differences"><xsl:call-template name="differences"/></section>
        <section id="conditions"><xsl:call-template name="side-by-side"/></section>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- The verdict. A condition that the model does not fit comes before anything that is concluded from it. -->

  <xsl:template match="outcome">
    <section id="verdict" class="card">
      <xsl:choose>
        <xsl:when test="flag">
          <xsl:attribute name="class">card rejected</xsl:attribute>
          <h2>Not every condition is fitted well</h2>
        </xsl:when>
        <xsl:when test="@verdict = 'rejected'">
          <xsl:attribute name="class">card accepted</xsl:attribute>
          <h2>The conditions differ</h2>
        </xsl:when>
        <xsl:when test="@verdict = 'accepted'">
          <xsl:attribute name="class">card accepted</xsl:attribute>
          <h2>The data do not show that the conditions differ</h2>
        </xsl:when>
        <xsl:otherwise><h2>The test of the conditions as a whole has no verdict</h2></xsl:otherwise>
      </xsl:choose>
      <xsl:for-each select="flag | test"><p><xsl:value-of select="@text"/></p></xsl:for-each>
      <div class="card narrow">
        <table id="fits">
          <thead>
            <tr>
              <th>Condition</th><th>Experiments</th><th class="number">Values</th><th class="number">χ²</th>
              <th class="number"><xsl:value-of select="../@level"/> limit</th><th>Model</th><th/>
            </tr>
          </thead>
          <tbody><xsl:apply-templates select="../condition"/></tbody>
        </table>
      </div>
      <xsl:call-template name="warnings"/>
    </section>
  </xsl:template>

  <xsl:template match="condition">
    <tr>
      <th scope="row"><xsl:value-of select="@name"/></th>
      <td class="text"><xsl:value-of select="@experiments"/></td>
      <xsl:apply-templates select="@measurements | @chi2 | @limit" mode="number"/>
      <td><xsl:value-of select="@verdict"/></td>
      <td><a href="{@report}">Full report</a></td>
    </tr>
  </xsl:template>

  <!-- The differences -->

  <xsl:template name="differences">
    <h2>Differences</h2>
    <p class="note">
      <xsl:for-each select="note"><xsl:value-of select="concat(@text, ' ')"/></xsl:for-each>
      <xsl:text>“No clear change” does not say that there is none: the interval shows how large it may be.
        Intervals are linearised unless marked “by profile”.</xsl:text>
      <xsl:if test="@pairs > count(pair)">
        <xsl:value-of select="concat(' These are ', count(pair), ' of the ', @pairs, ' pairs in differences.csv.')"/>
      </xsl:if>
    </p>
    <xsl:apply-templates select="pair/differences"/>
  </xsl:template>

  <xsl:template match="differences">
    <h3>
      <xsl:apply-templates select="@kind" mode="title"/>
      <xsl:value-of select="concat(': ', ../@second, ' less ', ../@first)"/>
    </h3>
    <div class="card">
      <table>
        <thead>
          <tr>
            <th/>
            <xsl:if test="*/@equation"><th>Equation</th></xsl:if>
            <th class="number">Difference</th>
            <th class="number interval"><xsl:value-of select="/report/@level"/> interval</th>
            <th class="mark"><xsl:apply-templates select="x" mode="heading"/></th>
            <th class="number">p</th>
            <th class="number">Adjusted</th>
            <th>Verdict</th>
          </tr>
        </thead>
        <tbody><xsl:apply-templates select="difference"/></tbody>
      </table>
    </div>
    <xsl:if test="difference[contains(@interval, '*')]">
      <p class="note">* The interval ends at a constraint, not where the data end it.</p>
    </xsl:if>
  </xsl:template>

  <xsl:template match="difference">
    <tr>
      <xsl:if test="@verdict = 'cannot tell'"><xsl:attribute name="class">undetermined</xsl:attribute></xsl:if>
      <th scope="row"><xsl:value-of select="@id"/></th>
      <xsl:for-each select="@equation"><td class="text"><xsl:value-of select="."/></td></xsl:for-each>
      <xsl:apply-templates select="@value" mode="number"/>
      <td class="number interval"><xsl:value-of select="@interval"/></td>
      <td class="mark"><xsl:apply-templates select="mark"/></td>
      <xsl:apply-templates select="@p | @adjusted" mode="number"/>
      <td class="text">
        <xsl:choose>
          <xsl:when test="@verdict = 'changed'"><b>changed</b></xsl:when>
          <xsl:otherwise><xsl:value-of select="@verdict"/></xsl:otherwise>
        </xsl:choose>
        <xsl:for-each select="@remarks[string()]"><br/><small><xsl:value-of select="."/></small></xsl:for-each>
      </td>
    </tr>
  </xsl:template>

  <!-- The conditions side by side -->

  <xsl:template name="side-by-side">
    <h2>Side by side</h2>
    <p class="note">
      <xsl:text>Each value with its linearised standard deviation. A ? is undetermined.</xsl:text>
      <xsl:for-each select="@reference[string()]"> Fluxes are relative to <xsl:value-of select="."/>.</xsl:for-each>
    </p>
    <div class="card">
      <xsl:if test="not(condition[5])"><xsl:attribute name="class">card narrow</xsl:attribute></xsl:if>
      <table id="values">
        <thead>
          <tr>
            <th>Parameter</th>
            <xsl:for-each select="condition"><th class="number"><xsl:value-of select="@name"/></th></xsl:for-each>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="values">
            <tr><th scope="row"><xsl:value-of select="@parameter"/></th><xsl:apply-templates select="cell"/></tr>
          </xsl:for-each>
        </tbody>
      </table>
    </div>
  </xsl:template>

  <xsl:template match="cell">
    <td class="number">
      <xsl:value-of select="@value"/>
      <xsl:for-each select="@sd"><small> ± <xsl:value-of select="."/></small></xsl:for-each>
    </td>
  </xsl:template>
</xsl:stylesheet>
