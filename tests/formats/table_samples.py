"""A chain whose labelling is known without simulating, and tables to go with it."""

from networks import experiment, feed, parameters, write
from openpyxl import Workbook

import sysmetab

# A has the labelling of S, and B has it backwards.
CHAIN = "up: S -> A | abc > abc\non: A -> B | abc > cba\nout: B ->"
FED = feed("S", {"100": 0.2, "110": 0.3, "000": 0.5})
START = parameters({"up.net": 2})
PLAIN = START + experiment(FED)


def saved(folder, table, number):
    """A table is the text of a CSV file, or a workbook as such a text for each sheet's title."""
    if isinstance(table, str):
        (path := folder / f"t{number}.csv").write_text(table, encoding="utf-8")
        return path
    workbook = Workbook()
    workbook.remove(workbook.active)
    for title, text in table.items():
        sheet = workbook.create_sheet(title)
        for line in text.splitlines():
            sheet.append([_cell(each) for each in line.split(",")])
    workbook.save(path := folder / f"t{number}.xlsx")
    return path


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text or None


def simulated(folder, study, *tables, reactions=CHAIN, notes=None, **options):
    paths = [saved(folder, table, number) for number, table in enumerate(tables, 1)]
    model = write(folder, reactions, study, notes)
    return sysmetab.load(model, data=paths, engine="splu", **options).simulate()


def shown(simulation, *fields):
    return [tuple(row[field] for field in fields) for row in simulation.data]


def column(simulation, field):
    return [row[field] for row in simulation.data]


def warns(simulation, words):
    return any(words in each for each in simulation.warnings)
