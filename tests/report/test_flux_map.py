"""The flux map: what it draws, where, and what its labels say."""

import json
import re
from itertools import combinations

import numpy as np
import pytest
from lxml import etree, html
from networks import experiment, feed, group, parameters, write
from report.report_pages import boxes, branching, labels, pairs, report, shown_map

import sysmetab
from sysmetab._analyses.fit.report import map_svg
from sysmetab._output.report.map.flux_map import flux_map
from sysmetab._output.report.map.fluxes import map_of_fluxes

DRAWING = {"S": (0, 0), "A": (200, 0), "D": (300, 150), "F": (400, 0), "G": (600, 0)}
PRINTED_PAGE = np.array([703, 907])  # the room for a map on A4, in pixels
TCA = ["OAA", "Cit", "ICit", "AKG", "SucCoA", "Suc", "Fum", "Mal"]


def assert_readable(svg):
    """No box or label touches another or leaves the picture, and print shrinks text but little."""
    placed = [*boxes(svg).values(), *boxes(svg, "label").values()]
    for (centre, size), (other, other_size) in combinations(placed, 2):
        assert (np.abs(centre - other) >= (size + other_size) / 2).any()
    shift = pairs(svg.find("g").get("transform")[len("translate(") : -1])[0]
    room = np.array([svg.get("width"), svg.get("height")], float)
    for centre, size in placed:
        assert (shift + centre - size / 2 > 0).all() and (shift + centre + size / 2 < room).all()
    assert (PRINTED_PAGE / room).min() > 0.87  # 10 pixels then print as 6.5 points or more


def arrows(svg):
    """The tail, the head and the width of each step's main line."""
    placed = boxes(svg)

    def box_at(point):
        return min(placed, key=lambda n: (np.abs(point - placed[n][0]) - placed[n][1] / 2).max())

    return {
        step.findtext("title").split(":")[0]: (
            box_at(pairs(step.find("path").get("d"))[0]),
            box_at(pairs(step.find("polygon").get("points"))[0]),
            float(step.find("path").get("stroke-width")),
        )
        for step in svg.xpath(".//g[@class='step']")
    }


def simulated_map(model, **options):
    problem = sysmetab.load(model, **options)
    simulation = problem.simulate()
    drawn = flux_map(problem._loaded.setup.study, simulation.parameters)
    return html.fromstring(map_svg(map_of_fluxes(drawn, simulation)).decode().split("?>", 1)[1])


def drawn_in_celldesigner(model, drawing):
    aliases = "".join(
        f'<speciesAlias species="{name}"><bounds x="{x}" y="{y}" w="80" h="40"/></speciesAlias>'
        for name, (x, y) in drawing.items()
    )
    extension = f'<extension xmlns="http://www.sbml.org/2001/ns/celldesigner">{aliases}</extension>'
    model.write_text(model.read_text().replace("<annotation>", "<annotation>" + extension))
    return model


def chain(folder, reactions, given, more=""):
    data = experiment(feed("S", {"0": 0.5, "1": 0.5}), group("g", ["A#M1"], values=0.5))
    return write(folder, reactions, parameters(given, fixed=given) + more + data)


def measured(name, value, sd):
    return f'<measurement of="{name}" value="{value}" sd="{sd}"/>'


def ends(text):
    return [float(end) for end in text.rstrip("*").split(" to ")]


def test_arrows_grow_with_flux_and_follow_it_and_exchange_shows(tmp_path):
    reactions = """in: S -> A | a > a
        back: B <-> A | a > a
        round: B -> C | a > a
        again: C -> A | a > a
        out: B -> P | a > a"""
    svg = simulated_map(chain(tmp_path, reactions, {"in.net": 1, "round.net": 3, "back.xch": 7}))
    assert arrows(svg) == {
        "in": ("S", "A", 3),
        "back": ("A", "B", 9),
        "round": ("B", "C", 7),
        "again": ("C", "A", 7),
        "out": ("B", "P", 3),
    }
    assert labels(svg)["back"] == ["back \N{MINUS SIGN}4", "↔ 7"]
    [hollow] = svg.xpath(".//polygon[@fill='#fff']")
    assert hollow.getparent().findtext("title").startswith("back")


