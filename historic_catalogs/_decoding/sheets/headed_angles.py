"""Which headers form one angle, where several have a coordinate's name.

In ``RAdeg, RAh, RAm, RAs`` there are two angles, and the minutes are the second's.
"""

from dataclasses import dataclass, field

from historic_catalogs._common.spelling import fold
from historic_catalogs._common.years import equinoxes_differ

from .found_angle import (
    MOSTLY,
    has_numbers,
    is_error_beside,
    parsed,
    place_of,
    share_of,
)
from .plan import Planner, Role
from .remarks import Remarks
from .shared_signs import borrows_signs, has_minus, is_contradicted, report_shared
from .sides import side_named


@dataclass(eq=False)
class HeadedAngle:
    """The headers of one angle."""

    #: By place: 0 for the degrees or hours, 1 for the minutes and 2 for the seconds.
    pieces: dict[int, str]
    equinox: str | None
    #: Its columns of signs and of fractions.
    further: list[str] = field(default_factory=list)

    @property
    def lead(self) -> str:
        """The header of its largest piece."""
        return self.pieces[0]

    @property
    def headers(self) -> list[str]:
        """All of them."""
        return [*self.pieces.values(), *self.further]


def headed_angles(planner: Planner, label: str) -> list[HeadedAngle]:
    """Return a label's angles from left to right. A stray header is in none of them."""
    headers = _headers_for(planner, label)
    leads = _leads(planner, label, headers) if len(headers) > 1 else headers
    angles = [HeadedAngle({0: lead}, planner.equinox_of(lead)) for lead in leads]
    rest = [header for header in headers if header not in leads]
    for header in rest:
        place = place_of(planner.remarks(header))
        if place and (angle := _owner_of_piece(planner, header, place, angles)):
            angle.pieces[place] = header
    for header in rest:
        said = planner.remarks(header)
        further = (said.of_sign or said.of_fraction) and not place_of(said)
        if further and (angle := _angle_beside(planner, header, angles)):
            angle.further.append(header)
    return angles


def is_unclear(planner: Planner, header: str, lead: str) -> bool:
    """Whether a header that looks like a second angle may be a part of ``lead``'s."""
    repeats = planner.sheet.as_typed(header) == planner.sheet.as_typed(lead)
    return (repeats or bool(planner.remarks(header).unknown)) and not equinoxes_differ(
        planner.equinox_of(header), planner.equinox_of(lead)
    )


def take_by_header(planner: Planner, label: str) -> tuple[tuple[str, ...], list[str]]:
    """Return the pieces of a label's angle, and the other headers that may be its own.

    The label's remaining headers are set aside.
    """
    angles, best = headed_angles(planner, label), planner.known.by_label[label]
    angle = next((each for each in angles if each.lead == best), angles[0])
    owners = {header: each for each in angles for header in each.headers}
    rest, lead = list[str](), planner.sheet.as_typed(angle.lead)
    for header in _headers_for(planner, label):
        if header in angle.pieces.values():
            continue
        owner = owners.get(header)
        if equinoxes_differ(planner.equinox_of(header), angle.equinox):
            reason = "it is of another equinox"
        elif _may_be_part(planner, header, owner, angle):
            rest.append(header)
            continue
        else:
            reason = f"{lead!r} is preferred"
            if owner and _borrows(planner, header, owner, angle):
                rest.append(header)
                continue
        role = Role(f"another {label}, which is not used", reason)
        planner.roles.setdefault(header, role)
        if owner:
            planner.of_other_angles.add(header)
    return tuple(angle.pieces[place] for place in sorted(angle.pieces)), rest


def names_a_part(said: Remarks) -> bool:
    """Whether a header is that of minutes, seconds, signs or fractions."""
    return bool(place_of(said) or said.of_sign or said.of_fraction)


def _may_be_part(
    planner: Planner, header: str, owner: HeadedAngle | None, angle: HeadedAngle
) -> bool:
    """Whether a header may belong to ``angle``; ``owner`` is the one that it is in."""
    if owner is None:
        # Words may be signs of the zodiac. North and south are left to `side_column`.
        sides = share_of(planner.sheet.columns[header].vocabulary(), side_named)
        words = _has_only_words(planner, header) and sides <= MOSTLY
        part = words or names_a_part(planner.remarks(header))
        return part or is_unclear(planner, header, angle.lead)
    return owner is angle or is_unclear(planner, owner.lead, angle.lead)


