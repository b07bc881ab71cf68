"""The angles of a described table, by the standard labels of CDS and by UCDs.

A label is a coordinate, a tag that tells its set of positions from others, and a letter
for the piece: ``DE1900m`` and ``DEm1900`` are minutes of the declination tagged 1900.
A piece belongs to the angle that it adjoins, or else to the one with its tag.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from historic_catalogs._common.years import equinoxes_differ, moment_of, same_year

from .found_angle import has_numbers
from .headed_angles import names_a_part
from .headers import Headers, Heading
from .remarks import Remarks, remarks_in
from .sheet import Sheet

_COORDINATES = {
    **{"ra": "ra", "dec": "dec", "de": "dec"},
    **{"npd": "polar_distance", "spd": "south_polar_distance"},
    **{"elon": "lon", "elat": "lat", "glon": "glon", "glat": "glat"},
    **{"long": "lon", "lon": "lon", "lat": "lat"},
}
_UCDS = {
    **{"pos.eq.ra": "ra", "pos.eq.dec": "dec"},
    **{"pos.ecliptic.lon": "lon", "pos.ecliptic.lat": "lat"},
    **{"pos.galactic.lon": "glon", "pos.galactic.lat": "glat"},
    **{"pos_eq_ra_main": "ra", "pos_eq_dec_main": "dec"},
}
#: The coordinates that go with a right ascension.
WITH_RA = "dec", "polar_distance", "south_polar_distance"
_PAIRS = *({"ra", second} for second in WITH_RA), {"lon", "lat"}, {"glon", "glat"}
_SIGN = -1
# By its place in the angle, how a piece is labelled.
_PIECES = {
    _SIGN: "-|sign",
    0: "deg|rad|hours?|hr?|d|",
    1: "min|[dc]?m",
    2: "sec|[dcm]?s",
}
_TAG = r"(?:[._]?(?:[jb]?\d+(?:\.\d+)?|icrs|fk[45]))?"
_LABELS = {
    place: re.compile(
        rf"_?(?P<name>{'|'.join(_COORDINATES)})(?P<tag>{_TAG})[._]?(?:{piece})"
        rf"(?P<after>{_TAG})_*",
        re.IGNORECASE,
    )
    for place, piece in _PIECES.items()
}
_TENTHS = re.compile(r"[dc][ms]|ms")
_NOT_OF_THE_SKY = re.compile(
    r"(?:equatorial|geographic\w*|geodetic|observatory|site|old galactic) l(?:on|at)"
    r"|supergalactic|itude of the (?:observ|site)|\b(?-i:[lb]I)\b",
    re.IGNORECASE,
)
# The UCDs of a place on a planet, of the centre of a field, and of an error.
_NO_STARS_PLACE = re.compile(
    r"pos\.(?:earth|bodyrc|supergalactic)|(?:^|;)(?:obs|instr|stat\.(?!mean))"
)


class _Field(NamedTuple):
    header: str
    coordinate: str
    tag: str
    place: int


class DescribedAngle(NamedTuple):
    """The columns of one angle."""

    coordinate: str
    tag: str
    #: From the largest to the smallest.
    pieces: tuple[str, ...]
    sign: str | None
    #: A further part of the last piece, such as RAds after RAs.
    tenths: str | None

    @property
    def headers(self) -> tuple[str, ...]:
        """All of them."""
        return tuple(filter(None, (self.sign, *self.pieces, self.tenths)))


def add_described_angles(sheet: Sheet, known: Headers) -> None:
    """Put the angles that a description gives among the headers known.

    A coordinate that has any header of another kind is left to the rules for those.
    """
    radius = _set_radius_aside(sheet, known)
    fields = [
        field for h in sheet.columns if h != radius and (field := _field(sheet, h))
    ]
    standard = {field.header for field in fields}
    typed = {each.label for h, each in known.headings.items() if h not in standard}
    typed |= {label for label, others in sheet.chosen.items() if others}
    typed |= _partners_of(sheet, known, fields, typed)
    angles = [each for each in _angles(sheet, fields) if each.coordinate not in typed]
    for angle in angles:
        known.described[angle.pieces[0]] = angle
        for header in angle.headers:
            old = known.headings.pop(header, None)
            if old and known.by_label.get(old.label) == header:
                del known.by_label[old.label]
            if header == angle.pieces[0]:
                distance = old.distance if old else 4
                said = _remarks(sheet, header, angle.tag)
                known.headings[header] = Heading(
                    angle.coordinate, header, said, distance
                )
    for angle in angles:
        if known.by_label.get(angle.coordinate) not in known.headings:
            known.by_label[angle.coordinate] = angle.pieces[0]


def _set_radius_aside(sheet: Sheet, known: Headers) -> str | None:
    """Return a ``Rad`` that no declination needs, which is a radius and no ``RAd``."""
    headings = known.headings
    radius = next((header for header in headings if header in ("Rad", "rad")), None)
    if radius is None or _begins_position(sheet, known, radius):
        return None
    angles = {h: a for h, a in headings.items() if not names_a_part(a.remarks)}
    ascensions = [h for h, a in angles.items() if a.label == "ra" and h != radius]
    years = {header: angle.remarks.stated.equinox for header, angle in angles.items()}

    def serves(ra: str, dec: str) -> bool:
        if sheet.precedes(ra, radius) and sheet.precedes(radius, dec):
            return years[ra] == years[dec]
        return sheet.precedes(ra, dec) and not equinoxes_differ(years[ra], years[dec])

    for label in WITH_RA:
        partners = [header for header, angle in angles.items() if angle.label == label]
        served = all(any(serves(ra, dec) for ra in ascensions) for dec in partners)
        if not (ascensions and served) or len(partners) > len(ascensions):
            return None
    if known.by_label.get("ra") == radius:
        known.by_label["ra"] = min(ascensions, key=lambda h: headings[h].rank)
    headings[radius] = Heading("other", radius, Remarks(), 4)
    return radius


def _begins_position(sheet: Sheet, known: Headers, header: str) -> bool:
    """Whether minutes follow a column, or a declination that is not another's."""
    before, after = (known.headings.get(sheet.beside(header, n) or "") for n in (-1, 1))
    if after and names_a_part(after.remarks):
        return True
    if after is None or after.label not in WITH_RA:
        return False
    if before is None or before.label != "ra":
        return True
    ra, dec = before.remarks, after.remarks
    return (ra.stated, ra.unknown) != (dec.stated, dec.unknown)


