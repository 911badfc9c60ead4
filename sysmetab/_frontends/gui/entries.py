"""Entries: the elements of the study that the page edits.

While a study is edited, each has a key in place of its "file:line". Keys outlast edits, so they
serve as addresses, and every message of the chain then begins with the entry that it is about.
"""

import re
import uuid
from collections.abc import Iterator
from dataclasses import dataclass

from lxml import etree

from sysmetab._base.cache import digest
from sysmetab._base.errors import InputError, SysmetabError
from sysmetab._reading.xml.parsing import AT, Element, parse_generated, serialize, smtb
from sysmetab._reading.xml.validation import SchemaFault, one_line

TYPED = "line"  # stands for the file in messages about typed reactions, which then say "line:3"
_KEY = r"entry-[0-9a-f]{12}"
_OF_MAP = {smtb("position"), smtb("show")}
_NOT_EDITED = {smtb(name) for name in ("study", "alias", "notice", "problem")} | _OF_MAP


@dataclass(frozen=True)
class Message:
    severity: str  # "problem", "warning" or "done"
    text: str
    entry: str | None = None
    field: str | None = None
    line: str | None = None  # of typed reactions


def _has_key(element: Element) -> bool:
    return bool(re.fullmatch(_KEY, element.get(AT, "")))


def keyed(study: Element) -> bytes:
    """With a key for each entry, and in one layout, so that equal studies are equal bytes."""
    for element in study.iter(smtb("*")):
        if element.tag not in _NOT_EDITED and not _has_key(element):
            element.set(AT, f"entry-{uuid.uuid4().hex[:12]}")
    etree.indent(study, space="")
    etree.cleanup_namespaces(study)
    return serialize(study)


def without_map(study: bytes) -> bytes:
    """The study less the layout of its flux map, on which no number depends."""
    root = parse_generated(study)
    etree.strip_elements(root, *_OF_MAP)
    return serialize(root)


def key_defaults(annotated: Element) -> None:
    """Inputs and groups that come from the notes get keys too, the same ones each time."""
    for part in annotated.iter(smtb("input"), smtb("group")):
        if _has_key(part):
            continue
        experiment, notice = next(part.iterancestors()), part.getprevious()
        whose = [experiment.attrib[AT], str(part.tag), part.get("species") or part.attrib["id"]]
        for number, element in enumerate(part.iter()):
            key = digest(each.encode() for each in [*whose, str(number)])
            element.set(AT, f"entry-{key[:12]}")
        if part.tag == smtb("input") and notice is not None and notice.tag == smtb("notice"):
            notice.set(AT, part.attrib[AT])


def problems_of(error: SysmetabError) -> list[str]:
    return error.problems if isinstance(error, InputError) else [str(error)]


def placed(severity: str, message: str | SchemaFault, file: str) -> Iterator[Message]:
    """The message once for each entry that it names, without the words about XML."""
    if isinstance(message, SchemaFault):
        if _has_key(message.element):
            yield Message(severity, _cause(message), message.element.get(AT), message.attribute)
            return
        message = message.message
    entries = [*re.findall(rf"^({_KEY}): ", message), *re.findall(rf" \(({_KEY})\)", message)]
    text = re.sub(rf"^{_KEY}: | \({_KEY}\)", "", message.removeprefix(f"{file}: "))
    line = re.match(rf"{TYPED}:(\d+): ", text)
    text = re.sub(rf"\b{TYPED}:(?=\d)", "line ", text)
    text = re.sub(_KEY, "an earlier entry", text)
    if severity == "warning" and entries and not message.startswith(entries[0]):
        entries = []  # it is about the values as a whole, and only cites a constraint
    yield from (Message(severity, text, entry) for entry in dict.fromkeys(entries))
    if not entries:
        yield Message(severity, text, line=line[1] if line else None)


def _cause(fault: SchemaFault) -> str:
    """In the words of a form, whose fields with a type all hold numbers."""
    value = fault.element.get(fault.attribute) if fault.attribute else None
    if value == "":
        return "this cannot be empty"
    if value and fault.is_wrong_type:
        return one_line(f"'{value}' is not a number. Write it like 0.25 or 2e-3")
    return fault.cause
