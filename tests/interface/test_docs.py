"""The manual says what the product does."""

import re
import runpy
import shlex
import shutil
from dataclasses import fields
from pathlib import Path

import pytest

import sysmetab
from sysmetab._base.settings import table
from sysmetab._frontends.cli.parser import make_parser

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
PREFIXES = {"python -m sysmetab.pipeline": "pipeline", ".venv/bin/sysmetab": "", "sysmetab": ""}
FENCED = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def text_of(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(text):
    return FENCED.findall(text)


def commands(block):
    """The arguments of each call of sysmetab. tests/installed/ covers pip, and CI runs make."""
    for line in block.replace("\\\n", "").splitlines():
        line = re.sub(r"^make MODEL=(\S+)", r"sysmetab pipeline examples/\1.xml", line)
        if prefix := next((each for each in PREFIXES if line.startswith(f"{each} ")), None):
            yield shlex.split(PREFIXES[prefix] + line.removeprefix(prefix), comments=True)


def lines(text):
    return "\n".join(" ".join(line.split()) for line in text.strip().splitlines())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_works_as_written(page, cli, tmp_path, monkeypatch):
    """A `console` block is output of the command before it, with ... for what is left out."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    text, done = page.read_text(encoding="utf-8"), None
    for language, block in blocks(text):
        for arguments in commands(block) if language == "sh" else ():
            make_parser().parse_args(arguments)
            if arguments[0] != "gui":  # it would wait for a user; tests/gui/ is one
                done = cli(*arguments)
                assert done.status == 0, (arguments, done.err)
        if language == "console":
            for part in filter(None, block.split("...\n")):
                assert lines(part) in lines(done.out)
        if language == "python":
            Path("shown.py").write_text(block, encoding="utf-8")
            runpy.run_path("shown.py")
    prose = FENCED.sub("", text)
    for path in re.findall(r"`((?:sysmetab|xsl|tests)/[a-z0-9_./-]+)`", prose):
        assert (ROOT / path).exists(), path
    for target, anchor in re.findall(r"\]\((?!https?:)([^)# ]*)#?([^) ]*)\)", prose):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]


def test_the_tour_quotes_the_real_stages(cli, examples, tmp_path):
    for cascade in ("auto", "emus"):
        options = "--cascade", cascade, "-o", tmp_path / cascade, "--until", "gui"
        cli("pipeline", examples / "branching.xml", *options)
    stages = lines("\n".join(file.read_text(encoding="utf-8") for file in tmp_path.glob("*/*")))
    quoted = [block for kind, block in blocks(text_of("stages.md")) if kind in ("xml", "text")]
    assert quoted
    for block in quoted:
        assert lines(block) in stages


def test_every_setting_is_listed_with_its_default():
    for name, entry in table().items():
        assert f"| `{name}` | `{entry.get('default')}` |" in text_of("commands.md")


def test_the_public_names_and_the_result_keys_are_listed():
    members = [name for name in dir(sysmetab.Problem) if not name.startswith("_")]
    for name in {*sysmetab.__all__, *members} - {"__version__"}:
        assert re.search(rf"`{name}\b", text_of("python.md")), name
    for field in fields(sysmetab.Result):
        assert field.name.startswith("_") or f"`{field.name}`" in text_of("results.md")


def test_imports_follow_the_layers():
    package = text_of("architecture.md").partition("## The package")[2]
    layers = re.findall(r"^\| `([\w/]+)` \|", package, re.MULTILINE)

    def rank(module):
        """The row of the innermost folder that holds it."""
        holding = [each for each in layers if f"{module}/".startswith(f"{each}/")]
        return layers.index(max(holding, key=len))

    assert all((ROOT / "sysmetab" / layer).is_dir() for layer in layers)
    for file in ROOT.glob("sysmetab/*/**/*.py"):
        for used in re.findall(r"(?:from|import) sysmetab\.([\w.]+)", file.read_text("utf-8")):
            own = file.relative_to(ROOT / "sysmetab").as_posix()
            assert rank(used.replace(".", "/")) <= rank(own), (own, used)
