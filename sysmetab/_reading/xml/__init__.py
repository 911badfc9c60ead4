"""Safe parsing, schema validation and the two XSLT processors."""
