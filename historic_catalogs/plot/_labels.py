"""Labels that cover neither each other nor the stars."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from historic_catalogs._extras import optional
from historic_catalogs._cells import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The sides to try, the most readable first.
_SIDES = np.array(
    [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)]
)
_SIZE = 8  # points
# A layout engine may yet shrink the Axes, and bring the labels together.
_SHRINKAGE = 0.9


def add_labels(
    ax: Axes, points: Floats, texts: Sequence[str], radii: Floats, color: str
) -> None:
    """Label points in order, and leave out a label that finds no room.

    ``radii`` are the markers', in points; a label is centred on a point of radius 0.
    """
    halo = [
        optional("matplotlib.patheffects", "plot").withStroke(
            linewidth=2, foreground="w"
        )
    ]
    ax.apply_aspect()
    centres = ax.transData.transform(points.T) * _SHRINKAGE * 72 / ax.figure.dpi
    # Boxes are rows of centre and half size.
    boxes = np.column_stack([centres, radii, radii])[radii > 0]
    for point, centre, text, radius in zip(
        points.T, centres, texts, radii, strict=True
    ):
        half = np.array([0.32 * len(text), 0.5]) * _SIZE
        offsets = _SIDES * (half + radius + 1)
        for offset in offsets if radius else [np.zeros(2), *offsets]:
            gaps = np.abs(boxes[:, :2] - centre - offset) - boxes[:, 2:] - half
            if text and (gaps > 0).any(axis=1).all():
                boxes = np.vstack([boxes, [*centre + offset, *half]])
                ax.annotate(
                    text,
                    (point[0], point[1]),
                    (offset[0], offset[1]),
                    textcoords="offset points",
                    ha="center",
                    va="center",
                    size=_SIZE,
                    color=color,
                    path_effects=halo,
                    parse_math=False,
                )
                break
