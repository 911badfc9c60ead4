<?xml version="1.0" encoding="UTF-8"?>
<!-- The blank table of names, for the samples and compounds that some tables hold.

     In:  SBML, and the long tables, with rows such as <row sample="WT_1" species="alanine" .../>
     Out: <table><row sample="WT_1"/><row compound="alanine" species="Ala"/></table>,
          with the species that the model already shows a compound to be. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">
  <xsl:import href="../15-merge-table.xsl"/>

  <xsl:template match="/" as="element(table)">
    <xsl:variable name="labelling" as="element(row)*"
                  select="$table:tables[@holds = 'measurements']/row[@doubt or table:mass(.) ge 0]"/>
    <!-- The titles of a workbook's sheets stand for samples, if there are several. -->
    <xsl:variable name="titles" as="xs:string*" select="$labelling[not(@sample)]/../@sheet"/>
    <xsl:variable name="samples" as="xs:string*" select="$table:tables/row/@sample, $titles[last() gt 1]"/>
    <xsl:variable name="peaks" as="xs:string?" select="'peak'[$table:tables/@program = 'El-MAVEN']"/>
    <table>
      <xsl:for-each select="tokenize('sample experiment condition time replicate'),
                            tokenize('compound species fragment formula scale'), $peaks, 'use'">
        <column name="{.}"/>
      </xsl:for-each>
      <xsl:for-each select="distinct-values($samples)">
        <row sample="{.}" use="{'no'[matches(current(), '(^|[^a-z])(blank|blk)([^a-z]|$)', 'i')]}"/>
      </xsl:for-each>
      <xsl:for-each select="distinct-values($labelling ! string-join(((@compound, @species)[1], @derivative), ' '))[.]">
        <row compound="{.}" species="{table:species-of(., true())[last() = 1]}"/>
      </xsl:for-each>
    </table>
  </xsl:template>
</xsl:stylesheet>
