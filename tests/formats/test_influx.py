"""Whole MTF sets and FTBL files, their data and time courses, held against closed forms."""

import hashlib
import json
from math import exp, pi, sqrt

import libsbml
import numpy as np
import pytest
from formats.fluxml_samples import imported
from formats.influx_samples import SAMPLES, edited, loaded, mtf, values
from pytest import approx

from sysmetab._reading.xml.parsing import smtb

MIXTURE = {"100": 0.1, "010": 0.2, "011": 0.3, "111": 0.15, "110": 0.05}  # and 0.2 unlabelled


def pipe(folder, miso, tvar=(), linp=None, **tables):
    """S > A > P, at flux 2. In the steady state A is labelled as S is."""
    linp = linp or [f"S|{pattern}|{share}" for pattern, share in MIXTURE.items()]
    netw = ["up: S (abc) -> A (abc)", "out: A (abc) -> P (abc)"]
    return mtf(folder, netw, tvar=["up|NET|C|2", *tvar], linp=linp, miso=miso, **tables)


def steady_state(glucose):
    """The isotopomers of 3PG and T-C3 in the sample `steady`, with atom k on axis k - 1."""
    fed, glycerol = np.zeros((2, 2, 2)), np.zeros((2, 2, 2))
    glycerol[0, 1, 0] = 1
    for pattern, share in glucose.items():
        fed[tuple(map(int, pattern))] = share
    backward = 0.6 / (1 - 0.6)
    forward = backward + 1.25
    mixing = np.linalg.inv([[2 + backward, -backward], [-forward, 0.75 + forward]])
    first, turned = np.tensordot(mixing, [2 * fed, 0.75 * glycerol.T], 1)
    return first, turned.T


def scaled_chi2(simulated, measured, sd):
    weighted, target = np.divide(simulated, sd), np.divide(measured, sd)
    return target @ target - (weighted @ target) ** 2 / (weighted @ weighted)


@pytest.mark.parametrize("model", ["steady.netw", "steady.ftbl"])
def test_the_sample_in_both_formats(model, engine):
    first, second = steady_state({"100": 0.625, "111": 0.25, "000": 0.125})
    masses = np.bincount(np.indices((2, 2, 2)).sum(axis=0).ravel(), first.ravel())
    pooled = ((1.5 * first + 0.5 * second) / 2).sum(axis=1)
    tail = second.sum(axis=0)
    patterns = [tail[0, 1] + tail[1, 0], (tail[1].sum() + tail[:, 1].sum()) / 2]
    peaks = [second[0, 1, 0], second[1, 1, 1]]
    head = steady_state({"001": 0.5, "000": 0.5})[1].sum(axis=2)
    one_of_two = [pooled[0, 1] + pooled[1, 0], head[0, 1] + head[1, 0]]

    problem = loaded(SAMPLES / model, engine=engine)
    result = problem.simulate()
    assert values(result) == approx([*masses, one_of_two[0], *patterns, *peaks, one_of_two[1]])
    assert result.chi2 == approx(
        scaled_chi2(masses[[0, 1, 3]], [0.11, 0.66, 0.22], [0.01, 0.01, 0.02])
        + scaled_chi2(patterns, [0.52, 0.41], [0.02, 0.02])
        + scaled_chi2(peaks, [0.33, 0.16], [0.02, 0.03])
        + (((np.array(one_of_two) - [0.51, 0.63]) / 0.01) ** 2).sum()
        + ((0.75 - 0.7) / 0.05) ** 2
        + ((2 - 2.1) / 0.1) ** 2
    )
    fluxes = {"cut_1": 1, "cut_2": 1, "r3.1": 2, "biomass": 1.5, "respire": 2.75}
    assert {name: result.parameters[f"{name}.net"] for name in fluxes} == approx(fluxes)
    assert problem.free_names == ["side.net", "turn.net", "turn.xch", "3PG.pool"]
    assert [warning.endswith("Here each has its own") for warning in result.warnings] == [True]
    assert problem.check_gradient().passed


def test_a_fit_counts_as_influx_si_does():
    fit = loaded(SAMPLES / "steady.netw").fit()
    assert (fit.converged, fit.measurements, fit.free_parameters) == (True, 11, 4 + 3)


def test_one_of_the_parallel_experiments_can_be_chosen():
    result = loaded(SAMPLES / "steady.netw", experiments=["second"]).simulate()
    assert [(row["experiment"], row["group"]) for row in result.labeling] == [
        ("second", "T-C3[1-2]:MS-1")
    ]


@pytest.mark.parametrize("model", ["steady.netw", "steady.ftbl", "pulse.ftbl"])
def test_the_first_stage_is_valid_sbml_with_the_same_numbers(model, tmp_path, cli):
    saved = tmp_path / "model.xml"
    assert cli("convert", SAMPLES / model, "-o", saved).status == 0
    document = libsbml.readSBMLFromString(saved.read_text(encoding="utf-8"))
    document.checkConsistency()
    assert document.getNumErrors(libsbml.LIBSBML_SEV_ERROR) == 0
    converted, original = loaded(saved).simulate(), loaded(SAMPLES / model).simulate()
    assert (converted.chi2, converted.parameters) == (original.chi2, original.parameters)


