<?xml version="1.0" encoding="UTF-8"?>
<!-- The pictures of a design as SVG: the triangle of three tracers, further marks for plots, and bars for tables.

     In:  <triangle hexagon="…"><cell x="50" y="292" colour="#3182bd"/>…</triangle>,
          from sysmetab/_analyses/design/pictures.py
     Out: <svg>…<polygon transform="translate(50,292)" fill="#3182bd" …/>…</svg> -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="http://www.w3.org/2000/svg">

  <xsl:template match="triangle">
    <svg>
      <xsl:call-template name="canvas"><xsl:with-param name="title" select="@title"/></xsl:call-template>
      <text x="12" y="20" font-size="12" font-weight="bold"><xsl:value-of select="@title"/></text>
      <xsl:for-each select="cell">
        <polygon transform="translate({@x},{@y})" points="{../@hexagon}" fill="{@colour}"
                 stroke="#fff" stroke-width="0.5">
          <xsl:apply-templates select="@tip"/>
        </polygon>
      </xsl:for-each>
      <g font-size="11" font-weight="bold">
        <text x="{corner[1]/@x - 24}" y="{corner[1]/@y + 22}"><xsl:value-of select="corner[1]/@name"/></text>
        <text x="{corner[2]/@x + 24}" y="{corner[2]/@y + 22}" text-anchor="end">
          <xsl:value-of select="corner[2]/@name"/>
        </text>
        <text x="{corner[3]/@x}" y="{corner[3]/@y - 13}" text-anchor="middle">
          <xsl:value-of select="corner[3]/@name"/>
        </text>
      </g>
      <xsl:apply-templates select="numbered"/>
      <g transform="translate(25,{@height - 32})" text-anchor="middle">
        <text x="160" y="-6" fill="{$grey}">score, as a multiple of the best</text>
        <xsl:for-each select="swatch">
          <rect x="{40 * (position() - 1)}" width="39" height="10" fill="{@colour}"/>
          <text x="{40 * position() - 20}" y="22"><xsl:value-of select="@label"/></text>
        </xsl:for-each>
      </g>
    </svg>
  </xsl:template>

  <!-- A design, by its number. -->
  <xsl:template match="numbered">
    <circle cx="{@x}" cy="{@y}" r="7" fill="#fff" stroke="{$ink}"/>
    <text x="{@x}" y="{@y + 3.2}" font-size="9" text-anchor="middle" fill="{$ink}" stroke="none">
      <xsl:value-of select="@number"/>
    </text>
  </xsl:template>

  <!-- The score of the study's own tracers, and its key above the plot. -->
  <xsl:template match="level">
    <path d="M{@left},{@y}H{@right} M{@right - 90},31h22" stroke="{$grey}" stroke-dasharray="4 3"/>
    <text x="{@right}" y="34" text-anchor="end" fill="{$grey}" stroke="none">study as it is</text>
  </xsl:template>

  <xsl:template match="deviation" mode="bars">
    <svg width="260" height="18" viewBox="0 0 260 18" aria-hidden="true">
      <g transform="translate(8,5)" stroke="#9aa5b1">
        <xsl:call-template name="bar"><xsl:with-param name="length" select="@before"/></xsl:call-template>
      </g>
      <g transform="translate(8,12)" stroke="{$blue}">
        <xsl:call-template name="bar"><xsl:with-param name="length" select="@after"/></xsl:call-template>
      </g>
    </svg>
  </xsl:template>

  <xsl:template match="needed" mode="bars">
    <svg width="260" height="18" viewBox="0 0 260 18" aria-hidden="true">
      <g transform="translate(8,9)" stroke="{$blue}">
        <xsl:call-template name="bar"><xsl:with-param name="length" select="@bar"/></xsl:call-template>
      </g>
    </svg>
  </xsl:template>

  <!-- What is undetermined has no length, and gets a dashed line across the whole width. -->
  <xsl:template name="bar">
    <xsl:param name="length"/>
    <xsl:choose>
      <xsl:when test="$length"><path d="M0,0h{$length}" stroke-width="5"/></xsl:when>
      <xsl:otherwise><path d="M0,0h252" stroke-width="1.5" stroke-dasharray="3 3"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
