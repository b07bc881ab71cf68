"""The parts that the editions of the Yale catalogue share."""

import numpy as np
from astropy import units as u
from astropy.coordinates import FK4, FK5, BaseCoordinateFrame, Galactic

from historic_catalogs._common.cells import (
    BLANK,
    Cells,
    Strings,
    codes_of,
    is_empty,
    text_of,
    translate,
)
from historic_catalogs._common.coordinates import rotated
from historic_catalogs._common.spelling import spell_constellation
from historic_catalogs._meaning.angles import Angle
from historic_catalogs._meaning.designations import Numbered
from historic_catalogs._meaning.draft import Draft, Place
from historic_catalogs._meaning.positions import Position, note_disagreement

J2000 = FK5(equinox="J2000")
DESIGNATION = "The star's name, as the 5th edition writes it"

# The fastest of these stars moves 12 arcmin in the century between its positions.
_MAX_GAP_ARCMIN = 15
_FASTEST = 20 * u.arcsec / u.yr


name = Numbered("HR", "HR")


def _equatorial(
    suffix: str, frame: BaseCoordinateFrame, name: str, description: str
) -> Position:
    ra = Angle(tuple(f"RA{term}{suffix}" for term in "hms"))
    dec = Angle(tuple(f"DE{term}{suffix}" for term in "dms"), sign=f"DE-{suffix}")
    # The Supplement has the labels without a suffix too, but for 1900.
    equinox_implied_by = None if suffix else "RAh1900"
    return Position((ra,), (dec,), frame, name, description, False, equinox_implied_by)


POSITIONS = (
    _equatorial("", J2000, "coord", Position.description),
    _equatorial("1900", FK4(equinox="B1900"), "coord_1900", "Position in 1900"),
    Position(
        (Angle(("GLON",)), Angle(("GLONd", "GLONm"))),
        (Angle(("GLAT",)), Angle(("GLATd", "GLATm"), sign="GLAT-")),
        Galactic(),
        "coord_galactic",
        "Galactic position",
        partial=False,
    ),
)


ALIASES = {
    **{f"{label}2000": label for label in ("RAh", "RAm", "RAs", "DEd", "DEm", "DEs")},
    **{"DE-2000": "DE-", "pmDec": "pmDE", "SpecType": "SpType", "Plx": "Parallax"},
    **{"n_SpecType": "n_SpType", "Note": "NoteFlag"},
    **{f"{name} color": name for name in ("B-V", "U-B")},
    **{f"{name} uncertainty": f"u_{name}" for name in ("B-V", "U-B")},
}
# With an underscore, they are VizieR's own copies, and serve only if alone.
MERGED = {
    **{"RAJ2000": "RAh", "RA2000": "RAh", "_RAJ2000": "RAh"},
    **{"DEJ2000": "DEd", "DE2000": "DEd", "_DEJ2000": "DEd"},
    **{"RAB1900": "RAh1900", "RA1900": "RAh1900"},
    **{"DEB1900": "DEd1900", "DE1900": "DEd1900", "Dec1900": "DEd1900"},
    **{"RA": "RAh", "Dec": "DEd", "DE": "DEd", "Dec2000": "DEd"},
}


def pieces(text: Strings, *widths: int) -> list[Strings]:
    """Cut text that is aligned at its right end into stripped pieces."""
    width = max(sum(widths), text.itemsize // 4)
    codes = np.full((width, len(text)), BLANK, np.uint32)
    if (given := np.flatnonzero(~is_empty(text))).size:
        codes[:, given] = codes_of(np.char.rjust(text[given], width))
    ends = len(codes) - np.cumsum(widths[:0:-1])[::-1]
    return [text_of(piece) for piece in np.split(codes, ends)]


def mask_impossible_motions(draft: Draft) -> None:
    """Mask motions faster than any star's, as a copy in other units has them."""
    for label in ("pmRA", "pmDE"):
        field, motion = draft.field(label), draft[label]
        if field.unit is not None and field.unit.is_equivalent(_FASTEST.unit):
            too_fast = np.abs(motion.filled(0)) > _FASTEST.to_value(field.unit)
            cause = "is faster than any star"
            draft[label] = motion.without(
                draft.fields.report_impossible(too_fast, label, cause)
            )


def constellations(text: Strings) -> Cells:
    """Spell abbreviations as the IAU does; anything else is missing."""
    return Cells.of_text(translate(text, constellation))


def constellation(text: str) -> str:
    """Spell one abbreviation as the IAU does; anything else is empty."""
    if len(text) != 3 or not text.isalpha():
        return ""
    return spell_constellation(text) or text.capitalize()


def positions_agree(draft: Draft) -> None:
    """Note the stars whose 1900 or galactic position is not where ``coord`` is."""
    main = draft.place("coord")
    for column in ("coord_1900", "coord_galactic"):
        other = draft.place(column)
        lon, lat = rotated(
            other.lon.filled(np.nan), other.lat.filled(np.nan), other.frame, J2000
        )
        moved = Place(Cells(lon, other.missing), Cells(lat, other.missing), J2000)
        note_disagreement(draft, moved, main, column, "coord", _MAX_GAP_ARCMIN)
