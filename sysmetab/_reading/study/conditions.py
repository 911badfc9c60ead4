"""Which of a study's experiments belong to which condition."""

from collections.abc import Iterable, Mapping

from sysmetab._base.errors import located
from sysmetab._reading.study.records import Study


def by_condition(experiments: Iterable[tuple[str, str | None]]) -> dict[str, list[str]]:
    """From pairs of id and condition. An experiment that names none is listed under its own id."""
    ids: dict[str, list[str]] = {}
    for experiment, condition in experiments:
        ids.setdefault(condition or experiment, []).append(experiment)
    return ids


def chosen_experiments(names: Iterable[str], stated: Mapping[str, str | None]) -> list[str]:
    """Their ids. `stated` has the condition of each, whose name stands for all its experiments."""
    ids = by_condition(stated.items())
    meant = ([name] if name in stated else ids.get(name, [name]) for name in names)
    return list(dict.fromkeys(each for group in meant for each in group)) or list(stated)


def mixed_conditions(study: Study) -> str | None:
    """Why one set of fluxes will not do for this study, if so.

    Experiments of which none names a condition are meant to be fitted together.
    """
    ids = by_condition((each.id, each.condition) for each in study.experiments)
    if len(ids) < 2 or not any(each.condition for each in study.experiments):
        return None
    choice = " ".join(f"-e {each}" for each in next(iter(ids.values())))
    return located(
        study.place,
        f"the experiments belong to different conditions ({', '.join(ids)}), which have fluxes of "
        f"their own. Use `sysmetab compare`, or choose one with {choice}",
    )
