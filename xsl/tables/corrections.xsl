<?xml version="1.0" encoding="UTF-8"?>
<!-- Natural isotopes: which of them the simulation adds, and what each table is taken to be corrected for.

     In:  <smtb:experiment id="a">, with the option to add natural 13C or with a table of El-MAVEN
     Out: <smtb:experiment id="a" natural="0.0107">, and a notice about each program's table -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:table="urn:sysmetab:tables" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="#all">

  <xsl:function name="table:natural" as="attribute(natural)?">
    <xsl:param name="experiment" as="element(smtb:experiment)"/>
    <xsl:variable name="is-raw" as="xs:boolean"
                  select="$table:located[@program = 'El-MAVEN']/@experiment = $experiment/@id"/>
    <xsl:variable name="is-added" as="xs:boolean" select="$natural = 'yes' or $is-raw and not($experiment/@natural)"/>
    <xsl:sequence select="table:cell('natural', if ($natural = 'no') then 0 else $natural-13C[$is-added])"/>
  </xsl:function>

  <!-- The chances of a 13C that the study itself states for an experiment's unlabelled atoms. -->
  <xsl:function name="table:stated-abundances" as="xs:double*">
    <xsl:param name="experiments" as="xs:string*"/>
    <xsl:sequence select="$table:study/smtb:experiment[@id = $experiments]
                          ! ((table:natural(.), @natural)[1], .//smtb:label/@natural) ! tokenize(.) ! number()"/>
  </xsl:function>

  <xsl:function name="table:corrections" as="element()*">
    <xsl:for-each-group select="$table:located[self::datum][@value]" group-by="@table">
      <xsl:variable name="table" as="element(table)" select="$table:tables[number(current-grouping-key())]"/>
      <xsl:variable name="abundances" as="xs:double*" select="table:stated-abundances(current-group()/@experiment)"/>
      <xsl:variable name="has-natural" as="xs:boolean" select="$abundances != 0"/>
      <xsl:apply-templates select="$table" mode="table:correction">
        <xsl:with-param name="has-natural" select="$has-natural"/>
        <xsl:with-param name="is-stated" select="exists($abundances)"/>
        <xsl:with-param name="rows" select="current-group()"/>
      </xsl:apply-templates>
      <xsl:variable name="ions" as="element(datum)*" select="current-group()[@ion]"/>
      <xsl:sequence select="$table[$ions][not($ions ! table:option(., 'formula'))] ! table:notice(., (
        'the TBDMS spectra are taken as already corrected for the natural isotopes of all atoms',
        ' outside the traced carbons'[$has-natural],
        '. If they are as measured, write raw in a column &quot;formula&quot;'))"/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:mode name="table:correction" on-no-match="deep-skip" on-multiple-match="fail"/>

  <xsl:template match="table[@program = 'IsoCor']" mode="table:correction" as="element()">
    <xsl:param name="has-natural" as="xs:boolean"/>
    <xsl:param name="is-stated" as="xs:boolean"/>
    <xsl:sequence select="
      if (not($is-stated)) then
        f:problem(., ('IsoCor''s table does not record whether the natural 13C of the traced carbons was removed. ',
                      'Give --no-natural if it was, and --natural if it was not'))
      else table:notice(., ('IsoCor''s fractions are taken as corrected for the natural isotopes of all atoms',
                            ' but the traced carbons'[$has-natural], '. If IsoCor also corrected for the tracer''s ',
                            'purity, state no purity here'))"/>
  </xsl:template>

  <xsl:template match="table[@program = 'AccuCor']" mode="table:correction" as="element()+">
    <xsl:param name="has-natural" as="xs:boolean"/>
    <xsl:param name="rows" as="element(datum)+"/>
    <xsl:variable name="purities" as="xs:string*"
                  select="$table:study/smtb:experiment[@id = $rows/@experiment]//@purity ! tokenize(.)"/>
    <xsl:variable name="has-impurity" as="xs:boolean" select="$purities ! number() != 1"/>
    <xsl:variable name="twice" as="xs:string*" select="'natural 13C'[$has-natural], 'an impurity'[$has-impurity]"/>
    <xsl:sequence select="table:notice(., ('AccuCor''s values are taken as already corrected for all natural isotopes ',
      'and for the tracer''s impurity', ('. The simulation adds ' || string-join($twice, ' and ')
      || ' all the same, which biases the fit; leave that out')[exists($twice)]))"/>
  </xsl:template>

  <xsl:template match="table[@program = 'El-MAVEN']" mode="table:correction" as="element(smtb:notice)">
    <xsl:param name="has-natural" as="xs:boolean"/>
    <xsl:sequence select="table:notice(., ('El-MAVEN''s areas are taken as uncorrected and of high resolution: the ',
      'simulation adds ', if ($has-natural) then 'natural 13C, but no other' else 'no natural', ' isotope. For low ',
      'resolution, give each ion''s formula in a table of names. A mass without a row counts as 0'))"/>
  </xsl:template>

  <xsl:template match="table[@program = 'FreeFlux']" mode="table:correction" as="element(smtb:notice)?">
    <xsl:param name="is-stated" as="xs:boolean"/>
    <xsl:sequence select=".[not($is-stated)] ! table:notice(., ('these spectra are taken as corrected for all natural ',
      'isotopes, but FreeFlux always simulates natural 13C. Give --natural to do the same, or --no-natural'))"/>
  </xsl:template>
</xsl:stylesheet>
