"""What kind of file it is, by its first bytes."""

import re

_MARK = rb"(?:\xef\xbb\xbf)?"
# The first that matches is the answer.
_SIGNATURES = {
    "gzip": rb"\x1f\x8b",
    "bzip2": rb"BZh",
    "xz": rb"\xfd7zXZ\x00",
    "compress": rb"\x1f\x9d",
    "fits": rb"SIMPLE  =",
    "parquet": rb"PAR1",
    "hdf5": rb"\x89HDF",
    "asdf": rb"#ASDF",
    "ecsv": _MARK + rb"# %ECSV",
    "votable": _MARK + rb"\s*<.{0,2000}VOTABLE",
    "json": _MARK + rb'\s*(?:\[\s*)?\{\s*["}]',
    "pdf": rb"%PDF-",
    "image": rb"\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*",
    "document": rb"\{\\rtf|PK\x03\x04.*(?:word/|opendocument\.text)",
    "other workbook": rb"\xd0\xcf\x11\xe0|PK\x03\x04.*(?:opendocument|\.iwa)",
    "xlsx": rb"PK\x03\x04.*(?:xl/|Content_Types|docProps/)",
    "zip": rb"PK\x03\x04",
    "html": rb"\s*<(?i:table)\b|.{0,400}<(?i:!doctype html|html|head|body|title)\b",
    "xml": rb"<",
}
_PATTERNS = {kind: re.compile(start, re.DOTALL) for kind, start in _SIGNATURES.items()}
_NO_TABLES = {
    "zip": "a zip archive: unpack it first",
    "compress": "a .Z archive: unpack it first",
    "html": "an HTML page, which is not read. A failed download leaves one; if it "
    "shows a table, copy that into a spreadsheet",
    "xml": "XML that is no VOTable, which is not read",
    "pdf": "a PDF, which is not read",
    "image": "an image, which is not read",
    "document": "a word processor's document: copy its table into a spreadsheet",
}

#: The kinds of table that need have no line ends.
STORED = ("fits", "parquet", "votable", "json", "xlsx")


def not_a_table(head: bytes) -> str | None:
    """Say what a file is, if it is of a kind that we know and do not read."""
    return _NO_TABLES.get(kind_of(head) or "")


def kind_of(head: bytes) -> str | None:
    """Return a key of `_SIGNATURES`, or None for plain text and anything else."""
    return next((kind for kind, start in _PATTERNS.items() if start.match(head)), None)
