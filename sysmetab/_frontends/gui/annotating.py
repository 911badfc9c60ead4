"""Annotates a study that is being edited, and only when more than its numbers has changed.

xsl/20-annotate.xsl copies these numbers without looking at them, and takes a third of the time of
an edit. So it is given the study without them, its output is kept, and they are put back.
"""

import copy
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from sysmetab._base.parameters import Kind, kind_of
from sysmetab._frontends.gui.entries import key_defaults
from sysmetab._frontends.gui.network import State
from sysmetab._reading.xml.parsing import AT, Element, parse_generated, serialize, smtb
from sysmetab._reading.xml.xslt import transform

_NUMBERS = {
    smtb("parameter"): ("value", "fixed", "lower", "upper"),
    smtb("measurement"): ("value", "sd", "excluded"),
    smtb("datum"): ("value", "sd", "excluded"),
    smtb("label"): ("fraction", "purity"),
    smtb("initial"): ("enrichment",),
    smtb("constraint"): (),  # its numbers are in its text
}
_PLAIN = re.compile(r"[-+.\deE ]{0,200}|true")  # a formula stays, to be checked
_NUMBER_OR_QUOTED = re.compile(r"('[^']*')|(?<![\w.])[\d.]+")


def annotated_with_keys(state: State, experiments: Sequence[str]) -> Element:
    """Even of a faulty study, which the page must show for it to be mended."""
    bare = replace(state, study=_without_numbers(state.study))
    annotated = copy.deepcopy(_annotated(bare, tuple(experiments)))
    _put_numbers(parse_generated(state.study), next(annotated.iter(smtb("study"))))
    return annotated


@lru_cache(maxsize=2)
def _annotated(state: State, experiments: tuple[str, ...]) -> Element:
    options = {"experiments": experiments}
    annotated = parse_generated(transform("20-annotate.xsl", state.source().document, options))
    key_defaults(annotated)
    return annotated


def _flux_parameters(parent: Element) -> list[Element]:
    """Those of pools do matter, since they make a pool of an output."""
    parameters = parent.iterchildren(smtb("parameter"))
    return [each for each in parameters if kind_of(each.get("name", "")) is not Kind.POOL]


def _without_numbers(study: bytes) -> bytes:
    root = parse_generated(study)
    for parent in (root, *root.iterchildren(smtb("experiment"))):
        for parameter in _flux_parameters(parent):
            parent.remove(parameter)
    for entry in root.iter(*_NUMBERS):
        for name in _NUMBERS[str(entry.tag)]:
            if (text := entry.get(name)) is not None and _PLAIN.fullmatch(text):
                del entry.attrib[name]
    for constraint in root.iter(smtb("constraint")):
        constraint.text = _NUMBER_OR_QUOTED.sub(lambda each: each[1] or "0", constraint.text or "")
    return serialize(root)


def _put_numbers(study: Element, annotated: Element) -> None:
    written = {entry.get(AT): entry for entry in study.iter(smtb("experiment"), *_NUMBERS)}
    for entry in annotated.iter(*_NUMBERS):
        if (original := written.get(entry.get(AT))) is not None:
            entry.attrib.update(original.attrib)
            entry.text = "".join(map(str, original.itertext())) if original.text else None
    for experiment in annotated.iterchildren(smtb("experiment")):
        experiment[:0] = _flux_parameters(written[experiment.get(AT)])
    annotated[:0] = _flux_parameters(study)
