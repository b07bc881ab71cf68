"""The words on a plot."""

from __future__ import annotations

import html
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from astropy.table import Table

from historic_catalogs._common.display import in_words
from historic_catalogs._common.exceptions import printable
from historic_catalogs._common.extras import optional
from historic_catalogs._common.spelling import ZODIAC
from historic_catalogs._tables.metadata import Metadata

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.text import Annotation


def author_of(stars: Table) -> str:
    """Return the name of a table's catalogue, or an empty string."""
    return Metadata.of(stars).display_name


def distinct(authors: Sequence[str]) -> list[str]:
    """Add a number to each name that is blank or shared."""
    return [
        author
        if author and authors.count(author) == 1
        else f"{author or 'table'} {place}"
        for place, author in enumerate(authors, 1)
    ]


def in_arcmin(value: float, error: float, sign: str = "") -> str:
    """Give a value to the first digit of its error."""
    decimals = int(np.clip(-np.floor(np.log10(max(error, 1e-3))), 0, 3))
    text = f"{round(value, decimals) + 0.0:{sign}.{decimals}f}\N{PRIME}"
    return text.replace("-", "\N{MINUS SIGN}")


def in_signs(degrees: float) -> str:
    """Say a longitude as "Gem 10°"."""
    sign, within = divmod(round(degrees, 6) % 360, 30)
    return f"{ZODIAC[int(sign)]} {within:g}°"


def add_legend(ax: Axes, keys: Sequence[Artist], columns: int) -> None:
    """Put it under the Axes and their labels, where it covers no data."""
    transforms = optional("matplotlib.transforms", "plot")
    points = 36 if ax.axison else 2
    below = transforms.offset_copy(ax.transAxes, ax.figure, y=-points, units="points")
    columns = min(len(keys), columns)
    # A legend fills its columns first, but is read by rows.
    keys = [key for first in range(columns) for key in keys[first::columns]]
    legend = ax.legend(
        keys,
        [re.sub("^_", " _", str(key.get_label())) for key in keys],
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=below,
        ncols=columns,
        frameon=False,
        fontsize=8,
        handlelength=1.2 if columns > 2 else 2.6,
        handletextpad=0.3,
        columnspacing=0.8,
    )
    for text in legend.get_texts():
        text.set_parse_math(False)


def add_title(
    ax: Axes, authors: Sequence[str], figure: str | None, notes: Sequence[str]
) -> Annotation:
    """Set the title, and return the small print that goes under it."""
    title = ": ".join(filter(None, [in_words(authors), figure]))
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


def as_html(text: str) -> str:
    """Return HTML that shows a text as it is."""
    return html.escape(printable(text))
