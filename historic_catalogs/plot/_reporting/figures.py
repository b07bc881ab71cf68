"""The figures of a report. Each is one call of a public function."""

import io
from collections.abc import Callable
from typing import Any

from astropy.table import Table

from historic_catalogs._common.extras import optional
from historic_catalogs.plot._chart import sky_chart
from historic_catalogs.plot._magnitudes import magnitudes
from historic_catalogs.plot._residuals import residuals
from historic_catalogs.plot._styles import SQUARE, TALL, WIDE

from .page import Page

_DPI = 130
_TREND = (
    "The errors against {along}. Each point is an entry. The solid line is the running "
    "median, where there are entries enough, and the dashed one is what the fitted "
    "systematic errors account for. Where the two part, neighbouring stars may share "
    "an error of their own."
)
# By name: the function, its keywords, the size and the caption.
_FIGURES: dict[
    str, tuple[Callable[..., Any], dict[str, Any], tuple[float, float], str]
] = {
    "chart": (
        sky_chart,
        {},
        WIDE,
        "The entries on the whole sky, in {lon} and {lat}. East is to the left. Where "
        "the list gives magnitudes, a larger dot is a brighter entry.",
    ),
    "longitude": (residuals, {"kind": "longitude"}, TALL, _TREND.format(along="{lon}")),
    "latitude": (residuals, {"kind": "latitude"}, TALL, _TREND.format(along="{lat}")),
    "arrows": (
        residuals,
        {"remove_offset": True},
        WIDE,
        "Where the errors point, once the list's median error is taken out. An arrow "
        "runs from the entries towards their modern stars, magnified as the key at the "
        "top shows. In a long list it is the median for a cell of the sky. "
        "Neighbouring arrows that run alike suggest a regional error.",
    ),
    "histogram": (
        residuals,
        {"kind": "histogram"},
        SQUARE,
        "The distribution of the errors. A peak away from 0 is an offset. Entries far "
        "outside the thin normal curve are blunders of some kind.",
    ),
    "cumulative": (
        residuals,
        {"kind": "cumulative"},
        SQUARE,
        "The share of the entries that lie within each distance of their stars. The "
        "axis is logarithmic, and the marker is the median. A better list lies farther "
        "to the left.",
    ),
    "magnitudes": (
        magnitudes,
        {},
        SQUARE,
        "The list's magnitudes against the modern ones. A point to the right of the "
        "diagonal is a star that the list makes too bright. The bars reach one "
        "standard deviation from each mean.",
    ),
}


def add_figure(page: Page, name: str, stars: Table, coordinates: list[str]) -> None:
    """Draw one of the figures, and add it with its caption."""
    draw, keywords, size, caption = _FIGURES[name]
    figure = optional("matplotlib.figure", "plot").Figure(size, layout="compressed")
    draw(stars, ax=figure.subplots(), **keywords)
    figure.savefig(
        png := io.BytesIO(), format="png", dpi=_DPI, metadata={"Software": None}
    )
    arguments = ["stars", *(f"{key}={value!r}" for key, value in keywords.items())]
    call = f"hc.plot.{draw.__name__}({', '.join(arguments)})"
    page.figure(
        png.getvalue(), caption.format(lon=coordinates[0], lat=coordinates[1]), call
    )
