"""Several catalogues in one table."""

import numpy as np
from astropy import units as u
from astropy.table import QTable, Table

from historic_catalogs._catalogs import TRANSCRIPTION
from historic_catalogs._common.columns import (
    column_of,
    magnitudes_of,
    names_of,
    texts_of,
)
from historic_catalogs._common.coordinates import (
    FrameLike,
    coord_from,
    degrees_of,
    floats_of,
)

from .labels import Tables, by_label, catalog_name, labelled_table
from .metadata import Metadata
from .reframing import coord_in, frame_for
from .star_numbers import star_numbers_of


def stack(tables: Tables, frame: FrameLike = "icrs") -> QTable:
    """Put several catalogues in one table, which says where each row is from.

    Parameters
    ----------
    tables : list or dict of `~astropy.table.Table`
        Each with ``coord`` and ``epoch``. The keys of a dict are the labels. Otherwise
        the label is ``meta["catalog"]``, or the file's name for a list that you typed.
        A stack of several catalogues keeps its labels.
    frame : str or `~astropy.coordinates.BaseCoordinateFrame`, optional
        The frame of ``coord``. Positions are precessed to it, but each stays at its
        own ``epoch``: no proper motion is applied.

    Returns
    -------
    `~astropy.table.QTable`
        A row for each row given, with the table's label as ``catalog``, and ``name``,
        ``coord``, ``epoch``, ``mag``, ``mag_text`` and ``HIP``. ``HIP`` is the table's
        own, or is translated from its ``HR`` or ``star``. It is masked for a table
        that has none of these.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> stars = hc.stack([hc.read(hc.sample(name)) for name in ("ptolemy", "ybs")])
    >>> print(stars[stars["HIP"] == 49669]["catalog", "name", "epoch"])
    catalog   name  epoch
                      yr
    ------- ------- ------
    ptolemy   Leo 3  137.6
        ybs HR 3982 2000.0
    """
    labelled = by_label(tables, _name_of)
    stars = {label: star_numbers_of(table) for label, table in labelled.items()}
    for label, numbers in stars.items():
        numbers.warn_of_borrowed(label)
        numbers.warn_of_doubts(label)
    target = frame_for(list(labelled.values()), frame)
    parts = [
        (
            np.full(len(table), label),
            names_of(table),
            *degrees_of(coord_in(table, target)),
            floats_of(table["epoch"], u.yr),
            magnitudes_of(table),
            texts_of(table, "mag_text"),
            stars[label].serial.clip(0),
        )
        for label, table in labelled.items()
    ]
    catalog, name, lon, lat, epoch, mag, mag_text, hip = map(
        np.concatenate, zip(*parts, strict=True)
    )
    columns = {
        "catalog": catalog,
        "name": name,
        "coord": coord_from(lon, lat, target),
        "epoch": epoch,
        "mag": mag,
        "mag_text": column_of(mag_text, "The magnitude as that catalogue has it"),
        "HIP": hip,
    }
    computed = [n for n, t in labelled.items() if Metadata.of(t).has_computed_numbers]
    return labelled_table(columns, labelled, computed)


def _name_of(table: Table) -> str:
    name, lists = catalog_name(table), Metadata.of(table).row_lists
    return "_".join(lists) if name == TRANSCRIPTION and lists else name
