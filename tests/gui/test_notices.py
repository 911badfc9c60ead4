"""The importers' warnings, once the study is in a file of its own."""

import shutil
from pathlib import Path

from gui.client import Client


def test_an_empty_file_of_an_mtf_set_is_not_blamed_on_the_start_file(tmp_path):
    for file in (Path(__file__).parents[1] / "formats" / "data" / "influx").iterdir():
        shutil.copy(file, tmp_path)
    (tmp_path / "steady.miso").write_text("")
    client = Client(tmp_path / "steady.netw")
    client.fit()
    [warning] = (each for each in client.session.result.warnings if "empty" in each)
    assert "the .miso file of the set is empty" in warning
