"""XInclude reads whole files from the model's folder, and nothing else is ever read."""

import re

import pytest
from formats.fluxml_samples import EVERY_FEATURE, edited, imported, line_of, problems, saved
from lxml import etree

from sysmetab._base import limits
from sysmetab._base.errors import InputError
from sysmetab._reading.chain.importing import without_places
from sysmetab._reading.files.source import read_source

XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"'


def include(href, more=""):
    return f'<xi:include {XI} href="{href}" {more}/>'


def split(folder, text):
    """The model includes its network from a subfolder, and the network its pools."""
    for tag, href, name in (
        ("metabolitepools", "the%20pools.xml", "parts/the pools.xml"),
        ("reactionnetwork", "parts/network.xml", "parts/network.xml"),
    ):
        part = re.search(f"<{tag}>.*</{tag}>", text, re.DOTALL)[0]
        saved(folder, part, name)
        text = text.replace(part, include(href))
    return saved(folder, text)


def test_nested_includes_give_the_same_model(tmp_path):
    whole, parts = imported(EVERY_FEATURE), imported(split(tmp_path, edited()))
    for notice in [*whole.iter("{*}notice"), *parts.iter("{*}notice")]:
        notice.set("origin", "")  # the two files have different names
    assert without_places(etree.tostring(parts)) == without_places(etree.tostring(whole))


def test_a_fault_is_placed_in_the_included_file(tmp_path):
    [problem] = problems(split(tmp_path, edited(('atoms="2"', 'atoms="x"'))))
    line = line_of((tmp_path / "parts" / "the pools.xml").read_text(), 'atoms="x"')
    assert problem.startswith(f"parts/the pools.xml:{line}: ")


@pytest.mark.parametrize(
    ("element", "message"),
    [
        (include("../outside.xml"), "outside the model's folder"),
        (include("%2e%2e/outside.xml"), "outside the model's folder"),
        (include("{outside}"), "outside the model's folder"),
        (include("{address}"), "outside the model's folder"),
        (include("absent.xml"), "there is no file 'absent.xml'"),
        (include("n" * 5000), "there is no file"),
        (include("."), "there is no file"),
        (include("a%00b"), "no usable href"),
        (include(""), "no usable href"),
        (include("model.fml"), "would include itself"),
        (include("part.xml", 'parse="text"'), 'parse="text" is not supported'),
        (include("part.xml", 'xpointer="a"'), "xpointer is not supported"),
        (include("part.xml", 'xml:base="other/"'), "xml:base is not supported"),
    ],
    ids=lambda value: value[-30:],
)
def test_an_include_is_refused(tmp_path, element, message):
    outside = saved(tmp_path, "<info/>", "outside.xml")
    saved(tmp_path / "model", "<info/>", "part.xml")
    element = element.format(outside=outside, address=outside.as_uri())
    with pytest.raises(InputError, match=f"^model.fml:2: .*{message}"):
        read_source(saved(tmp_path / "model", f"<fluxml>\n{element}</fluxml>"))


def test_a_link_does_not_lead_out_of_the_folder(tmp_path):
    model = saved(tmp_path / "model", f"<fluxml>{include('link.xml')}</fluxml>")
    try:
        (model.parent / "link.xml").symlink_to(saved(tmp_path, "<info/>", "outside.xml"))
    except OSError:
        pytest.skip("this account cannot make symbolic links")
    with pytest.raises(InputError, match="outside the model's folder"):
        read_source(model)


@pytest.mark.parametrize(
    ("levels", "content", "message"),
    [
        (9, "{next}" * 9, "limit of 1,000 files"),
        (11, "{next}", "limit of 10 levels"),
        (3, "<a>" * 25 + "{next}" + "</a>" * 25, "nested deeper than the limit of 60"),
        (3, "{next}" * 3 + " " * 200_000, "limit of 2,000,000 bytes"),
    ],
    ids=["files", "levels", "nesting", "bytes"],
)
def test_includes_cannot_multiply(tmp_path, monkeypatch, levels, content, message):
    monkeypatch.setattr(limits, "FILE_BYTES", 2_000_000)
    for level in range(levels):
        inside = content.format(next=include(f"{level + 1}.xml"))
        saved(tmp_path, f"<fluxml>{inside}</fluxml>", f"{level}.xml")
    saved(tmp_path, "<info/>", f"{levels}.xml")
    with pytest.raises(InputError, match=message):
        read_source(tmp_path / "0.xml")


def test_an_included_file_cannot_use_entities(tmp_path):
    secret = saved(tmp_path, "secret", "secret.txt").as_uri()
    part = f'<!DOCTYPE info [<!ENTITY e SYSTEM "{secret}">]><info><name>&e;</name></info>'
    saved(tmp_path / "model", part, "part.xml")
    with pytest.raises(InputError, match=r"^part\.xml:1: the file uses XML entities"):
        read_source(saved(tmp_path / "model", f"<fluxml>{include('part.xml')}</fluxml>"))


def test_schemas_and_fallbacks_are_not_read(tmp_path):
    broken = saved(tmp_path, "<not XML", "broken.xml").as_uri()
    saved(tmp_path, "<comment/>", "part.xml")
    text = edited(
        (
            "<fluxml ",
            f'<!DOCTYPE fluxml SYSTEM "{broken}"><fluxml xsi:schemaLocation="fluxml {broken}" '
            'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ',
        ),
        (
            "<info>",
            f'<xi:include {XI} href="part.xml"><xi:fallback>{include("broken.xml")}</xi:fallback>'
            "</xi:include><info>",
        ),
    )
    assert problems(saved(tmp_path, text)) == []
