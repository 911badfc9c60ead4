"""A flux map and its fluxes in the JSON formats of Escher (King et al. 2015), schema 1-0-0."""

import json
from collections import defaultdict
from itertools import count
from typing import Any

from sysmetab._base.parameters import Kind
from sysmetab._output.report.map.curves import Curve, curves_of
from sysmetab._output.report.map.flux_map import FluxMap
from sysmetab._output.report.map.steps import Step

MAP_FILE, DATA_FILE = "escher-map.json", "escher-data.json"

_SCALE = 4.0  # Escher's nodes and labels are about four times as large as ours
_BORDER, _LABEL_OFFSET = 100 + 60j, 7 - 6j  # before scaling
_MARKER = 0.08  # how far the markers where partners join lie from the middle, of an arrow's length


def escher_files(flux_map: FluxMap, parameters: dict[str, float]) -> dict[str, str]:
    return {MAP_FILE: _map(flux_map), DATA_FILE: _data(flux_map, parameters)}


def _data(flux_map: FluxMap, parameters: dict[str, float]) -> str:
    """The net flux of every reaction, drawn or not, and of every pair of halves."""
    fluxes = {each.id: parameters[Kind.NET.of(each.id)] for each in flux_map.study.reactions}
    return json.dumps(fluxes | {step.id: step.net for step in flux_map.steps}, indent=1) + "\n"


def _map(flux_map: FluxMap) -> str:
    nodes: dict[str, dict[str, Any]] = {}
    for number, (node, centre) in enumerate(zip(flux_map.nodes, flux_map.centres, strict=True)):
        nodes[str(number)] = {"node_type": "multimarker", **_at(centre)}
        if node.species:
            nodes[str(number)] |= {
                "node_type": "metabolite",
                "bigg_id": node.species.id,
                "name": node.species.name,
                "node_is_primary": True,
                **_at(centre + _LABEL_OFFSET, "label_"),
            }

    def marker(kind: str, place: complex) -> int:
        nodes[str(len(nodes))] = {"node_type": kind, **_at(place)}
        return len(nodes) - 1

    reactions, segment_ids = {}, count()
    for number, (step, arrow) in enumerate(zip(flux_map.steps, flux_map.arrows, strict=True)):
        main, *partners = curves_of(arrow, flux_map)
        inflow, outflow = main.part(0, 0.5 - _MARKER), main.part(0.5 + _MARKER, 1)
        middle = main.part(0, 0.5).end
        before, after = marker("multimarker", inflow.end), marker("multimarker", outflow.start)
        centre = marker("midmarker", middle)
        ends = [(each, before) for each in arrow.inflows] + [
            (after, each) for each in arrow.outflows
        ]
        segments = [
            _segment(arrow.tail, before, inflow),
            _segment(before, centre, None),
            _segment(centre, after, None),
            _segment(after, arrow.head, outflow),
            *(_segment(*own, curve) for own, curve in zip(ends, partners, strict=True)),
        ]
        reactions[str(number)] = _reaction(step) | _at(middle + _LABEL_OFFSET, "label_")
        reactions[str(number)]["segments"] = {str(next(segment_ids)): each for each in segments}
    header = {
        "map_name": flux_map.study.name,
        "map_id": flux_map.study.id,
        "map_description": "The main flows, as drawn by sysmetab",
        "homepage": "https://escher.github.io",
        "schema": "https://escher.github.io/escher/jsonschema/1-0-0#",
    }
    body = {"reactions": reactions, "nodes": nodes, "text_labels": {}, "canvas": _canvas(flux_map)}
    return json.dumps([header, body]) + "\n"


def _at(point: complex, prefix: str = "") -> dict[str, float]:
    x, y = round(_SCALE * point.real, 1), round(_SCALE * point.imag, 1)
    return {f"{prefix}x": x, f"{prefix}y": y}


def _segment(start: int, end: int, curve: Curve | None) -> dict[str, Any]:
    """Escher's curves are cubic. These control points make one the same as a quadratic curve."""
    return {
        "from_node_id": str(start),
        "to_node_id": str(end),
        "b1": curve and _at((curve.start + 2 * curve.control) / 3),
        "b2": curve and _at((curve.end + 2 * curve.control) / 3),
    }


def _reaction(step: Step) -> dict[str, Any]:
    """As it is written. Escher turns the arrow round where the data are negative."""
    written = step.members[0]
    amounts: dict[str, float] = defaultdict(float)
    for sign, side in ((-1, written.reactants), (1, written.products)):
        for species, amount in side:
            amounts[species] += sign * amount
    return {
        "bigg_id": step.id,
        "name": written.name,
        "reversibility": written.reversible,
        "gene_reaction_rule": "",
        "genes": [],
        "metabolites": [{"bigg_id": each, "coefficient": own} for each, own in amounts.items()],
    }


def _canvas(flux_map: FluxMap) -> dict[str, float]:
    xs, ys = [c.real for c in flux_map.centres] or [0], [c.imag for c in flux_map.centres] or [0]
    corner = complex(min(xs), min(ys)) - _BORDER
    size = _SCALE * (complex(max(xs), max(ys)) + _BORDER - corner)
    return _at(corner) | {"width": size.real, "height": size.imag}
