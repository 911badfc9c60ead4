<?xml version="1.0" encoding="UTF-8"?>
<!-- The frame of every report: one page that loads nothing, with a title, a menu, the tracers, and what it takes
     to repeat the run. A report imports this, and calls the template "page" with its own parts.

     In:  <report title="E. coli" model="ecoli.xml"><feed …/><setting name="seed" value="0"/>…</report>,
          from sysmetab/_output/report/frame.py
     Out: <html>…<h1>E. coli</h1>… -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl">
  <xsl:import href="head.xsl"/>
  <xsl:import href="map.xsl"/>
  <xsl:output method="html" encoding="UTF-8" indent="no" doctype-system="about:legacy-compat"/>

  <!-- $subject says what the report is. $verdict stands above the menu, which lists the h2 of each of $sections. -->
  <xsl:template name="page">
    <xsl:param name="subject"/>
    <xsl:param name="verdict"/>
    <xsl:param name="sections"/>
    <xsl:variable name="all-sections">
      <section id="tracers"><xsl:call-template name="tracers"/></section>
      <xsl:copy-of select="$sections"/>
      <section id="applied">
        <h2>Natural isotopes and purity</h2>
        <p class="note">What the simulation includes, by experiment. The data are never corrected.</p>
        <ul><xsl:apply-templates select="applied"/></ul>
      </section>
      <section id="run"><h2>To repeat this run</h2><xsl:call-template name="run"/></section>
    </xsl:variable>
    <html lang="en">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title><xsl:value-of select="concat(@title, ': ', $subject)"/></title>
        <link rel="icon" href="data:,"/>
        <xsl:call-template name="style"/>
      </head>
      <body>
        <main>
          <h1><xsl:value-of select="@title"/></h1>
          <p class="note">
            <xsl:value-of select="concat($subject, ' of ', @model, '.')"/>
            <xsl:apply-templates select="units"/>
          </p>
          <xsl:copy-of select="$verdict"/>
          <nav>
            <xsl:for-each select="exsl:node-set($all-sections)/section">
              <a href="#{@id}"><xsl:value-of select="h2"/></a>
            </xsl:for-each>
          </nav>
          <xsl:copy-of select="$all-sections"/>
        </main>
        <xsl:call-template name="script"/>
      </body>
    </html>
  </xsl:template>

  <!-- A picture in a card, which the script gives a button that saves it. -->
  <xsl:template match="*" mode="figure">
    <figure class="card"><xsl:apply-templates select="."/></figure>
  </xsl:template>

  <xsl:template name="warnings">
    <xsl:if test="/report/warning">
      <h3>Warnings</h3>
      <ul><xsl:apply-templates select="/report/warning"/></ul>
    </xsl:if>
  </xsl:template>

  <xsl:template match="applied | warning">
    <li><xsl:value-of select="@text"/></li>
  </xsl:template>

  <xsl:template match="units">
    <xsl:if test="not(@*)"> The study states no units, so values are in those of its numbers.</xsl:if>
    <xsl:for-each select="@flux"> Fluxes are in <xsl:value-of select="."/>.</xsl:for-each>
    <xsl:for-each select="@pool"> Pool sizes are in <xsl:value-of select="."/>.</xsl:for-each>
    <xsl:for-each select="@time"> Times are in <xsl:value-of select="."/>.</xsl:for-each>
  </xsl:template>

  <!-- The tracers -->

  <xsl:key name="unlabelled-feeds" match="feed[not(@labelled or @start)]" use="@experiment"/>
  <xsl:key name="feeds-of-input" match="feed" use="concat(@experiment, ' ', @species)"/>

  <!-- Inputs that stay unlabelled share a row, since a large model has dozens. -->
  <xsl:template name="tracers">
    <h2>Tracers</h2>
    <div class="card">
      <table>
        <thead><tr><th>Experiment</th><th>Input</th><th>Composition</th></tr></thead>
        <tbody>
          <xsl:for-each select="experiment">
            <xsl:variable name="plain" select="key('unlabelled-feeds', @id)
                                               [not(key('feeds-of-input', concat(@experiment, ' ', @species))[2])]"/>
            <xsl:apply-templates select="../feed[@experiment = current()/@id][not(@species = $plain/@species)]"/>
            <xsl:if test="$plain">
              <tr>
                <th scope="row"><xsl:value-of select="@id"/></th>
                <td class="text">
                  <xsl:for-each select="$plain">
                    <xsl:if test="position() > 1">, </xsl:if>
                    <xsl:value-of select="@species"/>
                  </xsl:for-each>
                </td>
                <td>unlabelled</td>
              </tr>
            </xsl:if>
          </xsl:for-each>
        </tbody>
      </table>
    </div>
  </xsl:template>

  <xsl:template match="feed">
    <tr>
      <th scope="row"><xsl:value-of select="@experiment"/></th>
      <td class="text">
        <xsl:value-of select="@species"/>
        <xsl:if test="@start">, from time <xsl:value-of select="@start"/></xsl:if>
      </td>
      <td class="text">
        <xsl:for-each select="tracer">
          <xsl:if test="position() > 1">; </xsl:if>
          <xsl:value-of select="concat(@share, ' ', @name)"/>
          <xsl:if test="@purity"> (purity <xsl:value-of select="@purity"/>)</xsl:if>
        </xsl:for-each>
      </td>
    </tr>
  </xsl:template>

  <!-- The flux map. Of several <map>s one is shown at a time, and buttons choose it by its name. -->

  <xsl:template name="map">
    <xsl:param name="note"/>
    <h2>Flux map</h2>
    <p class="note">
      <xsl:value-of select="$note"/>
      <xsl:text> Inputs are green.</xsl:text>
      <xsl:if test="map/drawing//row[starts-with(@value, '−')]">
        A negative flux runs against its reaction as written.</xsl:if>
      <xsl:if test="map/drawing//row[@kind = 'partners']">
        Partners in italics have no line: + consumed, → produced.</xsl:if>
      <xsl:for-each select="map[1][@drawn &lt; @reactions]">
        <xsl:value-of select="concat(' These are the main flows: ', @drawn, ' of ', @reactions, ' reactions.')"/>
        Drains and cofactors are folded away, so the arrows at a species need not balance.</xsl:for-each>
    </p>
    <xsl:if test="map[2]">
      <p class="choices">
        <xsl:for-each select="map">
          <label>
            <input type="radio" name="map" autocomplete="off">
              <xsl:if test="position() = 1"><xsl:attribute name="checked"/></xsl:if>
            </input>
            <xsl:value-of select="@name"/>
          </label>
        </xsl:for-each>
      </p>
    </xsl:if>
    <xsl:apply-templates select="map[1]" mode="figure"/>
    <xsl:for-each select="map[position() > 1]">
      <figure class="card" hidden=""><xsl:apply-templates select="."/></figure>
    </xsl:for-each>
  </xsl:template>

  <!-- The run -->

  <xsl:template name="run">
    <h3>Input files and their SHA-256 checksums</h3>
    <div class="card">
      <table>
        <tbody>
          <xsl:apply-templates select="checksum"/>
          <xsl:if test="not(checksum)"><tr><td>The model was not read from a file.</td></tr></xsl:if>
        </tbody>
      </table>
    </div>
    <div class="facts">
      <div>
        <h3>Settings</h3>
        <div class="card">
          <table>
            <tbody>
              <tr>
                <th scope="row">experiments</th>
                <td class="text">
                  <xsl:for-each select="experiment">
                    <xsl:if test="position() > 1">, </xsl:if>
                    <code><xsl:value-of select="@id"/></code>
                  </xsl:for-each>
                </td>
              </tr>
              <xsl:apply-templates select="setting"/>
            </tbody>
          </table>
        </div>
      </div>
      <div>
        <h3>Versions</h3>
        <div class="card"><table><tbody><xsl:apply-templates select="version"/></tbody></table></div>
      </div>
    </div>
  </xsl:template>

  <xsl:template match="checksum | setting | version">
    <tr>
      <th scope="row"><xsl:value-of select="@name"/></th>
      <td class="text"><code><xsl:value-of select="@value"/></code></td>
    </tr>
  </xsl:template>
</xsl:stylesheet>
