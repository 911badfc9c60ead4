"""Raw mass spectra against polynomials multiplied out here, and against sums done by hand."""

from functools import reduce

import numpy as np
import pytest
from networks import experiment, feed, group, parameters, write

import sysmetab

# IUPAC's representative isotopic compositions, by mass shift.
ISOTOPES = {
    "C": [0.9893, 0.0107],
    "H": [0.999885, 0.000115],
    "N": [0.99636, 0.00364],
    "O": [0.99757, 0.00038, 0.00205],
    "Si": [0.92223, 0.04685, 0.03092],
    "S": [0.9499, 0.0075, 0.0425, 0, 0.0001],
    "Cl": [0.7576, 0, 0.2424],
    "P": [1],
}
MIXTURE = feed("S", {"000": 0.4, "100": 0.1, "011": 0.2, "111": 0.3})
FED = MIXTURE.replace("/>", ' natural="0"/>')


def spectrum(skeleton, **others):
    atoms = [ISOTOPES[element] for element, count in others.items() for _ in range(count)]
    return reduce(np.convolve, atoms, np.array(skeleton))


def problem(folder, formula, fragment, values, fed=FED, time="", **options):
    kind = "time-course" if time else "stationary"
    study = parameters({"up.net": 1, "A.pool": 2}) + experiment(fed).replace("stationary", kind)
    table = folder / "raw.csv"
    rows = [f"A,{fragment},M+{k},{time},{value},0.01,{formula}" for k, value in enumerate(values)]
    table.write_text(
        "\n".join(["species,fragment,component,time,value,sd,formula", *rows]), "utf-8"
    )
    model = write(folder, "up: S -> A | abc > abc\nout: A ->", study)
    return sysmetab.load(model, data=table, **options)


@pytest.mark.parametrize(
    ("formula", "fragment", "expected"),
    [
        ("C11H26NO2Si2", "", spectrum([0.4, 0.1, 0.2, 0.3], C=8, H=26, N=1, O=2, Si=2)),
        ("C₁₀H₂₆NOSi₂", "C2-3", spectrum([0.5, 0, 0.5], C=8, H=26, N=1, O=1, Si=2)),
        ("CH3CH2SCl2P", "C1", spectrum([0.6, 0.4], C=1, H=5, S=1, Cl=2, P=1)),
        ("C3", "", [0.4, 0.1, 0.2, 0.3, 0, 0, 0, 0]),
    ],
)
def test_the_other_atoms_shift_the_masses(tmp_path, engine, formula, fragment, expected):
    simulation = problem(tmp_path, formula, fragment, [0.1] * 8, engine=engine).simulate()
    np.testing.assert_allclose(simulation.labeling[0]["values"], expected[:8], rtol=0, atol=1e-14)
    assert [row["measured"] for row in simulation.data] == [0.1] * 8
    assert any("raw spectrum of C" in line for line in simulation.applied)


def test_a_natural_skeleton_gives_the_spectrum_of_the_unlabelled_compound(tmp_path):
    fed = '<input species="S"><label pattern="000" fraction="1" natural="0.0107"/></input>'
    values = problem(tmp_path, "C3H7NO2", "", [""] * 2, fed).simulate().labeling[0]["values"]
    lightest = 0.9893**3 * 0.999885**7 * 0.99636 * 0.99757**2
    heavier = (
        3 * 0.0107 / 0.9893 + 7 * 0.000115 / 0.999885 + 0.00364 / 0.99636 + 2 * 0.00038 / 0.99757
    )
    assert values == pytest.approx([lightest, lightest * heavier], abs=1e-14)


