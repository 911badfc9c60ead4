"""Small FluxML files for the tests, and ways to import them. All their data are synthetic."""

from pathlib import Path

from sysmetab._reading.chain.importing import to_sbml
from sysmetab._reading.files.source import read_source
from sysmetab._reading.xml.parsing import parse_generated
from sysmetab._reading.xml.validation import noted, study_problems

EVERY_FEATURE = Path(__file__).parent / "data" / "every_feature.fml"


def edited(*changes):
    """every_feature.fml with the first of each (old, new) replaced."""
    text = EVERY_FEATURE.read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def saved(folder, text, name="model.fml"):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def imported(path):
    return parse_generated(to_sbml(read_source(path)))


def problems(path):
    return list(study_problems(imported(path)))


def notices(path):
    return list(noted(imported(path), "notice"))


def line_of(text, piece):
    return text[: text.index(piece)].count("\n") + 1


def reaction(name, equation, attributes=""):
    """`equation` is like "A:ab B:c > C:abc"; variants are "A:ab|ba" or "A:ab=0.3|ba=0.7"."""
    parts = []
    for tag, side in zip(("reduct", "rproduct"), equation.split(">"), strict=True):
        for pool, _, cfg in (molecule.partition(":") for molecule in side.split()):
            if "|" in cfg:
                variants = (each.replace("=", '" ratio="') for each in cfg.split("|"))
                inside = "".join(f'<variant cfg="{each}"/>' for each in variants)
                parts.append(f'<{tag} id="{pool}">{inside}</{tag}>')
            else:
                parts.append(f'<{tag} id="{pool}" cfg="{cfg}"/>')
    return f'<reaction id="{name}" {attributes}>{"".join(parts)}</reaction>'


def fluxml(pools, reactions, rest):
    """`pools` gives each pool's number of atoms, or its cfg."""
    declared = "".join(
        f'<pool id="{name}" {"atoms" if isinstance(atoms, int) else "cfg"}="{atoms}"/>'
        for name, atoms in pools.items()
    )
    return (
        '<fluxml xmlns="http://www.13cflux.net/fluxml"><reactionnetwork>'
        f"<metabolitepools>{declared}</metabolitepools>{''.join(reactions)}"
        f"</reactionnetwork>{rest}</fluxml>"
    )


def feed(pool, fractions, attributes="", label_attributes=""):
    labels = "".join(
        f'<label cfg="{pattern}" {label_attributes}>{fraction}</label>'
        for pattern, fraction in fractions.items()
    )
    return f'<input pool="{pool}" {attributes}>{labels}</input>'


def constraints(**sections):
    inside = "".join(
        f"<{name}><textual><![CDATA[{text}]]></textual></{name}>" for name, text in sections.items()
    )
    return f"<constraints>{inside}</constraints>"


def configuration(content, groups, times=(), name="c"):
    """`groups` gives, for each notation, the attributes of its data. All of these measure 0."""
    when = f'times="{",".join(map(str, times))}"' if times else ""
    stamps = [f'time="{time}"' for time in times] or [""]
    model = "".join(
        f'<group id="g{k}" scale="one" {when}><textual>{notation}</textual></group>'
        for k, notation in enumerate(groups)
    )
    data = "".join(
        f'<datum id="g{k}" stddev="1" {key} {stamp}>0</datum>'
        for k, keys in enumerate(groups.values())
        for key in keys
        for stamp in stamps
    )
    return (
        f'<configuration name="{name}" stationary="{str(not times).lower()}">{content}<measurement>'
        f"<model><labelingmeasurement>{model}</labelingmeasurement></model><data>{data}</data>"
        "</measurement></configuration>"
    )


def keys(attribute, *values):
    return [f'{attribute}="{value}"' for value in values]
