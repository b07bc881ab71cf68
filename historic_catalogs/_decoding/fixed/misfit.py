"""Telling a file that is not where its ReadMe says from one with bytes left out."""

from collections.abc import Iterator

import numpy as np

from historic_catalogs._common.cells import BLANK, is_digit, is_sign
from historic_catalogs._decoding.layout import Field, Layout
from historic_catalogs._decoding.lines import Lines

_FARTHEST = 3  # bytes


def displacement(lines: Lines, layout: Layout) -> str | None:
    """Say which fields stand beside their bytes throughout, if any do.

    Such fields leave bytes empty at one end, and run on by as many at the other.
    """
    width = layout.width + _FARTHEST + 1
    codes = lines.matrix(width)
    filled, figure = (
        codes != BLANK,
        is_digit(codes) | is_sign(codes) | (codes == ord(".")),
    )
    described = [place for span in layout.spans for place in span]
    outside = filled.copy()
    outside[described] = False
    for first, last in _runs(layout):
        start, stop = first.start, last.stop
        if last.type == "A":
            # The last digit of a packed run has moved into the text that ends it.
            pushed = figure[last.start].all() and outside[stop].any()
            if first.type != "A" and pushed and not filled[start].any():
                return _said(first, 1, "right")
            continue
        overruns = outside[stop] & figure[stop]
        # A short number need not reach the bytes before its field.
        underruns = (
            start and first.type != "A" and outside[start - 1] & figure[start - 1]
        )
        for by in range(1, min(_FARTHEST, stop - start) + 1):
            ends_there = np.mean(overruns & ~outside[stop + by]) > 0.5
            if ends_there and not filled[start : start + by].any():
                return _said(first, by, "right")
            if np.mean(underruns) > 0.25 and not filled[stop - by : stop].any():
                return _said(first, by, "left")
    return None


def _runs(layout: Layout) -> Iterator[tuple[Field, Field]]:
    """Yield the first and last of each run of fields that have no byte between them."""
    fields = sorted(layout.fields, key=lambda field: field.start)
    first = fields[0]
    for field, following in zip(fields, [*fields[1:], None], strict=True):
        if following is None or following.start > field.stop:
            yield first, field
            first = following or first


def _said(field: Field, by: int, direction: str) -> str:
    return (
        f"{field.label} stands {by} byte{'s' if by > 1 else ''} to the {direction} of "
        f"bytes {field.start + 1}-{field.stop}"
    )