def _partners_of(
    sheet: Sheet, known: Headers, fields: Sequence[_Field], typed: set[str]
) -> set[str]:
    """Return the coordinates that must follow others to the rules for headers.

    A bare ``Dec`` goes with ``RA (h)``. And if those rules lose a right ascension that
    has only a UCD, its declination must not remain beside one that has a header.
    """
    leads = [field for field in fields if not field.place]
    lost = {f.coordinate for f in leads if f.header not in known.headings} & typed
    partners = set[str]()
    for field in leads:
        if not sheet.describes(field.header) and has_numbers(sheet, field.header):
            others = typed
        else:
            others = lost if field.header in known.headings else set()
        if any({field.coordinate, other} in _PAIRS for other in others):
            partners.add(field.coordinate)
    return partners


def _field(sheet: Sheet, header: str) -> _Field | None:
    words = sheet.declared_for(header).ucd.lower()
    ucd = words.partition(";")[0]
    matches = (
        (n, each.fullmatch(sheet.as_typed(header))) for n, each in _LABELS.items()
    )
    place, match = next(((n, match) for n, match in matches if match), (0, None))
    # DEs may be the sign, if it stands before the degrees.
    following = sheet.beside(header, 1) or ""
    leads = following[:2] == header[:2] and _LABELS[0].fullmatch(following)
    if place > 0 and leads and {*sheet.columns[header]} <= {"+", "-", ""}:
        place = _SIGN
    coordinate = _UCDS.get(ucd) or (match and _coordinate(sheet, header, match["name"]))
    if coordinate and _NO_STARS_PLACE.search(words):
        coordinate = "other"
    if header in sheet.chosen:
        coordinate = header if match and header in _COORDINATES.values() else None
    if not coordinate or (place == _SIGN and coordinate not in ("dec", "lat", "glat")):
        return None
    tag = (match["tag"] + match["after"]).strip("._").upper() if match else ""
    return _Field(header, coordinate, tag, place)


def _coordinate(sheet: Sheet, header: str, name: str) -> str | None:
    """Let the explanation say in which plane a mere Lon or Lat is."""
    coordinate, words = _COORDINATES[name.lower()], sheet.descriptions.get(header, "")
    if _NOT_OF_THE_SKY.search(words) and coordinate not in ("ra", "dec"):
        return "other"
    if name[0] not in "Ll":
        return coordinate
    if sheet.declared_for(header).plane == "equatorial":
        return {"lon": "ra", "lat": "dec"}[coordinate]
    plane = sheet.declared_for(header).plane or sheet.declared_for_all.plane
    return f"g{coordinate}" if plane == "galactic" else coordinate


