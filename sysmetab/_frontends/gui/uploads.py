"""Files that the page sends: tables for the study, or a whole model. They are read as any file."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory

from sysmetab._base.errors import InputError, raise_any
from sysmetab._frontends.gui.network import State, state_of, study_of, table_notices
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.source import as_documents, read_source
from sysmetab._reading.files.table import read_tables
from sysmetab._reading.xml.parsing import AT, parse_generated, serialize, smtb
from sysmetab._reading.xml.validation import study_problems


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes


@contextmanager
def _on_disk(upload: Upload) -> Iterator[Path]:
    """Messages name the file as the user knows it."""
    with TemporaryDirectory() as folder:
        path = Path(folder, PurePath(upload.name).name.strip(".") or "table")
        try:
            path.write_bytes(upload.content)
        except OSError as error:
            raise InputError(f"{upload.name} cannot be read: {error.strerror}") from error
        try:
            yield path
        except InputError as error:
            problems = (each.replace(str(path), upload.name) for each in error.problems)
            raise InputError(*problems) from error


def opened(upload: Upload) -> tuple[State, list[str]]:
    """A model of any format that is one file, and what the merge of its tables has to say."""
    with _on_disk(upload) as path:
        state = state_of(Build(read_source(path), passing=True))
    return state, table_notices(state.network.placed)


def with_tables(state: State, uploads: Sequence[Upload]) -> tuple[State, list[str]]:
    """The study after tables are read as by --data, and what the merge has to say of them."""
    tables = []
    for upload in uploads:
        with _on_disk(upload) as path:
            tables += read_tables(path, upload.name)
    study, natural = _without_blank_experiment(state.study)
    source = replace(state, study=study).source(as_documents(tables) + state.network.data_options)
    merged = parse_generated(Build(source, passing=True).placed_sbml)
    # None of a faulty table is taken, and its faults are shown with its own lines.
    earlier = set(study_problems(parse_generated(state.study)))
    raise_any(each for each in study_problems(merged) if each not in earlier)
    for experiment in merged.iter(smtb("experiment")) if natural else ():
        experiment.set("natural", natural)
    return replace(state, study=study_of(merged)), table_notices(merged)


def _without_blank_experiment(study: bytes) -> tuple[bytes, str]:
    """A new study's one experiment gives way to those of the tables, but for its natural 13C."""
    root = parse_generated(study)
    first, *others = root.findall(smtb("experiment"))
    if others or len(first) or first.get("id") != "default":
        return study, ""
    if not set(first.keys()) <= {"id", "natural", AT}:
        return study, ""
    root.remove(first)
    return serialize(root), first.get("natural", "")
