<?xml version="1.0" encoding="UTF-8"?>
<!-- Pictures of a posterior's draws as SVG, on the axes of plots.xsl.

     In:  <picture title="v1.net"><panel><x …/><y …/><cloud d="M60,80h0…"/></panel></picture>,
          from sysmetab/_analyses/sample/pictures.py; every position is in pixels
     Out: <svg>…<path d="M60,80h0…" stroke-linecap="round"/></svg> -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/2000/svg">

  <xsl:template match="marginal | picture">
    <svg>
      <xsl:call-template name="canvas"><xsl:with-param name="title" select="@title"/></xsl:call-template>
      <text x="12" y="20" font-size="12" font-weight="bold"><xsl:value-of select="@title"/></text>
      <xsl:if test="@aside">
        <text x="{@width - 12}" y="20" text-anchor="end" fill="{$grey}"><xsl:value-of select="@aside"/></text>
      </xsl:if>
      <g fill="{$blue}"><xsl:apply-templates select="panel"/></g>
      <xsl:apply-templates select="panel/cloud"/>
      <xsl:if test="@median">
        <path d="M{@lower},{@base}H{@upper}" stroke="{$ink}" stroke-width="2"/>
        <circle cx="{@median}" cy="{@base}" r="3"/>
      </xsl:if>
    </svg>
  </xsl:template>

  <xsl:template match="trace">
    <polyline points="{@points}" fill="none" stroke-width="0.6" stroke-opacity="0.6" stroke-linejoin="round"/>
  </xsl:template>

  <!-- Each dot is a line of no length with round ends, which keeps the page small. -->
  <xsl:template match="cloud">
    <path d="{@d}" stroke="{$blue}" stroke-opacity="0.55" stroke-width="2.2" stroke-linecap="round"/>
  </xsl:template>

  <xsl:template match="cloud[@kind = 'divergent']">
    <path d="{@d}" stroke="#c9303e" stroke-width="4" stroke-linecap="round"/>
  </xsl:template>
</xsl:stylesheet>
