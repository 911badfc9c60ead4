<?xml version="1.0" encoding="UTF-8"?>
<!-- The operators and functions of R that an input may use, with those that influx_si adds. Numbers are
     worked out, and whatever depends on the time becomes a formula of a study.

     In:  't', '*', 2        Out: '(t*2)'
     In:  3, '*', 2          Out: 6

     A formula that needs brackets inside another has them. One that is only ever 0 or 1 is an xs:token. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:math="http://www.w3.org/2005/xpath-functions/math" exclude-result-prefixes="#all">

  <xsl:variable name="r-constants" as="map(xs:string, item()*)"
                select="map {'t': 't', 'pi': math:pi(), 'TRUE': 1e0, 'FALSE': 0e0}"/>

  <!-- The names of each function's arguments. Those after the bar may be left out. -->
  <xsl:variable name="r-signatures" as="map(xs:string, xs:string)" select="map:merge((
    (map:keys($functions), 'floor', 'as.numeric', 'as.double') ! map:entry(., 'x'),
    ('c', 'min', 'max', 'pmin', 'pmax') ! map:entry(., '...'),
    map {'rep': 'x times', 'ifelse': 'test yes no', 'ppulses': 'tp Tint | Hint', 'linterp': 'tp knots v',
         'steplinpath': 'tp nu', 'steplinpath2': 'tp nu | init height'}))"/>

  <xsl:variable name="longest-vector" as="xs:integer" select="2000"/>
  <!-- The longest that a study takes. -->
  <xsl:variable name="longest-fraction" as="xs:integer" select="20000"/>

  <!-- A few statements could otherwise double a value again and again. -->
  <xsl:function name="f:r-bounded" as="item()*">
    <xsl:param name="value" as="item()*"/>
    <xsl:sequence select="
      if (count($value) gt $longest-vector)
      then f:unreadable(('a vector is longer than the limit of ', $longest-vector))
      else if (sum($value[. instance of xs:string] ! string-length()) gt $longest-fraction) then
        f:unreadable(('its formula is longer than the limit of ', $longest-fraction, ' characters'))
      else if (exists($value[. instance of xs:double][not(f:is-number(string()))])) then
        f:unreadable('a part of it is not a finite number')
      else $value"/>
  </xsl:function>

  <xsl:function name="f:r-numbers" as="xs:double*">
    <xsl:param name="value" as="item()*"/>
    <xsl:sequence select="if ($value instance of xs:double*) then $value
                          else f:unreadable('it has a formula in t where a number is needed')"/>
  </xsl:function>

  <xsl:function name="f:r-single" as="item()">
    <xsl:param name="value" as="item()*"/>
    <xsl:sequence select="if (count($value) = 1) then $value
                          else f:unreadable(('it has ', count($value), ' values where one is needed'))"/>
  </xsl:function>

  <xsl:function name="f:r-written" as="xs:string">
    <xsl:param name="item" as="item()"/>
    <xsl:sequence select="if ($item instance of xs:double and starts-with(string($item), '-')) then '(' || $item || ')'
                          else string($item)"/>
  </xsl:function>

  <xsl:function name="f:r-unbracketed" as="xs:string">
    <xsl:param name="item" as="item()"/>
    <xsl:sequence select="replace(string($item), '^\((.*)\)$', '$1')"/>
  </xsl:function>

  <xsl:function name="f:r-applied" as="xs:string">
    <xsl:param name="function" as="xs:string"/>
    <xsl:param name="arguments" as="item()+"/>
    <xsl:sequence select="$function || '(' || string-join($arguments ! f:r-unbracketed(.), ', ') || ')'"/>
  </xsl:function>

  <!-- An operator works element by element. A single value goes with each of the other side's. -->
  <xsl:function name="f:r-operation" as="item()*">
    <xsl:param name="left" as="item()*"/>
    <xsl:param name="sign" as="xs:string"/>
    <xsl:param name="right" as="item()*"/>
    <xsl:sequence select="f:r-bounded(
      if ($sign = ':') then f:r-range(f:r-numbers(f:r-single($left)), f:r-numbers(f:r-single($right)))
      else if (count($left) = count($right)) then for-each-pair($left, $right, f:r-binary(?, $sign, ?))
      else if (count($left) = 1) then $right ! f:r-binary($left, $sign, .)
      else $left ! f:r-binary(., $sign, f:r-single($right)))"/>
  </xsl:function>

  <xsl:function name="f:r-range" as="xs:double+">
    <xsl:param name="from" as="xs:double"/>
    <xsl:param name="to" as="xs:double"/>
    <xsl:sequence select="(0 to xs:integer(min((abs($to - $from) + 1e-10, $longest-vector))))
                          ! (if ($to ge $from) then $from + . else $from - .)"/>
  </xsl:function>

  <xsl:function name="f:r-binary" as="item()">
    <xsl:param name="a" as="item()"/>
    <xsl:param name="sign" as="xs:string"/>
    <xsl:param name="b" as="item()"/>
    <xsl:sequence select="
      if ($sign = ('+', '-', '*', '/', '^', '**')) then f:r-arithmetic($a, replace($sign, '\*\*', '^'), $b)
      else if ($sign = '%/%') then f:r-unary('floor', f:r-arithmetic($a, '/', $b))
      else if ($sign = '%%') then f:r-arithmetic($a, '-', f:r-arithmetic($b, '*', f:r-binary($a, '%/%', $b)))
      else f:r-logical(f:r-relation($a, $sign, $b))"/>
  </xsl:function>

  <xsl:function name="f:r-arithmetic" as="item()">
    <xsl:param name="a" as="item()"/>
    <xsl:param name="sign" as="xs:string"/>
    <xsl:param name="b" as="item()"/>
    <xsl:sequence select="
      if (not(($a, $b) instance of xs:double+)) then
        '(' || (if ($sign = ('+', '-')) then f:r-unbracketed($a) else f:r-written($a))
        || $sign || f:r-written($b) || ')'
      else if ($sign = '+') then $a + $b
      else if ($sign = '-') then $a - $b
      else if ($sign = '*') then $a * $b
      else if ($sign = '/') then $a div $b
      else math:pow($a, $b)"/>
  </xsl:function>

  <!-- 1 where it holds and 0 elsewhere. The study's step(x) is 1 from x = 0 on. -->
  <xsl:function name="f:r-relation" as="item()">
    <xsl:param name="a" as="item()"/>
    <xsl:param name="sign" as="xs:string"/>
    <xsl:param name="b" as="item()"/>
    <xsl:variable name="opposites" as="map(xs:string, xs:string)"
                  select="map {'&lt;': '>=', '>': '&lt;=', '!=': '=='}"/>
    <xsl:sequence select="
      if (map:contains($opposites, $sign)) then f:r-arithmetic(1e0, '-', f:r-relation($a, $opposites($sign), $b))
      else if ($sign = '>=') then f:r-unary('step', f:r-arithmetic($a, '-', $b))
      else if ($sign = '&lt;=') then f:r-relation($b, '>=', $a)
      else if ($sign = '==') then f:r-relation(0e0, '>=', f:r-unary('abs', f:r-arithmetic($a, '-', $b)))
      else if (starts-with($sign, '&amp;')) then f:r-arithmetic(f:r-truth($a), '*', f:r-truth($b))
      else f:r-extreme('max', (f:r-truth($a), f:r-truth($b)))"/>
  </xsl:function>

  <xsl:function name="f:r-logical" as="item()">
    <xsl:param name="item" as="item()"/>
    <xsl:sequence select="if ($item instance of xs:double) then $item else xs:token($item)"/>
  </xsl:function>

  <!-- Any value but 0 is true. -->
  <xsl:function name="f:r-truth" as="item()">
    <xsl:param name="item" as="item()"/>
    <xsl:sequence select="if ($item instance of xs:token) then $item else f:r-binary($item, '!=', 0e0)"/>
  </xsl:function>

  <xsl:function name="f:r-prefixed" as="item()">
    <xsl:param name="sign" as="xs:string"/>
    <xsl:param name="item" as="item()"/>
    <xsl:sequence select="if ($sign = '+') then $item
                          else if ($sign = '!') then f:r-logical(f:r-arithmetic(1e0, '-', f:r-truth($item)))
                          else if ($item instance of xs:double) then 0 - $item
                          else '(-' || $item || ')'"/>
  </xsl:function>

  <xsl:function name="f:r-unary" as="item()">
    <xsl:param name="function" as="xs:string"/>
    <xsl:param name="item" as="item()"/>
    <xsl:sequence select="if (not($item instance of xs:double)) then f:r-applied($function, $item)
                          else if ($function = 'step') then number($item ge 0)
                          else if ($function = 'floor') then floor($item)
                          else $functions($function)($item)"/>
  </xsl:function>

  <xsl:function name="f:r-extreme" as="item()">
    <xsl:param name="function" as="xs:string"/>
    <xsl:param name="items" as="item()+"/>
    <xsl:sequence select="
      if ($items instance of xs:double+) then (if ($function = 'min') then min($items) else max($items))
      else fold-left(tail($items), head($items), function($so-far, $item) {f:r-applied($function, ($so-far, $item))})"/>
  </xsl:function>

  <xsl:function name="f:r-choice" as="item()">
    <xsl:param name="test" as="item()*"/>
    <xsl:param name="yes" as="item()*"/>
    <xsl:param name="no" as="item()*"/>
    <xsl:variable name="holds" as="item()" select="f:r-truth(f:r-single($test))"/>
    <xsl:sequence select="f:r-bounded(f:r-arithmetic(f:r-arithmetic($holds, '*', f:r-single($yes)), '+',
                                                     f:r-arithmetic(f:r-prefixed('!', $holds), '*',
                                                                    f:r-single($no))))"/>
  </xsl:function>

  <xsl:function name="f:r-function" as="item()*">
    <xsl:param name="function" as="xs:string"/>
    <xsl:param name="given" as="map(xs:string, item()*)"/>
    <xsl:choose>
      <xsl:when test="$function = ('c', 'as.numeric', 'as.double')"><xsl:sequence select="$given?*"/></xsl:when>
      <!-- In influx_si t holds all the times at once, so max(t) is the last of them. -->
      <xsl:when test="$function = ('min', 'max') and not($given?* instance of xs:double*)">
        <xsl:sequence select="f:unreadable(($function, ' would go over all times; p', $function,
                                            ' compares at each'))"/>
      </xsl:when>
      <xsl:when test="$function = ('min', 'max', 'pmin', 'pmax')">
        <xsl:sequence select="if (exists($given?*))
                              then f:r-extreme(replace($function, '^p', ''), f:r-bounded($given?*))
                              else f:r-single(())"/>
      </xsl:when>
      <xsl:when test="$function = 'rep'">
        <xsl:variable name="times" as="xs:double" select="f:r-numbers(f:r-single($given?times))"/>
        <xsl:sequence select="(1 to xs:integer(min(($times, $longest-vector idiv count($given?x) + 1)))) ! $given?x"/>
      </xsl:when>
      <xsl:when test="$function = 'ifelse'">
        <xsl:sequence select="f:r-choice($given?test, $given?yes, $given?no)"/>
      </xsl:when>
      <xsl:when test="$function = 'ppulses'">
        <xsl:variable name="on-and-off" as="xs:double+" select="$given?Tint ! number(position() mod 2)"/>
        <xsl:sequence select="f:r-waveform('pulses', $given?tp, $given?Tint,
                                           if (exists($given?Hint)) then $given?Hint else $on-and-off)"/>
      </xsl:when>
      <xsl:when test="$function = 'linterp'">
        <xsl:sequence select="f:r-waveform('interpolate', $given?tp, $given?knots, $given?v)"/>
      </xsl:when>
      <xsl:when test="$function = ('steplinpath', 'steplinpath2')">
        <xsl:sequence select="f:r-chain(f:r-single($given?tp), f:r-numbers($given?nu),
                                        f:r-numbers(if (exists($given?init)) then $given?init else $given?nu ! 0e0),
                                        f:r-numbers(f:r-single(if (exists($given?height)) then $given?height
                                                               else 1e0)))"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="$given?x ! f:r-unary($function, .)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:r-waveform" as="xs:string">
    <xsl:param name="function" as="xs:string"/>
    <xsl:param name="time" as="item()*"/>
    <xsl:param name="times" as="item()*"/>
    <xsl:param name="heights" as="item()*"/>
    <xsl:sequence select="
      if (count($times) = count($heights)) then
        f:r-applied($function, (f:r-single($time),
                                for-each-pair(f:r-numbers($times), f:r-numbers($heights), function($x, $y) {$x, $y})))
      else f:unreadable(('it has ', count($times), ' times, but ', count($heights), ' heights'))"/>
  </xsl:function>

  <!-- The labelling of each pool in a chain whose feed has the $height from time 0 on. Pool i follows
       dx/dt = rate[i] * (the pool before it - x), so it is the height plus a multiple of exp(-rate[k] * t) for
       each k up to i. The equation gives the multiples before the last, and the $initial value gives that. -->
  <xsl:function name="f:r-chain" as="item()+">
    <xsl:param name="time" as="item()"/>
    <xsl:param name="rates" as="xs:double+"/>
    <xsl:param name="initial" as="xs:double+"/>
    <xsl:param name="height" as="xs:double"/>
    <xsl:iterate select="
      if (count($rates) gt $deepest-r) then f:unreadable(('the chain has more pools than the limit of ', $deepest-r))
      else if (count(distinct-values($rates[. ge 0])) lt count($rates)) then
        f:unreadable('the turnover rates of a chain must all differ, and none be negative')
      else if (count($initial) != count($rates)) then f:unreadable('init needs one value for each turnover rate')
      else $rates">
      <xsl:param name="before" as="xs:double*" select="()"/>
      <xsl:variable name="rate" as="xs:double" select="."/>
      <xsl:variable name="inherited" as="xs:double*"
                    select="for-each-pair($before, $rates,
                                          function($multiple, $own) {$multiple * $rate div ($rate - $own)})"/>
      <xsl:variable name="multiples" as="xs:double+"
                    select="$inherited, subsequence($initial, position(), 1) - $height - sum($inherited)"/>
      <xsl:variable name="decays" as="item()+" select="for-each-pair($multiples, $rates, function($multiple, $own) {
        f:r-arithmetic($multiple, '*', f:r-unary('exp', f:r-arithmetic(0 - $own, '*', $time)))})"/>
      <xsl:sequence select="fold-left($decays, $height, f:r-arithmetic(?, '+', ?))"/>
      <xsl:next-iteration><xsl:with-param name="before" select="$multiples"/></xsl:next-iteration>
    </xsl:iterate>
  </xsl:function>
</xsl:stylesheet>
