"""The cache: its size, and its kernels, on one that compiles in a moment in fresh processes."""

import os
import subprocess
import sys
import time

import pytest

from sysmetab._base import limits
from sysmetab._base.cache import cached, digest
from sysmetab._base.errors import InputError

SCRIPT = """
from sysmetab._model.engines.compiled.jit import kernel
from sysmetab._model.engines.compiled.method import method_of
from sysmetab.runtime import TRAPEZOID

@kernel("a test")
def times_shift(method, x):
    return method.shift[0] * x

print(times_shift(method_of(TRAPEZOID), 21.0))
"""


def compiles(script, *caches):
    """Runs a process for each cache at the same time, and tells which had to compile."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    processes = [
        subprocess.Popen(
            [sys.executable, script], env=os.environ | {"SYSMETAB_CACHE": str(cache)}, **pipes
        )
        for cache in caches
    ]
    outputs = [process.communicate() for process in processes]
    assert [out for out, _ in outputs] == ["42.0\n"] * len(caches), outputs
    return ["Compiling the kernel for a test" in err for _, err in outputs]


def test_a_cache_may_be_shared_damaged_or_unwritable(tmp_path):
    script, cache = tmp_path / "script.py", tmp_path / "cache"
    script.write_text(SCRIPT)
    assert any(compiles(script, cache, cache))
    assert compiles(script, cache) == [False]

    kernels = [file for file in (cache / "kernels").rglob("*") if file.is_file()]
    assert kernels
    for file in kernels:  # a block of zeros, as a power cut leaves
        content = bytearray(file.read_bytes())
        content[len(content) // 2 : len(content) // 2 + 512] = bytes(512)
        file.write_bytes(content)
    assert compiles(script, cache, script / "below a file") == [True, True]
    assert compiles(script, cache) == [False]


def key(number):
    return digest([str(number).encode()])


def aged(path, days):
    path.parent.mkdir(exist_ok=True)
    path.touch()
    os.utime(path, (time.time() - days * 86_400,) * 2)
    return path


@pytest.mark.parametrize(("megabytes", "entries"), [("0.1", 5000), ("500", 10)])
def test_the_cache_keeps_to_its_limits_and_to_what_is_in_use(
    tmp_path, monkeypatch, megabytes, entries
):
    monkeypatch.setenv("SYSMETAB_CACHE", str(tmp_path))
    monkeypatch.setenv("SYSMETAB_CACHE_MB", megabytes)
    monkeypatch.setattr(limits, "CACHE_ENTRIES", entries)
    foreign = aged(tmp_path / "stages" / "notes.txt", 400)
    waiting, abandoned = (aged(tmp_path / "checkpoints" / f"{key(n)}.jsonl", n) for n in (29, 31))
    favourite = cached(key(0), lambda: os.urandom(10_000))
    for number in range(1, 30):
        cached(key(number), lambda: os.urandom(10_000))
        aged(tmp_path / "stages" / key(number), 30 - number)
        assert cached(key(0), bytes) == favourite
    kept = {file.name for file in (tmp_path / "stages").iterdir()} - {foreign.name}
    assert {key(28), key(29)} <= kept and len(kept) <= 10
    assert (foreign.exists(), waiting.exists(), abandoned.exists()) == (True, True, False)


def test_a_limit_that_is_no_number_is_refused(tmp_path, monkeypatch):
    monkeypatch.setenv("SYSMETAB_CACHE", str(tmp_path))
    monkeypatch.setenv("SYSMETAB_CACHE_MB", "1 GB")
    with pytest.raises(InputError, match="SYSMETAB_CACHE_MB"):
        cached(key(0), bytes)
