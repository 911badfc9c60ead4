"""How the time and memory of each stylesheet and of the gradient grow with a tenfold problem.

Each figure comes from a process of its own, which runs this module and prints its seconds.
"""

import statistics
import sys
import time
from pathlib import Path

from benchmarks.models import Model
from benchmarks.networks import write_network
from benchmarks.printing import figure, heading, row
from benchmarks.processes import python
from benchmarks.timing import median_seconds
from sysmetab._reading.files.source import read_source
from sysmetab._reading.xml.xslt import transform

_SIZES = {  # modules, sample times and experiments
    "100 reactions": (10, 10, 1),
    "10x the network": (100, 10, 1),
    "10x the times": (10, 100, 1),
    "10x the experiments": (10, 10, 10),
}
_READS = {  # each stylesheet, and whose output it reads
    "10-import-fluxml": "source",
    "12-valid-ids": "10-import-fluxml",
    "18-drop-places": "12-valid-ids",
    "20-annotate": "12-valid-ids",
    "25-structure": "20-annotate",
    "30-cumomers": "20-annotate",
    "40-contributions": "30-cumomers",
    "50-emit-python": "40-contributions",
    "60-describe-gui": "30-cumomers",
}


def run(folder: Path) -> None:
    heading("Seconds and MB, and their growth", "Step", *_SIZES)
    files = [write_network(folder, *size) for size in _SIZES.values()]
    for file in files:
        file.with_suffix(".source").write_bytes(read_source(file).document)
    for step in (*_READS, "gradient"):
        cells, first = [], None
        for file, (_, _, count) in zip(files, _SIZES.values(), strict=True):
            experiments = [f"e{number}" for number in range(count)]
            if step == "gradient":
                Model(file, tuple(experiments)).load()  # so that the process runs no stylesheet
            usage = python("-m", __name__, step, file, *experiments)
            seconds, memory = float(usage.output), usage.megabytes
            cells.append(f"{figure(seconds)} s, {memory:.0f} MB")
            if first:
                cells[-1] += f" ({seconds / first[0]:.1f}x, {memory / first[1]:.1f}x)"
            first = first or (seconds, memory)
        row(step, *cells)


def _stylesheet_seconds(step: str, file: Path, experiments: list[str]) -> float:
    """The median of three runs, or of a second's worth. The first one also compiles."""
    document = file.with_suffix(f".{_READS[step]}").read_bytes()
    options = {"experiments": experiments} if step == "20-annotate" else {}
    times: list[float] = []
    while len(times) < 3 or sum(times) < 1:
        began = time.perf_counter()
        output = transform(f"{step}.xsl", document, options)
        times.append(time.perf_counter() - began)
    file.with_suffix(f".{step}").write_bytes(output)
    return statistics.median(times)


def _gradient_seconds(file: Path, experiments: list[str]) -> float:
    problem = Model(file, tuple(experiments)).load(engine="compiled")
    problem.chi2_and_gradient(problem.start)  # loads the kernels
    return median_seconds({"gradient": problem.chi2_and_gradient}, problem.start)["gradient"]


def _main(step: str, file: str, *experiments: str) -> None:
    if step == "gradient":
        print(_gradient_seconds(Path(file), list(experiments)))
    else:
        print(_stylesheet_seconds(step, Path(file), list(experiments)))


if __name__ == "__main__":
    _main(*sys.argv[1:])
