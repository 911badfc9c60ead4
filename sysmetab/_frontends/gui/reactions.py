"""Reactions that are typed into the page: checked as they come, and then put under the study."""

import copy
from dataclasses import dataclass, field

from lxml import etree

from sysmetab._analyses.checking import typed_model
from sysmetab._base.errors import InputError, raise_any
from sysmetab._frontends.gui.annotating import annotated_with_keys
from sysmetab._frontends.gui.draft import Draft
from sysmetab._frontends.gui.entries import TYPED
from sysmetab._frontends.gui.network import Network, State, study_of, table_notices
from sysmetab._frontends.gui.uploads import with_tables
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.source import typed_source
from sysmetab._reading.xml.parsing import AT, Element, parse_generated, serialize, smtb
from sysmetab._reading.xml.validation import noted
from sysmetab._reading.xml.xslt import transform

_STATEMENTS = ("parameter", "unknown", "constraint", "measurement", "setting", "units")


@dataclass(frozen=True)
class Typed:
    """A text that is not yet in use. Its messages open with their line."""

    text: str
    network: Network | None = None  # if it has no problems
    problems: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def checked(text: str) -> Typed:
    try:
        build = typed_model(text, TYPED)
    except InputError as error:
        return Typed(text, problems=error.problems)
    annotated = parse_generated(build.output("annotated"))
    etree.strip_elements(annotated, smtb("experiment"))  # a list has no tracers to warn of
    network = Network(build.source, build.placed_sbml, typed=text)
    return Typed(text, network, notices=list(noted(annotated, "notice")))


def with_reactions(draft: Draft, typed: Typed, title: str) -> tuple[State, list[str]]:
    """The study on the typed network, and notices of what it lost. Statements join the study."""
    raise_any(typed.problems)
    assert typed.network
    text = _without_statements(typed.text, typed.network.placed)
    build = Build(typed_source(text, TYPED), passing=True)
    study = parse_generated(draft.state.study)
    # All experiments, since those that were left out may rely on the old network's notes too.
    experiments = [each.attrib["id"] for each in study.iterfind(smtb("experiment"))]
    parts = {
        "network": parse_generated(build.placed_sbml),
        "new": parse_generated(build.output("annotated")),
        "old": annotated_with_keys(draft.state, experiments),
        "study": study,
        "typed": copy.deepcopy(next(typed.network.placed.iter(smtb("study")))),
    }
    replacing = etree.Element("replacing")
    for name, part in parts.items():
        etree.SubElement(replacing, name).append(part)
    if draft.state.network.is_empty:
        replacing.set("title", title)
    sbml = transform("gui/replace-network.xsl", serialize(replacing))
    network = Network(build.source, sbml, typed=text)
    state = State(network, study_of(network.placed))
    if network.data_options:
        state, _ = with_tables(state, [])
    return state, table_notices(network.placed)


def _without_statements(text: str, sbml: Element) -> str:
    """The page has fields for them from now on, and a second copy would go out of date."""
    moved = {each.get(AT) for each in sbml.iter(*map(smtb, _STATEMENTS))}
    moved -= {each.get(AT) for each in sbml.iter("{*}reaction")}
    lines = enumerate(text.split("\n"), 1)
    return "\n".join(line for number, line in lines if f"{TYPED}:{number}" not in moved)
