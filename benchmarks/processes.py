"""Runs Python in a fresh process, and watches its time and memory."""

import json
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from benchmarks.models import ROOT, Model

_POLL = 0.02  # seconds


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float  # the most that was resident, in the process and its workers
    output: str


def python(*arguments: object, statuses: tuple[int, ...] = (0,)) -> Usage:
    command, most = [sys.executable, *map(str, arguments)], 0
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as messages:
        began = time.perf_counter()
        process = psutil.Popen(command, cwd=ROOT, stdout=output, stderr=messages)
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                family = [process, *process.children(recursive=True)]
                most = max(most, sum(each.memory_info().rss for each in family))
            time.sleep(_POLL)
        seconds = time.perf_counter() - began
        output.seek(0)
        messages.seek(0)
        if process.returncode not in statuses:
            raise subprocess.SubprocessError(f"{' '.join(command)} failed: {messages.read()}")
        return Usage(seconds, most / 1e6, output.read())


def peer(python: Path | None, module: str, model: Model, folder: Path, *arguments: object) -> Any:
    """The JSON that a module of ours writes in 13CFLUX's environment; None if it cannot run."""
    if not python or model.path.suffix != ".fml":
        return None
    output = folder / "peer.json"
    command = f"benchmarks.{module}", model.path, "".join(model.experiments), *arguments, output
    done = subprocess.run([python, "-m", *map(str, command)], cwd=ROOT, capture_output=True)
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        print(f"13CFLUX failed on {model}: {cause}", file=sys.stderr)
        return None
    return json.loads(output.read_bytes())
