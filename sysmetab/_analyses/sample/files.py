"""The files of a posterior. Their names differ from a fit's, so that both can share a folder."""

import io
from pathlib import Path

import h5netcdf
import numpy as np

from sysmetab._analyses.sample.report import posterior_page
from sysmetab._analyses.sample.result import Posterior
from sysmetab._analyses.sample.summary import remarks
from sysmetab._base.version import VERSION
from sysmetab._output.csv_text import csv_text
from sysmetab._output.folder import Extras, save_results, set_aside

_SUMMARIES = ("mean", "sd", "median", "lower", "upper", "ess", "rhat")


def save_posterior(folder: Path, result: Posterior) -> None:
    files = {
        "posterior.json": result.to_json(),
        "posterior.csv": _summary_table(result),
        "draws.csv": _draws_table(result),
    }
    extras: Extras = {
        "draws.nc": lambda: _netcdf(result),
        "posterior.html": lambda: posterior_page(result),
    }
    kept = {} if result.converged else set_aside(folder, "posterior.json", [*files, *extras])
    save_results(folder, {**kept, **files}, extras)


def _summary_table(result: Posterior) -> str:
    rows = (
        [name, *(row[key] for key in _SUMMARIES), ", ".join(remarks(result, name))]
        for name, row in result.posterior.items()
    )
    return csv_text(["parameter", *_SUMMARIES, "remarks"], rows)


def _draws_table(result: Posterior) -> str:
    draws = result._draws
    columns = [
        *np.indices(draws.chi2.shape),
        *result.draws.values(),
        draws.chi2,
        draws.mode + 1,
        draws.divergent.astype(int),
    ]
    rows = (
        row
        for chain in range(len(draws.chi2))
        for row in zip(*(column[chain].tolist() for column in columns), strict=True)
    )
    return csv_text(["chain", "draw", *result.draws, "chi2", "mode", "divergent"], rows)


def _netcdf(result: Posterior) -> bytes:
    """In ArviZ's schema. Fixed parameters are left out, since its plots refuse constants."""
    draws, dimensions = result._draws, ("chain", "draw")
    varying = (name for name, row in result.posterior.items() if row["ess"])
    groups = {
        "posterior": {_variable(name): result.draws[name] for name in varying},
        "sample_stats": {
            "diverging": draws.divergent.astype("i1"),
            "energy": draws.energy,
            "n_steps": draws.leapfrogs,
            "chi2": draws.chi2,
            "mode": draws.mode + 1,
        },
    }
    content = io.BytesIO()
    with h5netcdf.File(content, "w") as file:
        for title, variables in groups.items():
            group = file.create_group(title)
            group.attrs.update(inference_library="sysmetab", inference_library_version=VERSION)
            group.dimensions = dict(zip(dimensions, draws.chi2.shape, strict=True))
            for name, size in zip(dimensions, draws.chi2.shape, strict=True):
                group.create_variable(name, (name,), data=np.arange(size))
            for name, values in variables.items():
                group.create_variable(name, dimensions, data=values)
        file["sample_stats/diverging"].attrs["dtype"] = "bool"  # as xarray stores booleans
    return content.getvalue()


def _variable(name: str) -> str:
    """In netCDF a slash parts groups, and the two dimensions have taken their names."""
    return name.replace("/", "\N{DIVISION SLASH}") + "_" * (name in ("chain", "draw"))
