<?xml version="1.0" encoding="UTF-8"?>
<!-- Joins each measurement of a configuration with its data, which FluxML lists apart.

     In:  <group id="g"><formula>A#M1</formula></group>, and <datum id="g" weight="1" stddev="0.01"> of 0.4
     Out: <smtb:group id="g" scale="auto"><smtb:datum of="A#M1" value="0.4" sd="0.01"/></smtb:group> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:template name="measurements" as="element()*">
    <xsl:context-item as="element(configuration)" use="required"/>
    <xsl:variable name="measurements" as="element()*" select="measurement/model/*/*[not(self::errormodel)]"/>
    <xsl:variable name="data" as="element(datum)*" select="measurement/data/datum"/>
    <!-- If an id could not be read, data that seem missing or left over follow from that, and get no message. -->
    <xsl:variable name="are-all-named" as="xs:boolean"
                  select="not(($measurements, $data)[not(@id)] or measurement/(. | * | model/*)/smtb:problem)"/>
    <xsl:for-each-group select="$measurements, $data" group-by="@id">
      <xsl:variable name="owners" as="element()*" select="current-group()[not(self::datum)]"/>
      <xsl:choose>
        <xsl:when test="$owners[2]">
          <xsl:sequence select="f:problem($owners[2], ('there are two measurements ', @id, '. Remove or rename one'))"/>
        </xsl:when>
        <xsl:when test="not($are-all-named and f:is-sound(current-group()))"/>
        <xsl:when test="empty($owners)">
          <xsl:sequence select="f:problem(., ('there is no measurement ', f:cite(@id),
                                ' for this datum. Check the spelling, or remove the datum'))"/>
        </xsl:when>
        <xsl:when test="not(formula) or formula[2] and not(self::group)">
          <xsl:sequence select="f:problem(., ('the measurement ', @id, ' has ', count(formula),
                                ' formulas. Write one in &lt;textual>'))"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:apply-templates select="." mode="import">
            <xsl:with-param name="data" select="tail(current-group())"/>
          </xsl:apply-templates>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each-group>
    <xsl:sequence select="(.//errormodel)[1] ! f:notice(., ('error models are ignored, as in 13CFLUX: ',
                          'each datum is weighted by its stddev'))"/>
  </xsl:template>

  <!-- Fluxes, pool sizes and their ratios. -->
  <xsl:template match="model/*/*[not(self::group)]" mode="import" as="element()*">
    <xsl:param name="data" as="element(datum)*"/>
    <xsl:variable name="pieces" as="item()*" select="f:rewrite(f:tokens(formula), formula)"/>
    <xsl:sequence select="f:messages($pieces)"/>
    <xsl:choose>
      <xsl:when test="count($data) != 1 or $data/(@time | @weight | @pos | @type | @row[number() != 1])">
        <xsl:sequence select="f:problem(($data[last()], .)[1], ('the measurement ', @id, ' has ', count($data),
                              ' data. Give it one &lt;datum>, with id and stddev alone'))"/>
      </xsl:when>
      <xsl:when test="f:is-sound(f:messages($pieces))">
        <smtb:measurement id="{@id}" of="{f:text($pieces)}" value="{$data/value}" sd="{$data/@stddev}">
          <xsl:sequence select="formula/@smtb:at"/>
        </smtb:measurement>
      </xsl:when>
    </xsl:choose>
    <xsl:if test="f:kind(formula) = 'pool' and f:is-stationary(ancestor::configuration)">
      <xsl:sequence select="f:notice(., ('13CFLUX gives another chi2: in a stationary configuration it compares ', @id,
                            ' with about 0. Pool sizes have no effect on stationary labelling'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="group" mode="import" as="element()*">
    <xsl:param name="data" as="element(datum)*"/>
    <xsl:variable name="read" as="element()*" select="f:group-terms(.)"/>
    <xsl:variable name="terms" as="element(term)*" select="$read[self::term]"/>
    <xsl:variable name="messages" as="element()*">
      <xsl:sequence select="f:messages($read)"/>
      <xsl:call-template name="check-times-suit-configuration"/>
      <xsl:call-template name="check-listed-once"><xsl:with-param name="terms" select="$terms"/></xsl:call-template>
    </xsl:variable>
    <xsl:sequence select="$messages"/>
    <xsl:if test="exists($terms) and f:is-sound($messages)">
      <xsl:variable name="matched" as="element()+" select="f:matched(., $terms, $data)"/>
      <xsl:sequence select="f:messages($matched)"/>
      <xsl:if test="f:is-sound($matched)">
        <smtb:group id="{@id}" scale="{(@scale, 'auto')[1]}"><xsl:sequence select="@smtb:at, $matched"/></smtb:group>
      </xsl:if>
    </xsl:if>
  </xsl:template>

  <!-- A group is one list of terms on one pool, or else a formula for each row. -->
  <xsl:function name="f:group-terms" as="element()*">
    <xsl:param name="group" as="element(group)"/>
    <xsl:variable name="text" as="xs:string" select="f:compact($group/formula[1])"/>
    <xsl:variable name="head" as="xs:string" select="replace($text, '[#\[].*', '')"/>
    <xsl:choose>
      <xsl:when test="not($group/formula[2]) and matches($text, $list-of-terms)
                      and (exists(f:name($head)) or key('pools', $head, $fluxml))">
        <xsl:sequence select="f:terms($text, $group/formula)"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="$group/formula">
          <xsl:variable name="pieces" as="item()*" select="f:rewrite(f:tokens(.), .)"/>
          <xsl:if test="f:text($pieces)"><term of="{f:text($pieces)}" key='row="{position()}"'/></xsl:if>
          <xsl:sequence select="f:messages($pieces)"/>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:template name="check-times-suit-configuration" as="element(smtb:problem)?">
    <xsl:variable name="has-times" as="xs:boolean" select="exists(f:list(@times))"/>
    <xsl:variable name="is-stationary" as="xs:boolean" select="f:is-stationary(ancestor::configuration)"/>
    <xsl:if test="$has-times and $is-stationary">
      <xsl:sequence select="f:problem(., ('the group ', @id, ' has times, but its configuration is stationary. ',
                                          'Remove them, or set stationary=&quot;false&quot;'))"/>
    </xsl:if>
    <xsl:if test="not($has-times or $is-stationary)">
      <xsl:sequence select="f:problem(., ('the group ', @id, ' has no times, but its configuration is not stationary. ',
                                          'Add times=&quot;...&quot;'))"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="check-listed-once" as="element(smtb:problem)*">
    <xsl:param name="terms" as="element(term)*"/>
    <xsl:sequence select="for $key in f:repeated(($terms ! string(@key), f:list(@times) ! f:time-key(.)))
                          return f:problem(., ('the group ', @id, ' lists ', $key, ' twice. Remove one'))"/>
  </xsl:template>

  <xsl:function name="f:time-key" as="xs:string">
    <xsl:param name="time" as="xs:string?"/>
    <xsl:sequence select="if (exists($time)) then ' time=&quot;' || abs(number($time)) || '&quot;' else ''"/>
  </xsl:function>

  <!-- The attributes that say which of the $terms a datum belongs to, such as weight="1". The row counts only
       where nothing else says so, and the datum of a group with one term needs no such attribute. -->
  <xsl:function name="f:term-key" as="xs:string">
    <xsl:param name="datum" as="element(datum)"/>
    <xsl:param name="terms" as="element(term)+"/>
    <xsl:variable name="attributes" as="xs:string*">
      <xsl:for-each select="$datum/@weight, $datum/@pos, $datum/@type, $datum/@row[. != '1']">
        <xsl:sequence select="name() || '=&quot;' || (if (name() = 'type') then . else f:counts(.)) || '&quot;'"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="if (exists($attributes)) then string-join($attributes, ' ')
                          else if (not($terms[2])) then $terms/@key
                          else if ($datum/@row) then 'row=&quot;1&quot;' else 'no weight, pos or row'"/>
  </xsl:function>

  <!-- An smtb:datum for each time and term, in that order, or the problems that prevent it. -->
  <xsl:function name="f:matched" as="element()+">
    <xsl:param name="group" as="element(group)"/>
    <xsl:param name="terms" as="element(term)+"/>
    <xsl:param name="data" as="element(datum)*"/>
    <xsl:variable name="in-order" as="xs:string*" select="sort(f:list($group/@times), (), number#1)"/>
    <xsl:variable name="times" as="xs:string+" select="if (exists($in-order)) then $in-order ! f:time-key(.) else ''"/>
    <xsl:variable name="listed" as="map(xs:string, xs:boolean)"
                  select="map:merge(($terms ! string(@key), $times) ! map {.: true()})"/>
    <xsl:variable name="by-key" as="map(xs:string, element(datum)+)">
      <xsl:map>
        <xsl:for-each-group select="$data" group-by="f:term-key(., $terms) || f:time-key(@time)">
          <xsl:map-entry key="current-grouping-key()" select="current-group()"/>
        </xsl:for-each-group>
      </xsl:map>
    </xsl:variable>
    <xsl:variable name="unlisted" as="element(datum)*"
                  select="$data[not($listed(f:term-key(., $terms)) and $listed(f:time-key(@time)))]"/>
    <xsl:variable name="repeated" as="element(datum)*" select="(map:keys($by-key) ! $by-key(.)[2])/."/>
    <xsl:variable name="problems" as="element(smtb:problem)*">
      <xsl:for-each select="$unlisted">
        <xsl:sequence select="f:problem(., (
          'the group ', @id, ' lists no value for a datum with ', f:term-key(., $terms),
          if (@time) then f:time-key(@time) else ' and no time'[$times != ''],
          '. Write attributes like ', $terms[1]/@key, $times[1], ', or remove the datum'))"/>
      </xsl:for-each>
      <xsl:for-each select="$repeated">
        <xsl:sequence select="f:problem(., ('the group ', @id, ' has a second datum with ', f:term-key(., $terms),
                                            f:time-key(@time), '. Remove one'))"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:variable name="missing" as="xs:integer" select="count($terms) * count($times) - count($data)"/>
    <xsl:choose>
      <xsl:when test="$problems"><xsl:sequence select="$problems"/></xsl:when>
      <xsl:when test="$missing gt 0">
        <xsl:variable name="keys" as="xs:string+" select="for $time in $times return $terms ! (@key || $time)"/>
        <xsl:sequence select="f:problem($group, ('the group ', $group/@id, ' has no datum with ',
                              head($keys[empty($by-key(.))]),
                              (' and lacks ' || $missing - 1 || ' more')[$missing gt 1],
                              '. Give a datum for every value that it lists'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="$times">
          <xsl:variable name="time" as="xs:string" select="."/>
          <xsl:for-each select="$terms">
            <xsl:variable name="datum" as="element(datum)" select="$by-key(@key || $time)"/>
            <smtb:datum of="{@of}">
              <xsl:sequence select="$datum/@time"/>
              <xsl:attribute name="value" select="$datum/value"/>
              <xsl:attribute name="sd" select="$datum/@stddev"/>
              <xsl:sequence select="$datum/@smtb:at"/>
            </smtb:datum>
          </xsl:for-each>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
