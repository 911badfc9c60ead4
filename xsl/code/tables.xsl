<?xml version="1.0" encoding="UTF-8"?>
<!-- The index tables of model.py: one line for each contribution, with its meaning in a comment. Rows and
     columns count the fragments of a level from 0. The factors are given as rows of x.

     In:  <smtb:b row="1" times="0.5" flux="4"><smtb:x emu="A_e3"/><smtb:x emu="B_e1"/></smtb:b>
     Out:      0      3    0.5    4:6    0:1  # C[1-3]: 0.5 v4 A[1-2] B[1] -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:f="urn:sysmetab:functions" xmlns:t="urn:sysmetab:templates"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="xs f t">

  <!-- The entries of C by the suffix of their level. Only those of EMUs name a mass. -->
  <xsl:key name="observed" match="smtb:C" use="'E'[current()/@mass] || @k"/>

  <xsl:template name="t:tables" expand-text="yes">
    <xsl:context-item as="element()" use="required"/>
    <xsl:variable name="level" as="element()" select="."/>
    <xsl:variable name="k" as="xs:string" select="f:suffix(.)"/>
    <xsl:variable name="n" as="xs:integer" select="@size"/>
    <xsl:variable name="width" as="xs:integer" select="f:width(.)"/>
    <xsl:variable name="first" as="xs:integer" select="$fragments(string(*[1]/@id))?first"/>
    <xsl:variable name="names" as="array(xs:string)" select="f:names(.)"/>
    <xsl:variable name="pool-list" as="xs:string" select="f:wrapped(* ! $pool-numbers(string(@species)), '')"/>
    <xsl:variable name="text" as="xs:string"
                  select="self::smtb:emus ! ('masses=' || @k || ', text=') || '&quot;&quot;&quot;&#10;'"/>
    <xsl:variable name="factors" as="xs:string"
                  select="'rows of x to ' || (if (self::smtb:emus) then 'convolve' else 'multiply')"/>

    <xsl:text>&#10;# {if (self::smtb:emus) then 'EMUs of size' else 'Weight'} {@k} {$rule}&#10;&#10;</xsl:text>
    <xsl:text>X{$k} = slice({$first}, {$first + $n * $width})  # its rows in x, and their pools in m&#10;</xsl:text>
    <xsl:text>POOL{$k} = np.array([{$pool-list}]){self::smtb:emus ! ('.repeat(' || @k || ')')}&#10;</xsl:text>

    <xsl:text>&#10;M{$k} = runtime.FluxMatrix(({$n}, {$n}), {$text}#   row column   flux  times&#10;</xsl:text>
    <xsl:value-of select="*/smtb:M ! f:line(., (@row, @column, @flux), '', $names(xs:integer(@column)))" separator=""/>

    <xsl:text>""")&#10;b{$k} = runtime.Source(({$n}, 1), {$text}#   row   flux  times  {$factors}&#10;</xsl:text>
    <xsl:value-of select="*/smtb:b ! f:line(., (@row, @flux), '', ())" separator=""/>

    <xsl:text>""")&#10;df{$k}_dv = runtime.FluxDerivative(({$n}, len(FLUXES)), {$text}</xsl:text>
    <xsl:text>#   row column  times  {$factors}&#10;</xsl:text>
    <xsl:value-of select="*/smtb:df_dv ! f:line(., (@row, @column), ' by ' || $flux-names(string(@column)), ())"
                  separator=""/>

    <xsl:for-each-group select="*/smtb:db_dx" group-by="xs:integer(@l)">
      <xsl:sort select="current-grouping-key()"/>
      <xsl:variable name="lower" as="element()" select="f:levels-below($level)[@k = current()/@l]"/>
      <xsl:variable name="lower-names" as="array(xs:string)" select="f:names($lower)"/>
      <xsl:text>""")&#10;db{$k}_dx{f:suffix($lower)} = runtime.StateDerivative(({$n}, {$lower/@size}), </xsl:text>
      <xsl:text>{$text}#   row column   flux  times  {$factors}&#10;</xsl:text>
      <xsl:value-of select="current-group()
                            ! f:line(., (@row, @column, @flux), ' by ' || $lower-names(xs:integer(@column)), ())"
                    separator=""/>
    </xsl:for-each-group>

    <xsl:if test="*/smtb:db_dinput">
      <xsl:text>""")&#10;db{$k}_dinput = runtime.InputDerivative(({$n}, {$input-rows}), </xsl:text>
      <xsl:text>{$text}#   row column   flux  times  {$factors}&#10;</xsl:text>
      <xsl:for-each select="*/smtb:db_dinput">
        <xsl:variable name="input" as="map(*)" select="$fragments(string((@cumomer, @emu)))"/>
        <xsl:variable name="column" as="xs:integer" select="$input?first - $solved-rows + 1"/>
        <xsl:value-of select="f:line(., (@row, $column, @flux), ' by ' || $input?name, ())"/>
      </xsl:for-each>
    </xsl:if>

    <xsl:text>""")&#10;C{$k} = runtime.Observation((len(OBSERVATIONS), {$n * $width}), """&#10;</xsl:text>
    <xsl:text>#   row column  times&#10;</xsl:text>
    <xsl:value-of select="key('observed', $k)
                          ! f:observed(., (xs:integer(@column) - 1) * $width, $names(xs:integer(@column)))"
                  separator=""/>

    <xsl:variable name="below" as="xs:string*"
                  select="f:levels-below(.) ! f:suffix(.) ! ('(LEVEL' || . || ', db' || $k || '_dx' || . || ')')"/>
    <xsl:text>""")&#10;LEVEL{$k} = runtime.Level({@k}, X{$k}, POOL{$k}, M{$k}, b{$k}, df{$k}_dv, C{$k}, </xsl:text>
    <xsl:text>[{f:wrapped($below, '')}])&#10;</xsl:text>
  </xsl:template>

  <!-- The part of the observations that needs no solving. -->
  <xsl:template name="t:observed-inputs" expand-text="yes">
    <xsl:text>C0 = np.array([{f:wrapped($root/smtb:observation/@constant, '')}], float)&#10;</xsl:text>
    <xsl:text>C_input = runtime.Observation((len(OBSERVATIONS), {$input-rows}), """&#10;</xsl:text>
    <xsl:text>#   row column  times&#10;</xsl:text>
    <xsl:for-each select="$root/smtb:observation/smtb:C_input">
      <xsl:variable name="input" as="map(*)" select="$fragments(string((@cumomer, @emu)))"/>
      <xsl:value-of select="f:observed(., $input?first - $solved-rows, $input?name)"/>
    </xsl:for-each>
    <xsl:text>""")&#10;</xsl:text>
  </xsl:template>

  <xsl:variable name="input-rows" as="xs:integer" select="sum($root/smtb:input ! xs:integer((@size, 1)[1]))"/>
  <xsl:variable name="rule" as="xs:string" select="string-join((1 to 70) ! '-')"/>

  <!-- The names of a level's fragments, by their position. -->
  <xsl:function name="f:names" as="array(xs:string)" cache="yes">
    <xsl:param name="level" as="element()"/>
    <xsl:sequence select="array { $level/* ! $fragments(string(@id))?name }"/>
  </xsl:function>

  <!-- The numbers of a contribution, then the same in words. -->
  <xsl:function name="f:line" as="xs:string">
    <xsl:param name="entry" as="element()"/>
    <xsl:param name="indices" as="item()+"/>
    <xsl:param name="derived-by" as="xs:string"/>
    <xsl:param name="column-name" as="xs:string?"/>
    <xsl:variable name="factors" as="map(*)*" select="$entry/smtb:x ! $fragments(string(@*))"/>
    <xsl:variable name="numbers" as="xs:string+"
                  select="$indices ! f:index-cell(string()), ($entry/@times, $factors?rows) ! f:cell(.)"/>
    <xsl:variable name="words" as="xs:string+"
                  select="$entry/@times[. ne '1'], $entry/@flux ! $flux-names(string()), $column-name, $factors?name"/>
    <xsl:sequence select="string-join($numbers) || '  # ' || $fragments(string($entry/../@id))?name || $derived-by
                          || ': ' || string-join($words, ' ') || '&#10;'"/>
  </xsl:function>

  <!-- An entry of C, whose fragment begins at the column $first. -->
  <xsl:function name="f:observed" as="xs:string">
    <xsl:param name="entry" as="element()"/>
    <xsl:param name="first" as="xs:integer"/>
    <xsl:param name="name" as="xs:string"/>
    <xsl:variable name="column" as="xs:integer" select="$first + xs:integer(($entry/@mass, 1)[1]) - 1"/>
    <xsl:sequence select="f:index-cell($entry/@row) || f:cell(string($column)) || f:cell($entry/@times) || '  # '
                          || f:remark($entry/../@term) || ': ' || $name || $entry/@mass ! ('#M' || .) || '&#10;'"/>
  </xsl:function>

  <!-- An index that counts from 1, as a cell that counts from 0. -->
  <xsl:function name="f:index-cell" as="xs:string" cache="yes">
    <xsl:param name="index" as="xs:string"/>
    <xsl:sequence select="f:cell(string(xs:integer($index) - 1))"/>
  </xsl:function>

  <xsl:function name="f:cell" as="xs:string" cache="yes">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="substring('      ', string-length($text) + 1) || ' ' || $text"/>
  </xsl:function>
</xsl:stylesheet>
