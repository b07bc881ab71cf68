"""Hevelius's catalogue in the Prodromus Astronomiae."""

import numpy as np
from astropy import units as u

from historic_catalogs._catalogs import _verbunt
from historic_catalogs._catalogs._barbier import (
    bayer,
    ecliptic,
    equatorial,
    flamsteed,
    identification,
    magnitude,
)
from historic_catalogs._catalogs._barbier import dms as dms
from historic_catalogs._catalogs._declaration import Edition, Format, Publication
from historic_catalogs._common.cells import Cells
from historic_catalogs._decoding.layout import Style
from historic_catalogs._meaning.designations import (
    Name,
    Numbered,
    Piazzi,
)
from historic_catalogs._meaning.designations import add_name as add_name
from historic_catalogs._meaning.designations import compose as compose
from historic_catalogs._meaning.draft import Draft, IfPresent, Part
from historic_catalogs._meaning.magnitudes import Magnitude as Magnitude
from historic_catalogs._meaning.magnitudes import (
    MagnitudeNotation,
    add_magnitudes,
)
from historic_catalogs._meaning.positions import (
    EclipticAgrees,
    equinox,
    note_disagreement,
)
from historic_catalogs._meaning.records import Continuations, Fold, add_description

# 1661-01-01 Gregorian, and his obliquity as Barbier reports it from Baily.
EQUINOX = equinox(2327729)
OBLIQUITY = 23 + 30 / 60 + 20 / 3600

# Inferred: he reduced these authors' longitudes to his own equinox.
_AUTHORS = {
    "coord_tycho": ("T", "Tycho"),
    "coord_hesse": ("H", "the Landgrave of Hesse"),
    "coord_riccioli": ("R", "Riccioli"),
    "coord_ulughbeg": ("U", "Ulugh Beg"),
    "coord_ptolemy": ("P", "Ptolemy"),
}
# Dots are the printer's; f is "fere" (almost) and i is "imo" (or rather).
# Inferred: 0 is a code for no magnitude, as it is in the CDS files.
_NOTATION = MagnitudeNotation(
    ignored=".fi", fractions=True, dotted=True, numberless=("va", "obs", "0")
)

_BARBIER = Publication(
    "hevelius",
    "hevelius",
    credit="Hevelius's catalogue, transcribed by Pierre Barbier",
    url="https://pbarbier.com/hevelius/",
    styles={"Dist": Style.FREE, "BInd": Style.LETTERED},
)


def _tycho_magnitude(draft: Draft) -> None:
    magnitudes, _ = _NOTATION.read(draft, "TMag", draft["TMag"])
    draft.add("mag_tycho", magnitudes, "Magnitude according to Tycho", u.mag)


def _authors_agree(draft: Draft) -> None:
    """Test the inference about the equinox: unreduced, Ptolemy is 21 degrees off."""
    for name in _AUTHORS:
        note_disagreement(
            draft, draft.place(name), draft.place("coord"), name, "coord", 180
        )


def _unknown_magnitudes(draft: Draft) -> None:
    """Mask the magnitudes: they are among the bytes whose meaning is not known."""
    if "Mag" not in draft:
        text = Cells.of_text(np.full(len(draft), ""))
        add_magnitudes(draft, Cells(np.zeros(len(draft)), text.missing), text)


_CONTINUATIONS = Continuations(("HNo", "HCon", "HNum"), rare=True)
_OPENING = (_CONTINUATIONS, Name("HCon", "HNum"), ecliptic(EQUINOX))
_EQUATORIAL = equatorial(EQUINOX, "coord_equatorial", "Equatorial position as printed")
_STARS: tuple[Part, ...] = (
    *_OPENING,
    magnitude(_NOTATION),
    _EQUATORIAL,
    add_description,
)
_FULL: tuple[Part, ...] = (
    *_OPENING,
    magnitude(_NOTATION, "HMag"),
    _tycho_magnitude,
    _EQUATORIAL,
    *(
        ecliptic(EQUINOX, name, f"Position according to {author}", prefix=prefix)
        for name, (prefix, author) in _AUTHORS.items()
    ),
    add_description,
)
_CHECKS: tuple[Part, ...] = (
    EclipticAgrees("coord_equatorial", "coord", OBLIQUITY),
    _authors_agree,
    bayer.note_unknown_letters,
)
_CROSS_Z = (_CONTINUATIONS, identification, bayer)
_CROSS_B = (*_CROSS_Z, flamsteed, Piazzi("ZHr", "ZNum"), Fold(("Dot",)))
_UNKNOWN_BYTES = tuple(f"Bytes{first}" for first in (5, 18, 53, 60, 63, 86))


def _edition(
    name: str,
    summary: str,
    parts: tuple[Part, ...],
    records: int,
    unique_fields: tuple[str, ...] = (),
) -> Edition:
    return Edition(
        name,
        _BARBIER,
        summary,
        parts,
        key="HNo",
        records=(records,),
        # The later editions leave stars out and put others in a new order.
        consecutive=name in ("hevelius", "hevelius_h"),
        checks=tuple(map(IfPresent, _CHECKS)),
        unique_fields=unique_fields,
    )


FORMAT = Format(
    "hevelius",
    "Hevelius",
    """Read Hevelius's catalogue, or its identifications or duplicates.

    ``coord`` is ecliptic and ``coord_equatorial`` is FK5, at the equinox of 1661.
    The full file also has the positions that he quotes from five other authors.
    """,
    (
        _edition("hevelius", "The full catalogue", _FULL, 1564),
        _edition("hevelius_h", "Hevelius's own values only", _STARS, 1564),
        _edition("hevelius_b", "Baily's edition", _STARS, 1564, ("BHNo",)),
        _edition("hevelius_z", "Flamsteed's edition", _STARS, 1517),
        _edition("cross_b", "Baily's identifications", _CROSS_B, 1564),
        _edition("cross_z", "Flamsteed's identifications", _CROSS_Z, 1517),
        _edition("dups", "Stars entered twice", (Fold(("Eq",)),), 26),
        Edition(
            "cds",
            _verbunt.publication("hevelius", 2010, 516, "A29"),
            "Verbunt & van Gent's edition, with Hipparcos numbers",
            _verbunt.parts(
                Numbered("H", "HNo"),
                ecliptic(EQUINOX),
                _unknown_magnitudes,
                Fold(_UNKNOWN_BYTES),
            ),
            key="HNo",
            records=(1564,),
            files=("hevelius.dat",),
            sha256=(
                "efdcd6550602f5a619998ead52e72c1127409a8b7dcab8e50820d2db96d3c54a",
            ),
            vizier="J/A+A/516/A29/hevelius",
            aliases={"H": "HNo", "cst": "HCon"},
        ),
    ),
    key="HNo",
    designation=("HCon", "HNum"),
    main=("hevelius", "cross_b"),
)
