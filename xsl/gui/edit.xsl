<?xml version="1.0" encoding="UTF-8"?>
<!-- Applies the page's edits to a study. The chain checks the texts afterwards.

     In:  <editing> with the smtb:study, the annotated species and experiments <in-use>, and <edit do target>
          elements that hold <field name> texts. An empty field removes its attribute.
     Out: the smtb:study, or an smtb:problem.

     do            target                 fields
     set           an entry               its attributes; "text" for a constraint
     set-sd        a group, or study      sd
     remove        an entry
     parameter     a parameter's name     value, fixed, lower, upper
     setting       a setting's name       value
     place         a species              x, y
     show          a reaction             value
     reset-map     study
     add-KIND      the parent, or study   the attributes of the new smtb:KIND
     add-input     an experiment          species, from, and the pattern fed from then on
     add-group     an experiment          species, kind (mass or position), atoms, times -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:m="urn:sysmetab:modes" xmlns:smtb="http://www.utc.fr/sysmetab"
                exclude-result-prefixes="xs f m">
  <xsl:strip-space elements="smtb:*"/>
  <xsl:mode on-no-match="shallow-copy"/>
  <xsl:mode name="m:new" on-no-match="fail" on-multiple-match="fail"/>

  <xsl:include href="../lib/messages.xsl"/>
  <xsl:include href="../lib/names.xsl"/>
  <xsl:include href="../import/words.xsl"/>
  <xsl:include href="../import/atoms.xsl"/>
  <xsl:include href="typed-fields.xsl"/>
  <xsl:include href="edit-parameters.xsl"/>
  <xsl:include href="edit-map.xsl"/>
  <xsl:include href="new-entries.xsl"/>

  <xsl:key name="edits" match="edit" use="string(@do), string(@target)" composite="yes"/>
  <xsl:key name="entries" match="smtb:*" use="@smtb:at"/>

  <xsl:variable name="editing" as="document-node()" select="/"/>
  <xsl:variable name="study" as="element(smtb:study)" select="/editing/smtb:study"/>
  <xsl:variable name="in-use" as="element(smtb:experiment)*" select="/editing/in-use/smtb:experiment"/>
  <xsl:variable name="species" as="element()*" select="/editing/in-use/*:listOfSpecies/*[@carbons > 0]"/>
  <xsl:variable name="read" as="document-node()">
    <xsl:document><xsl:apply-templates select="/editing/edit" mode="m:read"/></xsl:document>
  </xsl:variable>
  <xsl:variable name="edits" as="element(edit)*" select="$read/edit"/>
  <xsl:variable name="by-name" as="xs:string+" select="'parameter', 'setting', 'place', 'show'"/>

  <!-- The attributes of each kind of entry, in the order they are written. Those before the bar are
       required, and so stay when they are emptied. -->
  <xsl:variable name="attributes" as="map(xs:string, xs:string)" select="map {
    'experiment': 'id | kind condition natural', 'initial': 'enrichment | species',
    'input': 'species | from', 'label': 'pattern fraction | purity natural', 'group': 'id | scale formula',
    'datum': 'of | time value sd excluded', 'measurement': 'of | id value sd excluded', 'constraint': '| id',
    'parameter': 'name | value fixed lower upper', 'unknown': 'name | value fixed lower upper'}"/>

  <xsl:template match="/" as="element()">
    <xsl:variable name="refusals" as="element(smtb:problem)*">
      <xsl:sequence select="$read//smtb:problem"/>
      <xsl:for-each select="$edits">
        <xsl:choose>
          <xsl:when test="not(@do = ('set', 'remove', 'reset-map', $by-name, $additions))">
            <xsl:sequence select="f:problem((), ('there is no edit ', @do))"/>
          </xsl:when>
          <xsl:when test="not(@do = $by-name or @target = 'study' or f:entry(.))">
            <xsl:sequence select="f:problem((), 'that entry no longer exists. The page now shows the study as it is')"/>
          </xsl:when>
          <xsl:when test="@do = 'add-group'"><xsl:call-template name="check-new-group"/></xsl:when>
        </xsl:choose>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="$refusals[1]"/>
    <xsl:apply-templates select="$study[empty($refusals)]"/>
  </xsl:template>

  <xsl:function name="f:edits" as="element(edit)*">
    <xsl:param name="do" as="xs:string"/>
    <xsl:param name="target" as="xs:string?"/>
    <xsl:sequence select="key('edits', ($do, string($target)), $read)"/>
  </xsl:function>

  <!-- The attributes of an entry of this kind: the $old ones, with the $fields in their place. -->
  <xsl:function name="f:attributes" as="attribute()*">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="old" as="attribute()*"/>
    <xsl:param name="fields" as="element(field)*"/>
    <xsl:variable name="required" as="xs:string*" select="tokenize(substring-before($attributes($kind), '|'))"/>
    <xsl:for-each select="tokenize($attributes($kind))[. != '|']">
      <xsl:variable name="text" as="xs:string"
                    select="string((($old[name() = current()], $fields[@name = current()]))[last()])"/>
      <xsl:if test="$text or . = $required"><xsl:attribute name="{.}" select="$text"/></xsl:if>
    </xsl:for-each>
    <xsl:sequence select="$old[not(name() = tokenize($attributes($kind)))]"/>
  </xsl:function>

  <!-- An input or a group goes with its last row, and a constraint with its text. -->
  <xsl:function name="f:is-removed" as="xs:boolean">
    <xsl:param name="entry" as="element()"/>
    <xsl:sequence select="exists(f:edits('remove', $entry/@smtb:at))
                          or f:edits('set', $entry/@smtb:at)/field[@name = 'text'] = ''
                          or exists($entry[self::smtb:input or self::smtb:group]
                                         [every $row in * satisfies f:is-removed($row)])"/>
  </xsl:function>

  <xsl:template match="smtb:study" as="element(smtb:study)">
    <xsl:copy copy-namespaces="no">
      <xsl:copy-of select="@*"/>
      <xsl:apply-templates select="node()[not(self::smtb:experiment or preceding-sibling::smtb:experiment)]"/>
      <xsl:sequence select="f:new-parameters(.)"/>
      <xsl:apply-templates mode="m:new" select="
        $edits[@do = 'setting' or @target = 'study' and @do = ('add-constraint', 'add-measurement', 'add-unknown')]"/>
      <xsl:apply-templates select="node()[self::smtb:experiment or preceding-sibling::smtb:experiment]"/>
      <xsl:apply-templates select="$edits[@do = ('add-experiment', 'place', 'show')]" mode="m:new"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="smtb:setting[f:edits('setting', @name)]"/>

  <!-- Most of a large study is untouched, and this spares it the template below. -->
  <xsl:variable name="edited" as="element()*" select="key('entries', $edits/@target, $editing)/ancestor-or-self::*"/>
  <xsl:template match="(smtb:group | smtb:input | smtb:constraint)[not(. intersect $edited)][not(ancestor::in-use)]"
                priority="1" as="element()">
    <xsl:copy-of select="." copy-namespaces="no"/>
  </xsl:template>

  <xsl:template match="smtb:experiment | smtb:initial | smtb:input | smtb:label | smtb:group | smtb:datum
                       | smtb:measurement | smtb:constraint" as="element()?">
    <xsl:variable name="fields" as="element(field)*" select="f:edits('set', @smtb:at)/field"/>
    <xsl:variable name="old" as="attribute()*" select="@* except self::smtb:datum/@formula"/>
    <xsl:copy select=".[not(f:is-removed(.))]" copy-namespaces="no">
      <xsl:sequence select="if ($fields) then f:attributes(local-name(), $old, $fields) else $old"/>
      <xsl:apply-templates select="self::smtb:constraint/$fields[@name = 'text'][last()]/text(),
                                   node()[not(parent::smtb:constraint and $fields/@name = 'text')]"/>
      <xsl:for-each select="self::smtb:experiment">
        <xsl:apply-templates select="f:adopted(.)"/>
        <xsl:sequence select="f:new-parameters(.)"/>
      </xsl:for-each>
      <xsl:apply-templates select="for $do in $additions-to(local-name()) return f:edits($do, @smtb:at)"
                           mode="m:new"/>
    </xsl:copy>
  </xsl:template>

  <!-- What the notes stand for is written into the study once it is edited. The notes' groups count
       only while there are no others, so they are taken together. -->
  <xsl:function name="f:adopted" as="element()*">
    <xsl:param name="experiment" as="element()"/>
    <xsl:variable name="defaults" as="element()*"
                  select="$in-use[@smtb:at = $experiment/@smtb:at]/(smtb:input | smtb:group)
                          [not(@smtb:at = $experiment/*/@smtb:at)]"/>
    <xsl:variable name="switched" as="xs:string*"
                  select="f:edits('add-input', $experiment/@smtb:at)/field[@name = 'species']"/>
    <xsl:variable name="touched" as="element()*"
                  select="$defaults[.//@smtb:at = $edits/@target or @species = $switched]"/>
    <xsl:variable name="takes-groups" as="xs:boolean"
                  select="$touched[self::smtb:group] or f:edits('add-group', $experiment/@smtb:at)"/>
    <xsl:sequence select="$touched | $defaults[self::smtb:group][$takes-groups]"/>
  </xsl:function>
</xsl:stylesheet>
