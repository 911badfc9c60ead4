"""What published FluxML files do that the tidy ones do not. The data ask for keep = 0.75."""

import pytest
from formats.fluxml_samples import feed, fluxml, notices, problems, reaction, saved

import sysmetab

ONE_WAY = 'bidirectional="false"'
MEASURED = (
    '<measurement><model><labelingmeasurement><group id="g" {times}><textual>B#P1</textual></group>'
    '</labelingmeasurement></model><data><datum id="g" pos="1" stddev="0.01" {time}>0.75</datum>'
    "</data></measurement>"
)


def fork(folder, net="up = 1", sections="", simulation="", keep=ONE_WAY, time=None):
    reactions = [
        reaction("up", "S:ab > A:ab"),
        reaction("keep", "A:ab > B:ab", keep),
        reaction("flip", "A:ab > B:ba", ONE_WAY),
        reaction("out", "B:ab >"),
    ]
    when = {name: f'{name}="{time}"' if time else "" for name in ("time", "times")}
    rest = (
        f"<constraints><net><textual>{net}</textual></net>{sections}</constraints>"
        f'<configuration name="c" stationary="{str(not time).lower()}">{feed("S", {"10": 1})}'
        f"{MEASURED.format(**when)}<simulation>{simulation}</simulation></configuration>"
    )
    return saved(folder, fluxml(dict.fromkeys("SAB", 2), reactions, rest))


@pytest.mark.parametrize(
    ("net", "best"),
    [
        ("up = 1\n<!-- limits -->\nkeep &lt;= 0.7", 0.7),
        ("up = 1; keep &lt;= 1.1 <!-- or --> -flip &lt;= 0.9", 0.75),
        ("<!-- a; b -->up = 1<!-- c --><!-- d -->cap: keep &lt;= 0.6<!-- e -->", 0.6),
        ("up = 1; keep &lt;= <!-- measured --> 0.9 <!-- less --> - 0.25", 0.65),
    ],
)
def test_a_comment_parts_two_constraints_but_does_not_cut_one(tmp_path, net, best):
    fit = sysmetab.load(fork(tmp_path, net), engine="splu").fit()
    assert fit.parameters["keep.net"] == pytest.approx(best, abs=1e-6)


def test_a_fault_after_a_comment_has_its_own_line(tmp_path):
    (problem,) = problems(fork(tmp_path, "up = 1 <!-- two\nlines -->\nkeep == 1"))
    assert problem.startswith('model.fml:3: "keep == 1" is no constraint')


def test_pool_constraints_may_stand_in_poolsize(tmp_path):
    sections = "<poolsize><textual>A = 2; B = 3</textual></poolsize>"
    result = sysmetab.load(fork(tmp_path, sections=sections, time=1), engine="splu").simulate()
    assert (result.parameters["A.pool"], result.parameters["B.pool"]) == (2, 3)


@pytest.mark.parametrize(
    ("limits", "listed", "exchanges"),
    [
        ("keep &lt;= 500", "", (0, 0)),
        ("keep >= 0.5", "", (0.5, 0)),
        ("keep >= flip", "", (0, 0)),
        ("keep = 3 * flip", "", (0, 0)),
        ("keep = 3 * flip", '<fluxvalue flux="flip" type="xch">2</fluxvalue>', (6, 2)),
        ("keep = 4", "", (4, 0)),
    ],
)
def test_an_exchange_without_a_value_is_zero_where_it_can_be(tmp_path, limits, listed, exchanges):
    values = f'<variables><fluxvalue flux="keep" type="net">0.7</fluxvalue>{listed}</variables>'
    path = fork(tmp_path, sections=f"<xch><textual>{limits}</textual></xch>", simulation=values)
    path.write_text(path.read_text("utf-8").replace(ONE_WAY, ""), "utf-8")
    result = sysmetab.load(path, engine="splu").simulate()
    found = [result.parameters[name] for name in ("keep.net", "keep.xch", "flip.xch")]
    assert found == pytest.approx([0.7, *exchanges], abs=1e-12)


def test_a_fit_moves_an_exchange_off_its_default(tmp_path):
    """By the balances, B#P1 = (0.7 + 1.3 x) / (1 + 1.6 x), which is 0.75 at x = 0.5."""
    values = '<variables><fluxvalue flux="keep" type="net">0.7</fluxvalue></variables>'
    path = fork(tmp_path, "up = 1; keep = 0.7", simulation=values, keep="")
    problem = sysmetab.load(path, engine="splu")
    assert problem.simulate().chi2 == pytest.approx(25)
    assert problem.fit().parameters["keep.xch"] == pytest.approx(0.5, rel=1e-4)


def test_a_model_in_the_simulation_is_passed_over_with_a_warning(tmp_path):
    listed = '<labelingmeasurement><group id="h"><textual>A#M0</textual></group>'
    path = fork(tmp_path, simulation=f"<model>{listed}</labelingmeasurement></model>")
    assert [row["group"] for row in sysmetab.load(path, engine="splu").simulate().labeling] == ["g"]
    assert "<simulation> is passed over" in notices(path)[0]


def test_the_old_dialect_gets_one_message(tmp_path, cli):
    text = fork(tmp_path).read_text("utf-8").replace("reduct", "educt")
    text = text.replace("rproduct", "product").replace("<reactionnetwork", '<reactionnetwork t="a"')
    done = cli("check", saved(tmp_path, text))
    assert done.status == 2
    assert "<educt> is now <reduct>, <product> is now <rproduct>" in done.err
    assert "1 problem found" in done.err
