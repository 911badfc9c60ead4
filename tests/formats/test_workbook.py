"""Workbooks are decoded into the cells that their users see."""

import datetime
import zipfile

import openpyxl
import pytest

from sysmetab import InputError
from sysmetab._base import limits
from sysmetab._reading.files.workbook import read_workbook


def saved(tmp_path, cells, formats=()):
    book = openpyxl.Workbook()
    book.active.title = "Day 1"
    for coordinate, value in cells.items():
        book.active[coordinate] = value
    for coordinate, number_format in dict(formats).items():
        book.active[coordinate].number_format = number_format
    book.create_sheet("Empty")
    book.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


def test_cells_keep_their_places_and_all_their_digits(tmp_path):
    cells = {"B2": " Ala ", "D2": 0.123456789012, "A5": 3.0, "B5": 0.07, "C5": 1.234, "D5": 2}
    formats = {"D2": "0.00", "B5": "0%", "D5": '0"%"'}
    (sheet,) = read_workbook(saved(tmp_path, cells | {"A6": datetime.date(2020, 2, 3)}, formats))
    assert [(sheet.place(row), row.cells) for row in sheet.rows] == [
        ("book.xlsx[Day 1]:2", ("", "Ala", "", "0.123456789012")),
        ("book.xlsx[Day 1]:5", ("3", "7%", "1.2340", "2")),
        ("book.xlsx[Day 1]:6", ("2020-02-03T00:00:00",)),
    ]


def test_a_formula_that_was_never_computed_is_not_an_empty_cell(tmp_path):
    with pytest.raises(InputError, match=r"\[Day 1\]:2: the formula in cell B2 has no saved"):
        read_workbook(saved(tmp_path, {"A1": 1, "B2": "=A1/2"}))


@pytest.mark.parametrize("limit", ["WORKBOOK_BYTES", "WORKBOOK_CELLS"])
def test_a_workbook_past_a_limit_is_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 500)
    with pytest.raises(InputError, match="the limit of"):
        read_workbook(saved(tmp_path, {"ZZ1": 1}))


def test_another_file_under_a_workbooks_name_is_refused(tmp_path):
    (tmp_path / "text.xlsx").write_text("species,value\n")
    with zipfile.ZipFile(tmp_path / "archive.xlsx", "w") as archive:
        archive.writestr("content.xml", "<a/>")
    for name in ("text.xlsx", "archive.xlsx"):
        with pytest.raises(InputError, match="not a workbook that can be read"):
            read_workbook(tmp_path / name)
