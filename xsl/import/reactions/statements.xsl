<?xml version="1.0" encoding="UTF-8"?>
<!-- The lines without an arrow: statements about fluxes, pools and species, and headings.

       v1 = 10                  <smtb:parameter name="v1" value="10" fixed="true"/>
       v1 = 10 ± 0.5            <smtb:measurement of="v1" value="10" sd="0.5"/>
       0 <= 3PG.pool <= 5       <smtb:parameter name="'3PG'.pool" lower="0"/>, and one with upper="5"
       v2 + v3 <= v1            <smtb:constraint>
       symmetric Suc            <declaration keyword="symmetric" name="Suc"/>, for network.xsl

     Formulas are only respelt here. They are parsed later, as for every format. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:variable name="relation" as="xs:string">&lt;=?|>=?|==?|[≤≥⩽⩾]</xsl:variable>
  <xsl:variable name="plus-minus" as="xs:string">±|\+/-</xsl:variable>
  <xsl:variable name="keyword" as="xs:string">^(symmetric|unbalanced|untraced|start|setting)(?:\s*:\s*|\s+)</xsl:variable>

  <xsl:function name="f:is-statement" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="matches(normalize-space($text), $relation || '|' || $keyword, 'i')"/>
  </xsl:function>

  <xsl:function name="f:keyword" as="xs:string?">
    <xsl:param name="line" as="element(line)"/>
    <xsl:sequence select="f:part(lower-case($line), $keyword, 1)"/>
  </xsl:function>

  <xsl:function name="f:after-keyword" as="xs:string">
    <xsl:param name="line" as="element(line)"/>
    <xsl:sequence select="replace($line, $keyword, '', 'i')"/>
  </xsl:function>

  <xsl:function name="f:is-known" as="xs:boolean">
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="key('reactions', $name, $parsed) or key('terms', $name, $parsed)"/>
  </xsl:function>

  <xsl:template match="line" mode="m:import" as="element()*">
    <xsl:sequence select="
      if (f:keyword(.) = ('symmetric', 'unbalanced', 'untraced')) then f:declarations(.)[self::smtb:problem]
      else if (f:keyword(.)) then f:assignment(.)
      else if (matches(., '[\p{L}\p{N}]\s*\([\p{L}\p{N}]+\)\s*($|[-+=&lt;>?←])') and not(f:is-heading(.))
               and not(matches(., '(abs|exp|sqrt?|log[0-9]*|sin|cos)\s*\('))) then f:no-arrow(.)
      else if (matches(., $plus-minus)) then f:measurement(.)
      else if (f:is-statement(.)) then f:relations(.)
      else .[not(f:is-heading(.))] ! f:no-arrow(.)"/>
  </xsl:template>

  <xsl:function name="f:no-arrow" as="element(smtb:problem)">
    <xsl:param name="line" as="element(line)"/>
    <xsl:sequence select="f:problem($line, (f:cite($line), ' is not understood. A reaction needs -> or &lt;->, a ',
                          'statement is like v1 = 10, symmetric A or unbalanced A, and a remark starts with #'))"/>
  </xsl:function>

  <!-- Papers print headings between their reactions. What may be a broken reaction or statement is none. -->
  <xsl:function name="f:is-heading" as="xs:boolean">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="words" as="xs:string*" select="tokenize($line, '[\s,:()]+')[.]"/>
    <xsl:variable name="has-terms" as="xs:boolean"
                  select="matches($line, '[+←±#]|\(.*\(|\([^)]*$|^\S+:.*\(|^[0-9.]+\s+\S+$')
                          or f:part($line, '([^\s(]+)\s*\(', 1) ! f:is-known(.)"/>
    <xsl:variable name="is-about-names" as="xs:boolean"
                  select="$words[1] ! key('reactions', ., $parsed)
                          or exists($words[2]) and (every $word in tail($words) satisfies f:is-known($word) or f:is-number($word))
                             and exists(tail($words)[f:is-known(.)])"/>
    <xsl:sequence select="not(f:is-statement($line) or $has-terms or $is-about-names)"/>
  </xsl:function>

  <xsl:template name="t:headings" as="element(smtb:notice)?">
    <xsl:variable name="headings" as="element(line)*" select="$parsed/line[f:is-heading(.)][matches(., '\w')]"/>
    <xsl:sequence select="$headings[1] ! f:notice(., ('passed over as headings: ',
                          string-join(subsequence($headings, 1, 12) ! f:cite(.), ', '), ' and more'[$headings[13]],
                          '. Start such lines with # to say so'))"/>
  </xsl:template>

  <!-- Declarations. -->

  <xsl:variable name="declarations" as="document-node()">
    <xsl:document>
      <xsl:sequence select="$parsed/line[f:keyword(.) = ('symmetric', 'unbalanced', 'untraced')] ! f:declarations(.)"/>
    </xsl:document>
  </xsl:variable>
  <xsl:key name="declared" match="declaration" use="string(@keyword), string(@name)" composite="yes"/>

  <xsl:function name="f:declared" as="element(declaration)*">
    <xsl:param name="keyword" as="xs:string"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="key('declared', ($keyword, $name), $declarations)"/>
  </xsl:function>

  <xsl:function name="f:declarations" as="element()*">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="kind" as="xs:string" select="if (f:keyword($line) = 'untraced') then 'reaction' else 'species'"/>
    <xsl:for-each select="analyze-string(f:after-keyword($line), '(' || $quoted-name || '|[^\s(,;][^\s(;]*)\s*(\([^()]*\))?')
                          /*:match">
      <xsl:variable name="written" as="xs:string" select="f:unquote(replace(*[@nr = 1], ',$', ''))"/>
      <xsl:variable name="brackets" as="xs:string" select="normalize-space(translate(*[@nr = 2], '(),', '   '))"/>
      <!-- F1,6BP is one name, and Suc,Fum are two. -->
      <xsl:for-each select="if (f:is-known($written)) then $written else tokenize($written, ',')[.]">
        <xsl:choose>
          <xsl:when test="not(key(if ($kind = 'species') then 'terms' else 'reactions', ., $parsed))">
            <xsl:sequence select=".[$is-whole] ! f:problem($line, ('there is no ', $kind, ' ', f:cite(.),
                                                                   ' in the list. Check the spelling'))"/>
          </xsl:when>
          <xsl:otherwise>
            <declaration keyword="{f:keyword($line)}" name="{.}" partners="{string-join(f:partners($brackets), ',')}">
              <xsl:sequence select="f:at($line)"/>
            </declaration>
          </xsl:otherwise>
        </xsl:choose>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:function>

  <!-- "4 3 2 1", from itself or from INCA's "1:4 2:3 3:2 4:1". A faulty list is reported with the species. -->
  <xsl:function name="f:partners" as="xs:string*">
    <xsl:param name="written" as="xs:string"/>
    <xsl:sequence select="sort(tokenize($written), (), function($pair) { number(substring-before($pair, ':')) })
                          ! replace(., '^[0-9]+:', '')"/>
  </xsl:function>

  <!-- Statements with numbers. -->

  <!-- Puts the quotes that formulas need around the names of the list: Glc.ex.pool becomes 'Glc.ex'.pool. -->
  <xsl:function name="f:formula" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="whole" as="xs:string" select="normalize-space($text)"/>
    <xsl:variable name="word" as="xs:string" select="'(' || $quoted-name || '|[\p{L}\p{N}_.\[\]])+'"/>
    <xsl:variable name="pieces" as="xs:string*"
                  select="if (f:parameter-name($whole)) then $whole else analyze-string($whole, $word)/* ! string()"/>
    <xsl:sequence select="string-join($pieces ! (f:parameter-name(.) ! replace(., '\.net$', ''), .)[1])"/>
  </xsl:function>

  <!-- Nothing, unless $word is one flux or pool of the list. INCA writes "R2 net" and "R2 exch". -->
  <xsl:function name="f:parameter-name" as="xs:string?">
    <xsl:param name="word" as="xs:string"/>
    <xsl:variable name="ending" as="xs:string">[. ](net|xch|exch|pool)$</xsl:variable>
    <xsl:variable name="owner" as="xs:string" select="f:unquote(replace($word, $ending, ''))"/>
    <xsl:variable name="kind" as="xs:string" select="(f:part($word, $ending, 1) ! replace(., 'exch', 'xch'), 'net')[1]"/>
    <xsl:sequence select="if (f:is-number($word) or not(key(if ($kind = 'pool') then 'terms' else 'reactions', $owner, $parsed)))
                          then () else f:quote($owner) || '.' || $kind"/>
  </xsl:function>

  <!-- The parameters that $text names by itself: one, or with a star all fluxes or all exchanges. -->
  <xsl:function name="f:parameter-names" as="xs:string*">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="if ($text = ('*', '*.net')) then $parsed/reaction ! (f:quote(@id) || '.net')
                          else if ($text = '*.xch') then $parsed/reaction[@reversible = 'true'] ! (f:quote(@id) || '.xch')
                          else f:parameter-name($text)"/>
  </xsl:function>

  <xsl:function name="f:parameter" as="element(smtb:parameter)">
    <xsl:param name="origin" as="element()"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="sign" as="xs:string"/>
    <xsl:param name="number" as="xs:string"/>
    <smtb:parameter name="{$name}">
      <xsl:attribute name="{(map {'>=': 'lower', '&lt;=': 'upper'}($sign), 'value')[1]}" select="$number"/>
      <xsl:if test="$sign = '='"><xsl:attribute name="fixed" select="true()"/></xsl:if>
      <xsl:sequence select="f:at($origin)"/>
    </smtb:parameter>
  </xsl:function>

  <!-- A cell of the columns lower, upper and fixed. -->
  <xsl:function name="f:bound" as="element()?">
    <xsl:param name="bound" as="element(bound)"/>
    <xsl:sequence select="$bound[not(matches(@value, '^[-+]?(inf|infinity|∞)?$', 'i'))] ! (
      if ($source/@delimiter = ';' and matches(@value, '^-?[1-9][0-9]{0,2}\.[0-9]{3}$')) then
        f:problem(., ('the point in ', @value, ' may be decimal, or mark thousands. Remove it, or add a 0 at the end'))
      else if (f:is-number(@value)) then f:parameter(., f:quote(../@id) || '.net', @sign, @value)
      else f:problem(., (f:cite(@value), ' is not a number. Write it like 0.5, or leave the cell empty')))"/>
  </xsl:function>

  <!-- "a <= b <= c" is two relations. -->
  <xsl:function name="f:relations" as="element()*">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="text" as="xs:string" select="replace($line, '^[^:'']+:', '')"/>
    <xsl:variable name="sides" as="xs:string+" select="tokenize($text, $relation) ! normalize-space()"/>
    <xsl:for-each select="analyze-string($text, $relation)/*:match">
      <xsl:variable name="left" as="xs:string" select="subsequence($sides, position(), 1)"/>
      <xsl:variable name="right" as="xs:string" select="subsequence($sides, position() + 1, 1)"/>
      <xsl:variable name="sign" as="xs:string"
                    select="if (matches(., '[&lt;≤⩽]')) then '&lt;=' else if (matches(., '[>≥⩾]')) then '>=' else '='"/>
      <xsl:choose>
        <xsl:when test="f:is-number($right) and exists(f:parameter-names($left))">
          <xsl:sequence select="f:parameter-names($left) ! f:parameter($line, ., $sign, $right)"/>
        </xsl:when>
        <xsl:when test="f:is-number($left) and exists(f:parameter-names($right))">
          <xsl:sequence select="f:parameter-names($right) ! f:parameter($line, ., translate($sign, '&lt;>', '>&lt;'), $left)"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:sequence select="f:constraint($line, (), (f:formula($left), ' ', $sign, ' ', f:formula($right)))"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:function>

  <xsl:function name="f:measurement" as="element()">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="parts" as="xs:string+" select="tokenize($line, '=|' || $plus-minus) ! normalize-space()"/>
    <xsl:choose>
      <xsl:when test="matches($line, '^[^=&lt;>±]+=[^=]+$') and count($parts) = 3
                      and f:is-number($parts[2]) and f:is-number($parts[3]) and number($parts[3]) gt 0">
        <smtb:measurement of="{f:formula($parts[1])}" value="{$parts[2]}" sd="{$parts[3]}">
          <xsl:sequence select="f:at($line)"/>
        </smtb:measurement>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:problem($line, (f:cite($line), ' cannot be read as a measurement. ',
                              'Write it like v1 = 10 ± 0.5, with a deviation above 0'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- "start v1 = 0.3" and "setting starts = 5". -->
  <xsl:function name="f:assignment" as="element()*">
    <xsl:param name="line" as="element(line)"/>
    <xsl:variable name="parts" as="xs:string*" select="tokenize(f:after-keyword($line), '=') ! normalize-space()"/>
    <xsl:choose>
      <xsl:when test="count($parts) != 2 or $parts = '' or f:keyword($line) = 'start' and not(f:is-number($parts[2]))">
        <xsl:sequence select="f:problem($line, (f:cite($line), ' cannot be read. ',
                              'Write it like start v1 = 0.5, or setting starts = 5'))"/>
      </xsl:when>
      <xsl:when test="f:keyword($line) = 'start'">
        <xsl:variable name="names" as="xs:string*" select="f:parameter-names($parts[1])"/>
        <xsl:sequence select="(if (exists($names)) then $names else $parts[1]) ! f:parameter($line, ., 'start', $parts[2])"/>
      </xsl:when>
      <xsl:when test="$parts[1] = ('natural', 'sd', 'min-sd', 'min_sd')">
        <xsl:sequence select="f:data-option($line, translate($parts[1], '_', '-'), lower-case($parts[2]))"/>
      </xsl:when>
      <xsl:otherwise>
        <smtb:setting name="{translate($parts[1], '-', '_')}" value="{$parts[2]}">
          <xsl:sequence select="f:at($line)"/>
        </smtb:setting>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The options about data are for 15-merge-table.xsl, which applies and then removes them. -->
  <xsl:function name="f:data-option" as="element()">
    <xsl:param name="line" as="element(line)"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="value" as="xs:string"/>
    <xsl:choose>
      <xsl:when test="if ($name = 'natural') then $value = ('yes', 'no') else f:is-number($value) and number($value) gt 0">
        <smtb:data-option name="{$name}" value="{$value}"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="f:problem($line, ('the setting ', $name, ' is ', f:cite($value), '. Write ',
                                                if ($name = 'natural') then 'yes or no' else 'a number above 0'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>
</xsl:stylesheet>