@pytest.mark.parametrize(("first", "second"), [("fum___1", "fum___2"), ("fum_a", "fum_b")])
def test_the_halves_of_a_symmetric_reaction_are_one_arrow_with_their_total(tmp_path, first, second):
    reactions = f"{first}: S -> A | a > a\n{second}: S -> A | a > a\nout: A -> P | a > a"
    tie = f"<constraint>{first}.net = {second}.net</constraint>"
    _, page = report(chain(tmp_path, reactions, {}, tie + measured("out.net", 3, 0.1)), tmp_path)
    said = labels(shown_map(page))
    assert said.keys() == {"fum", "out"} and said["fum"][0] == "fum 3"
    assert ends(said["fum"][1]) == pytest.approx([3 - 0.196, 3 + 0.196], abs=0.006)


def test_alternative_routes_between_two_species_stay_apart(tmp_path):
    drawn = arrows(simulated_map(branching(tmp_path)))
    assert drawn["v1"][:2] == drawn["v3"][:2] == ("A", "F")


def test_per_100_of_uptake_the_interval_is_that_of_the_ratio(tmp_path):
    reactions = "in: S -> A | a > a\nleft: A -> P | a > a\nright: A -> Q | a > a"
    data = measured("in.net", 4, 0.2) + measured("left.net", 1, 0.05)
    _, page = report(chain(tmp_path, reactions, {}, data), tmp_path)
    said = labels(page.xpath("//section[@id='map']/figure[@hidden]/svg")[0])
    reach = 1.96 * 25 * np.hypot(0.2 / 4, 0.05 / 1)
    assert said["in"] == ["in 100"] and said["left"][0] == "left 25"
    assert ends(said["left"][1]) == pytest.approx([25 - reach, 25 + reach], abs=0.06)
    assert ends(said["right"][1]) == pytest.approx([75 - reach, 75 + reach], abs=0.06)


def test_species_keep_their_places_in_a_drawing(tmp_path):
    svg = simulated_map(drawn_in_celldesigner(branching(tmp_path), DRAWING))
    centres = np.array([boxes(svg)[name][0] for name in DRAWING])
    assert centres - centres[0] == pytest.approx(np.array([*DRAWING.values()]), abs=0.1)
    assert_readable(svg)


def test_a_drawing_may_lack_species_or_pile_them_up(tmp_path):
    svg = simulated_map(drawn_in_celldesigner(branching(tmp_path), dict.fromkeys("SAD", (5, 5))))
    assert len(boxes(svg)) == 5
    assert_readable(svg)


def test_the_ecoli_map_has_the_main_flows(ecoli):
    result, page = ecoli
    svg = shown_map(page)
    said = labels(svg)
    assert {"pts", "pgi", "zwf", "edd", "tal", "ppc", "mae", "icl", "mas", "ack"} <= said.keys()
    assert not {"bm_G6P", "val", "lys", "ser", "growth", "co2_out"} & said.keys()
    interval = result.intervals["linearised"]["pdh.net"]
    assert said["pdh"][0] == f"pdh {result.parameters['pdh.net']:.3g}"
    assert ends(said["pdh"][1]) == pytest.approx([interval["lower"], interval["upper"]], rel=3e-3)
    assert said["pdh"][2] == "→ CO2"
    assert_readable(svg)
    assert_readable(page.xpath("//section[@id='map']/figure[@hidden]/svg")[0])


def test_left_to_itself_the_map_runs_downwards_and_the_tca_cycle_is_a_ring(tmp_path, examples):
    text = re.sub("<smtb:position .*/>", "", (examples / "ecoli.xml").read_text())
    (tmp_path / "model.xml").write_text(text)
    svg = simulated_map(tmp_path / "model.xml", parameters=examples / "ecoli.true.json")
    places = {name: centre @ [1, 1j] for name, (centre, _) in boxes(svg).items()}
    ring = np.array([places[name] for name in TCA])
    assert places["Glucose"].imag < places["GAP"].imag < ring.mean().imag
    ring -= ring.mean()
    assert np.roll(ring, -1) / ring == pytest.approx(np.exp(2j * np.pi / 8), abs=0.01)
    assert_readable(svg)


