"""`--parameters` from tables."""

import json

import pytest

import sysmetab
from sysmetab._output.workbook import workbook_bytes
from sysmetab._reading.files.point_table import read_point_table

EXPECTED = {"v.net": -1.5, "v.xch": 2, "w_f.net": 3, "w_b.net": 1}


@pytest.mark.parametrize(
    "text",
    [
        "#flux_ID\tvalue (mM/s)\nv_f\t2\nv_b\t3.5\nw_f\t3\nw_b\t1",
        "A title\nrxn_id;flux\nv net;-1,5\nv exch;2\n# remark\nw_f;3\nw_b;1\nopen;",
        "id,kind,value,sd\nv,net,-1.5,\nv,xch,2,1\nw_f,net,3,\nw_b,net,1,",
    ],
)
def test_fluxes_are_named_as_each_program_does(tmp_path, text):
    (tmp_path / "point.csv").write_text(text)
    assert read_point_table(tmp_path / "point.csv", {"v", "w", "w_f", "w_b"}) == EXPECTED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,value\nv,0,5", 'point.csv:2: "0, 5" is not a plain number'),
        ("id;value\nv;1,234", "point.csv:2: .* not a plain number"),
        ("id,value\nv,1\nv.net,2", "point.csv:3: v.net is given twice"),
        ("v,1", "no values were found"),
    ],
)
def test_a_doubtful_table_is_refused(tmp_path, text, message):
    (tmp_path / "point.csv").write_text(text)
    with pytest.raises(sysmetab.InputError, match=message):
        read_point_table(tmp_path / "point.csv", {"v"})


def test_several_files_make_one_point(cli, examples, tmp_path):
    pools = tmp_path / "pools.xlsx"
    pools.write_bytes(workbook_bytes({"Pools": [["#metabolite_ID", "value"], ["D", 0.125]]}))
    model = examples / "branching-time-course.xml"
    truth = model.with_suffix(".true.json")
    done = cli("simulate", model, "--parameters", truth, "--parameters", pools, "--json")
    expected = json.loads(truth.read_text()) | {"D.pool": 0.125}
    found = json.loads(done.out)["parameters"]
    assert {name: found[name] for name in expected} == pytest.approx(expected)
