"""What the columns of a user's own list of stars mean."""

from collections.abc import Mapping, Sequence

import numpy as np
from astropy.coordinates import FK5, BarycentricMeanEcliptic
from astropy.table import Table
from astropy.time import Time

from historic_catalogs._cells import Cells, text_array
from historic_catalogs._exceptions import CatalogFormatError, abridged
from historic_catalogs._fields.layout import Field, Layout
from historic_catalogs._meaning.designations import add_name
from historic_catalogs._meaning.draft import Draft, Place
from historic_catalogs._meaning.positions import Position, add_epoch
from historic_catalogs._meaning.typed import (
    read_angle,
    read_longitude,
    typed_magnitudes,
)
from historic_catalogs._problems import Kind
from historic_catalogs._source.lines import Lines
from historic_catalogs._source.source import Readable, load
from historic_catalogs._tabular.decode import SheetFields
from historic_catalogs._tabular.delimited import DELIMITERS, read_delimited
from historic_catalogs._tabular.headers import match_headers
from historic_catalogs._tabular.sheet import Sheet, sheet_of
from historic_catalogs._tabular.stored import read_stored
from historic_catalogs._years import Year, moment_of

_LAYOUT = Layout(
    (),
    (
        Field("constellation", 0, 20, "A", description="Constellation, as typed"),
        Field("mag", 0, 16, "A", description="Magnitude as written"),
        Field("HIP", 0, 6, "I", description="Hipparcos number", limits=(1, 120416)),
        Field(
            "HR",
            0,
            4,
            "I",
            description="Bright Star (Harvard Revised) number",
            limits=(1, 9110),
        ),
    ),
)
_POSITIONS = ({"lon", "lat"}, {"ra", "dec"}, {"ra_hours", "dec"})
_LABELS = ("name", "sign", "lon", "lat", "ra", "ra_hours", "dec", *_LAYOUT.by_label)
_NAMES = {label: label for label in _LABELS}
_NAMES |= {
    "longitude": "lon",
    "latitude": "lat",
    "declination": "dec",
    "magnitude": "mag",
}
_SOUTH, _NORTH = {"s", "a", "-", "south"}, {"n", "b", "+", "north", ""}


def draft_transcription(
    source: Readable | Table,
    equinox: Year | None,
    epoch: Year | None = None,
    first_sign: int | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Draft:
    """Give the cells of a transcription their meaning."""
    if first_sign not in (None, 0, 1):
        raise ValueError(
            f"first_sign= is the number of Aries, 0 or 1, not {first_sign!r}"
        )
    sheet = _open(source, encoding, columns or {})
    if equinox is None:
        raise CatalogFormatError(
            f"{sheet.name} cannot say to which equinox its positions refer; give its "
            "year, as in equinox=1601"
        )
    date, fields = moment_of(equinox, "equinox"), _decode(sheet)
    draft = Draft(fields)
    add_name(draft, _names(fields))
    draft.add("coord", _place(fields, date, first_sign), Position.description)
    add_epoch(draft, (date if epoch is None else moment_of(epoch, "epoch")).jyear)
    typed_magnitudes(draft)
    return draft


def _decode(sheet: Sheet) -> SheetFields:
    """Take the first kind of position that is whole; any other passes through."""
    headers = match_headers(sheet.columns, _NAMES)
    pair = next(each for each in _POSITIONS if each <= headers.by_label.keys())
    unused = set().union(*_POSITIONS, () if "lon" in pair else ["sign"]) - pair
    labels = {k: v for k, v in headers.by_label.items() if k not in unused}
    fields = SheetFields(sheet, _LAYOUT, labels)
    fields.finish(None, headers.guessed)
    _doubt_signs_apart(fields)
    return fields


def _open(
    source: Readable | Table, encoding: str | None, columns: Mapping[str, str]
) -> Sheet:
    ours = {theirs.lower(): label for label, theirs in columns.items()}

    def has_position(headers: Sequence[str]) -> bool:
        renamed = (ours.get(header.lower(), header) for header in headers)
        labels = match_headers(renamed, _NAMES).by_label.keys()
        return any(pair <= labels for pair in _POSITIONS)

    if isinstance(source, Table):
        sheet: Sheet | None = sheet_of(source)
    else:
        file = load(source)
        sheet = read_stored(file) or read_delimited(
            file, encoding, has_position, delimiters=f"{DELIMITERS} "
        )
    if sheet is not None and has_position(list(sheet.columns)):
        return sheet.renamed(columns)
    if sheet is None:
        lines = [repr(line[:200]) for line in Lines.read(file, encoding, 3).text[:3]]
        name, found = (
            file.name,
            f"the lines {', '.join(lines)}" if lines else "an empty file",
        )
    else:
        name, found = sheet.name, f"the headers {abridged(list(sheet.columns), 60)}"
    raise CatalogFormatError(
        f"{name}: expected a header with lon and lat, or with ra or ra_hours and dec; "
        f"found {found}" + ". columns= maps your headers to ours" * (not columns)
    )


def _doubt_signs_apart(fields: SheetFields) -> None:
    """Without its column of north and south, every star would come out north."""
    latitudes = fields.sheet.columns[fields.headers.get("lat") or fields.headers["dec"]]
    if any(text[:1] == "-" or text[-1:] in "SsAa" for text in filter(None, latitudes)):
        return
    for header in fields.others():
        cells = {text.lower() for text in fields.sheet.columns[header]}
        if cells & _SOUTH and cells & _NORTH - {""} and cells <= _SOUTH | _NORTH:
            message = f"the column {header!r} seems to say north or south, and is not "
            message += "used; put its letter in the cell of the latitude"
            fields.report_once(header, Kind.DOUBT, message)


def _names(fields: SheetFields) -> Cells:
    """Return the names that were typed, or else number the rows."""
    if "name" in fields.headers:
        return Cells.of_text(
            text_array(list(fields.sheet.columns[fields.headers["name"]]))
        )
    numbers = Cells(np.arange(1, len(fields) + 1), np.zeros(len(fields), dtype=bool))
    return Cells.of_text(numbers.as_text())


def _place(fields: SheetFields, date: Time, first_sign: int | None) -> Place:
    if "lon" in fields.headers:
        lon, lat = (
            read_longitude(fields, first_sign),
            read_angle(fields, "lat", -90, 90),
        )
        return Place(lon, lat, BarycentricMeanEcliptic(equinox=date))
    label = "ra" if "ra" in fields.headers else "ra_hours"
    ra = read_angle(fields, label, 0, 360, hours=label == "ra_hours")
    return Place(ra, read_angle(fields, "dec", -90, 90), FK5(equinox=date))
