<?xml version="1.0" encoding="UTF-8"?>
<!-- The lists at the top of model.py, which say what the rows of v, m, x and y stand for.

     In:  <smtb:emus k="2"><smtb:balance id="A_e3" species="A" pattern="x11" position="1">
     Out: ("A", "x11"),  # x[4:6]       the two rows of its mass fractions; comments call it A[2-3] -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:f="urn:sysmetab:functions" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="xs map f t">

  <!-- By id, a fragment's first row in x, all its rows as Python writes them, and its name in comments. -->
  <xsl:variable name="fragments" as="map(xs:string, map(*))">
    <xsl:map>
      <xsl:iterate select="$levels/smtb:balance, $root/smtb:input">
        <xsl:param name="first" as="xs:integer" select="0"/>
        <xsl:variable name="emu-size" as="xs:integer?" select="(parent::smtb:emus/@k, @size)"/>
        <xsl:variable name="next" as="xs:integer" select="$first + ($emu-size, 1)[1]"/>
        <xsl:variable name="rows" as="xs:string" select="$first || $emu-size ! (':' || $next)"/>
        <xsl:variable name="carbons" as="xs:string"
                      select="if ($emu-size) then f:carbon-list(@pattern) else '#' || @pattern"/>
        <xsl:variable name="name" as="xs:string" select="f:remark(@species) || $carbons"/>
        <xsl:map-entry key="string(@id)" select="map {'first': $first, 'rows': $rows, 'name': $name}"/>
        <xsl:next-iteration><xsl:with-param name="first" select="$next"/></xsl:next-iteration>
      </xsl:iterate>
    </xsl:map>
  </xsl:variable>

  <!-- The pattern 111x1 as [1-3,5]. -->
  <xsl:function name="f:carbon-list" as="xs:string">
    <xsl:param name="pattern" as="xs:string"/>
    <xsl:variable name="runs" as="xs:string+">
      <xsl:for-each-group select="index-of(string-to-codepoints($pattern), string-to-codepoints('1'))"
                          group-adjacent=". - position()">
        <xsl:sequence select="string-join((., tail(current-group())[last()]), '-')"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:sequence select="'[' || string-join($runs, ',') || ']'"/>
  </xsl:function>

  <!-- How many rows of x each fragment of a level has. -->
  <xsl:function name="f:width" as="xs:integer">
    <xsl:param name="level" as="element()"/>
    <xsl:sequence select="if ($level/self::smtb:emus) then xs:integer($level/@k) else 1"/>
  </xsl:function>

  <xsl:variable name="solved-rows" as="xs:integer" select="sum($levels ! (f:width(.) * count(*)))"/>

  <xsl:variable name="flux-names" as="map(xs:string, xs:string)"
                select="map:merge(for $flux in $root/smtb:flux return map:entry(string($flux/@position),
                                    f:remark($flux/@reaction) || '.back'[$flux/@direction = 'backward']))"/>

  <xsl:variable name="pools" as="xs:string*">
    <xsl:for-each-group select="$levels/smtb:balance" group-by="@species">
      <xsl:sequence select="string(@species)"/>
    </xsl:for-each-group>
  </xsl:variable>
  <xsl:variable name="pool-numbers" as="map(xs:string, xs:integer)"
                select="map:merge($pools ! map:entry(., position() - 1))"/>

  <xsl:template name="t:legend" expand-text="yes">
    <xsl:text>&#10;FLUXES: list[tuple[str, str]] = [  # the components of v&#10;</xsl:text>
    <xsl:for-each select="$root/smtb:flux">
      <xsl:text>    ({f:literal(@reaction)}, "{@direction}"),  # v[{position() - 1}]&#10;</xsl:text>
    </xsl:for-each>
    <xsl:text>]&#10;POOLS: list[str] = [  # the components of m&#10;</xsl:text>
    <xsl:for-each select="$pools">    {f:literal(.)},  # m[{position() - 1}]&#10;</xsl:for-each>
    <xsl:text>]&#10;SOLVED = {$solved-rows}  # the rows of x before those of x_input&#10;</xsl:text>
    <xsl:value-of select="f:fragment-list('CUMOMERS', $root/smtb:weight/*),
                          f:fragment-list('EMUS', $root/smtb:emus/*),
                          f:fragment-list('INPUT_CUMOMERS', $root/smtb:input[@weight]),
                          f:fragment-list('INPUT_EMUS', $root/smtb:input[@size])" separator=""/>
    <xsl:text>OBSERVATIONS: list[str] = [  # the rows of y = C0 + C_input x_input + C1 x1 + ...&#10;</xsl:text>
    <xsl:for-each select="$root/smtb:observation">    {f:literal(@term)},  # y[{position() - 1}]&#10;</xsl:for-each>
    <xsl:text>]&#10;</xsl:text>
    <xsl:call-template name="t:observed-inputs"/>
  </xsl:template>

  <xsl:function name="f:fragment-list" as="xs:string+">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="members" as="element()*"/>
    <xsl:sequence select="$name || ': list[tuple[str, str]] = [' || '&#10;'[$members]"/>
    <xsl:sequence select="$members ! ('    (' || f:literal(@species) || ', ' || f:literal(@pattern) || '),'
                                      || '  # x[' || $fragments(string(@id))?rows || ']&#10;')"/>
    <xsl:sequence select="']&#10;'"/>
  </xsl:function>
</xsl:stylesheet>
