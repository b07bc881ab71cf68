"""The equinox, epoch and reference system of a list: the user's, or else the file's."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from numbers import Real
from typing import NamedTuple

from astropy.coordinates import ICRS, BaseCoordinateFrame, FK4NoETerms
from astropy.time import Time

from historic_catalogs._common.coordinates import ICRS_HEADERS
from historic_catalogs._common.exceptions import CatalogFormatError
from historic_catalogs._common.options import option
from historic_catalogs._common.years import (
    Year,
    as_equinox,
    epoch_of_heading,
    equinox_of_heading,
    is_besselian,
    moment_of,
    same_year,
)
from historic_catalogs._decoding.frames import Declared
from historic_catalogs._decoding.sheets.plan import Planner
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._meaning.systems import COORDINATES, System

from .request import Request

# The letter that each reference system gives its equinox.
_LETTERS = {"FK4": "B", "FK4-NO-E": "B", "FK5": "J", "ICRS": "J"}
_DATE_COLUMNS = {
    "equinox": re.compile(r"equinoxe?|(?:ae|ä)quino\w+|anno|annus", re.IGNORECASE),
    "epoch": re.compile(
        r"(?:(?:(?:ref|obs|pos)[_ ]?)?[eé]po(?:che?|que|cha)|obstime)"
        r"(?:[_ ]*[(\[].*|[_ ](?:yr|j?year|m?jd|of[_ ]obs\w*))?"
        r"|ep(?:och)?_?(?:ra|de|dec)?(?:-\d+)?",
        re.IGNORECASE,
    ),
}
_EPOCH_MENTIONED = re.compile(r"(?<![a-z])[eé]po(?:che?|que)(?![a-z])", re.IGNORECASE)
# With one of these words, a header counts epochs, or dates something else.
_NOT_OF_THE_POSITION = re.compile(
    r"(?<![a-z])(?:^n|num|number|count|rv|(?:id|peri(?!od)|max|min)[a-z]*"
    r"|discovery|eclipse|orbit(?:al)?)(?![a-z])",
    re.IGNORECASE,
)
_EPOCH_DESCRIBED = re.compile(r"mean epoch|(?:mean )?(?:date|epoch) of obs", re.I)


class Dating(NamedTuple):
    """To what a list's positions refer, and when the stars stood there."""

    frame: BaseCoordinateFrame
    equinox: Time
    epoch: Time
    #: Whether the equinox is known. `check` goes on without one.
    known: bool


def date_list(
    planner: Planner,
    system: System,
    headers: Sequence[str],
    rivals: Sequence[str],
    request: Request,
) -> Dating:
    """Date the position under some headers; ``rivals`` are other sets' equinoxes."""
    sheet, given = planner.sheet, request.equinox
    said = [_said_of(planner, header, given) for header in headers]
    whole = reduce(Declared.joined, said)
    general = _said_of_whole_file(sheet, whole, rivals, system, given is not None)
    whole = whole.joined(general)
    declared = {sheet.declared.get(header, Declared()).plane for header in headers}
    declared = declared - {""} or {general.plane}
    if system.first == "ra" and (planes := declared - {"", "equatorial"}):
        message = f"its COOSYS is {planes.pop()}, but it is read as equatorial"
        planner.doubt(headers[0], message)
    if system.first == "glon":
        whole = Declared(("J2000",) if given is None else (), epoch=whole.epoch)
    systems = _systems(planner, whole, given)
    in_icrs = "ICRS" in systems or "icrs" in sheet.as_typed(headers[0]).lower()
    if in_icrs and given is not None and not _same(given, 2000):
        message = f"the position is in ICRS, so {option('equinox')} is not used"
        planner.doubt(headers[0], message)
        given = None
    letter = next((_LETTERS[each] for each in systems), None)
    # A number only chooses among a description's sets, which have their own letters.
    if isinstance(given, Real) and sheet.describes(headers[0]):
        own = (year[0] for year in whole.equinoxes if _same(year, given))
        letter = letter or next((each for each in own if each in "BJ"), None)
        given = f"{letter}{given}" if letter else given
    years = [_lettered(year, letter) for year in whole.equinoxes]
    equinox = _one_date(planner, "equinox", given, ["J2000"] if in_icrs else years)
    if equinox is None and not request.checking:
        raise CatalogFormatError(
            f"{sheet.name} does not say to which equinox its positions refer; "
            f"give its year, as in {option('equinox', 1601)}" + _dated_rival(planner)
        )
    known, equinox = equinox is not None, equinox or moment_of(2000)
    epochs = [each.epoch for each in said]
    if not any(epochs):
        epochs = [general.epoch]
    epoch = _one_date(planner, "epoch", request.epoch, epochs) or equinox
    if request.format is None and request.epoch is None and (*headers,) == ICRS_HEADERS:
        message = (
            "in a table that we saved, this position is for an old epoch, but here it "
            f"is taken for {epoch.jyear:.0f}; say which with {option('epoch')}"
        )
        planner.doubt(headers[0], message)
    if known:
        _doubt_columns_of_dates(planner, {"equinox": equinox, "epoch": epoch})
        _doubt_date_in_title(planner, equinox, epoch)
    frame = system.frame(equinox)
    if frame.name == "fk5" and "ICRS" in systems:
        frame = ICRS()
    elif frame.name == "fk4" and "FK4-NO-E" in systems:
        frame = FK4NoETerms(equinox=equinox)
    return Dating(frame, equinox, epoch, known)


