<?xml version="1.0" encoding="UTF-8"?>
<!-- Inputs of type cumomer or emu, turned into isotopomer fractions. Patterns are handled with 0 for
     x, so that one string names a cumomer, a fragment and an isotopomer.

     In:  the cumomers 1x = 0.5, x1 = 0.2 and 11 = 0.2
     Out: the isotopomers 00 = 0.5, 10 = 0.3 and 11 = 0.2 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- Fractions that differ by less than this count as equal, since files round them. -->
  <xsl:variable name="rounding" as="xs:double" select="1e-6"/>

  <xsl:function name="f:converted-labels" as="element()+">
    <xsl:param name="input" as="element(input)"/>
    <xsl:variable name="none" as="xs:string" select="translate($input/label[1]/@cfg, '1xX', '000')"/>
    <xsl:variable name="whole" as="element(label)?" select="$input[@type = 'emu']/label[matches(@cfg, '^1+$')]"/>
    <!-- The top mass of a fragment is its cumomer. -->
    <xsl:variable name="cumomers" as="map(xs:string, xs:double)"
                  select="map:merge(($input/label[value[last()] != 0] ! map {f:pattern(.): number(value[last()])},
                                     map {$none: 1e0}))"/>
    <xsl:variable name="is-all-or-none" as="xs:boolean"
                  select="$whole and not($whole/value[position() gt 1 and position() lt last()] != 0)"/>
    <xsl:variable name="isotopomers" as="map(xs:string, xs:double)"
                  select="if ($is-all-or-none)
                          then map {$none: number($whole/value[1]), f:pattern($whole): number($whole/value[last()])}
                          else fold-left(1 to string-length($none), $cumomers, f:resolve-position#2)"/>
    <xsl:variable name="atoms" as="xs:integer" select="string-length($none)"/>
    <xsl:variable name="has-all-fragments" as="xs:boolean"
                  select="count($input/label[contains(@cfg, '1')]) ge f:product((1 to $atoms) ! 2) - 1"/>
    <xsl:choose>
      <xsl:when test="$input/@type = 'emu' and not($is-all-or-none)
                      and ($atoms gt $most-emu-atoms or not($has-all-fragments))">
        <xsl:sequence select="f:problem($input, ('these masses do not tell the isotopomers of ', $input/@pool,
                              ': that takes all fragments, of at most ', $most-emu-atoms,
                              ' atoms. Give the input as type=&quot;isotopomer&quot;'))"/>
      </xsl:when>
      <xsl:when test="$isotopomers?* &lt; -$rounding or abs(sum($isotopomers?*) - 1) gt $rounding
                      or $input[@type = 'emu']/label[not(f:has-masses(., $isotopomers))]
                      or not($is-all-or-none or f:has-all-parts($cumomers))">
        <xsl:sequence select="f:problem($input, ('no mixture of isotopomers of ', $input/@pool, ' has these ',
                              $input/@type, ' fractions. Check them; a cumomer that is not listed counts as 0'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="sort(map:keys($isotopomers))[$isotopomers(.) gt 1e-15]">
          <smtb:label pattern="{.}" fraction="{f:rounded($isotopomers(.))}">
            <xsl:sequence select="f:at($input)"/>
          </smtb:label>
        </xsl:for-each>
        <xsl:sequence select="f:notice($input, ('13CFLUX gives other values: it takes an input of type ', $input/@type,
                              ' as nearly unlabelled. Here ', $input/@pool, ' has the fractions given'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:pattern" as="xs:string">
    <xsl:param name="label" as="element(label)"/>
    <xsl:sequence select="translate($label/@cfg, 'xX', '00')"/>
  </xsl:function>

  <xsl:function name="f:with-digit" as="xs:string">
    <xsl:param name="pattern" as="xs:string"/>
    <xsl:param name="position" as="xs:integer"/>
    <xsl:param name="digit" as="xs:string"/>
    <xsl:sequence select="substring($pattern, 1, $position - 1) || $digit || substring($pattern, $position + 1)"/>
  </xsl:function>

  <xsl:function name="f:ones" as="xs:integer*">
    <xsl:param name="pattern" as="xs:string"/>
    <xsl:sequence select="index-of(string-to-codepoints($pattern), string-to-codepoints('1'))"/>
  </xsl:function>

  <!-- One step of the Moebius inversion: at this position, "unlabelled" is "either" less "labelled". -->
  <xsl:function name="f:resolve-position" as="map(xs:string, xs:double)">
    <xsl:param name="fractions" as="map(xs:string, xs:double)"/>
    <xsl:param name="position" as="xs:integer"/>
    <xsl:sequence select="map:merge(for $pattern in map:keys($fractions)
                                    return map {$pattern: $fractions($pattern)
                                                - sum($fractions(f:with-digit($pattern, $position, '1'))
                                                      [substring($pattern, $position, 1) = '0'])})"/>
  </xsl:function>

  <!-- A cumomer cannot be there without its parts. -->
  <xsl:function name="f:has-all-parts" as="xs:boolean">
    <xsl:param name="cumomers" as="map(xs:string, xs:double)"/>
    <xsl:sequence select="every $pattern in map:keys($cumomers), $position in f:ones($pattern)
                          satisfies map:contains($cumomers, f:with-digit($pattern, $position, '0'))"/>
  </xsl:function>

  <!-- Whether the $isotopomers give the masses that this label lists for its fragment. -->
  <xsl:function name="f:has-masses" as="xs:boolean">
    <xsl:param name="label" as="element(label)"/>
    <xsl:param name="isotopomers" as="map(xs:string, xs:double)"/>
    <xsl:variable name="fragment" as="xs:integer*" select="f:ones($label/@cfg)"/>
    <xsl:variable name="masses" as="map(xs:integer, xs:double*)"
                  select="map:merge(for $pattern in map:keys($isotopomers),
                                        $mass in count($fragment[substring($pattern, ., 1) = '1'])
                                    return map {$mass: $isotopomers($pattern)},
                                    map {'duplicates': 'combine'})"/>
    <xsl:sequence select="every $mass in 0 to count($fragment)
                          satisfies abs(sum($masses($mass)) - number($label/value[$mass + 1])) le $rounding"/>
  </xsl:function>
</xsl:stylesheet>
