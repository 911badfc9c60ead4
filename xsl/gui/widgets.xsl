<?xml version="1.0" encoding="UTF-8"?>
<!-- What the sections of the page are made of: numbers, fields, messages and rows that add.

     In:  f:field(<datum at="entry-1" sd="0.01"/>, 'sd', 'Standard deviation', '')
     Out: <input value="0.01" name="sd" data-do="set" data-target="entry-1" aria-label="Standard deviation"> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates" xmlns:math="http://www.w3.org/2005/xpath-functions/math"
                xpath-default-namespace="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">

  <xsl:key name="messages" match="page/message" use="@entry"/>

  <xsl:variable name="has-placed-messages" as="xs:boolean" select="exists($page/message/@entry)"/>
  <xsl:variable name="text-fields" as="xs:string+"
                select="'id', 'name', 'of', 'text', 'pattern', 'formula', 'condition', 'atoms', 'times'"/>

  <xsl:function name="f:messages" as="element(message)*">
    <xsl:param name="entries" as="xs:string*"/>
    <xsl:sequence select="if ($has-placed-messages) then key('messages', $entries, root($page)) else ()"/>
  </xsl:function>

  <xsl:function name="f:number" as="xs:string">
    <xsl:param name="value" as="xs:double?"/>
    <xsl:param name="digits" as="xs:integer"/>
    <xsl:variable name="mantissa" as="xs:string" select="'0.' || substring('####', 1, $digits - 1)"/>
    <xsl:sequence select="
      if (empty($value)) then ''
      else if ($value = 0) then '0'
      else if (abs($value) lt 1e-3 or abs($value) ge 1e7) then format-number($value, $mantissa || 'e0')
      else format-number(round($value, max((0, $digits - 1 - xs:integer(floor(math:log10(abs($value))))))),
                         '0.############')"/>
  </xsl:function>

  <!-- As typed, unless it has more digits than a field can show. The study keeps them all. -->
  <xsl:function name="f:shortened" as="xs:string">
    <xsl:param name="typed" as="xs:string?"/>
    <xsl:sequence select="if (string-length($typed) gt 9 and abs(number($typed)) lt 1e100)
                          then f:number(number($typed), 6) else string($typed)"/>
  </xsl:function>

  <!-- Messages open in lower case, and often with a name, whose case must stay. -->
  <xsl:function name="f:sentence" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="opens-with-word" as="xs:boolean"
                  select="substring-before($text, ' ') = tokenize('the this that these there no a an in choose edits
                                                                   experiment measurement values line')"/>
    <xsl:sequence select="(if ($opens-with-word) then upper-case(substring($text, 1, 1)) || substring($text, 2)
                           else $text) || '.'[not(matches($text, '[.?]$'))]"/>
  </xsl:function>

  <xsl:function name="f:counted" as="xs:string">
    <xsl:param name="count" as="xs:integer"/>
    <xsl:param name="noun" as="xs:string"/>
    <xsl:sequence select="$count || ' ' || $noun || 's'[$count != 1]"/>
  </xsl:function>

  <xsl:function name="f:flag" as="attribute()?">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="is-set" as="xs:boolean"/>
    <xsl:if test="$is-set"><xsl:attribute name="{$name}" select="$name"/></xsl:if>
  </xsl:function>

  <xsl:function name="f:current" as="attribute()?">
    <xsl:param name="is-current" as="xs:boolean"/>
    <xsl:if test="$is-current"><xsl:attribute name="aria-current">page</xsl:attribute></xsl:if>
  </xsl:function>

  <!-- What makes a control send an edit. It is marked if one of the $entries has a fault there. -->
  <xsl:function name="f:edits" as="attribute()+">
    <xsl:param name="do" as="xs:string"/>
    <xsl:param name="target" as="xs:string"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="entries" as="xs:string*"/>
    <xsl:attribute name="id" select="$target || ':' || $name"/>
    <xsl:attribute name="name" select="$name"/>
    <xsl:attribute name="data-do" select="$do"/>
    <xsl:attribute name="data-target" select="$target"/>
    <xsl:if test="f:messages($entries)[@severity = 'problem'][not(@field != $name)]">
      <xsl:attribute name="aria-invalid">true</xsl:attribute>
    </xsl:if>
  </xsl:function>

  <xsl:function name="f:field" as="element()">
    <xsl:param name="entry" as="element()"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="label" as="xs:string"/>
    <xsl:param name="placeholder" as="xs:string"/>
    <xsl:variable name="typed" as="xs:string" select="string($entry/@*[name() = $name])"/>
    <xsl:variable name="is-text" as="xs:boolean" select="$name = $text-fields"/>
    <input class="{if ($is-text) then 'text' else 'number'}" aria-label="{$label}" spellcheck="false"
           autocomplete="off" value="{if ($is-text) then $typed else f:shortened($typed)}">
      <xsl:sequence select="f:edits('set', $entry/@at, $name, $entry/@at)"/>
      <xsl:if test="$placeholder"><xsl:attribute name="placeholder" select="$placeholder"/></xsl:if>
    </input>
  </xsl:function>

  <xsl:function name="f:remover" as="element()">
    <xsl:param name="entry" as="element()"/>
    <xsl:param name="noun" as="xs:string"/>
    <button class="remove" tabindex="-1" data-do="remove" data-target="{$entry/@at}"
            title="Remove this {$noun}">×</button>
  </xsl:function>

  <xsl:function name="f:notes" as="element()*">
    <xsl:param name="messages" as="element(message)*"/>
    <xsl:for-each select="$messages">
      <p class="note {@severity}"><xsl:value-of select="f:sentence(@text)"/></p>
    </xsl:for-each>
  </xsl:function>

  <!-- The messages about a table's row, in a row below it. -->
  <xsl:function name="f:note-row" as="element()?">
    <xsl:param name="notes" as="element()*"/>
    <xsl:param name="columns" as="xs:integer"/>
    <xsl:if test="$notes">
      <tr class="notes"><td colspan="{$columns}"><xsl:sequence select="$notes"/></td></tr>
    </xsl:if>
  </xsl:function>

  <!-- Makes the element a form, whose fields are sent together by its button. -->
  <xsl:function name="f:adds" as="attribute()+">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="parent" as="xs:string"/>
    <xsl:attribute name="id" select="$parent || ':add-' || $kind"/>
    <xsl:attribute name="data-form" select="'add-' || $kind"/>
    <xsl:attribute name="data-target" select="$parent"/>
  </xsl:function>

  <xsl:function name="f:species-choice" as="element()">
    <xsl:param name="label" as="xs:string"/>
    <xsl:param name="species" as="element(measurable)*"/>
    <xsl:param name="first" as="element()?"/>
    <select name="species" aria-label="{$label}">
      <xsl:sequence select="$first"/>
      <xsl:for-each select="$species">
        <option value="{@id}"><xsl:value-of select="@name || ' (' || @carbons || ' C)'"/></option>
      </xsl:for-each>
    </select>
  </xsl:function>

  <xsl:function name="f:blank" as="element()">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="label" as="xs:string"/>
    <xsl:param name="placeholder" as="xs:string"/>
    <xsl:param name="is-required" as="xs:boolean"/>
    <input class="{if ($name = $text-fields) then 'text' else 'number'}" name="{$name}"
           aria-label="{$label}" placeholder="{$placeholder}" spellcheck="false" autocomplete="off">
      <xsl:sequence select="f:flag('required', $is-required)"/>
    </input>
  </xsl:function>

  <!-- New entries must not change experiments that were left out. -->
  <xsl:variable name="owner-of-new" as="xs:string" select="($experiments[1][$page/@chosen]/@at, 'study')[1]"/>
</xsl:stylesheet>