def _dated_rival(planner: Planner) -> str:
    """Point to another position that does state its equinox, if there is one."""
    for other, heading in planner.known.headings.items():
        if heading.label in COORDINATES and heading.remarks.stated.equinox:
            lead = next(iter(planner.angles.values())).pieces[0]
            read, unread = map(planner.sheet.as_typed, (lead, other))
            return (
                f". That is for the position with {read!r}; to read the one with "
                f"{unread!r}, name both of its coordinates in {option('columns')}"
            )
    return ""


def _same(one: Year, other: Year) -> bool:
    return same_year(moment_of(one), moment_of(other))


def _lettered(year: str, letter: str | None) -> str | None:
    return (
        letter + year
        if letter and year.replace(".", "").isdigit()
        else as_equinox(year)
    )


def _said_of(planner: Planner, header: str, given: Year | None) -> Declared:
    """Return what a column's description and header say, as the user settles it."""
    said = planner.sheet.declared_for(header)
    if planner.sheet.describes(header) and "ICRS" in planner.sheet.as_typed(header):
        said = said.joined(Declared(systems=("ICRS",)))
    (stated,) = planner.dates_of([header])
    years = said.equinoxes
    if stated.equinox and not any(_same(stated.equinox, year) for year in years):
        # A header's year has no letter of its own to set against a system's.
        bare = said.systems and stated.equinox not in planner.sheet.as_typed(header)
        years += (stated.equinox.lstrip("BJ") if bare else stated.equinox,)
    answered = tuple(year for year in years if given is not None and _same(year, given))
    return said._replace(equinoxes=answered or years, epoch=stated.epoch or said.epoch)


def _said_of_whole_file(
    sheet: Sheet, own: Declared, rivals: Sequence[str], system: System, answered: bool
) -> Declared:
    """Return what the file says of all its positions, as far as it holds for these."""
    general = sheet.declared_for_all
    if system.first == "lon" and "ICRS" in general.systems:  # which has no ecliptic
        general = general._replace(systems=())
    if sheet.equinox and not general.years:
        general = general._replace(equinoxes=(sheet.equinox,))
    of_another_set = any(_same(a, b) for a in general.years for b in rivals)
    if not own.years:
        return Declared() if of_another_set else general
    # Beside a column's own year, the rest holds only if the two agree.
    letters = {year[0] for year in own.years} & {"B", "J"}
    if all(_same(a, b) for a in general.years for b in own.years) and all(
        letters <= {_LETTERS.get(each)} for each in general.systems
    ):
        return Declared((), () if own.systems else general.systems, general.epoch)
    # A reference system that fits none of the table's positions is a conflict.
    conflict = (
        general.systems and system.first == "ra" and not (of_another_set or answered)
    )
    return general if conflict else Declared()


