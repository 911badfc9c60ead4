<?xml version="1.0" encoding="UTF-8"?>
<!-- The elements and attributes of FluxML, and the limits on them. Anything else is refused. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:variable name="most-atoms" as="xs:integer" select="1024"/>
  <xsl:variable name="most-atoms-in-reaction" as="xs:integer" select="20000"/>
  <xsl:variable name="most-emu-atoms" as="xs:integer" select="8"/>
  <xsl:variable name="longest-formula" as="xs:integer" select="10000"/>

  <!-- One entry per element, with the type of each attribute. @in lists its parents, @needs the
       attributes and @holds the children that it must have; @text is the type of its text. -->
  <xsl:variable name="entries" as="element()+">
    <fluxml in="" holds="reactionnetwork"/>
    <reactionnetwork in="fluxml" holds="metabolitepools reaction"/>
    <metabolitepools in="reactionnetwork" holds="pool"/>
    <pool in="metabolitepools" needs="id" id="name" atoms="atoms" cfg="composition" size="any"/>
    <reaction in="reactionnetwork" needs="id" holds="reduct" id="name" bidirectional="boolean"/>
    <reduct in="reaction" needs="id" id="name" cfg="map"/>
    <rproduct in="reaction" needs="id" id="name" cfg="map"/>
    <variant in="reduct rproduct" needs="cfg" cfg="map" ratio="share"/>

    <constraints in="fluxml configuration"/>
    <net in="constraints"/>
    <xch in="constraints"/>
    <psize in="constraints"/>
    <textual in="net xch psize label group netflux xchflux poolsize netratio xchratio poolsizeratio" text="any"/>

    <configuration in="fluxml" needs="name" name="name" stationary="boolean" time="any"/>
    <input in="configuration" needs="pool" pool="name" type="labelling" profile="times" id="any"/>
    <label in="input" needs="cfg" cfg="pattern" purity="shares" cost="any" text="any"/>
    <sep in="label"/>

    <measurement in="configuration"/>
    <model in="measurement" stationary="any"/>
    <labelingmeasurement in="model"/>
    <group in="labelingmeasurement" needs="id" id="name" scale="scale" times="times"/>
    <fluxmeasurement in="model"/>
    <netflux in="fluxmeasurement" needs="id" id="name"/>
    <xchflux in="fluxmeasurement" needs="id" id="name"/>
    <poolsizemeasurement in="model"/>
    <poolsize in="poolsizemeasurement" needs="id" id="name"/>
    <fluxratios in="model"/>
    <netratio in="fluxratios" needs="id" id="name"/>
    <xchratio in="fluxratios" needs="id" id="name"/>
    <poolsizeratios in="model"/>
    <poolsizeratio in="poolsizeratios" needs="id" id="name"/>
    <data in="measurement" id="any"/>
    <datum in="data" needs="id stddev" id="name" stddev="positive" time="time" weight="counts" pos="counts"
           type="name" row="counts" text="number"/>

    <simulation in="configuration" method="any" type="any"/>
    <variables in="simulation"/>
    <fluxvalue in="variables" needs="flux type" flux="name" type="flux" lo="any" hi="any" inc="any"
               edweight="any" text="start"/>
    <poolsizevalue in="variables" needs="pool" pool="name" lo="any" hi="any" inc="any" edweight="any"
                   text="start"/>
  </xsl:variable>

  <xsl:variable name="vocabulary" as="map(xs:string, map(*))" select="
    map:merge($entries ! map {local-name(): map {
      'in': tokenize(@in), 'needs': tokenize(@needs), 'holds': tokenize(@holds), 'text': @text ! $types(.),
      'attributes': map:merge((@* except (@in, @needs, @holds, @text)) ! map {local-name(): $types(.)})}})"/>

  <!-- Names that 13CFLUX no longer reads. The files that have them differ in more, so renaming is left to the user. -->
  <xsl:variable name="former-names" as="map(xs:string, xs:string)" select="map {
    'educt': 'reduct', 'product': 'rproduct', 'netto': 'net', 'exchange': 'xch', 'poolvalue': 'poolsizevalue',
    'MSgroup': 'group', 'MSMSgroup': 'group', 'NMR1Hgroup': 'group', 'NMR13Cgroup': 'group'}"/>

  <!-- A type has a description, for messages, and a test that says whether it accepts a text. -->
  <xsl:function name="f:type" as="map(*)">
    <xsl:param name="description" as="xs:string"/>
    <xsl:param name="accepts" as="function(*)"/>
    <xsl:sequence select="map {'description': $description, 'accepts': $accepts}"/>
  </xsl:function>

  <xsl:variable name="types" as="map(xs:string, map(*))" select="map {
    'any':         f:type('any text', function($text) {true()}),
    'name':        f:type('a name', function($text) {$text != ''}),
    'boolean':     f:type('true or false', function($text) {$text castable as xs:boolean}),
    'scale':       f:type('auto or one', function($text) {$text = ('auto', 'one')}),
    'flux':        f:type('net or xch', function($text) {$text = ('net', 'xch')}),
    'labelling':   f:type('isotopomer, cumomer or emu', function($text) {$text = ('isotopomer', 'cumomer', 'emu')}),
    'pattern':     f:type('a pattern of 0, 1 and x', matches(?, '^[01xX]+$')),
    'composition': f:type('counts of C, N and H such as C3N1 (no other element is supported)',
                          function($text) {not(replace($text, '[CNH][0-9]{1,4} ?', ''))}),
    'map':         f:type('names for at most ' || $most-atoms || ' atoms',
                          function($text) {string-length($text) le 20 * $most-atoms}),
    'atoms':       f:type('a whole number from 0 to ' || $most-atoms,
                          function($text) {matches($text, '^[0-9]+$') and number($text) le $most-atoms}),
    'counts':      f:type('a whole number, or several with commas between',
                          function($text) {every $count in tokenize($text, ' ?, ?')
                                           satisfies matches($count, '^[0-9]{1,9}$')}),
    'number':      f:type('a number such as 0.25', f:is-number#1),
    'start':       f:type('a number such as 0.25', function($text) {$text = '' or f:is-number($text)}),
    'positive':    f:type('a number above 0', function($text) {f:is-number($text) and number($text) gt 0}),
    'share':       f:type('a number from 0 to 1', f:is-share#1),
    'shares':      f:type('a number from 0 to 1 for each element',
                          function($text) {$text and (every $share in tokenize($text) satisfies f:is-share($share))}),
    'time':        f:type('a finite time from 0 on', f:is-time#1),
    'times':       f:type('finite times from 0 on, with commas between',
                          function($text) {every $time in f:list($text) satisfies f:is-time($time)})}"/>

  <xsl:function name="f:is-share" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="number($text) ge 0 and number($text) le 1"/>
  </xsl:function>

  <xsl:function name="f:is-time" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="f:is-number($text) and number($text) ge 0"/>
  </xsl:function>

  <!-- The items of a list that is separated by commas or blanks. -->
  <xsl:function name="f:list" as="xs:string*">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="tokenize(translate($text, ',', ' '))"/>
  </xsl:function>
</xsl:stylesheet>
