<?xml version="1.0" encoding="UTF-8"?>
<!-- The amino acids of a protein hydrolysate, and the ions of their TBDMS derivatives.

     amino-acid  @formula of the free acid; @groups, the number of TBDMS groups that it takes;
                 the text lists its names, in lower case and without spaces
     ion         @loses, the atoms that the derivative loses, or else its own @formula; the carbons of the
                 amino acid that it keeps run @from one @to another, by default the last -->
<tbdms group="C6H14Si">
  <ion name="M-15" loses="CH3" from="1"/>
  <ion name="M-57" loses="C4H9" from="1"/>
  <ion name="M-85" loses="C5H9O" from="2"/>
  <ion name="M-159" loses="C7H15O2Si" from="2"/>
  <ion name="f302" formula="C14H32NO2Si2" from="1" to="2"/>

  <amino-acid formula="C3H7NO2" groups="2">ala alanine</amino-acid>
  <amino-acid formula="C4H8N2O3" groups="3">asn asparagine</amino-acid>
  <amino-acid formula="C4H7NO4" groups="3">asp aspartate asparticacid asx</amino-acid>
  <amino-acid formula="C3H7NO2S" groups="3">cys cysteine</amino-acid>
  <amino-acid formula="C5H10N2O3" groups="3">gln glutamine</amino-acid>
  <amino-acid formula="C5H9NO4" groups="3">glu glutamate glutamicacid glx</amino-acid>
  <amino-acid formula="C2H5NO2" groups="2">gly glycine</amino-acid>
  <amino-acid formula="C6H9N3O2" groups="3">his histidine</amino-acid>
  <amino-acid formula="C6H13NO2" groups="2">ile isoleucine</amino-acid>
  <amino-acid formula="C6H13NO2" groups="2">leu leucine</amino-acid>
  <amino-acid formula="C6H14N2O2" groups="3">lys lysine</amino-acid>
  <amino-acid formula="C5H11NO2S" groups="2">met methionine</amino-acid>
  <amino-acid formula="C9H11NO2" groups="2">phe phenylalanine</amino-acid>
  <amino-acid formula="C5H9NO2" groups="2">pro proline</amino-acid>
  <amino-acid formula="C3H7NO3" groups="3">ser serine</amino-acid>
  <amino-acid formula="C4H9NO3" groups="3">thr threonine</amino-acid>
  <amino-acid formula="C9H11NO3" groups="3">tyr tyrosine</amino-acid>
  <amino-acid formula="C5H11NO2" groups="2">val valine</amino-acid>
</tbdms>
