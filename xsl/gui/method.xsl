<?xml version="1.0" encoding="UTF-8"?>
<!-- What shows the method: the cumomers of section 4, the settings of section 5, and the stages.

     In:  <setting name="starts" label="Starts" default="1"/>
     Out: <input placeholder="1" data-do="setting" data-target="starts"> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates"
                xpath-default-namespace="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">

  <xsl:key name="fraction" match="fraction" use="string(@species), string(@pattern)" composite="yes"/>

  <xsl:template match="section[@id = 'cumomers']" as="element()+">
    <xsl:variable name="samples" as="element(sample)*" select="$page/cumomers/sample"/>
    <div class="form heading">
      <p class="hint">
        <xsl:text>The share of molecules labelled at every 1, whatever is at each x. Carbon 1 is leftmost. </xsl:text>
        <xsl:value-of select="
          'All would exceed the limit, so these are those that the measurements need.'[$page/cumomers[not(@all)]],
          'They are simulated once a group of measurements is added.'[$page/cumomers and empty($samples)]"/>
      </p>
      <xsl:if test="$samples[2]">
        <select id="sample" data-view="" aria-label="Sample">
          <xsl:for-each select="$samples">
            <option value="?section=cumomers&amp;sample={@number}">
              <xsl:sequence select="f:flag('selected', exists(@shown))"/>
              <xsl:value-of select="@experiment[$experiments[2]], @time ! ('at time ' || f:number(., 6))"/>
            </option>
          </xsl:for-each>
        </select>
      </xsl:if>
    </div>
    <xsl:apply-templates select="$page/cumomers/weight"/>
  </xsl:template>

  <xsl:template match="weight" as="element()">
    <details class="card" id="weight-{@k}">
      <xsl:sequence select="f:flag('open', position() le 3)"/>
      <summary>
        <xsl:value-of select="'Weight', @k"/>
        <small><xsl:value-of select="f:counted(count(*/cumomer), 'cumomer')"/></small>
      </summary>
      <div class="cumomers">
        <xsl:for-each select="species">
          <section>
            <h3><xsl:value-of select="@name"/></h3>
            <xsl:for-each select="cumomer">
              <xsl:variable name="value" as="xs:double?"
                            select="key('fraction', (string(../@id), string(@pattern)))/@value"/>
              <p style="--share: {format-number(($value, 0)[1], '0.000')}">
                <code><xsl:value-of select="@pattern"/></code>
                <span><xsl:value-of select="$value ! format-number(max((., 0)), '0.00000')"/></span>
              </p>
            </xsl:for-each>
          </section>
        </xsl:for-each>
      </div>
    </details>
  </xsl:template>

  <xsl:template match="section[@id = 'settings']" as="element()+">
    <xsl:for-each-group select="setting" group-by="@for = 'simulate'">
      <section class="card">
        <h2><xsl:value-of select="if (current-grouping-key()) then 'Simulation' else 'Fit'"/></h2>
        <table class="settings"><tbody><xsl:apply-templates select="current-group()"/></tbody></table>
      </section>
    </xsl:for-each-group>
  </xsl:template>

  <xsl:template match="setting" as="element()+">
    <xsl:variable name="this" as="element(setting)" select="."/>
    <tr id="{@name}">
      <th scope="row"><label for="{@name}:value"><xsl:value-of select="@label"/></label></th>
      <td>
        <xsl:choose>
          <xsl:when test="@choices">
            <select>
              <xsl:sequence select="f:edits('setting', @name, 'value', given/@at)"/>
              <xsl:for-each select="distinct-values((tokenize(@choices), string(@value)))">
                <option value="{.[. != $this/@default]}">
                  <xsl:sequence select="f:flag('selected', . = $this/@value)"/>
                  <xsl:value-of select="."/>
                </option>
              </xsl:for-each>
            </select>
          </xsl:when>
          <xsl:otherwise>
            <input class="number value" autocomplete="off" value="{@value[../given]}" placeholder="{@default}">
              <xsl:sequence select="f:edits('setting', @name, 'value', given/@at)"/>
            </input>
          </xsl:otherwise>
        </xsl:choose>
      </td>
      <td class="hint"><xsl:value-of select="@help"/></td>
    </tr>
    <xsl:sequence select="f:note-row(f:notes(f:messages(given/@at)), 3)"/>
  </xsl:template>

  <xsl:template name="t:stages" as="element()+">
    <xsl:variable name="chosen" as="element(stage)" select="(stage[@name = ../@stage], stage)[1]"/>
    <p class="hint">What each stylesheet makes of the study as it now stands.</p>
    <div class="tabs">
      <xsl:for-each select="stage">
        <a href="?section=stages&amp;stage={@name}" data-view="">
          <xsl:sequence select="f:current(. is $chosen)"/>
          <xsl:value-of select="@file"/>
        </a>
      </xsl:for-each>
      <a class="download" href="stages/{$chosen/@name}" download="{$chosen/@file}">Download</a>
    </div>
    <iframe id="stage-{$chosen/@name}-{@revision}" class="card" src="stages/{$chosen/@name}" title="{$chosen/@file}"/>
  </xsl:template>
</xsl:stylesheet>
