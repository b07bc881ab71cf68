"""Any list of stars that is none of our catalogues, and what its columns mean."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from astropy import units as u
from astropy.table import Table
from astropy.time import Time

from historic_catalogs._common.cells import Bools, Cells, Floats, joined, translate
from historic_catalogs._common.exceptions import CatalogFormatError, Kind, abridged
from historic_catalogs._common.options import option
from historic_catalogs._common.stars.lodges import (
    LAST_YEAR,
    leading_ascensions,
    lodges_named,
)
from historic_catalogs._common.years import (
    Stated,
    Year,
    moment_of,
    same_year,
    spell_year,
)
from historic_catalogs._decoding.layout import Field, Layout
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._decoding.sheets.angles import (
    AngleColumns,
    Typed,
    as_typed,
    read_angle,
    sign_numbers,
)
from historic_catalogs._decoding.sheets.companions import find_columns
from historic_catalogs._decoding.sheets.decode import SheetFields
from historic_catalogs._decoding.sheets.described import read_described
from historic_catalogs._decoding.sheets.headers import (
    Headers,
    Vocabulary,
    match_headers,
)
from historic_catalogs._decoding.sheets.sexagesimal import parse_sexagesimal
from historic_catalogs._decoding.sheets.sheet import (
    Columns,
    Sheet,
    headers_of,
    sheet_of,
)
from historic_catalogs._decoding.sheets.suspicions import doubt_position
from historic_catalogs._decoding.source import Readable, load
from historic_catalogs._meaning.designations import add_name
from historic_catalogs._meaning.draft import Draft, Place
from historic_catalogs._meaning.magnitudes import typed_magnitudes
from historic_catalogs._meaning.positions import INCOMPLETE, Position, add_epoch
from historic_catalogs._meaning.systems import (
    COORDINATES,
    SYSTEMS,
    System,
    obliquity_at,
)
from historic_catalogs._tables.formats import read_stored
from historic_catalogs._tables.formats.delimited import DELIMITERS, read_delimited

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
_LONG_NAMES = {
    "longitude": "lon",
    "latitude": "lat",
    "declination": "dec",
    "magnitude": "mag",
}
_SYNONYMS = {
    "lon": "long longitudo elon eclipticlongitude \N{GREEK SMALL LETTER LAMDA}",
    "lat": "latitudo elat eclipticlatitude \N{GREEK SMALL LETTER BETA}",
    "ra": "rightascension ascensiorecta _ra",
    "dec": "de decl declinatio _de",
    "polar_distance": "npd northpolardistance",
    "south_polar_distance": "spd",
    "mediation": "mediatio",
    "polar_lon": "polarlongitude",
    "polar_lat": "polarlatitude",
}
_OTHER_NAMES = {
    name: label for label, names in _SYNONYMS.items() for name in names.split()
}
_USUAL = ("lon", "lat"), ("ra", "dec")
_PARTS = ("sign", "direction", "lodge", *COORDINATES)
_VOCABULARY = Vocabulary(
    {label: label for label in ("name", *_PARTS, *_LAYOUT.by_label)}
    | _LONG_NAMES
    | _OTHER_NAMES,
    angles=COORDINATES,
    exact={*_PARTS} - {"sign", *_USUAL[0], *_USUAL[1]},
    secondary=_OTHER_NAMES,
)


class Keywords(NamedTuple):
    """What the user says of a transcription."""

    equinox: Year | None = None
    epoch: Year | None = None
    first_sign: int | None = None
    encoding: str | None = None
    columns: Columns | None = None
    readme: Readable | None = None
    obliquity: float | str | u.Quantity | None = None


class TypedFields(SheetFields):
    """The fields of a transcription, and its position.

    With ``any_date``, it is only checked, and need have no equinox.
    """

    def __init__(
        self, source: Readable | Table, keywords: Keywords, any_date: bool = False
    ) -> None:
        if keywords.first_sign not in (None, 0, 1):
            raise ValueError(
                "first_sign= is the number of Aries, 0 or 1, "
                f"not {keywords.first_sign!r}"
            )
        sheet = _open(source, keywords)
        known = match_headers(sheet.columns, _VOCABULARY, sheet.spelled)
        super().__init__(sheet, _LAYOUT, known)
        self._keywords = keywords
        self.system = min(_systems_in(known), key=self._rank)
        self._read_with_magnitude()
        found = self._find_angles()
        headers = [header for columns in found.values() for header in columns.headers]
        self.equinox, self.epoch = _dates(self, headers, keywords, any_date)
        self._read_position(found)
        if self.system[:2] in _USUAL:
            self.doubt_other_plane(headers, self.system.first == "lon")
        self.finish(None)

    def draft(self) -> Draft:
        """Give the cells their meaning."""
        draft = Draft(self)
        add_name(draft, self._names())
        draft.add("coord", self._place, Position.description)
        add_epoch(draft, self.epoch.jyear)
        typed_magnitudes(draft)
        if self.sheet.readme:
            draft.add("incomplete", self._incomplete & ~self._place.missing, INCOMPLETE)
        return draft

    def passed_through(self) -> dict[str, Any]:
        """Return the other columns, and then the position as it was typed."""
        theirs = super().passed_through()
        taken = {name.lower() for name in theirs}
        ours = as_typed(self, self._marks).items()
        return theirs | {name + "_" * (name in taken): column for name, column in ours}

    def _rank(self, system: System) -> tuple[bool, int]:
        """Prefer the usual names, and among those, the ecliptic."""
        headings = (self.known.headings[self.headers[label]] for label in system[:2])
        if system[:2] in _USUAL and all(each.distance <= 3 for each in headings):
            return False, _USUAL.index(system[:2])
        return True, SYSTEMS.index(system)

    def _read_with_magnitude(self) -> None:
        """In a published catalogue, let Vmag or its like serve and pass through."""
        sheet, spare = self.sheet, None
        if (sheet.readme or sheet.credit) and "mag" not in self.headers:
            labels = [
                h
                for h in self.unused()
                if re.fullmatch(r"[A-Za-z]{1,3}mag|m[vp]g?", h) and h != "Dmag"
            ]
            spare = "Vmag" if "Vmag" in labels else next(iter(labels), None)
        self.headers |= {"mag": spare} if spare else {}
        self.read()
        if spare:
            self.understood[self.headers.pop("mag")] = "mag"

    def _find_angles(self) -> dict[str, AngleColumns]:
        given, found = self._keywords.equinox, dict[str, AngleColumns]()
        year = None if given is None else str(moment_of(given).jyear)
        for label in self.system[:2]:
            found[label] = find_columns(self, label, COORDINATES[label].kind, year)
            year = self.dates_of(found[label].pieces[:1], True)[0].equinox or year
        return found

    def _read_position(self, found: dict[str, AngleColumns]) -> None:
        columns, (first, second) = tuple(found.values()), found
        angles = (
            self._read_angle(first, found[first]),
            self._read_angle(second, found[second]),
        )
        doubt_position(self, (columns[0], columns[1]), angles, COORDINATES[first].kind)
        degrees = [
            self._within_limits(*each)
            for each in zip(found, columns, angles, strict=True)
        ]
        frame, lodge = self.system.frame(self.equinox), self.headers.get("lodge")
        if self.system.needs and lodge:
            degrees[0] = (
                degrees[0] + self._lodges(lodge, np.isfinite(degrees[0]))
            ) % 360
            columns = columns[0]._replace(zodiac=lodge), columns[1]
        lon, lat = self.system.convert(degrees[0], degrees[1], self._obliquity())
        beyond = np.abs(lat) > 90
        self.report(beyond, columns[1].pieces[0], Kind.DAMAGE, "is beyond the pole")
        self._place = Place(
            Cells(lon, np.isnan(lon)), Cells(lat, np.isnan(lat) | beyond), frame
        )
        self._marks = [
            (c, angle.doubtful) for c, angle in zip(columns, angles, strict=True)
        ]
        none = np.zeros(len(self), bool)
        self._incomplete: Bools = np.any(
            [self.sheet.short.get(c.pieces[-1], none) for c in columns], axis=0
        )
        hours = "_hours" * bool(np.mean(angles[0].unit == 15) > 0.5)
        #: The author's own coordinates and their equinox, for ``meta["written"]``.
        self.written_as = f"{first}{hours} {second} {spell_year(self.equinox)}"

        # Whatever else has the name of a coordinate passes through.
        kept = {*self.system[:2]} & {
            *_USUAL[0],
            *_USUAL[1],
            "polar_distance",
            "south_polar_distance",
        }
        kept |= {"sign"} if columns[0].zodiac == self.headers.get("sign") else set()
        self.headers = {
            k: v for k, v in self.headers.items() if k in kept or k not in _PARTS
        }

    def _read_angle(self, label: str, columns: AngleColumns) -> Typed:
        first_sign = self._keywords.first_sign
        if columns.zodiac is not None and first_sign is None:
            first_sign = _number_of_aries(self.sheet, columns.zodiac)
        if self.sheet.readme or self.sheet.chosen.get(self.headers[label]):
            self.headers |= {f"{label}:{header}": header for header in columns.headers}
        self.headers[label] = columns.pieces[0]
        return read_angle(self, columns, COORDINATES[label].kind, first_sign)

    def _within_limits(self, label: str, columns: AngleColumns, angle: Typed) -> Floats:
        (_, least, most), degrees = COORDINATES[label], angle.degrees
        outside = (degrees < least) | (degrees > most)
        cause = f"is not between {least:g} and {most:g} degrees"
        self.report(outside, columns.pieces[0], Kind.DAMAGE, cause)
        return np.where(outside, np.nan, degrees)

    def _lodges(self, header: str, needed: Bools) -> Floats:
        """Return the right ascension from which each row counts."""
        texts = self.sheet.columns[header].array()
        counts = translate(texts, lambda text: len(lodges_named(text)), int)
        cause = (
            "is no lodge: give its character, its pinyin, or its number from 1 to 28"
        )
        self.report(needed & (counts == 0), header, Kind.DAMAGE, cause)
        cause = "is the pinyin of several lodges: give its character or its number"
        self.report(needed & (counts > 1), header, Kind.DAMAGE, cause)
        if self.epoch.jyear > LAST_YEAR:
            message = (
                "the leading stars are those of the Song dynasty, but Kui, Zi and "
            )
            self.report_once(
                header, Kind.DOUBT, f"{message}Shen had others by this date"
            )
        self.understood[header] = "the lodge, within which du counts"
        lodges = translate(texts, lambda text: [*lodges_named(text), 0][0], int)
        starts = leading_ascensions(self.epoch.jyear, self.system.frame(self.equinox))
        return np.where(counts == 1, starts[lodges], np.nan)

    def _obliquity(self) -> float:
        given = self._keywords.obliquity
        if given is None:
            return obliquity_at(self.equinox) if self.system.uses_obliquity else np.nan
        if not self.system.uses_obliquity:
            raise ValueError(
                "obliquity= is for mediation and polar_lon, and the list has neither"
            )
        if isinstance(given, str):
            written = parse_sexagesimal(given)
            given = written.size if written and written.sign >= 0 else np.nan
        degrees = float(u.Quantity(given, u.deg).value)
        if not 20 < degrees < 27:
            raise ValueError(
                "obliquity= must be some 23 or 24 degrees, "
                f"not {self._keywords.obliquity!r}"
            )
        return degrees

    def _names(self) -> Cells:
        """Return the names that were typed, a catalogue's numbers, or the rows'."""
        if "name" in self.headers:
            return Cells.of_text(self.sheet.columns[self.headers["name"]].array())
        first = next(iter(self.sheet.columns))
        if (
            self.sheet.readme
            and first not in self.used
            and first not in self.sheet.units
        ):
            text = self.sheet.columns[first].array()
            if len(np.unique(text)) > len(text) / 2:
                number = translate(text, lambda each: each.lstrip("0") or each)
                return Cells(joined(f"{first} ", number), text == "")
        numbers = Cells(np.arange(1, len(self) + 1), np.zeros(len(self), dtype=bool))
        return Cells.of_text(numbers.as_text())


def _systems_in(known: Headers) -> list[System]:
    return [s for s in SYSTEMS if {*s[:2], *s.needs} <= known.by_label.keys()]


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
        if keywords.readme is not None:
            raise ValueError("readme= describes a file, and this is a table")
        sheet: Sheet | None = sheet_of(source)
    elif keywords.readme is not None:
        sheet = read_described(
            load(source), load(keywords.readme), encoding, has_position
        )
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
        f"{name}: expected a header with lon and lat, with ra or ra_hours and dec, or "
        f"with another system's coordinates; found {found}"
        + f". {option('columns')} maps your headers to ours"
        * (not columns)
    )


def _number_of_aries(sheet: Sheet, header: str) -> int:
    numbers = sign_numbers(sheet.columns[header])
    if numbers and len(ends := numbers & {0, 12}) != 1:
        found = "both 0 and 12" if ends else "no 0 or 12"
        raise CatalogFormatError(
            f"{sheet.name}: the signs have {found}, so the number of Aries is not "
            f"known; give {option('first_sign', 0)} or {option('first_sign', 1)}"
        )
    return int(12 in numbers)


def _dates(
    fields: SheetFields, headers: list[str], keywords: Keywords, any_date: bool
) -> tuple[Time, Time]:
    """Return equinox and epoch: the user's, or else the file's."""
    stated = fields.dates_of(headers, described=True)
    if not any(each.equinox for each in stated):
        stated.append(Stated(fields.sheet.equinox))
    equinox = _one_date(fields, "equinox", keywords.equinox, stated)
    if equinox is None and not any_date:
        raise CatalogFormatError(
            f"{fields.sheet.name} does not say to which equinox its positions refer; "
            f"give its year, as in {option('equinox', 1601)}"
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
                f"{which} of its position; say which with {option(which)}"
            )
        message = f"the file gives the {which} {others[0]}, but {option(which)} is used"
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
