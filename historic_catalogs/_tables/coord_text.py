"""Whether ``coord_text``, the position as typed, still says what ``coord`` says."""

import re
from collections.abc import Iterable, Iterator
from itertools import product

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Bools, Floats, Ints, Strings, translate
from historic_catalogs._common.columns import texts_of
from historic_catalogs._common.coordinates import degrees_of, wrapped
from historic_catalogs._common.notation import NOISE, beyond_rounding, rounding_of
from historic_catalogs._common.stars.lodges import leading_ascensions, lodges_named
from historic_catalogs._common.years import frame_at
from historic_catalogs._decoding.sheets.angles import sign_in
from historic_catalogs._decoding.sheets.sexagesimal import DEGREES_A_DU
from historic_catalogs._decoding.sheets.sides import settle, side_named
from historic_catalogs._decoding.sheets.texts import Texts, clean_cell
from historic_catalogs._decoding.sheets.typed import DEGREES_A_SIGN, Typed, parse_column
from historic_catalogs._meaning.systems import (
    COORDINATES,
    MEDIATED,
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
) -> tuple[Bools, Bools]:
    """Return the rows whose text is over ``slack`` degrees from their position.

    Also return those whose text can be read although their position is masked.
    """
    wrong = np.zeros(len(table), bool)
    if UNKNOWN in system[:2]:
        return wrong, wrong
    first = system.first.removesuffix("_hours")
    lon, lat = degrees_of(table["coord"], System(first, "").frame(system.equinox))
    texts = texts_of(table, "coord_text")
    gaps = misfits(texts, (lon, lat), system, epoch)
    # The text of a whole position has lost its comma.
    wrong |= np.isfinite(lon) & translate(texts, lambda t: t and not halves(t)[0], bool)
    # Rounding in one frame spreads to both coordinates of another.
    rooms = 1.5 * slack / np.cos(np.radians(lat)), 1.5 * slack
    for gap, room in zip(gaps, rooms, strict=True):
        judged = np.isfinite(gap)
        off = beyond_rounding(np.where(judged, gap, np.nan), room)
        # If nearly all differ, the text is in a notation that needs its headers.
        if off.sum() <= max(0.75 * judged.sum(), 2):
            wrong |= off
    return wrong, np.isinf(gaps[0] + gaps[1])


def edited_pieces(table: Table, pieces: Iterable[str]) -> Iterator[tuple[str, Bools]]:
    """Yield each column that repeats a part of ``coord_text``, and its edited rows."""
    parts = [halves(text) for text in texts_of(table, "coord_text").tolist()]
    named = [piece.rpartition(": ")[::2] for piece in dict.fromkeys(pieces)]
    placed = np.isfinite(degrees_of(table["coord"])).all(axis=0)
    for number in "012":
        headers = [header for header, each in named if each == number]
        if not {*headers} <= {*table.colnames}:
            continue
        # A sign or a lodge begins its angle's text, and the other columns end it.
        step = 1 if number == "0" else -1
        rests = [part[number == "2"].split()[::step] for part in parts]
        sound = np.ones(len(table), bool)
        for header in headers[::step]:
            cells = [text.split()[::step] for text in texts_of(table, header).tolist()]
            same = np.fromiter(map(_begins_with, rests, cells), bool, len(table))
            rests = [rest[len(cell) :] for rest, cell in zip(rests, cells, strict=True)]
            if number != "0":
                same &= ~(placed & _lost_side(rests, cells))
            if number != "0" and header == headers[0]:
                same &= ~_has_words_left(rests, cells, placed & sound & same)
            yield header, sound & ~same
            sound &= same


def _begins_with(words: list[str], start: list[str]) -> bool:
    return len(start) <= len(words) and all(map(_is_same, start, words))


def _is_same(cell: str, typed: str) -> bool:
    """Whether two words are the same, or one number that may have been rounded."""
    if cell == typed:
        return True
    if not (re.fullmatch(_NUMBER, cell) and re.fullmatch(_NUMBER, typed)):
        return False
    now, before = (np.array([float(each.replace(",", "."))]) for each in (cell, typed))
    return bool(abs(now - before) <= NOISE + (rounding_of(now) if now % 1 else 0))


def _lost_side(rests: list[list[str]], cells: list[list[str]]) -> Bools:
    """Return the blank cells of a column of north and south whose text has a side."""
    sided = any(len(cell) == 1 and side_named(cell[0]) for cell in cells)
    pairs = zip(rests, cells, strict=True)
    lost = (sided and rest and not cell and side_named(rest[0]) for rest, cell in pairs)
    return np.fromiter(map(bool, lost), bool, len(cells))


def _has_words_left(
    rests: list[list[str]], cells: list[list[str]], judged: Bools
) -> Bools:
    """Return the rows in which an angle's first column has lost a word.

    What is left of the text is the columns that did not pass through. That is nothing
    at all; or before a column of minutes, the sign and the whole degrees.
    """
    counts = np.array([len(rest) for rest in rests])
    filled = judged & np.array([bool(cell) for cell in cells], bool)
    if 2 * np.sum(counts[filled] == 0) >= max(filled.sum(), 1):
        return np.asarray(judged & (counts > 0))
    minutes = any(re.fullmatch(_NUMBER, word) for cell in cells for word in cell)
    longer = counts > counts[filled].max(initial=0)
    return np.asarray(judged & ~filled & longer & (minutes and filled.any()))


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
    if system.first in MEDIATED:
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
        lodges = lodges_in(np.array(texts))
        yield from (starts[lodges] + within for within in _values(rest))
        return
    yield from _values(texts)
    within = next(_values(rest))
    for aries in (0, 1):
        known = {word: sign_in(word, aries) for word in set(words.tolist())}
        signs = np.array([known[word] for word in words.tolist()], float)
        yield DEGREES_A_SIGN * signs + within


def lodges_in(texts: Strings) -> Ints:
    """Return the lodge with which each text begins, from 0; or -1."""

    def lodge(text: str) -> int:
        return [*lodges_named(text.partition(" ")[0].strip("[]()?*")), -1][0]

    return translate(texts, lodge, int)


def _second_readings(texts: list[str], sided: bool) -> Iterator[Floats]:
    # A column of plus and minus comes last in the text.
    angle = _parsed(
        [re.sub(r"^(.*) ([-+])1?$", r"\2\1", text) for text in texts], sided
    )
    sides = settle(angle.side, has_minus=bool((angle.sign < 0).any()))
    signs = np.where(sides.signs, sides.signs, angle.sign)
    size = np.where(angle.missing, np.nan, angle.size)
    ways = [np.where(signs, signs, 1)]
    if sides.north and not sides.south:  # Then a blank may be south.
        ways.append(np.where(signs, signs, -1))
    if {*angle.side} <= {"s", ""}:  # The rows that had an M may have been deleted.
        ways.append(np.where(angle.side == "s", 1, ways[0]))
    for way, unit in product(ways, _UNITS):
        yield size * way * np.where(angle.unit, angle.unit, unit)
