"""Resolves XInclude. Unlike libxml2's own, it keeps each element's file and stays in one folder."""

import posixpath
from pathlib import Path
from urllib.parse import unquote

from sysmetab._base import limits
from sysmetab._base.errors import InputError
from sysmetab._base.files import companion, read_input
from sysmetab._reading.xml.parsing import AT, Element, Tally, parse_input, record_places

_INCLUDE = "{http://www.w3.org/2001/XInclude}include"
_BASE = "{http://www.w3.org/XML/1998/namespace}base"


def with_includes(root: Element, model: Path) -> Element:
    """The document of the file `model`, with its places recorded and its includes replaced."""
    root = _Resolver(model).expand(root, model.name, (model.resolve(),))
    # Each include adds its depth to that of its place, so only the whole can be measured.
    if (element := root.find("/".join("*" * limits.FLUXML_DEPTH))) is not None:
        raise InputError(
            f"{element.get(AT)}: elements are nested deeper than the limit of "
            f"{limits.FLUXML_DEPTH}. Write a long formula in <textual>"
        )
    return root


class _Resolver:
    """Counts over the whole tree of includes, so that small files cannot multiply."""

    def __init__(self, model: Path) -> None:
        self.model = model
        self.includes = 0
        self.size = 0
        self.tally = Tally()

    def expand(self, root: Element, name: str, chain: tuple[Path, ...]) -> Element:
        """`name` is relative to the model's folder; `chain` holds the files now being read."""
        for include in list(record_places(root, name).iter(_INCLUDE)):
            if next(include.iterancestors(_INCLUDE), None) is not None:
                continue  # part of a fallback, which is never used
            included = self._read(include, posixpath.dirname(name), chain)
            parent = include.getparent()
            if parent is None:
                return included
            included.tail = include.tail
            parent.replace(include, included)
        return root

    def _read(self, include: Element, folder: str, chain: tuple[Path, ...]) -> Element:
        place = include.attrib[AT]
        name = posixpath.join(folder, _href(include, place))
        path = companion(self.model, name, place)
        if not _is_file(path):
            raise InputError(f"{place}: there is no file {name!r} to include. Check the href")
        if path.resolve() in chain:
            raise InputError(f"{place}: {name!r} would include itself. Remove this include")
        content = read_input(path)
        self.includes += 1
        self.size += len(content)
        for count, limit, what in (
            (len(chain), limits.INCLUDE_DEPTH, "levels"),
            (self.includes, limits.INCLUDED_FILES, "files"),
            (self.size, limits.FILE_BYTES, "bytes"),
        ):
            if count > limit:
                raise InputError(
                    f"{place}: the includes pass the limit of {limit:,} {what}. Include less"
                )
        name = posixpath.normpath(name)
        root = parse_input(content, name, self.tally)
        return self.expand(root, name, (*chain, path.resolve()))


def _href(include: Element, place: str) -> str:
    href = unquote(include.get("href", "").strip())
    unsupported = {
        "xpointer": "xpointer" in include.attrib or "fragid" in include.attrib,
        f'parse="{include.get("parse")}"': include.get("parse", "xml") != "xml",
        "xml:base": any(_BASE in element.attrib for element in (include, *include.iterancestors())),
        "no usable href": not href or not href.isprintable(),
    }
    for feature, found in unsupported.items():
        if found:
            raise InputError(
                f"{place}: an include with {feature} is not supported. "
                "Name a whole XML file by its href alone"
            )
    return href


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # such as a name that is too long
        return False
