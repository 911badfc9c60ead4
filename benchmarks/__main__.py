"""The command line of the benchmarks."""

import logging
import os
import platform
import tempfile
from argparse import ArgumentParser
from pathlib import Path

# Before numpy loads; the processes that we start inherit it.
os.environ.update(
    dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
)

import sysmetab
from benchmarks import (
    adjoint_cost,
    design,
    editing,
    optimisers,
    posterior,
    scaling,
    versus,
    waiting,
)
from benchmarks.models import ROOT, Model, example

_USUAL = ("versus", "stages", "fits", "design", "posterior")
_PARTS = (*_USUAL, "commands", "gui", "optimisers", "adjoint", "scaling")


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks", description="See docs/speed.md.")
    parser.add_argument("models", nargs="*", type=Model.named, metavar="PATH[@EXPERIMENT]")
    parser.add_argument(
        "--sample", nargs="*", type=Model.named, metavar="MODEL", help="for the part posterior"
    )
    parser.add_argument("--peer", type=Path, metavar="PYTHON", help="one that has x3cflux")
    parser.add_argument("--only", choices=_PARTS, action="append", help="repeatable")
    parser.add_argument("--all", action="store_true", help=f"not only {', '.join(_USUAL)}")
    parser.add_argument("--plot", type=Path, default=ROOT / "build" / "adjoint-cost.svg")
    arguments = parser.parse_args()
    if arguments.peer and not arguments.peer.is_file():
        parser.error(f"there is no {arguments.peer}. Give the path of a Python that has x3cflux")
    models = [*arguments.models, example("ecoli")]
    parts = arguments.only or (_PARTS if arguments.all else _USUAL)
    logging.getLogger("sysmetab").setLevel(logging.ERROR)
    print(f"sysmetab {sysmetab.__version__}, Python {platform.python_version()}, one thread")
    if not arguments.peer:
        print("13CFLUX is left out. `make peer` installs it; see docs/speed.md")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["SYSMETAB_CACHE"] = str(folder / "cache")
        try:
            for model in models:
                model.load()
        except sysmetab.InputError as error:
            parser.exit(2, f"error: {error}\n")
        if "versus" in parts:
            versus.run(models, arguments.peer and arguments.peer.absolute(), folder)
        if "stages" in parts:
            waiting.stages(models, folder)
        if "fits" in parts:
            waiting.fits(models, folder)
        if "commands" in parts:
            waiting.commands(folder)
        if "gui" in parts:
            editing.run(models, folder)
        if "optimisers" in parts:
            optimisers.run(models)
        if "adjoint" in parts:
            adjoint_cost.run(folder, arguments.plot)
        if "scaling" in parts:
            scaling.run(folder)
            waiting.growth(folder)
        if "design" in parts:
            design.run(models, arguments.peer and arguments.peer.absolute(), folder)
        if "posterior" in parts:
            sampled = arguments.sample or [example("branching-time-course")]
            posterior.run(sampled, arguments.peer and arguments.peer.absolute(), folder)


if __name__ == "__main__":
    main()
