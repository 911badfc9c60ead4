<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" xmlns:smtb="http://www.utc.fr/sysmetab" level="2" version="4">
  <model id="lipid" name="Isotopomer spectral analysis of palmitate">
    <notes>
      <p xmlns="http://www.w3.org/1999/xhtml">Palmitate is made from eight acetyl units. D is the share of those that come
        from the tracer, and g the share of the palmitate that was made while the tracer was fed. The older rest is
        unlabelled, since the spectrum is taken as corrected for natural isotopes.</p>
      <p xmlns="http://www.w3.org/1999/xhtml" class="synthetic">The data are synthetic: drawn with seed 1, at lipid.true.json.</p>
    </notes>
    <annotation>
      <smtb:study format="1">
        <smtb:parameter name="synthase.net" value="1" fixed="true"/>
        <smtb:unknown name="D" value="0.5" lower="0" upper="1"/>
        <smtb:unknown name="g" value="0.5" lower="0" upper="1"/>
        <smtb:experiment id="default" kind="stationary">
          <smtb:input species="AcCoA">
            <smtb:label pattern="11" fraction="D" purity="0.99"/>
            <smtb:label pattern="00" fraction="1 - D"/>
          </smtb:input>
          <smtb:group id="palmitate">
            <smtb:datum of="g*Palm#M0 + 1 - g" value="0.418907" sd="0.002"/>
            <smtb:datum of="g*Palm#M1" value="0.001956" sd="0.002"/>
            <smtb:datum of="g*Palm#M2" value="0.078408" sd="0.002"/>
            <smtb:datum of="g*Palm#M3" value="0.005094" sd="0.002"/>
            <smtb:datum of="g*Palm#M4" value="0.15101" sd="0.002"/>
            <smtb:datum of="g*Palm#M5" value="0.013626" sd="0.002"/>
            <smtb:datum of="g*Palm#M6" value="0.157732" sd="0.002"/>
            <smtb:datum of="g*Palm#M7" value="0.010685" sd="0.002"/>
            <smtb:datum of="g*Palm#M8" value="0.103176" sd="0.002"/>
            <smtb:datum of="g*Palm#M9" value="0.005373" sd="0.002"/>
            <smtb:datum of="g*Palm#M10" value="0.043501" sd="0.002"/>
            <smtb:datum of="g*Palm#M11" value="-0.000952" sd="0.002"/>
            <smtb:datum of="g*Palm#M12" value="0.01203" sd="0.002"/>
            <smtb:datum of="g*Palm#M13" value="0.003256" sd="0.002"/>
            <smtb:datum of="g*Palm#M14" value="0.002269" sd="0.002"/>
            <smtb:datum of="g*Palm#M15" value="0.002928" sd="0.002"/>
            <smtb:datum of="g*Palm#M16" value="-0.000104" sd="0.002"/>
          </smtb:group>
        </smtb:experiment>
      </smtb:study>
    </annotation>
    <listOfCompartments>
      <compartment id="cell"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="AcCoA" name="Acetyl-CoA" compartment="cell"/>
      <species id="Palm" name="Palmitate" compartment="cell"/>
      <species id="Lipid" compartment="cell"/>
    </listOfSpecies>
    <listOfReactions>
      <reaction id="synthase" name="Fatty acid synthase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">ab + cd + ef + gh + ij + kl + mn + op &gt; abcdefghijklmnop</p></notes>
        <listOfReactants><speciesReference species="AcCoA" stoichiometry="8"/></listOfReactants>
        <listOfProducts><speciesReference species="Palm"/></listOfProducts>
      </reaction>
      <reaction id="storage" reversible="false">
        <listOfReactants><speciesReference species="Palm"/></listOfReactants>
        <listOfProducts><speciesReference species="Lipid"/></listOfProducts>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
