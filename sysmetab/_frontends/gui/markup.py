"""Elements of what xsl/70-render-gui.xsl reads."""

from lxml import etree

from sysmetab._reading.xml.parsing import Element

_GUI = "http://www.utc.fr/sysmetab/gui"


def gui_element(tag: str, /, *children: Element, **fields: object) -> Element:
    """A field that is None or False is left out."""
    element = etree.Element(f"{{{_GUI}}}{tag}", nsmap={None: _GUI})
    for name, value in fields.items():
        if value is not None and value is not False:
            if not (text := str(value)).isprintable():
                text = "".join(each if each.isprintable() else " " for each in text)
            element.set(name.replace("_", "-"), text)
    element.extend(children)
    return element


def text_element(tag: str, text: str, /, **fields: object) -> Element:
    """For a text of several lines."""
    element = gui_element(tag, **fields)
    element.text = "".join(each if each.isprintable() or each in "\t\n" else " " for each in text)
    return element
