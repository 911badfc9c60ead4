<?xml version="1.0" encoding="UTF-8"?>
<!-- Plots as SVG. They use attributes, not CSS, so that they look the same in the report, in the
     GUI and in a drawing program.

     In:  <plots><plot …><panel>…<point x="80" y="120"/>…, from sysmetab/_output/report/plots.py, in pixels
     Out: <plots><svg …>…<circle cx="80" cy="120" r="2.3"/>…, with an <svg> for each <plot> -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/2000/svg">
  <xsl:output encoding="UTF-8"/>

  <xsl:variable name="ink" select="'#1f2933'"/>
  <xsl:variable name="grey" select="'#5f6b78'"/>
  <xsl:variable name="blue" select="'#2166a5'"/>
  <xsl:variable name="pale-blue" select="'#a9cbe8'"/>
  <xsl:variable name="amber" select="'#b45309'"/>
  <!-- XSLT 1.0 has no lists, so this is one string, in which each of the ten colours takes eight characters. -->
  <xsl:variable name="series-colours"
                select="'#2166a5 #e07b00 #1b9e77 #c9303e #8259b3 #8c5a3c #e070b0 #35b0d6 #9a9a1c #444c55 '"/>

  <xsl:template match="plots">
    <plots xmlns=""><xsl:apply-templates select="plot"/></plots>
  </xsl:template>

  <!-- Opens an <svg> with the size of the current element. -->
  <xsl:template name="canvas">
    <xsl:param name="title"/>
    <xsl:copy-of select="@width | @height"/>
    <xsl:attribute name="viewBox"><xsl:value-of select="concat('0 0 ', @width, ' ', @height)"/></xsl:attribute>
    <xsl:attribute name="role">img</xsl:attribute>
    <xsl:attribute name="font-family">Helvetica, Arial, sans-serif</xsl:attribute>
    <xsl:attribute name="font-size">10</xsl:attribute>
    <xsl:attribute name="fill"><xsl:value-of select="$ink"/></xsl:attribute>
    <title><xsl:value-of select="$title"/></title>
    <rect width="{@width}" height="{@height}" fill="#fff"/>
  </xsl:template>

  <xsl:template match="plot">
    <svg>
      <xsl:call-template name="canvas">
        <xsl:with-param name="title" select="concat(@experiment, ' ', @group)"/>
      </xsl:call-template>
      <text x="12" y="20" font-size="12" font-weight="bold"><xsl:value-of select="@title"/></text>
      <xsl:if test="@chi2">
        <text x="{@width - 12}" y="20" text-anchor="end" fill="{$grey}">
          <xsl:value-of select="concat('χ² = ', @chi2, ', n = ', @values)"/>
        </text>
      </xsl:if>
      <xsl:apply-templates select="*"/>
    </svg>
  </xsl:template>

  <xsl:template match="residuals">
    <svg>
      <xsl:call-template name="canvas"><xsl:with-param name="title" select="'Residuals'"/></xsl:call-template>
      <g text-anchor="end" font-weight="bold">
        <text x="{@width - 70}" y="20">χ²</text>
        <text x="{@width - 16}" y="20">values</text>
      </g>
      <g fill="{$blue}" fill-opacity="0.55"><xsl:apply-templates select="panel"/></g>
      <g text-anchor="end">
        <xsl:for-each select="total">
          <text x="{../@width - 70}" y="{@y + 3.5}"><xsl:value-of select="@chi2"/></text>
          <text x="{../@width - 16}" y="{@y + 3.5}"><xsl:value-of select="@values"/></text>
        </xsl:for-each>
      </g>
    </svg>
  </xsl:template>

  <!-- Axes -->

  <xsl:template match="panel">
    <g fill="{$grey}" fill-opacity="1"><xsl:apply-templates select="band | x | y"/></g>
    <xsl:apply-templates select="series | bar | area | point | dot"/>
  </xsl:template>

  <xsl:template match="band[@along = 'x']">
    <rect x="{@begin}" width="{@size}" y="{../y/@end}" height="{../y/@start - ../y/@end}" fill="#e8f1e9"/>
  </xsl:template>

  <xsl:template match="band[@along = 'y']">
    <rect y="{@begin}" height="{@size}" x="{../x/@start}" width="{round(../x/@end - ../x/@start)}" fill="#e8f1e9"/>
  </xsl:template>

  <xsl:template match="x">
    <xsl:variable name="y" select="../y"/>
    <path d="M{@start},{$y/@start}H{@end}" stroke="#9aa5b1"/>
    <xsl:for-each select="tick">
      <path d="M{@at},{$y/@start}v3" stroke="#9aa5b1"/>
      <xsl:if test="@zero"><path d="M{@at},{$y/@start}V{$y/@end}" stroke="#9aa5b1"/></xsl:if>
      <text x="{@at}" y="{$y/@start + 14}" text-anchor="middle"><xsl:value-of select="@label"/></text>
    </xsl:for-each>
    <xsl:if test="@title">
      <text x="{round((@start + @end) div 2)}" y="{$y/@start + 29}" text-anchor="middle">
        <xsl:value-of select="@title"/>
      </text>
    </xsl:if>
  </xsl:template>

  <xsl:template match="y">
    <xsl:variable name="x" select="../x"/>
    <xsl:if test="@title">
      <path d="M{$x/@start},{@start}V{@end}" stroke="#9aa5b1"/>
      <text transform="translate(18,{(@start + @end) div 2}) rotate(-90)" text-anchor="middle">
        <xsl:value-of select="@title"/>
      </text>
    </xsl:if>
    <xsl:for-each select="tick">
      <xsl:if test="not(../@names)">
        <path d="M{$x/@start},{@at}H{$x/@end}" stroke="#000" stroke-opacity="{0.07 * (1 + 2 * count(@zero))}"/>
      </xsl:if>
      <text x="{$x/@start - 5}" y="{@at + 3.5}" text-anchor="end">
        <xsl:value-of select="@label"/><xsl:apply-templates select="@tip"/>
      </text>
    </xsl:for-each>
  </xsl:template>

  <!-- Marks -->

  <xsl:template match="series | entry">
    <xsl:variable name="colour" select="substring($series-colours, 1 + 8 * (@series mod 10), 7)"/>
    <g fill="{$colour}" stroke="{$colour}">
      <!-- Past ten series the colours repeat. -->
      <xsl:if test="@series > 9"><xsl:attribute name="fill-opacity">0.15</xsl:attribute></xsl:if>
      <xsl:apply-templates select="*"/>
      <xsl:if test="self::entry"><circle cx="{@x + 4}" cy="{@y}" r="3"/></xsl:if>
    </g>
    <xsl:if test="self::entry">
      <text x="{@x + 11}" y="{@y + 3.5}"><xsl:value-of select="@label"/></text>
    </xsl:if>
  </xsl:template>

  <xsl:template match="curve">
    <polyline points="{@points}" fill="none" stroke-width="1.4" stroke-linejoin="round"/>
  </xsl:template>

  <xsl:template match="area">
    <polygon points="{@points}" fill-opacity="0.3" stroke="none"/>
  </xsl:template>

  <xsl:template match="bar">
    <rect x="{@x}" y="{@y - 7}" width="{@width}" height="14" fill="{$pale-blue}"/>
  </xsl:template>

  <xsl:template match="point">
    <xsl:if test="@low"><path d="M{@x},{@low}V{@high}"/></xsl:if>
    <xsl:if test="@left"><path d="M{@left},{@y}H{@right}" stroke="{$ink}"/></xsl:if>
    <circle cx="{@x}" cy="{@y}" r="2.3"><xsl:apply-templates select="@tip"/></circle>
  </xsl:template>

  <xsl:template match="dot">
    <circle cx="{@x}" cy="{@y}" r="{2.4 - count(parent::series)}"/>
  </xsl:template>

  <xsl:template match="key">
    <rect x="{@x}" y="{@y - 4}" width="12" height="8" fill="{$pale-blue}"/>
    <text x="{@x + 16}" y="{@y + 3.5}">simulated</text>
    <xsl:if test="@measured">
      <path d="M{@x + 74},{@y}h14" stroke="{$ink}"/>
      <circle cx="{@x + 81}" cy="{@y}" r="2.3"/>
      <text x="{@x + 92}" y="{@y + 3.5}">measured ± sd</text>
    </xsl:if>
  </xsl:template>

  <xsl:template match="@tip">
    <title><xsl:value-of select="."/></title>
  </xsl:template>
</xsl:stylesheet>
