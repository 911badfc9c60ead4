"""Tables as spreadsheets save them, and as accidents leave them."""

import random
from contextlib import suppress

import pytest
from networks import experiment, feed, parameters, write

import sysmetab
from sysmetab._reading.files import table as reader

CLEAN = (
    "species,component,value,sd\nAlaé,M+0,0.45,0.05\nAlaé,M+1,NA,NA\nAlaé,M+2,1.125,0.25\n"
    "up,net,-1250.5,1e3\n"
)
NUMBERS = [(0.45, 0.05), (None, None), (1.125, 0.25), (-1250.5, 1000)]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
TABS = CLEAN.replace(",", "\t")


def quoted(text, delimiter):
    rows = ([f'"{cell}"' for cell in line.split(delimiter)] for line in text.splitlines())
    return "\n".join(",".join(row) for row in rows)


@pytest.fixture
def numbers(tmp_path):
    study = parameters({"up.net": 1}) + experiment(feed("S", {"10": 0.5, "00": 0.5}))
    model = write(tmp_path, "up: S -> Alaé | ab > ab\nout: Alaé ->", study)

    def read(content):
        table = tmp_path / "t.csv"
        table.write_bytes(content.encode() if isinstance(content, str) else content)
        return [
            (row["measured"], row["sd"]) for row in sysmetab.load(model, data=table).simulate().data
        ]

    return read


SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8", "utf-8-sig", "cp1252", "utf-32")},
    **{name: TABS.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be")},
    "two marks": "\ufeff\ufeff" + CLEAN,
    "decomposed accents": CLEAN.replace("é", "e\u0301"),
    "crlf": CLEAN.replace("\n", "\r\n") + "\x1a",
    "cr": CLEAN.replace("\n", "\r"),
    "crcrlf": CLEAN.replace("\n", "\r\r\n"),
    "semicolons": GERMAN,
    "semicolons and points": CLEAN.replace(",", ";"),
    "tabs and decimal commas": GERMAN.replace(";", "\t"),
    "quoted decimal commas": quoted(GERMAN, ";"),
    "padded quotes": quoted(CLEAN, ",").replace(",", " , "),
    "thousands": GERMAN.replace("1250", "1.250").replace("1e3", "1\u202f000"),
    "english thousands": TABS.replace("1250", "1,250"),
    "typographic minus": CLEAN.replace("-", "\u2212"),
    "header": CLEAN.replace(
        "species,component,value,sd", " Species ,COMPONENT,Value [-], Std. Dev."
    ),
    "titles": 'sep=;\nRun 5, the "best;;\nspecies; value\n;;;\n\n' + GERMAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n \n"),
    "remarks": CLEAN.replace("\n", '\n# a remark, with a " in it\n'),
    "margins": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "row numbers": "".join(f"{n or ''},{line}\n" for n, line in enumerate(CLEAN.splitlines())),
    "a repeated header": CLEAN.replace("up,", "species,component,value,sd\nup,"),
    "a comment of two lines": CLEAN.replace("sd\n", "sd,comment\n").replace(
        "0.05", '0.05,"a\n# b"'
    ),
    "short rows": CLEAN.replace(",NA,NA", ""),
    **{word: CLEAN.replace("NA", word) for word in ("#N/A", "n/a", "NaN", "n.d.", "-", " ")},
}


