"""Checks documents against their schemas, in words that name the user's line."""

import copy
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lxml import etree

from sysmetab._base import limits
from sysmetab._base.errors import located
from sysmetab._base.files import RESOURCES
from sysmetab._reading.xml.parsing import AT, SMTB, Element, smtb

STUDY_FORMAT = 1

# A word of over 200 characters is shown by its two ends.
_LONG_WORD = re.compile(r"(?<!\S)(\S{100})\S{80,}(\S{20})")
# libxml2's messages about a schema, and what is said instead. No decision depends on them.
_PLAIN_WORDS = (
    (r"\[facet 'pattern'\] The value ('.*') is not accepted.*", r"\1 is not a finite number"),
    (r"('.*') is not a valid value of the (local )?(atomic|list) type.*", r"\1 is not valid here"),
    (r"is not a valid value of the union type.*", "is neither between 0 and 1 nor an unknown"),
    (r"The value '(NaN|-?INF)' is .*", r"'\1' is not a finite number"),
    (r"\[facet '\w+'\] ", ""),
    (re.escape(f"{{{SMTB}}}"), "smtb:"),
    (r"\.$", ""),
)
# libxml2 tells the attribute at fault nowhere but in the opening of its message.
_OPENING = re.compile(r"Element '[^']*'(?:, attribute '(\w+)')?: ")
_WRONG_TYPE = (
    etree.ErrorTypes.SCHEMAV_CVC_DATATYPE_VALID_1_2_1,  # one value
    etree.ErrorTypes.SCHEMAV_CVC_DATATYPE_VALID_1_2_2,  # a list of values
)


@dataclass(frozen=True)
class SchemaFault:
    element: Element
    cause: str
    opening: str = ""  # names the element and the attribute, for those who read the XML
    attribute: str | None = None
    is_wrong_type: bool = False

    @property
    def message(self) -> str:
        text = f"{self.opening}{self.cause}. docs/sbml.md lists what a study holds"
        return located(self.element.get(AT), text)


def _study_schema() -> etree.XMLSchema:
    """A fresh one, since a schema holds its errors, which two threads would mix."""
    return etree.XMLSchema(etree.parse(RESOURCES / "schemas" / "study.xsd"))


def one_line(message: str) -> str:
    """What a message quotes may be very long, and may hold line breaks."""
    return _LONG_WORD.sub(r"\1...\2", " ".join(message.split()))


def noted(document: Element, kind: str) -> Iterator[str]:
    """The messages of one kind, `problem` or `notice`, that stylesheets left in a document."""
    for message in document.iter(smtb(kind)):
        yield located(
            one_line(message.get("origin", "")) or message.get(AT), one_line(message.text or "")
        )


def study_problems(sbml: Element, experiments: Sequence[str] = ()) -> Iterator[str]:
    """The messages of `study_faults`."""
    for fault in study_faults(sbml, experiments):
        yield fault.message if isinstance(fault, SchemaFault) else fault


def study_faults(sbml: Element, experiments: Sequence[str] = ()) -> Iterator[str | SchemaFault]:
    """The faults that importers noted, then those against the schema.

    If `experiments` are chosen, what importers noted in the others is passed over.
    """
    for study in sbml.iter(smtb("study")):
        for part in study.iterchildren(smtb("problem"), smtb("experiment")):
            if not experiments or part.get("id") in (None, *experiments):
                yield from noted(part, "problem")
        version = study.get("format", "")
        if version.isdecimal() and float(version) > STUDY_FORMAT:
            yield located(
                study.get(AT),
                f"the study has format {version[:20]}, and this sysmetab reads up to "
                f"{STUDY_FORMAT}. Upgrade sysmetab",
            )
        else:
            yield from schema_faults(study)


def schema_faults(study: Element) -> list[SchemaFault]:
    """The first fault of each element that breaks the schema."""
    if crowded := [each for each in study.iter(etree.Element) if len(each) > limits.STUDY_PARTS]:
        cause = f"this element has more parts than the limit of {limits.STUDY_PARTS:,}"
        return [SchemaFault(element, cause) for element in crowded]
    schema, alone = _study_schema(), etree.ElementTree(copy.deepcopy(study))
    if schema.validate(alone):
        return []
    pairs = zip(alone.iter(etree.Element), study.iter(etree.Element), strict=True)
    originals = {alone.getpath(copied): original for copied, original in pairs}
    faults: dict[Element, SchemaFault] = {}
    for entry in schema.error_log:
        message = entry.message
        for pattern, plain in _PLAIN_WORDS:
            message = re.sub(pattern, plain, message)
        message, element = one_line(message), originals.get(entry.path or "", study)
        opening, attribute = found.group(0, 1) if (found := _OPENING.match(message)) else ("", None)
        cause = message.removeprefix(opening)
        faults.setdefault(
            element, SchemaFault(element, cause, opening, attribute, entry.type in _WRONG_TYPE)
        )
    return list(faults.values())


def stage_problems(root: Element, stage: str, file: str) -> Iterator[str]:
    """Where a file that should be the output of `stage` breaks that stage's schema."""
    schema = etree.RelaxNG(etree.parse(RESOURCES / "schemas" / f"{stage}.rng"))
    if not schema.validate(root):
        first = next(iter(schema.error_log))
        yield (
            f"{file}:{first.line or 1}: not a file of the stage {stage}: {first.message}. Give "
            "that stage's file"
        )
