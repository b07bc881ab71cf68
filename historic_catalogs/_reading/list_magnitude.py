"""Which column of a list is its magnitude."""

import re

from astropy import units as u

from historic_catalogs._common.options import option
from historic_catalogs._decoding.sheets.found_angle import (
    MOSTLY,
    ROWS_SEEN,
    share_of,
    words_of,
)
from historic_catalogs._decoding.sheets.plan import Planner, Role

#: The headers that serve for ``mag``, where a list has no such column.
MAGNITUDE_WORDS = re.compile("magn|magnitudo|magnitud|grosse|grandeur|grandezza|vmag")
_ANY_MAGNITUDE = re.compile(f"mag|magnitude|{MAGNITUDE_WORDS.pattern}")
# These may mean other things, so only their cells can show them to be magnitudes.
_PERHAPS_A_MAGNITUDE = re.compile("m|mgn?|gr|size|class|brightness")
# An error, a note, another band and the like are not the author's magnitude.
_OTHER_QUANTITY = re.compile(
    r"^[a-z][-_ ]|_(?:[a-z]|unc)$|\([ubvrijhk]\)"
    r"|(?<![a-z])(?:err|uncert|sig|diff|delta|o-c|abs|text|flag|note|source|ref)",
    re.IGNORECASE,
)
_MODERN = re.compile("vmag|v|modern.*")
_CLASS = re.compile(r"[1-9](?: ?[-\N{EN DASH}] ?[1-9]| ?[bfmp¼-¾]| 1/2)?\.?")
_ROMAN = re.compile(r"(?:i{1,3}|iv|vi{0,3})\.?", re.IGNORECASE)
_DECIMAL = re.compile(r"\d[.,]\d+")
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
    """Name a column that may be the author's, if the one that is read looks modern."""
    sheet, taken = planner.sheet, planner.fields.get("mag")
    if taken is None or taken in sheet.chosen or sheet.describes(taken):
        return

    def has_word(header: str, pattern: re.Pattern[str]) -> bool:
        return any(map(pattern.fullmatch, words_of(sheet.as_typed(header))))

    def holds(header: str, *patterns: re.Pattern[str]) -> bool:
        cells = list(sheet.columns[header].spread(ROWS_SEEN))
        return sum(share_of(cells, each.fullmatch) for each in patterns) > MOSTLY

    modern = has_word(taken, _MODERN)
    notations = [_CLASS, _ROMAN, _DECIMAL] if modern else [_CLASS, _ROMAN]
    for header in sheet.columns if modern or holds(taken, _DECIMAL) else ():
        other = planner.in_angle(header) or _OTHER_QUANTITY.search(
            sheet.as_typed(header)
        )
        named = has_word(header, _ANY_MAGNITUDE) and holds(header, *notations)
        likely = named or (
            has_word(header, _PERHAPS_A_MAGNITUDE) and holds(header, _CLASS)
        )
        if likely and not other and header != taken:
            read, remedy = sheet.as_typed(taken), f"give mag in {option('columns')}"
            message = f"the column looks like a magnitude, but {read!r} is read"
            planner.doubt(header, f"{message}; to choose, {remedy}")
