"""A model so small that its posterior can be integrated on a grid."""

import pytest
from networks import experiment, feed, parameters, write

import sysmetab

# A is labelled to the share a + b of its inflow, which is fixed at 1.
MIXER = """
a: S -> A | x > x
b: T -> A | x > x
c: U -> A | x > x
out: A -> P | x > x
"""
FEEDS = feed("S", {"1": 1}), feed("T", {"1": 1}), feed("U", {"0": 1})


@pytest.fixture
def mixer_file(tmp_path):
    """`labelled` is (formula, value, sd); `extra` is any further part of the study."""

    def make(labelled, extra=""):
        formula, value, sd = labelled
        data = f'<group id="g"><datum of="{formula}" value="{value}" sd="{sd}"/></group>'
        study = parameters({"out.net": 1, "a.net": 0.3, "b.net": 0.3}, fixed=["out.net"])
        return write(tmp_path, MIXER, study + extra + experiment(*FEEDS, data))

    return make


@pytest.fixture
def mixer(mixer_file):
    return lambda *parts, **settings: sysmetab.load(mixer_file(*parts), **settings)
