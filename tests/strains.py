"""A network whose answers are known. Labelled S feeds A through l, and unlabelled U through u.

So the labelled share of A is l / out, and out = l + u.
"""

from networks import experiment, feed, group, parameters, write

MIXING = """
l: S -> A | a > a
u: U -> A | a > a
out: A -> P | a > a
"""
TRACERS = feed("S", {"1": 1}) + feed("U", {"0": 1})
OUT_IS_1 = parameters({"out.net": 1}, fixed=["out.net"])


def measured(of, value, sd):
    return f'<measurement of="{of}" value="{value}" sd="{sd}"/>'


def strain(name, shares, *parts, condition=None, sd=0.01):
    """An experiment that measures the labelled share of A once, or several times."""
    shares = shares if isinstance(shares, list) else [shares]
    groups = (group(f"a{n}", ["A#M1"], values=each, sd=sd) for n, each in enumerate(shares))
    written = experiment(TRACERS, *groups, *parts, name=name)
    return written.replace("<experiment ", f'<experiment condition="{condition}" ', bool(condition))


def study(folder, *parts, network=MIXING):
    return write(folder, network, "".join(parts))


def differences(comparison, between=None):
    rows = comparison.differences
    return {row["parameter"]: row for row in rows if between in (None, row["between"])}
