<?xml version="1.0" encoding="UTF-8"?>
<!-- The SBML that every importer writes: a function for the document, and one for each of its parts.
     $origin is always the element of the user's file whose line a later message should name. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- $network holds the species and the reactions, in any order. -->
  <xsl:function name="f:sbml" as="element()">
    <xsl:param name="origin" as="element()"/>
    <xsl:param name="name" as="xs:string?"/>
    <xsl:param name="remarks" as="xs:string+"/>
    <xsl:param name="network" as="element()*"/>
    <xsl:param name="study" as="element(smtb:study)"/>
    <sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
      <xsl:namespace name="smtb" select="namespace-uri($study)"/>
      <model>
        <xsl:if test="$name"><xsl:attribute name="name" select="$name"/></xsl:if>
        <xsl:sequence select="f:at($origin), f:notes($remarks)"/>
        <annotation><xsl:sequence select="$study"/></annotation>
        <listOfCompartments><compartment id="cell" size="1"/></listOfCompartments>
        <xsl:where-populated>
          <listOfSpecies><xsl:sequence select="$network[self::*:species]"/></listOfSpecies>
          <listOfReactions><xsl:sequence select="$network[self::*:reaction]"/></listOfReactions>
        </xsl:where-populated>
      </model>
    </sbml>
  </xsl:function>

  <xsl:function name="f:sbml-species" as="element()">
    <xsl:param name="origin" as="element()"/>
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="notes" as="xs:string*"/>
    <xsl:param name="is-balanced" as="xs:boolean"/>
    <species xmlns="http://www.sbml.org/sbml/level2/version4" id="{$id}" compartment="cell">
      <xsl:if test="not($is-balanced)"><xsl:attribute name="boundaryCondition" select="true()"/></xsl:if>
      <xsl:sequence select="f:at($origin), f:notes($notes)"/>
    </species>
  </xsl:function>

  <!-- $molecules are <reactant> and <product> elements, each with a @species and an @amount. -->
  <xsl:function name="f:sbml-reaction" as="element()">
    <xsl:param name="origin" as="element()"/>
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="is-reversible" as="xs:boolean"/>
    <xsl:param name="notes" as="xs:string*"/>
    <xsl:param name="molecules" as="element()*"/>
    <reaction xmlns="http://www.sbml.org/sbml/level2/version4" id="{$id}" reversible="{$is-reversible}">
      <xsl:sequence select="f:at($origin), f:notes($notes)"/>
      <xsl:for-each-group select="$molecules[@species]" group-by="local-name()">
        <xsl:element name="{if (self::reactant) then 'listOfReactants' else 'listOfProducts'}">
          <xsl:for-each select="current-group()">
            <speciesReference species="{@species}">
              <xsl:if test="@amount != 1"><xsl:attribute name="stoichiometry" select="@amount"/></xsl:if>
            </speciesReference>
          </xsl:for-each>
        </xsl:element>
      </xsl:for-each-group>
    </reaction>
  </xsl:function>

  <xsl:function name="f:notes" as="element()?">
    <xsl:param name="lines" as="xs:string*"/>
    <xsl:if test="exists($lines)">
      <notes xmlns="http://www.sbml.org/sbml/level2/version4">
        <body xmlns="http://www.w3.org/1999/xhtml">
          <xsl:for-each select="$lines"><p><xsl:value-of select="."/></p></xsl:for-each>
        </body>
      </notes>
    </xsl:if>
  </xsl:function>

  <xsl:function name="f:constraint" as="element(smtb:constraint)">
    <xsl:param name="origin" as="element()"/>
    <xsl:param name="id" as="xs:string?"/>
    <xsl:param name="words" as="item()+"/>
    <smtb:constraint>
      <xsl:if test="$id"><xsl:attribute name="id" select="$id"/></xsl:if>
      <xsl:sequence select="f:at($origin), string-join($words)"/>
    </smtb:constraint>
  </xsl:function>
</xsl:stylesheet>
