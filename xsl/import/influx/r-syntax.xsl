<?xml version="1.0" encoding="UTF-8"?>
<!-- The fractions of a time course are expressions of the language R. They are parsed here, never run,
     and rewritten as formulas of a study. r-functions.xsl says what each operator and function gives.

     In:  {T1 = 2; 0.9 * ppulses(t, c(T1, 2 * T1))}          Out: 0.9*pulses(t, 2, 1, 4, 0)

     The parser descends recursively. Each step takes and gives a state, a map with these fields:
       tokens     those still to be read
       variables  the value of each name that has been assigned
       value      that of the expression just read. As in R it is a vector: a sequence of numbers
                  (xs:double) and of formulas in t (xs:string)
     What cannot be read raises the error f:unreadable, with the cause in words. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                exclude-result-prefixes="#all">

  <!-- A column of a table, such as df$Time, counts as one name. -->
  <xsl:variable name="r-name" as="xs:string">[\p{L}.][\p{L}\p{N}._$]*</xsl:variable>
  <xsl:variable name="r-token" as="xs:string"
                select="'([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+\-]?[0-9]+)?L?|' || $r-name
                        || '|&lt;-|[&lt;>=!]=|&amp;&amp;|\|\||%/?%|\*\*|\S'"/>

  <!-- How tightly each operator between two values binds, and each before one. -->
  <xsl:variable name="r-ranks" as="map(xs:string, xs:integer)" select="map {
    '|': 1, '||': 1, '&amp;': 2, '&amp;&amp;': 2, '&lt;': 4, '&lt;=': 4, '>': 4, '>=': 4, '==': 4, '!=': 4,
    '+': 5, '-': 5, '*': 6, '/': 6, '%%': 7, '%/%': 7, ':': 8, '^': 10, '**': 10}"/>
  <xsl:variable name="r-prefix-ranks" as="map(xs:string, xs:integer)" select="map {'!': 3, '+': 9, '-': 9}"/>

  <!-- These keep the parser's time and recursion small. -->
  <xsl:variable name="most-r-tokens" as="xs:integer" select="5000"/>
  <xsl:variable name="deepest-r" as="xs:integer" select="30"/>

  <xsl:function name="f:unreadable" as="item()*">
    <xsl:param name="words" as="item()+"/>
    <xsl:sequence select="error(xs:QName('f:unreadable'), string-join($words))"/>
  </xsl:function>

  <!-- The state after all the statements of a text. -->
  <xsl:function name="f:r-program" as="map(*)">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="variables" as="map(xs:string, item()*)"/>
    <xsl:variable name="tokens" as="xs:string*"
                  select="analyze-string(translate($text, '−', '-'), $r-token)/*:match ! string()"/>
    <xsl:sequence select="if (count($tokens) gt $most-r-tokens)
                          then f:unreadable(('it has more numbers, names and signs than the limit of ', $most-r-tokens))
                          else f:r-statements(map {'tokens': ($tokens, ''), 'variables': $variables}, '', 0)"/>
  </xsl:function>

  <xsl:function name="f:r-next" as="xs:string">
    <xsl:param name="state" as="map(*)"/>
    <xsl:sequence select="string(head($state?tokens))"/>
  </xsl:function>

  <xsl:function name="f:r-skip" as="map(*)">
    <xsl:param name="state" as="map(*)"/>
    <xsl:sequence select="map:put($state, 'tokens', tail($state?tokens))"/>
  </xsl:function>

  <xsl:function name="f:r-expect" as="map(*)">
    <xsl:param name="state" as="map(*)"/>
    <xsl:param name="token" as="xs:string"/>
    <xsl:sequence select="if (f:r-next($state) = $token) then f:r-skip($state) else f:r-surprise($state)"/>
  </xsl:function>

  <xsl:function name="f:r-surprise" as="item()*">
    <xsl:param name="state" as="map(*)"/>
    <xsl:sequence select="f:unreadable(if (f:r-next($state)) then (f:cite(f:r-next($state)), ' is out of place')
                                       else 'it ends too early')"/>
  </xsl:function>

  <!-- Reads statements with semicolons between, up to and with the $closing token. -->
  <xsl:function name="f:r-statements" as="map(*)">
    <xsl:param name="state" as="map(*)"/>
    <xsl:param name="closing" as="xs:string"/>
    <xsl:param name="depth" as="xs:integer"/>
    <xsl:choose>
      <xsl:when test="f:r-next($state) = $closing"><xsl:sequence select="f:r-skip($state)"/></xsl:when>
      <xsl:otherwise>
        <xsl:variable name="read" as="map(*)" select="f:r-statement($state, $depth)"/>
        <xsl:sequence select="if (f:r-next($read) = ';') then f:r-statements(f:r-skip($read), $closing, $depth)
                              else f:r-expect($read, $closing)"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:r-statement" as="map(*)">
    <xsl:param name="state" as="map(*)"/>
    <xsl:param name="depth" as="xs:integer"/>
    <xsl:variable name="name" as="xs:string" select="f:r-next($state)"/>
    <xsl:sequence select="
      if (matches($name, '^' || $r-name || '$') and $state?tokens[2] = ('=', '&lt;-')) then
        let $read := f:r-expression(f:r-skip(f:r-skip($state)), 0, $depth)
        return map:put($read, 'variables', map:put($read?variables, $name, $read?value))
      else f:r-expression($state, 0, $depth)"/>
  </xsl:function>

  <!-- An operand, and all that follows it by operators above the $rank. -->
  <xsl:function name="f:r-expression" as="map(*)">
    <xsl:param name="state" as="map(*)"/>
    <xsl:param name="rank" as="xs:integer"/>
    <xsl:param name="depth" as="xs:integer"/>
    <xsl:variable name="sign" as="xs:string" select="f:r-next($state)"/>
    <xsl:variable name="operand" as="map(*)" select="
      if ($depth gt $deepest-r) then f:unreadable(('it is nested deeper than the limit of ', $deepest-r))
      else if (map:contains($r-prefix-ranks, $sign)) then
        let $read := f:r-expression(f:r-skip($state), max(($rank, $r-prefix-ranks($sign))), $depth + 1)
        return map:put($read, 'value', $read?value ! f:r-prefixed($sign, .))
      else f:r-indexed(f:r-operand($state, $depth + 1), $depth + 1)"/>
    <xsl:sequence select="f:r-operators($operand, $rank, $depth)"/>
  </xsl:function>

  <!-- Powers group to the right, and all else to the left. -->
  <xsl:function name="f:r-operators" as="map(*)">
    <xsl:param name="left" as="map(*)"/>
    <xsl:param name="rank" as="xs:integer"/>
    <xsl:param name="depth" as="xs:integer"/>
    <xsl:variable name="sign" as="xs:string" select="f:r-next($left)"/>
    <xsl:choose>
      <xsl:when test="$r-ranks($sign) gt $rank">
        <xsl:variable name="right" as="map(*)"
                      select="f:r-expression(f:r-skip($left), $r-ranks($sign) - count($sign[. = ('^', '**')]),
                                             $depth + 1)"/>
        <xsl:sequence select="f:r-operators(map:put($right, 'value', f:r-operation($left?value, $sign, $right?value)),
                                            $rank, $depth)"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="$left"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:r-operand" as="map(*)">
    <xsl:param name="state" as="map(*)"/>
    <xsl:param name="depth" as="xs:integer"/>
    <xsl:variable name="token" as="xs:string" select="f:r-next($state)"/>
    <xsl:variable name="after" as="map(*)" select="f:r-skip($state)"/>
    <xsl:sequence select="
      if ($token = '(') then f:r-expect(f:r-expression($after, 0, $depth), ')')
      else if ($token = '{') then f:r-statements(map:remove($after, 'value'), '}', $depth)
      else if ($token = 'if') then f:r-if($after, $depth)
      else if (matches($token, '^\.?[0-9]')) then map:put($after, 'value', number(translate($token, 'L', '')))
      else if (not(matches($token, '^' || $r-name || '$'))) then f:r-surprise($state)
      else if (f:r-next($after) = '(') then f:r-call($token, f:r-skip($after), $depth)
      else if (map:contains($state?variables, $token)) then map:put($after, 'value', f:r-variable($token, $state))
      else f:unreadable(($token, ' has no value'))"/>
  </xsl:function>

  <!-- A table may have columns of text, as long as no input uses them. -->
  <xsl:function name="f:r-variable" as="item()*">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="state" as="map(*)"/>
    <xsl:variable name="row" as="xs:integer?" select="index-of($state?variables($name) ! string(), 'NaN')[1]"/>
    <xsl:sequence select="if ($row) then f:unreadable(('value ', $row, ' of ', $name, ' is not a number like 0.25'))
                          else $state?variables($name)"/>
  </xsl:function>

  <!-- Both branches are read, so neither may assign. -->
  <xsl:function name="f:r-if" as="map(*)">
    <xsl:param name="state" as="map(*)"/>
    <xsl:param name="depth" as="xs:integer"/>
    <xsl:variable name="test" as="map(*)" select="f:r-expression(f:r-expect($state, '('), 0, $depth)"/>
    <xsl:variable name="yes" as="map(*)" select="f:r-expression(f:r-expect($test, ')'), 0, $depth)"/>
    <xsl:variable name="no" as="map(*)" select="f:r-expression(f:r-expect($yes, 'else'), 0, $depth)"/>
    <xsl:sequence select="if (every $branch in ($yes, $no) satisfies deep-equal($branch?variables, $state?variables))
                          then map:put($no, 'value', f:r-choice($test?value, $yes?value, $no?value))
                          else f:unreadable('a variable is set under an if')"/>
  </xsl:function>

  <!-- x[2] is an element of a vector of numbers, and x[2,] a row of a matrix with a column for each time.
       In influx_si t holds all the times of its grid, so x[2] of a formula in t would depend on that grid. -->
  <xsl:function name="f:r-indexed" as="map(*)">
    <xsl:param name="state" as="map(*)"/>
    <xsl:param name="depth" as="xs:integer"/>
    <xsl:choose>
      <xsl:when test="f:r-next($state) = '['">
        <xsl:variable name="index" as="map(*)" select="f:r-expression(f:r-skip($state), 0, $depth)"/>
        <xsl:variable name="is-row" as="xs:boolean" select="f:r-next($index) = ','"/>
        <xsl:variable name="closed" as="map(*)"
                      select="f:r-expect(if ($is-row) then f:r-skip($index) else $index, ']')"/>
        <xsl:variable name="whole" as="item()*" select="
          if ($is-row or $state?value instance of xs:double*) then $state?value
          else f:unreadable('an index without a comma picks a single time; [2,] picks a row')"/>
        <xsl:sequence select="map:put($closed, 'value', for $k in f:r-numbers($index?value)
                                      return if ($k = (1 to count($whole))) then $whole[$k]
                                             else f:unreadable(('there is no row or element ', $k)))"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="$state"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Reads a call from after its opening bracket. Each argument has a value, and may have a name. -->
  <xsl:function name="f:r-call" as="map(*)">
    <xsl:param name="function" as="xs:string"/>
    <xsl:param name="opened" as="map(*)"/>
    <xsl:param name="depth" as="xs:integer"/>
    <xsl:iterate select="if (map:contains($r-signatures, $function)
                             and not(map:contains($opened?variables, $function || '(')))
                         then $opened?tokens else f:unreadable(('the function ', $function, ' is not supported'))">
      <xsl:param name="state" as="map(*)" select="$opened"/>
      <xsl:param name="arguments" as="map(*)*" select="()"/>
      <xsl:on-completion select="f:r-surprise($state)"/>
      <xsl:variable name="name" as="xs:string?" select="f:r-next($state)[$state?tokens[2] = '=']"/>
      <xsl:variable name="read" as="map(*)"
                    select="f:r-expression(if ($name) then f:r-skip(f:r-skip($state)) else $state, 0, $depth)"/>
      <xsl:variable name="all" as="map(*)+" select="$arguments, map {'name': $name, 'value': $read?value}"/>
      <xsl:choose>
        <xsl:when test="f:r-next($read) = ','">
          <xsl:next-iteration>
            <xsl:with-param name="state" select="f:r-skip($read)"/>
            <xsl:with-param name="arguments" select="$all"/>
          </xsl:next-iteration>
        </xsl:when>
        <xsl:otherwise>
          <xsl:break select="map:put(f:r-expect($read, ')'), 'value',
                                     f:r-bounded(f:r-function($function, f:r-matched($function, $all))))"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:iterate>
  </xsl:function>

  <!-- The arguments by name. Those without one take the free names in order; ... takes them all. -->
  <xsl:function name="f:r-matched" as="map(xs:string, item()*)">
    <xsl:param name="function" as="xs:string"/>
    <xsl:param name="arguments" as="map(*)+"/>
    <xsl:variable name="names" as="xs:string+" select="tokenize($r-signatures($function))[. != '|']"/>
    <xsl:variable name="needed" as="xs:string*" select="tokenize(tokenize($r-signatures($function), '\|')[1])"/>
    <xsl:variable name="free" as="xs:string*" select="$names[not(. = $arguments?name)]"/>
    <xsl:variable name="matched" as="map(xs:string, item()*)"
                  select="map:merge(($arguments[?name = $names] ! map:entry(?name, ?value),
                                     for-each-pair($free, $arguments[empty(?name)], function($name, $argument) {
                                       map:entry($name, $argument?value)})))"/>
    <xsl:sequence select="
      if ($function = ('pmin', 'pmax') and empty($arguments?name)) then map {'...': $arguments ! f:r-single(?value)}
      else if ($names = '...' and ($function = 'c' or empty($arguments?name))) then map {'...': $arguments?value}
      else if (map:size($matched) = count($arguments) and (every $name in $needed satisfies exists($matched($name))))
      then $matched
      else f:unreadable(($function, ' takes the arguments ', string-join($names, ', ')))"/>
  </xsl:function>
</xsl:stylesheet>
