<?xml version="1.0" encoding="UTF-8"?>
<!-- A flux map as SVG with real text, from sysmetab/_output/report/map/drawing.py. Positions are centres, in pixels.

     In:  <step id="pgi" colour="#5b9bd0" width="4"><line path="M0,9Q0,40 0,64"><head points="…"/></line>
            <label x="30" y="40" …><row text="pgi" value="1.73"/></label></step>
     Out: <g class="step"><path …/><polygon …/></g> … <g class="label"><text>pgi <tspan>1.73</tspan></text></g> -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/2000/svg">
  <xsl:import href="plots.xsl"/>

  <!-- Labels come after all lines, so that none is drawn over. -->
  <xsl:template match="map">
    <svg>
      <xsl:call-template name="canvas"><xsl:with-param name="title" select="@name"/></xsl:call-template>
      <g class="drawing" transform="translate({drawing/@x},{drawing/@y})" text-anchor="middle">
        <xsl:apply-templates select="drawing/step"/>
        <xsl:apply-templates select="drawing/step/label"/>
        <xsl:apply-templates select="drawing/species"/>
      </g>
      <g transform="translate({key/@x},{key/@y})" fill="{$grey}">
        <text y="4"><xsl:value-of select="key/caption/@text"/></text>
        <xsl:for-each select="key/sample">
          <path d="M{@x},16h22" stroke="{@colour}" stroke-width="{@width}"/>
          <text x="{@x + 26}" y="19.5"><xsl:value-of select="@text"/></text>
        </xsl:for-each>
      </g>
    </svg>
  </xsl:template>

  <xsl:template match="step">
    <g class="step" fill="{@colour}">
      <xsl:apply-templates select="@tip"/>
      <xsl:for-each select="line">
        <path d="{@path}" fill="none" stroke="{../@colour}" stroke-width="{../@width}">
          <xsl:if test="../@zero"><xsl:attribute name="stroke-dasharray">3 3</xsl:attribute></xsl:if>
        </path>
        <xsl:apply-templates select="head"/>
      </xsl:for-each>
    </g>
  </xsl:template>

  <xsl:template match="head"><polygon points="{@points}"/></xsl:template>

  <xsl:template match="head[@hollow]">
    <polygon points="{@points}" fill="#fff" stroke="{../../@colour}" stroke-linejoin="round"/>
  </xsl:template>

  <xsl:template match="species">
    <g class="species" data-species="{@id}" transform="translate({@x},{@y})" font-size="11" font-weight="bold">
      <xsl:apply-templates select="@tip"/>
      <rect x="{-@width div 2}" y="{-@height div 2}" width="{@width}" height="{@height}" rx="5"
            fill="#eef3f8" stroke="#7b8ea1">
        <xsl:if test="@type = 'input'"><xsl:attribute name="fill">#d5ecd9</xsl:attribute></xsl:if>
        <xsl:if test="@type = 'output'"><xsl:attribute name="fill">#fff</xsl:attribute></xsl:if>
      </rect>
      <xsl:for-each select="row">
        <text y="{12 * position() - 6 * last() - 2}"><xsl:value-of select="@text"/></text>
      </xsl:for-each>
    </g>
  </xsl:template>

  <!-- @flush is -1 or 1 where the text is set against the label's left or right edge. -->
  <xsl:template match="label">
    <xsl:if test="@leader">
      <polyline points="{@leader}" stroke="{$ink}" stroke-width="0.6"/>
      <circle transform="translate({substring-before(@leader, ' ')})" r="1.5"/>
    </xsl:if>
    <g class="label" transform="translate({@x},{@y})">
      <xsl:if test="@flush = -1"><xsl:attribute name="text-anchor">start</xsl:attribute></xsl:if>
      <xsl:if test="@flush = 1"><xsl:attribute name="text-anchor">end</xsl:attribute></xsl:if>
      <xsl:apply-templates select="../@tip"/>
      <rect x="{-@width div 2}" y="{-@height div 2}" width="{@width}" height="{@height}" rx="3"
            fill="#fff" fill-opacity="0.88"/>
      <xsl:for-each select="row">
        <text x="{../@flush * ../@width div 2}" y="{11 * position() - 5.5 * last() - 2}">
          <xsl:if test="@kind"><xsl:attribute name="fill"><xsl:value-of select="$grey"/></xsl:attribute></xsl:if>
          <xsl:if test="@kind = 'partners'"><xsl:attribute name="font-style">italic</xsl:attribute></xsl:if>
          <xsl:value-of select="@text"/>
          <xsl:if test="@text and @value"><xsl:text> </xsl:text></xsl:if>
          <xsl:for-each select="@value"><tspan font-weight="bold"><xsl:value-of select="."/></tspan></xsl:for-each>
        </text>
      </xsl:for-each>
    </g>
  </xsl:template>
</xsl:stylesheet>
