"""A network as a list of reactions. xsl/export/reaction-list.xsl words the lines."""

from dataclasses import dataclass

from sysmetab._reading.xml.parsing import parse_generated
from sysmetab._reading.xml.validation import noted
from sysmetab._reading.xml.xslt import transform

HEADER = ("id", "equation")


@dataclass(frozen=True)
class ReactionList:
    equations: dict[str, str]  # by the reaction's id, such as "A (ab) -> B (ba)"
    statements: list[str]
    text: str  # both, as they are typed
    notices: list[str]  # of what a list cannot hold

    @property
    def rows(self) -> list[tuple[str, str]]:
        """Under HEADER."""
        return [*self.equations.items(), *(("", each) for each in self.statements)]


def reaction_list(sbml: bytes) -> ReactionList:
    """`sbml` is the first stage of a model, with or without its places."""
    root = parse_generated(transform("export/reaction-list.xsl", sbml))
    reactions = root.findall("reaction")
    statements = [each.text or "" for each in root.iterfind("statement")]
    width = max((len(each.attrib["written-id"]) for each in reactions), default=0) + 1
    lines = [f"{each.attrib['written-id'] + ':':{width}} {each.text}" for each in reactions]
    return ReactionList(
        equations={each.attrib["id"]: each.text or "" for each in reactions},
        statements=statements,
        text="\n".join([*lines, *[""] * bool(statements), *statements, ""]),
        notices=list(noted(root, "notice")),
    )
