<?xml version="1.0" encoding="UTF-8"?>
<!-- The GUI's flux map: the picture, whose species static/map.js lets the user drag, and a tick for each reaction.

     In:  <flux-map><svg …/><arrow id="pgi" reaction="pgi" equation="G6P ⇌ F6P" drawn="True"/>…</flux-map>,
          from sysmetab/_frontends/gui/flux_map.py
     Out: <figure class="flux-map"><svg …/></figure> … <input type="checkbox" data-do="show" data-target="pgi"> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xpath-default-namespace="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">

  <xsl:template match="flux-map" as="element()+">
    <div class="card">
      <p class="hint">Drag a species to move it. The layout is saved with the study, and the report uses it.</p>
      <figure class="flux-map">
        <p class="links">
          <xsl:choose>
            <xsl:when test="@per-uptake"><a href="?section=map" data-view="">In the study's units</a></xsl:when>
            <xsl:when test="@has-uptake">
              <a href="?section=map&amp;per=uptake" data-view="">Per 100 of uptake</a>
            </xsl:when>
          </xsl:choose>
          <button class="link" data-picture="map.svg">Save as SVG</button>
          <a href="map/escher-map.json" download="">Map for Escher</a>
          <a href="map/escher-data.json" download="">Data for Escher</a>
          <xsl:if test="@is-own">
            <button class="link" data-do="reset-map" data-target="study">Lay out anew</button>
          </xsl:if>
        </p>
        <xsl:copy-of select="*:svg" copy-namespaces="no"/>
      </figure>
    </div>
    <details class="card" id="arrows">
      <summary>Choose the reactions on the map</summary>
      <xsl:for-each select="arrow">
        <label>
          <input type="checkbox" name="value" value="true" data-do="show" data-target="{@reaction}">
            <xsl:sequence select="f:flag('checked', exists(@drawn))"/>
          </input>
          <b><xsl:value-of select="@id"/></b>
          <span class="hint"><xsl:value-of select="@equation"/></span>
        </label>
      </xsl:for-each>
    </details>
  </xsl:template>
</xsl:stylesheet>
