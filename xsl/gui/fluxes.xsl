<?xml version="1.0" encoding="UTF-8"?>
<!-- Section 1: fluxes, pool sizes, unknowns and constraints.

     In:  <flux id="v1"><parameter name="v1.net" value="0.2"/></flux>, and <value name="v1.net" role="free" …/>
     Out: a row with the equation, and <input value="0.2" data-do="parameter" data-target="v1.net"> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:t="urn:sysmetab:templates"
                xpath-default-namespace="http://www.utc.fr/sysmetab/gui" exclude-result-prefixes="#all">

  <xsl:key name="value" match="value" use="@name"/>
  <xsl:key name="interval" match="interval" use="@name"/>

  <xsl:variable name="largest-value" as="xs:double?" select="max($page/value/abs(@value))"/>

  <xsl:template match="section[@id = 'fluxes']" as="element()+">
    <xsl:variable name="pools" as="element(pool)*" select="pool[key('value', parameter/@name) or parameter/given]"/>
    <section class="card" id="flux-table">
      <h2>Fluxes</h2>
      <p class="hint">Type a value to simulate it; a fit starts from there. Grey values are worked out for you.</p>
      <xsl:sequence select="f:parameter-table('Reaction', flux)"/>
    </section>
    <section class="card" id="pool-table">
      <h2>Pool sizes</h2>
      <xsl:sequence select="f:parameter-table('Species', $pools)"/>
      <xsl:if test="empty($pools)">
        <p class="hint">Pool sizes matter only in a time course, or where they are measured.</p>
      </xsl:if>
    </section>
    <section class="card" id="unknown-table">
      <h2>Unknowns</h2>
      <p class="hint">Further numbers to fit. Type the name in a fraction, purity, enrichment or formula.</p>
      <xsl:sequence select="f:parameter-table('Name', unknown)"/>
      <div class="form">
        <xsl:sequence select="f:adds('unknown', $owner-of-new), f:blank('name', 'New unknown', 'e.g. g', true()),
                              f:blank('value', 'Start of the new unknown', 'start', true())"/>
        <button>Add</button>
      </div>
    </section>
    <section class="card" id="constraint-table">
      <h2>Constraints</h2>
      <p class="hint">Linear in fluxes and pool sizes, with =, &lt;= or &gt;=. The balances need not be listed.</p>
      <div class="constraints"><xsl:apply-templates select="constraint"/></div>
      <div class="form">
        <xsl:variable name="sum" as="xs:string" select="string-join(flux[position() le 2]/f:quote(@id), ' + ')"/>
        <xsl:sequence select="f:adds('constraint', $owner-of-new),
                              f:blank('text', 'New constraint', 'e.g. ' || $sum || ' &lt;= 1', true())"/>
        <button>Add</button>
      </div>
    </section>
  </xsl:template>

  <xsl:function name="f:parameter-table" as="element()?">
    <xsl:param name="subject" as="xs:string"/>
    <xsl:param name="owners" as="element()*"/>
    <xsl:if test="$owners">
      <table class="parameters {'fitted'[$page/result]}">
        <thead>
          <tr>
            <th><xsl:value-of select="$subject"/></th>
            <th/>
            <th class="number">Value</th>
            <th class="tick">Fixed</th>
            <th class="number">Lower</th>
            <th class="number">Upper</th>
            <th class="role">Status</th>
            <xsl:for-each select="$page/result">
              <th><xsl:value-of select="f:number(100 * @level, 4)"/>% interval</th>
            </xsl:for-each>
          </tr>
        </thead>
        <xsl:for-each select="$owners">
          <tbody id="{parameter[1]/@name}"><xsl:apply-templates select="parameter"/></tbody>
        </xsl:for-each>
      </table>
    </xsl:if>
  </xsl:function>

  <xsl:function name="f:subject" as="element()">
    <xsl:param name="owner" as="element()"/>
    <th scope="row" class="{local-name($owner)}">
      <b><xsl:value-of select="$owner/@id"/></b>
      <xsl:text> </xsl:text>
      <xsl:sequence select="f:equation(key('reaction', $owner/self::flux/@id, root($page))[1])"/>
      <xsl:for-each select="$owner/@name[. != $owner/@id]">
        <xsl:text> </xsl:text>
        <small><xsl:value-of select="."/></small>
      </xsl:for-each>
      <xsl:sequence select="$owner/self::unknown ! f:remover(., 'unknown')"/>
    </th>
  </xsl:function>

  <!-- Whether the value in use is another than the one typed, by more than rounding. -->
  <xsl:function name="f:is-moved" as="xs:boolean">
    <xsl:param name="typed" as="xs:double"/>
    <xsl:param name="used" as="xs:double?"/>
    <xsl:sequence select="not($page/@stale) and abs($used - $typed) > 1e-4 * abs($typed) + 1e-9 * $largest-value"/>
  </xsl:function>

  <xsl:template match="parameter" as="element()+">
    <xsl:variable name="this" as="element(parameter)" select="."/>
    <xsl:variable name="now" as="element(value)?" select="key('value', @name)"/>
    <xsl:variable name="role" as="xs:string"
                  select="if (@fixed) then 'fixed'
                          else if ($now/@role = 'held') then 'implied' else string($now/@role)"/>
    <xsl:variable name="locked" as="attribute()?"
                  select="f:flag('disabled', $role = 'implied' and not(given or $page/@stale))"/>
    <xsl:variable name="is-moved" as="xs:boolean" select="f:is-moved(number(@value), $now/@value)"/>
    <tr>
      <xsl:sequence select="..[$this is parameter[1]] ! f:subject(.)"/>
      <td class="kind"><xsl:value-of select="if (@kind = 'xch') then 'exchange' else @kind[. = 'net']"/></td>
      <td>
        <input class="number value {'moved'[$is-moved]}" aria-label="{@name}" autocomplete="off"
               value="{f:shortened(@value)}" placeholder="{f:number($now/@value, 6)}">
          <xsl:sequence select="f:edits('parameter', @name, 'value', given/@at), $locked"/>
        </input>
      </td>
      <td class="tick">
        <input type="checkbox" value="true" aria-label="{@name} is fixed">
          <xsl:sequence select="f:edits('parameter', @name, 'fixed', ()), f:flag('checked', exists(@fixed)), $locked"/>
        </input>
      </td>
      <xsl:for-each select="'lower', 'upper'">
        <xsl:variable name="typed" as="attribute()?" select="$this/@*[name() = current()]"/>
        <td>
          <input class="number" aria-label="{$this/@name} {.} bound" autocomplete="off" value="{f:shortened($typed)}">
            <xsl:sequence select="f:edits('parameter', $this/@name, ., $this[$typed]/given/@at), $locked"/>
          </input>
        </td>
      </xsl:for-each>
      <td><span class="role {$role}" title="{$roles($role)}"><xsl:value-of select="$role"/></span></td>
      <xsl:if test="$page/result">
        <td class="interval"><xsl:apply-templates select="key('interval', @name)"/></td>
      </xsl:if>
    </tr>
    <xsl:variable name="notes" as="element()*">
      <xsl:sequence select="f:notes(f:messages(given/@at))"/>
      <xsl:if test="$is-moved">
        <p class="note warning">
          <xsl:value-of select="'The balances and constraints do not allow these values together; ' || @name || ' = '
                                || f:number($now/@value, 6) || ' is used.'"/>
        </p>
      </xsl:if>
    </xsl:variable>
    <xsl:sequence select="f:note-row($notes, 7 + count($page/result))"/>
  </xsl:template>

  <xsl:variable name="roles" as="map(xs:string, xs:string)" select="map {
    'fixed': 'Held at its value', 'free': 'Moved by the fit', 'dependent': 'Follows from the free values',
    'implied': 'The balances and constraints leave only this value'}"/>

  <xsl:variable name="methods" as="map(xs:string, xs:string)"
                select="map {'profile': 'profile', 'monte_carlo': 'Monte Carlo'}"/>

  <xsl:template match="interval" as="item()*">
    <xsl:value-of select="if (@failure) then 'failed'
                          else if (@method = 'profile' or @lower)
                          then ((f:number(@lower, 4)[.], 'open')[1], 'to', (f:number(@upper, 4)[.], 'open')[1])
                          else ()"/>
    <xsl:for-each select="string-join(($methods(@method), @remarks[. != '']), ', ')[.]">
      <xsl:text> </xsl:text>
      <small><xsl:value-of select="."/></small>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="constraint" as="element()">
    <div id="{@at}" class="{'wide'[string-length(current()/@text) gt 32]}">
      <div class="form">
        <xsl:sequence select="f:field(., 'text', 'Constraint', '')"/>
        <xsl:for-each select="@experiment[$experiments[2]]"><small><xsl:value-of select="."/></small></xsl:for-each>
        <xsl:sequence select="f:remover(., 'constraint')"/>
      </div>
      <xsl:sequence select="f:notes(f:messages(@at))"/>
    </div>
  </xsl:template>
</xsl:stylesheet>
