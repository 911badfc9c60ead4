"""Progress on standard error."""

import re
import sys

from sysmetab._base.progress import Progress
from sysmetab._frontends.cli import progress_bar


def shown(capsys):
    bar = progress_bar.ProgressBar()
    for done in (1, 2, 3):
        bar(Progress("fit", done, None, 10.0 - done))
    for done in (1, 2):
        bar(Progress("Monte Carlo", done, 2, None))
    bar.close()
    return capsys.readouterr().err


def test_redirected_progress_is_a_plain_line_for_each_task(capsys):
    lines = re.sub(r", after \d+ s", "", shown(capsys))
    assert lines == "fit: iteration 3, chi2 7\nMonte Carlo: 2 of 2\n"


def test_a_long_task_gets_a_line_now_and_then(capsys, monkeypatch):
    monkeypatch.setattr(progress_bar, "_PAUSE", 0.0)
    assert len(shown(capsys).splitlines()) == 5


def test_a_terminal_gets_a_bar(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert re.search(r"\rMonte Carlo: \S{25} 2/2", shown(capsys))
