<?xml version="1.0" encoding="UTF-8"?>
<!-- Measured beside simulated values: the flux observations of section 2, the groups of section 3,
     and tables from a spreadsheet for both.

     In:  <datum of="F#M0" value="0.5" at="entry-1"/>, and <simulated entry="entry-1" value="0.52" residual="2"/>
     Out: a row with fields for the term, the value and its SD, and then 0.52000 and 2.00 -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates"
                xpath-default-namespace="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">

  <xsl:key name="simulated" match="simulated" use="@entry"/>
  <xsl:key name="plot" match="plot" use="string(@experiment), string(@group)" composite="yes"/>

  <xsl:template match="section[@id = 'flux-observations']" as="element()+">
    <section class="card" id="observations">
      <p class="hint">Measured fluxes and pool sizes, or formulas of them, with their standard deviations.</p>
      <table class="data">
        <xsl:sequence select="f:data-heading('Quantity', false())"/>
        <tbody><xsl:apply-templates select="measurement"/></tbody>
        <xsl:sequence select="f:new-row('measurement', $owner-of-new,
                                        'e.g. ' || f:quote(($sections/flux)[1]/@id) || '.net', false())"/>
      </table>
    </section>
    <xsl:call-template name="t:table"/>
  </xsl:template>

  <xsl:template match="group" as="element()">
    <xsl:variable name="is-timed" as="xs:boolean" select="../@kind = 'time-course' or datum/@time"/>
    <section class="card group" id="{@at}">
      <div class="form heading">
        <label>Group <xsl:sequence select="f:field(., 'id', 'Name of the group', '')"/></label>
        <label title="For raw spectra: the ion's elemental formula, whose natural isotopes are then simulated too">
          <xsl:text>Ion formula</xsl:text>
          <xsl:sequence select="f:field(., 'formula', 'Ion formula', 'none')"/>
        </label>
        <label title="Multiply the simulated values, at each time, by the factor that fits best">
          <input type="checkbox" value="auto">
            <xsl:sequence select="f:edits('set', @at, 'scale', ()), f:flag('checked', @scale = 'auto')"/>
          </input>
          <xsl:text>fit a scale</xsl:text>
        </label>
        <span class="form" id="{@at}:set-sd" data-form="set-sd" data-target="{@at}">
          <label>one SD <xsl:sequence select="f:blank('sd', 'SD of the whole group', '', true())"/></label>
          <button>Set</button>
        </span>
        <xsl:sequence select="f:remover(., 'group')"/>
      </div>
      <xsl:sequence select="f:notes(f:messages(@at))"/>
      <div class="beside">
        <xsl:for-each select="key('plot', (string(../@id), string(@id)))">
          <figure>
            <xsl:copy-of select="*" copy-namespaces="no"/>
            <button class="link" data-picture="{@group}.svg">Save as SVG</button>
          </figure>
        </xsl:for-each>
        <div class="rows" id="{@at}:rows">
          <table class="data">
            <xsl:sequence select="f:data-heading('Term', $is-timed)"/>
            <tbody>
              <xsl:apply-templates select="datum">
                <xsl:with-param name="is-timed" select="$is-timed"/>
              </xsl:apply-templates>
            </tbody>
            <xsl:sequence select="f:new-row('datum', @at, 'new term', $is-timed)"/>
          </table>
        </div>
      </div>
    </section>
  </xsl:template>

  <xsl:function name="f:data-heading" as="element()">
    <xsl:param name="subject" as="xs:string"/>
    <xsl:param name="is-timed" as="xs:boolean"/>
    <thead>
      <tr>
        <th><xsl:value-of select="$subject"/></th>
        <xsl:if test="$is-timed"><th class="number narrow">Time</th></xsl:if>
        <th class="number broad">Measured</th>
        <th class="number" title="Standard deviation">SD</th>
        <th class="number">Simulated</th>
        <th class="number narrow" title="(simulated − measured) / SD">Residual</th>
        <th class="tick" title="A value that is left out stays in the file, and is not fitted">Leave out</th>
        <th class="end"/>
      </tr>
    </thead>
  </xsl:function>

  <xsl:template match="datum | measurement" as="element()+">
    <xsl:param name="is-timed" as="xs:boolean" select="false()"/>
    <xsl:variable name="now" as="element(simulated)?" select="key('simulated', @at)"/>
    <xsl:variable name="is-left-out" as="xs:boolean" select="normalize-space(@excluded) = ('true', '1')"/>
    <tr id="{@at}" class="{'left-out'[$is-left-out]}">
      <td title="{@of, @id, @experiment[$experiments[2]] ! ('in ' || .)}">
        <xsl:sequence select="f:field(., 'of', 'What is measured', '')"/>
      </td>
      <xsl:if test="$is-timed"><td><xsl:sequence select="f:field(., 'time', 'Time', '')"/></td></xsl:if>
      <td><xsl:sequence select="f:field(., 'value', 'Measured', '')"/></td>
      <td><xsl:sequence select="f:field(., 'sd', 'Standard deviation', '')"/></td>
      <td class="number simulated">
        <xsl:value-of select="if (self::datum and abs($now/@value) lt 10)
                              then format-number(round($now/@value, 5) + 0, '0.00000')
                              else f:number($now/@value, 5)"/>
      </td>
      <td class="number residual {'far'[abs($now/@residual) gt 3]}">
        <xsl:value-of select="$now/@residual ! (if (abs(.) lt 1000) then format-number(round(., 2) + 0, '0.00')
                                               else f:number(., 3))"/>
      </td>
      <td class="tick">
        <input type="checkbox" value="true" aria-label="Leave out of the fit">
          <xsl:sequence select="f:edits('set', @at, 'excluded', ()), f:flag('checked', $is-left-out)"/>
        </input>
      </td>
      <td><xsl:sequence select="f:remover(., 'row')"/></td>
    </tr>
    <xsl:sequence select="f:note-row(f:notes(f:messages(@at)), if ($is-timed) then 8 else 7)"/>
  </xsl:template>

  <xsl:function name="f:new-row" as="element()">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="parent" as="xs:string"/>
    <xsl:param name="example" as="xs:string"/>
    <xsl:param name="is-timed" as="xs:boolean"/>
    <tfoot>
      <tr>
        <xsl:sequence select="f:adds($kind, $parent)"/>
        <td><xsl:sequence select="f:blank('of', 'New row: what is measured', $example, true())"/></td>
        <xsl:if test="$is-timed"><td><xsl:sequence select="f:blank('time', 'New row: time', '', true())"/></td></xsl:if>
        <td><xsl:sequence select="f:blank('value', 'New row: measured', '', false())"/></td>
        <td><xsl:sequence select="f:blank('sd', 'New row: standard deviation', '', false())"/></td>
        <td colspan="4"><button>Add</button></td>
      </tr>
    </tfoot>
  </xsl:function>

  <xsl:template name="t:table" as="element()">
    <details class="card" id="table">
      <summary>Paste or load tables of measurements and tracers</summary>
      <p class="hint">
        <xsl:text>Copy the header too. Masses, times or samples may run across, or each value has a row, </xsl:text>
        <xsl:text>as in the </xsl:text>
        <a href="blank.csv" download="">blank table for this model</a>
        <xsl:text>. A table with the columns experiment, species, tracer and value gives the inputs. </xsl:text>
        <xsl:text>Load another program's table together with its table of names.</xsl:text>
      </p>
      <textarea id="pasted" rows="6" wrap="off" spellcheck="false" required="" aria-label="Rows from a spreadsheet"
                placeholder="species&#9;fragment&#9;M+0&#9;M+1&#9;M+2&#9;sd"/>
      <div class="form">
        <button data-action="paste">Read the pasted rows</button>
        <label class="button">Load tables or a workbook…
          <input type="file" id="load" data-action="table" multiple="" accept=".csv,.tsv,.txt,.xlsx"/></label>
      </div>
    </details>
  </xsl:template>
</xsl:stylesheet>
