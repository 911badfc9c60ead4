"""Runs a stylesheet of xsl/: version 1.0 on lxml, 3.0 on Saxon."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from lxml import etree

from sysmetab._base.files import RESOURCES
from sysmetab._reading.xml.parsing import parse_generated
from sysmetab._reading.xml.saxon import Parameter, run_saxon

Parameters = Mapping[str, Parameter]


def transform(stylesheet: str, document: bytes, parameters: Parameters | None = None) -> bytes:
    """`stylesheet` is a path below xsl/. Parameters are passed as values, never as XPath."""
    run = _run_lxml if _version(stylesheet) == "1.0" else run_saxon
    return run(stylesheet, document, parameters or {})


@cache
def _version(stylesheet: str) -> str | None:
    return etree.parse(RESOURCES / "xsl" / stylesheet).getroot().get("version")


def _run_lxml(stylesheet: str, document: bytes, parameters: Parameters) -> bytes:
    access = etree.XSLTAccessControl(
        read_network=False, write_network=False, write_file=False, create_dir=False
    )
    compiled = etree.XSLT(etree.parse(RESOURCES / "xsl" / stylesheet), access_control=access)
    quoted: dict[str, Any] = {
        name: etree.XSLT.strparam(str(value)) for name, value in parameters.items()
    }
    result: Any = compiled(parse_generated(document), **quoted)
    return bytes(result)
