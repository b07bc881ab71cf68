"""The one way in. ``Table.read``, `from_table` and `load` all call `read`."""

from collections.abc import Mapping, Sequence
from typing import Any

from astropy import units as u
from astropy.table import QTable, Table

from historic_catalogs._common.columns import by_column, convert_units, select_columns
from historic_catalogs._common.coordinates import FrameLike
from historic_catalogs._common.years import Year
from historic_catalogs._decoding.sheets.sheet import Columns
from historic_catalogs._decoding.source import Readable

from .inputs import Sources
from .request import Errors, Request
from .stages import finish, interpret, open_input


def read(
    source: Sources | Table,
    format: str | None = None,
    *,
    layout: str | None = None,
    frame: FrameLike | None = None,
    raw: bool = False,
    readme: Readable | None = None,
    errors: Errors = "warn",
    encoding: str | None = None,
    columns: Columns | None = None,
    equinox: Year | None = None,
    epoch: Year | None = None,
    first_sign: int | None = None,
    obliquity: float | str | u.Quantity | None = None,
    catalog: str | None = None,
    credit: str | None = None,
    include_names: Sequence[str] | None = None,
    exclude_names: Sequence[str] | None = None,
    units: Mapping[str, Any] | Sequence[Any] | None = None,
    descriptions: Mapping[str, str] | Sequence[str] | None = None,
) -> QTable:
    """Read a catalogue, an export of one, a list of your own, or a saved table.

    Parameters
    ----------
    source : path, URL, file-like, list or `~astropy.table.Table`
        The file, which may be compressed. A list of a publisher's files is read end
        to end.
    format : str, optional
        A catalogue, such as ``"ptolemy"``, or ``"transcription"`` for your own list.
        By default it is known from the content and from the other keywords.
    layout, raw : optional
        For a catalogue, as for ``Table.read``.
    equinox, first_sign, obliquity : optional
        For your own list, as for ``Table.read``. Each says that the file is one.
    epoch : float, str or `~astropy.time.Time`, optional
        When the stars stood at these positions. It sets the column ``epoch``, and
        leaves the frame as it is.
    catalog, credit : str, optional
        The table's name and whose work it is, in place of what the file says.
    frame, readme, errors, encoding, columns : optional
        As for ``Table.read``.
    include_names, exclude_names : list of str, optional
        The columns to keep, or to leave out.
    units, descriptions : dict or list, optional
        As in astropy. A column that has a unit is converted.

    Returns
    -------
    `~astropy.table.QTable`
        One row for each entry, in the order of the file. What is missing is masked.

    Raises
    ------
    CatalogFormatError
        If the input is of none of these kinds, or is not what ``format`` says.

    Warns
    -----
    CatalogWarning
        For what is damaged or doubtful, and for a keyword that the input cannot use.

    Examples
    --------
    >>> import io
    >>> import historic_catalogs as hc
    >>> print(hc.read(hc.sample("flamsteed"))["name"][11])
    Leo 32
    >>> typed = io.StringIO("name,sign,lon,lat\\nSpica,Virgo,26 40,2 S")
    >>> print(hc.read(typed, equinox=137)["coord"][0].lon)
    176d40m00s
    """  # noqa: D301
    request = Request(
        format=format,
        layout=layout,
        frame=frame,
        raw=raw,
        readme=readme,
        errors=errors,
        encoding=encoding,
        columns=columns,
        equinox=equinox,
        epoch=epoch,
        first_sign=first_sign,
        obliquity=obliquity,
        catalog=catalog,
        credit=credit,
    )
    # The loaded file is not kept, so that the table can reuse its memory.
    table = finish(interpret(open_input(source, request)), request)
    select_columns(table, include_names, exclude_names)
    convert_units(table, units)
    for name, text in by_column(table, descriptions).items():
        table[name].info.description = text
    return table


def from_table(table: Table, format: str, **keywords: Any) -> QTable:
    """Make the finished table from one in memory that has the publisher's columns.

    Parameters
    ----------
    table : `~astropy.table.Table`
        Such as astroquery's result from VizieR, or what ``raw=True`` gives. Any subset
        of the columns will do, with angles split or merged. It is not changed.
    format : str
        As for ``Table.read``, ``"transcription"`` included.
    **keywords
        ``frame``, ``errors``, ``columns`` and ``layout``, as for ``Table.read``; or the
        keywords of a transcription.

    Returns
    -------
    `~astropy.table.QTable`
        What the publisher's file gives, less the columns that are absent. Columns that
        are not the publisher's pass through. A message calls the first row line 1.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> vizier = Table({"HR": [2], "RAJ2000": ["00 05 03.8"], "DEJ2000": ["-00 30 11"]})
    >>> print(hc.from_table(vizier, "ybs")["coord"][0].dec)
    -0d30m11s
    """
    if not isinstance(table, Table):
        table = Table.from_pandas(table) if hasattr(table, "iloc") else Table(table)
    return read(table, format, **keywords)
