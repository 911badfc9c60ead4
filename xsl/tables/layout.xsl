<?xml version="1.0" encoding="UTF-8"?>
<!-- Adds elements to a user's file in its own indentation, and moves nothing that is there.

     In:  <group>              Out: <group>
            <datum/>                  <datum/>
          </group>                    <added/>
                                    </group> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:mode name="table:indent" on-no-match="shallow-copy" on-multiple-match="fail"/>

  <!-- The line end and the spaces before an element. -->
  <xsl:function name="table:margin" as="xs:string">
    <xsl:param name="element" as="element()?"/>
    <xsl:variable name="before" as="xs:string" select="string($element/preceding-sibling::node()[1][self::text()])"/>
    <xsl:sequence select="if (matches($before, '\n[ \t]*$')) then '&#10;' || tokenize($before, '\n')[last()]
                          else if ($element/parent::*) then table:margin($element/..) || '  ' else '&#10;'"/>
  </xsl:function>

  <!-- The children of the context element, processed in the current mode, with $added after the child $after:
       by default the last one. -->
  <xsl:template name="table:children" as="node()*">
    <xsl:context-item as="element()" use="required"/>
    <xsl:param name="added" as="element()*"/>
    <xsl:param name="after" as="node()?" select="(* | comment())[last()]"/>
    <xsl:apply-templates select="$after/(preceding-sibling::node() | .)" mode="#current"/>
    <xsl:apply-templates select="$added" mode="table:indent">
      <xsl:with-param name="margin" select="if (*) then table:margin(*[last()]) else table:margin(.) || '  '"/>
    </xsl:apply-templates>
    <xsl:apply-templates select="if ($after) then $after/following-sibling::node() else node()" mode="#current"/>
    <xsl:if test="$added and not(node())"><xsl:value-of select="table:margin(.)"/></xsl:if>
  </xsl:template>

  <xsl:template match="*" mode="table:indent" as="node()+">
    <xsl:param name="margin" as="xs:string"/>
    <xsl:value-of select="$margin"/>
    <xsl:copy>
      <xsl:sequence select="@*"/>
      <xsl:apply-templates mode="#current">
        <xsl:with-param name="margin" select="$margin || '  '"/>
      </xsl:apply-templates>
      <xsl:if test="*"><xsl:value-of select="$margin"/></xsl:if>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
