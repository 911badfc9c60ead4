<?xml version="1.0" encoding="UTF-8"?>
<!-- The lines of a .netw become reactions. One with alternative atom orders becomes a family of copies.

     In:  v: A (ab+ba) -> B (ab)
     Out: the reactions v_1 with A (ab) and v_2 with A (ba), and relations that make their fluxes equal -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:variable name="arrow" as="xs:string">&lt;?->>?</xsl:variable>

  <xsl:template match="netw" mode="plain" as="element()*">
    <xsl:for-each select="pathway[line]">
      <xsl:apply-templates select="line" mode="plain">
        <xsl:with-param name="pathway" select="position()"/>
      </xsl:apply-templates>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="line" mode="plain" as="element()+">
    <xsl:param name="pathway" as="xs:integer"/>
    <!-- A tab ends a name only if a species follows it. -->
    <xsl:variable name="opening" as="xs:string"
                  select="if (contains(., ':')) then substring-before(., ':') || ':'
                          else if (matches(., '^[^\s()>*]+\t[^+(&lt;\-*]')) then substring-before(., '&#9;') else ''"/>
    <xsl:variable name="equation" as="xs:string" select="f:trim(substring(., string-length($opening) + 1))"/>
    <xsl:variable name="sides" as="xs:string*" select="tokenize($equation, $arrow)"/>
    <xsl:variable name="reaction" as="element(reaction)">
      <reaction name="{(f:trim(translate($opening, ':', ''))[.], 'r' || $pathway || '.' || position())[1]}"
                arrow="{analyze-string($equation, $arrow)/*:match[1]}">
        <xsl:sequence select="@smtb:at,
          if (count($sides) = 2) then (f:netw-side('reactant', $sides[1], .), f:netw-side('product', $sides[2], .))
          else f:problem(., (f:cite($equation), ' is no reaction. Write one like &quot;v1: A (ab) -> B (ba)&quot;, ',
                             'with one of the arrows ->, ->>, &lt;-> and &lt;->>, or open a remark with #'))"/>
      </reaction>
    </xsl:variable>
    <xsl:sequence select="f:netw-notices($reaction), f:copies($reaction)"/>
  </xsl:template>

  <!-- A + joins species if blanks surround it or a bracket precedes it, and no bracket encloses it. -->
  <xsl:function name="f:netw-side" as="element()*">
    <xsl:param name="side" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="marked" as="xs:string"
                  select="string-join(analyze-string($text, '\([^()]*\)( ?\+)?| \+ ')/*
                                      ! (if (self::*:match) then replace(., '\+ ?$', '&#10;') else string()))"/>
    <xsl:for-each select="tokenize(' ' || $marked, '\n') ! normalize-space()">
      <xsl:variable name="head" as="xs:string" select="normalize-space(substring-before(. || '(', '('))"/>
      <xsl:variable name="in-brackets" as="xs:string" select="substring-before(substring-after(., '('), ')')"/>
      <xsl:variable name="orders" as="xs:string*" select="f:atom-orders($in-brackets)"/>
      <xsl:variable name="weights" as="xs:double*"
                    select="$orders ! f:evaluate((normalize-space(replace(., '\*? ?[^ *]+$', ''))[.], '1')[1])"/>
      <xsl:variable name="is-one-species" as="xs:boolean"
                    select="matches(., '^[^()&lt;>]*(\([^()]*\))?$') and not(matches($head, '\p{L}.*\+.'))"/>
      <xsl:variable name="has-sound-orders" as="xs:boolean"
                    select="(every $weight in $weights satisfies $weight gt 0)
                            and (every $order in $orders satisfies matches($order, '(^|[ *])[\p{L}\p{N}]+$'))"/>
      <xsl:choose>
        <xsl:when test="matches(., '\(.*\p{L} ?/')">
          <xsl:sequence select="f:problem($line, (f:cite(.), ' has a slash, which influx_si does not have. ',
                                                  'Join alternative atom orders by +, as in (abcd+dcba)'))"/>
        </xsl:when>
        <xsl:when test="not($is-one-species and $has-sound-orders)">
          <xsl:sequence select="f:problem($line, (f:cite(.), ' is no species. Write it like A (abc) or 2*ATP, ',
                                                  'with a blank on each side of a +'))"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:variable name="letters" as="xs:string*" select="$orders ! replace(., '^.*[ *]', '')"/>
          <xsl:sequence select="f:molecule($side, $head, string-join($letters, ' '), $line)"/>
          <xsl:if test="count(distinct-values($weights)) gt 1">
            <xsl:sequence select="f:notice($line, ('the weights of the atom orders of ', $head,
                                                   ' are not used. As in influx_si, all get equal shares'))"/>
          </xsl:if>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <!-- Splits "1/2 abcd + 1/2 dcba" into "1/2 abcd" and "1/2 dcba". A weight may touch its letters. -->
  <xsl:function name="f:atom-orders" as="xs:string*">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="tokenize(normalize-space($text), '\+')
                          ! normalize-space(replace(., '^( ?[0-9]*[./][0-9]+)(\p{L})', '$1 $2'))"/>
  </xsl:function>

  <!-- A <reactant> or <product>, as $side says, from "A", "2*A" or "2 A". FTBL uses this too. -->
  <xsl:function name="f:molecule" as="element()*">
    <xsl:param name="side" as="xs:string"/>
    <xsl:param name="written" as="xs:string"/>
    <xsl:param name="atoms" as="xs:string"/>
    <xsl:param name="place" as="element()"/>
    <xsl:variable name="starred" as="xs:string" select="replace($written, '^([0-9.]+) ([^*])', '$1*$2')"/>
    <xsl:variable name="species" as="xs:string" select="normalize-space(replace($starred, '^.*\*', ''))"/>
    <xsl:variable name="coefficient" as="xs:string" select="replace($starred, '\*[^*]*$', '')"/>
    <xsl:variable name="amount" as="xs:double"
                  select="if (contains($starred, '*')) then f:number($coefficient, $place) else 1"/>
    <xsl:choose>
      <xsl:when test="$written = ''">
        <xsl:sequence select="f:problem($place, ('a ', $side, ' is missing. ',
                                                 'Name a species on each side, and on each side of a +'))"/>
      </xsl:when>
      <xsl:when test="not(matches($species, '^[^ ]+$') and $amount ge 0 and $amount lt 1e15)">
        <xsl:sequence select="f:problem($place, (f:cite($written),
                                                 ' is no species. Write it like A or 2*ATP, and join species by +'))"/>
      </xsl:when>
      <xsl:when test="$atoms and $amount != 1">
        <xsl:sequence select="f:problem($place, ($species, ' has both atoms and a coefficient. ',
                                                 'Repeat it, each time with its own letters'))"/>
      </xsl:when>
      <xsl:when test="$amount gt 0">
        <xsl:element name="{$side}">
          <xsl:attribute name="species" select="$species"/>
          <xsl:attribute name="amount" select="$amount"/>
          <xsl:attribute name="atoms" select="$atoms"/>
        </xsl:element>
        <xsl:if test="$starred != $written">
          <xsl:sequence select="f:notice($place, ('influx_si reads ', f:cite($written), ' as two species. ',
                                                  'Here it is ', $starred))"/>
        </xsl:if>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:netw-notices" as="element(smtb:notice)*">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:sequence select="
      if (f:has-atoms($reaction)) then
        $reaction/product[@amount != 1]
        ! f:notice(., ('influx_si loses the coefficient of the product ', @species,
                       ' in a reaction with atoms. Here it counts'))
      else $reaction[ends-with(@arrow, '>>')]
        ! f:notice(., ('influx_si does not bound ', @name, ', as it has no atoms. Here ', @arrow,
                       ' keeps its net flux from being negative'))"/>
  </xsl:function>

  <!-- The copies NAME_1, NAME_2 and so on, with the last species changing fastest, and the relations between them. -->
  <xsl:function name="f:copies" as="element()+">
    <xsl:param name="reaction" as="element(reaction)"/>
    <xsl:variable name="molecules" as="element()*" select="$reaction/*[@species]"/>
    <xsl:variable name="orders" as="map(xs:string, xs:string+)*"
                  select="$molecules ! map {'options': if (@atoms = '') then '' else tokenize(@atoms)}"/>
    <xsl:variable name="copies" as="xs:double" select="f:product($orders ! count(?options))"/>
    <xsl:choose>
      <xsl:when test="$copies = 1"><xsl:sequence select="$reaction"/></xsl:when>
      <xsl:when test="$copies gt $most-copies">
        <xsl:sequence select="f:unread('reaction', f:problem($reaction, ('the atom orders of ', $reaction/@name,
                              ' make more than the limit of ', $most-copies, ' copies. Split the reaction')))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="1 to xs:integer($copies)">
          <xsl:variable name="name" as="xs:string" select="$reaction/@name || '_' || ."/>
          <xsl:variable name="chosen" as="xs:string+" select="reverse(f:pick(reverse($orders), . - 1))"/>
          <reaction name="{$name}" family="{$reaction/@name}">
            <xsl:sequence select="$reaction/(@arrow, @smtb:at, smtb:*)"/>
            <xsl:for-each select="$molecules">
              <xsl:copy>
                <xsl:sequence select="@species, @amount"/>
                <xsl:attribute name="atoms" select="subsequence($chosen, position(), 1)"/>
              </xsl:copy>
            </xsl:for-each>
          </reaction>
          <xsl:for-each select="if (. = 1) then () else ('NET', 'XCH')">
            <relation kind="{.}" formula="{$reaction/@name}_1 - {$name}" operator="==" value="0" implied="yes"
                      smtb:at="{$reaction/@smtb:at}"/>
          </xsl:for-each>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
