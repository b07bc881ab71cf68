"""A user's list against the bright stars. This only warns, and changes no value.

Whatever the cause of a gross misreading, the entries no longer lie at stars. Three
things are asked: whether another reading fits far better, whether bright entries fit
no better than chance, and whether entries lie far from the stars that they name.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Floats, Ints
from historic_catalogs._common.coordinates import (
    ecliptic_of,
    roughly_from_icrs,
    unit_vectors,
)
from historic_catalogs._common.exceptions import Kind, abridged
from historic_catalogs._common.misreadings import (
    CLEAR_LEAD,
    GAIN_OF_A_TURN,
    Misreading,
    misreadings,
)
from historic_catalogs._common.stars.bright import bright_stars
from historic_catalogs._common.stars.naming import STAR
from historic_catalogs._common.stars.objects import sky_objects
from historic_catalogs._common.years import YEARS_A_DEGREE, year_in_words
from historic_catalogs._meaning.draft import Draft

from .list_dates import Dating
from .named_stars import report_distant_entries
from .sky_fit import FEWEST, MOST, SkyFit, log_odds

# A fainter entry may be a star that our table lacks.
_FAINTEST = 5.0
# An author may overrate his stars by a magnitude and a half.
_SURELY_BRIGHT = 4.0
# An old observer's longitudes may all be off by this many degrees: Ptolemy's are by
# one, and in places by two.
_OWN_OFFSET = 2.5
# The shares of a list that are tried for a misreading of only some entries, and the
# fewest entries that make one.
_SHARES, _SOME = (0.05, 0.2, 0.5), 3
# The years that a list's equinox may have.
_EARLIEST, _LATEST = -1000, 2200
_FAR_FROM_NAMED = "{} of the entries lie far from the stars that they name"
_OTHER_BAND = re.compile(r"(?:[RIJHKLNUWiz]|[FN]UV)\w?mag")
_NEBULA = re.compile(r"(?:M|Messier|NGC|IC|Mel\w*|Cr|Collinder|Caldwell) ?\d")


class _Rival(NamedTuple):
    """Another reading, and how well the list fits with it."""

    odds: float
    cause: str
    #: The entries that it is for; None for all.
    entries: Bools | None = None


def check_against_sky(
    draft: Draft, dating: Dating, mag_header: str | None, named: tuple[str, Ints]
) -> str:
    """Report what does not fit the sky, and return the verdict in a sentence.

    ``named`` is what `stars_named` returns.
    """
    place, is_star = draft.place("coord"), ~draft.flags("nebulous")
    usable = ~place.missing & is_star
    if np.sum(is_star & ~(place.lon.missing & place.lat.missing)) < FEWEST:
        by_name = named[0].lower() == STAR
        if by_name and (far := report_distant_entries(draft, *named, dating)):
            return _FAR_FROM_NAMED.format(far)
        return f"too little to judge: fewer than {FEWEST} entries have a position"
    to_ecliptic = roughly_from_icrs(ecliptic_of(dating.equinox.jyear))
    stars = bright_stars().at(dating.epoch.jyear) @ to_ecliptic
    turn = roughly_from_icrs(place.frame).T @ to_ecliptic

    def as_read(rows: Ints) -> Floats:
        return unit_vectors(place.lon.values[rows], place.lat.values[rows]) @ turn

    visual = not _OTHER_BAND.fullmatch(mag_header or "")
    mag = draft["mag"].filled(np.nan) if visual else np.full(len(draft), np.nan)
    rows, odds, rival = _bright_rows(draft, usable, mag), np.nan, None
    mag = mag[rows]
    if len(rows) >= FEWEST:
        lon, lat = place.lon.values[rows], place.lat.values[rows]
        others = [
            each._replace(vectors=each.vectors @ to_ecliptic)
            for each in misreadings(lon, lat, place.frame)
            if not each.slight
        ]
        odds, rival = _judge(SkyFit(mag, stars), as_read(rows)[None], others, dating)

    if rival is not None:
        verdict = _in_words(rival, draft.fields.lines.numbers[rows])
    elif odds < GAIN_OF_A_TURN and _are_bright_stars(
        mag, as_read(rows) @ to_ecliptic.T
    ):
        verdict = (
            f"the {len(rows)} brightest entries fit the sky no better than random "
            "places do. Are the equinox, the units and the columns right?"
        )
    elif far := report_distant_entries(draft, *named, dating):
        return _FAR_FROM_NAMED.format(far)
    elif odds > CLEAR_LEAD:
        return f"it fits the bright stars, judged by {len(rows)} entries"
    elif not usable.any():
        return "too little to judge: the entries have one coordinate only"
    else:
        return "too little to judge: too few entries are known to be bright stars"
    draft.fields.report_once("", Kind.DOUBT, verdict)
    return verdict


def _are_bright_stars(mag: Floats, in_icrs: Floats) -> bool:
    """Whether entries must be at stars of our table: not faint ones, nor clusters."""
    objects = [each for each in sky_objects().values() if each.year is None]
    places = unit_vectors(*np.transpose([(each.ra, each.dec) for each in objects]))
    at_objects = (in_icrs @ places.T).max(axis=1) > np.cos(np.radians(1))
    bright = np.isfinite(mag).sum() >= FEWEST and (mag < _SURELY_BRIGHT).sum() >= 3
    return bool(bright and at_objects.mean() < 0.2)


def _bright_rows(draft: Draft, usable: Bools, mag: Floats) -> Ints:
    """Return the entries that may be bright stars, the brightest first."""
    # Without magnitudes, entries from all through the list stand for it.
    unknown = np.flatnonzero(usable & np.isnan(mag))
    unknown = unknown[:: len(unknown) // MOST + 1]
    rows = np.flatnonzero(usable & (mag <= _FAINTEST))
    rows = np.append(rows[np.argsort(mag[rows], kind="stable")], unknown)[:MOST]
    names = draft["name"].values[rows].tolist()
    return rows[[not _NEBULA.match(name) for name in names]] if names else rows


def _judge(
    fit: SkyFit, as_read: Floats, others: list[Misreading], dating: Dating
) -> tuple[float, _Rival | None]:
    """Return the odds of the list as it is read, and a reading that is far better."""

    def best(ways: Floats, *offsets: float) -> tuple[Floats, float]:
        tried = ((fit.ratios(ways, offset), offset) for offset in offsets)
        return max(tried, key=lambda pair: log_odds(pair[0]))

    near, far = fit.offsets(as_read, _OWN_OFFSET)
    own, offset = best(as_read, 0, near, *([] if dating.known else [far]))
    odds = log_odds(own)

    def rivals() -> Iterator[_Rival]:
        for cause, ways, _, of_some, prior in others:
            if odds >= CLEAR_LEAD and len(ways) > 2:  # which is slow, and needless
                continue
            offsets = [offset]
            # The offset of a list that does not fit means nothing.
            if odds < CLEAR_LEAD:
                found = fit.offsets(ways, _OWN_OFFSET)
                offsets = [*found[: 1 if dating.known else 2]]
            ratios, _ = best(ways, *offsets)
            for rival in _weighed(own, ratios, cause, of_some):
                yield rival._replace(odds=rival.odds + prior)
        # So many offsets are tried that one of them gains something by luck.
        cause = _distant_equinox(far, dating)
        of_some = cause if abs(far - offset) > 2 * _OWN_OFFSET else None
        for rival in _weighed(own, fit.ratios(as_read, far), cause, of_some):
            yield rival._replace(odds=rival.odds - GAIN_OF_A_TURN)

    rival = max(rivals(), key=lambda each: each.odds)
    return odds, rival if rival.odds > max(odds, GAIN_OF_A_TURN) + CLEAR_LEAD else None


def _weighed(
    own: Floats, other: Floats, cause: str, of_some: str | None
) -> Iterator[_Rival]:
    """Weigh a reading for all the entries, and for each share of them."""
    yield _Rival(log_odds(other), cause)
    for share in _SHARES if of_some else ():
        mixed = (1 - share) * own + share * other
        odds = np.log(mixed).sum(axis=-1)
        at = np.unravel_index(odds.argmax(), odds.shape)
        entries = (other[at] > 1) & (share * other[at] > 2 * (1 - share) * own[at])
        if entries.sum() >= _SOME:
            yield _Rival(float(odds[at]), of_some or cause, entries)


def _distant_equinox(offset: float, dating: Dating) -> str:
    year = dating.equinox.jyear - offset * YEARS_A_DEGREE
    size = f"{abs(offset):.0f} degrees too {'small' if offset > 0 else 'large'}"
    if not _EARLIEST < year < _LATEST:
        return f"the longitudes are {size}"
    date = year_in_words(round(year, -1))
    return f"the equinox is about {date}: the longitudes are {size}"


def _in_words(rival: _Rival, lines: Ints) -> str:
    if rival.entries is None:
        return (
            f"the list does not fit the sky as it is read, but would if {rival.cause}"
        )
    some = abridged(list(map(str, np.sort(lines[rival.entries]))), 40)
    return (
        f"{rival.entries.sum()} of {len(lines)} bright entries lie at no star as they "
        f"are read, but would if {rival.cause}; see lines {some}"
    )
