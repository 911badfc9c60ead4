<?xml version="1.0" encoding="UTF-8"?>
<!-- The fraction of an input: a number, or an expression of R in the time t, which may use the variables
     that the file named by the option funlabR sets.

     In:  <label value="1-exp(-k*t)"/>, and <script><line>k = 0.5</line></script>
     Out: value="1-exp((-0.5)*t)" varies="yes", or an smtb:problem -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map" xmlns:err="http://www.w3.org/2005/xqt-errors"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:variable name="r-advice" as="xs:string"
                select="'. R is parsed, never run: docs/influx.md lists what is read'"/>

  <!-- What is not R may still be a number of the other cells, such as 0,5 or math.sqrt(2)/2. -->
  <xsl:function name="f:fraction" as="node()+">
    <xsl:param name="cell" as="attribute(value)"/>
    <xsl:variable name="script" as="element(script)?" select="$source/files[@name = $cell/../../@name]/script"/>
    <xsl:variable name="read" as="item()"
                  select="if (f:is-number($cell)) then number($cell) else f:r-fraction($cell, $script)"/>
    <xsl:variable name="number" as="xs:double" select="f:number($cell, $cell)"/>
    <xsl:choose>
      <xsl:when test="not($read instance of element())">
        <xsl:attribute name="value" select="f:r-unbracketed($read)"/>
        <xsl:if test="$read instance of xs:string"><xsl:attribute name="varies" select="'yes'"/></xsl:if>
      </xsl:when>
      <xsl:when test="f:is-number(string($number)) and not(matches($cell, '\(.*,'))">
        <xsl:attribute name="value" select="$number"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="(f:number-problem($cell, 'the value', $cell)[not(matches($cell, '[\p{L}({]'))],
                               $read)[1]"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Gives a number, a formula or an smtb:problem. -->
  <xsl:function name="f:r-fraction" as="item()">
    <xsl:param name="cell" as="attribute(value)"/>
    <xsl:param name="script" as="element(script)?"/>
    <xsl:variable name="variables" as="item()"
                  select="if ($script) then f:script-variables($script) else $r-constants"/>
    <xsl:try select="if ($variables instance of element()) then $variables
                     else f:r-single(f:r-bounded(f:r-program($cell, $variables)?value))">
      <xsl:catch errors="f:unreadable"
                 select="f:problem($cell, ('the fraction ', f:cite($cell), ' cannot be read: ', $err:description,
                                           $r-advice))"/>
    </xsl:try>
  </xsl:function>

  <!-- Gives the variables by name, or a problem. No line can be passed over, since it might change a variable. -->
  <xsl:function name="f:script-variables" as="item()" cache="yes">
    <xsl:param name="script" as="element(script)"/>
    <xsl:iterate select="$script/*">
      <xsl:param name="variables" as="map(xs:string, item()*)" select="$r-constants"/>
      <xsl:param name="unfinished" as="xs:string" select="''"/>
      <xsl:on-completion select="if ($unfinished) then f:after-statement($unfinished, $script/*[last()], $variables)
                                 else $variables"/>
      <xsl:variable name="text" as="xs:string" select="$unfinished || self::line"/>
      <xsl:variable name="goes-on" as="xs:boolean"
                    select="string-length(replace($text, '[^({]', '')) gt string-length(replace($text, '[^)}]', ''))
                            or matches($text, '[+\-*/^=,]$')"/>
      <xsl:variable name="after" as="item()" select="
        if (self::smtb:problem) then .
        else if (self::column) then map:put($variables, string(@name), tokenize(.) ! number())
        else if ($goes-on) then $variables
        else f:after-statement($text, ., $variables)"/>
      <xsl:choose>
        <xsl:when test="$after instance of element()"><xsl:break select="$after"/></xsl:when>
        <xsl:otherwise>
          <xsl:next-iteration>
            <xsl:with-param name="variables" select="$after"/>
            <xsl:with-param name="unfinished" select="if ($goes-on) then $text || ' ' else ''"/>
          </xsl:next-iteration>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:iterate>
  </xsl:function>

  <!-- A line that ends by defining a function. Group 1 holds the statements before it, and group 2 its name. -->
  <xsl:variable name="r-definition" as="xs:string"
                select="'^([^{}]*;)?\s*(' || $r-name || ')\s*(=|&lt;-)\s*function\s*\([^;{]*(\{.*\})?$'"/>

  <!-- To define a function changes no variable. Its name is kept, with a bracket, so that a call is refused. -->
  <xsl:function name="f:after-statement" as="item()">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="line" as="element()"/>
    <xsl:param name="variables" as="map(xs:string, item()*)"/>
    <xsl:variable name="defines" as="xs:boolean" select="matches($text, $r-definition)"/>
    <xsl:try select="if ($defines) then map:put(f:r-program(replace($text, $r-definition, '$1'), $variables)?variables,
                                                replace($text, $r-definition, '$2('), ())
                     else f:r-program($text, $variables)?variables">
      <xsl:catch errors="f:unreadable"
                 select="f:problem($line, (f:cite($text), ' cannot be read: ', $err:description, $r-advice))"/>
    </xsl:try>
  </xsl:function>
</xsl:stylesheet>
