"""Hands the page's edits to xsl/gui/edit.xsl, which says what each one means."""

import copy
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from lxml import etree

from sysmetab._base.errors import InputError
from sysmetab._frontends.gui.draft import Draft
from sysmetab._frontends.gui.entries import keyed
from sysmetab._frontends.gui.network import State
from sysmetab._model.space.space import Space
from sysmetab._reading.xml.parsing import AT, parse_generated, serialize, smtb
from sysmetab._reading.xml.validation import noted
from sysmetab._reading.xml.xslt import transform

_INDEPENDENT = 1e-9


@dataclass(frozen=True)
class Edit:
    do: str
    target: str
    fields: Mapping[str, str]


def edited(draft: Draft, edits: Sequence[Edit]) -> State:
    """The study after the edits."""
    editing = etree.Element("editing")
    editing.append(parse_generated(draft.state.study))
    parts = draft.annotated.iter("{*}listOfSpecies", smtb("experiment"))
    in_use = etree.SubElement(editing, "in-use")
    in_use.extend(map(copy.deepcopy, parts))
    written = {group.get(AT) for group in editing[0].iter(smtb("group"))}
    for group in in_use.iter(smtb("group")):
        if group.get(AT) in written:
            del group[:]  # a second copy of every row would only cost time
    try:
        for edit in _completed(draft, edits):
            element = etree.SubElement(editing, "edit", do=edit.do, target=edit.target)
            for name, text in edit.fields.items():
                etree.SubElement(element, "field", name=name).text = text.strip()
    except ValueError as error:
        raise InputError("the text has a control character in it. Type it again") from error
    study = parse_generated(transform("gui/edit.xsl", serialize(editing)))
    if study.tag == smtb("problem"):
        raise InputError(*noted(study, "problem"))
    return replace(draft.state, study=keyed(study))


def starting_at(draft: Draft, values: Mapping[str, float]) -> State:
    """The study with these start values."""
    edits = [Edit("parameter", name, {"value": _written(value)}) for name, value in values.items()]
    return edited(draft, edits)


def _written(value: float) -> str:
    return f"{value:.12g}"


def _completed(draft: Draft, edits: Sequence[Edit]) -> Iterator[Edit]:
    """A parameter is fixed where it stands, and a new value displaces the ones it contradicts."""
    if draft.loaded is None:
        yield from edits
        return
    space = draft.loaded.setup.space
    theta, valued = space.theta(draft.loaded.start), []
    for edit in edits:
        if edit.do == "parameter" and edit.target in space.index:
            if edit.fields.get("fixed") and edit.target not in space.study.starts:
                value = _written(theta[space.index[edit.target]])
                edit = replace(edit, fields={"value": value, **edit.fields})
            if edit.fields.get("value") or edit.fields.get("fixed"):
                valued.append(edit.target)
        yield edit
    if valued:
        yield from (Edit("parameter", name, {"value": ""}) for name in _displaced(space, valued))


def _displaced(space: Space, valued: Sequence[str]) -> Iterator[str]:
    """The start values that follow from `valued` and from those kept. The oldest go first."""
    others = [name for name in reversed(space.study.starts) if name not in valued]
    others.sort(key=lambda name: name not in space.free_names)
    V, basis = space.V.toarray(), np.zeros((0, len(space.free)))
    for name in [*valued, *others]:
        row = V[space.index[name]]
        rest = row - basis.T @ (basis @ row)
        if (size := np.linalg.norm(rest)) > _INDEPENDENT * np.linalg.norm(row):
            basis = np.vstack([basis, rest / size])
        elif row.any() and name in others:
            yield name
