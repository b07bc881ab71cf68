"""The words on a plot."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from astropy.coordinates import BaseCoordinateFrame
from astropy.table import Table

from historic_catalogs._catalogs import formats
from historic_catalogs._common.columns import listed
from historic_catalogs._common.years import year_in_words

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.text import Annotation

# By the name of a frame's first component: its plane, and its two coordinates.
_WORDS = {
    "ra": ("Equator", "Right ascension", "Declination"),
    "lon": ("Ecliptic", "Ecliptic longitude", "Ecliptic latitude"),
    "l": ("Galactic coordinates", "Galactic longitude", "Galactic latitude"),
}


def axis_names(frame: BaseCoordinateFrame) -> tuple[str, str]:
    """Name a frame's longitude and latitude."""
    return _words(frame)[1:]


def frame_in_words(frame: BaseCoordinateFrame) -> str:
    """Say, for example, "Ecliptic of AD 137"."""
    plane = _words(frame)[0]
    if (equinox := getattr(frame, "equinox", None)) is None:
        return f"{plane} of the ICRS" if frame.name == "icrs" else plane
    return f"{plane} of {year_in_words(equinox.jyear)}"


def _words(frame: BaseCoordinateFrame) -> tuple[str, str, str]:
    first = next(iter(frame.representation_component_names))
    return _WORDS.get(first, (type(frame).__name__, "Longitude", "Latitude"))


def author_of(stars: Table) -> str:
    """Return the name of a table's catalogue, or an empty string."""
    name = next(iter(listed(stars, "catalog")), "")
    return formats()[name].title if name in formats() else name[:1].upper() + name[1:]


def add_title(
    ax: Axes, authors: Sequence[str], figure: str | None, notes: Sequence[str]
) -> Annotation:
    """Set the title, and return the small print that goes under it."""
    title = ": ".join(filter(None, [" and ".join(filter(None, authors)), figure]))
    ax.set_title(title, loc="left", pad=8 + 9 * len(notes), parse_math=False)
    return ax.annotate(
        "\n".join(notes),
        (0, 1),
        (0, 3),
        xycoords="axes fraction",
        textcoords="offset points",
        va="bottom",
        size=7,
        color="0.3",
        parse_math=False,
    )