def _is_whole(planner: Planner, angle: HeadedAngle) -> bool:
    """Whether an angle's first column has mostly whole numbers, as before minutes."""
    cells = parsed(planner, angle.lead)
    whole = ((cells.size % 1 == 0) & (cells.depth == 1))[~cells.missing]
    return bool(whole.sum() > MOSTLY * len(whole))


def _borrows(
    planner: Planner, header: str, owner: HeadedAngle, angle: HeadedAngle
) -> bool:
    """Decide if an angle uses another's signs. Report a part that it may be lacking."""
    said = planner.remarks(header)
    if planner.equinox_of(header) or _has_such(planner, angle, said):
        return False
    if header in owner.further and said.of_sign:
        other_position = owner.equinox != angle.equinox
        if other_position and is_contradicted(planner, header, angle.lead):
            return False
        use = not has_minus(planner, angle.lead)
        return borrows_signs(planner, header, angle.lead, use)
    minutes = header == owner.pieces.get(1) and len(angle.pieces) == 1
    if (minutes or header in owner.further) and _is_whole(planner, angle):
        report_shared(planner, header, angle.lead, used=False)
    return False


def _has_such(planner: Planner, angle: HeadedAngle, said: Remarks) -> bool:
    """Whether an angle has its column of signs, or of fractions, already."""
    return any(
        (said.of_sign and own.of_sign) or (said.of_fraction and own.of_fraction)
        for own in map(planner.remarks, angle.further)
    )


def _headers_for(planner: Planner, label: str) -> list[str]:
    """Return the headers with a label's name, except further pieces in ``columns=``."""
    known, sheet = planner.known, planner.sheet
    listed = {header for pieces in sheet.chosen.values() for header in pieces}
    named = {h for h, each in known.headings.items() if each.label == label} - listed
    errors = (h for h in named if is_error_beside(sheet, h, known.by_label[label]))
    named -= {header for header in errors if place_of(planner.remarks(header))}
    return [h for h in sheet.columns if h in named or h == known.by_label[label]]


def _has_only_words(planner: Planner, header: str) -> bool:
    return any(planner.sheet.columns[header]) and not has_numbers(planner.sheet, header)


def _leads(planner: Planner, label: str, headers: list[str]) -> list[str]:
    """Return the headers that are most like whole angles."""
    best = planner.known.by_label[label]

    def rank(header: str) -> tuple[bool, ...]:
        said, words = planner.remarks(header), _has_only_words(planner, header)
        if header == best and header in planner.sheet.chosen:
            said, words = planner.known.headings[header].remarks, False
        return (
            words and said.of_sign,
            place_of(said) > 0,
            said.of_sign or said.of_fraction,
            words,
            header.startswith("e_"),  # Beside lon, e_lon is its error and no ELon.
        )

    ranks = {header: rank(header) for header in headers}
    return [header for header in headers if ranks[header] == min(ranks.values())]


def _owner_of_piece(
    planner: Planner, header: str, place: int, angles: list[HeadedAngle]
) -> HeadedAngle | None:
    """Return the angle to its left that best takes a column of minutes or seconds."""
    sheet, headings = planner.sheet, planner.known.headings
    order, equinox = list(sheet.columns), planner.equinox_of(header)

    def rank(angle: HeadedAngle) -> tuple[int, ...]:
        names = {fold(headings[each].name) for each in (header, angle.lead)}
        return (
            not _is_whole(planner, angle),
            bool(angle.equinox) != bool(equinox),
            len(names) > 1 and angle.lead not in sheet.chosen,
            -order.index(angle.lead),
        )

    possible = [
        angle
        for angle in angles
        if sheet.precedes(angle.lead, header)
        and place not in angle.pieces
        and not equinoxes_differ(angle.equinox, equinox)
    ]
    return min(possible, key=rank) if len(possible) > 1 else next(iter(possible), None)


def _angle_beside(
    planner: Planner, header: str, angles: list[HeadedAngle]
) -> HeadedAngle | None:
    """Return the angle that adjoins and needs a column of signs or fractions."""
    beside, said = planner.sheet.beside, planner.remarks(header)
    equinox = planner.equinox_of(header)
    before = [each for each in angles if beside(header, -1) in each.headers]
    after = [each for each in angles if beside(header, 1) == each.lead and said.of_sign]
    dated = [each for each in angles if equinox and each.equinox]
    # CDS puts DE- before the degrees, where N and S usually follow them.
    adjoining = after + before if "-" in header else before + after
    possible = (
        angle
        for angle in sorted(adjoining + dated, key=lambda each: each not in dated)
        if not equinoxes_differ(angle.equinox, equinox)
        and not _has_such(planner, angle, said)
        and (said.of_sign or _is_whole(planner, angle))
    )
    return next(possible, None)