def test_every_file_gets_its_checksum(cli):
    run = json.loads(cli("simulate", SAMPLES / "pulse.ftbl", "--json").out)["run"]
    digest = hashlib.sha256((SAMPLES / "pulse.txt").read_bytes()).hexdigest()
    assert digest in str(run)


def test_every_isospecies(tmp_path):
    expected = {
        ("", "M3"): 0.15,
        ("1,3", "M1"): 0.45,
        ("3, 1-2,2", "M2"): 0.35,
        ("2~3", "10"): 0.25,
        ("", "01x + 1X1"): 0.65,
        ("", "2->"): 0.2,
        ("", "2->1"): 0.05,
        ("", "2 → 3"): 0.3,
        ("", "2->3,1"): 0.15,
        ("", "1->"): 0.1,
        ("", "3->2"): 0.45,
        ("", "mean"): (0.3 + 0.7 + 0.45) / 3,
        ("1,3", "mean"): (0.3 + 0.45) / 2,
    }
    rows = [f"A|{fragment}|{k}|{what}" for k, (fragment, what) in enumerate(expected)]
    assert values(loaded(pipe(tmp_path, rows)).simulate()) == approx(list(expected.values()))


def test_a_triplet_joins_the_doublets(tmp_path):
    glucose = {"110": 0.375, "011": 0.25, "111": 0.125, "000": 0.25}
    edited(
        tmp_path,
        ("steady.ftbl", "#100|0.625\n||#111|1/4", "#110|0.375\n||#011|1/4\n||#111|1/8"),
        (
            "steady.ftbl",
            "|0.33|-||0.16||0.02|||0.03",
            "|0.3|0.4|||0.1|0.02||0.07|\n||1|||0.2|||0.5",
        ),
    )
    result, pool = loaded(tmp_path / "steady.ftbl").simulate(), steady_state(glucose)[1]
    peaks = [row for row in result.data if "PEAK" in row["group"]]
    assert [row["simulated"] for row in peaks] == approx(
        [pool[0, 1, 0], pool[1, 1, 0] + pool[0, 1, 1], pool[1, 1, 1], pool[1, 1].sum()]
    )
    assert [row["sd"] for row in peaks] == [0.02, 0.02, 0.02, 0.5]


def test_a_new_fragment_opens_a_group_in_ftbl(tmp_path):
    edited(tmp_path, ("steady.ftbl", "|||2|NA|0.01\n|||3", "||1~3|2|NA|0.01\n||2~3|0|1|1\n|||2"))
    groups = list(imported(tmp_path / "steady.ftbl").iter(smtb("group")))
    assert [[datum.get("of") for datum in group] for group in groups[:2]] == [
        ["'3PG'#M0", "'3PG'#M1", "'3PG'#M2"],
        ["'3PG'[2-3]#M0", "'3PG'[2-3]#M2"],
    ]


@pytest.mark.parametrize(("arguments", "chi2"), [("", 9), ("--nos", 1 + 9 + 4)])
def test_scale_factors(arguments, chi2, tmp_path):
    """Masses 0 and 1 are measured at twice their shares, in rows that are apart."""
    rows = ["A||a|M0|0.4|0.2", "A||b|M3|3.15|1", "A||a|M1|0.6|0.15"]
    path = pipe(tmp_path, rows, opt=[f"commandArgs|{arguments}"])
    assert loaded(path).simulate().chi2 == approx(chi2)


@pytest.mark.parametrize(
    ("listed", "completed"),
    [
        ({"10": 0.25}, {"10": 0.25, "00": 0.75}),
        ({"00": 0.25, "10": 0.25, "11": 0.125}, {"00": 0.25, "10": 0.25, "11": 0.125, "01": 0.375}),
        ({"00": 0.75, "11": 0.25}, {"00": 0.75, "11": 0.25}),
    ],
)
def test_inputs_are_completed(listed, completed, tmp_path):
    linp = [f"S|{pattern}|{share}" for pattern, share in listed.items()]
    path = mtf(tmp_path, ["S (ab) -> P (ab)"], linp=linp, miso=[])
    labels = imported(path).iter(smtb("label"))
    assert {label.get("pattern"): float(label.get("fraction")) for label in labels} == completed


