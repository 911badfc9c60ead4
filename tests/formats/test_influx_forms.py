"""The samples as editors and spreadsheets save them, and as chance mangles them."""

import random
import re

import pytest
from formats.fluxml_samples import imported
from formats.influx_samples import SAMPLES, edited, model_of
from lxml import etree

from sysmetab._reading.xml.parsing import AT
from sysmetab._reading.xml.validation import noted, study_problems

NAMES = sorted(path.name for path in SAMPLES.iterdir())
MODELS = sorted(set(map(model_of, NAMES)))


def with_cells(text, change):
    return re.sub(r"[^\t\n]+", lambda cell: change(cell[0]), text)


def in_tables(change):
    """Only for the MTF tables, whose first line is the header."""
    return lambda text: change(text) if text.startswith("Id\t") else text


def reversed_columns(text):
    return "\n".join("\t".join(reversed(line.split("\t"))) for line in text.split("\n"))


def retitled(text):
    header, _, rows = text.partition("\n")
    header = header.replace("Specie\t", "Metabolite\t").replace("Isospecies", "Species")
    return f"My table\n\t\t\n{with_cells(header, str.upper)}\n{rows}"


FORMS = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "a code page": lambda text: text.encode("cp1252"),
    "Windows line ends": lambda text: text.replace("\n", "\r\n"),
    "old Mac line ends": lambda text: text.replace("\n", "\r"),
    "trailing tabs and empty rows": lambda text: text.replace("\n", "\t\t\n\t\t\t\n"),
    "quoted cells": lambda text: with_cells(text, '"{}"'.format),
    "padded cells": lambda text: with_cells(text, " {}\xa0".format),
    "other words for NA": lambda text: re.sub(r"\bNA\b", "#N/A", text),
    "a title, and old names in capitals": in_tables(retitled),
    "columns in another order": in_tables(reversed_columns),
    "decimal commas": lambda text: re.sub(r"(?<![\w.])(\d+)\.(\d)", r"\1,\2", text),
}


def meaning(path):
    """The first stage without what depends on line numbers."""
    root = imported(path)
    etree.strip_attributes(root, AT)
    return re.sub(rb"(MS|PEAK)-\d+", b"", etree.tostring(root))


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_form_gives_the_same_model(form, tmp_path):
    for name in NAMES:
        content = FORMS[form]((SAMPLES / name).read_text(encoding="utf-8"))
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    assert [meaning(tmp_path / model) for model in MODELS] == [
        meaning(SAMPLES / model) for model in MODELS
    ]


def test_a_doubtful_comma_is_decimal_where_its_file_shows_that(tmp_path):
    edited(tmp_path, ("steady.tvar", "1.25", "1,250"), ("steady.tvar", "0.75", "0,75"))
    assert meaning(tmp_path / "steady.netw") == meaning(SAMPLES / "steady.netw")


def test_extensions_in_capitals(tmp_path):
    edited(tmp_path)
    for kind in ("netw", "cnstr"):
        (tmp_path / f"steady.{kind}").rename(tmp_path / f"steady.{kind.upper()}")
    assert meaning(tmp_path / "steady.NETW") == meaning(SAMPLES / "steady.netw")


JUNK = [
    *("", "0", "-1", "1e999", "1e-320", "9" * 25, "NA", "a b", "'", '"', "#", "//", "\t", "\n"),
    *("(", ")", "[", "{x}", "+", " + ", "-", "*", "**", "/", ",", ";", ":", "~", "->", "<->", "="),
    *("\\", "$", "%", ".", "é", "٣", "NET", "XCH", "METAB", "F", "C", "D", "mean", "nothing"),
]


def mutated(text, chance):
    pieces = re.findall(chance.choice([r"(?s).", r"\w+|\W", r"[^\t\n]+|\s", r".*\n|.+"]), text)
    first, second = (chance.randrange(len(pieces)) for _ in range(2))
    pieces[first] = chance.choice(
        ["", chance.choice(JUNK), pieces[first] + chance.choice(JUNK), pieces[second]]
    )
    return "".join(pieces) or "\n"


def mangled(folder, chance):
    """A copy of one of the samples, with a few changes in its files."""
    edited(folder)
    model = model_of(chance.choice(NAMES + MODELS * 4))
    for _ in range(chance.randint(1, 4)):
        path = folder / chance.choice([name for name in NAMES if model_of(name) == model])
        path.write_text(mutated(path.read_text(encoding="utf-8"), chance), encoding="utf-8")
    return folder / model


def test_mangled_files_get_only_the_importers_own_messages(tmp_path):
    chance, refused = random.Random(1), 0
    for _ in range(80):
        document = imported(mangled(tmp_path, chance))
        found = list(noted(document, "problem"))
        assert list(study_problems(document)) == found  # so the study is valid all the same
        assert all(re.match(r"\w+\.\w+:\d+: ", problem) for problem in found)
        refused += bool(found)
    assert refused > 40
