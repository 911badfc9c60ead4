"""`sysmetab example`."""

from argparse import Namespace

from sysmetab._base.errors import InputError
from sysmetab._base.files import RESOURCES, write_together
from sysmetab._reading.files.examples import example_models, example_title


def run(arguments: Namespace) -> int:
    examples = example_models()
    if arguments.name is None:
        for name in examples:
            print(f"{name:{max(map(len, examples))}}  {example_title(examples[name])}")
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
