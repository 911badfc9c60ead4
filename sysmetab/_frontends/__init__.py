"""The three ways to use sysmetab: from Python, in the browser, and on the command line."""
