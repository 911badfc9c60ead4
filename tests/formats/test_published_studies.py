"""Studies of INCA and FreeFlux from their owners' unchanged files, and what such models contain."""

import json

import pytest

import sysmetab

TOY_TABLES = ("tracers.csv", "ms_measurements.csv", "flux_measurements.csv")


@pytest.fixture
def study(shared):
    """A study's folder and its expected numbers, by its name."""

    def opened(name):
        folder = shared / "reference" / "studies" / name
        return folder, json.loads((folder / "expected.json").read_text())

    return opened


def written(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(text)
    return [folder / f"{name}.csv" for name in texts]


def our_name(name):
    """INCA's "R1", "R2 net", "R2 exch" and "B pool"."""
    return name.replace(" exch", " xch").replace(" ", ".") if " " in name else f"{name}.net"


def values_of(parameters):
    return {our_name(name): each["value"] for name, each in parameters.items()}


def spectra(result):
    return {(row["group"], row["time"]): row["values"] for row in result.labeling}


def test_the_toy_gives_the_fit_and_the_profiles_of_inca(study, cli):
    folder, expected = study("inca-toy")
    expected = expected["stationary"]
    tables = [word for each in TOY_TABLES for word in ("--data", folder / each)]
    options = ("-e", "exp1", "--profile", "all", "--workers", 1, "--engine", "splu", "--json")
    found = json.loads(cli("fit", folder / "reactions.csv", *tables, *options).out)
    assert found["chi2"] == pytest.approx(expected["ssr"], abs=1e-4)
    assert found["measurements"] - found["free_parameters"] == expected["degrees_of_freedom"]
    for name, each in expected["parameters"].items():
        ends = found["intervals"]["profile"][our_name(name)]
        assert found["parameters"][our_name(name)] == pytest.approx(each["value"], rel=1e-4)
        assert [ends["lower"], ends["upper"]] == pytest.approx(each["profile_95"], rel=2e-3)


def test_the_toy_in_parallel_experiments(study):
    folder, expected = study("inca-toy")
    expected = expected["parallel"]
    problem = sysmetab.load(
        folder / "reactions.csv",
        data=[folder / each for each in TOY_TABLES],
        parameters=values_of(expected["parameters"]),
        engine="splu",
    )
    assert problem.simulate().chi2 == pytest.approx(expected["ssr"], abs=1e-6)
    assert problem.fit().chi2 == pytest.approx(expected["sysmetab_minimum"]["ssr"], abs=1e-4)


def toy_time_course(folder, **options):
    noisy = ("mdv_noisy.csv", "flux_measurements_noisy.csv", "pool_sizes_measurement_noisy.csv")
    return sysmetab.load(
        folder / "reactions.csv",
        experiments=["exp1"],
        data=[folder / each for each in ("tracers.csv", *noisy)],
        **options,
    )


def test_the_toy_as_a_time_course(study):
    folder, expected = study("inca-toy")
    point = [folder / "true_fluxes.csv", folder / "true_pool_sizes.csv"]
    found = spectra(toy_time_course(folder, parameters=point, tolerance=1e-7).simulate())
    for name, by_time in expected["time_course_simulation"]["mdv"].items():
        for time, spectrum in by_time.items():
            assert found[name, float(time)] == pytest.approx(spectrum, abs=1e-6)


@pytest.mark.slow
def test_the_fit_of_the_toy_time_course(study):
    folder, expected = study("inca-toy")
    fit = toy_time_course(folder).fit(workers=1)
    assert fit.chi2 == pytest.approx(expected["time_course_fit"]["sysmetab_ssr"], abs=1e-3)
    for name in ("R1", "R2 net", "R2 exch", "R3"):
        lower, upper = expected["time_course_fit"]["parameters"][name]["profile_95"]
        assert lower < fit.parameters[our_name(name)] < upper


def freeflux_ecoli(folder, tmp_path, **options):
    facts = written(
        tmp_path,
        tracers="species,tracer,value,purity\nGlc.ex,1-13C,0.77,0.99\nGlc.ex,U-13C,0.205,0.985\n"
        "Glc.ex,unlabelled,0.025,",
        bounds="constraints\n-100 <= * <= 100",
    )
    data = [folder / "measured_MDVs.xlsx", folder / "measured_fluxes.xlsx", *facts]
    return sysmetab.load(folder / "reactions.xlsx", data=data, natural=True, **options)


def test_e_coli_of_freeflux(study, tmp_path):
    folder, expected = study("freeflux-ecoli")
    problem = freeflux_ecoli(folder, tmp_path, engine="splu")
    for point in expected["points"]:
        rows = "".join(f"\n{name},{value!r}" for name, value in point["fluxes"].items())
        found = problem.simulate(problem.free_values(written(tmp_path, point="id,value" + rows)))
        assert found.chi2 == pytest.approx(point["full_weight"]["ssr"], rel=1e-6)
        for name, spectrum in point["full_weight"]["mdv"].items():
            assert spectra(found)[name, None] == pytest.approx(spectrum, abs=1e-8)


@pytest.mark.slow
def test_the_fit_of_e_coli_of_freeflux(study, tmp_path):
    folder, expected = study("freeflux-ecoli")
    fit = freeflux_ecoli(folder, tmp_path).fit(workers=1)
    assert fit.chi2 == pytest.approx(expected["points"][1]["full_weight"]["ssr"], abs=0.01)


@pytest.mark.slow
def test_synechocystis_of_freeflux(study, cli, tmp_path):
    folder, expected = study("freeflux-synechocystis")
    # The owner's fluxes balance only without the GAP of biomass.
    model = tmp_path / "reactions.txt"
    assert cli("convert", folder / "reactions.xlsx", "-o", model).status == 0
    model.write_text(model.read_text().replace(" + 0.133 GAP", ""))
    tracers = written(
        tmp_path, tracers="species,tracer,value,purity\nCO2.ex,1-13C,0.5,0.997\nCO2.ex,#0,0.5,"
    )
    found = sysmetab.load(
        model,
        data=[folder / "measured_inst_MDVs.xlsx", folder / "measured_fluxes.xlsx", *tracers],
        parameters=[folder / "fluxes.xlsx", folder / "concentrations.xlsx"],
        natural=True,
        tolerance=1e-7,
    ).simulate()
    assert found.chi2 == pytest.approx(expected["full_weight"]["ssr"], rel=1e-5)
    for name, by_time in expected["full_weight"]["mdv"].items():
        for time, spectrum in by_time.items():
            assert spectra(found)[name, float(time)] == pytest.approx(spectrum, abs=1e-6)


@pytest.mark.slow
def test_cupriavidus_of_inca(study, tmp_path):
    folder, expected = study("cnecator")
    facts = written(
        tmp_path,
        names="compound,species,scale,use\n*,,auto,\nGlycine,GL,,\nMethionine292,,,no",
        tracers="experiment,species,tracer,purity\nfructose,FRU.ext,1-13C,0.99",
        fluxes="reaction,value,sd\nex_1,1,0.05\nex_2,0,0.0001",
    )
    data = [folder / "MDV_raw.xlsx[fructose]", folder / "fragments.csv", *facts]
    problem = sysmetab.load(folder / "reactions.xlsx", data=data, min_sd=1e-4)
    fit = problem.fit(profile=["ex_1.net"], workers=1)
    assert fit.measurements == 94
    assert fit.chi2 == pytest.approx(expected["sysmetab"]["ssr"], abs=0.01)
    ends = fit.intervals["profile"]["ex_1.net"]
    assert [ends["lower"], ends["upper"]] == pytest.approx(expected["profile_95"]["ex_1"], abs=1e-3)
    lower, upper = expected["profile_95"]["R2 net"]
    assert lower < fit.parameters["R2.net"] - fit.parameters["R3.net"] < upper


@pytest.mark.parametrize(
    ("case", "values", "fluxes"),
    [
        ("biomass-releases-carbon", [1], {"out.net": 1.5}),
        ("dropped-atoms", [1], {}),
        ("half-coefficients", [0.5, 0.5], {}),
        ("measured-sink", [1], {}),
        ("pseudo-flux", [0.8], {"d1.net": 0.8, "d2.net": 0.2, "out.net": 1}),
    ],
)
def test_what_such_models_contain(shared, case, values, fluxes):
    problem = sysmetab.load(shared / "cases" / "text" / case / "model.xml", engine="splu")
    found = problem.fit() if problem.free_names else problem.simulate()
    assert found.labeling[0]["values"] == pytest.approx(values)
    assert {name: found.parameters[name] for name in fluxes} == pytest.approx(fluxes)
