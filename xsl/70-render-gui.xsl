<?xml version="1.0" encoding="UTF-8"?>
<!-- The page of `sysmetab gui`: one section of the GUI description, with the current numbers in it.

     In:  <page>, from sysmetab/_frontends/gui/page.py: the description (schemas/gui.rng), then the messages and
          simulated values, each naming the entry or parameter that it belongs to. Or <trace> alone.
     Out: HTML. The script sends what is typed into a field as the edit that the field's data-
          attributes name (see gui/edit.xsl), and shows the page that comes back. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates"
                xpath-default-namespace="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">
  <xsl:output method="html" html-version="5" indent="no"/>
  <xsl:mode on-no-match="fail" on-multiple-match="fail"/>

  <xsl:include href="lib/names.xsl"/>
  <xsl:include href="gui/widgets.xsl"/>
  <xsl:include href="gui/network.xsl"/>
  <xsl:include href="gui/analyses.xsl"/>
  <xsl:include href="gui/fit.xsl"/>
  <xsl:include href="gui/fluxes.xsl"/>
  <xsl:include href="gui/measurements.xsl"/>
  <xsl:include href="gui/experiments.xsl"/>
  <xsl:include href="gui/method.xsl"/>
  <xsl:include href="gui/map.xsl"/>

  <xsl:variable name="page" as="element()" select="/*"/>
  <xsl:variable name="sections" as="element(section)*" select="$page/gui/section"/>
  <xsl:variable name="experiments" as="element(experiment)*" select="$sections/experiment"/>
  <xsl:variable name="has-conditions" as="xs:boolean"
                select="$experiments/@condition and count(distinct-values($experiments ! (@condition, @id)[1])) gt 1"/>
  <xsl:variable name="views" as="element()+">
    <view id="network" title="Reactions"/>
    <view id="analyses" title="Analyses and results"/>
    <view id="map" title="Flux map"/>
    <view id="stages" title="Pipeline stages"/>
  </xsl:variable>
  <xsl:variable name="shown" as="xs:string"
                select="($page/@section[. = ($sections, $views)/@id], 'fluxes')[1]"/>

  <xsl:template match="/" as="element()"><xsl:apply-templates select="$page"/></xsl:template>

  <xsl:template match="page" as="element()">
    <html lang="en">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title><xsl:value-of select="@file, 'sysmetab'" separator=" – "/></title>
        <link rel="icon" href="data:,"/>
        <link rel="stylesheet" href="static/page.css"/>
        <script type="module" src="static/page.js"/>
      </head>
      <body class="{'stale'[$page/@stale]}">
        <xsl:call-template name="t:header"/>
        <aside>
          <xsl:call-template name="t:navigation"/>
          <xsl:if test="not(@empty)"><xsl:call-template name="t:fit"/></xsl:if>
          <xsl:call-template name="t:warnings"/>
        </aside>
        <main id="{$shown}">
          <h1><xsl:value-of select="if (@empty) then 'A new study' else ($sections, $views)[@id = $shown]/@title"/></h1>
          <div id="banners"><xsl:call-template name="t:banners"/></div>
          <fieldset id="section">
            <xsl:sequence select="f:flag('disabled', @locked and $shown != 'cumomers')"/>
            <xsl:apply-templates select="$sections[@id = $shown], flux-map"/>
            <xsl:if test="$shown = 'network'"><xsl:call-template name="t:network"/></xsl:if>
            <xsl:if test="$shown = 'analyses'"><xsl:call-template name="t:analyses"/></xsl:if>
            <xsl:if test="$shown = 'stages'"><xsl:call-template name="t:stages"/></xsl:if>
          </fieldset>
        </main>
        <div id="replies" role="status" title="Click to close">
          <xsl:for-each select="reply[position() le 6]">
            <p class="{@severity}"><xsl:value-of select="f:sentence(@text)"/></p>
          </xsl:for-each>
          <xsl:for-each select="reply[7]">
            <p class="{@severity}">And <xsl:value-of select="count(../reply) - 6"/> more.</p>
          </xsl:for-each>
        </div>
      </body>
    </html>
  </xsl:template>

  <xsl:template name="t:header" as="element()">
    <header>
      <span class="brand">sysmetab</span>
      <span class="title" title="{gui/@title}"><xsl:value-of select="gui/@title[not($page/@empty)]"/></span>
      <span id="file">
        <xsl:if test="@new">
          <input class="text" id="name" value="{@file}" aria-label="Name of the file" spellcheck="false"/>
        </xsl:if>
        <xsl:value-of select="@file[not($page/@new)], 'unsaved changes'[$page/@changed]" separator=" · "/>
      </span>
      <button data-action="undo" title="Ctrl-Z">
        <xsl:sequence select="f:flag('disabled', not(@can-undo) or @locked)"/>Undo</button>
      <button data-action="redo" title="Ctrl-Y">
        <xsl:sequence select="f:flag('disabled', not(@can-redo) or @locked)"/>Redo</button>
      <button data-action="save" title="Ctrl-S">
        <xsl:value-of select="if (@saves-in-place) then 'Save' else 'Save as SBML'"/>
      </button>
    </header>
  </xsl:template>

  <!-- The reactions come before the paper's five sections, and an empty study has nothing else. -->
  <xsl:template name="t:navigation" as="element()">
    <nav>
      <xsl:for-each select="head($views), $sections, tail($views)">
        <a class="{'apart'[current() is $views[2] or current() is $sections[1]]}">
          <xsl:if test="not($page/@empty) or @id = 'network'">
            <xsl:attribute name="href" select="'?section=' || @id"/>
            <xsl:attribute name="data-view"/>
          </xsl:if>
          <xsl:sequence select="f:current(@id = $shown)"/>
          <span class="number"><xsl:value-of select="if (self::section) then position() - 1 else '→'"/></span>
          <span><xsl:value-of select="@title"/></span>
          <xsl:for-each select="self::section ! count(f:problems-in(.))[. gt 0]">
            <span class="count" title="Entries to mend"><xsl:value-of select="."/></span>
          </xsl:for-each>
        </a>
      </xsl:for-each>
    </nav>
  </xsl:template>

  <xsl:function name="f:problems-in" as="element(message)*">
    <xsl:param name="section" as="element(section)"/>
    <xsl:sequence select="f:messages($section//@at)[@severity = 'problem']"/>
  </xsl:function>

  <xsl:variable name="unplaced" as="element(message)*" select="$page/message except f:messages($sections//@at)"/>

  <xsl:template name="t:banners" as="element()*">
    <xsl:for-each select="$unplaced[@severity = 'problem']">
      <p class="banner problem"><xsl:value-of select="f:sentence(@text)"/></p>
    </xsl:for-each>
    <xsl:for-each select="$sections[@id != $shown][f:problems-in(.)]">
      <p class="banner problem">
        <xsl:text>Nothing is simulated until the marked entries in </xsl:text>
        <a href="?section={@id}" data-view=""><xsl:value-of select="@title"/></a>
        <xsl:text> are mended.</xsl:text>
      </p>
    </xsl:for-each>
    <xsl:if test="$has-conditions and $shown = ('fluxes', 'flux-observations', 'labelling', 'map')">
      <p class="banner warning">This simulation gives all conditions the same fluxes. Compare fits each apart.</p>
    </xsl:if>
    <xsl:if test="@pending and $shown != 'network'">
      <p class="banner warning">Your changes to the <a href="?section=network" data-view="">reactions</a> are not
        in use yet.</p>
    </xsl:if>
    <xsl:apply-templates select="result[$shown = ('fluxes', 'flux-observations', 'labelling', 'map')]"/>
  </xsl:template>

  <!-- Beside the sections, so that the fields do not move as warnings come and go. -->
  <xsl:template name="t:warnings" as="element()?">
    <xsl:variable name="warnings" as="element(message)*" select="$unplaced[@severity = 'warning']"/>
    <xsl:if test="$warnings">
      <details id="warnings" class="banner warning">
        <xsl:sequence select="f:flag('open', count($warnings) le 3)"/>
        <summary><xsl:value-of select="f:counted(count($warnings), 'warning')"/></summary>
        <xsl:for-each select="$warnings"><p><xsl:value-of select="f:sentence(@text)"/></p></xsl:for-each>
      </details>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
