<?xml version="1.0" encoding="UTF-8"?>
<!-- Names of species and reactions as formulas write them, and lists of their atoms.

     f:quote leaves Ala as it is, and gives '3PG' for 3PG. f:atom-list gives (1, 2, 3, 5) for 1-3,5. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions">

  <xsl:variable name="bare-name" as="xs:string">[\p{L}_][\p{L}\p{N}_]*</xsl:variable>
  <xsl:variable name="quoted-name" as="xs:string">'(?:[^']|'')*'</xsl:variable>

  <xsl:function name="f:quote" as="xs:string">
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="if (matches($name, '^' || $bare-name || '$')) then $name
                          else '''' || replace($name, '''', '''''') || ''''"/>
  </xsl:function>

  <xsl:function name="f:unquote" as="xs:string">
    <xsl:param name="written" as="xs:string"/>
    <xsl:sequence select="if (starts-with($written, ''''))
                          then replace(substring($written, 2, string-length($written) - 2), '''''', '''')
                          else $written"/>
  </xsl:function>

  <!-- A parameter as the results name it: v1 is v1.net, and '3PG'.pool is 3PG.pool. -->
  <xsl:function name="f:full-name" as="xs:string">
    <xsl:param name="written" as="xs:string"/>
    <xsl:variable name="id" as="xs:string" select="replace($written, '\.(net|xch|pool)$', '')"/>
    <xsl:sequence select="f:unquote($id) || (substring($written, string-length($id) + 1)[.], '.net')[1]"/>
  </xsl:function>

  <!-- Reads "1-3,5" as numbers. Anything unreadable gives 0, which is no atom of any species. -->
  <xsl:function name="f:atom-list" as="xs:integer*">
    <xsl:param name="text" as="xs:string"/>
    <!-- The added comma makes an empty text one unreadable item. -->
    <xsl:for-each select="tokenize(translate($text, ' ', '') || ',', ',')[position() lt last()]">
      <xsl:variable name="ends" as="xs:integer*"
                    select="tokenize(.[matches(., '^[0-9]{1,3}(-[0-9]{1,3})?$')], '-') ! xs:integer(.)"/>
      <xsl:sequence select="if ($ends[1] le $ends[last()]) then $ends[1] to $ends[last()] else 0"/>
    </xsl:for-each>
  </xsl:function>
</xsl:stylesheet>
