<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks a file against the vocabulary and puts it into one form: no namespace, no prose, values
     trimmed, and a <formula> for each formula, whether it was text or MathML. A wrong attribute is
     left out, and every fault becomes an smtb:problem child of the element that has it.

     In:  <net><textual>v = 1; w >= 0</textual></net>
     Out: <net><formula>v = 1</formula><formula>w >= 0</formula></net> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:mode name="tidy" on-no-match="fail"/>

  <xsl:template match="*" mode="tidy" as="element()*">
    <!-- Among the constraints, 13CFLUX reads poolsize as psize. -->
    <xsl:variable name="name" as="xs:string"
                  select="if (self::*:poolsize/parent::*:constraints) then 'psize' else local-name()"/>
    <xsl:variable name="entry" as="map(*)?" select="$vocabulary($name)"/>
    <xsl:choose>
      <xsl:when test="empty($entry) or not(f:in-fluxml-namespace(.))
                      or parent::*[not(local-name() = $entry?in)]">
        <xsl:sequence select="f:unknown-element(.)"/>
      </xsl:when>
      <xsl:when test="self::*:textual">
        <xsl:sequence select="f:formulas(.), *!f:unknown-element(.), f:attributes(., $entry)[self::*]"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:element name="{$name}">
          <xsl:variable name="attributes" as="node()*" select="f:attributes(., $entry)"/>
          <xsl:sequence select="@smtb:at, $attributes[not(self::*)], $attributes[self::*], f:content(., $entry)"/>
          <xsl:apply-templates select="*" mode="tidy"/>
        </xsl:element>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*:info | *:comment | *:annotation | *:dlabel" mode="tidy" as="empty-sequence()"/>

  <!-- Of a measurement's label only the units are kept, for the report. -->
  <xsl:template match="*:mlabel" mode="tidy" as="element(smtb:units)?">
    <xsl:variable name="kinds" as="map(xs:string, xs:string)"
                  select="map {'fluxunit': 'flux', 'poolsizeunit': 'pool', 'timeunit': 'time'}"/>
    <xsl:variable name="units" as="element()*" select="*[$kinds(local-name())][normalize-space()]"/>
    <xsl:if test="$units">
      <smtb:units>
        <xsl:for-each select="$units">
          <xsl:attribute name="{$kinds(local-name())}" select="normalize-space()"/>
        </xsl:for-each>
      </smtb:units>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*:errormodel" mode="tidy" as="element(errormodel)">
    <errormodel><xsl:sequence select="@smtb:at"/></errormodel>
  </xsl:template>

  <xsl:template match="*:simulation/*:model" mode="tidy" as="element(smtb:notice)?">
    <xsl:sequence select=".[*/*] ! f:notice(., ('the model in &lt;simulation> is passed over: ',
                          'only what &lt;measurement> lists is simulated'))"/>
  </xsl:template>

  <xsl:template match="*[local-name() = $vocabulary?textual?in]/*:math" mode="tidy" as="element()*">
    <xsl:sequence select="f:mathml-formulas(.)"/>
  </xsl:template>

  <!-- Whatever has a fault is left alone afterwards, so that one fault gives one message. -->
  <xsl:function name="f:is-sound" as="xs:boolean">
    <xsl:param name="elements" as="element()*"/>
    <xsl:sequence select="empty($elements/descendant-or-self::smtb:problem)"/>
  </xsl:function>

  <xsl:function name="f:in-fluxml-namespace" as="xs:boolean">
    <xsl:param name="node" as="node()"/>
    <xsl:variable name="uri" as="xs:string" select="string(namespace-uri($node))"/>
    <xsl:sequence select="$uri = '' or contains($uri, '13cflux') or $uri = namespace-uri(root($node)/*)"/>
  </xsl:function>

  <xsl:function name="f:unknown-element" as="element(smtb:problem)">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="f:problem($element, ('&lt;', name($element), '> is not supported in &lt;',
                          local-name($element/..), '>. Check its spelling and its place, or remove it'))"/>
  </xsl:function>

  <!-- A file gets one message for all its former names, since any other would follow from them. -->
  <xsl:function name="f:old-dialect" as="element(smtb:problem)?">
    <xsl:param name="root" as="element()"/>
    <xsl:variable name="old" as="element()*"
                  select="$root//*[exists($former-names(local-name()))][f:in-fluxml-namespace(.)]
                                  [not(ancestor::*/local-name() = ('math', 'info', 'annotation', 'mlabel',
                                                                   'dlabel'))]"/>
    <xsl:variable name="renamings" as="xs:string*"
                  select="distinct-values($old/local-name())
                          ! ('&lt;' || . || '> is now &lt;' || $former-names(.) || '>')"/>
    <xsl:sequence select="$old[1] ! f:problem(., ('this is an older dialect of FluxML: ', string-join($renamings, ', '),
                          '. Rename ', if ($old[2]) then 'them throughout' else 'it'))"/>
  </xsl:function>

  <!-- The valid attributes, and a problem for each that is wrong, unknown or missing. -->
  <xsl:function name="f:attributes" as="node()*">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="entry" as="map(*)"/>
    <xsl:for-each select="($element/@* except $element/@smtb:at)[f:in-fluxml-namespace(.)]">
      <xsl:variable name="type" as="map(*)?" select="$entry?attributes(name())"/>
      <xsl:variable name="value" as="xs:string" select="f:trim(.)"/>
      <xsl:choose>
        <xsl:when test="empty($type)">
          <xsl:sequence select="f:problem(., ('the attribute ', name(), ' of &lt;', local-name(..),
                                '> is not supported. Check its spelling, or remove it'))"/>
        </xsl:when>
        <xsl:when test="$type?accepts($value)"><xsl:attribute name="{name()}" select="$value"/></xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="f:problem(., ('&lt;', local-name(..), '> has ', name(), '=', f:cite($value),
                                '. Write ', $type?description))"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
    <xsl:sequence select="for $name in $entry?needs[not(. = $element/@*/name())]
                          return f:problem($element, ('&lt;', local-name($element), '> lacks the attribute ', $name,
                                           '. Add it, with ', $entry?attributes($name)?description))"/>
  </xsl:function>

  <!-- The element's text, as a <value> for each piece between <sep/>s, and the faults of its content. -->
  <xsl:function name="f:content" as="element()*">
    <xsl:param name="element" as="element()"/>
    <xsl:param name="entry" as="map(*)"/>
    <xsl:variable name="text" as="xs:string" select="f:trim(string-join($element/text()))"/>
    <xsl:choose>
      <xsl:when test="empty($entry?text)">
        <xsl:sequence select="$text[.] ! f:problem($element, ('&lt;', local-name($element), '> holds the text ',
                              f:cite(.), '. Put a formula in &lt;textual>, and a remark in &lt;comment>'))"/>
      </xsl:when>
      <xsl:when test="not($entry?text?accepts($text))">
        <xsl:sequence select="f:problem($element, ('&lt;', local-name($element), '> holds ', f:cite($text),
                              '. Write ', $entry?text?description))"/>
      </xsl:when>
      <xsl:when test="$element/*:sep">
        <xsl:for-each-group select="$element/(text() | *:sep)" group-ending-with="*">
          <value><xsl:value-of select="f:trim(string-join(current-group()))"/></value>
        </xsl:for-each-group>
      </xsl:when>
      <xsl:when test="$text"><value><xsl:value-of select="$text"/></value></xsl:when>
    </xsl:choose>
    <xsl:sequence select="for $name in $entry?holds[not(. = $element/*/local-name())]
                          return f:problem($element,
                                           ('&lt;', local-name($element), '> has no &lt;', $name, '>. Add one'))"/>
  </xsl:function>

  <!-- The items of a <textual>, each with the line on which it starts. -->
  <xsl:function name="f:formulas" as="element()*">
    <xsl:param name="textual" as="element()"/>
    <xsl:variable name="file" as="xs:string" select="replace($textual/@smtb:at, '[0-9]+$', '')"/>
    <xsl:iterate select="f:items-of($textual)">
      <xsl:param name="line" as="xs:integer" select="xs:integer(substring-after($textual/@smtb:at, $file))"/>
      <xsl:if test="f:trim(.)">
        <xsl:variable name="start" as="attribute(smtb:at)">
          <xsl:attribute name="smtb:at" select="$file || $line + f:line-breaks(replace(., '\S.*', '', 's'))"/>
        </xsl:variable>
        <xsl:sequence select="f:formula(f:trim(.), $start)"/>
      </xsl:if>
      <xsl:next-iteration><xsl:with-param name="line" select="$line + f:line-breaks(.)"/></xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>

  <!-- Semicolons part the items. As in 13CFLUX, so does a comment between constraints; one inside a
       constraint, which 13CFLUX cannot read, is passed over. The line breaks of comments are kept. -->
  <xsl:function name="f:items-of" as="xs:string*">
    <xsl:param name="textual" as="element()"/>
    <xsl:variable name="comment-mark" as="xs:string" select="'&#xE000;'"/>
    <xsl:variable name="marked" as="xs:string"
                  select="string-join($textual/(node() except *)
                                      ! (if (self::text()) then . else $comment-mark || replace(., '[^\n]', '')))"/>
    <xsl:for-each select="tokenize($marked, ';')">
      <xsl:variable name="pieces" as="xs:string*" select="tokenize(., $comment-mark)"/>
      <xsl:sequence select="if ($textual/../parent::*:constraints and count($pieces[matches(., '[&lt;=>]')]) gt 1)
                            then $pieces else string-join($pieces)"/>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:formula" as="element()">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="place" as="attribute(smtb:at)?"/>
    <xsl:variable name="formula" as="element(formula)">
      <formula><xsl:sequence select="$place, $text"/></formula>
    </xsl:variable>
    <xsl:sequence select="if (string-length($text) le $longest-formula) then $formula
                          else f:problem($formula, ('the formula is longer than the limit of ', $longest-formula,
                                         ' characters. Split it; a semicolon may be missing'))"/>
  </xsl:function>

  <xsl:function name="f:line-breaks" as="xs:integer">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="string-length($text) - string-length(translate($text, '&#10;', ''))"/>
  </xsl:function>
</xsl:stylesheet>
