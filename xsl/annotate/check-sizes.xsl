<?xml version="1.0" encoding="UTF-8"?>
<!-- What is too large to work on. These checks come before the passes, so that a refusal is quick.

     In:  a model with more species than lib/limits.xsl allows
     Out: $oversized, which holds an smtb:problem at the first species over the limit -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:sysmetab:functions"
                xmlns:smtb="http://www.utc.fr/sysmetab" exclude-result-prefixes="xs f">

  <xsl:variable name="oversized" as="element(smtb:problem)*">
    <xsl:variable name="species" as="element()*" select="$source/*/*:model/*:listOfSpecies/*:species"/>
    <xsl:variable name="reactions" as="element()*" select="$source/*/*:model/*:listOfReactions/*:reaction"/>
    <xsl:variable name="as-written" as="element(smtb:problem)*" select="
      f:too-many($species, $most-species, 'species'),
      f:too-many($reactions, $most-reactions, 'reactions'),
      f:too-many($written-study/smtb:experiment, $most-experiments, 'experiments'),
      f:too-many($written-study//smtb:input, $most-inputs, 'inputs'),
      f:too-many($written-study//smtb:datum, $most-data, 'data'),
      ($species, $reactions)/*:notes ! f:too-long(., $longest-notes, 'the text of these notes'),
      $written-study//(@of, @fraction, smtb:constraint) ! f:too-long(., $longest-formula, 'this formula'),
      $written-study//smtb:group[@formula] ! f:too-heavy(.)"/>
    <!-- The maps are known only after the first pass, which is run only on a file of a sound size. -->
    <xsl:sequence select="
      if ($as-written) then $as-written
      else $normalised//*:reaction/@map ! f:too-long(., $longest-map, 'the atom map of reaction ' || ../@id)"/>
  </xsl:variable>

  <xsl:function name="f:too-heavy" as="element(smtb:problem)?">
    <xsl:param name="group" as="element(smtb:group)"/>
    <xsl:if test="f:is-elemental-formula($group/@formula) and count(f:elements($group/@formula)) gt $most-ion-atoms">
      <xsl:sequence select="f:problem($group, ('the ion of group ', $group/@id, ' has more atoms than the limit of ',
                                               $most-ion-atoms, '. Mend its formula'))"/>
    </xsl:if>
  </xsl:function>

  <xsl:function name="f:too-many" as="element(smtb:problem)?">
    <xsl:param name="elements" as="element()*"/>
    <xsl:param name="limit" as="xs:integer"/>
    <xsl:param name="what" as="xs:string"/>
    <xsl:sequence select="$elements[$limit + 1] ! f:problem(., ('the model has ', count($elements), ' ', $what,
                                                               ', over the limit of ', $limit, '. Use fewer'))"/>
  </xsl:function>

  <xsl:function name="f:too-long" as="element(smtb:problem)?">
    <xsl:param name="text" as="node()"/>
    <xsl:param name="limit" as="xs:integer"/>
    <xsl:param name="what" as="xs:string"/>
    <xsl:sequence select="$text[string-length() gt $limit]
      ! f:problem(., ($what, ' has ', string-length(), ' characters, over the limit of ', $limit, '. Shorten it'))"/>
  </xsl:function>
</xsl:stylesheet>
