<?xml version="1.0" encoding="UTF-8"?>
<!-- The report's tables of parameters, from sysmetab/_output/report/parameters.py, and of measured values.

     In:  <parameters kind="net"><parameter id="pgi" value="1.73" sd="0.03" …/></parameters>
     Out: <table id="net">…<tr><th>pgi</th>…<td>1.73</td><td>0.03</td>… -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:template match="parameters">
    <xsl:variable name="of-fluxes" select="@kind = 'net' or @kind = 'xch'"/>
    <h3>
      <xsl:apply-templates select="@kind" mode="title"/>
      <xsl:for-each select="../units/@flux[$of-fluxes] | ../units/@pool[current()/@kind = 'pool']">
        <xsl:value-of select="concat(', in ', .)"/>
      </xsl:for-each>
    </h3>
    <div class="card">
      <table id="{@kind}">
        <thead>
          <tr>
            <xsl:if test="@kind = 'pool'"><th>Species</th></xsl:if>
            <xsl:if test="@kind = 'unknown'"><th>Name</th></xsl:if>
            <xsl:if test="$of-fluxes"><th>Reaction</th><th>Equation</th></xsl:if>
            <th class="number">Value</th>
            <th class="number">sd</th>
            <xsl:apply-templates select="method"/>
            <th class="mark"><xsl:apply-templates select="x" mode="heading"/></th>
            <th>Remarks</th>
          </tr>
        </thead>
        <tbody><xsl:apply-templates select="parameter"/></tbody>
      </table>
    </div>
    <xsl:if test="parameter/interval[contains(@text, '*')]">
      <p class="note">* The interval ends at a constraint, not where the data end it.</p>
    </xsl:if>
  </xsl:template>

  <xsl:template match="@kind" mode="title">
    <xsl:if test=". = 'net'">Net fluxes</xsl:if>
    <xsl:if test=". = 'xch'">Exchange fluxes</xsl:if>
    <xsl:if test=". = 'pool'">Pool sizes</xsl:if>
    <xsl:if test=". = 'unknown'">Unknowns</xsl:if>
  </xsl:template>

  <xsl:template match="method">
    <th class="number interval"><xsl:value-of select="@name"/></th>
  </xsl:template>

  <xsl:template match="parameter">
    <tr>
      <xsl:if test="@undetermined"><xsl:attribute name="class">undetermined</xsl:attribute></xsl:if>
      <th scope="row"><xsl:value-of select="@id"/><xsl:apply-templates select="@name" mode="aside"/></th>
      <xsl:if test="../@kind = 'net' or ../@kind = 'xch'">
        <td class="text"><xsl:value-of select="@equation"/></td>
      </xsl:if>
      <xsl:apply-templates select="@value | @sd" mode="number"/>
      <xsl:for-each select="interval"><td class="number interval"><xsl:value-of select="@text"/></td></xsl:for-each>
      <td class="mark"><xsl:apply-templates select="mark"/></td>
      <td class="remarks"><xsl:value-of select="@remarks"/></td>
    </tr>
  </xsl:template>

  <xsl:template match="@*" mode="aside">
    <xsl:text> </xsl:text><small><xsl:value-of select="."/></small>
  </xsl:template>

  <xsl:template match="@*" mode="number">
    <td class="number"><xsl:value-of select="."/></td>
  </xsl:template>

  <xsl:template match="x" mode="heading">
    <svg xmlns="http://www.w3.org/2000/svg" width="{../@width}" height="{18 + 12 * count(@title)}"
         viewBox="0 0 {../@width} {18 + 12 * count(@title)}"
         font-size="10" font-weight="normal" text-anchor="middle" fill="{$grey}">
      <xsl:if test="@title"><text x="{../@width div 2}" y="10"><xsl:value-of select="@title"/></text></xsl:if>
      <xsl:for-each select="tick">
        <text x="{@at}" y="{12 + 12 * count(../@title)}"><xsl:value-of select="@label"/></text>
      </xsl:for-each>
    </svg>
  </xsl:template>

  <!-- An arrowhead ends an interval that is open, or that runs off the axis. -->
  <xsl:template match="mark">
    <xsl:variable name="table" select="../.."/>
    <svg xmlns="http://www.w3.org/2000/svg" width="{$table/@width}" height="24" viewBox="0 0 {$table/@width} 24"
         aria-hidden="true">
      <path class="grid">
        <xsl:attribute name="d">
          <xsl:for-each select="$table/x[1]/tick">M<xsl:value-of select="@at"/>,0v24</xsl:for-each>
        </xsl:attribute>
      </path>
      <xsl:if test="@low"><path class="span" d="M{@low},12H{@high}"/></xsl:if>
      <xsl:if test="@below"><path d="M{@low},8v8l-7,-4z"/></xsl:if>
      <xsl:if test="@above"><path d="M{@high},8v8l7,-4z"/></xsl:if>
      <xsl:if test="@at">
        <circle cx="{@at}" cy="12" r="2.8">
          <xsl:if test="@fixed"><xsl:attribute name="class">fixed</xsl:attribute></xsl:if>
        </circle>
      </xsl:if>
    </svg>
  </xsl:template>

  <xsl:template match="worst | parameter-data">
    <xsl:variable name="several" select="boolean(../experiment[2])"/>
    <div class="card narrow">
      <table id="{name()}">
        <thead>
          <tr>
            <th>Measurement</th>
            <xsl:if test="$several"><th>Experiment</th></xsl:if>
            <th class="number">Measured</th>
            <xsl:if test="*/@sd"><th class="number">sd</th></xsl:if>
            <th class="number">Simulated</th>
            <th class="number">Residual</th>
            <xsl:if test="*/@share"><th class="number">Share of χ²</th></xsl:if>
          </tr>
        </thead>
        <tbody>
          <xsl:for-each select="measurement">
            <tr>
              <th scope="row">
                <xsl:value-of select="@of"/>
                <xsl:apply-templates select="@id[. != ../@of]" mode="aside"/>
              </th>
              <xsl:if test="$several"><td class="text"><xsl:value-of select="@experiment"/></td></xsl:if>
              <xsl:apply-templates select="@measured | @sd | @simulated | @residual | @share" mode="number"/>
            </tr>
          </xsl:for-each>
        </tbody>
      </table>
    </div>
  </xsl:template>
</xsl:stylesheet>
