<?xml version="1.0" encoding="UTF-8"?>
<!-- The first pass of an edit: fields take what the cells of tables take, and an edit of many rows becomes one
     for each. What cannot be read stays as typed, for the chain to mark.

     In:  value "18,5%"    value "n.d."    value "0.3 ± 0.01"     value "0.7; 0.3"          pattern "1-13C"
     Out: value "0.185"    value ""        value "0.3", sd "0.01"  an edit for each of two rows  pattern "100" -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:table="urn:sysmetab:tables"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <xsl:include href="../tables/cells.xsl"/>
  <xsl:include href="../tables/long/full-cells.xsl"/>
  <xsl:include href="../tables/tracer-names.xsl"/>

  <xsl:mode name="m:read" on-no-match="shallow-copy"/>

  <xsl:variable name="numeric" as="xs:string+"
                select="tokenize('value sd lower upper time from fraction purity natural enrichment')"/>

  <!-- The entry that an edit is about. It is written in the study, or stands for what the notes say. -->
  <xsl:function name="f:entry" as="element()?">
    <xsl:param name="edit" as="element(edit)"/>
    <xsl:sequence select="key('entries', $edit/@target, $editing)[1]"/>
  </xsl:function>

  <xsl:function name="f:field" as="element(field)">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <field name="{$name}"><xsl:value-of select="$text"/></field>
  </xsl:function>

  <!-- 1,234 may be a thousand or about one, and a field has no neighbours to tell which. -->
  <xsl:function name="f:as-number" as="xs:string">
    <xsl:param name="typed" as="xs:string"/>
    <xsl:sequence select="if (table:is-missing($typed)) then ''
                          else if (table:may-be-thousands($typed) and contains($typed, ',')) then $typed
                          else (table:plain-number($typed), $typed)[1]"/>
  </xsl:function>

  <!-- As in a table, 5% is a share of a flux, a pool or an intensity, and percentage points of a fraction. -->
  <xsl:function name="f:as-sd" as="xs:string">
    <xsl:param name="typed" as="xs:string"/>
    <xsl:param name="value" as="xs:double"/>
    <xsl:param name="row-or-parent" as="element()?"/>
    <xsl:variable name="group" as="element()?" select="$row-or-parent/ancestor-or-self::smtb:group"/>
    <xsl:variable name="is-fraction" as="xs:boolean" select="$group and not($group/@scale = 'auto' or $value gt 2)"/>
    <xsl:variable name="share" as="xs:double" select="number(f:as-number($typed)) * abs($value)"/>
    <xsl:sequence select="if ($is-fraction or not(ends-with($typed, '%'))) then f:as-number($typed)
                          else if ($share gt 0) then string(number(format-number($share, '0.000000000e0')))
                          else $typed"/>
  </xsl:function>

  <xsl:template match="field[@name = $numeric]" mode="m:read" as="element(field)" priority="0">
    <xsl:sequence select="f:field(@name, f:as-number(.))"/>
  </xsl:template>

  <xsl:function name="f:is-of-measured" as="xs:boolean">
    <xsl:param name="edit" as="element(edit)"/>
    <xsl:sequence select="$edit/@do = ('add-datum', 'add-measurement')
                          or $edit/@do = 'set' and f:entry($edit)[self::smtb:datum or self::smtb:measurement]"/>
  </xsl:function>

  <xsl:template match="edit[f:is-of-measured(.)]/field[@name = 'value']" mode="m:read" as="element(field)+">
    <xsl:sequence select="f:measured('value', ., f:entry(..))"/>
  </xsl:template>

  <!-- The value may come with this edit, with another of the same paste, or be there already. -->
  <xsl:template match="field[@name = 'sd']" mode="m:read" as="element(field)?">
    <xsl:variable name="entry" as="element()?" select="f:entry(..)"/>
    <xsl:variable name="value" as="xs:string?"
                  select="($entry/@value, key('edits', (string(../@do), string(../@target)))/field[@name = 'value'])
                          [last()] ! string()"/>
    <xsl:variable name="is-percent-too" as="xs:boolean" select="ends-with($value, '%')"/>
    <xsl:variable name="gives-way" as="xs:boolean" select="not(string()) and ../field ! table:value-and-sd(.)[2]"/>
    <xsl:sequence select="f:field('sd', if ($is-percent-too) then f:as-number(.)
                                        else f:as-sd(., number($value ! f:as-number(.)), $entry))[not($gives-way)]"/>
  </xsl:template>

  <xsl:function name="f:measured" as="element(field)+">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="typed" as="xs:string"/>
    <xsl:param name="entry" as="element()?"/>
    <xsl:variable name="parts" as="xs:string+" select="table:value-and-sd($typed) ! normalize-space()"/>
    <xsl:sequence select="
      if ($name = 'sd') then f:field('sd', f:as-sd($typed, number($entry/@value), $entry))
      else (f:field('value', f:as-number($parts[1])),
            $parts[2] ! f:field('sd', if (ends-with($parts[1], '%')) then f:as-number(.)
                                      else f:as-sd(., number(f:as-number($parts[1])), $entry)))"/>
  </xsl:function>

  <xsl:function name="f:is-one-value" as="xs:boolean">
    <xsl:param name="typed" as="xs:string"/>
    <xsl:sequence select="every $part in table:value-and-sd($typed) satisfies table:plain-number($part)"/>
  </xsl:function>

  <!-- A spectrum in one field fills the rows from there on. -->
  <xsl:template match="edit[@do = 'set'][f:entry(.)/self::smtb:datum][not(field[2])]
                           [field[@name = ('value', 'sd')][table:is-spectrum(.)][not(f:is-one-value(.))]]"
                mode="m:read" as="element()+">
    <xsl:variable name="name" as="xs:string" select="field/@name"/>
    <xsl:variable name="numbers" as="xs:string+" select="table:listed-numbers(field)"/>
    <xsl:variable name="first" as="element()" select="f:entry(.)"/>
    <xsl:variable name="rows" as="element()+"
                  select="$first, $first/following-sibling::smtb:datum[deep-equal(@time, $first/@time)]"/>
    <xsl:if test="count($numbers) gt count($rows)">
      <xsl:sequence select="f:problem((), ('these ', count($numbers), ' numbers do not fit into the ', count($rows),
                                           ' rows from there on, so none was taken. Add rows, or paste a table'))"/>
    </xsl:if>
    <xsl:for-each select="subsequence($rows, 1, count($numbers))">
      <xsl:variable name="number" as="xs:string" select="subsequence($numbers, position(), 1)"/>
      <edit do="set" target="{@smtb:at}"><xsl:sequence select="f:measured($name, $number, .)"/></edit>
    </xsl:for-each>
  </xsl:template>

  <!-- Sets one deviation for a group, or for the labelling of all experiments in use. -->
  <xsl:template match="edit[@do = 'set-sd']" mode="m:read" as="element()*">
    <xsl:variable name="typed" as="xs:string" select="string(field[@name = 'sd'][1])"/>
    <xsl:variable name="groups" as="element()*"
                  select="if (@target = 'study') then ($experiments-in-use, $in-use)/smtb:group else f:entry(.)"/>
    <xsl:if test="not(number(f:as-number($typed)) gt 0)">
      <xsl:sequence select="f:problem((), (f:cite($typed), ' is not a positive number. Write the SD like 0.01'))"/>
    </xsl:if>
    <xsl:for-each select="$groups/smtb:datum">
      <xsl:variable name="sd" as="element(field)" select="f:measured('sd', $typed, .)"/>
      <xsl:if test="@value or not(ends-with($sd, '%'))">
        <edit do="set" target="{@smtb:at}"><xsl:sequence select="$sd"/></edit>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>

  <!-- A tracer may be typed by its name. -->
  <xsl:template match="field[@name = 'pattern'][matches(., '[^01]')]" mode="m:read" as="element()">
    <xsl:variable name="id" as="xs:string?"
                  select="(../field[@name = 'species'], f:entry(..)/ancestor-or-self::smtb:input/@species)[1]"/>
    <xsl:variable name="row" as="element(row)"><row tracer="{.}"/></xsl:variable>
    <xsl:variable name="pattern" as="item()?" select="$species[@id = $id] ! table:pattern($row, @id, @carbons)"/>
    <xsl:sequence select="if ($pattern instance of xs:string) then f:field('pattern', $pattern) else ($pattern, .)[1]"/>
  </xsl:template>
</xsl:stylesheet>
