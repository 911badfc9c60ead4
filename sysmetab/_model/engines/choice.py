"""Chooses an engine and binds it to a model."""

import importlib.util
from functools import lru_cache, partial

from sysmetab._base.errors import InputError
from sysmetab._model.engines import emitted
from sysmetab._model.engines.interface import Engine
from sysmetab.runtime.model import Model

# Loading numba takes about a second. It repays that in a fit whose cascade has at least this many
# rows to solve for.
_REPAYS_STATIONARY = 200
_REPAYS_TIME_COURSE = 30


def has_numba() -> bool:
    return importlib.util.find_spec("numba") is not None


def engine_name(asked: str, model: Model, has_time_course: bool) -> str:
    installed = has_numba()
    if asked == "compiled" and not installed:
        raise InputError(
            'the compiled engine needs numba. Install sysmetab with the extra "fast", '
            "or use --engine splu"
        )
    if asked != "auto":
        return asked
    least = _REPAYS_TIME_COURSE if has_time_course else _REPAYS_STATIONARY
    return "compiled" if installed and model.solved_rows >= least else "splu"


@lru_cache(maxsize=8)
def bind_engine(name: str, model: Model) -> Engine:
    if name == "splu" or not model.levels:
        return partial(emitted.solver, model)
    from sysmetab._model.engines.compiled.engine import CompiledEngine  # late: it loads numba

    return CompiledEngine(model)
