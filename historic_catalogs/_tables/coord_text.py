"""Whether ``coord_text``, the position as typed, still says what ``coord`` says."""

import re
from collections.abc import Iterable, Iterator

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Bools, Floats, Strings, translate
from historic_catalogs._common.columns import texts_of
from historic_catalogs._common.coordinates import degrees_of, wrapped
from historic_catalogs._common.notation import NOISE, beyond_rounding, rounding_of
from historic_catalogs._common.stars.lodges import leading_ascensions, lodges_named
from historic_catalogs._common.years import frame_at
from historic_catalogs._decoding.sheets.angles import (
    DEGREES_A_SIGN,
    Typed,
    parse_column,
    sign_in,
)
from historic_catalogs._decoding.sheets.sexagesimal import DEGREES_A_DU
from historic_catalogs._decoding.sheets.sides import settle
from historic_catalogs._decoding.sheets.texts import Texts, clean_cell
from historic_catalogs._meaning.systems import (
    COORDINATES,
    POLES,
    UNKNOWN,
    AuthorsSystem,
    System,
    obliquity_at,
    unconverted,
)

# The header that gave a bare number its unit is gone, so each of these is tried.
_UNITS = 1, 15, DEGREES_A_DU, 180 / np.pi, 1 / 60, 1 / 3600
# Degrees: more than rounding to one decimal accounts for.
_SMALL = 0.06
_NUMBER = r"-?\d+(?:[.,]\d+)?"


def halves(text: str) -> tuple[str, str]:
    """Part a ``coord_text`` into its two angles, of which either may be blank."""
    if text.endswith(","):
        return text[:-1], ""
    first, _, second = text.rpartition(", ")
    return first, second


def disagreeing(
    table: Table, system: AuthorsSystem, epoch: float, slack: Floats
) -> Bools:
    """Return the rows whose text is over ``slack`` degrees from their position."""
    wrong = np.zeros(len(table), bool)
    if UNKNOWN in system[:2]:
        return wrong
    first = system.first.removesuffix("_hours")
    lon, lat = degrees_of(table["coord"], System(first, "").frame(system.equinox))
    texts = texts_of(table, "coord_text")
    gaps = misfits(texts, (lon, lat), system, epoch)
    # A masked position has a sound text, or a whole one has a text without its comma.
    wrong |= np.isinf(gaps[0] + gaps[1]) & np.isfinite(gaps[0]).any()
    wrong |= np.isfinite(lon) & translate(texts, lambda t: t and not halves(t)[0], bool)
    # Rounding in one frame spreads to both coordinates of another.
    rooms = 1.5 * slack / np.cos(np.radians(lat)), 1.5 * slack
    for gap, room in zip(gaps, rooms, strict=True):
        judged = np.isfinite(gap)
        off = beyond_rounding(np.where(judged, gap, np.nan), room)
        # If nearly all differ, the text is in a notation that needs its headers.
        if off.sum() <= max(0.75 * judged.sum(), 2):
            wrong |= off
    return wrong


def edited_pieces(table: Table, pieces: Iterable[str]) -> Iterator[tuple[str, Bools]]:
    """Yield each column that repeats a part of ``coord_text``, and its edited rows."""
    parts = [halves(text) for text in texts_of(table, "coord_text").tolist()]
    for header, _, number in (piece.rpartition(": ") for piece in pieces):
        if header not in table.colnames:
            continue
        cells, texts = (
            texts_of(table, header).tolist(),
            [p[number == "2"] for p in parts],
        )
        # A blank cell was edited if the text has one of its column's words, such as S.
        words = {cell for cell in cells if cell.isalpha()}
        edited = (
            not _is_in(cell, text) if cell else bool(words & {*text.split()})
            for cell, text in zip(cells, texts, strict=True)
        )
        yield header, np.fromiter(edited, bool, len(table))


