"""The readers' docstring, which is what ``Table.read.help`` shows."""

from inspect import cleandoc

from historic_catalogs._catalogs import get_format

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
    Give ``coord`` in this frame, with no memory of the catalogue's equinox.
    ``"ecliptic"`` and ``"equatorial"`` are for J2000. This precesses; it does
    not apply proper motion.
raw : bool, optional
    Give every documented field under its own label, with its unit, and with
    nothing combined or filled in.
readme : path, URL or file-like, optional
    A CDS-style ReadMe that describes the file. By default, one in the same
    folder is used if it describes that file and the content fits it.
errors : {{"warn", "raise"}}, optional
    A damaged field or record is masked, its row is kept, and one
    `~historic_catalogs.CatalogWarning` names lines and fields. ``"raise"``
    makes that an error.
encoding : str, optional
    The text encoding. By default it is detected.
columns : dict, optional
    For an export whose headers are not the labels that we expect, each label
    with its header, as in ``{{"Vmag": "brightness"}}``. A list of headers
    gives the pieces of an angle, largest first.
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


def docstring(format_name: str) -> str:
    """Return the manual of one format's reader."""
    format = get_format(format_name)
    summaries = ((name, format.named(name)[0].summary) for name in format.layout_names)
    return _TEMPLATE.format(
        about=cleandoc(format.about),
        layouts="".join(f"    - ``{name}``: {text}\n" for name, text in summaries),
        name=format.name,
        default=format.layout_names[0],
    )
