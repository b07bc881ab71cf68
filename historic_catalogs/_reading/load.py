"""A real catalogue, in one call."""

from astropy.table import QTable

from historic_catalogs._catalogs import get_format
from historic_catalogs._common.coordinates import FrameLike
from historic_catalogs._tables.link import link

from .fetch import fetch
from .reader import read


def load(format: str, frame: FrameLike | None = None) -> QTable:
    """Return a catalogue's main list of stars, with its editor's identifications.

    The files are downloaded once, by `fetch`. Ptolemy, Ulugh Beg and Tycho come in the
    editions of Verbunt & van Gent, Yale in its 5th, and the others in Barbier's.

    Parameters
    ----------
    format : str
        As for ``Table.read``.
    frame : str or `~astropy.coordinates.BaseCoordinateFrame`, optional
        As for ``Table.read``.

    Returns
    -------
    `~astropy.table.QTable`
        Identifications that are a file of their own are linked, as `link` does it.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> stars = hc.load("flamsteed")  # doctest: +REMOTE_DATA
    >>> ax = hc.plot.sky_chart(stars, "Orion")  # doctest: +REMOTE_DATA
    """
    layout, *others = get_format(format).main
    stars = read(fetch(format, layout), format, layout=layout, frame=frame)
    for other in others:
        stars = link(stars, read(fetch(format, other), format, layout=other))
    return stars
