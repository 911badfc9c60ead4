"""People read the stylesheets to learn the method. These tests hold them to a readable form."""

import re
from pathlib import Path

from lxml import etree

ROOT = Path(__file__).parents[2]
SHEETS = sorted((ROOT / "xsl").rglob("*.xsl"))
NUMBERED = sorted((ROOT / "xsl").glob("*.xsl"))
WIDEST = 120
XSL = {"xsl": "http://www.w3.org/1999/XSL/Transform"}


def place(sheet, line):
    return f"{sheet.relative_to(ROOT)}:{line}"


def found(path):
    """The place of each element that this XPath selects in any stylesheet."""
    return [
        place(sheet, element.sourceline)
        for sheet in SHEETS
        for element in etree.parse(sheet).xpath(path, namespaces=XSL)
    ]


def test_no_line_is_too_wide():
    too_wide = [
        place(sheet, number)
        for sheet in SHEETS
        for number, line in enumerate(sheet.read_text("utf-8").splitlines(), start=1)
        if len(line) > WIDEST
    ]
    assert SHEETS
    assert too_wide == []


def test_each_stylesheet_opens_with_a_comment():
    assert found("/*[not(preceding-sibling::comment())]") == []


def test_variables_parameters_and_functions_state_their_types():
    declarations = "*[self::xsl:variable or self::xsl:param or self::xsl:function]"
    assert found(f"/*[@version = '3.0']//{declarations}[not(@as)]") == []


def test_fields_are_looked_up_by_name_and_not_by_position():
    positional = [
        place(sheet, attribute.getparent().sourceline)
        for sheet in SHEETS
        for attribute in etree.parse(sheet).xpath("//@*")
        if re.search(r"\?[0-9]", re.sub("'[^']*'", "", attribute))
    ]
    assert positional == []


def test_the_tour_lists_every_numbered_stylesheet():
    tour = (ROOT / "docs" / "stages.md").read_text("utf-8")
    assert set(re.findall(r"\(\.\./xsl/([^/)]+)\)", tour)) == {sheet.name for sheet in NUMBERED}
