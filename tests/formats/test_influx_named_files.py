"""An MTF set whose files do not all share the stem of its network."""

import json

import pytest
from formats.influx_samples import loaded, mtf, values

import sysmetab

NETWORK = [
    "up: S (ab) ->> A (ab)",
    "keep: A (ab) ->> B (ab)",
    "flip: A (ab) ->> B (ba)",
    "out: B (ab) ->> P (ab)",
]


@pytest.fixture
def network(tmp_path, monkeypatch):
    """Atom 1 of B is labelled by the tracer's share times `keep`, and atom 2 by the rest."""
    monkeypatch.chdir(tmp_path)
    for stem, keep, tracer, atom in (("model", 0.7, 1, 1), ("day2", 0.4, 0.5, 2)):
        mtf(
            tmp_path,
            stem=stem,
            tvar=["up|NET|C|1", f"keep|NET|F|{keep}"],
            linp=[f"S|10|{tracer}"],
            miso=[f"B|{atom}|1|M1|0.5|0.1|"],
        )
    return mtf(tmp_path, NETWORK, mflux=["keep|0.2|0.1"])


@pytest.mark.parametrize(
    ("named", "expected"),
    [
        ((), 0.7),
        ("day2.tvar", 0.4),
        ("day2.miso, day2.linp", 0.15),
        (["day2.miso", "linp=day2.linp,day2.tvar"], 0.3),
    ],
)
def test_a_named_file_takes_the_place_of_the_sets_own(network, named, expected):
    assert values(loaded(network, mtf=named).simulate()) == pytest.approx([expected])


def test_a_file_may_have_any_name_or_be_left_out(network, cli):
    (network.parent / "day2.tvar").rename("fluxes, day 2.txt")
    done = cli("simulate", network, "--mtf", "tvar=fluxes, day 2.txt", "--mtf", "mflux=", "--json")
    assert json.loads(done.out)["chi2"] == pytest.approx(1)
    assert "fluxes, day 2.txt" in done.out


def test_parallel_experiments_lie_beside_the_named_options(network):
    mtf(network.parent / "runs", stem="both", opt=["prl_exp|late"])
    mtf(network.parent / "runs", stem="late", linp=["S|01|1"], miso=["B|1|1|M1|0.5|0.1|"])
    result = loaded(network, mtf=network.parent / "runs" / "both.opt").simulate()
    assert values(result) == pytest.approx([0.7, 0.3])


@pytest.mark.parametrize(
    ("named", "message"),
    [
        ("day3.miso", "day3.miso: cannot be read"),
        ("day2.miso,model.miso", "a second .miso"),
        ("day2.txt", "as in tvar=day2.txt"),
        ("model.netw,day2.miso", "give the .netw as the model"),
        ("tvar=day2.miso", "day2.miso:1"),
    ],
)
def test_a_wrong_name_is_refused(network, named, message):
    with pytest.raises(sysmetab.InputError, match=message):
        loaded(network, mtf=named)


def test_other_formats_have_no_such_files(examples):
    with pytest.raises(sysmetab.InputError, match="files of an MTF set"):
        loaded(examples / "branching.xml", mtf="day2.miso")
