"""The ways to a table: a catalogue's file, a user's own list, or a table in memory."""

from typing import Any

from astropy import units as u
from astropy.table import QTable, Table

from historic_catalogs._catalogs import TRANSCRIPTION
from historic_catalogs._common.coordinates import FrameLike, resolve_frame
from historic_catalogs._common.exceptions import as_ascii, printable
from historic_catalogs._common.years import Year
from historic_catalogs._decoding.sheets.sheet import Columns
from historic_catalogs._decoding.source import Readable
from historic_catalogs._meaning.assemble import assemble

from .reader import Errors, read, report
from .transcriptions import Keywords, TypedFields


def read_any(source: Any, format: str | None, **keywords: Any) -> QTable:
    """Read a catalogue, or a user's own list."""
    if format == TRANSCRIPTION:
        return read_transcription(source, **keywords)
    return read(source, format, **keywords)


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
    return read_any(table, format, **keywords)


def read_transcription(
    source: Readable | Table,
    *,
    equinox: Year | None = None,
    epoch: Year | None = None,
    first_sign: int | None = None,
    frame: FrameLike | None = None,
    errors: Errors = "warn",
    encoding: str | None = None,
    columns: Columns | None = None,
    readme: Readable | None = None,
    catalog: str | None = None,
    credit: str | None = None,
    obliquity: float | str | u.Quantity | None = None,
) -> QTable:
    """Read any list of stars: one that you typed, or a catalogue that has a ReadMe.

    Its headers, in any letter case and order, are ``lon`` and ``lat``, with ``sign`` if
    the longitude counts within a sign of the zodiac; or ``ra`` or ``ra_hours``, and
    ``dec``. ``direction`` may say north or south, and ``lon_min`` or ``lon (min)`` is a
    piece of an angle. A unit or an equinox in a header is used. ``mag``, ``name``,
    ``constellation``, ``HIP`` and ``HR`` are optional, and other columns pass through.

    Other systems give an equatorial ``coord``: ``polar_distance`` or
    ``south_polar_distance`` in place of ``dec``; ``mediation`` with ``dec``;
    ``polar_lon`` and ``polar_lat``; or ``lodge``, ``du`` and ``polar_du``.

    Parameters
    ----------
    source : path, URL or file-like
        A delimited file, an .xlsx workbook, a JSON list of records, or a file in a
        table format of astropy's.
    equinox : float, str or `~astropy.time.Time`
        The equinox to which the positions refer: a Julian year, or such as ``"129 BC"``
        or ``"B1900"``. It is required, unless the file states it.
    epoch : float, str or `~astropy.time.Time`, optional
        When the stars stood there. By default, the equinox.
    columns : dict, optional
        Our headers with yours. A list gives the pieces of an angle, largest first, as
        in ``{"lon": ["Gradus", "Minuta"]}``.
    first_sign : {0, 1}, optional
        The number of Aries. Numbered signs need it, unless a 0 or a 12 settles it.
    readme : path, URL or file-like, optional
        The file is of fixed width, and this CDS-style ReadMe describes it. CDS's
        standard labels for positions need no ``columns``.
    catalog, credit : str, optional
        The list's name and whose work it is, for ``meta``, charts and concordances.
        By default, the credit is the ReadMe's title.
    obliquity : float, str or `~astropy.units.Quantity`, optional
        In degrees, for ``mediation`` and ``polar_lon``. By default, the true one at the
        equinox.
    frame, errors, encoding, include_names, exclude_names : optional
        As for the catalogues.

    Returns
    -------
    `~astropy.table.QTable`
        A cell that cannot be read is masked, and a warning names its line.
        ``coord_text`` is the position as typed, and ``doubtful`` says whether it has an
        editor's mark.

    Examples
    --------
    >>> import io
    >>> import historic_catalogs
    >>> from astropy.table import Table
    >>> typed = io.StringIO("name,sign,lon,lat\\nSpica,Virgo,26 40,2 S")
    >>> print(Table.read(typed, format="transcription", equinox=137)["coord"][0].lon)
    176d40m00s
    """  # noqa: D301
    target = None if frame is None else resolve_frame(frame)
    keywords = Keywords(
        equinox, epoch, first_sign, encoding, columns, readme, obliquity
    )
    fields = TypedFields(source, keywords)
    draft, sheet = fields.draft(), fields.sheet
    report(fields, errors)
    table = assemble(draft, None, target)
    credit = credit or as_ascii(sheet.credit or f"Transcribed in {sheet.name}")
    table.meta.update(
        layout=[TRANSCRIPTION],
        catalog=[printable(catalog or TRANSCRIPTION)],
        credit=[printable(credit)],
        written=[fields.written_as],
        **{"readme": [as_ascii(sheet.readme)]} if sheet.readme else {},
    )
    return table
