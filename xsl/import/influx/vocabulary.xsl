<?xml version="1.0" encoding="UTF-8"?>
<!-- The tables of both formats, and the options of influx_si's command line. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- Each row of a table becomes an element @row, and each cell the attribute @as, or else the one
       named like its column. Parallel experiments bring only the tables that are marked @own. -->
  <xsl:variable name="vocabulary" as="element(table)+">
    <table name="tvar" row="variable">
      <column name="Name"/><column name="Kind"/><column name="Type"/><column name="Value"/>
    </table>
    <table name="cnstr" row="relation">
      <column name="Kind"/><column name="Formula"/><column name="Operator"/><column name="Value"/>
    </table>
    <table name="mflux" row="flux-measurement">
      <column name="Flux" as="name"/><column name="Value"/><column name="SD"/>
    </table>
    <table name="mmet" row="pool-measurement">
      <column name="Specie" formerly="Metabolite" as="name"/><column name="Value"/><column name="SD"/>
    </table>
    <table name="linp" row="label" own="yes">
      <column name="Specie" formerly="Metabolite" as="species"/><column name="Isotopomer"/><column name="Value"/>
    </table>
    <table name="miso" row="datum" own="yes">
      <column name="Specie" formerly="Metabolite" as="species"/><column name="Fragment"/><column name="Dataset"/>
      <column name="Isospecies" formerly="Species"/><column name="Value"/><column name="SD"/>
      <column name="Time" optional="yes"/>
    </table>
    <table name="opt" row="option" own="yes"><column name="Name"/><column name="Value"/></table>

    <table name="NETWORK" row="reaction">
      <column name="FLUX_NAME" as="name"/><column name="EDUCT_1"/><column name="EDUCT_2"/>
      <column name="PRODUCT_1"/><column name="PRODUCT_2"/>
    </table>
    <table name="NOTRACER_NETWORK" row="reaction"><column name="FLUX_NAME" as="name"/><column name="EQUATION"/></table>
    <table name="FLUXES" parts="NET XCH" row="variable">
      <column name="NAME"/><column name="FCD" as="type"/><column name="VALUE(F/C)" as="value"/>
    </table>
    <table name="EQUALITIES" parts="NET XCH METAB" row="relation"><column name="VALUE"/><column name="FORMULA"/></table>
    <table name="INEQUALITIES" parts="NET XCH METAB" row="relation">
      <column name="VALUE"/><column name="COMP" as="operator"/><column name="FORMULA"/>
    </table>
    <table name="METABOLITE_POOLS" row="variable">
      <column name="META_NAME" as="name"/><column name="META_SIZE" as="value"/>
    </table>
    <table name="FLUX_MEASUREMENTS" row="flux-measurement">
      <column name="FLUX_NAME" as="name"/><column name="VALUE"/><column name="DEVIATION" as="sd"/>
    </table>
    <table name="METAB_MEASUREMENTS" row="pool-measurement">
      <column name="META_NAME" as="name"/><column name="VALUE"/><column name="DEVIATION" as="sd"/>
    </table>
    <table name="LABEL_INPUT" row="label" own="yes">
      <column name="META_NAME" as="species"/><column name="ISOTOPOMER"/><column name="VALUE"/>
    </table>
    <table name="MASS_SPECTROMETRY" row="datum" own="yes">
      <column name="META_NAME" as="species"/><column name="FRAGMENT"/><column name="WEIGHT"/>
      <column name="VALUE"/><column name="DEVIATION" as="sd"/>
    </table>
    <table name="LABEL_MEASUREMENTS" row="datum" own="yes">
      <column name="META_NAME" as="species"/><column name="CUM_GROUP"/><column name="VALUE"/>
      <column name="DEVIATION" as="sd"/><column name="CUM_CONSTRAINTS" as="isospecies"/>
    </table>
    <table name="PEAK_MEASUREMENTS" row="datum" own="yes">
      <column name="META_NAME" as="species"/><column name="PEAK_NO" as="atom"/>
      <column name="VALUE_S"/><column name="VALUE_D-" as="value_left"/><column name="VALUE_D+" as="value_right"/>
      <column name="VALUE_DD"/><column name="VALUE_T"/>
      <column name="DEVIATION_S" as="sd_s"/><column name="DEVIATION_D-" as="sd_left"/>
      <column name="DEVIATION_D+" as="sd_right"/><column name="DEVIATION_DD/T" as="sd_both"/>
    </table>
    <table name="OPTIONS" row="option" own="yes">
      <column name="OPT_NAME" as="name"/><column name="OPT_VALUE" as="value"/>
    </table>
  </xsl:variable>

  <!-- The attributes that each kind of row cannot do without. -->
  <xsl:variable name="needed-cells" as="map(xs:string, xs:string+)" select="map {
    'variable': ('name', 'kind', 'type'), 'relation': ('kind', 'formula', 'operator', 'value'),
    'flux-measurement': 'name', 'pool-measurement': 'name', 'label': ('species', 'isotopomer', 'value'),
    'datum': ('species', 'dataset', 'isospecies'), 'option': 'name'}"/>

  <xsl:variable name="operators" as="map(xs:string, xs:string)"
                select="map {'==': '=', '=': '=', '>=': '>=', '=>': '>=', '&lt;=': '&lt;=', '=&lt;': '&lt;='}"/>

  <!-- The names of options are compared in lower case. -->
  <xsl:variable name="numeric-options" as="xs:string+" select="'dt', 'tmax', 'mu', 'include_growth_flux'"/>
  <xsl:variable name="other-options" as="xs:string"
                select="'^(commandargs|prl_exp|file_labcin|funlabr|nsubdiv_dt|posttreat_r|optctrl.*)$'"/>

  <!-- The arguments that bound exchanges (cupx), net fluxes (cupn), inflows and outflows (cinout), one-way fluxes
       (clownr) and pool sizes (clowp, cupp). -->
  <xsl:variable name="default-bounds" as="map(xs:string, xs:double)"
                select="map {'cupx': 0.999e0, 'cupn': 1e3, 'cinout': 0e0, 'clownr': 0e0, 'clowp': 1e-8, 'cupp': 1e5}"/>

  <!-- These change only how influx_si searches, computes or reports. -->
  <xsl:variable name="harmless-arguments" as="xs:string+"
                select="'addnoise', 'copy_doc', 'copy_test', 'DEBUG', 'dryrun', 'emu', 'fdfit', 'ffguess', 'force',
                        'fseries', 'fullsys', 'install_rdep', 'irand', 'iseries', 'lim', 'ln', 'meth', 'nocalc', 'np',
                        'out', 'parR', 'prof', 'seed', 'sens', 'sln', 'tblimit', 'tikhreg', 'time_order', 'TIMEIT',
                        'wkvh', 'zc'"/>
  <!-- influx_si has chosen its files before it reads commandArgs. -->
  <xsl:variable name="file-arguments" as="xs:string+" select="'eprl', 'mtf', 'prefix'"/>

  <xsl:variable name="most-copies" as="xs:integer" select="256"/>
  <xsl:variable name="most-simulated-values" as="xs:integer" select="100000"/>
  <xsl:variable name="longest-formula" as="xs:integer" select="10000"/>
</xsl:stylesheet>
