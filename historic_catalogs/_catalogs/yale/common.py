"""The parts that the editions of the Yale catalogue share."""

import numpy as np
from astropy.coordinates import FK4, FK5, BaseCoordinateFrame, Galactic

from historic_catalogs._coords import rotated
from historic_catalogs._fixedwidth.cells import Cells, Strings, text_of, translate
from historic_catalogs._meaning.agreement import note_disagreement
from historic_catalogs._meaning.angles import Angle
from historic_catalogs._meaning.designations import add_name, compose
from historic_catalogs._meaning.draft import AbsentLabelError, Draft, Place
from historic_catalogs._meaning.positions import Position

J2000 = FK5()
DESIGNATION = "The star's name, as the 5th edition writes it"

# The abbreviations that are not simply capitalised.
_TWO_WORD = ("CMa", "CMi", "CrA", "CrB", "CVn", "LMi", "PsA", "TrA", "UMa", "UMi")
_SPELLINGS = {name.upper(): name for name in _TWO_WORD}
# The fastest of these stars moves 12 arcmin in the century between its positions.
_MAX_GAP_ARCMIN = 15


def name(draft: Draft) -> None:
    """Add ``name``, as in ``HR 15``."""
    add_name(draft, compose("HR ", draft["HR"]))


def _equatorial(
    suffix: str, frame: BaseCoordinateFrame, name: str, description: str
) -> Position:
    ra = Angle(tuple(f"RA{term}{suffix}" for term in "hms"))
    dec = Angle(tuple(f"DE{term}{suffix}" for term in "dms"), sign=f"DE-{suffix}")
    return Position((ra,), (dec,), frame, name, description, partial=False)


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


def pieces(draft: Draft, label: str, *widths: int) -> list[Strings]:
    """Cut a field into stripped pieces of text, by position."""
    field = draft.field(label)
    if field.width != sum(widths):
        raise AbsentLabelError(label)
    codes = np.where(draft[label].missing, ord(" "), draft.fields.codes(label))
    return [text_of(piece) for piece in np.split(codes, np.cumsum(widths)[:-1])]


def constellations(text: Strings) -> Cells:
    """Spell abbreviations as the IAU does; anything else is missing."""
    return Cells.of_text(translate(text, constellation))


def constellation(text: str) -> str:
    """Spell one abbreviation as the IAU does; anything else is empty."""
    if len(text) != 3 or not text.isalpha():
        return ""
    return _SPELLINGS.get(text.upper(), text.capitalize())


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
