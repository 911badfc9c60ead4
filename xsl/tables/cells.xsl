<?xml version="1.0" encoding="UTF-8"?>
<!-- Cells as spreadsheets write them: the words for "not measured", and numbers in any locale. Nothing here
     knows a table's layout or the model.

     In:  "0,497"   "18.5%"   "n.d."    "0.35 ± 0.01"
     Out: 0.497     0.185     missing   0.35 and 0.01 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:function name="table:is-missing" as="xs:boolean">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:sequence select="matches($cell,
                                  '^(#?n[./]?a\.?|#nv|nan|n[./]?d\.?|null|none|missing|\\N|[-–—]+|[.?])$', 'i')"/>
  </xsl:function>

  <!-- A cell like 1,234 or 1.234 is a thousand in some countries, and about one in others. -->
  <xsl:function name="table:may-be-thousands" as="xs:boolean">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:sequence select="matches($cell, '^[-+−]?[1-9][0-9]{0,2}[.,][0-9]{3} ?%?$')"/>
  </xsl:function>

  <!-- The decimal marks that a table's other numbers show, or else that its delimiter implies. -->
  <xsl:function name="table:decimal-marks" as="xs:string*">
    <xsl:param name="table" as="element(table)"/>
    <xsl:variable name="shown" as="xs:string*"
                  select="distinct-values($table/row/(@time, @value, @area, @sd, @purity, @from)
                                          [matches(., '^[^.,]*[.,][0-9][^.,]*$')][not(table:may-be-thousands(.))]
                                          ! replace(., '[^.,]', ''))"/>
    <xsl:sequence select="if (exists($shown)) then $shown else '.'[$table/@delimiter != ';']"/>
  </xsl:function>

  <!-- The cell as XML writes a number, if it is one. Its digits stay as they are. -->
  <xsl:function name="table:plain-number" as="xs:string?">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:variable name="signed" as="xs:string" select="translate(replace($cell, ' ?%$', ''), '−–’', '--''')"/>
    <xsl:variable name="is-grouped" as="xs:boolean"
                  select="matches($signed, '^[-+]?[1-9][0-9]{0,2}([ '',.])[0-9]{3}(\1[0-9]{3})*([.,][0-9]+)?$')
                          and not(table:may-be-thousands($signed))"/>
    <xsl:variable name="first-mark" as="xs:string" select="substring(replace($signed, '[-+0-9]', ''), 1, 1)"/>
    <xsl:variable name="ungrouped" as="xs:string"
                  select="if ($is-grouped) then translate($signed, $first-mark, '') else $signed"/>
    <xsl:variable name="plain" as="xs:string" select="translate($ungrouped, ',', '.')"/>
    <xsl:choose>
      <xsl:when test="not(matches($plain, '^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?$'))"/>
      <xsl:when test="abs(number($plain)) gt 1e100"/>
      <!-- In 1.234.56, one mark would have to be both that of the thousands and the decimal one. -->
      <xsl:when test="matches($signed, '([.,])[0-9]+\1([0-9]{1,2}|[0-9]{4,})$')"/>
      <xsl:when test="ends-with($cell, '%')">
        <xsl:sequence select="string(if (matches($plain, '[eE]')) then number($plain) div 100
                                     else xs:decimal($plain) * 0.01)"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="$plain"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- A time, value or sd as an attribute of the study, or the problem with it. -->
  <xsl:function name="table:number" as="node()">
    <xsl:param name="cell" as="attribute()"/>
    <xsl:param name="marks" as="xs:string*"/>
    <xsl:variable name="plain" as="xs:string?" select="table:plain-number($cell)"/>
    <xsl:variable name="fault" as="xs:string?">
      <xsl:choose>
        <xsl:when test="empty($plain) or $cell/self::attribute(time)[ends-with(., '%')]">
          <xsl:sequence select="'is not a number. Write one without a unit, or NA if there is none'"/>
        </xsl:when>
        <xsl:when test="table:may-be-thousands($cell) and not(deep-equal($marks, replace($cell, '[^.,]', '')))">
          <xsl:sequence select="'may mean ' || $plain || '0 or ' || translate($cell, '.,', '')
                                || '. Use one decimal mark throughout, and no thousands separator'"/>
        </xsl:when>
        <xsl:when test="$cell/self::attribute(sd) and number($plain) le 0">
          <xsl:sequence select="'is not positive. Give the error that you expect of the measurement, '
                                || 'or for labelling a floor with --min-sd'"/>
        </xsl:when>
        <xsl:when test="name($cell) = ('time', 'from') and number($plain) lt 0">
          <xsl:sequence select="'is negative. Count the time from the start of the labelling'"/>
        </xsl:when>
      </xsl:choose>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$fault">
        <xsl:sequence select="f:problem($cell, ('the ', name($cell), ' ', table:cite($cell), ' ', $fault))"/>
      </xsl:when>
      <xsl:otherwise><xsl:attribute name="{name($cell)}" select="$plain"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The value, and the deviation if the cell has one after ±, +/- or +. -->
  <xsl:function name="table:value-and-sd" as="xs:string+">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:variable name="parts" as="xs:string*"
                  select="tokenize(replace($cell[contains(., '±') or contains(., '+')],
                          '([0-9%]) ?(±|\+ ?/? ?[-−]|\+) ?([0-9.,])', '$1±$3'), '±')"/>
    <xsl:sequence select="if (count($parts) = 2 and $parts[1] and $parts[2]) then $parts else $cell"/>
  </xsl:function>

  <xsl:function name="table:is-zero" as="xs:boolean">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:sequence select="matches($cell, '^0+([.,]0*)?$')"/>
  </xsl:function>

  <xsl:function name="table:is-amount" as="xs:boolean">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:sequence select="not(table:is-zero($cell) or table:is-missing($cell))"/>
  </xsl:function>

  <!-- The mass shift in M, M0, M+1 or m 02. -->
  <xsl:function name="table:mass-named" as="xs:string?">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:sequence select="$cell[matches(., '^\[?M( ?[+_]? ?[0-9]{1,3})?\]?$', 'i')]
                          ! string(xs:integer('0' || replace(., '[^0-9]', '')))"/>
  </xsl:function>

  <!-- The mass shift of a row, or NaN if it has none. -->
  <xsl:function name="table:mass" as="xs:double">
    <xsl:param name="row" as="element(row)"/>
    <xsl:sequence select="number(($row/@mass, $row/@component ! table:mass-named(.))[1]
                          ! replace(., '^[Mm] ?\+?', ''))"/>
  </xsl:function>

  <!-- A name by its letters and digits, in lower case. -->
  <xsl:function name="table:word" as="xs:string">
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="lower-case(replace(normalize-unicode($name), '[^\p{L}\p{N}]', ''))"/>
  </xsl:function>

  <!-- A row's cell in the column $name; none if there is no text for it. -->
  <xsl:function name="table:cell" as="attribute()?">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="text" as="item()?"/>
    <xsl:if test="string($text)"><xsl:attribute name="{$name}" select="$text"/></xsl:if>
  </xsl:function>

  <!-- A note on a row, for a later pass. -->
  <xsl:function name="table:flag" as="attribute()?">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="holds" as="xs:boolean"/>
    <xsl:sequence select="table:cell($name, 'true'[$holds])"/>
  </xsl:function>

  <!-- Such a notice is about this run's tables, so tables/save.xsl keeps it out of a saved model. -->
  <xsl:function name="table:notice" as="element(smtb:notice)">
    <xsl:param name="node" as="node()"/>
    <xsl:param name="words" as="item()+"/>
    <smtb:notice>
      <xsl:sequence select="f:notice($node, $words)/(@*, node())"/>
      <xsl:processing-instruction name="of-a-table"/>
    </smtb:notice>
  </xsl:function>

  <!-- The first few names, as a message lists them: by default as many as fill about a line. -->
  <xsl:function name="table:listed" as="xs:string">
    <xsl:param name="names" as="item()*"/>
    <xsl:param name="most" as="xs:integer"/>
    <xsl:sequence select="string-join(subsequence($names, 1, $most), ', ')
                          || (' and ' || count($names) - $most || ' more')[count($names) gt $most]"/>
  </xsl:function>

  <xsl:function name="table:listed" as="xs:string">
    <xsl:param name="names" as="item()*"/>
    <xsl:sequence select="table:listed($names, 12)"/>
  </xsl:function>

  <xsl:function name="table:cite" as="xs:string">
    <xsl:param name="cell" as="xs:string"/>
    <xsl:sequence select="'&quot;' || substring($cell, 1, 60) || '…'[string-length($cell) gt 60] || '&quot;'"/>
  </xsl:function>
</xsl:stylesheet>
