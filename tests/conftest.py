"""Fixtures for all tests."""

import os
from dataclasses import dataclass
from pathlib import Path

import pytest

from sysmetab._frontends.cli.main import main

ROOT = Path(__file__).parent.parent

# Entries are filed by content, so a cache that outlives the run is safe, and saves compiling.
os.environ["SYSMETAB_CACHE"] = str(ROOT / ".pytest_cache" / "sysmetab")
os.environ["SYSMETAB_DEBUG"] = "1"
os.environ["COLUMNS"] = "100"  # summaries are wrapped to the terminal, which pytest's workers set


@dataclass
class Finished:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capfd):
    """Runs the command line in this process."""

    def run(*arguments):
        capfd.readouterr()
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Finished(status, *capfd.readouterr())

    return run


@pytest.fixture
def examples():
    return ROOT / "examples"


@pytest.fixture
def shared():
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("needs the reference material in ../shared, which belongs to others")
    return folder


@pytest.fixture(params=["splu", "compiled"])
def engine(request):
    return request.param