def _systems(planner: Planner, said: Declared, given: Year | None) -> list[str]:
    """Return the reference systems that are named, or ask which one is meant."""
    name, systems = planner.sheet.name, list(dict.fromkeys(said.systems))
    if unknown := [each for each in systems if each not in _LETTERS]:
        message = f"its positions are in the system {unknown[0]}, which we do not know"
        if given is None and not said.equinoxes:
            raise CatalogFormatError(
                f"{name}: {message}. For mean places, give {option('equinox')}"
            )
        planner.doubt("", f"{message}; they are read as mean places")
        systems = [each for each in systems if each in _LETTERS]
    letters = {_LETTERS[each] for each in systems}
    letters |= {year[0] for year in said.equinoxes if systems and year[0] in "BJ"}
    dated = [y for y in said.equinoxes if "ICRS" in systems and not _same(y, 2000)]
    if len(letters) < 2 and not dated:
        return systems
    if given is None:
        both = " and ".join(dict.fromkeys([*systems, *said.equinoxes]))
        raise CatalogFormatError(
            f"{name} mentions {both} "
            f"for one position; say which holds, as in {option('equinox', 'B1950')} or "
            f"{option('equinox', 'J2000')}"
        )
    date = moment_of(given)
    old = is_besselian(date) or (isinstance(given, Real) and date.jyear < 1984)
    suited = (each for each in systems if (_LETTERS[each] == "B") == old)
    return [each for each in suited if each != "ICRS" or _same(given, 2000)]


def _one_date(
    planner: Planner, which: str, given: Year | None, stated: Sequence[str | None]
) -> Time | None:
    years = list(dict.fromkeys(filter(None, stated)))
    if given is None and not years:
        return None
    date = moment_of(years[0] if given is None else given, which)
    if others := [year for year in years if not _same(year, date)]:
        if given is None:
            raise CatalogFormatError(
                f"{planner.sheet.name} gives both {years[0]} and {others[0]} as the "
                f"{which} of its position; say which with {option(which)}"
            )
        message = f"the file gives the {which} {others[0]}, but {option(which)} is used"
        planner.doubt("", message)
    return date


def _doubt_date_in_title(planner: Planner, equinox: Time, epoch: Time) -> None:
    """Report a title such as "Mean places for 1900", if its year is not used."""
    for line, text in planner.sheet.above.items():
        # A title that calls its year the equinox has been dealt with.
        year = None if planner.sheet.equinox else equinox_of_heading(text)
        if year and not (_same(year, equinox) or _same(year, epoch)):
            message = f"line {line} gives the year {year}, but the equinox is taken "
            message += f"to be {equinox.jyear:.0f} and the epoch {epoch.jyear:.0f}"
            planner.doubt("", message)
        elif (year := epoch_of_heading(text)) and not _same(year, epoch):
            message = f"line {line} gives the epoch {year}, but it is taken to be "
            planner.doubt("", f"{message}{epoch.jyear:.0f}; {_how_to_change('epoch')}")


def _how_to_change(which: str) -> str:
    return f"give another with {option(which)}"


def _doubt_columns_of_dates(planner: Planner, dates: dict[str, Time]) -> None:
    for header in planner.free_headers():
        which = next((k for k, p in _DATE_COLUMNS.items() if p.fullmatch(header)), None)
        described = _EPOCH_DESCRIBED.match(planner.sheet.descriptions.get(header, ""))
        sure = which or described
        if not sure and (
            _NOT_OF_THE_POSITION.search(header) or not _EPOCH_MENTIONED.search(header)
        ):
            continue
        which = which or "epoch"
        cells = {*planner.sheet.columns[header]} - {""}
        years = list(_years_in(cells))
        if not sure:  # It may be a flag or an error, such as has_epoch_rv.
            years = [year for year in years if year.jyear >= 1000]
        # Such as calendar dates, or Julian days.
        unread = sure and which == "epoch" and any(cells) and not years
        if unread or not all(same_year(year, dates[which]) for year in years):
            message = f"the column is not used: every row is given the {which} "
            message += f"{dates[which].jyear:.0f}; {_how_to_change(which)}"
            planner.doubt(header, message)


def _years_in(cells: set[str]) -> Iterator[Time]:
    for cell in cells:
        with suppress(ValueError):
            yield moment_of(cell)
