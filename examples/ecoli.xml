<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" xmlns:smtb="http://www.utc.fr/sysmetab" level="2" version="4">
  <model id="ecoli" name="Central metabolism of E. coli">
    <notes>
      <p xmlns="http://www.w3.org/1999/xhtml">E. coli growing on glucose, which at time 0 is switched to
        70% [1,2-13C]glucose and 30% [U-13C]glucose. For each gram of dry biomass, pools are in umol,
        fluxes in umol/s and growth in mg/s. Times are in seconds.
        The values in ecoli.true.json are plausible, not measured. To draw the data again:
        sysmetab synthesize ecoli.xml --parameters ecoli.true.json --seed 1 -o ecoli.xml</p>
      <p xmlns="http://www.w3.org/1999/xhtml" class="synthetic">The data are synthetic: drawn with seed 1, at ecoli.true.json.</p>
    </notes>
    <annotation>
      <smtb:study format="1">
        <!-- Start values, away from those behind the data -->
        <smtb:parameter name="pts.net" value="2.2"/>
        <smtb:parameter name="growth.net" value="0.15"/>
        <smtb:parameter name="zwf.net" value="1.2"/>
        <smtb:parameter name="edd.net" value="0.3"/>
        <smtb:parameter name="icl.net" value="0.3"/>
        <smtb:parameter name="pck.net" value="0.4"/>
        <smtb:parameter name="mae.net" value="0.3"/>
        <smtb:parameter name="ack.net" value="0.6"/>
        <smtb:parameter name="co2_in.net" value="0.5"/>
        <smtb:parameter name="pgi.xch" value="1"/>
        <smtb:parameter name="fba.xch" value="1"/>
        <smtb:parameter name="tpi.xch" value="1"/>
        <smtb:parameter name="gapd.xch" value="1"/>
        <smtb:parameter name="eno.xch" value="1"/>
        <smtb:parameter name="rpe.xch" value="1"/>
        <smtb:parameter name="rpi.xch" value="1"/>
        <smtb:parameter name="tkt1.xch" value="1"/>
        <smtb:parameter name="tal.xch" value="1"/>
        <smtb:parameter name="tkt2.xch" value="1"/>
        <smtb:parameter name="sdh.xch" value="1"/>
        <smtb:parameter name="fum.xch" value="1"/>
        <smtb:parameter name="mdh.xch" value="1"/>
        <smtb:parameter name="gly.xch" value="1"/>
        <smtb:parameter name="ala.xch" value="1"/>
        <smtb:parameter name="glu.xch" value="1"/>
        <smtb:parameter name="asp.xch" value="1"/>
        <smtb:parameter name="G6P.pool" value="1"/>
        <smtb:parameter name="F6P.pool" value="1"/>
        <smtb:parameter name="FBP.pool" value="1"/>
        <smtb:parameter name="DHAP.pool" value="1"/>
        <smtb:parameter name="PGA.pool" value="1"/>
        <smtb:parameter name="PEP.pool" value="1"/>
        <smtb:parameter name="Pyr.pool" value="1"/>
        <smtb:parameter name="AcCoA.pool" value="1"/>
        <smtb:parameter name="PG6.pool" value="1"/>
        <smtb:parameter name="R5P.pool" value="1"/>
        <smtb:parameter name="S7P.pool" value="1"/>
        <smtb:parameter name="Cit.pool" value="1"/>
        <smtb:parameter name="AKG.pool" value="1"/>
        <smtb:parameter name="Suc.pool" value="1"/>
        <smtb:parameter name="Fum.pool" value="1"/>
        <smtb:parameter name="Mal.pool" value="1"/>
        <smtb:parameter name="Ser.pool" value="1"/>
        <smtb:parameter name="Gly.pool" value="1"/>
        <smtb:parameter name="Ala.pool" value="1"/>
        <smtb:parameter name="Val.pool" value="1"/>
        <smtb:parameter name="Glu.pool" value="20"/>
        <smtb:parameter name="Asp.pool" value="1"/>
        <smtb:parameter name="Thr.pool" value="1"/>
        <!-- Small pools that are not measured are held at assumed sizes -->
        <smtb:parameter name="GAP.pool" value="0.3" fixed="true"/>
        <smtb:parameter name="Ru5P.pool" value="0.3" fixed="true"/>
        <smtb:parameter name="X5P.pool" value="0.4" fixed="true"/>
        <smtb:parameter name="E4P.pool" value="0.1" fixed="true"/>
        <smtb:parameter name="KDPG.pool" value="0.05" fixed="true"/>
        <smtb:parameter name="ICit.pool" value="0.2" fixed="true"/>
        <smtb:parameter name="SucCoA.pool" value="0.4" fixed="true"/>
        <smtb:parameter name="OAA.pool" value="0.05" fixed="true"/>
        <smtb:parameter name="Glx.pool" value="0.05" fixed="true"/>
        <smtb:parameter name="CO2.pool" value="1.5" fixed="true"/>
        <smtb:parameter name="C1.pool" value="0.05" fixed="true"/>
        <smtb:parameter name="KIV.pool" value="0.1" fixed="true"/>
        <smtb:parameter name="DAP.pool" value="0.2" fixed="true"/>
        <!-- What growth needs, in umol for each mg of biomass -->
        <smtb:constraint>bm_G6P = 0.21 * growth</smtb:constraint>
        <smtb:constraint>bm_F6P = 0.07 * growth</smtb:constraint>
        <smtb:constraint>bm_GAP = 0.13 * growth</smtb:constraint>
        <smtb:constraint>bm_PEP = 0.72 * growth</smtb:constraint>
        <smtb:constraint>bm_AcCoA = 2.5 * growth</smtb:constraint>
        <smtb:constraint>bm_R5P = 0.9 * growth</smtb:constraint>
        <smtb:constraint>bm_E4P = 0.36 * growth</smtb:constraint>
        <smtb:constraint>bm_Ser = 0.42 * growth</smtb:constraint>
        <smtb:constraint>bm_Gly = 0.58 * growth</smtb:constraint>
        <smtb:constraint>bm_Ala = 0.54 * growth</smtb:constraint>
        <smtb:constraint>bm_Val = 0.4 * growth</smtb:constraint>
        <smtb:constraint>bm_Glu = 0.28 * growth</smtb:constraint>
        <smtb:constraint>bm_Asp = 0.76 * growth</smtb:constraint>
        <smtb:constraint>bm_Thr = 0.24 * growth</smtb:constraint>
        <smtb:constraint>leu = 0.43 * growth</smtb:constraint>
        <smtb:constraint>gln = 0.25 * growth</smtb:constraint>
        <smtb:constraint>pro = 0.21 * growth</smtb:constraint>
        <smtb:constraint>arg = 0.28 * growth</smtb:constraint>
        <smtb:constraint>met = 0.15 * growth</smtb:constraint>
        <smtb:constraint>lys = 0.33 * growth</smtb:constraint>
        <smtb:constraint>ile = 0.28 * growth</smtb:constraint>
        <smtb:experiment id="glucose" kind="time-course">
          <smtb:initial enrichment="0.0107"/>
          <smtb:input species="Glucose">
            <smtb:label pattern="110000" fraction="0.7" purity="0.99" natural="0.0107"/>
            <smtb:label pattern="111111" fraction="0.3" purity="0.99"/>
          </smtb:input>
          <smtb:input species="CO2_air">
            <smtb:label pattern="0" fraction="1" natural="0.0107"/>
          </smtb:input>
          <smtb:group id="G6P">
            <smtb:datum of="G6P#M0" time="1" value="0.410408" sd="0.004"/>
            <smtb:datum of="G6P#M1" time="1" value="0.034977" sd="0.004"/>
            <smtb:datum of="G6P#M2" time="1" value="0.365024" sd="0.004"/>
            <smtb:datum of="G6P#M3" time="1" value="0.014586" sd="0.004"/>
            <smtb:datum of="G6P#M4" time="1" value="0.004378" sd="0.004"/>
            <smtb:datum of="G6P#M5" time="1" value="0.017761" sd="0.004"/>
            <smtb:datum of="G6P#M6" time="1" value="0.158045" sd="0.004"/>
            <smtb:datum of="G6P#M0" time="2" value="0.219774" sd="0.004"/>
            <smtb:datum of="G6P#M1" time="2" value="0.025018" sd="0.004"/>
            <smtb:datum of="G6P#M2" time="2" value="0.506233" sd="0.004"/>
            <smtb:datum of="G6P#M3" time="2" value="0.024144" sd="0.004"/>
            <smtb:datum of="G6P#M4" time="2" value="-0.001968" sd="0.004"/>
            <smtb:datum of="G6P#M5" time="2" value="0.014165" sd="0.004"/>
            <smtb:datum of="G6P#M6" time="2" value="0.218814" sd="0.004"/>
            <smtb:datum of="G6P#M0" time="5" value="0.055262" sd="0.004"/>
            <smtb:datum of="G6P#M1" time="5" value="0.038925" sd="0.004"/>
            <smtb:datum of="G6P#M2" time="5" value="0.597039" sd="0.004"/>
            <smtb:datum of="G6P#M3" time="5" value="0.039083" sd="0.004"/>
            <smtb:datum of="G6P#M4" time="5" value="0.014904" sd="0.004"/>
            <smtb:datum of="G6P#M5" time="5" value="0.023808" sd="0.004"/>
            <smtb:datum of="G6P#M6" time="5" value="0.239656" sd="0.004"/>
            <smtb:datum of="G6P#M0" time="10" value="0.008121" sd="0.004"/>
            <smtb:datum of="G6P#M1" time="10" value="0.028554" sd="0.004"/>
            <smtb:datum of="G6P#M2" time="10" value="0.606073" sd="0.004"/>
            <smtb:datum of="G6P#M3" time="10" value="0.043468" sd="0.004"/>
            <smtb:datum of="G6P#M4" time="10" value="0.019988" sd="0.004"/>
            <smtb:datum of="G6P#M5" time="10" value="0.029361" sd="0.004"/>
            <smtb:datum of="G6P#M6" time="10" value="0.257339" sd="0.004"/>
            <smtb:datum of="G6P#M0" time="30" value="0.002712" sd="0.004"/>
            <smtb:datum of="G6P#M1" time="30" value="0.025556" sd="0.004"/>
            <smtb:datum of="G6P#M2" time="30" value="0.601726" sd="0.004"/>
            <smtb:datum of="G6P#M3" time="30" value="0.046517" sd="0.004"/>
            <smtb:datum of="G6P#M4" time="30" value="0.017998" sd="0.004"/>
            <smtb:datum of="G6P#M5" time="30" value="0.042734" sd="0.004"/>
            <smtb:datum of="G6P#M6" time="30" value="0.262847" sd="0.004"/>
          </smtb:group>
          <smtb:group id="F6P">
            <smtb:datum of="F6P#M0" time="1" value="0.511265" sd="0.004"/>
            <smtb:datum of="F6P#M1" time="1" value="0.04319" sd="0.004"/>
            <smtb:datum of="F6P#M2" time="1" value="0.296636" sd="0.004"/>
            <smtb:datum of="F6P#M3" time="1" value="0.015813" sd="0.004"/>
            <smtb:datum of="F6P#M4" time="1" value="-0.002197" sd="0.004"/>
            <smtb:datum of="F6P#M5" time="1" value="0.007224" sd="0.004"/>
            <smtb:datum of="F6P#M6" time="1" value="0.121393" sd="0.004"/>
            <smtb:datum of="F6P#M0" time="2" value="0.294494" sd="0.004"/>
            <smtb:datum of="F6P#M1" time="2" value="0.031064" sd="0.004"/>
            <smtb:datum of="F6P#M2" time="2" value="0.449833" sd="0.004"/>
            <smtb:datum of="F6P#M3" time="2" value="0.027646" sd="0.004"/>
            <smtb:datum of="F6P#M4" time="2" value="0.009973" sd="0.004"/>
            <smtb:datum of="F6P#M5" time="2" value="0.009773" sd="0.004"/>
            <smtb:datum of="F6P#M6" time="2" value="0.182635" sd="0.004"/>
            <smtb:datum of="F6P#M0" time="5" value="0.08822" sd="0.004"/>
            <smtb:datum of="F6P#M1" time="5" value="0.041393" sd="0.004"/>
            <smtb:datum of="F6P#M2" time="5" value="0.554471" sd="0.004"/>
            <smtb:datum of="F6P#M3" time="5" value="0.046939" sd="0.004"/>
            <smtb:datum of="F6P#M4" time="5" value="0.01835" sd="0.004"/>
            <smtb:datum of="F6P#M5" time="5" value="0.027294" sd="0.004"/>
            <smtb:datum of="F6P#M6" time="5" value="0.222529" sd="0.004"/>
            <smtb:datum of="F6P#M0" time="10" value="0.01772" sd="0.004"/>
            <smtb:datum of="F6P#M1" time="10" value="0.051825" sd="0.004"/>
            <smtb:datum of="F6P#M2" time="10" value="0.561744" sd="0.004"/>
            <smtb:datum of="F6P#M3" time="10" value="0.059886" sd="0.004"/>
            <smtb:datum of="F6P#M4" time="10" value="0.032409" sd="0.004"/>
            <smtb:datum of="F6P#M5" time="10" value="0.054706" sd="0.004"/>
            <smtb:datum of="F6P#M6" time="10" value="0.229274" sd="0.004"/>
            <smtb:datum of="F6P#M0" time="30" value="0.005503" sd="0.004"/>
            <smtb:datum of="F6P#M1" time="30" value="0.039454" sd="0.004"/>
            <smtb:datum of="F6P#M2" time="30" value="0.551217" sd="0.004"/>
            <smtb:datum of="F6P#M3" time="30" value="0.057988" sd="0.004"/>
            <smtb:datum of="F6P#M4" time="30" value="0.033054" sd="0.004"/>
            <smtb:datum of="F6P#M5" time="30" value="0.076504" sd="0.004"/>
            <smtb:datum of="F6P#M6" time="30" value="0.240447" sd="0.004"/>
          </smtb:group>
          <smtb:group id="FBP">
            <smtb:datum of="FBP#M0" time="1" value="0.838082" sd="0.004"/>
            <smtb:datum of="FBP#M1" time="1" value="0.054095" sd="0.004"/>
            <smtb:datum of="FBP#M2" time="1" value="0.074484" sd="0.004"/>
            <smtb:datum of="FBP#M3" time="1" value="0.005316" sd="0.004"/>
            <smtb:datum of="FBP#M4" time="1" value="-0.005367" sd="0.004"/>
            <smtb:datum of="FBP#M5" time="1" value="0.001944" sd="0.004"/>
            <smtb:datum of="FBP#M6" time="1" value="0.026945" sd="0.004"/>
            <smtb:datum of="FBP#M0" time="2" value="0.642603" sd="0.004"/>
            <smtb:datum of="FBP#M1" time="2" value="0.046909" sd="0.004"/>
            <smtb:datum of="FBP#M2" time="2" value="0.197251" sd="0.004"/>
            <smtb:datum of="FBP#M3" time="2" value="0.037988" sd="0.004"/>
            <smtb:datum of="FBP#M4" time="2" value="-0.004012" sd="0.004"/>
            <smtb:datum of="FBP#M5" time="2" value="0.009623" sd="0.004"/>
            <smtb:datum of="FBP#M6" time="2" value="0.065075" sd="0.004"/>
            <smtb:datum of="FBP#M0" time="5" value="0.245427" sd="0.004"/>
            <smtb:datum of="FBP#M1" time="5" value="0.043188" sd="0.004"/>
            <smtb:datum of="FBP#M2" time="5" value="0.388689" sd="0.004"/>
            <smtb:datum of="FBP#M3" time="5" value="0.11582" sd="0.004"/>
            <smtb:datum of="FBP#M4" time="5" value="0.032017" sd="0.004"/>
            <smtb:datum of="FBP#M5" time="5" value="0.033738" sd="0.004"/>
            <smtb:datum of="FBP#M6" time="5" value="0.122712" sd="0.004"/>
            <smtb:datum of="FBP#M0" time="10" value="0.077461" sd="0.004"/>
            <smtb:datum of="FBP#M1" time="10" value="0.044963" sd="0.004"/>
            <smtb:datum of="FBP#M2" time="10" value="0.418837" sd="0.004"/>
            <smtb:datum of="FBP#M3" time="10" value="0.131968" sd="0.004"/>
            <smtb:datum of="FBP#M4" time="10" value="0.06508" sd="0.004"/>
            <smtb:datum of="FBP#M5" time="10" value="0.093527" sd="0.004"/>
            <smtb:datum of="FBP#M6" time="10" value="0.1597" sd="0.004"/>
            <smtb:datum of="FBP#M0" time="30" value="0.045847" sd="0.004"/>
            <smtb:datum of="FBP#M1" time="30" value="0.037072" sd="0.004"/>
            <smtb:datum of="FBP#M2" time="30" value="0.405157" sd="0.004"/>
            <smtb:datum of="FBP#M3" time="30" value="0.12985" sd="0.004"/>
            <smtb:datum of="FBP#M4" time="30" value="0.083339" sd="0.004"/>
            <smtb:datum of="FBP#M5" time="30" value="0.131934" sd="0.004"/>
            <smtb:datum of="FBP#M6" time="30" value="0.173642" sd="0.004"/>
          </smtb:group>
          <smtb:group id="DHAP">
            <smtb:datum of="DHAP#M0" time="1" value="0.918686" sd="0.004"/>
            <smtb:datum of="DHAP#M1" time="1" value="0.029596" sd="0.004"/>
            <smtb:datum of="DHAP#M2" time="1" value="0.030916" sd="0.004"/>
            <smtb:datum of="DHAP#M3" time="1" value="0.02067" sd="0.004"/>
            <smtb:datum of="DHAP#M0" time="2" value="0.789901" sd="0.004"/>
            <smtb:datum of="DHAP#M1" time="2" value="0.028282" sd="0.004"/>
            <smtb:datum of="DHAP#M2" time="2" value="0.110554" sd="0.004"/>
            <smtb:datum of="DHAP#M3" time="2" value="0.06598" sd="0.004"/>
            <smtb:datum of="DHAP#M0" time="5" value="0.495042" sd="0.004"/>
            <smtb:datum of="DHAP#M1" time="5" value="0.034917" sd="0.004"/>
            <smtb:datum of="DHAP#M2" time="5" value="0.268476" sd="0.004"/>
            <smtb:datum of="DHAP#M3" time="5" value="0.191741" sd="0.004"/>
            <smtb:datum of="DHAP#M0" time="10" value="0.322441" sd="0.004"/>
            <smtb:datum of="DHAP#M1" time="10" value="0.055424" sd="0.004"/>
            <smtb:datum of="DHAP#M2" time="10" value="0.358498" sd="0.004"/>
            <smtb:datum of="DHAP#M3" time="10" value="0.27135" sd="0.004"/>
            <smtb:datum of="DHAP#M0" time="30" value="0.272641" sd="0.004"/>
            <smtb:datum of="DHAP#M1" time="30" value="0.042208" sd="0.004"/>
            <smtb:datum of="DHAP#M2" time="30" value="0.389175" sd="0.004"/>
            <smtb:datum of="DHAP#M3" time="30" value="0.302151" sd="0.004"/>
          </smtb:group>
          <smtb:group id="PGA">
            <smtb:datum of="PGA#M0" time="1" value="0.952149" sd="0.004"/>
            <smtb:datum of="PGA#M1" time="1" value="0.035534" sd="0.004"/>
            <smtb:datum of="PGA#M2" time="1" value="0.013697" sd="0.004"/>
            <smtb:datum of="PGA#M3" time="1" value="0.009598" sd="0.004"/>
            <smtb:datum of="PGA#M0" time="2" value="0.863406" sd="0.004"/>
            <smtb:datum of="PGA#M1" time="2" value="0.035663" sd="0.004"/>
            <smtb:datum of="PGA#M2" time="2" value="0.053978" sd="0.004"/>
            <smtb:datum of="PGA#M3" time="2" value="0.053044" sd="0.004"/>
            <smtb:datum of="PGA#M0" time="5" value="0.594724" sd="0.004"/>
            <smtb:datum of="PGA#M1" time="5" value="0.029027" sd="0.004"/>
            <smtb:datum of="PGA#M2" time="5" value="0.183951" sd="0.004"/>
            <smtb:datum of="PGA#M3" time="5" value="0.175709" sd="0.004"/>
            <smtb:datum of="PGA#M0" time="10" value="0.4167" sd="0.004"/>
            <smtb:datum of="PGA#M1" time="10" value="0.049428" sd="0.004"/>
            <smtb:datum of="PGA#M2" time="10" value="0.276012" sd="0.004"/>
            <smtb:datum of="PGA#M3" time="10" value="0.26116" sd="0.004"/>
            <smtb:datum of="PGA#M0" time="30" value="0.36125" sd="0.004"/>
            <smtb:datum of="PGA#M1" time="30" value="0.03568" sd="0.004"/>
            <smtb:datum of="PGA#M2" time="30" value="0.297945" sd="0.004"/>
            <smtb:datum of="PGA#M3" time="30" value="0.292869" sd="0.004"/>
          </smtb:group>
          <smtb:group id="PEP">
            <smtb:datum of="PEP#M0" time="1" value="0.954859" sd="0.004"/>
            <smtb:datum of="PEP#M1" time="1" value="0.032635" sd="0.004"/>
            <smtb:datum of="PEP#M2" time="1" value="0.008225" sd="0.004"/>
            <smtb:datum of="PEP#M3" time="1" value="0.00789" sd="0.004"/>
            <smtb:datum of="PEP#M0" time="2" value="0.880292" sd="0.004"/>
            <smtb:datum of="PEP#M1" time="2" value="0.032191" sd="0.004"/>
            <smtb:datum of="PEP#M2" time="2" value="0.048535" sd="0.004"/>
            <smtb:datum of="PEP#M3" time="2" value="0.057257" sd="0.004"/>
            <smtb:datum of="PEP#M0" time="5" value="0.6073" sd="0.004"/>
            <smtb:datum of="PEP#M1" time="5" value="0.032319" sd="0.004"/>
            <smtb:datum of="PEP#M2" time="5" value="0.18054" sd="0.004"/>
            <smtb:datum of="PEP#M3" time="5" value="0.183864" sd="0.004"/>
            <smtb:datum of="PEP#M0" time="10" value="0.441672" sd="0.004"/>
            <smtb:datum of="PEP#M1" time="10" value="0.043028" sd="0.004"/>
            <smtb:datum of="PEP#M2" time="10" value="0.273031" sd="0.004"/>
            <smtb:datum of="PEP#M3" time="10" value="0.257734" sd="0.004"/>
            <smtb:datum of="PEP#M0" time="30" value="0.367817" sd="0.004"/>
            <smtb:datum of="PEP#M1" time="30" value="0.041386" sd="0.004"/>
            <smtb:datum of="PEP#M2" time="30" value="0.298098" sd="0.004"/>
            <smtb:datum of="PEP#M3" time="30" value="0.294323" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Pyr">
            <smtb:datum of="Pyr#M0" time="2" value="0.906781" sd="0.004"/>
            <smtb:datum of="Pyr#M1" time="2" value="0.032639" sd="0.004"/>
            <smtb:datum of="Pyr#M2" time="2" value="0.02902" sd="0.004"/>
            <smtb:datum of="Pyr#M3" time="2" value="0.026498" sd="0.004"/>
            <smtb:datum of="Pyr#M0" time="5" value="0.672657" sd="0.004"/>
            <smtb:datum of="Pyr#M1" time="5" value="0.033727" sd="0.004"/>
            <smtb:datum of="Pyr#M2" time="5" value="0.163913" sd="0.004"/>
            <smtb:datum of="Pyr#M3" time="5" value="0.146109" sd="0.004"/>
            <smtb:datum of="Pyr#M0" time="10" value="0.477641" sd="0.004"/>
            <smtb:datum of="Pyr#M1" time="10" value="0.039509" sd="0.004"/>
            <smtb:datum of="Pyr#M2" time="10" value="0.252365" sd="0.004"/>
            <smtb:datum of="Pyr#M3" time="10" value="0.228168" sd="0.004"/>
            <smtb:datum of="Pyr#M0" time="30" value="0.361654" sd="0.004"/>
            <smtb:datum of="Pyr#M1" time="30" value="0.038972" sd="0.004"/>
            <smtb:datum of="Pyr#M2" time="30" value="0.304304" sd="0.004"/>
            <smtb:datum of="Pyr#M3" time="30" value="0.283756" sd="0.004"/>
            <smtb:datum of="Pyr#M0" time="90" value="0.356587" sd="0.004"/>
            <smtb:datum of="Pyr#M1" time="90" value="0.040045" sd="0.004"/>
            <smtb:datum of="Pyr#M2" time="90" value="0.313154" sd="0.004"/>
            <smtb:datum of="Pyr#M3" time="90" value="0.290137" sd="0.004"/>
          </smtb:group>
          <smtb:group id="R5P">
            <smtb:datum of="R5P#M0" time="2" value="0.824249" sd="0.004"/>
            <smtb:datum of="R5P#M1" time="2" value="0.114354" sd="0.004"/>
            <smtb:datum of="R5P#M2" time="2" value="0.027396" sd="0.004"/>
            <smtb:datum of="R5P#M3" time="2" value="0.001444" sd="0.004"/>
            <smtb:datum of="R5P#M4" time="2" value="0.004145" sd="0.004"/>
            <smtb:datum of="R5P#M5" time="2" value="0.026301" sd="0.004"/>
            <smtb:datum of="R5P#M0" time="5" value="0.446361" sd="0.004"/>
            <smtb:datum of="R5P#M1" time="5" value="0.301736" sd="0.004"/>
            <smtb:datum of="R5P#M2" time="5" value="0.093179" sd="0.004"/>
            <smtb:datum of="R5P#M3" time="5" value="0.018905" sd="0.004"/>
            <smtb:datum of="R5P#M4" time="5" value="0.032617" sd="0.004"/>
            <smtb:datum of="R5P#M5" time="5" value="0.118344" sd="0.004"/>
            <smtb:datum of="R5P#M0" time="10" value="0.182051" sd="0.004"/>
            <smtb:datum of="R5P#M1" time="10" value="0.391484" sd="0.004"/>
            <smtb:datum of="R5P#M2" time="10" value="0.108961" sd="0.004"/>
            <smtb:datum of="R5P#M3" time="10" value="0.038497" sd="0.004"/>
            <smtb:datum of="R5P#M4" time="10" value="0.084543" sd="0.004"/>
            <smtb:datum of="R5P#M5" time="10" value="0.19057" sd="0.004"/>
            <smtb:datum of="R5P#M0" time="30" value="0.066125" sd="0.004"/>
            <smtb:datum of="R5P#M1" time="30" value="0.420927" sd="0.004"/>
            <smtb:datum of="R5P#M2" time="30" value="0.112043" sd="0.004"/>
            <smtb:datum of="R5P#M3" time="30" value="0.049301" sd="0.004"/>
            <smtb:datum of="R5P#M4" time="30" value="0.13408" sd="0.004"/>
            <smtb:datum of="R5P#M5" time="30" value="0.219626" sd="0.004"/>
            <smtb:datum of="R5P#M0" time="90" value="0.070691" sd="0.004"/>
            <smtb:datum of="R5P#M1" time="90" value="0.421012" sd="0.004"/>
            <smtb:datum of="R5P#M2" time="90" value="0.107043" sd="0.004"/>
            <smtb:datum of="R5P#M3" time="90" value="0.051739" sd="0.004"/>
            <smtb:datum of="R5P#M4" time="90" value="0.142382" sd="0.004"/>
            <smtb:datum of="R5P#M5" time="90" value="0.230563" sd="0.004"/>
          </smtb:group>
          <smtb:group id="S7P">
            <smtb:datum of="S7P#M0" time="2" value="0.751077" sd="0.004"/>
            <smtb:datum of="S7P#M1" time="2" value="0.092168" sd="0.004"/>
            <smtb:datum of="S7P#M2" time="2" value="0.10638" sd="0.004"/>
            <smtb:datum of="S7P#M3" time="2" value="0.036848" sd="0.004"/>
            <smtb:datum of="S7P#M4" time="2" value="0.004836" sd="0.004"/>
            <smtb:datum of="S7P#M5" time="2" value="0.008331" sd="0.004"/>
            <smtb:datum of="S7P#M6" time="2" value="0.009411" sd="0.004"/>
            <smtb:datum of="S7P#M7" time="2" value="0.010264" sd="0.004"/>
            <smtb:datum of="S7P#M0" time="5" value="0.321654" sd="0.004"/>
            <smtb:datum of="S7P#M1" time="5" value="0.155816" sd="0.004"/>
            <smtb:datum of="S7P#M2" time="5" value="0.289892" sd="0.004"/>
            <smtb:datum of="S7P#M3" time="5" value="0.116142" sd="0.004"/>
            <smtb:datum of="S7P#M4" time="5" value="0.029356" sd="0.004"/>
            <smtb:datum of="S7P#M5" time="5" value="0.034458" sd="0.004"/>
            <smtb:datum of="S7P#M6" time="5" value="0.02504" sd="0.004"/>
            <smtb:datum of="S7P#M7" time="5" value="0.015604" sd="0.004"/>
            <smtb:datum of="S7P#M0" time="10" value="0.052614" sd="0.004"/>
            <smtb:datum of="S7P#M1" time="10" value="0.123161" sd="0.004"/>
            <smtb:datum of="S7P#M2" time="10" value="0.317449" sd="0.004"/>
            <smtb:datum of="S7P#M3" time="10" value="0.217964" sd="0.004"/>
            <smtb:datum of="S7P#M4" time="10" value="0.062585" sd="0.004"/>
            <smtb:datum of="S7P#M5" time="10" value="0.068025" sd="0.004"/>
            <smtb:datum of="S7P#M6" time="10" value="0.102265" sd="0.004"/>
            <smtb:datum of="S7P#M7" time="10" value="0.063515" sd="0.004"/>
            <smtb:datum of="S7P#M0" time="30" value="0.011842" sd="0.004"/>
            <smtb:datum of="S7P#M1" time="30" value="0.04128" sd="0.004"/>
            <smtb:datum of="S7P#M2" time="30" value="0.261116" sd="0.004"/>
            <smtb:datum of="S7P#M3" time="30" value="0.252204" sd="0.004"/>
            <smtb:datum of="S7P#M4" time="30" value="0.074989" sd="0.004"/>
            <smtb:datum of="S7P#M5" time="30" value="0.093798" sd="0.004"/>
            <smtb:datum of="S7P#M6" time="30" value="0.175486" sd="0.004"/>
            <smtb:datum of="S7P#M7" time="30" value="0.105847" sd="0.004"/>
            <smtb:datum of="S7P#M0" time="90" value="-0.000475" sd="0.004"/>
            <smtb:datum of="S7P#M1" time="90" value="0.043838" sd="0.004"/>
            <smtb:datum of="S7P#M2" time="90" value="0.257536" sd="0.004"/>
            <smtb:datum of="S7P#M3" time="90" value="0.245691" sd="0.004"/>
            <smtb:datum of="S7P#M4" time="90" value="0.070074" sd="0.004"/>
            <smtb:datum of="S7P#M5" time="90" value="0.092768" sd="0.004"/>
            <smtb:datum of="S7P#M6" time="90" value="0.186347" sd="0.004"/>
            <smtb:datum of="S7P#M7" time="90" value="0.110586" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Cit">
            <smtb:datum of="Cit#M0" time="10" value="0.4597" sd="0.004"/>
            <smtb:datum of="Cit#M1" time="10" value="0.077417" sd="0.004"/>
            <smtb:datum of="Cit#M2" time="10" value="0.328017" sd="0.004"/>
            <smtb:datum of="Cit#M3" time="10" value="0.053084" sd="0.004"/>
            <smtb:datum of="Cit#M4" time="10" value="0.049269" sd="0.004"/>
            <smtb:datum of="Cit#M5" time="10" value="0.025847" sd="0.004"/>
            <smtb:datum of="Cit#M6" time="10" value="0.005705" sd="0.004"/>
            <smtb:datum of="Cit#M0" time="30" value="0.167889" sd="0.004"/>
            <smtb:datum of="Cit#M1" time="30" value="0.07684" sd="0.004"/>
            <smtb:datum of="Cit#M2" time="30" value="0.339287" sd="0.004"/>
            <smtb:datum of="Cit#M3" time="30" value="0.125222" sd="0.004"/>
            <smtb:datum of="Cit#M4" time="30" value="0.164236" sd="0.004"/>
            <smtb:datum of="Cit#M5" time="30" value="0.081419" sd="0.004"/>
            <smtb:datum of="Cit#M6" time="30" value="0.036912" sd="0.004"/>
            <smtb:datum of="Cit#M0" time="90" value="0.083482" sd="0.004"/>
            <smtb:datum of="Cit#M1" time="90" value="0.071761" sd="0.004"/>
            <smtb:datum of="Cit#M2" time="90" value="0.241318" sd="0.004"/>
            <smtb:datum of="Cit#M3" time="90" value="0.182101" sd="0.004"/>
            <smtb:datum of="Cit#M4" time="90" value="0.21866" sd="0.004"/>
            <smtb:datum of="Cit#M5" time="90" value="0.121264" sd="0.004"/>
            <smtb:datum of="Cit#M6" time="90" value="0.071374" sd="0.004"/>
            <smtb:datum of="Cit#M0" time="270" value="0.041996" sd="0.004"/>
            <smtb:datum of="Cit#M1" time="270" value="0.068521" sd="0.004"/>
            <smtb:datum of="Cit#M2" time="270" value="0.190274" sd="0.004"/>
            <smtb:datum of="Cit#M3" time="270" value="0.195217" sd="0.004"/>
            <smtb:datum of="Cit#M4" time="270" value="0.244416" sd="0.004"/>
            <smtb:datum of="Cit#M5" time="270" value="0.153582" sd="0.004"/>
            <smtb:datum of="Cit#M6" time="270" value="0.10817" sd="0.004"/>
          </smtb:group>
          <smtb:group id="AKG">
            <smtb:datum of="AKG#M0" time="10" value="0.746396" sd="0.004"/>
            <smtb:datum of="AKG#M1" time="10" value="0.067329" sd="0.004"/>
            <smtb:datum of="AKG#M2" time="10" value="0.148289" sd="0.004"/>
            <smtb:datum of="AKG#M3" time="10" value="0.015509" sd="0.004"/>
            <smtb:datum of="AKG#M4" time="10" value="0.017983" sd="0.004"/>
            <smtb:datum of="AKG#M5" time="10" value="0.004415" sd="0.004"/>
            <smtb:datum of="AKG#M0" time="30" value="0.495505" sd="0.004"/>
            <smtb:datum of="AKG#M1" time="30" value="0.082624" sd="0.004"/>
            <smtb:datum of="AKG#M2" time="30" value="0.232458" sd="0.004"/>
            <smtb:datum of="AKG#M3" time="30" value="0.077151" sd="0.004"/>
            <smtb:datum of="AKG#M4" time="30" value="0.083123" sd="0.004"/>
            <smtb:datum of="AKG#M5" time="30" value="0.022823" sd="0.004"/>
            <smtb:datum of="AKG#M0" time="90" value="0.216239" sd="0.004"/>
            <smtb:datum of="AKG#M1" time="90" value="0.104712" sd="0.004"/>
            <smtb:datum of="AKG#M2" time="90" value="0.264484" sd="0.004"/>
            <smtb:datum of="AKG#M3" time="90" value="0.179583" sd="0.004"/>
            <smtb:datum of="AKG#M4" time="90" value="0.155729" sd="0.004"/>
            <smtb:datum of="AKG#M5" time="90" value="0.087433" sd="0.004"/>
            <smtb:datum of="AKG#M0" time="270" value="0.062157" sd="0.004"/>
            <smtb:datum of="AKG#M1" time="270" value="0.088473" sd="0.004"/>
            <smtb:datum of="AKG#M2" time="270" value="0.229021" sd="0.004"/>
            <smtb:datum of="AKG#M3" time="270" value="0.253406" sd="0.004"/>
            <smtb:datum of="AKG#M4" time="270" value="0.203672" sd="0.004"/>
            <smtb:datum of="AKG#M5" time="270" value="0.154178" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Suc">
            <smtb:datum of="Suc#M0" time="10" value="0.786362" sd="0.004"/>
            <smtb:datum of="Suc#M1" time="10" value="0.05835" sd="0.004"/>
            <smtb:datum of="Suc#M2" time="10" value="0.134793" sd="0.004"/>
            <smtb:datum of="Suc#M3" time="10" value="0.014127" sd="0.004"/>
            <smtb:datum of="Suc#M4" time="10" value="0.006757" sd="0.004"/>
            <smtb:datum of="Suc#M0" time="30" value="0.492952" sd="0.004"/>
            <smtb:datum of="Suc#M1" time="30" value="0.090183" sd="0.004"/>
            <smtb:datum of="Suc#M2" time="30" value="0.258465" sd="0.004"/>
            <smtb:datum of="Suc#M3" time="30" value="0.075962" sd="0.004"/>
            <smtb:datum of="Suc#M4" time="30" value="0.072599" sd="0.004"/>
            <smtb:datum of="Suc#M0" time="90" value="0.231058" sd="0.004"/>
            <smtb:datum of="Suc#M1" time="90" value="0.135017" sd="0.004"/>
            <smtb:datum of="Suc#M2" time="90" value="0.304762" sd="0.004"/>
            <smtb:datum of="Suc#M3" time="90" value="0.166494" sd="0.004"/>
            <smtb:datum of="Suc#M4" time="90" value="0.151625" sd="0.004"/>
            <smtb:datum of="Suc#M0" time="270" value="0.088157" sd="0.004"/>
            <smtb:datum of="Suc#M1" time="270" value="0.140247" sd="0.004"/>
            <smtb:datum of="Suc#M2" time="270" value="0.318594" sd="0.004"/>
            <smtb:datum of="Suc#M3" time="270" value="0.226908" sd="0.004"/>
            <smtb:datum of="Suc#M4" time="270" value="0.230399" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Fum">
            <smtb:datum of="Fum#M0" time="10" value="0.788103" sd="0.004"/>
            <smtb:datum of="Fum#M1" time="10" value="0.058554" sd="0.004"/>
            <smtb:datum of="Fum#M2" time="10" value="0.11545" sd="0.004"/>
            <smtb:datum of="Fum#M3" time="10" value="0.019221" sd="0.004"/>
            <smtb:datum of="Fum#M4" time="10" value="0.005435" sd="0.004"/>
            <smtb:datum of="Fum#M0" time="30" value="0.480138" sd="0.004"/>
            <smtb:datum of="Fum#M1" time="30" value="0.096984" sd="0.004"/>
            <smtb:datum of="Fum#M2" time="30" value="0.26253" sd="0.004"/>
            <smtb:datum of="Fum#M3" time="30" value="0.093848" sd="0.004"/>
            <smtb:datum of="Fum#M4" time="30" value="0.071553" sd="0.004"/>
            <smtb:datum of="Fum#M0" time="90" value="0.221865" sd="0.004"/>
            <smtb:datum of="Fum#M1" time="90" value="0.140293" sd="0.004"/>
            <smtb:datum of="Fum#M2" time="90" value="0.306227" sd="0.004"/>
            <smtb:datum of="Fum#M3" time="90" value="0.179345" sd="0.004"/>
            <smtb:datum of="Fum#M4" time="90" value="0.152431" sd="0.004"/>
            <smtb:datum of="Fum#M0" time="270" value="0.094947" sd="0.004"/>
            <smtb:datum of="Fum#M1" time="270" value="0.153101" sd="0.004"/>
            <smtb:datum of="Fum#M2" time="270" value="0.307508" sd="0.004"/>
            <smtb:datum of="Fum#M3" time="270" value="0.226414" sd="0.004"/>
            <smtb:datum of="Fum#M4" time="270" value="0.222812" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Mal">
            <smtb:datum of="Mal#M0" time="10" value="0.773882" sd="0.004"/>
            <smtb:datum of="Mal#M1" time="10" value="0.058787" sd="0.004"/>
            <smtb:datum of="Mal#M2" time="10" value="0.116815" sd="0.004"/>
            <smtb:datum of="Mal#M3" time="10" value="0.04001" sd="0.004"/>
            <smtb:datum of="Mal#M4" time="10" value="0.01578" sd="0.004"/>
            <smtb:datum of="Mal#M0" time="30" value="0.459625" sd="0.004"/>
            <smtb:datum of="Mal#M1" time="30" value="0.101283" sd="0.004"/>
            <smtb:datum of="Mal#M2" time="30" value="0.254002" sd="0.004"/>
            <smtb:datum of="Mal#M3" time="30" value="0.114044" sd="0.004"/>
            <smtb:datum of="Mal#M4" time="30" value="0.074606" sd="0.004"/>
            <smtb:datum of="Mal#M0" time="90" value="0.233413" sd="0.004"/>
            <smtb:datum of="Mal#M1" time="90" value="0.135682" sd="0.004"/>
            <smtb:datum of="Mal#M2" time="90" value="0.29891" sd="0.004"/>
            <smtb:datum of="Mal#M3" time="90" value="0.186135" sd="0.004"/>
            <smtb:datum of="Mal#M4" time="90" value="0.153715" sd="0.004"/>
            <smtb:datum of="Mal#M0" time="270" value="0.103652" sd="0.004"/>
            <smtb:datum of="Mal#M1" time="270" value="0.145175" sd="0.004"/>
            <smtb:datum of="Mal#M2" time="270" value="0.298992" sd="0.004"/>
            <smtb:datum of="Mal#M3" time="270" value="0.237402" sd="0.004"/>
            <smtb:datum of="Mal#M4" time="270" value="0.209287" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Ser">
            <smtb:datum of="Ser#M0" time="10" value="0.536538" sd="0.004"/>
            <smtb:datum of="Ser#M1" time="10" value="0.098163" sd="0.004"/>
            <smtb:datum of="Ser#M2" time="10" value="0.182861" sd="0.004"/>
            <smtb:datum of="Ser#M3" time="10" value="0.175955" sd="0.004"/>
            <smtb:datum of="Ser#M0" time="30" value="0.3272" sd="0.004"/>
            <smtb:datum of="Ser#M1" time="30" value="0.134531" sd="0.004"/>
            <smtb:datum of="Ser#M2" time="30" value="0.288244" sd="0.004"/>
            <smtb:datum of="Ser#M3" time="30" value="0.259697" sd="0.004"/>
            <smtb:datum of="Ser#M0" time="90" value="0.308201" sd="0.004"/>
            <smtb:datum of="Ser#M1" time="90" value="0.124181" sd="0.004"/>
            <smtb:datum of="Ser#M2" time="90" value="0.313071" sd="0.004"/>
            <smtb:datum of="Ser#M3" time="90" value="0.267798" sd="0.004"/>
            <smtb:datum of="Ser#M0" time="270" value="0.304073" sd="0.004"/>
            <smtb:datum of="Ser#M1" time="270" value="0.114583" sd="0.004"/>
            <smtb:datum of="Ser#M2" time="270" value="0.300996" sd="0.004"/>
            <smtb:datum of="Ser#M3" time="270" value="0.269435" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Gly">
            <smtb:datum of="Gly#M0" time="10" value="0.847618" sd="0.004"/>
            <smtb:datum of="Gly#M1" time="10" value="0.09532" sd="0.004"/>
            <smtb:datum of="Gly#M2" time="10" value="0.071889" sd="0.004"/>
            <smtb:datum of="Gly#M0" time="30" value="0.482888" sd="0.004"/>
            <smtb:datum of="Gly#M1" time="30" value="0.264491" sd="0.004"/>
            <smtb:datum of="Gly#M2" time="30" value="0.247323" sd="0.004"/>
            <smtb:datum of="Gly#M0" time="90" value="0.38423" sd="0.004"/>
            <smtb:datum of="Gly#M1" time="90" value="0.300993" sd="0.004"/>
            <smtb:datum of="Gly#M2" time="90" value="0.305318" sd="0.004"/>
            <smtb:datum of="Gly#M0" time="270" value="0.386744" sd="0.004"/>
            <smtb:datum of="Gly#M1" time="270" value="0.310799" sd="0.004"/>
            <smtb:datum of="Gly#M2" time="270" value="0.296862" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Ala">
            <smtb:datum of="Ala#M0" time="10" value="0.717113" sd="0.004"/>
            <smtb:datum of="Ala#M1" time="10" value="0.030648" sd="0.004"/>
            <smtb:datum of="Ala#M2" time="10" value="0.131472" sd="0.004"/>
            <smtb:datum of="Ala#M3" time="10" value="0.111981" sd="0.004"/>
            <smtb:datum of="Ala#M0" time="30" value="0.393377" sd="0.004"/>
            <smtb:datum of="Ala#M1" time="30" value="0.043193" sd="0.004"/>
            <smtb:datum of="Ala#M2" time="30" value="0.284962" sd="0.004"/>
            <smtb:datum of="Ala#M3" time="30" value="0.26903" sd="0.004"/>
            <smtb:datum of="Ala#M0" time="90" value="0.341715" sd="0.004"/>
            <smtb:datum of="Ala#M1" time="90" value="0.046599" sd="0.004"/>
            <smtb:datum of="Ala#M2" time="90" value="0.308679" sd="0.004"/>
            <smtb:datum of="Ala#M3" time="90" value="0.291405" sd="0.004"/>
            <smtb:datum of="Ala#M0" time="270" value="0.343085" sd="0.004"/>
            <smtb:datum of="Ala#M1" time="270" value="0.047574" sd="0.004"/>
            <smtb:datum of="Ala#M2" time="270" value="0.315014" sd="0.004"/>
            <smtb:datum of="Ala#M3" time="270" value="0.297927" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Val">
            <smtb:datum of="Val#M0" time="10" value="0.856903" sd="0.004"/>
            <smtb:datum of="Val#M1" time="10" value="0.048305" sd="0.004"/>
            <smtb:datum of="Val#M2" time="10" value="0.062883" sd="0.004"/>
            <smtb:datum of="Val#M3" time="10" value="0.015411" sd="0.004"/>
            <smtb:datum of="Val#M4" time="10" value="0.008387" sd="0.004"/>
            <smtb:datum of="Val#M5" time="10" value="0.006617" sd="0.004"/>
            <smtb:datum of="Val#M0" time="30" value="0.554411" sd="0.004"/>
            <smtb:datum of="Val#M1" time="30" value="0.043816" sd="0.004"/>
            <smtb:datum of="Val#M2" time="30" value="0.17335" sd="0.004"/>
            <smtb:datum of="Val#M3" time="30" value="0.079197" sd="0.004"/>
            <smtb:datum of="Val#M4" time="30" value="0.071055" sd="0.004"/>
            <smtb:datum of="Val#M5" time="30" value="0.066386" sd="0.004"/>
            <smtb:datum of="Val#M0" time="90" value="0.205987" sd="0.004"/>
            <smtb:datum of="Val#M1" time="90" value="0.048176" sd="0.004"/>
            <smtb:datum of="Val#M2" time="90" value="0.276256" sd="0.004"/>
            <smtb:datum of="Val#M3" time="90" value="0.141657" sd="0.004"/>
            <smtb:datum of="Val#M4" time="90" value="0.175157" sd="0.004"/>
            <smtb:datum of="Val#M5" time="90" value="0.148667" sd="0.004"/>
            <smtb:datum of="Val#M0" time="270" value="0.112699" sd="0.004"/>
            <smtb:datum of="Val#M1" time="270" value="0.058178" sd="0.004"/>
            <smtb:datum of="Val#M2" time="270" value="0.306406" sd="0.004"/>
            <smtb:datum of="Val#M3" time="270" value="0.159448" sd="0.004"/>
            <smtb:datum of="Val#M4" time="270" value="0.195022" sd="0.004"/>
            <smtb:datum of="Val#M5" time="270" value="0.16295" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Glu">
            <smtb:datum of="Glu#M0" time="10" value="0.912996" sd="0.004"/>
            <smtb:datum of="Glu#M1" time="10" value="0.056254" sd="0.004"/>
            <smtb:datum of="Glu#M2" time="10" value="0.028784" sd="0.004"/>
            <smtb:datum of="Glu#M3" time="10" value="-0.000937" sd="0.004"/>
            <smtb:datum of="Glu#M4" time="10" value="-0.002585" sd="0.004"/>
            <smtb:datum of="Glu#M5" time="10" value="0.002598" sd="0.004"/>
            <smtb:datum of="Glu#M0" time="30" value="0.688477" sd="0.004"/>
            <smtb:datum of="Glu#M1" time="30" value="0.072749" sd="0.004"/>
            <smtb:datum of="Glu#M2" time="30" value="0.143818" sd="0.004"/>
            <smtb:datum of="Glu#M3" time="30" value="0.035386" sd="0.004"/>
            <smtb:datum of="Glu#M4" time="30" value="0.039162" sd="0.004"/>
            <smtb:datum of="Glu#M5" time="30" value="0.012902" sd="0.004"/>
            <smtb:datum of="Glu#M0" time="90" value="0.287272" sd="0.004"/>
            <smtb:datum of="Glu#M1" time="90" value="0.101726" sd="0.004"/>
            <smtb:datum of="Glu#M2" time="90" value="0.262993" sd="0.004"/>
            <smtb:datum of="Glu#M3" time="90" value="0.163794" sd="0.004"/>
            <smtb:datum of="Glu#M4" time="90" value="0.139309" sd="0.004"/>
            <smtb:datum of="Glu#M5" time="90" value="0.068452" sd="0.004"/>
            <smtb:datum of="Glu#M0" time="270" value="0.067291" sd="0.004"/>
            <smtb:datum of="Glu#M1" time="270" value="0.102183" sd="0.004"/>
            <smtb:datum of="Glu#M2" time="270" value="0.231215" sd="0.004"/>
            <smtb:datum of="Glu#M3" time="270" value="0.251629" sd="0.004"/>
            <smtb:datum of="Glu#M4" time="270" value="0.20674" sd="0.004"/>
            <smtb:datum of="Glu#M5" time="270" value="0.139488" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Asp">
            <smtb:datum of="Asp#M0" time="10" value="0.804431" sd="0.004"/>
            <smtb:datum of="Asp#M1" time="10" value="0.058415" sd="0.004"/>
            <smtb:datum of="Asp#M2" time="10" value="0.071951" sd="0.004"/>
            <smtb:datum of="Asp#M3" time="10" value="0.056886" sd="0.004"/>
            <smtb:datum of="Asp#M4" time="10" value="0.008249" sd="0.004"/>
            <smtb:datum of="Asp#M0" time="30" value="0.465666" sd="0.004"/>
            <smtb:datum of="Asp#M1" time="30" value="0.10229" sd="0.004"/>
            <smtb:datum of="Asp#M2" time="30" value="0.235309" sd="0.004"/>
            <smtb:datum of="Asp#M3" time="30" value="0.134804" sd="0.004"/>
            <smtb:datum of="Asp#M4" time="30" value="0.066419" sd="0.004"/>
            <smtb:datum of="Asp#M0" time="90" value="0.235744" sd="0.004"/>
            <smtb:datum of="Asp#M1" time="90" value="0.135201" sd="0.004"/>
            <smtb:datum of="Asp#M2" time="90" value="0.272482" sd="0.004"/>
            <smtb:datum of="Asp#M3" time="90" value="0.207831" sd="0.004"/>
            <smtb:datum of="Asp#M4" time="90" value="0.126644" sd="0.004"/>
            <smtb:datum of="Asp#M0" time="270" value="0.127913" sd="0.004"/>
            <smtb:datum of="Asp#M1" time="270" value="0.146051" sd="0.004"/>
            <smtb:datum of="Asp#M2" time="270" value="0.282698" sd="0.004"/>
            <smtb:datum of="Asp#M3" time="270" value="0.254013" sd="0.004"/>
            <smtb:datum of="Asp#M4" time="270" value="0.190473" sd="0.004"/>
          </smtb:group>
          <smtb:group id="Thr">
            <smtb:datum of="Thr#M0" time="10" value="0.907424" sd="0.004"/>
            <smtb:datum of="Thr#M1" time="10" value="0.047658" sd="0.004"/>
            <smtb:datum of="Thr#M2" time="10" value="0.027879" sd="0.004"/>
            <smtb:datum of="Thr#M3" time="10" value="0.01499" sd="0.004"/>
            <smtb:datum of="Thr#M4" time="10" value="-0.000255" sd="0.004"/>
            <smtb:datum of="Thr#M0" time="30" value="0.574833" sd="0.004"/>
            <smtb:datum of="Thr#M1" time="30" value="0.090511" sd="0.004"/>
            <smtb:datum of="Thr#M2" time="30" value="0.194708" sd="0.004"/>
            <smtb:datum of="Thr#M3" time="30" value="0.099817" sd="0.004"/>
            <smtb:datum of="Thr#M4" time="30" value="0.046363" sd="0.004"/>
            <smtb:datum of="Thr#M0" time="90" value="0.260282" sd="0.004"/>
            <smtb:datum of="Thr#M1" time="90" value="0.132407" sd="0.004"/>
            <smtb:datum of="Thr#M2" time="90" value="0.277224" sd="0.004"/>
            <smtb:datum of="Thr#M3" time="90" value="0.20468" sd="0.004"/>
            <smtb:datum of="Thr#M4" time="90" value="0.131487" sd="0.004"/>
            <smtb:datum of="Thr#M0" time="270" value="0.133371" sd="0.004"/>
            <smtb:datum of="Thr#M1" time="270" value="0.143899" sd="0.004"/>
            <smtb:datum of="Thr#M2" time="270" value="0.273266" sd="0.004"/>
            <smtb:datum of="Thr#M3" time="270" value="0.245986" sd="0.004"/>
            <smtb:datum of="Thr#M4" time="270" value="0.196428" sd="0.004"/>
          </smtb:group>
          <smtb:measurement of="pts" value="2.43461" sd="0.05"/>
          <smtb:measurement of="ack" value="1.17624" sd="0.05"/>
          <smtb:measurement of="growth" value="0.180224" sd="0.005"/>
          <smtb:measurement of="PGA.pool" value="2.0594" sd="0.15"/>
          <smtb:measurement of="PG6.pool" value="0.71948" sd="0.07"/>
          <smtb:measurement of="PEP.pool" value="0.52899" sd="0.05"/>
          <smtb:measurement of="Pyr.pool" value="1.4006" sd="0.2"/>
          <smtb:measurement of="AcCoA.pool" value="1.3703" sd="0.15"/>
          <smtb:measurement of="AKG.pool" value="1.104" sd="0.1"/>
          <smtb:measurement of="Fum.pool" value="0.54321" sd="0.05"/>
          <smtb:measurement of="Mal.pool" value="2.9822" sd="0.3"/>
          <smtb:measurement of="Glu.pool" value="37.283" sd="3"/>
        </smtb:experiment>
        <smtb:position species="Glucose" x="150" y="0"/>
        <smtb:position species="G6P" x="150" y="85"/>
        <smtb:position species="F6P" x="150" y="170"/>
        <smtb:position species="FBP" x="150" y="255"/>
        <smtb:position species="DHAP" x="30" y="345"/>
        <smtb:position species="GAP" x="150" y="345"/>
        <smtb:position species="PGA" x="150" y="430"/>
        <smtb:position species="PEP" x="150" y="530"/>
        <smtb:position species="Pyr" x="300" y="470"/>
        <smtb:position species="AcCoA" x="400" y="535"/>
        <smtb:position species="Acetate" x="540" y="535"/>
        <smtb:position species="PG6" x="600" y="85"/>
        <smtb:position species="Ru5P" x="510" y="150"/>
        <smtb:position species="X5P" x="390" y="150"/>
        <smtb:position species="R5P" x="540" y="265"/>
        <smtb:position species="S7P" x="440" y="335"/>
        <smtb:position species="E4P" x="325" y="210"/>
        <smtb:position species="KDPG" x="600" y="400"/>
        <smtb:position species="Glx" x="385" y="725"/>
        <smtb:position species="OAA" x="312" y="625"/>
        <smtb:position species="Cit" x="408" y="625"/>
        <smtb:position species="ICit" x="475" y="692"/>
        <smtb:position species="AKG" x="475" y="788"/>
        <smtb:position species="SucCoA" x="408" y="855"/>
        <smtb:position species="Suc" x="312" y="855"/>
        <smtb:position species="Fum" x="245" y="788"/>
        <smtb:position species="Mal" x="245" y="692"/>
      </smtb:study>
    </annotation>
    <listOfCompartments>
      <compartment id="cell"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="Glucose" compartment="cell"/>
      <species id="PEP" compartment="cell"/>
      <species id="G6P" compartment="cell"/>
      <species id="Pyr" compartment="cell"/>
      <species id="F6P" compartment="cell"/>
      <species id="FBP" compartment="cell"/>
      <species id="DHAP" compartment="cell"/>
      <species id="GAP" compartment="cell"/>
      <species id="PGA" name="3PG" compartment="cell"/>
      <species id="AcCoA" compartment="cell"/>
      <species id="CO2" compartment="cell"/>
      <species id="PG6" name="6PG" compartment="cell"/>
      <species id="Ru5P" compartment="cell"/>
      <species id="X5P" compartment="cell"/>
      <species id="R5P" compartment="cell"/>
      <species id="S7P" compartment="cell"/>
      <species id="E4P" compartment="cell"/>
      <species id="KDPG" compartment="cell"/>
      <species id="OAA" compartment="cell"/>
      <species id="Cit" compartment="cell"/>
      <species id="ICit" compartment="cell"/>
      <species id="AKG" compartment="cell"/>
      <species id="SucCoA" compartment="cell"/>
      <species id="Suc" compartment="cell">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">SYMMETRIC</p></notes>
      </species>
      <species id="Fum" compartment="cell">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">SYMMETRIC</p></notes>
      </species>
      <species id="Mal" compartment="cell"/>
      <species id="Glx" compartment="cell"/>
      <species id="Acetate" compartment="cell"/>
      <species id="CO2_air" name="CO2 in" compartment="cell"/>
      <species id="CO2_gas" name="CO2 out" compartment="cell"/>
      <species id="Ser" compartment="cell"/>
      <species id="Gly" compartment="cell"/>
      <species id="C1" compartment="cell"/>
      <species id="Ala" compartment="cell"/>
      <species id="KIV" compartment="cell"/>
      <species id="Val" compartment="cell"/>
      <species id="Leu" compartment="cell"/>
      <species id="Glu" compartment="cell"/>
      <species id="Gln" compartment="cell"/>
      <species id="Pro" compartment="cell"/>
      <species id="Arg" compartment="cell"/>
      <species id="Asp" compartment="cell"/>
      <species id="Thr" compartment="cell"/>
      <species id="Met" compartment="cell"/>
      <species id="DAP" compartment="cell">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">SYMMETRIC</p></notes>
      </species>
      <species id="Lys" compartment="cell"/>
      <species id="Ile" compartment="cell"/>
      <species id="Biomass" compartment="cell">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">CARBONS 0</p></notes>
      </species>
    </listOfSpecies>
    <listOfReactions>
      <!-- Glycolysis -->
      <reaction id="pts" name="glucose phosphotransferase system" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdef + ghi &gt; abcdef + ghi</p></notes>
        <listOfReactants><speciesReference species="Glucose"/><speciesReference species="PEP"/></listOfReactants>
        <listOfProducts><speciesReference species="G6P"/><speciesReference species="Pyr"/></listOfProducts>
      </reaction>
      <reaction id="pgi" name="phosphoglucose isomerase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdef &gt; abcdef</p></notes>
        <listOfReactants><speciesReference species="G6P"/></listOfReactants>
        <listOfProducts><speciesReference species="F6P"/></listOfProducts>
      </reaction>
      <reaction id="pfk" name="phosphofructokinase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdef &gt; abcdef</p></notes>
        <listOfReactants><speciesReference species="F6P"/></listOfReactants>
        <listOfProducts><speciesReference species="FBP"/></listOfProducts>
      </reaction>
      <reaction id="fba" name="aldolase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdef &gt; abc + def</p></notes>
        <listOfReactants><speciesReference species="FBP"/></listOfReactants>
        <listOfProducts><speciesReference species="DHAP"/><speciesReference species="GAP"/></listOfProducts>
      </reaction>
      <reaction id="tpi" name="triose phosphate isomerase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abc &gt; cba</p></notes>
        <listOfReactants><speciesReference species="DHAP"/></listOfReactants>
        <listOfProducts><speciesReference species="GAP"/></listOfProducts>
      </reaction>
      <reaction id="gapd" name="GAP dehydrogenase and phosphoglycerate kinase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abc &gt; abc</p></notes>
        <listOfReactants><speciesReference species="GAP"/></listOfReactants>
        <listOfProducts><speciesReference species="PGA"/></listOfProducts>
      </reaction>
      <reaction id="eno" name="phosphoglycerate mutase and enolase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abc &gt; abc</p></notes>
        <listOfReactants><speciesReference species="PGA"/></listOfReactants>
        <listOfProducts><speciesReference species="PEP"/></listOfProducts>
      </reaction>
      <reaction id="pyk" name="pyruvate kinase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abc &gt; abc</p></notes>
        <listOfReactants><speciesReference species="PEP"/></listOfReactants>
        <listOfProducts><speciesReference species="Pyr"/></listOfProducts>
      </reaction>
      <reaction id="pdh" name="pyruvate dehydrogenase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abc &gt; bc + a</p></notes>
        <listOfReactants><speciesReference species="Pyr"/></listOfReactants>
        <listOfProducts><speciesReference species="AcCoA"/><speciesReference species="CO2"/></listOfProducts>
      </reaction>
      <!-- Pentose phosphate pathway -->
      <reaction id="zwf" name="G6P dehydrogenase and lactonase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdef &gt; abcdef</p></notes>
        <listOfReactants><speciesReference species="G6P"/></listOfReactants>
        <listOfProducts><speciesReference species="PG6"/></listOfProducts>
      </reaction>
      <reaction id="gnd" name="6-phosphogluconate dehydrogenase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdef &gt; bcdef + a</p></notes>
        <listOfReactants><speciesReference species="PG6"/></listOfReactants>
        <listOfProducts><speciesReference species="Ru5P"/><speciesReference species="CO2"/></listOfProducts>
      </reaction>
      <reaction id="rpe" name="ribulose phosphate epimerase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcde &gt; abcde</p></notes>
        <listOfReactants><speciesReference species="Ru5P"/></listOfReactants>
        <listOfProducts><speciesReference species="X5P"/></listOfProducts>
      </reaction>
      <reaction id="rpi" name="ribose phosphate isomerase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcde &gt; abcde</p></notes>
        <listOfReactants><speciesReference species="Ru5P"/></listOfReactants>
        <listOfProducts><speciesReference species="R5P"/></listOfProducts>
      </reaction>
      <reaction id="tkt1" name="transketolase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcde + fghij &gt; abfghij + cde</p></notes>
        <listOfReactants><speciesReference species="X5P"/><speciesReference species="R5P"/></listOfReactants>
        <listOfProducts><speciesReference species="S7P"/><speciesReference species="GAP"/></listOfProducts>
      </reaction>
      <reaction id="tal" name="transaldolase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdefg + hij &gt; abchij + defg</p></notes>
        <listOfReactants><speciesReference species="S7P"/><speciesReference species="GAP"/></listOfReactants>
        <listOfProducts><speciesReference species="F6P"/><speciesReference species="E4P"/></listOfProducts>
      </reaction>
      <reaction id="tkt2" name="transketolase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcde + fghi &gt; abfghi + cde</p></notes>
        <listOfReactants><speciesReference species="X5P"/><speciesReference species="E4P"/></listOfReactants>
        <listOfProducts><speciesReference species="F6P"/><speciesReference species="GAP"/></listOfProducts>
      </reaction>
      <!-- Entner-Doudoroff pathway -->
      <reaction id="edd" name="6-phosphogluconate dehydratase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdef &gt; abcdef</p></notes>
        <listOfReactants><speciesReference species="PG6"/></listOfReactants>
        <listOfProducts><speciesReference species="KDPG"/></listOfProducts>
      </reaction>
      <reaction id="eda" name="KDPG aldolase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdef &gt; abc + def</p></notes>
        <listOfReactants><speciesReference species="KDPG"/></listOfReactants>
        <listOfProducts><speciesReference species="Pyr"/><speciesReference species="GAP"/></listOfProducts>
      </reaction>
      <!-- TCA cycle. Carbon 6 of citrate is its middle carboxyl group -->
      <reaction id="cs" name="citrate synthase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd + ef &gt; dcbfea</p></notes>
        <listOfReactants><speciesReference species="OAA"/><speciesReference species="AcCoA"/></listOfReactants>
        <listOfProducts><speciesReference species="Cit"/></listOfProducts>
      </reaction>
      <reaction id="acn" name="aconitase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdef &gt; abcdef</p></notes>
        <listOfReactants><speciesReference species="Cit"/></listOfReactants>
        <listOfProducts><speciesReference species="ICit"/></listOfProducts>
      </reaction>
      <reaction id="icd" name="isocitrate dehydrogenase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdef &gt; abcde + f</p></notes>
        <listOfReactants><speciesReference species="ICit"/></listOfReactants>
        <listOfProducts><speciesReference species="AKG"/><speciesReference species="CO2"/></listOfProducts>
      </reaction>
      <reaction id="akgd" name="2-oxoglutarate dehydrogenase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcde &gt; bcde + a</p></notes>
        <listOfReactants><speciesReference species="AKG"/></listOfReactants>
        <listOfProducts><speciesReference species="SucCoA"/><speciesReference species="CO2"/></listOfProducts>
      </reaction>
      <reaction id="scs" name="succinyl-CoA synthetase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd &gt; abcd</p></notes>
        <listOfReactants><speciesReference species="SucCoA"/></listOfReactants>
        <listOfProducts><speciesReference species="Suc"/></listOfProducts>
      </reaction>
      <reaction id="sdh" name="succinate dehydrogenase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd &gt; abcd</p></notes>
        <listOfReactants><speciesReference species="Suc"/></listOfReactants>
        <listOfProducts><speciesReference species="Fum"/></listOfProducts>
      </reaction>
      <reaction id="fum" name="fumarase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd &gt; abcd</p></notes>
        <listOfReactants><speciesReference species="Fum"/></listOfReactants>
        <listOfProducts><speciesReference species="Mal"/></listOfProducts>
      </reaction>
      <reaction id="mdh" name="malate dehydrogenase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd &gt; abcd</p></notes>
        <listOfReactants><speciesReference species="Mal"/></listOfReactants>
        <listOfProducts><speciesReference species="OAA"/></listOfProducts>
      </reaction>
      <!-- Glyoxylate shunt -->
      <reaction id="icl" name="isocitrate lyase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdef &gt; ab + fcde</p></notes>
        <listOfReactants><speciesReference species="ICit"/></listOfReactants>
        <listOfProducts><speciesReference species="Glx"/><speciesReference species="Suc"/></listOfProducts>
      </reaction>
      <reaction id="mas" name="malate synthase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">ab + cd &gt; abdc</p></notes>
        <listOfReactants><speciesReference species="Glx"/><speciesReference species="AcCoA"/></listOfReactants>
        <listOfProducts><speciesReference species="Mal"/></listOfProducts>
      </reaction>
      <!-- Anaplerosis -->
      <reaction id="ppc" name="PEP carboxylase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abc + d &gt; abcd</p></notes>
        <listOfReactants><speciesReference species="PEP"/><speciesReference species="CO2"/></listOfReactants>
        <listOfProducts><speciesReference species="OAA"/></listOfProducts>
      </reaction>
      <reaction id="pck" name="PEP carboxykinase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd &gt; abc + d</p></notes>
        <listOfReactants><speciesReference species="OAA"/></listOfReactants>
        <listOfProducts><speciesReference species="PEP"/><speciesReference species="CO2"/></listOfProducts>
      </reaction>
      <reaction id="mae" name="malic enzyme" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd &gt; abc + d</p></notes>
        <listOfReactants><speciesReference species="Mal"/></listOfReactants>
        <listOfProducts><speciesReference species="Pyr"/><speciesReference species="CO2"/></listOfProducts>
      </reaction>
      <!-- Exchange with the medium -->
      <reaction id="ack" name="acetate overflow" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">ab &gt; ab</p></notes>
        <listOfReactants><speciesReference species="AcCoA"/></listOfReactants>
        <listOfProducts><speciesReference species="Acetate"/></listOfProducts>
      </reaction>
      <reaction id="co2_in" name="CO2 uptake" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">a &gt; a</p></notes>
        <listOfReactants><speciesReference species="CO2_air"/></listOfReactants>
        <listOfProducts><speciesReference species="CO2"/></listOfProducts>
      </reaction>
      <reaction id="co2_out" name="CO2 release" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">a &gt; a</p></notes>
        <listOfReactants><speciesReference species="CO2"/></listOfReactants>
        <listOfProducts><speciesReference species="CO2_gas"/></listOfProducts>
      </reaction>
      <!-- Amino acids, with linear pathways lumped -->
      <reaction id="ser" name="serine synthesis" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abc &gt; abc</p></notes>
        <listOfReactants><speciesReference species="PGA"/></listOfReactants>
        <listOfProducts><speciesReference species="Ser"/></listOfProducts>
      </reaction>
      <reaction id="gly" name="serine hydroxymethyltransferase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abc &gt; ab + c</p></notes>
        <listOfReactants><speciesReference species="Ser"/></listOfReactants>
        <listOfProducts><speciesReference species="Gly"/><speciesReference species="C1"/></listOfProducts>
      </reaction>
      <reaction id="ala" name="alanine transaminase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abc &gt; abc</p></notes>
        <listOfReactants><speciesReference species="Pyr"/></listOfReactants>
        <listOfProducts><speciesReference species="Ala"/></listOfProducts>
      </reaction>
      <reaction id="kiv" name="2-oxoisovalerate synthesis" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abc + def &gt; abefc + d</p></notes>
        <listOfReactants><speciesReference species="Pyr" stoichiometry="2"/></listOfReactants>
        <listOfProducts><speciesReference species="KIV"/><speciesReference species="CO2"/></listOfProducts>
      </reaction>
      <reaction id="val" name="valine transaminase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcde &gt; abcde</p></notes>
        <listOfReactants><speciesReference species="KIV"/></listOfReactants>
        <listOfProducts><speciesReference species="Val"/></listOfProducts>
      </reaction>
      <reaction id="leu" name="leucine synthesis" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcde + fg &gt; fgbcde + a</p></notes>
        <listOfReactants><speciesReference species="KIV"/><speciesReference species="AcCoA"/></listOfReactants>
        <listOfProducts><speciesReference species="Leu"/><speciesReference species="CO2"/></listOfProducts>
      </reaction>
      <reaction id="glu" name="glutamate dehydrogenase and transaminases" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcde &gt; abcde</p></notes>
        <listOfReactants><speciesReference species="AKG"/></listOfReactants>
        <listOfProducts><speciesReference species="Glu"/></listOfProducts>
      </reaction>
      <reaction id="gln" name="glutamine synthetase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcde &gt; abcde</p></notes>
        <listOfReactants><speciesReference species="Glu"/></listOfReactants>
        <listOfProducts><speciesReference species="Gln"/></listOfProducts>
      </reaction>
      <reaction id="pro" name="proline synthesis" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcde &gt; abcde</p></notes>
        <listOfReactants><speciesReference species="Glu"/></listOfReactants>
        <listOfProducts><speciesReference species="Pro"/></listOfProducts>
      </reaction>
      <reaction id="arg" name="arginine synthesis" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcde + f &gt; abcdef</p></notes>
        <listOfReactants><speciesReference species="Glu"/><speciesReference species="CO2"/></listOfReactants>
        <listOfProducts><speciesReference species="Arg"/></listOfProducts>
      </reaction>
      <reaction id="asp" name="aspartate transaminase" reversible="true">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd &gt; abcd</p></notes>
        <listOfReactants><speciesReference species="OAA"/></listOfReactants>
        <listOfProducts><speciesReference species="Asp"/></listOfProducts>
      </reaction>
      <reaction id="thr" name="threonine synthesis" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd &gt; abcd</p></notes>
        <listOfReactants><speciesReference species="Asp"/></listOfReactants>
        <listOfProducts><speciesReference species="Thr"/></listOfProducts>
      </reaction>
      <reaction id="met" name="methionine synthesis" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd + e &gt; abcde</p></notes>
        <listOfReactants><speciesReference species="Asp"/><speciesReference species="C1"/></listOfReactants>
        <listOfProducts><speciesReference species="Met"/></listOfProducts>
      </reaction>
      <reaction id="dap" name="diaminopimelate synthesis" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd + efg &gt; abcdgfe</p></notes>
        <listOfReactants><speciesReference species="Asp"/><speciesReference species="Pyr"/></listOfReactants>
        <listOfProducts><speciesReference species="DAP"/></listOfProducts>
      </reaction>
      <reaction id="lys" name="diaminopimelate decarboxylase" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcdefg &gt; abcdef + g</p></notes>
        <listOfReactants><speciesReference species="DAP"/></listOfReactants>
        <listOfProducts><speciesReference species="Lys"/><speciesReference species="CO2"/></listOfProducts>
      </reaction>
      <reaction id="ile" name="isoleucine synthesis" reversible="false">
        <notes><p xmlns="http://www.w3.org/1999/xhtml">abcd + efg &gt; abfcdg + e</p></notes>
        <listOfReactants><speciesReference species="Thr"/><speciesReference species="Pyr"/></listOfReactants>
        <listOfProducts><speciesReference species="Ile"/><speciesReference species="CO2"/></listOfProducts>
      </reaction>
      <!-- Biomass. Outflows need no atom map; the constraints tie them to growth -->
      <reaction id="bm_G6P" reversible="false"><listOfReactants><speciesReference species="G6P"/></listOfReactants></reaction>
      <reaction id="bm_F6P" reversible="false"><listOfReactants><speciesReference species="F6P"/></listOfReactants></reaction>
      <reaction id="bm_GAP" reversible="false"><listOfReactants><speciesReference species="GAP"/></listOfReactants></reaction>
      <reaction id="bm_PEP" reversible="false"><listOfReactants><speciesReference species="PEP"/></listOfReactants></reaction>
      <reaction id="bm_AcCoA" reversible="false"><listOfReactants><speciesReference species="AcCoA"/></listOfReactants></reaction>
      <reaction id="bm_R5P" reversible="false"><listOfReactants><speciesReference species="R5P"/></listOfReactants></reaction>
      <reaction id="bm_E4P" reversible="false"><listOfReactants><speciesReference species="E4P"/></listOfReactants></reaction>
      <reaction id="bm_Ser" reversible="false"><listOfReactants><speciesReference species="Ser"/></listOfReactants></reaction>
      <reaction id="bm_Gly" reversible="false"><listOfReactants><speciesReference species="Gly"/></listOfReactants></reaction>
      <reaction id="bm_C1" reversible="false"><listOfReactants><speciesReference species="C1"/></listOfReactants></reaction>
      <reaction id="bm_Ala" reversible="false"><listOfReactants><speciesReference species="Ala"/></listOfReactants></reaction>
      <reaction id="bm_Val" reversible="false"><listOfReactants><speciesReference species="Val"/></listOfReactants></reaction>
      <reaction id="bm_Glu" reversible="false"><listOfReactants><speciesReference species="Glu"/></listOfReactants></reaction>
      <reaction id="bm_Asp" reversible="false"><listOfReactants><speciesReference species="Asp"/></listOfReactants></reaction>
      <reaction id="bm_Thr" reversible="false"><listOfReactants><speciesReference species="Thr"/></listOfReactants></reaction>
      <reaction id="growth" reversible="false"><listOfProducts><speciesReference species="Biomass"/></listOfProducts></reaction>
    </listOfReactions>
  </model>
</sbml>