def test_arithmetic_in_cells(tmp_path):
    expected = {
        "15.9*1.e-3/10.7": 15.9 * 1.0e-3 / 10.7,
        "math.sqrt(2)/2": sqrt(2) / 2,
        "np.exp(-(1 + .5))": exp(-1.5),
        "-2**2**-1": -(2 ** (2**-1)),
        "1 - 2 - -3 * (4 - 1) / 2 / 3": 0.5,
        "abs(np.log10(1E-2)) + math.log2(8) * np.cos(math.pi)": -1,
        "np.log(np.exp(np.pi)) - math.sin(0.)": pi,
        "0,2E0": 0.2,
    }
    path = pipe(tmp_path, [f"A||{k}|M0|{text}|1" for k, text in enumerate(expected)])
    found = [float(datum.get("value")) for datum in imported(path).iter(smtb("datum"))]
    assert found == approx(list(expected.values()), rel=1e-14)


def filled(time):
    """Of a pool of size 4 at flux 2."""
    return 1 - exp(-time / 2)


def test_a_time_course_starts_unlabelled_and_keeps_to_its_times(tmp_path):
    rows = [f"A||1|{mass}|0.1|0.5|{time}" for time in (0, 3, 1, 7) for mass in ("M3", "M1")]
    path = pipe(tmp_path, rows, ["A|METAB|F|4"], opt=["tmax|5"])
    result = loaded(path).simulate()
    expected = [share * filled(time) for time in (1, 3) for share in (0.15, 0.3)]
    assert values(result) == approx(expected, abs=1e-8)
    assert result.chi2 == approx((((np.array(expected) - 0.1) / 0.5) ** 2).sum())
    assert any("4 values are left out" in warning for warning in result.warnings)


def test_without_data_times_each_experiment_has_its_own_grid(tmp_path):
    opt = ["file_labcin|absent.txt", "dt|0.1", "tmax|0.3", "prl_exp|more\\slow,"]
    path = pipe(tmp_path, ["A||1|M3"], ["A|METAB|C|4"], opt=opt)
    own = ["tmax|2.5", "commandArgs|--anything"]
    mtf(tmp_path, stem="more/slow", linp=["S|111|1"], miso=["A||1|M3"], opt=own)
    rows = loaded(path).simulate().labeling
    first, second = (0, 0.1, 0.2, 0.3), (0, 1, 2)
    assert [(row["experiment"], row["time"]) for row in rows] == [
        *(("model", time) for time in first),
        *(("more/slow", time) for time in second),
    ]
    expected = [*(0.15 * filled(time) for time in first), *map(filled, second)]
    assert [row["values"][0] for row in rows] == approx(expected, abs=1e-8)


def test_a_kinetics_file_gives_the_values_and_the_model_the_deviations(engine):
    measured = [(0.5, 0.01, 0.11, 0.31), (0.5, 0.02, 0.13), (0.25, 0.03, 0.05, 0.17)]
    chi2 = sum(
        ((share * filled(time) - value) / sd) ** 2
        for share, sd, *course in [*measured, (0.5, 0.04, 0.12, 0.33)]
        for time, value in zip((0.5, 2), course, strict=False)
    )
    problem = loaded(SAMPLES / "pulse.ftbl", engine=engine)
    assert problem.simulate().chi2 == approx(chi2)
    assert problem.check_gradient().passed


def test_a_parallel_ftbl_file_has_its_own_inputs_and_kinetics(tmp_path):
    changes = [("#11|0.5", "#11|0.75"), ("up|C|2", "up|C|9"), ("|A|-4", "|B|x")]
    edited(tmp_path / "more", *(("pulse.ftbl", *change) for change in changes))
    edited(tmp_path, ("pulse.ftbl", "|commandArgs", "|prl_exp|more/pulse\n|commandArgs"))
    kinetics = tmp_path / "more" / "pulse.txt"
    kinetics.write_text(kinetics.read_text().replace("\t0.5\t2", "\t1\t3"))
    result = loaded(tmp_path / "pulse.ftbl", experiments=["more/pulse"]).simulate()
    assert values(result)[:2] == approx([0.75 * filled(1), 0.75 * filled(3)], abs=1e-8)


def test_right_line_numbers_tell_replicates_apart(tmp_path):
    edited(tmp_path, ("pulse.txt", ":2:8|", ":2:19|"), ("pulse.txt", ":2:9|", ":2:18|"))
    data = imported(tmp_path / "pulse.ftbl").iter(smtb("datum"))
    first_two = [(datum.get("sd"), datum.get("value")) for datum in data][:4:2]
    assert first_two == [("0.01", "0.13"), ("0.02", "0.11")]


@pytest.mark.parametrize("case", ["e_coli/e_coli", "e_coli/e_coli.ftbl", "e_coli_i/e_coli_i.ftbl"])
def test_published_chi2(case, shared):
    path = shared / "reference" / "influx" / f"{case}.expected.json"
    expected = json.loads(path.read_text())
    [point] = expected["points"]
    options = {"parameters": point["parameters"], "tolerance": 1e-6}
    result = loaded(path.with_name(expected["model"]), **options).simulate()
    assert result.chi2 == approx(point["chi2"], rel=1e-5)
