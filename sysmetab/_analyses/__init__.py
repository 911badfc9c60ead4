"""One folder for each analysis. The modules here load and simulate a study for them all."""
