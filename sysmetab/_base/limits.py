"""Limits enforced in Python; xsl/lib/limits.xsl has the others. docs/limits.md lists them all."""

FILE_BYTES = 20_000_000
WORKBOOK_BYTES = 100_000_000  # unpacked
WORKBOOK_CELLS = 3_000_000  # with the empty ones before the last of a row; an empty row is one
XML_NODES = 300_000  # elements, comments and processing instructions
XML_ATTRIBUTES = 1_000_000
ELEMENT_ATTRIBUTES = 200
STUDY_PARTS = 20_000  # in one element of a study: placing a fault takes time in proportion
INCLUDED_FILES = 1000
INCLUDE_DEPTH = 10
FLUXML_DEPTH = 60
FORMULA_DEPTH = 50
SMALLEST_NUMBER = 1e-100  # other than 0; what is divided by less may overflow
LARGEST_NUMBER = 1e100  # so that a product of three does not overflow
TIME_STEPS = 200_000
STORED_VALUES = 30_000_000  # cumomers times stage times, all of which the adjoint keeps
CACHE_MEGABYTES = 500
CACHE_ENTRIES = 5000  # so that looking through them takes no noticeable time
CHECKPOINT_DAYS = 30  # for those in the cache
