"""Finds the files of a model, and gathers them in one document.

    <influx format="mtf">    or "ftbl"
      <files name="stem">    one for each experiment, the main one first

Each holds what splitting.py makes of its files, and an smtb:problem for each that cannot be read.
The file that the option funlabR names is a <script>, whose faults count only if it is needed.
"""

import os
import posixpath
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from lxml import etree

from sysmetab._base.errors import InputError
from sysmetab._base.files import companion
from sysmetab._reading.files.influx.splitting import (
    ftbl_tables,
    kinetics_table,
    mtf_table,
    r_columns,
    reaction_list,
    script_lines,
)
from sysmetab._reading.files.text import read_text
from sysmetab._reading.xml.parsing import AT, Element, smtb

_NEEDED_IN_PARALLEL = ("linp", "miso")
_OF_AN_EXPERIMENT = (*_NEEDED_IN_PARALLEL, "opt")
_KINDS = ("tvar", "cnstr", "mflux", "mmet", *_OF_AN_EXPERIMENT)
_ADDED_BY_EDITORS = (".txt", ".tsv", ".csv")
# The one way in which a script may read a file: df = read.table(file.path(dirw, "f"), header=TRUE)
_READS_TABLE = re.compile(
    r"""(?P<variable>[\w.]+) \s* (=|<-) \s* read\.table\( \s*
        (?P<joined>file\.path\( \s* dirw \s*,\s*)? ["'](?P<file>[^"']+)["'] \s* (?(joined)\)\s*)
        , \s* header \s*=\s* T(RUE)? \s* \)""",
    re.VERBOSE,
)


def read_influx(path: Path, mtf: Sequence[str] = ()) -> Element:
    """`path` is an FTBL file, or the .netw of an MTF set whose files `mtf` may name."""
    is_mtf = path.suffix.lower() == ".netw"
    text, start = read_text(path), f"{path.name}:1"
    root = etree.Element("influx", {"format": "mtf" if is_mtf else "ftbl", AT: start})
    main = etree.SubElement(root, "files", {"name": path.stem, AT: start})
    named = named_files(mtf)
    if is_mtf:
        main.append(reaction_list(text, path.name))
        _add_mtf(main, path, _KINDS, named, needed=())
    else:
        _add_ftbl(main, path, path.name, text)
    _add_script(main, path)

    taken = {path.stem}
    for names, place in _option(main, "prl_exp"):
        for name in filter(None, map(str.strip, re.split("[;,]" if is_mtf else ";", names))):
            name = _relative(name)
            stem = name[:-5] if name.lower().endswith(".ftbl") else name
            if stem in taken:
                _note(main, f"{place}: the experiment {stem} is already in use. Name it only once")
                continue
            taken.add(stem)
            files = etree.SubElement(root, "files", {"name": stem, AT: place})
            with _noting_faults(files):
                if is_mtf:
                    beside = named.get("opt") or path
                    _add_mtf(files, beside, _OF_AN_EXPERIMENT, {}, _NEEDED_IN_PARALLEL)
                else:
                    name += ".ftbl" * (name == stem)
                    _add_ftbl(files, path, name, _text(path, name, place))
                _add_script(files, path)
    return root


def named_files(entries: Sequence[str]) -> dict[str, Path | None]:
    """By kind, from entries like "b.miso,b.linp", "tvar=b.txt", or "mflux=" for no file."""
    named: dict[str, Path | None] = {}
    for entry in (each for listed in entries for each in _split_at_commas(listed)):
        kind, sign, name = entry.partition("=")
        if not sign or kind not in _KINDS:
            kind, name = Path(entry).suffix.lower().removeprefix("."), entry
        if kind == "netw":
            raise InputError(f"{entry}: give the .netw as the model, and the rest with --mtf")
        if kind not in _KINDS:
            raise InputError(
                f"{entry}: the name does not end in one of .{', .'.join(_KINDS)}. "
                f"Say which it is, as in tvar={entry}"
            )
        if kind in named:
            raise InputError(
                f"{entry}: a second .{kind} file is named. Name one; "
                "parallel experiments are listed in the .opt, as prl_exp"
            )
        named[kind] = Path(name) if name else None
    return named


