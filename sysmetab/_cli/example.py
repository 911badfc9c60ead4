"""`sysmetab example`."""

from argparse import Namespace
from pathlib import Path

from sysmetab._base.errors import InputError
from sysmetab._base.files import RESOURCES, write_together
from sysmetab._xml.parsing import parse_file


def run(arguments: Namespace) -> int:
    files_there = sorted((RESOURCES / "examples").iterdir())
    examples = {file.stem: file for file in files_there if file.suffix in (".xml", ".txt")}
    if arguments.name is None:
        for name in sorted(examples):
            print(f"{name:{max(map(len, examples))}}  {_title(examples[name])}")
        return 0
    if arguments.name not in examples:
        raise InputError(
            f"there is no example {arguments.name}. Choose among: {', '.join(examples)}"
        )
    files = {
        arguments.output / file.name: file.read_bytes()
        for file in sorted((RESOURCES / "examples").glob(f"{arguments.name}.*"))
    }
    for target, content in files.items():
        if target.exists() and not (target.is_file() and target.read_bytes() == content):
            raise InputError(f"{target} exists and differs from the example. Move it, or use -o")
    write_together(files)
    print(*files, sep="\n")
    return 0


def _title(model: Path) -> str:
    if model.suffix == ".txt":
        return model.read_text(encoding="utf-8").splitlines()[0].removeprefix("# ")
    return next(parse_file(model).iterfind("{*}model")).attrib["name"]
