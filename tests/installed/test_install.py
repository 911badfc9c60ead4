"""Installs into new environments outside the checkout. `make test-install` runs these, as they
need the package index and take minutes.
"""

import json
import os
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.install

ROOT = Path(__file__).parents[2]


def run(*command, folder):
    environment = os.environ | {"SYSMETAB_CACHE": str(folder / "cache"), "PYTHONPATH": ""}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    return done.returncode, done.stdout, done.stderr


def succeed(*command, folder):
    status, out, err = run(*command, folder=folder)
    assert status == 0, err
    return out


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    succeed(sys.executable, "-m", "pip", "wheel", "--no-deps", ROOT, folder=folder)
    return next(folder.glob("*.whl"))


def test_the_wheel_holds_every_resource(wheel):
    shipped = set(zipfile.ZipFile(wheel).namelist())
    for top, prefix in [
        *((name, "sysmetab/_resources/") for name in ("xsl", "schemas", "examples")),
        ("sysmetab", ""),
    ]:
        files = [f for f in (ROOT / top).rglob("*") if f.is_file() and f.suffix != ".pyc"]
        assert files
        assert {prefix + file.relative_to(ROOT).as_posix() for file in files} <= shipped


class Environment:
    """A new virtual environment in a folder of its own."""

    def __init__(self, folder):
        succeed(sys.executable, "-m", "venv", "venv", folder=folder)
        self.folder, self.scripts = (
            folder,
            folder / "venv" / ("Scripts" if os.name == "nt" else "bin"),
        )
        self.fit = self.scripts / "sysmetab", "fit", "branching.xml", "-o", "out", "--json"

    def python(self, *arguments):
        return succeed(self.scripts / "python", *arguments, folder=self.folder)

    def install(self, *requirements):
        self.python("-m", "pip", "install", "--no-compile", "--only-binary", ":all:", *requirements)

    def check_fit(self, *options):
        self.python("-m", "sysmetab", "example", "branching")
        result = json.loads(succeed(*self.fit, *options, folder=self.folder))
        for name, value in json.loads((self.folder / "branching.true.json").read_text()).items():
            assert abs(result["parameters"][name] - value) < 3 * result["sd"][name] < 0.02
        assert "<svg" in (self.folder / "out" / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_installed_copy_fits_an_example(origin, wheel, tmp_path):
    repository = ROOT.as_uri().replace("file:///", "git+file://localhost/")  # old pips need a host
    address = wheel.as_uri() if origin == "wheel" else repository
    environment = Environment(tmp_path)
    environment.install(f"sysmetab @ {address}")
    environment.check_fit("--engine", "splu")
    status, _, err = run(*environment.fit, "--engine", "compiled", folder=tmp_path)
    assert status == 2 and '"fast"' in err

    environment.install(f"sysmetab[fast,cluster] @ {address}")
    environment.check_fit("--engine", "compiled")
    environment.python("-c", "import distributed")


@pytest.mark.skipif(sys.version_info >= (3, 13), reason="the lowest versions have no wheels for it")
def test_the_lowest_declared_versions_fit_an_example(wheel, tmp_path):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"]
    declared = [*project["dependencies"], *extras["fast"], *extras["cluster"]]
    assert all(">=" in each for each in declared)
    environment = Environment(tmp_path)
    environment.install(wheel, *(each.replace(">=", "==") for each in declared))
    environment.check_fit("--engine", "splu", "--starts", "4", "--workers", "2")
    environment.check_fit("--engine", "compiled")
    environment.python("-c", "import distributed, sysmetab._frontends.gui.server")