def _split_at_commas(listed: str) -> list[str]:
    """A comma may also be part of a file's name."""
    if any(os.path.isfile(name) for name in (listed, listed.partition("=")[2])):
        return [listed]
    return [entry.strip() for entry in listed.split(",") if entry.strip()]


def _add_mtf(
    files: Element,
    model: Path,
    kinds: Sequence[str],
    named: Mapping[str, Path | None],
    needed: Sequence[str],
) -> None:
    stem, place = files.attrib["name"], files.attrib[AT]
    companion(model, f"{stem}.opt", place)
    for kind in kinds:
        with _noting_faults(files):
            if kind in named:
                if path := named[kind]:
                    files.append(mtf_table(read_text(path), path.name, kind))
            elif name := _sibling(model, stem, kind, place) or (
                f"{stem}.{kind}" if kind in needed else None
            ):
                files.append(mtf_table(_text(model, name, place), name, kind))


def _sibling(model: Path, stem: str, kind: str, place: str) -> str | None:
    """The name of the set's file of one kind, if it has one."""
    spellings = [f"{stem}.{kind}", f"{stem}.{kind.upper()}"]
    for name in (*spellings, *(spellings[0] + ending for ending in _ADDED_BY_EDITORS)):
        if os.path.isfile(model.parent / name):
            if name not in spellings:
                raise InputError(f"{place}: {name} would be passed over. Rename it {spellings[0]}")
            return name
    return None


def _add_ftbl(files: Element, model: Path, name: str, text: str) -> None:
    files.extend(ftbl_tables(text, name))
    for written, place in list(_option(files, "file_labcin"))[:1]:
        kinetics = _relative(written, posixpath.dirname(name))
        with _noting_faults(files):
            files.append(kinetics_table(_text(model, kinetics, place), kinetics))


def _add_script(files: Element, model: Path) -> None:
    for written, place in list(_option(files, "funlabr"))[-1:]:
        script, name = etree.SubElement(files, "script"), _relative(written)
        with _noting_faults(script):
            for line in script_lines(_text(model, name, place), name):
                if reading := _READS_TABLE.fullmatch(line.text or ""):
                    table = _relative(reading["file"])
                    text = _text(model, table, line.attrib[AT])
                    script.extend(r_columns(text, table, reading["variable"]))
                else:
                    script.append(line)


def _option(files: Element, name: str) -> Iterator[tuple[str, str]]:
    """The value and place of each row that sets an option."""
    for table in files.findall("table"):
        for row in table.findall("row") if table.get("name") in ("opt", "OPTIONS") else ():
            cells = {cell.get("column", "").removeprefix("opt_"): cell.text for cell in row}
            if (cells.get("name") or "").lower() == name and (value := cells.get("value")):
                yield value, row.attrib[AT]


def _relative(name: str, folder: str = "") -> str:
    """To the model's folder, with / between folders. An address stays one, to be refused."""
    name = name.replace("\\", "/")
    return name if "://" in name else posixpath.normpath(posixpath.join(folder, name))


def _text(model: Path, name: str, place: str) -> str:
    path = companion(model, name, place)
    if not os.path.isfile(path):
        raise InputError(f"{place}: there is no file {name!r}. Put it in the model's folder")
    return read_text(path)


@contextmanager
def _noting_faults(files: Element) -> Iterator[None]:
    """A file that cannot be read must not hide the faults of the others."""
    try:
        yield
    except InputError as error:
        _note(files, error.problems[0])


def _note(files: Element, problem: str) -> None:
    etree.SubElement(files, smtb("problem")).text = problem
