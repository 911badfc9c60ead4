"""The one list of the stages."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Stage:
    file: str
    stylesheet: str | None = None  # the first stage's depends on the format
    reads: str | None = None  # the stage whose output it transforms
    options: tuple[str, ...] = ()  # the stylesheet's parameters
    needs_only_structure: bool = False

    @property
    def is_xml(self) -> bool:
        return self.file.endswith(".xml")


STAGES = {
    "sbml": Stage("10-sbml.xml"),
    "annotated": Stage("20-annotated.xml", "20-annotate.xsl", "sbml", ("experiments", "cascade")),
    "cumomers": Stage("30-cumomers.xml", "30-cumomers.xsl", "annotated", ("all-cumomers",)),
    "contributions": Stage(
        "40-contributions.xml", "40-contributions.xsl", "cumomers", needs_only_structure=True
    ),
    "code": Stage("model.py", "50-emit-python.xsl", "contributions", needs_only_structure=True),
    "gui": Stage("60-gui.xml", "60-describe-gui.xsl", "cumomers"),
}
