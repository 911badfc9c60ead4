"""The examples that come with sysmetab."""

from pathlib import Path

from sysmetab._base.files import RESOURCES
from sysmetab._reading.xml.parsing import parse_file


def example_models() -> dict[str, Path]:
    """By name, in alphabetical order. An example's other files have the same stem."""
    files = (RESOURCES / "examples").iterdir()
    return dict(sorted((file.stem, file) for file in files if file.suffix in (".xml", ".txt")))


def example_title(model: Path) -> str:
    if model.suffix == ".txt":
        return model.read_text(encoding="utf-8").splitlines()[0].removeprefix("# ")
    return next(parse_file(model).iterfind("{*}model")).attrib["name"]
