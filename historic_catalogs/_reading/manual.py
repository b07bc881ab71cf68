"""The readers' docstring, which is what ``Table.read.help`` shows."""

from inspect import cleandoc

from historic_catalogs._catalogs import get_format

_TEMPLATE = """\
{about}

Parameters
----------
source : path, URL, file-like or list
    The file, which may be compressed with gzip, bzip2 or xz. A list of files
    of one layout is read end to end.
layout : str, optional
    By default the file's name proposes and its content decides. One of:

{layouts}
frame : str or `~astropy.coordinates.BaseCoordinateFrame`, optional
    Give ``coord`` in this frame, with no memory of the catalogue's equinox.
    This precesses; it does not apply proper motion.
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
