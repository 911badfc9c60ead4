"""Numbers, paragraphs and tables as plain text that fits the terminal."""

import shutil
import textwrap
from collections.abc import Collection, Iterator, Sequence

_PROSE_WIDTH = 100  # also the width of everything when the output is no terminal
_GAP = "  "


def number(value: float | None, digits: int = 5) -> str:
    return "" if value is None else f"{value:.{digits}g}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _width() -> int:
    return shutil.get_terminal_size((_PROSE_WIDTH, 0)).columns


def wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(
        text,
        min(_width(), _PROSE_WIDTH),
        initial_indent=indent,
        subsequent_indent=2 * indent,
        break_long_words=False,
        break_on_hyphens=False,
    )


def columns(rows: Sequence[Sequence[str]], numeric: Sequence[int], keys: int = 1) -> Iterator[str]:
    """The lines of a table whose first row is its heading. Empty columns are left out.

    A table that is too wide is printed in parts, each beginning with the first `keys` columns.
    """
    shown = [n for n in range(len(rows[0])) if any(row[n] for row in rows[1:])]
    widths = {n: max(len(row[n]) for row in rows) for n in shown}
    repeated, parts = [n for n in shown if n < keys], [list[int]()]
    for n in shown[len(repeated) :]:
        if parts[-1] and sum(len(_GAP) + widths[m] for m in [*repeated, *parts[-1], n]) > _width():
            parts.append([])
        parts[-1].append(n)
    for part in parts:
        if part is not parts[0]:
            yield ""
        for row in rows:
            if part is parts[0] or any(row[n] for n in part):
                cells = (
                    row[n].rjust(widths[n]) if n in numeric else row[n].ljust(widths[n])
                    for n in [*repeated, *part]
                )
                yield (_GAP + _GAP.join(cells)).rstrip()


def chances_text(chances: Collection[float | str]) -> str:
    """Numbers as percentages, and then the names of unknowns."""
    numbers = sorted(each for each in chances if not isinstance(each, str))
    names = sorted(each for each in chances if isinstance(each, str))
    return " or ".join([*(f"{100 * each:g}%" for each in numbers), *(f'"{n}"' for n in names)])
