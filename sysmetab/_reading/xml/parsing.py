"""The one place where users' XML is parsed: no network, no entities, source lines recorded."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lxml import etree

from sysmetab._base import limits
from sysmetab._base.errors import InputError
from sysmetab._base.files import read_input

Element = etree._Element

SMTB = "http://www.utc.fr/sysmetab"
AT = f"{{{SMTB}}}at"
NAMESPACES = {"smtb": SMTB, "sbml": "http://www.sbml.org/sbml/level2"}

_CHUNK_BYTES = 2**16
# The parser does not recognise these encodings when it is fed in chunks.
_UTF32 = {codecs.BOM_UTF32_LE: "UTF-32LE", codecs.BOM_UTF32_BE: "UTF-32BE"}
_ENTITIES = (
    "the file uses XML entities, which are not expanded. "
    "Write their text in place and remove the DOCTYPE"
)

etree.register_namespace("smtb", SMTB)


def smtb(name: str) -> str:
    return f"{{{SMTB}}}{name}"


def parse_file(path: Path) -> Element:
    return parse_input(read_input(path), str(path))


@dataclass
class Tally:
    """How much markup has been read. A parsed node takes fifty times the room of its text."""

    nodes: int = 0
    attributes: int = 0

    def add(self, node: Element, name: str) -> None:
        own = len(node.attrib)
        self.nodes += 1
        self.attributes += own
        for count, limit, what in (
            (self.nodes, limits.XML_NODES, "elements and comments"),
            (own, limits.ELEMENT_ATTRIBUTES, "attributes in one element"),
            (self.attributes, limits.XML_ATTRIBUTES, "attributes"),
        ):
            if count > limit:
                raise InputError(
                    f"{name}:{node.sourceline or 1}: the file passes the limit of {limit:,} "
                    f"{what}. Remove what this study does not use"
                )


def parse_input(content: bytes, name: str, tally: Tally | None = None) -> Element:
    """Parses in chunks, so that a file past the limits is refused before it fills the memory."""
    tally = tally or Tally()
    parser = etree.XMLPullParser(
        ("start", "comment", "pi"),
        encoding=_UTF32.get(content[:4]),
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
    )
    try:
        for start in range(0, len(content) + 1, _CHUNK_BYTES):
            parser.feed(content[start : start + _CHUNK_BYTES])
            _refuse_unknown_entities(parser, name)
            for _, node in parser.read_events():
                tally.add(node, name)
        root: Element = parser.close()
    except etree.XMLSyntaxError as error:
        raise InputError(f"{name}:{error.lineno or 1}: {_in_plain_words(error.msg)}") from error
    if (declarations := root.getroottree().docinfo.internalDTD) is not None:
        if declarations.entities() or next(root.iter(etree.Entity), None) is not None:
            raise InputError(f"{name}:1: {_ENTITIES}")
        if b"<!ATTLIST" in content.replace(b"\0", b""):  # lxml does not show them all
            raise InputError(
                f"{name}:1: the DOCTYPE declares attributes, whose defaults are not applied. "
                "Write their values in place and remove the DOCTYPE"
            )
    return root


def _refuse_unknown_entities(parser: "etree.XMLPullParser[Any]", name: str) -> None:
    """lxml only logs these, and would read value="1&x;0" as 10."""
    for entry in parser.feed_error_log:
        if entry.type_name.endswith("UNDECLARED_ENTITY"):
            raise InputError(
                f"{name}:{entry.line}: {entry.message.strip()}; XML entities are not expanded. "
                "Write its text in place"
            )


def _in_plain_words(complaint: str) -> str:
    if depth := re.match(r"Excessive depth in document: (\d+)", complaint):
        return f"elements are nested deeper than the limit of {depth[1]}. Flatten the markup there"
    if re.search("entity (amplification|reference loop|nesting)|external entity", complaint):
        return _ENTITIES
    if "XML_PARSE_HUGE" in complaint:
        return "one text or tag is larger than the limit of 10 MB. Shorten it"
    cause = re.sub(r",? line \d+, column \d+$", "", complaint)
    return f"not well-formed XML: {' '.join(cause.split())}. Mend the markup there"


def record_places(root: Element, name: str) -> Element:
    """Give every element `smtb:at="name:line"`, so that a stylesheet can say where a fault is."""
    name = "".join(each if each.isprintable() else "?" for each in name)  # XML cannot hold all
    etree.cleanup_namespaces(
        root,
        top_nsmap={"smtb": SMTB},
        keep_ns_prefixes=[prefix for prefix in root.nsmap if prefix],
    )
    for element in root.iter(etree.Element):
        element.set(AT, f"{name}:{element.sourceline}")
    return root


def parse_generated(content: bytes) -> Element:
    """Parse what a stylesheet wrote."""
    return etree.fromstring(content, etree.XMLParser(resolve_entities=False, huge_tree=True))


def serialize(root: "Element | etree._ElementTree") -> bytes:
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True)
