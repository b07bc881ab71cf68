"""The column that holds a longitude's sign of the zodiac."""

import re

import numpy as np

from historic_catalogs._common.options import option
from historic_catalogs._common.spelling import zodiac_sign

from .angles import sign_in
from .found_angle import MOSTLY, OTHER_THINGS, FoundAngle, share_of, words_of
from .plan import AngleColumns, Planner
from .shared_signs import report_shared
from .sides import side_named
from .typed import DEGREES_A_SIGN

ZODIAC_WORDS = re.compile(
    "sig|sign|signs|signum|signa|signe|signo|segno|zeichen|zodiac.*|burj|rash?i"
)
# Above numbers, this may be an error and no sign.
_SIGMA = re.compile(r"(?<![a-z])(?:[Ss]ig(?![a-z])|SIG(?![A-Z]))")
_FIGURE_WORDS = re.compile("con|cst|const.*|figur.*|asterism|sternbild")
# The constellations that lie at longitudes under 30 degrees, in any century.
_NEAR_THE_EQUINOX = {11, 0, 1}
# The share of longitudes that must be under 30 degrees, to count within signs; and the
# share that will do beside a column which is headed as the sign.
_NEARLY_ALL, _BUT_FOR_SLIPS = 0.9, 0.7


def zodiac_column(angle: FoundAngle, kin: list[str]) -> str | None:
    """Return the column, and name any other that looks like it."""
    used, named = _used_and_doubted(angle, kin)
    rivals = angle.rivals_of(used, ZODIAC_WORDS, _any_sign) if used else []
    named += [header for header in rivals if "sigma" not in angle.name_of(header)]
    for header in dict.fromkeys(named):
        angle.doubt(header, "looks like the sign of the zodiac", "sign")
    return used


def doubt_signs_among_pieces(planner: Planner, columns: AngleColumns) -> None:
    """Report a listed piece that is the sign too, or whose header suggests a sign."""
    for header in columns.pieces:
        name = planner.sheet.as_typed(header)
        words = words_of(f"{name} {planner.sheet.units.get(header, '')}")
        headed = columns.zodiac is None and any(map(ZODIAC_WORDS.fullmatch, words))
        if headed or header == columns.zodiac:
            planner.doubt(
                header,
                f"{name!r} is counted as degrees, minutes or seconds; if it is the "
                f"sign of the zodiac, give it only as sign in {option('columns')}",
            )


def _used_and_doubted(
    angle: FoundAngle, kin: list[str]
) -> tuple[str | None, list[str]]:
    planner, _, first = angle
    sizes = first.size[~first.missing]
    share_within = np.mean(sizes <= DEGREES_A_SIGN) if len(sizes) else 0
    if (header := planner.known.by_label.get("sign")) in planner.sheet.chosen:
        return header, []
    for own in angle.namesakes(ZODIAC_WORDS) if share_within > _BUT_FOR_SLIPS else ():
        meaning = zodiac_sign if _SIGMA.search(own) else _any_sign
        if share_of(angle.words(own), meaning) > MOSTLY:
            if header and header != own:
                planner.of_other_angles.add(header)
            return own, []
    if header is not None and share_of(angle.words(header), side_named) < 1:
        if planner.sheet.beside(header, 1) in planner.of_other_angles:
            if (before := _sign_before(angle)) or share_within < MOSTLY:
                planner.of_other_angles.add(header)  # It is another longitude's.
                return before, []
            report_shared(planner, header, angle.columns.pieces[0], used=True)
        return header, []
    if (first.zodiac >= 0).any():
        return None, []
    clear, unclear = list[str](), list[str]()
    for header in dict.fromkeys(
        [*kin, *planner.free_headers(), *planner.known.by_label.values()]
    ):
        words, name = angle.words(header), angle.name_of(header)
        described = re.search(
            r"(?i)zodiac|\bsigns?\b", planner.sheet.descriptions.get(header, "")
        )
        hinted = header in kin or ZODIAC_WORDS.fullmatch(name) or described
        signs = share_of(words, _any_sign)
        if planner.in_angle(header):
            continue
        if signs <= MOSTLY:
            # Its names may be in a language that we do not know.
            foreign = ZODIAC_WORDS.fullmatch(name) and share_of(words, side_named) < 1
            if foreign and words and share_within > _NEARLY_ALL:
                unclear.append(header)
            continue
        if not hinted and planner.sheet.describes(header):
            continue
        named = {zodiac_sign(word) for word in words} - {None}
        free = header in kin or header in planner.free_headers()
        if share_within <= _NEARLY_ALL:
            if hinted and not _agrees_with_longitude(angle, header):
                (clear if share_within > _BUT_FOR_SLIPS else unclear).append(header)
        elif hinted or (
            free and named - _NEAR_THE_EQUINOX and not _FIGURE_WORDS.fullmatch(name)
        ):
            clear.append(header)
        elif named or (
            free
            and header == planner.sheet.beside(angle.columns.pieces[0], -1)
            and not OTHER_THINGS.fullmatch(name)
        ):
            unclear.append(header)
    clear.sort(key=lambda h: not (h in kin or ZODIAC_WORDS.fullmatch(angle.name_of(h))))
    before = _sign_before(angle)
    clear.sort(key=lambda header: header != before)
    return (clear[0], clear[1:]) if clear else (None, unclear)


def _any_sign(word: str) -> int | None:
    """Return a sign for any name or number of one, whether Aries is 0 or 1."""
    return sign_in(word, int(word == "12"))


def _sign_before(angle: FoundAngle) -> str | None:
    """Return the header to the left of the degrees, if it is one such as ``sign_B``."""
    sheet = angle.planner.sheet
    before = sheet.beside(angle.columns.pieces[0], -1)
    word = words_of(sheet.as_typed(before or ""))[0]
    return before if ZODIAC_WORDS.fullmatch(word) else None


def _agrees_with_longitude(angle: FoundAngle, header: str) -> bool:
    """Whether a column only repeats the sign that whole longitudes lie in."""
    given = ~angle.first.missing
    right = (angle.first.size // DEGREES_A_SIGN)[given]
    texts = list(angle.planner.sheet.columns[header].some(given))
    return any(
        [sign_in(text, first) for text in texts] == right.tolist() for first in (0, 1)
    )