def _angles(sheet: Sheet, fields: Sequence[_Field]) -> Iterator[DescribedAngle]:
    leads = [f for f in fields if f.place == 0]
    pieces = {lead: {0: lead.header} for lead in leads}
    free = {field.header: field for field in fields if field.place}

    def take(lead: _Field, header: str | None, tags: Sequence[str]) -> bool:
        field = free.get(header or "")
        if (
            field is None
            or field.coordinate != lead.coordinate
            or field.tag not in tags
        ):
            return False
        if field.place in pieces[lead]:
            return False
        pieces[lead][field.place] = free.pop(field.header).header
        return True

    for lead in leads:
        if (
            before := free.get(sheet.beside(lead.header, -1) or "")
        ) and before.place < 0:
            take(lead, before.header, (lead.tag, "") if lead.tag else (before.tag,))
        step = 1
        while take(lead, sheet.beside(lead.header, step), (lead.tag, "")):
            step += 1
    # An angle in decimal degrees has no pieces, and so takes none from afar.
    for lead in sorted(leads, key=lambda lead: len(pieces[lead]) == 1):
        whole = re.search("(?i)deg|rad", sheet.as_typed(lead.header)[2:])
        for header in list(free) if not whole or len(leads) <= 2 else ():
            take(lead, header, (lead.tag,))
    for lead, found in pieces.items():
        if sheet.describes(lead.header) or _competes(sheet, lead, leads):
            sign = found.pop(_SIGN, None)
            ordered = tuple(found[place] for place in sorted(found))
            last = free.get(sheet.beside(ordered[-1], 1) or "")
            alike = last and last[1:] == (lead.coordinate, lead.tag, max(found))
            tenths = (
                last.header
                if last
                and alike
                and _TENTHS.search(last.header)
                and last.header in sheet.units
                else None
            )
            yield DescribedAngle(lead.coordinate, lead.tag, ordered, sign, tenths)


def _competes(sheet: Sheet, bare: _Field, leads: Sequence[_Field]) -> bool:
    """Whether a column without a unit is part of a position beside a described one.

    A table may have its own position as text, and the modern one in degrees.
    """
    own = bare.coordinate
    described = sum(f.coordinate == own and sheet.describes(f.header) for f in leads)
    partners = [f for f in leads if {own, f.coordinate} in _PAIRS]
    paired = described < len(partners) or not all(
        sheet.describes(f.header) for f in partners
    )
    plain = _is_plain(sheet, bare.header, own) and any(
        _is_plain(sheet, f.header, f.coordinate) for f in partners
    )
    needed = paired or plain or bare.header in sheet.chosen
    return bool(described) and needed and has_numbers(sheet, bare.header)


def _is_plain(sheet: Sheet, header: str, coordinate: str) -> bool:
    return sheet.as_typed(header).lower() == coordinate


def _remarks(sheet: Sheet, header: str, tag: str) -> Remarks:
    """Return the year in a label, and its unit if the description gives none."""
    piece = re.search(
        r"(?i)(deg|rad|hours?|hr?|d)(?![a-z])", sheet.as_typed(header)[2:]
    )
    unit = remarks_in(piece[1]).unit if piece and header not in sheet.units else None
    return Remarks(unit, stated=remarks_in(tag).stated)


def choose_angles(
    sheet: Sheet,
    angles: Sequence[DescribedAngle],
    coordinates: Sequence[str],
    equinox: str | None,
) -> dict[str, DescribedAngle]:
    """Return one set of positions: that of ``equinox``, a plain one, or the first."""
    order, chosen = list(sheet.columns), dict[str, DescribedAngle]()
    # Of RAJ2000 as bare text and _RAJ2000 in degrees, the second is surer.
    with_units = {a.tag for a in angles if sheet.describes(a.pieces[0])} & {"J2000"}

    def rank(angle: DescribedAngle) -> tuple[int, ...]:
        lead, first = angle.pieces[0], next(iter(chosen.values()), None)
        years, wanted = equinoxes_of(sheet, angle), [equinox] if equinox else []
        if first is not None:
            wanted = equinoxes_of(sheet, first) or wanted
        suits = any(
            same_year(moment_of(a), moment_of(b)) for a in years for b in wanted
        )
        place = order.index(lead) - (order.index(first.pieces[0]) if first else 0)
        if first is not None and angle.coordinate == coordinates[0]:
            place = -place
        plain = _is_plain(sheet, lead, angle.coordinate)
        return (
            lead not in sheet.chosen,
            0 if suits or not wanted else 2 if years else 1,
            first is not None and angle.tag != first.tag,
            first is None and angle.tag in with_units and not sheet.describes(lead),
            sheet.is_copy(lead) != bool(first and sheet.is_copy(first.pieces[0])),
            first is None and "meta.main" not in sheet.declared_for(lead).ucd,
            first is None and not plain,
            place < 0,
            abs(place),
        )

    # One coordinate follows the other. That which columns= names leads, or else that
    # with fewer angles, for a spare one may go with a column that we do not know.
    rivals = {c: [a for a in angles if a.coordinate == c] for c in coordinates}
    for each in sorted(rivals, key=lambda c: (c not in sheet.chosen, len(rivals[c]))):
        if rivals[each]:
            chosen[each] = min(rivals[each], key=rank)
    return chosen


def equinoxes_of(sheet: Sheet, angle: DescribedAngle) -> list[str]:
    """Return all the equinoxes that an angle's labels and explanations mention."""
    years = [year for h in angle.headers for year in sheet.declared_for(h).years]
    return [*years, *filter(None, [remarks_in(angle.tag).stated.equinox])]
