<?xml version="1.0" encoding="UTF-8"?>
<!-- Each set of files becomes an experiment, and its label data become groups.

     In:  <datum species="A" dataset="MS-1" isospecies="M0" value="0.4" sd="0.01"/>
     Out: <smtb:group id="A:MS-1"> with <smtb:datum of="A#M0" value="0.4" sd="0.01"/> -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:map="http://www.w3.org/2005/xpath-functions/map"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="#all">

  <!-- influx_si has a command for each kind of run. Here the files tell, for all experiments at once. -->
  <xsl:variable name="is-time-course" as="xs:boolean"
                select="exists($influx/experiment[datum/@time or label/@varies or f:options('file_labcin', .)])"/>

  <xsl:variable name="is-scaled" as="xs:boolean" select="not($is-time-course or $arguments/@name = 'noscale')"/>

  <xsl:template match="experiment" mode="import" as="element(smtb:experiment)">
    <smtb:experiment id="{@name}" kind="{if ($is-time-course) then 'time-course' else 'stationary'}">
      <xsl:sequence select="@smtb:at, f:run-notices(.)"/>
      <xsl:sequence select=".[not(datum or unread)]
                             [not(. is $main) or $is-mtf and not($source/files[1]/table[@name = 'miso'])]
                            ! f:notice(., ('the experiment ', @name, ' has no label data'))"/>
      <xsl:call-template name="inputs"/>
      <xsl:variable name="data" as="element()*" select="if ($is-time-course) then f:timed-data(.) else datum"/>
      <xsl:sequence select="$data[self::smtb:*]"/>
      <xsl:for-each-group select="$data[self::datum]" composite="yes"
                          group-by="string(@species), string(@fragment), string(@dataset)">
        <xsl:sequence select="f:group(current-group())"/>
      </xsl:for-each-group>
    </smtb:experiment>
  </xsl:template>

  <!-- Says where a run of influx_si on these files would differ from ours. -->
  <xsl:function name="f:run-notices" as="element(smtb:notice)*">
    <xsl:param name="experiment" as="element(experiment)"/>
    <xsl:choose>
      <xsl:when test="not($experiment is $main)">
        <xsl:sequence select="($main, $experiment)/datum[f:kind(@isospecies) = 'peak'][1] ! f:notice(.,
          'influx_si gives every parallel experiment the peak data of the main one. Here each has its own')"/>
      </xsl:when>
      <xsl:when test="$is-time-course">
        <xsl:sequence select="f:notice($main,
          'influx_si takes fixed time steps, so its numbers differ from these by its discretisation error')"/>
        <xsl:if test="not($arguments/@name = 'noscale')">
          <xsl:sequence select="f:notice($main, 'a time course has no scale factors; it is read as with --noscale')"/>
        </xsl:if>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="(f:options('tmax', $main), f:options('dt', $main))[1] ! f:notice(., (
          'no data have a time, so this is taken as a stationary run, and ', @name, ' is not used. ',
          'To simulate a time course, add the option file_labcin without a value'))"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- The data from after 0 up to tmax. If none has a time, each is simulated at 0, dt and so on. -->
  <xsl:function name="f:timed-data" as="element()*">
    <xsl:param name="experiment" as="element(experiment)"/>
    <xsl:variable name="last" as="xs:double?" select="f:numeric-option('tmax', $experiment)"/>
    <xsl:variable name="kept" as="element(datum)*" select="$experiment/datum[@time > 0 and not(@time > $last)]"/>
    <xsl:variable name="dropped" as="element(datum)*" select="$experiment/datum except $kept"/>
    <xsl:choose>
      <xsl:when test="$experiment/datum/@time">
        <xsl:sequence select="$kept"/>
        <xsl:sequence select="$dropped[1] ! f:notice(., ('as in influx_si, ', count($dropped),
                                                         ' values are left out, this one first: only times above 0',
                                                         $last ! (' and up to tmax = ', .), ' count'))"/>
      </xsl:when>
      <xsl:when test="$experiment/datum and f:has-all('datum', $experiment) and f:has-all('option', $experiment)">
        <xsl:sequence select="f:on-grid($experiment, (f:numeric-option('dt', $experiment), 1)[1], $last)"/>
      </xsl:when>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:on-grid" as="element()+">
    <xsl:param name="experiment" as="element(experiment)"/>
    <xsl:param name="step" as="xs:double"/>
    <xsl:param name="last" as="xs:double?"/>
    <xsl:variable name="steps" as="xs:double?" select="floor($last div $step + 1e-9)"/>
    <xsl:choose>
      <xsl:when test="not($step gt 0 and $steps ge 1)">
        <xsl:sequence select="f:problem($experiment/datum[1], (
          'this is a time course, but no data of ', $experiment/@name, ' have a time. ',
          'Give their times, or set the options dt and tmax, with 0 &lt; dt &lt;= tmax'))"/>
      </xsl:when>
      <xsl:when test="$steps * count($experiment/datum) gt $most-simulated-values">
        <xsl:sequence select="f:problem(f:options('tmax', $experiment)[1], (
          'dt and tmax ask for more than the limit of ', $most-simulated-values,
          ' simulated values. Make dt larger'))"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:sequence select="$experiment/datum[@value][1]
                              ! f:notice(., ('this is a time course, and these values have no times, ',
                                             'so they are not fitted'))"/>
        <xsl:for-each select="$experiment/datum">
          <xsl:variable name="cells" as="attribute()+" select="@* except @value"/>
          <xsl:for-each select="0 to xs:integer($steps)">
            <datum time="{f:rounded(. * $step)}"><xsl:sequence select="$cells"/></datum>
          </xsl:for-each>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:group" as="element()*">
    <xsl:param name="data" as="element(datum)+"/>
    <xsl:variable name="first" as="element(datum)" select="$data[1]"/>
    <xsl:variable name="species" as="xs:string+" select="f:summands($first/@species)"/>
    <xsl:variable name="is-pooled" as="xs:boolean" select="count($species) gt 1"/>
    <xsl:variable name="atoms" as="xs:integer*"
                  select="f:fragment-atoms(string($first/@fragment), f:atom-count($species[1]))"/>
    <!-- A time course would need the output's pool size, which influx_si's files cannot give. -->
    <xsl:variable name="is-measured-sink" as="xs:boolean"
                  select="not($is-pooled or $is-time-course) and f:role($species) = 'output'"/>
    <xsl:sequence select="$first[$is-measured-sink and $is-whole]
      ! f:notice(., ($species, ' is an output. influx_si leaves out its label data, but here they count'))"/>
    <xsl:choose>
      <xsl:when test="$species ! f:role(.) != 'internal' and not($is-measured-sink)
                      or $is-pooled and exists($species[not(map:contains($pools, .))])">
        <xsl:sequence select="
          if ($is-pooled or f:role($species[1]) = 'unknown')
          then $species[not(map:contains($pools, .))] ! f:no-pool(., $first)
          else $first[$is-whole]
            ! f:notice(., ($species, ' is an ', f:role($species), '. As in influx_si, its label data are left out'))"/>
      </xsl:when>
      <xsl:when test="$species ! f:atom-count(.) = 0 or $species ! f:atom-count(.) != f:atom-count($species[1])">
        <xsl:variable name="counts" as="xs:string+" select="$species ! (. || ' has ' || f:atom-count(.))"/>
        <xsl:variable name="advice" as="xs:string" select="if ($is-pooled) then 'Pool only species with the same number'
                                                           else 'Give it atoms in its reactions'"/>
        <xsl:sequence select="$first[$is-whole] ! f:problem(., (string-join($counts, ', '), ' atoms. ', $advice))"/>
      </xsl:when>
      <xsl:when test="empty($atoms)">
        <xsl:sequence select="f:problem($first, (f:cite($first/@fragment), ' is no fragment of ', $first/@species,
                              '. List atoms from 1 to ', f:atom-count($species[1]), ', as in 1-2,4'))"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="f:group-of-atoms($data, $species, $atoms)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="f:group-of-atoms" as="element()+">
    <xsl:param name="data" as="element(datum)+"/>
    <xsl:param name="species" as="xs:string+"/>
    <xsl:param name="atoms" as="xs:integer+"/>
    <xsl:variable name="id" as="xs:string"
                  select="$data[1] ! (@species || @fragment ! ('[' || . || ']') || ':' || @dataset)"/>
    <xsl:variable name="faults" as="element(smtb:problem)*">
      <xsl:for-each-group select="$data" group-by="@isospecies">
        <xsl:sequence select="f:isospecies-fault(@isospecies, $species[1], $atoms)
                              ! f:problem(current(), (f:cite(current()/@isospecies), ' ', .))"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$faults"><xsl:sequence select="$faults"/></xsl:when>
      <xsl:otherwise>
        <xsl:variable name="formulas" as="map(xs:string, xs:string)"
                      select="map:merge(distinct-values($data ! string(@isospecies))
                                        ! map:entry(., f:formula(., $species, $atoms)))"/>
        <xsl:sequence select="f:group-problems($data, $id, $formulas)"/>
        <smtb:group id="{$id}" scale="{if ($is-scaled and $data[2]) then 'auto' else 'one'}"
                    smtb:at="{$data[1]/@smtb:at}">
          <xsl:for-each select="$data">
            <smtb:datum of="{$formulas(string(@isospecies))}">
              <xsl:sequence select="@time, @value, @sd, @smtb:at"/>
            </smtb:datum>
          </xsl:for-each>
        </smtb:group>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- Only the LABEL_MEASUREMENTS of FTBL may hold replicates in one group. -->
  <xsl:function name="f:group-problems" as="element(smtb:problem)*">
    <xsl:param name="data" as="element(datum)+"/>
    <xsl:param name="id" as="xs:string"/>
    <xsl:param name="formulas" as="map(xs:string, xs:string)"/>
    <xsl:variable name="kind" as="xs:string" select="f:kind($data[1]/@isospecies)"/>
    <xsl:sequence select="$data[f:kind(@isospecies) != $kind][1]
                          ! f:problem(., ('the group ', $id, ' mixes the kinds ', $kind, ' and ', f:kind(@isospecies),
                                          '. Give each its own dataset'))"/>
    <xsl:for-each-group select="$data[$is-mtf or $kind != 'pattern']" composite="yes"
                        group-by="$formulas(string(@isospecies)), string(@time)">
      <xsl:sequence select="current-group()[2] ! f:problem(., ('the group ', $id, ' has ', @isospecies, ' twice',
                                                               @time ! (' at time ', .),
                                                               '. Give a replicate a group of its own'))"/>
    </xsl:for-each-group>
    <xsl:sequence select="$data[$is-scaled and $data[2] and count($data[@value]) = 1
                                and f:has-all('datum', $data[1]/..)][@value]
                          ! f:problem(., ('the group ', $id,
                                          ' has only this value, which its scale factor would match exactly. ',
                                          'Remove its rows without values, or add --noscale to commandArgs'))"/>
  </xsl:function>
</xsl:stylesheet>
