"""Labels that cover neither each other nor the stars, and stay inside the frame."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.columns import texts_of
from historic_catalogs._common.extras import optional
from historic_catalogs._common.spelling import GREEK_GLYPHS, RAISED

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

# The sides to try, the most readable first.
_SIDES = np.array(
    [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)]
)
_SIZE = 8  # points
# A layout engine may yet shrink the Axes, and bring the labels together.
_SHRINKAGE = 0.9
# The labels of so many of the brightest stars may cover a fainter star, but no
# label covers one of those.
_INSISTENT = 12


class Labels(NamedTuple):
    """Texts for some points, the most important first."""

    points: Floats
    texts: Sequence[str]
    #: Of the markers, in points; a label is centred on a point of radius 0.
    radii: Floats
    color: str
    #: Whether even the labels of the brightest stars must leave these points free.
    inviolable: bool = False

    @classmethod
    def keeping_clear(cls, points: Floats, radii: Floats) -> Labels:
        """Return points that have no text, and that no text may cover."""
        return cls(points, [""] * len(radii), radii, "", inviolable=True)


def designations(stars: Table, figure: str | None) -> list[str]:
    """Give each star its Bayer letter, or else its number in the constellation."""
    labels, columns = (
        [],
        (texts_of(stars, n).tolist() for n in ("name", "bayer", "flamsteed")),
    )
    for name, bayer, flamsteed in zip(*columns, strict=True):
        letter, _, letters_figure = bayer.partition(" ")
        bare = letter.rstrip("0123456789")
        glyph = GREEK_GLYPHS.get(bare, bare) + letter[len(bare) :].translate(RAISED)
        if letters_figure == figure:
            labels.append(glyph)
        elif letter and not name:
            labels.append(f"{glyph} {letters_figure}")
        elif name.startswith(f"{figure} "):
            labels.append(name.removeprefix(f"{figure} "))
        elif flamsteed.endswith(f" {figure}"):
            labels.append(flamsteed.removesuffix(f" {figure}"))
        else:
            labels.append(name)
    return labels


def add_labels(ax: Axes, layers: Sequence[Labels]) -> list[Artist]:
    """Label points in order, and leave out a label that finds no room."""
    ax.apply_aspect()
    scale = _SHRINKAGE * 72 / ax.figure.dpi
    low, high = ax.bbox.get_points() * scale
    centres = [ax.transData.transform(layer.points.T) * scale for layer in layers]
    # Boxes are rows of centre and half size.
    pairs = list(zip(centres, layers, strict=True))
    boxes = [np.column_stack([c, n.radii, n.radii]) for c, n in pairs]
    markers = np.vstack([np.empty((0, 4)), *boxes])
    markers = markers[markers[:, 2] > 0]
    clear = (box for box, layer in zip(boxes, layers, strict=True) if layer.inviolable)
    taken = np.vstack([np.empty((0, 4)), *clear])
    brightest = markers[np.argsort(-markers[:, 2], kind="stable")[:_INSISTENT]]
    artists: list[Artist] = []
    seen: dict[str, Floats] = {}
    for places, layer in pairs:
        for rank, (text, radius, centre) in enumerate(
            zip(layer.texts, layer.radii, places, strict=True)
        ):
            # The components of a double star have one letter.
            if not text or (
                text in seen
                and (not radius or np.hypot(*seen[text] - centre) < 3 * _SIZE)
            ):
                continue
            wide = sum(unicodedata.east_asian_width(each) == "W" for each in text)
            half = np.array([0.33 * len(text) + 0.2 * wide, 0.5]) * _SIZE
            # A larger marker may stand at the same place.
            there = markers[np.hypot(*(markers[:, :2] - centre).T) < radius, 2]
            offsets = _SIDES * (half + there.max(initial=radius) + 1)
            offsets = offsets if radius else np.vstack([[0, 0], offsets / 2, offsets])
            tried = centre + offsets
            possible = ((tried - half > low) & (tried + half < high)).all(axis=1)
            possible &= ~_overlaps(tried, half, np.vstack([taken, brightest])).any(
                axis=1
            )
            covered = _overlaps(tried, half, markers) @ markers[:, 2] ** 2
            best = np.argmin(np.where(possible, covered, np.inf))
            if possible[best] and ((radius and rank < _INSISTENT) or not covered[best]):
                seen[text], taken = centre, np.vstack([taken, [*tried[best], *half]])
                artists.append(
                    _write(ax, text, layer.points[:, rank], offsets[best], layer.color)
                )
    return artists


def _overlaps(centres: Floats, half: Floats, boxes: Floats) -> Bools:
    gaps = np.abs(boxes[:, :2] - centres[:, None]) - boxes[:, 2:] - half
    return np.asarray((gaps <= 0).all(axis=2))


def _write(ax: Axes, text: str, point: Floats, offset: Floats, color: str) -> Artist:
    halo = optional("matplotlib.patheffects", "plot").withStroke(
        linewidth=2, foreground="w"
    )
    return ax.annotate(
        text,
        (point[0], point[1]),
        (offset[0], offset[1]),
        textcoords="offset points",
        ha="center",
        va="center",
        size=_SIZE,
        color=color,
        path_effects=[halo],
        parse_math=False,
        zorder=5,
    )
