"""A table's positions in the frame that a user asks for."""

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame, SkyCoord
from astropy.table import Table

from historic_catalogs._common.coordinates import (
    FrameLike,
    floats_of,
    frame_of_date,
    lone_coordinate,
    names_frame_of_date,
    resolve_frame,
    transformed,
)
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.options import option
from historic_catalogs._common.years import frame_at, year_in_words

from .authors_notation import authors_notation, keeps_own_frame, rival_equinoxes
from .labels import parts_of


def frame_for(tables: list[Table], frame: FrameLike) -> BaseCoordinateFrame:
    """Return the frame that a user means; one of date is at the tables' equinox."""
    if not names_frame_of_date(frame):
        return resolve_frame(frame)
    parts = (part for table in tables for part in parts_of(table).values() or [table])
    known = list(map(_own_frames, parts))
    own = [each for frames in known for each in frames] if all(known) else []
    years = sorted({round(each.equinox.jyear, 2) for each in own})
    if len(years) == 1:
        return frame_of_date(str(frame), own[0])
    found = "the table does not record its author's"
    if years:
        first, last = map(year_in_words, (years[0], years[-1]))
        if first == last:
            first, last = f"J{years[0]}", f"J{years[-1]}"
        found = f"there are {len(years)}, from {first} to {last}"
    raise ValueError(
        f"{option('frame', frame)} needs one equinox, but {found}. Name a frame such "
        "as icrs, or give an astropy frame with its equinox"
    )


def _own_frames(table: Table) -> list[BaseCoordinateFrame]:
    """Return the frames in which a table's authors wrote, even if coord left them."""
    held = table["coord"].frame.replicate_without_data()
    epochs = floats_of(table["epoch"], u.yr) if "epoch" in table.colnames else np.nan
    years = np.unique(np.round(np.asarray(epochs)[np.isfinite(epochs)], 1))
    if not len(years):
        return [held] if hasattr(held, "equinox") else []
    frames = []
    for year in years.tolist():
        frame, notation = authors_notation(table, year)
        if not (notation.dated or keeps_own_frame(table, year)):
            return []
        frames.append(frame if notation.dated else held)
        frames += [frame_at(e, notation.ecliptic) for e in rival_equinoxes(table, year)]
    return frames


def coord_in(table: Table, frame: BaseCoordinateFrame) -> SkyCoord:
    """Return ``coord`` in a frame, with a warning if that masks the whole list."""
    coord = table["coord"]
    if (lone := lone_coordinate(coord)) and not coord.frame.is_equivalent_frame(frame):
        warn(
            f"an entry that has only its {lone} has no place in another frame, and is "
            f"masked; leave the list in its own frame to keep its {lone}s"
        )
    return transformed(coord, frame)
