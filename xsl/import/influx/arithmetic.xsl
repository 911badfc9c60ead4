<?xml version="1.0" encoding="UTF-8"?>
<!-- Numeric cells may hold Python arithmetic, and constraints are linear formulas. Both are worked out
     as a linear form: a map from each name to its factor, with the constant under ''. The constant is
     NaN where the text cannot be read or is not linear.

     In:  2*(v1 - 3)          Out: map {'v1': 2, '': -6} -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:math="http://www.w3.org/2005/xpath-functions/math"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:variable name="unreadable" as="map(xs:string, xs:double)" select="f:constant(number('NaN'))"/>

  <xsl:variable name="functions" as="map(xs:string, function(*))" select="map {
    'abs': function($x) {abs($x)}, 'sqrt': math:sqrt#1, 'exp': math:exp#1, 'log': math:log#1,
    'log10': math:log10#1, 'log2': function($x) {math:log($x) div math:log(2)}, 'sin': math:sin#1, 'cos': math:cos#1}"/>

  <xsl:variable name="plain-number" as="xs:string">^([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+\-]?[0-9]+)?$</xsl:variable>
  <xsl:variable name="in-word" as="xs:string">[^\s+\-*/()]</xsl:variable>

  <!-- In MTF, 1,250 may have come from a spreadsheet with either meaning. It is 1.25 only if the file
       has another number that leaves no doubt. FTBL always means a decimal comma. -->
  <xsl:variable name="doubtful-comma" as="xs:string">(^|[^0-9.])[1-9][0-9]{0,2},[0-9]{3}([^0-9eE]|$)</xsl:variable>
  <xsl:variable name="files-with-decimal-commas" as="xs:string*">
    <xsl:variable name="numbers" as="element(cell)*"
                  select="$source/files/table/row/cell[@column = ('value', 'sd', 'time')]"/>
    <xsl:variable name="beyond-doubt" as="element(cell)*"
                  select="$numbers[matches(., '^-?[0-9]+,[0-9]+([eE].*)?$')][not(matches(., $doubtful-comma))]"/>
    <xsl:sequence select="$beyond-doubt/ancestor::table ! f:file(.)"/>
  </xsl:variable>

  <xsl:function name="f:file" as="xs:string">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="replace(f:at($node), ':[0-9]+$', '')"/>
  </xsl:function>

  <xsl:function name="f:with-points" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="place" as="node()"/>
    <xsl:sequence select="if (not(contains($text, ',')) or f:has-doubtful-comma($text, $place)) then $text
                          else replace($text, '([0-9]),', '$1.')"/>
  </xsl:function>

  <xsl:function name="f:has-doubtful-comma" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="place" as="node()"/>
    <xsl:sequence select="$is-mtf and matches($text, $doubtful-comma)
                          and not(f:file($place) = $files-with-decimal-commas)"/>
  </xsl:function>

  <xsl:function name="f:is-missing" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="upper-case($text) = ('', 'NA', 'N/A', '#N/A', '#NV', 'NAN')"/>
  </xsl:function>

  <!-- The value of a cell at $place, or NaN. -->
  <xsl:function name="f:number" as="xs:double">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="place" as="node()"/>
    <xsl:sequence select="f:evaluate(f:with-points($text, $place))"/>
  </xsl:function>

  <xsl:function name="f:number-problem" as="element(smtb:problem)?">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="subject" as="xs:string"/>
    <xsl:param name="place" as="node()"/>
    <xsl:if test="not(f:is-number(string(f:number($text, $place))))">
      <xsl:sequence select="f:problem($place, ($subject, ' ', f:cite($text),
        if (f:has-doubtful-comma($text, $place)) then
          ' may have a decimal comma or a thousands separator. Write it with a decimal point'
        else ' is not a number. Write one like 0.25, or arithmetic like 1.5e-3/math.sqrt(2)'))"/>
    </xsl:if>
  </xsl:function>

  <xsl:function name="f:evaluate" as="xs:double">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="if (f:is-number($text)) then number($text)
                          else let $form := f:linear-form($text, map {})
                               return if (f:is-constant($form)) then $form('') else number('NaN')"/>
  </xsl:function>

  <!-- Every word that is no number counts as a name. The keys of $names are those known to be names:
       they may be numerals, or hold a sign, like TK-C2. -->
  <xsl:function name="f:linear-form" as="map(xs:string, xs:double)">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="names" as="map(xs:string, item()*)"/>
    <xsl:variable name="odd-names" as="xs:string*"
                  select="sort(map:keys($names)[contains($text, .)][not(matches(., '^' || $in-word || '*$'))], (),
                               function($name) {-string-length($name)})
                          ! replace(., '[.\\?*+{}()\[\]^$|\-]', '\\$0')"/>
    <xsl:variable name="token" as="xs:string"
                  select="string-join(($odd-names ! (. || $in-word || '*'), '[0-9.]+[eE][+\-][0-9]+',
                                       $in-word || '+\(?', '\*\*', '\S'), '|')"/>
    <xsl:variable name="tokens" as="xs:string*"
                  select="analyze-string(translate($text, '−', '-'), $token)/*:match ! string()"/>
    <!-- Each name and number becomes a form. Signs and brackets stay strings. -->
    <xsl:variable name="items" as="item()*" select="
      for $k in 1 to count($tokens), $word in $tokens[$k]
      return if (map:contains($names, $word) and not(matches($word, $plain-number) and $tokens[$k + 1] = ('*', '/')))
             then map {'': 0e0, $word: 1e0}
             else if (matches($word, $plain-number)) then f:constant(number($word))
             else if (matches($word, '^(math|np|numpy)\.pi$')) then f:constant(math:pi())
             else if (matches($word, '^[+\-*/)]|\($')) then $word
             else map {'': 0e0, $word: 1e0}"/>
    <xsl:sequence select="if (string-length($text) gt $longest-formula) then $unreadable else f:brackets($items)"/>
  </xsl:function>

  <xsl:function name="f:constant" as="map(xs:string, xs:double)">
    <xsl:param name="value" as="xs:double"/>
    <xsl:sequence select="map {'': $value}"/>
  </xsl:function>

  <xsl:function name="f:is-constant" as="xs:boolean">
    <xsl:param name="form" as="map(xs:string, xs:double)"/>
    <xsl:sequence select="map:size($form) = 1 and f:is-number(string($form('')))"/>
  </xsl:function>

  <!-- $items are forms and signs. A bracket is worked out when it closes. $open holds the places in $done of the
       brackets that are still open, the innermost first. -->
  <xsl:function name="f:brackets" as="map(xs:string, xs:double)">
    <xsl:param name="items" as="item()*"/>
    <xsl:iterate select="$items">
      <xsl:param name="done" as="item()*" select="()"/>
      <xsl:param name="open" as="xs:integer*" select="()"/>
      <xsl:on-completion select="f:sum($done)"/>
      <xsl:variable name="closes" as="xs:boolean" select="f:sign(.) = ')' and exists($open)"/>
      <xsl:next-iteration>
        <xsl:with-param name="done" select="
          if ($closes) then (subsequence($done, 1, $open[1] - 1),
                             f:call($done[$open[1]], f:sum(subsequence($done, $open[1] + 1))))
          else ($done, .)"/>
        <xsl:with-param name="open" select="if (ends-with(f:sign(.), '(')) then (count($done) + 1, $open)
                                            else if ($closes) then tail($open) else $open"/>
      </xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>

  <!-- The sign or bracket that an item is. A form gives the empty string. -->
  <xsl:function name="f:sign" as="xs:string">
    <xsl:param name="item" as="item()?"/>
    <xsl:sequence select="if ($item instance of map(*)) then '' else ($item, 'nothing')[1]"/>
  </xsl:function>

  <xsl:function name="f:call" as="map(xs:string, xs:double)">
    <xsl:param name="opening" as="xs:string"/>
    <xsl:param name="argument" as="map(xs:string, xs:double)"/>
    <xsl:variable name="name" as="xs:string" select="replace($opening, '^(math|np|numpy)\.|\($', '')"/>
    <xsl:sequence select="if ($opening = '(') then $argument
                          else if (map:contains($functions, $name) and f:is-constant($argument))
                          then f:constant($functions($name)($argument('')))
                          else $unreadable"/>
  </xsl:function>

  <!-- A + or - after a form starts the next term, and stays with it as its sign. -->
  <xsl:function name="f:sum" as="map(xs:string, xs:double)">
    <xsl:param name="items" as="item()*"/>
    <xsl:variable name="starts" as="xs:integer+"
                  select="1, (for $k in 2 to count($items)
                              return $k[f:sign($items[$k]) = ('+', '-') and f:sign($items[$k - 1]) = '']),
                          count($items) + 1"/>
    <xsl:variable name="terms" as="map(xs:string, xs:double)+"
                  select="for-each-pair($starts, tail($starts),
                                        function($from, $to) {f:term(subsequence($items, $from, $to - $from))})"/>
    <xsl:variable name="gathered" as="map(xs:string, xs:double+)"
                  select="map:merge($terms, map {'duplicates': 'combine'})"/>
    <xsl:sequence select="map:merge(map:keys($gathered) ! map:entry(., sum($gathered(.))))"/>
  </xsl:function>

  <xsl:function name="f:term" as="map(xs:string, xs:double)">
    <xsl:param name="items" as="item()*"/>
    <xsl:variable name="cuts" as="xs:integer+"
                  select="0, index-of($items ! (f:sign(.) = ('*', '/')), true()), count($items) + 1"/>
    <xsl:sequence select="fold-left(1 to count($cuts) - 1, f:constant(1), function($product, $k) {
      let $factor := f:factor(subsequence($items, $cuts[$k] + 1, $cuts[$k + 1] - $cuts[$k] - 1))
      return if (f:sign($items[$cuts[$k]]) = '/') then f:divided($product, $factor) else f:times($product, $factor)})"/>
  </xsl:function>

  <!-- A product is linear only if one of its factors is constant, and a quotient only if its divisor is. -->
  <xsl:function name="f:times" as="map(xs:string, xs:double)">
    <xsl:param name="left" as="map(xs:string, xs:double)"/>
    <xsl:param name="right" as="map(xs:string, xs:double)"/>
    <xsl:sequence select="if (f:is-constant($right)) then f:scaled($left, function($x) {$x * $right('')})
                          else if (f:is-constant($left)) then f:scaled($right, function($x) {$x * $left('')})
                          else $unreadable"/>
  </xsl:function>

  <xsl:function name="f:divided" as="map(xs:string, xs:double)">
    <xsl:param name="dividend" as="map(xs:string, xs:double)"/>
    <xsl:param name="divisor" as="map(xs:string, xs:double)"/>
    <xsl:sequence select="if (f:is-constant($divisor)) then f:scaled($dividend, function($x) {$x div $divisor('')})
                          else $unreadable"/>
  </xsl:function>

  <!-- As in Python, -a**b is -(a**b), and a**b**c is a**(b**c). -->
  <xsl:function name="f:factor" as="map(xs:string, xs:double)">
    <xsl:param name="items" as="item()*"/>
    <xsl:variable name="first" as="xs:string" select="f:sign($items[1])"/>
    <xsl:sequence select="
      if (count($items) gt 50) then $unreadable
      else if ($first = '+') then f:factor(tail($items))
      else if ($first = '-') then f:scaled(f:factor(tail($items)), function($x) {0 - $x})
      else if ($first = '' and count($items) = 1) then $items
      else if ($first = '' and f:sign($items[2]) = '**') then
        let $exponent := f:factor(subsequence($items, 3))
        return if (f:is-constant($items[1]) and f:is-constant($exponent))
               then f:constant(math:pow($items[1](''), $exponent(''))) else $unreadable
      else $unreadable"/>
  </xsl:function>

  <xsl:function name="f:scaled" as="map(xs:string, xs:double)">
    <xsl:param name="form" as="map(xs:string, xs:double)"/>
    <xsl:param name="scale" as="function(xs:double) as xs:double"/>
    <xsl:sequence select="map:merge(map:keys($form) ! map:entry(., $scale($form(.))))"/>
  </xsl:function>
</xsl:stylesheet>
