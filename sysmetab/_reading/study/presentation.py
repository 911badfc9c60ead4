"""What a study says about how its results are shown. None of it changes a number."""

from sysmetab._reading.study.records import Presentation
from sysmetab._reading.xml.parsing import Element, smtb


def read_presentation(study: Element) -> Presentation:
    """A name that the network no longer has is passed over, so that editing it breaks nothing."""
    units: dict[str, set[str]] = {}
    for element in study.iter(smtb("units")):
        for kind in ("flux", "pool", "time"):
            if unit := element.get(kind, "").strip():
                units.setdefault(kind, set()).add(unit)
    return Presentation(
        positions={
            each.attrib["species"]: (float(each.attrib["x"]), float(each.attrib["y"]))
            for each in study.iterfind(smtb("position"))
        },
        shown={
            each.attrib["reaction"]: each.attrib["value"].strip() in ("true", "1")
            for each in study.iterfind(smtb("show"))
        },
        units={kind: " or ".join(sorted(stated)) for kind, stated in units.items()},
    )