def _is_in(cell: str, text: str) -> bool:
    """Whether a text has a cell: as it stands, or as a number that may be rounded."""
    if f" {cell} " in f" {text} ":
        return True
    if not re.fullmatch(_NUMBER, cell):
        return False
    value = np.array([float(cell.replace(",", "."))])
    room = NOISE + (rounding_of(value) if value % 1 else 0)
    typed = [float(each.replace(",", ".")) for each in re.findall(_NUMBER, text)]
    return bool(np.any(np.abs(typed - value) <= room))


def misfits(
    texts: Strings, place: tuple[Floats, Floats], system: AuthorsSystem, epoch: float
) -> tuple[Floats, Floats]:
    """Return the degrees between each angle's text and its value.

    They are NaN if the text cannot be read, and else infinite if the value is masked.
    ``place`` is in the frame of the system. The texts are read in the one way that
    suits the most of them.
    """
    first, second = place
    parts = [halves(clean_cell(text)) for text in texts.tolist()]
    if system.first in ("mediation", "polar_lon"):
        obliquity = system.obliquity or obliquity_at(system.equinox)
        first, second = unconverted(system.first, first, second, obliquity)
    if pole := {**POLES, "polar_du": 1}.get(system.second):
        second = 90 - pole * second
    firsts = _first_readings([each[0] for each in parts], system, epoch)
    sided = system.second in COORDINATES and COORDINATES[system.second].kind.sided
    seconds = _second_readings([each[1] for each in parts], sided)
    return (
        _least(_gaps(each, first) for each in firsts),
        _least(_gaps(each, second) for each in seconds),
    )


def _gaps(read: Floats, expected: Floats) -> Floats:
    masked = np.isfinite(read) & np.isnan(expected)
    return np.where(masked, np.inf, np.abs(wrapped(read - expected)))


def _parsed(texts: list[str], sided: bool = False) -> Typed:
    angle = parse_column(Texts.of(texts), sided)
    angle.damaged |= (angle.terms[1:] > 60).any(axis=0)
    return angle


def _least(gaps: Iterator[Floats]) -> Floats:
    """Return the gaps of the reading in which the most are small, and the smallest."""

    def merit(each: Floats) -> tuple[int, int, float]:
        small = each[each < _SMALL]
        return len(small), np.isfinite(each).sum(), -small.sum()

    return max(gaps, key=merit)


def _values(texts: list[str]) -> Iterator[Floats]:
    angle = _parsed(texts)
    marks = angle.unit
    for unit in _UNITS:
        angle.unit = np.where(marks > 0, marks, unit)
        yield angle.degrees


def _first_readings(
    texts: list[str], system: AuthorsSystem, epoch: float
) -> Iterator[Floats]:
    """Read the cell as a whole; and then its first word as a sign, or as a lodge."""
    words = np.array([text.partition(" ")[0].strip("[]()?*") for text in texts])
    rest = [text.partition(" ")[2] for text in texts]
    if system.first == "du":
        starts = leading_ascensions(epoch, frame_at(system.equinox, ecliptic=False))
        starts = np.append(starts, np.nan)
        lodges = translate(words, lambda word: [*lodges_named(word), -1][0], int)
        yield from (starts[lodges] + within for within in _values(rest))
        return
    yield from _values(texts)
    within = next(_values(rest))
    for aries in (0, 1):
        known = {word: sign_in(word, aries) for word in set(words.tolist())}
        signs = np.array([known[word] for word in words.tolist()], float)
        yield DEGREES_A_SIGN * signs + within


def _second_readings(texts: list[str], sided: bool) -> Iterator[Floats]:
    # A column of plus and minus comes last in the text.
    angle = _parsed(
        [re.sub(r"^(.*) ([-+])1?$", r"\2\1", text) for text in texts], sided
    )
    sides = settle(angle.side, has_minus=bool((angle.sign < 0).any()))
    signs = np.where(sides.signs, sides.signs, angle.sign)
    size = np.where(angle.missing, np.nan, angle.size)
    # Where only north is written, a blank may be south.
    for blank in (1, -1) if sides.north and not sides.south else (1,):
        signed = size * np.where(signs, signs, blank)
        yield from (signed * np.where(angle.unit, angle.unit, unit) for unit in _UNITS)
