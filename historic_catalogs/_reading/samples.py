"""The packaged example files."""

from functools import cache
from pathlib import Path

from historic_catalogs._catalogs import get_format
from historic_catalogs._catalogs._edition import Edition
from historic_catalogs._source.lines import Lines

from .files import File
from .inputs import Input

NOTICE = "Sample made from Hipparcos: not historical measurements"
_COMPARED = 100


def sample(format: str, layout: str | None = None) -> Path:
    """Return the path of a small packaged example file.

    A sample holds a few dozen well-known stars, carried from Hipparcos to the
    catalogue's epoch and rounded as its author did. They are **not historical
    measurements**, and ``meta["sample"]`` of the table says so.

    Parameters
    ----------
    format : str
        As for ``Table.read``.
    layout : str, optional
        By default, the format's main list of stars.

    Returns
    -------
    pathlib.Path

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> hc.sample("flamsteed", "flamsteed_ids").name
    'flamsteed_ids.dat'
    """
    return get_format(format).named(layout)[0].sample


def share_of_sample(edition: Edition, file: Input, records: Lines) -> float:
    """Know a sample by its content, so that a copy keeps the notice."""
    if not isinstance(file, File):
        return float(NOTICE in file.sheet.titles and file.is_named(edition))
    if edition.binary is not None:
        return float(file.source.head == edition.sample.read_bytes())
    head = records.text[:_COMPARED]
    return sum(line in _lines(edition) for line in head) / len(head)


@cache
def _lines(edition: Edition) -> frozenset[str]:
    return frozenset(edition.sample.read_text("ascii").splitlines())