@pytest.mark.parametrize("how", SAVED)
def test_the_numbers_are_those_of_the_clean_table(numbers, how):
    assert numbers(SAVED[how]) == NUMBERS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", ":1: no line names the columns"),
        ("species,first,second\nAlaé,0.5,0.5", ":1: no line names the columns"),
        (b"PK\x03\x04\x14\x00\x06\x00", "spreadsheet"),
        (CLEAN.encode("utf-16")[:-1], "the text is damaged"),
        ("species,component,value,sd\n", ":1: the table has no rows"),
        ('"species,component,value,sd"\n"Alaé,M0,1,1"', ":1: quotes join several headers"),
        ('species,"component,value",sd\nAlaé,M0,1,1', ":1: quotes join several headers"),
        (CLEAN.replace("sd", "mean"), ':1: the columns "value" and "mean" both'),
        (CLEAN.replace("sd", "sd,Fragmnet"), ':1: the column "Fragmnet" looks like a misspelt'),
        (CLEAN.replace("value", "value (%)"), ':1: the column "value (%)" is in percent'),
        (GERMAN.replace(";", ","), ":2: this row has more cells"),
        ("species,component,value,sd,note,remark\nAlaé,M0,0,45,0,05,,", ":2: this row has more"),
        (CLEAN.replace("Alaé,M+1", '"Alaé,M+1'), ":3: this row cannot be split"),
        (GERMAN.replace("1,125", "1.125"), ':4: the value "1.125" may mean 1.1250 or 1125'),
        (TABS.replace("1.125", "1,125"), ':4: the value "1,125" may mean'),
        ("reaction;value;sd\nup;1.250;10", ':2: the value "1.250" may mean'),
        (CLEAN.replace("0.45", "1.234.5"), ':2: the value "1.234.5" is not a number'),
        (CLEAN.replace("0.45", "1.234.567.8"), ":2: the value"),
        (CLEAN + "Exported on Monday", ":6: there is no component"),
        ("Title\n\n" + CLEAN.replace("1e3", "=1+1"), ':7: the sd "=1+1" is not a number'),
    ],
)
def test_what_cannot_be_read_for_sure_is_refused(numbers, content, message):
    with pytest.raises(sysmetab.InputError) as refusal:
        numbers(content)
    assert "t.csv:" in str(refusal.value)
    assert message in str(refusal.value)


def test_the_rows_are_limited(monkeypatch):
    monkeypatch.setattr(reader, "MOST_ROWS", 4)
    assert len(reader.parse_table(CLEAN, "pasted").findall("row")) == 4
    with pytest.raises(sysmetab.InputError, match="pasted:6: more than the limit of 4 rows"):
        reader.parse_table(CLEAN + "up,net,1,1", "pasted")


WIDE = (
    "experiment,group,species,fragment,reaction,component,of,time,value,sd,formula,scale\n"
    "default,g,Alaé,C1-2,,M+0,,,0.5,0.1,C3H7,auto\n,g,Alaé,,,M+1,,,45%,0.1,,\n,,,,up,net,,,1,0.1,,\n"
    ",h,,,,,\"Alaé[1:2]#M(1,0)/'Alaé'#1x\",,1.5,0.1,,\n,,Alaé[2],,,#1,,,NA,,,\n"
)
PIECES = [
    *",;\t\n\r\"'#[]()%$\\:-+.{<& 019eMx\x00\x0c\x85\u2028\ufeff\ud800٣²İß\U0001d7d9",
    *("NA", "value", "time", "1e999", "9" * 30, ",,", "default", "pool", "M(1,1)", "S", "up"),
]


def damaged(generator):
    text = generator.choice([CLEAN, GERMAN, WIDE, WIDE, WIDE])
    for _ in range(generator.randint(1, 3)):
        place = generator.randrange(len(text) + 1)
        piece = generator.choice([*PIECES, "", text[generator.randrange(len(text)) :][:9]])
        text = text[:place] + piece + text[place + generator.choice([0, 0, 1, 3]) :]
    return text


def test_damaged_text_is_split_or_refused():
    generator, split = random.Random(1), 0
    for _ in range(2000):
        with suppress(sysmetab.InputError):
            split += len(reader.parse_table(damaged(generator), "pasted")) > 0
    assert 500 < split < 2000


def test_damaged_tables_are_read_or_refused_at_a_line(numbers):
    assert len(numbers(WIDE)) == 5
    generator, read = random.Random(2), 0
    for _ in range(50):
        try:
            read += bool(numbers(damaged(generator).encode(errors="surrogatepass")))
        except sysmetab.InputError as error:
            assert "t.csv:" in str(error)
    assert 0 < read < 50
