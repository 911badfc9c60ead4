"""Reads influx_si's MTF sets and FTBL files as plain XML for xsl/10-import-influx.xsl."""

from sysmetab._reading.files.influx.files import named_files, read_influx

__all__ = ["named_files", "read_influx"]
