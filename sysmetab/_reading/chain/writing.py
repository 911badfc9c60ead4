"""Writes the stages for people to read."""

from pathlib import Path

from lxml import etree

from sysmetab._base.files import write_together
from sysmetab._reading.chain.build import Build
from sysmetab._reading.chain.stages import STAGES
from sysmetab._reading.xml.parsing import parse_generated, serialize


def readable(name: str, output: bytes) -> bytes:
    """With an element on each line. The stylesheets do not indent, which would slow the next."""
    if not STAGES[name].is_xml:
        return output
    root = parse_generated(output)
    if STAGES[name].reads:  # the first stage is the user's, and keeps its layout
        etree.indent(root, "   ")
    return serialize(root.getroottree()) + b"\n"


def write_stages(build: Build, folder: Path, until: str | None = None) -> list[str]:
    """All or none are written. Later stages of an earlier run go, as they would not match."""
    names = list(STAGES)
    wanted = names[: names.index(until) + 1] if until else names
    files = {STAGES[name].file: readable(name, build.output(name)) for name in wanted}
    write_together({folder / stage.file: files.get(stage.file) for stage in STAGES.values()})
    return list(files)
