"""The first stage: any source becomes SBML with a study."""

from lxml import etree

from sysmetab._reading.files.source import Source
from sysmetab._reading.xml.parsing import parse_generated, serialize
from sysmetab._reading.xml.xslt import transform


def to_sbml(source: Source) -> bytes:
    """The elements keep their `smtb:at`, and the study holds the importer's `smtb:problem`s."""
    document = source.document
    if source.importer:
        document = transform(source.importer, document)
        document = transform("12-valid-ids.xsl", document)
    if source.tables or (source.importer and b"<smtb:data-option " in document):
        document = transform("15-merge-table.xsl", document, {"tables": long_tables(source)})
    return document


def long_tables(source: Source) -> str:
    """All the source's tables as one XML document, with one value in each row."""
    tables = etree.Element("tables")
    tables.extend(parse_generated(table.encode()) for table in source.tables)
    return transform("13-lengthen-tables.xsl", serialize(tables)).decode()


def without_places(sbml: bytes) -> bytes:
    """The document as it is saved: valid SBML."""
    return transform("18-drop-places.xsl", sbml)
