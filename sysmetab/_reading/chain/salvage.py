"""Annotates what is sound in a faulty first stage, so that `check` lists later faults too."""

from sysmetab._reading.chain.build import Build
from sysmetab._reading.xml.parsing import parse_generated, serialize, smtb
from sysmetab._reading.xml.validation import schema_faults
from sysmetab._reading.xml.xslt import transform

_MOST_ROUNDS = 50


def salvaged(build: Build) -> bytes | None:
    """The annotated stage, or None if the study cannot be made valid by leaving parts out."""
    root = parse_generated(build.placed_sbml)
    study = next(root.iter(smtb("study")), None)
    for _ in range(_MOST_ROUNDS):
        faulty = [] if study is None else [fault.element for fault in schema_faults(study)]
        if not faulty:
            return transform("20-annotate.xsl", serialize(root), {"experiments": build.experiments})
        for element in faulty:
            # An input that lost one label would seem not to add up, so it goes whole.
            whole = next(element.iterancestors(smtb("input")), element)
            if whole is study:
                return None
            if (parent := whole.getparent()) is not None:
                parent.remove(whole)
    return None