def test_a_line_swerves_round_a_species_in_its_way(tmp_path):
    reactions = "in: S -> A | a > a\npast: A -> P | a > a\nvia: A -> B | a > a\non: B -> P | a > a"
    row = "".join(f'<position species="{s}" x="{120 * n}" y="0"/>' for n, s in enumerate("SABP"))
    svg = simulated_map(chain(tmp_path, reactions, {"in.net": 2, "past.net": 1}, row))
    [line] = svg.xpath(".//g[@class='step'][starts-with(title, 'past')]/path/@d")
    t, (start, control, end) = np.linspace(0, 1, 99)[:, None], pairs(line)
    centre, size = boxes(svg)["B"]
    points = (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * end
    assert (np.abs(points - centre) > size / 2).any(axis=1).all()


def test_coenzymes_are_told_by_their_use_and_folded_away(tmp_path):
    ten = "bcdefghijk"
    kinases = "\n".join(
        f"k{n}: {a} + X -> {b} + Y | a + {ten} > a + {ten}"
        for n, (a, b) in enumerate(["AB", "BC", "CP"])
    )
    reactions = f"in: S -> A | a > a\n{kinases}\nrenew: Y -> X | {ten} > {ten}"
    drawn = arrows(simulated_map(chain(tmp_path, reactions, {"in.net": 1})))
    assert {name: each[:2] for name, each in drawn.items()} == {
        "in": ("S", "A"),
        "k0": ("A", "B"),
        "k1": ("B", "C"),
        "k2": ("C", "P"),
    }


def test_a_study_may_add_a_reaction_to_the_map_or_keep_one_off(tmp_path, examples):
    wishes = '<smtb:show reaction="ser" value="true"/><smtb:show reaction="ack" value="false"/>'
    text = (examples / "ecoli.xml").read_text().replace("</smtb:study>", wishes + "</smtb:study>")
    (tmp_path / "model.xml").write_text(text)
    drawn = arrows(simulated_map(tmp_path / "model.xml"))
    assert drawn["ser"][:2] == ("3PG", "Ser") and "ack" not in drawn


def test_the_map_is_saved_as_svg_with_text_and_for_escher(tmp_path):
    result, _ = report(branching(tmp_path), tmp_path)
    texts = ["".join(each.itertext()) for each in etree.parse(tmp_path / "map.svg").iter("{*}text")]
    assert {"S", "F", "v6 1"} <= set(texts)
    _, body = json.loads((tmp_path / "escher-map.json").read_text())
    fluxes = json.loads((tmp_path / "escher-data.json").read_text())
    assert len(body["reactions"]) == 6
    for reaction in body["reactions"].values():
        assert fluxes[reaction["bigg_id"]] == result.parameters[f"{reaction['bigg_id']}.net"]
        segments = reaction["segments"].values()
        for end, sign in (("from_node_id", -1), ("to_node_id", 1)):
            joined = {body["nodes"][each[end]].get("bigg_id") for each in segments} - {None}
            side = {m["bigg_id"] for m in reaction["metabolites"] if m["coefficient"] * sign > 0}
            assert joined == side


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "expected"),
    [
        ("influx/e_coli/e_coli.netw", None),
        ("large/Syn.fml", None),
        ("genome/cyanobacterium.xml", "genome/cyanobacterium.expected.json"),
    ],
)
def test_published_models_get_a_map_that_prints(shared, model, expected):
    reference = shared / "reference"
    point = expected and json.loads((reference / expected).read_text())["points"][0]["parameters"]
    chosen = ["a"] if model.endswith(".fml") else None
    svg = simulated_map(reference / model, experiments=chosen, parameters=point)
    assert len(labels(svg)) >= 20
    assert_readable(svg)
