<?xml version="1.0" encoding="UTF-8"?>
<!-- The lower triangle of a correlation matrix as SVG, from sysmetab/_analyses/fit/correlations.py.

     In:  <correlations cell="36" …><name text="v1.net"/><name text="v2.net"/><cell x="0" y="0" colour="#be322d"/>…
     Out: a red square in the row v2.net and the column v1.net -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/2000/svg">

  <xsl:template match="correlations">
    <xsl:variable name="size" select="@cell"/>
    <xsl:variable name="bottom" select="$size * (count(name) - 1)"/>
    <svg>
      <xsl:call-template name="canvas"><xsl:with-param name="title" select="'Correlations'"/></xsl:call-template>
      <g transform="translate({@margin},12)">
        <xsl:for-each select="shade">
          <rect x="{14 * position() + 2}" width="14" height="10" fill="{@colour}" stroke="#dde3e9"/>
        </xsl:for-each>
        <text y="9">−1</text>
        <text x="146" y="9">1</text>
      </g>
      <g transform="translate({@margin},36)" text-anchor="end">
        <xsl:for-each select="name[position() > 1]">
          <text x="-5" y="{$size * (position() - 0.5) + 3.5}"><xsl:value-of select="@text"/></text>
        </xsl:for-each>
        <xsl:for-each select="name[position() != last()]">
          <text transform="translate({$size * (position() - 0.5) + 3.5},{$bottom + 5}) rotate(-90)">
            <xsl:value-of select="@text"/>
          </text>
        </xsl:for-each>
        <xsl:for-each select="cell">
          <rect x="{@x}" y="{@y}" width="{$size}" height="{$size}" fill="{@colour}" stroke="#eef1f4" stroke-width="0.5">
            <xsl:apply-templates select="@tip"/>
          </rect>
          <xsl:if test="@text">
            <text x="{@x + $size div 2}" y="{@y + $size div 2 + 3.5}" text-anchor="middle" font-size="9">
              <xsl:if test="@dark"><xsl:attribute name="fill">#fff</xsl:attribute></xsl:if>
              <xsl:value-of select="@text"/>
            </text>
          </xsl:if>
        </xsl:for-each>
      </g>
    </svg>
  </xsl:template>
</xsl:stylesheet>
