"""Tables without masks, for the functions that refuse them."""

from typing import Any

import numpy as np
from astropy.table import Column, MaskedColumn, Row, Table

from historic_catalogs._common.columns import as_table, require


def drop_masked(table: Table | Row, *columns: str) -> Table:
    """Return a copy without the rows in which some columns are masked.

    Those columns become a plain ``Column``, ``Quantity`` or ``SkyCoord``, which numpy,
    scipy, matplotlib, ``join`` and ``match_to_catalog_sky`` all accept, and on which a
    comparison selects no row by mistake. The other columns keep their masks.

    Parameters
    ----------
    table : `~astropy.table.Table`
        It is not changed. One row will do too.
    *columns : str
        The names of the columns. By default, ``coord``.

    Returns
    -------
    `~astropy.table.Table`
        Of the same class as ``table``.

    Examples
    --------
    >>> import numpy as np
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.sample("ptolemy"))
    >>> rated = hc.drop_masked(stars, "coord", "mag")
    >>> print(len(stars), np.histogram(rated["mag"])[0].sum())
    57 56
    """
    table = as_table(table)
    names = tuple(dict.fromkeys(np.hstack(columns or ("coord",)).tolist()))
    require(table, names, "dropping masked rows")
    keep = np.ones(len(table), dtype=bool)
    for name in names:
        mask = np.asarray(getattr(table[name], "mask", False))
        keep &= ~mask.any(axis=tuple(range(1, mask.ndim)))
    # Not masked=True, with which a table masks every column that it is given.
    result = type(table)(table[keep], masked=False)
    for name in names:
        result.replace_column(name, _plain(result[name]), copy=False)
    return result


def _plain(column: Any) -> Any:
    if isinstance(column, MaskedColumn):
        return Column(column.filled(), copy=False)
    plain = getattr(column, "unmasked", column).copy()
    for attribute in ("description", "format", "meta"):
        setattr(plain.info, attribute, getattr(column.info, attribute))
    return plain
