"""What the columns of a user's own list of stars mean."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from astropy.table import Table
from astropy.time import Time

from historic_catalogs._common.cells import Cells
from historic_catalogs._common.exceptions import CatalogFormatError, Kind, abridged
from historic_catalogs._common.years import Stated, Year, frame_at, moment_of, same_year
from historic_catalogs._decoding.layout import Field, Layout
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._decoding.sheets.angles import (
    LATITUDE,
    LONGITUDE,
    RIGHT_ASCENSION,
    AngleColumns,
    Typed,
    as_typed,
    read_angle,
    sign_numbers,
)
from historic_catalogs._decoding.sheets.companions import find_columns
from historic_catalogs._decoding.sheets.decode import SheetFields
from historic_catalogs._decoding.sheets.delimited import DELIMITERS, read_delimited
from historic_catalogs._decoding.sheets.headers import (
    Headers,
    Vocabulary,
    match_headers,
)
from historic_catalogs._decoding.sheets.sheet import (
    Columns,
    Sheet,
    headers_of,
    sheet_of,
)
from historic_catalogs._decoding.sheets.stored import read_stored
from historic_catalogs._decoding.sheets.suspicions import doubt_position
from historic_catalogs._decoding.source import Readable, load
from historic_catalogs._meaning.designations import add_name
from historic_catalogs._meaning.draft import Draft, Place
from historic_catalogs._meaning.magnitudes import typed_magnitudes
from historic_catalogs._meaning.positions import Position, add_epoch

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
_KINDS = {"lon": LONGITUDE, "lat": LATITUDE, "ra": RIGHT_ASCENSION, "dec": LATITUDE}
_SYSTEMS = (("lon", "lat"), ("ra", "dec"))
_LONG_NAMES = {
    "longitude": "lon",
    "latitude": "lat",
    "declination": "dec",
    "magnitude": "mag",
}
_OTHER_NAMES = {
    **dict.fromkeys(
        (
            "long",
            "longitudo",
            "elon",
            "eclipticlongitude",
            "\N{GREEK SMALL LETTER LAMDA}",
        ),
        "lon",
    ),
    **dict.fromkeys(
        ("latitudo", "elat", "eclipticlatitude", "\N{GREEK SMALL LETTER BETA}"), "lat"
    ),
    **dict.fromkeys(("rightascension", "ascensiorecta", "_ra"), "ra"),
    **dict.fromkeys(("de", "decl", "declinatio", "_de"), "dec"),
}
_LABELS = ("name", "sign", "direction", *_KINDS, *_LAYOUT.by_label)
_VOCABULARY = Vocabulary(
    {label: label for label in _LABELS} | _LONG_NAMES | _OTHER_NAMES,
    angles=_KINDS,
    exact=("direction",),
    secondary=_OTHER_NAMES,
)


class Keywords(NamedTuple):
    """What the user says of a transcription."""

    equinox: Year | None = None
    epoch: Year | None = None
    first_sign: int | None = None
    encoding: str | None = None
    columns: Columns | None = None


class _TypedFields(SheetFields):
    """The fields of a transcription, and its two angles."""

    def __init__(self, sheet: Sheet, keywords: Keywords, any_date: bool) -> None:
        known = match_headers(sheet.columns, _VOCABULARY, sheet.spelled)
        super().__init__(sheet, _LAYOUT, known)
        self.system = min(_systems_in(known), key=lambda pair: _distance(known, pair))
        self.read()
        given, found = keywords.equinox, dict[str, AngleColumns]()
        year = None if given is None else str(moment_of(given).jyear)
        for label in self.system:
            found[label] = find_columns(self, label, _KINDS[label], year)
            year = self.remarks(found[label].pieces[0]).stated.equinox or year
        headers = [header for columns in found.values() for header in columns.headers]
        self.equinox, self.epoch = _dates(self, headers, keywords, any_date)
        first, second = found.values()
        lon, lat = (
            self._read_angle(*each, keywords.first_sign) for each in found.items()
        )
        doubt_position(self, (first, second), (lon, lat), _KINDS[self.system[0]])
        self._marks = (first, lon.doubtful), (second, lat.doubtful)
        self.place = self._place(lon, lat, second.pieces[0])
        self.doubt_other_plane(headers, "lon" in self.system)

        # Whatever else has the name of a coordinate passes through.
        unused = {*_KINDS, "direction", "sign"} - {*self.system}
        unused -= {"sign"} if first.zodiac == self.headers.get("sign") else set()
        self.headers = {k: v for k, v in self.headers.items() if k not in unused}
        self.finish(None)

    def _read_angle(
        self, label: str, columns: AngleColumns, first_sign: int | None
    ) -> Typed:
        if columns.zodiac is not None and first_sign is None:
            first_sign = _number_of_aries(self.sheet, columns.zodiac)
        listed = self.sheet.chosen.get(self.headers[label])
        self.headers |= {f"{label}:{h}": h for h in (columns.headers if listed else ())}
        self.headers[label] = columns.pieces[0]
        return read_angle(self, columns, _KINDS[label], first_sign)

    def _place(self, lon: Typed, lat: Typed, header: str) -> Place:
        beyond = np.abs(lat.degrees) > 90
        self.report(beyond, header, Kind.DAMAGE, "is not between -90 and 90 degrees")
        return Place(
            Cells(lon.degrees, lon.missing),
            Cells(lat.degrees, lat.missing | beyond),
            frame_at(self.equinox, ecliptic="lon" in self.system),
        )

    def passed_through(self) -> dict[str, Any]:
        """Return the other columns, and then the position as it was typed."""
        theirs = super().passed_through()
        taken = {name.lower() for name in theirs}
        ours = as_typed(self, self._marks).items()
        return theirs | {name + "_" * (name in taken): column for name, column in ours}


def draft_transcription(
    source: Readable | Table, keywords: Keywords, any_date: bool = False
) -> tuple[Draft, str | None]:
    """Give the cells of a transcription their meaning, and return any credit it has.

    With ``any_date``, it is only checked, and need have no equinox.
    """
    if keywords.first_sign not in (None, 0, 1):
        raise ValueError(
            f"first_sign= is the number of Aries, 0 or 1, not {keywords.first_sign!r}"
        )
    fields = _TypedFields(_open(source, keywords), keywords, any_date)
    draft = Draft(fields)
    add_name(draft, _names(fields))
    draft.add("coord", fields.place, Position.description)
    add_epoch(draft, fields.epoch.jyear)
    typed_magnitudes(draft)
    return draft, fields.sheet.credit


def _systems_in(known: Headers) -> list[tuple[str, str]]:
    return [pair for pair in _SYSTEMS if {*pair} <= known.by_label.keys()]


def _distance(known: Headers, labels: Sequence[str]) -> bool:
    """Whether a position goes by other names than the usual ones."""
    return any(known.headings[known.by_label[label]].distance > 3 for label in labels)


def _open(source: Readable | Table, keywords: Keywords) -> Sheet:
    columns, encoding = keywords.columns or {}, keywords.encoding
    theirs = {label: headers_of(each)[0].lower() for label, each in columns.items()}

    def has_position(headers: Sequence[str]) -> bool:
        lower = {header.lower() for header in headers}
        # A header that repeats is asked for with its place, as in Gradus_4.
        lower |= {
            f"{header.lower()}_{place}" for place, header in enumerate(headers, 1)
        }
        chosen = [label for label, header in theirs.items() if header in lower]
        return bool(_systems_in(match_headers([*chosen, *headers], _VOCABULARY)))

    if isinstance(source, Table):
        sheet: Sheet | None = sheet_of(source)
    else:
        file = load(source)
        sheet = read_stored(file, has_position) or read_delimited(
            file, encoding, has_position, delimiters=f"{DELIMITERS} "
        )
    if sheet is not None:
        renamed = sheet.renamed(columns)
        if _systems_in(match_headers(renamed.columns, _VOCABULARY)):
            return renamed
        name, found = sheet.name, f"the headers {abridged(list(sheet.columns), 60)}"
    else:
        lines = [repr(line[:200]) for line in Lines.read(file, encoding, 3).text[:3]]
        name = file.name
        found = f"the lines {', '.join(lines)}" if lines else "an empty file"
    raise CatalogFormatError(
        f"{name}: expected a header with lon and lat, or with ra or ra_hours and dec; "
        f"found {found}" + ". columns= maps your headers to ours" * (not columns)
    )


def _number_of_aries(sheet: Sheet, header: str) -> int:
    numbers = sign_numbers(sheet.columns[header])
    if numbers and len(ends := numbers & {0, 12}) != 1:
        found = "both 0 and 12" if ends else "no 0 or 12"
        raise CatalogFormatError(
            f"{sheet.name}: the signs have {found}, so the number of Aries is not "
            "known; give first_sign=0 or first_sign=1"
        )
    return int(12 in numbers)


def _dates(
    fields: SheetFields, headers: list[str], keywords: Keywords, any_date: bool
) -> tuple[Time, Time]:
    """Return equinox and epoch: the user's, or else the file's."""
    stated = fields.dates_of(headers) + [fields.sheet.stated_for(h) for h in headers]
    if not any(each.equinox for each in stated):
        stated.append(Stated(fields.sheet.equinox))
    equinox = _one_date(fields, "equinox", keywords.equinox, stated)
    if equinox is None and not any_date:
        raise CatalogFormatError(
            f"{fields.sheet.name} does not say to which equinox its positions refer; "
            "give its year, as in equinox=1601"
        )
    equinox = equinox or moment_of(2000)
    epoch = _one_date(fields, "epoch", keywords.epoch, stated) or equinox
    if not any_date or keywords.equinox is not None:
        _doubt_columns_of_dates(fields, {"equinox": equinox, "epoch": epoch})
    return equinox, epoch


def _one_date(
    fields: SheetFields, which: str, given: Year | None, stated: list[Stated]
) -> Time | None:
    years = list(dict.fromkeys(filter(None, (getattr(each, which) for each in stated))))
    if given is None and not years:
        return None
    date = moment_of(years[0] if given is None else given, which)
    if others := [year for year in years if not same_year(moment_of(year), date)]:
        if given is None:
            raise CatalogFormatError(
                f"{fields.sheet.name} gives both {years[0]} and {others[0]} as the "
                f"{which} of its position; say which with {which}="
            )
        message = f"the file gives the {which} {others[0]}, but {which}= is used"
        fields.report_once("", Kind.DOUBT, message)
    return date


def _doubt_columns_of_dates(fields: SheetFields, dates: dict[str, Time]) -> None:
    for header in fields.unused():
        if (date := dates.get(header.lower())) is None:
            continue
        said = _years_in(fields.sheet.columns[header].distinct(len(fields)))
        if not all(same_year(year, date) for year in said):
            message = f"the column is not used: every row has the {header.lower()} "
            fields.report_once(header, Kind.DOUBT, f"{message}{date.jyear:.0f}")


def _years_in(cells: set[str]) -> Iterator[Time]:
    for cell in cells:
        with suppress(ValueError):
            yield moment_of(cell)


def _names(fields: SheetFields) -> Cells:
    """Return the names that were typed, or else number the rows."""
    if "name" in fields.headers:
        return Cells.of_text(fields.sheet.columns[fields.headers["name"]].array())
    numbers = Cells(np.arange(1, len(fields) + 1), np.zeros(len(fields), dtype=bool))
    return Cells.of_text(numbers.as_text())
