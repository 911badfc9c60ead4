"""Tells a table's layout by its headers, as xsl/tables/columns.xml lists them."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from lxml import etree

from sysmetab._base.errors import InputError
from sysmetab._base.files import RESOURCES
from sysmetab._reading.xml.parsing import Element

_NAMING_COLUMNS = {"group", "species", "fragment", "reaction", "of"}
_VALUE_COLUMNS = {"value", "area"}
_COMPONENT_COLUMNS = {"component", "mass"}
# A header that heads numbers in a wide table: a mass, a time, a replicate or a deviation.
_ACROSS = re.compile(r"(m|t|time|rep|replicate|sample)?\d.*|m|(sd|std|stdev).+|.+(sd|std|stdev)")
_ALIKE = 0.82  # difflib's ratio from which a header counts as a misspelling


@dataclass(frozen=True)
class Header:
    """What a line of headers means."""

    texts: Sequence[str]
    columns: Sequence[str | None]  # the name of each, or None if it is none of the layout's
    layout: Element
    is_wide: bool  # the columns without a name hold the values

    @property
    def known_count(self) -> int:
        return len(set(self.columns) - {None})


@cache
def _layouts() -> list[Element]:
    return list(etree.parse(RESOURCES / "xsl" / "tables" / "columns.xml").iter("layout"))


def _word(header: str) -> str:
    return re.sub(r"[(\[].*|[\W_]", "", header.lower(), flags=re.DOTALL)


def _fits(layout: Element, words: set[str]) -> bool:
    needed = (set(either.split("|")) for either in layout.get("told-by", "").split())
    excluded = layout.get("unless", "").split()
    if layout.get("holds") == "names" and any(map(_ACROSS.fullmatch, words)):
        return False
    return all(words & either for either in needed) and words.isdisjoint(excluded)


def _columns(layout: Element, words: Sequence[str]) -> list[str | None]:
    known = {
        word: column.attrib["name"]
        for column in layout
        for word in (column.attrib["name"], *(column.text or "").split())
    }
    columns = [known.get(word) for word in words]
    for column in layout:
        stand_ins = [words.index(word) for word in column.get("else", "").split() if word in words]
        name = column.attrib["name"]
        # Beside a reaction or a group, a column "name" only describes that.
        rivals = _NAMING_COLUMNS - {"fragment"} if name == "species" else {name}
        if stand_ins and rivals.isdisjoint(columns):
            columns[stand_ins[0]] = name
    if "value" in columns:
        return [None if column == "area" else column for column in columns]
    return columns


def header_of(texts: Sequence[str]) -> Header | None:
    """None if these cells are not the header of a table."""
    words = [_word(text) for text in texts]
    layout = next(each for each in _layouts() if _fits(each, set(words)))
    columns = _columns(layout, words)
    if layout.get("told-by"):
        is_header = len(set(columns) - {None}) > 1
        return Header(texts, columns, layout, "wide" in layout.attrib) if is_header else None
    values = [text for text, column in zip(texts, columns, strict=True) if column == "value"]
    if len(values) > 1 and all("(" in text for text in values):  # mean (wt), mean (ko)
        columns = [None if column in ("value", "sd") else column for column in columns]
        return Header(texts, columns, layout, True)
    named = set(columns)
    if named & _VALUE_COLUMNS:
        return Header(texts, columns, layout, False) if named & _NAMING_COLUMNS else None
    others = [word for word, column in zip(words, columns, strict=True) if word and not column]
    if (others and named & _COMPONENT_COLUMNS) or (
        named & _NAMING_COLUMNS and any(map(_ACROSS.fullmatch, others))
    ):
        if columns.count("sd") > 1:  # each belongs to another column
            columns = [None if column == "sd" else column for column in columns]
        return Header(texts, columns, layout, True)
    return None


def check_header(header: Header, place: str) -> None:
    texts, columns = header.texts, header.columns
    # Passing over a misspelt "fragment" or "formula" would change the numbers.
    absent = {column.attrib["name"] for column in header.layout} - {"comment", *columns}
    if header.layout.get("program"):
        absent = set()
    elif header.is_wide:
        absent -= {"sample", "replicate", "time", "experiment", "condition", "area", "sd"}
    for text, column in zip(texts, columns, strict=True):
        is_word = not column and _word(text) not in {*absent, "area"} and text[-1:].isalpha()
        if is_word and (alike := difflib.get_close_matches(text.lower(), absent, 1, _ALIKE)):
            raise InputError(
                f'{place}: the column "{text}" looks like a misspelt "{alike[0]}". Mend it, or '
                'call it "comment"'
            )
        if column not in (None, "comment") and columns.count(column) > 1:
            other = texts[columns.index(column, columns.index(column) + 1)]
            raise InputError(
                f'{place}: the columns "{text}" and "{other}" both give the {column}. Keep one'
                + ', or head each with its sample, as in "wt" and "sd wt"' * (column == "value")
            )