def test_a_time_course_of_raw_spectra_gives_back_the_turnover(tmp_path, engine):
    new = 1 - np.exp(-1.5 * 0.8)
    skeleton = new * np.array([0.4, 0.1, 0.2, 0.3]) + [1 - new, 0, 0, 0]
    raw = spectrum(skeleton, C=8, H=26, N=1, O=2, Si=2)[:6].tolist()
    fit = problem(tmp_path, "C11H26NO2Si2", "", raw, time=1.5, engine=engine).fit()
    assert fit.chi2 < 1e-6
    assert fit.parameters["up.net"] / fit.parameters["A.pool"] == pytest.approx(0.8, rel=1e-4)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [("C2H6", "fewer carbons than the 3"), ("C5Xx2", "cannot be read"), ("c3h7", "cannot be read")],
)
def test_an_impossible_ion_is_refused(tmp_path, formula, cause):
    with pytest.raises(sysmetab.InputError, match=rf"raw\.csv:2: .*{cause}"):
        problem(tmp_path, formula, "", [0.5])


def test_a_raw_spectrum_of_unlabelled_material_shows_no_tracer(tmp_path):
    raw = spectrum([1], C=4, H=5, O=5)[:5].tolist()
    measured = group("ms", [f"A#M{k}" for k in range(5)], values=raw, sd=0.003)
    study = parameters({"out.net": 1}, fixed=["out.net"]) + experiment(
        feed("T", {"1000": 1}), measured.replace("<group", '<group formula="C4H5O5"')
    )
    network = "tracer: T -> A | abcd > abcd\nplain: U -> A | abcd > abcd\nout: A ->"
    fit = sysmetab.load(write(tmp_path, network, study)).fit()
    assert fit.parameters["tracer.net"] == pytest.approx(0, abs=1e-5)
    assert any("input T and the input U are taken to hold the natural" in w for w in fit.warnings)


@pytest.mark.parametrize(
    ("natural", "fed", "at_start", "warning"),
    [
        ("", 0.0107, 0.0107, "the input S and the pools at time 0"),
        ('natural="0"', 0, 0, None),
        ('natural="0.02"', 0.02, 0, "its pools start with none"),
    ],
)
def test_the_skeleton_is_natural_unless_the_study_says(tmp_path, natural, fed, at_start, warning):
    label = f'<input species="S"><label pattern="100" fraction="1" {natural}/></input>'
    result = problem(tmp_path, "C3", "", [""] * 4, label, time=1.5).simulate()
    old = np.exp(-1.5 / 2)
    new = reduce(np.convolve, [[0, 1], [1 - fed, fed], [1 - fed, fed]])
    expected = (1 - old) * new + old * reduce(np.convolve, [[1 - at_start, at_start]] * 3)
    np.testing.assert_allclose(result.labeling[0]["values"], expected, atol=1e-5)
    said = [each for each in result.warnings if "raw spectra" in each]
    assert [warning in each for each in said] == [True] * bool(warning)


@pytest.mark.parametrize("formula", ["C8H18N02Si", "C03H7", "C3H7N0"])
def test_a_zero_for_an_oxygen_is_refused_where_it_shows(tmp_path, formula):
    with pytest.raises(sysmetab.InputError, match=r"raw\.csv:2: .*starts with a zero.*letter O"):
        problem(tmp_path, formula, "", [0.5])


@pytest.mark.parametrize(
    ("formula", "advice"),
    [
        ("C8H18NO2SI", "write Si"),
        ("C8H18NO2S12", "write Si"),
        ("C6H4CI", "write Cl"),
        ("C6H4O2C1", "write Cl"),
        ("C3OH46NO", "the digit 0"),
        ("C8H2ONO2", "the digit 0"),
        ("C4H505", "the letter O"),
        ("C11H27N202Si2", "the letter O"),
        ("C3H12N2O4", None),
        ("C15H11I4NO4", None),
        ("C5H11N1O2S1", None),
        ("CH3CH2CH2OH", None),
    ],
)
def test_a_likely_slip_in_a_formula_gets_a_warning(tmp_path, formula, advice):
    warnings = problem(tmp_path, formula, "", [0.5]).simulate().warnings
    said = [each for each in warnings if formula in each]
    assert [each.endswith(advice) for each in said] == [True] * bool(advice)
