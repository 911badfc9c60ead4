"""`sysmetab gui`: a page on the loopback interface that edits, simulates and fits a study."""
