"""The packaged example files."""

from pathlib import Path

from historic_catalogs._catalogs import get_format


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
        By default, the first on the catalogue's page in the manual.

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
