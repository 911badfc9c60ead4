"""Elements of the report's description, and the room that text takes."""

import re
from unicodedata import east_asian_width

from lxml import etree

from sysmetab._reading.xml.parsing import Element

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")  # as in file names


def element(tag: str, /, *children: Element, **attributes: str | bool | float | None) -> Element:
    """A float is a length in pixels. An attribute that is None or False is left out."""
    made = etree.Element(tag)
    made.extend(children)
    for name, value in attributes.items():
        if isinstance(value, float):
            made.set(name, f"{value:.1f}")
        elif value is not None and value is not False:
            made.set(name, _NOT_XML.sub("\ufffd", str(value)))
    return made


def _ems(character: str) -> float:
    if character in " .,:;'|!()[]/-fijlrtI":
        return 0.34
    if character in "mwMW@%→↔…" or east_asian_width(character) in "WF":
        return 1.0
    return 0.74 if character.isupper() else 0.6


def text_width(text: str, size: float) -> float:
    """A little more than Arial and Helvetica need, since the reader's font is not known."""
    return size * sum(map(_ems, text))


def shortened(text: str, size: float, room: float) -> str:
    """Without its middle if need be: names that belong together often differ only at the end."""
    if text_width(text, size) <= room:
        return text
    kept = min(len(text) // 2, int(room / size * 2))
    while kept > 1 and text_width(f"{text[:kept]}…{text[-kept:]}", size) > room:
        kept -= 1
    return f"{text[:kept]}…{text[-kept:]}"
