"""Which column of a list is its magnitude."""

import re

from astropy import units as u

from historic_catalogs._common.options import option
from historic_catalogs._decoding.sheets.found_angle import has_numbers, words_of
from historic_catalogs._decoding.sheets.plan import Planner, Role

#: The headers that serve for ``mag``, where a list has no such column.
MAGNITUDE_WORDS = re.compile("magn|magnitudo|magnitud|grosse|grandeur|grandezza|vmag")
_ABOUT_A_MAGNITUDE = re.compile("e|err.*|diff.*|sig.*|text|flag|notes?|source|ref.*")
_MAGNITUDE_LABEL = re.compile(r"(?![Dd]mag)[A-Za-z]{1,3}mag|m[vp]g?|VMAG|Hp")
_MAGNITUDE_DESCRIBED = re.compile(
    r"(?!error|mean error)(?:\w+ ){0,2}magnitude(?! (?:err|lim|corr))", re.I
)
_NOT_APPARENT = re.compile(
    r"^abs(?:olute|\.)|\babs(?:olute|\.)(?:\)| (?:\S+ )?(?:\S+ )?mag)"
    r"|differen\w+ (?:in|of|between|mag)|stat\.(?:error|stdev|variance)"
    r"|magnitude difference|^(?:\S+ )?(?:extinction|absorption|amplitude)|phys\.magAbs",
    re.IGNORECASE,
)


def take_described_magnitude(planner: Planner) -> None:
    """Take mag, or else an apparent magnitude such as Vmag, which passes through."""
    sheet, named = planner.sheet, planner.known.by_label.get("mag")

    def is_apparent(header: str) -> bool:
        words = f"{sheet.descriptions.get(header, '')} {sheet.declared_for(header).ucd}"
        return not _NOT_APPARENT.search(words)

    if named and (named in sheet.chosen or is_apparent(named)):
        planner.take_field("mag", named)
        return
    headers = [
        header
        for header in planner.free_headers()
        if (sheet.describes(header) or sheet.credit)
        and is_apparent(header)
        and (
            _MAGNITUDE_LABEL.fullmatch(header)
            or sheet.declared_for(header).ucd.startswith("phot.mag")
        )
    ]
    if not headers:
        described = (h for h in planner.free_headers() if sheet.unit(h) == u.mag)
        headers = [
            header
            for header in filter(is_apparent, described)
            if _MAGNITUDE_DESCRIBED.match(sheet.descriptions.get(header, ""))
        ]
    if headers:
        header = next((h for h in headers if h.lower() == "vmag"), headers[0])
        planner.fields["mag"] = header
        planner.roles[header] = Role("mag", "it is described as a magnitude")


def doubt_other_magnitudes(planner: Planner) -> None:
    """Name a column that may be the author's, if one such as ``Vmag`` is read."""
    sheet, taken = planner.sheet, planner.fields.get("mag")
    if taken is None or taken in sheet.chosen or sheet.describes(taken):
        return
    typed = sheet.as_typed(taken)
    if typed.lower() != "vmag" and len(words_of(typed)) == 1:
        return
    for header in sheet.columns:
        words = words_of(sheet.as_typed(header))
        named = any(
            w in ("mag", "magnitude") or MAGNITUDE_WORDS.fullmatch(w) for w in words
        )
        about = any(map(_ABOUT_A_MAGNITUDE.fullmatch, words))
        if header != taken and named and not about and has_numbers(sheet, header):
            message = f"the column looks like a magnitude, but {typed!r} is read"
            planner.doubt(
                header, f"{message}; to choose, give mag in {option('columns')}"
            )
