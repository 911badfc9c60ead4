"""Every fault of a model at once, for `check` and for text that is being typed."""

from sysmetab._base.errors import InputError
from sysmetab._reading.chain.build import Build
from sysmetab._reading.chain.salvage import salvaged
from sysmetab._reading.files.source import typed_source
from sysmetab._reading.study.reading import read_study


def with_further_problems(error: InputError, build: Build) -> InputError:
    """Adds the faults of later stages, which one in the first stage would hide."""
    try:
        if annotated := salvaged(build):
            read_study(annotated, build.source.name)
    except InputError as further:
        return InputError(*dict.fromkeys(error.problems + further.problems))
    return error


def typed_model(text: str, name: str) -> Build:
    """The stages of a list of reactions. `output("sbml")` is the model file.

    The `problems` of an InputError are those of all lines, each opened by "name:line: ".
    """
    build = Build(typed_source(text, name), passing=True)
    try:
        read_study(build.output("annotated"), name)
    except InputError as error:
        raise with_further_problems(error, build) from None
    return build
