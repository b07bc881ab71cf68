"""The readers' docstring, which is what ``Table.read.help`` shows."""

from inspect import cleandoc

from historic_catalogs._catalogs import TRANSCRIPTION, get_format

_TEMPLATE = """\
{about}

Parameters
----------
source : path, URL, file-like or list
    The file, which may be compressed with gzip, bzip2 or xz. A list of files
    of one layout is read end to end. It may also be an export with the
    publisher's columns: a delimited file, an .xlsx workbook, a JSON list of
    records, a VOTable or a FITS table.
layout : str, optional
    Which of the catalogue's files this is. By default it is detected from the
    content; the file's name only breaks ties. One of:

{layouts}
frame : str or `~astropy.coordinates.BaseCoordinateFrame`, optional
    The frame of ``coord``. By default, the catalogue's own.
    ``"ecliptic_of_date"`` and ``"equator_of_date"`` are for the catalogue's own
    equinox, and ``"ecliptic"`` and ``"equatorial"`` for J2000. This precesses;
    it does not apply proper motion.
raw : bool, optional
    Return each field of the file as a column of its own, such as the degrees
    and the minutes of an angle, in place of ``coord`` and our other columns.
readme : path, URL or file-like, optional
    A CDS-style ReadMe that describes the file. By default, one in the same
    folder is used if it describes that file and the content fits it.
errors : {{"warn", "raise"}}, optional
    By default, a damaged value is masked, its row is kept, and one
    `~historic_catalogs.CatalogWarning` names the lines and fields. With
    ``"raise"``, damage is an error.
encoding : str, optional
    The text encoding. By default it is detected.
columns : dict, optional
    For an export whose columns were renamed. Each key is the usual name, and
    its value is the name in your file, as in ``{{"Vmag": "brightness"}}``. For
    an angle in several columns, give a list of their names, degrees first.
epoch, catalog, credit : optional
    As for `~historic_catalogs.read`.
include_names, exclude_names : list of str, optional
    The columns to keep, or to leave out.

Returns
-------
`~astropy.table.QTable`
    One row for each record, in file order. What is missing is masked.

Raises
------
historic_catalogs.CatalogFormatError
    If the file is not this catalogue.

Examples
--------
>>> import historic_catalogs as hc
>>> from astropy.table import Table
>>> stars = Table.read(hc.sample({name!r}), format={name!r})
>>> stars.meta["layout"]
[{default!r}]
"""
_TRANSCRIPTION = """\
Read any list of stars: one that you typed, or a catalogue that has a ReadMe.

Its headers, in any letter case and order, are ``lon`` and ``lat``, with ``sign`` if
the longitude counts within a sign of the zodiac; or ``ra`` or ``ra_hours``, and
``dec``. ``direction`` may say north or south, and ``lon_min`` or ``lon (min)`` is a
piece of an angle. A unit or an equinox in a header is used. ``mag``, ``name``,
``constellation``, ``HIP`` and ``HR`` are optional, and so is ``star``, which names
the modern star. Other columns pass through. A list may have just one coordinate.

Other systems give an equatorial ``coord``: ``polar_distance`` or
``south_polar_distance`` in place of ``dec``; ``mediation`` with ``dec``;
``polar_lon`` and ``polar_lat``; or ``lodge``, ``du`` and ``polar_du``.

Parameters
----------
source : path, URL or file-like
    A delimited file, an .xlsx workbook, a JSON list of records, a machine-readable
    table of the AAS, or a file in a table format of astropy's.
equinox : float, str or `~astropy.time.Time`
    The equinox to which the positions refer: a Julian year, or such as ``"129 BC"``
    or ``"B1900"``. It is required, unless the file states it or its positions are
    ICRS or galactic.
epoch : float, str or `~astropy.time.Time`, optional
    The date at which the stars stood at these positions. By default, the equinox.
columns : dict, optional
    Each key is one of the headers above, and its value is the header in your file.
    For an angle in several columns, give a list of their headers, degrees first, as
    in ``{"lon": ["Gradus", "Minuta"]}``.
first_sign : {0, 1}, optional
    The number that your list gives to Aries. It is required if the signs of the
    zodiac are numbers, unless a 0 or a 12 occurs among them.
readme : path, URL or file-like, optional
    For a file of fixed width, the CDS-style ReadMe that describes it. If the ReadMe
    has CDS's standard labels for positions, you need not give ``columns``.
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
    editor's mark. A warning also says if the list does not fit the bright stars.

Examples
--------
>>> import io
>>> import historic_catalogs
>>> from astropy.table import Table
>>> typed = io.StringIO("name,sign,lon,lat\\nSpica,Virgo,26 40,2 S")
>>> print(Table.read(typed, format="transcription", equinox=137)["coord"][0].lon)
176d40m00s
"""


def docstring(format_name: str) -> str:
    """Return the manual of one format's reader."""
    if format_name == TRANSCRIPTION:
        return _TRANSCRIPTION
    format = get_format(format_name)
    summaries = ((name, format.named(name)[0].summary) for name in format.layout_names)
    return _TEMPLATE.format(
        about=cleandoc(format.about),
        layouts="".join(f"    - ``{name}``: {text}\n" for name, text in summaries),
        name=format.name,
        default=format.layout_names[0],
    )
