<?xml version="1.0" encoding="UTF-8"?>
<!-- The method's settings. The command line, smtb:setting, sysmetab.load and the GUI description
     are all built from this one table. A number must be at least @least and at most @most. -->
<settings>
  <setting name="engine" label="Engine" choices="auto splu compiled" default="auto" for="simulate">what solves the cascades: the emitted splu code, or compiled kernels that read its tables</setting>
  <setting name="cascade" label="Cascade" choices="auto cumomers emus" default="auto" for="simulate">what is solved for; auto takes EMUs for mass spectra, and cumomers for other measurements</setting>
  <setting name="scheme" label="Time stepping" choices="radau trapezoid" default="radau" for="simulate">Radau IIA of order 5, or the paper's implicit trapezoid of order 2</setting>
  <setting name="tolerance" label="Tolerance" type="number" least="1e-12" most="0.1" default="1e-5" for="simulate">largest absolute error of a simulated fraction in a time course</setting>
  <setting name="sensitivities" label="Output sensitivities" choices="auto forward adjoint" default="auto" for="derive">how the Jacobian is computed; auto counts parameters and measured values</setting>
  <setting name="optimizer" label="Optimiser" choices="auto gauss-newton quasi-newton" default="auto" for="fit">steps from the Jacobian, or limited-memory steps on the adjoint gradient; auto takes these where Jacobians are dear</setting>
  <setting name="parametrization" label="Parametrisation" choices="free orthonormal" default="free" for="fit">the optimiser moves free fluxes, or an orthonormal basis of the kernel of the balances</setting>
  <setting name="beta" label="Compactification beta" type="number" least="0" most="1e100" default="0" for="fit">move non-negative free fluxes as q = beta r/(1-r); 0 turns this off</setting>
  <setting name="epsilon" label="Regularisation epsilon" type="number" least="0" most="1e100" default="0" for="fit">minimise chi2 + epsilon |v|^2, which keeps undetermined fluxes finite</setting>
  <setting name="max_iterations" label="Most iterations" type="integer" least="1" most="1000000" default="2000" for="fit">iterations after which a fit stops unconverged</setting>
  <setting name="search" label="Search" choices="auto local" default="auto" for="fit">auto goes on to look for the best minimum, by hops and fresh starts; local is one descent from each start</setting>
  <setting name="starts" label="Starts" type="integer" least="1" most="1000000" default="1" for="fit">fits to run: one from the start values, the others from points spread over the feasible set</setting>
  <setting name="seed" label="Seed" type="integer" least="0" most="1e30" default="0" for="draw">seed of all random numbers</setting>
</settings>
