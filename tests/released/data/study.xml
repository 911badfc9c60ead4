<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" xmlns:smtb="http://www.utc.fr/sysmetab" level="2" version="4">
   <model name="A small network with synthetic data">
      <notes>
         <body xmlns="http://www.w3.org/1999/xhtml">
            <p>Imported from FluxML.</p>
            <p>name: A small network with synthetic data</p>
         </body>
      </notes>
      <annotation>
         <smtb:study format="1" experiments="separate">
            <smtb:constraint>keep.net &gt;= 0</smtb:constraint>
            <smtb:constraint>keep.xch &lt;= 10</smtb:constraint>
            <smtb:experiment id="steady" kind="stationary">
               <smtb:input species="Feed">
                  <smtb:label pattern="11" fraction="0.5"/>
                  <smtb:label pattern="10" fraction="0.2"/>
                  <smtb:label pattern="00" fraction="0.3"/>
               </smtb:input>
               <smtb:parameter name="uptake.net" value="2"/>
               <smtb:parameter name="split.net" value="0.5"/>
               <smtb:parameter name="keep.xch" value="0.5"/>
               <smtb:group id="a" scale="one">
                  <smtb:datum of="A#M0" value="0.284" sd="0.01"/>
                  <smtb:datum of="A#M1" value="0.243" sd="0.01"/>
                  <smtb:datum of="A#M2" value="0.481" sd="0.01"/>
               </smtb:group>
               <smtb:group id="b" scale="auto">
                  <smtb:datum of="B#M0" value="0.251" sd="0.01"/>
                  <smtb:datum of="B#M1" value="0.298" sd="0.01"/>
                  <smtb:datum of="B#M2" value="0.437" sd="0.01"/>
               </smtb:group>
               <smtb:measurement id="f" of="uptake.net" value="2.02" sd="0.05"/>
            </smtb:experiment>
         </smtb:study>
      </annotation>
      <listOfCompartments>
         <compartment id="cell" size="1"/>
      </listOfCompartments>
      <listOfSpecies>
         <species id="Feed" compartment="cell" boundaryCondition="true">
            <notes>
               <body xmlns="http://www.w3.org/1999/xhtml">
                  <p>CARBONS 2</p>
               </body>
            </notes>
         </species>
         <species id="A" compartment="cell">
            <notes>
               <body xmlns="http://www.w3.org/1999/xhtml">
                  <p>CARBONS 2</p>
               </body>
            </notes>
         </species>
         <species id="B" compartment="cell">
            <notes>
               <body xmlns="http://www.w3.org/1999/xhtml">
                  <p>CARBONS 2</p>
               </body>
            </notes>
         </species>
         <species id="C" compartment="cell">
            <notes>
               <body xmlns="http://www.w3.org/1999/xhtml">
                  <p>CARBONS 1</p>
               </body>
            </notes>
         </species>
      </listOfSpecies>
      <listOfReactions>
         <reaction id="uptake" reversible="false">
            <notes>
               <body xmlns="http://www.w3.org/1999/xhtml">
                  <p>ab &gt; ab</p>
               </body>
            </notes>
            <listOfReactants>
               <speciesReference species="Feed"/>
            </listOfReactants>
            <listOfProducts>
               <speciesReference species="A"/>
            </listOfProducts>
         </reaction>
         <reaction id="keep" reversible="true">
            <notes>
               <body xmlns="http://www.w3.org/1999/xhtml">
                  <p>ab &gt; ab</p>
               </body>
            </notes>
            <listOfReactants>
               <speciesReference species="A"/>
            </listOfReactants>
            <listOfProducts>
               <speciesReference species="B"/>
            </listOfProducts>
         </reaction>
         <reaction id="split" reversible="false">
            <notes>
               <body xmlns="http://www.w3.org/1999/xhtml">
                  <p>ab &gt; a + b</p>
               </body>
            </notes>
            <listOfReactants>
               <speciesReference species="A"/>
            </listOfReactants>
            <listOfProducts>
               <speciesReference species="C" stoichiometry="2"/>
            </listOfProducts>
         </reaction>
         <reaction id="join" reversible="false">
            <notes>
               <body xmlns="http://www.w3.org/1999/xhtml">
                  <p>a + b &gt; ab</p>
               </body>
            </notes>
            <listOfReactants>
               <speciesReference species="C" stoichiometry="2"/>
            </listOfReactants>
            <listOfProducts>
               <speciesReference species="B"/>
            </listOfProducts>
         </reaction>
         <reaction id="out" reversible="false">
            <listOfReactants>
               <speciesReference species="B"/>
            </listOfReactants>
         </reaction>
      </listOfReactions>
   </model>
</sbml>
