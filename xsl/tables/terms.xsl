<?xml version="1.0" encoding="UTF-8"?>
<!-- Translates between the cells that say what was measured and the formulas of a study.

     In:  the fragment C2-3, and the component M+1          Out: [2-3] and #M1, as in Ala[2-3]#M1 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <!-- In this pattern, group 1 is the name, group 3 the fragment, and group 4 what is counted. -->
  <xsl:variable name="table:lone-term" as="xs:string"
                select="'^(' || $bare-name || '|' || $quoted-name || ')(\[([^\]]*)\])?#(M\([^)]*\)|[\p{L}\p{N}]+)$'"/>
  <!-- In this one, group 1 is the name and group 3 the kind. -->
  <xsl:variable name="table:lone-parameter" as="xs:string"
                select="'^(' || $bare-name || '|' || $quoted-name || ')(\.(net|xch|pool))?$'"/>

  <xsl:key name="table:owners" match="*:species | *:reaction" composite="yes" use="local-name(), string(@id)"/>
  <xsl:key name="table:named" match="*:species | *:reaction" composite="yes"
           use="local-name(), normalize-unicode(@name)"/>

  <!-- The ids that a cell may mean: its own text, or else those that an editor shows by this name. -->
  <xsl:function name="table:ids" as="xs:string*" cache="yes">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="cell" as="xs:string"/>
    <xsl:sequence select="if (key('table:owners', ($kind, $cell), $normalised)) then $cell
                          else key('table:named', ($kind, normalize-unicode($cell)), $normalised) ! string(@id)"/>
  </xsl:function>

  <!-- What follows a name in a formula, such as #M2 or .pool. A lone digit could be a mass or a pattern. -->
  <xsl:function name="table:suffix" as="xs:string?" cache="yes">
    <xsl:param name="component" as="xs:string"/>
    <xsl:variable name="word" as="xs:string" select="upper-case(translate($component, ' _', ''))"/>
    <xsl:sequence select="
      if (matches($word, '^(#[01X]+|[01X]{2,})$')) then '#' || lower-case(translate($word, '#', ''))
      else if (matches($word, '^#?M\+?[0-9]{1,3}$')) then '#M' || xs:integer(replace($word, '[^0-9]', ''))
      else if (matches($word, '^#?(M\([0-9]{1,3},[0-9]{1,3}\)|(P|S|DL|DR|DD|T)[0-9]{1,3})$'))
      then '#' || translate($word, '#', '')
      else map {'NET': '.net', 'FLUX': '.net', 'NETFLUX': '.net', 'XCH': '.xch', 'EXCHANGE': '.xch',
                'EXCHANGEFLUX': '.xch', 'POOL': '.pool', 'POOLSIZE': '.pool'}($word)"/>
  </xsl:function>

  <!-- C1-C3, [1-3] and 1-3 are all [1-3]. A spreadsheet's date, such as 01-03 or 3-Jan, is nothing. -->
  <xsl:function name="table:fragment" as="xs:string?" cache="yes">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:variable name="atoms" as="xs:string"
                  select="translate(replace($cell, ' ?([-–,;:]) ?', '$1'), '–; Cc[]', '-,,')"/>
    <xsl:variable name="range" as="xs:string">[1-9][0-9]{0,2}(-[1-9][0-9]{0,2})?</xsl:variable>
    <xsl:sequence select="$atoms[matches(., '^' || $range || '([,:]' || $range || ')*$')] ! ('[' || . || ']')"/>
  </xsl:function>

  <!-- The species and fragment of a formula that is one labelling term, as it writes them. -->
  <xsl:function name="table:head" as="xs:string?" cache="yes">
    <xsl:param name="of" as="xs:string"/>
    <xsl:sequence select="normalize-space($of)[matches(., $table:lone-term)] ! replace(., $table:lone-term, '$1$2')"/>
  </xsl:function>

  <!-- A key that is the same for all spellings of one measurement: A#M1 and A[1,2]#M1, or v1 and v1.net. -->
  <xsl:function name="table:key" as="xs:string" cache="yes">
    <xsl:param name="of" as="xs:string"/>
    <xsl:variable name="text" as="xs:string" select="normalize-space($of)"/>
    <xsl:sequence select="
      if (matches($text, $table:lone-parameter)) then
        f:quote(f:unquote(replace($text, $table:lone-parameter, '$1')))
        || (replace($text, $table:lone-parameter, '$2')[.], '.net')[1]
      else string-join(analyze-string(f:replace-terms($text, table:term-key#1), $quoted-name)/*
                       ! (if (self::*:match) then string() else translate(., ' ', '')))"/>
  </xsl:function>

  <xsl:function name="table:term-key" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="parts" as="map(xs:string, item()*)" select="f:term-parts($text)"/>
    <!-- The order of the atoms matters to a pattern, but not to a mass. -->
    <xsl:variable name="is-mass" as="xs:boolean" select="starts-with($parts?counted, 'M')"/>
    <xsl:variable name="sets" as="xs:string*"
                  select="$parts?sets ! string-join(if ($is-mass) then sort(?atoms) else ?atoms, ',')"/>
    <xsl:sequence select="f:quote($parts?id) || '[' || string-join($sets, ':') || ']#' || $parts?counted"/>
  </xsl:function>

  <!-- Such a key for the species and fragment alone. -->
  <xsl:function name="table:head-key" as="xs:string?">
    <xsl:param name="of" as="xs:string"/>
    <xsl:sequence select="table:head($of) ! table:key(. || '#M0')"/>
  </xsl:function>
</xsl:stylesheet>
