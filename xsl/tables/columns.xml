<?xml version="1.0" encoding="UTF-8"?>
<!-- The layouts of tables, by their headers. Headers are compared in lower case, by their letters and
     digits, without a unit in brackets. _reading/files/headers.py takes the first layout that fits.

     layout  @told-by  headers that must all be there; a|b is either
             @unless   headers of which none may be there
             @holds    measurements (the default), tracers or names
             @program  the program that writes it, whose further columns are passed over in silence
             @wide     the further columns are samples
     column  @name     what the stylesheets call it; it is a header too, and the text lists the others
             @else     headers that mean it only if no other column does, nor for a species names anything else -->
<layouts>
  <layout program="incawrapper" holds="tracers" told-by="metid tracerid atomids enrichment">
    <column name="experiment">experimentid</column>
    <column name="species">metid</column>
    <column name="tracer">tracerid</column>
    <column name="atoms">atomids</column>
    <column name="purity">atommdv</column>
    <column name="value">enrichment</column>
  </layout>
  <layout program="incawrapper" told-by="rxnid flux fluxstderror">
    <column name="experiment">experimentid</column>
    <column name="reaction">rxnid</column>
    <column name="value">flux</column>
    <column name="sd">fluxstderror</column>
  </layout>
  <layout program="incawrapper" told-by="metid poolsize">
    <column name="experiment">experimentid</column>
    <column name="species">metid</column>
    <column name="pool">poolsize</column>
    <column name="sd">poolsizestderror</column>
  </layout>
  <layout program="incawrapper" told-by="metid massisotope intensity">
    <column name="experiment">experimentid</column>
    <column name="species">metid</column>
    <column name="group">msid</column>
    <column name="replicate">measurementreplicate</column>
    <column name="fragment">labelledatomids</column>
    <column name="outside">unlabelledatoms</column>
    <column name="mass">massisotope</column>
    <column name="value">intensity</column>
    <column name="sd">intensitystderror</column>
    <column name="time"/>
  </layout>
  <layout program="incawrapper" holds="names" told-by="fragmentid labelledatoms">
    <column name="compound">fragmentid</column>
    <column name="fragment">labelledatoms</column>
  </layout>
  <layout program="FreeFlux" told-by="fragmentid mean sd" unless="species metabolite compound mass component">
    <column name="group">fragmentid</column>
    <column name="experiment"/>
    <column name="condition"/>
    <column name="replicate"/>
    <column name="time"/>
    <column name="value">mean</column>
    <column name="sd"/>
  </layout>
  <layout program="IsoCor" told-by="sample metabolite isotopologue isotopologuefraction">
    <column name="sample"/>
    <column name="species">metabolite</column>
    <column name="derivative"/>
    <column name="mass">isotopologue</column>
    <column name="value">isotopologuefraction</column>
  </layout>
  <layout program="AccuCor" told-by="compound clabel|nlabel|dlabel|hlabel" wide="true">
    <column name="species">compound</column>
    <column name="mass">clabel nlabel dlabel hlabel</column>
    <column name="comment">adduct formula</column>
  </layout>
  <layout program="El-MAVEN" told-by="compound isotopelabel" wide="true">
    <column name="species">compound</column>
    <column name="isotopes">isotopelabel</column>
    <column name="peak">metagroupid</column>
    <column name="quality">label</column>
    <column name="molecule">formula</column>
    <column name="comment">groupid goodpeakcount medmz medrt maxquality adductname compoundid expectedrtdiff ppmdiff
                           parent</column>
  </layout>
  <layout holds="tracers" told-by="tracer|tracers" unless="component isotopomer mass isotopologue of m m0 m1">
    <column name="experiment">exp configuration</column>
    <column name="condition">strain</column>
    <column name="species">metabolite compound substrate input</column>
    <column name="tracer">tracers</column>
    <column name="value">share fraction molefraction</column>
    <column name="purity">isotopicpurity</column>
    <column name="from"/>
    <column name="price">cost</column>
    <column name="comment">comments note notes remark remarks</column>
  </layout>
  <layout holds="names"
          told-by="sample|compound experiment|condition|time|replicate|species|fragment|formula|scale|peak|use"
          unless="value measured mean average fraction abundance area intensity component isotopomer mass
                  isotopologue">
    <column name="sample"/>
    <column name="experiment"/>
    <column name="condition"/>
    <column name="time"/>
    <column name="replicate"/>
    <column name="compound"/>
    <column name="species"/>
    <column name="fragment"/>
    <column name="formula"/>
    <column name="scale"/>
    <column name="peak"/>
    <column name="use"/>
    <column name="comment">comments note notes remark remarks</column>
  </layout>
  <!-- Our own table of measurements, long or wide. `template` writes its columns in this order. -->
  <layout>
    <column name="experiment">exp configuration experimentid</column>
    <column name="condition" else="strain"/>
    <column name="sample">samplename</column>
    <column name="replicate">rep</column>
    <column name="group">groupid</column>
    <column name="species" else="aminoacid analyte name ion fragmentid">metabolite compound</column>
    <column name="fragment" else="atoms">positions</column>
    <column name="mz"/>
    <column name="reaction">reactionid rxnid</column>
    <column name="component">isotopomer</column>
    <column name="mass">massshift massisotopomer isotopologue isotopolog</column>
    <column name="of">expression term</column>
    <column name="time">t timepoint</column>
    <column name="value" else="flux mid mdv spectrum">measured mean average fraction abundance</column>
    <column name="area" else="intensity">peakarea</column>
    <column name="sd" else="se sem standarderror stderr error">std stdev stddev standarddeviation sigma σ</column>
    <column name="formula">ionformula elementalformula</column>
    <column name="scale">scaling</column>
    <column name="comment">comments note notes remark remarks rt retentiontime</column>
  </layout>
</layouts>
