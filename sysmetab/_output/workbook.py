"""Writes sheets of cells as an Excel workbook."""

import io
from collections.abc import Mapping, Sequence

Rows = Sequence[Sequence[str | float]]

_WIDEST_COLUMN = 90  # characters
_REMARK_COLOUR = "666666"


def workbook_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """Rows that start with # are shown as remarks, and the first of the others as the header."""
    from openpyxl import Workbook
    from openpyxl.styles import Font

    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "sysmetab"
    for title, rows in sheets.items():
        sheet, widths = workbook.create_sheet(title), dict[str, int]()
        for number, row in enumerate(rows, 1):
            is_remark = bool(row) and str(row[0]).startswith("#")
            is_header = not is_remark and not widths
            for column, value in enumerate(row, 1):
                if value == "":
                    continue
                cell = sheet.cell(number, column, value)
                if isinstance(value, str):
                    cell.data_type = "s"  # or text such as =1+1 would be stored as a formula
                if is_remark:
                    cell.font = Font(italic=True, color=_REMARK_COLOUR)
                    continue
                if is_header:
                    cell.font = Font(bold=True)
                letter = cell.column_letter
                widths[letter] = max(widths.get(letter, 0), len(str(value)))
        for letter, width in widths.items():
            sheet.column_dimensions[letter].width = min(width + 3, _WIDEST_COLUMN)
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()
