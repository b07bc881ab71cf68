"""Flamsteed's British Catalogue."""

from dataclasses import replace

import numpy as np
from astropy import units as u
from astropy.table import Table

from historic_catalogs._catalogs._barbier import (
    bayer,
    dms,
    ecliptic,
    equatorial,
    flamsteed,
    identification,
    magnitude,
)
from historic_catalogs._catalogs._declaration import (
    NUMBERED,
    Corrections,
    Edition,
    Format,
    Publication,
)
from historic_catalogs._common.cells import Cells
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._decoding.layout import Style
from historic_catalogs._meaning.angles import Angle, Measure
from historic_catalogs._meaning.designations import Name
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.magnitudes import Magnitude as Magnitude
from historic_catalogs._meaning.magnitudes import MagnitudeNotation
from historic_catalogs._meaning.positions import INCOMPLETE, EclipticAgrees, equinox
from historic_catalogs._meaning.records import (
    Continuations,
    UsuallyReaches,
    add_description,
)

from .corrections import change, report_lalandes

# 1690-01-01 Julian, and the obliquity that best ties his two positions together.
EQUINOX = equinox(2338331)
OBLIQUITY = 23 + 29 / 60

_OVERFLOW = 999.99
_IDS_ANNOUNCED, _IDS_PUBLISHED = 3019, 3016

_2020 = Publication(
    "flamsteed",
    "flamsteed",
    credit="Flamsteed's catalogue, transcribed by Pierre Barbier (2020)",
    url="https://pbarbier.com/flamsteed/",
    styles={"BNum": Style.LETTERED, "Dist": Style.FREE},
)
_2019 = replace(
    _2020,
    name="flamsteed_2019",
    credit=_2020.credit.replace("2020", "2019"),
    url="https://pbarbier.com/catalogs/flamsteed/",
    styles={**_2020.styles, "BInd": Style.LETTERED},
)


def _variation(name: str, of: str) -> Measure:
    angle = Angle(dms(name, "ms"), sign=f"{name}.-", blank_is_plus=True, offset=True)
    description = f"Change of {of} as precession adds one degree of longitude"
    return Measure(name, angle, u.arcmin, description)


def _polar_variation(draft: Draft) -> None:
    """Supply the sign that he left to the reader: that of -cos(RA), or -cos(lon)."""
    ra = draft.place("coord").lon
    lon = draft.place("coord_ecliptic").lon if "coord_ecliptic" in draft else ra
    _variation("dDP", "polar distance")(draft)
    angle = np.where(ra.missing, lon.values, ra.values)
    variation, unprinted = draft["dDP"], draft["dDP.-"].missing
    negative = unprinted & (np.cos(np.radians(angle)) > 0)
    unsigned = unprinted & ra.missing & lon.missing
    draft.set_aside(unsigned, dms("dDP", "ms"))
    draft["dDP"] = Cells(
        np.where(negative, -variation.values, variation.values),
        variation.missing | unsigned,
    )


def _mask_overflow(draft: Draft) -> None:
    for label in ("dRA", "dDE", "dist"):
        draft[label] = draft[label].without(np.abs(draft[label].values) == _OVERFLOW)


def _usual_key_names(draft: Draft) -> None:
    """In the file of corrections, FNo is the Flamsteed number, not the record's."""
    draft.rename("FCo", "FCon")
    draft.rename("FNo", "FNum")


def _assigned_position(draft: Draft) -> None:
    ra = Angle(dms("RA")).read(draft)
    dec = Angle(dms("DE"), sign="DE.-").read(draft)
    for name, angle, limit in (("RA", ra, 360), ("DE", dec, 90)):
        invalid = np.abs(angle.degrees.values) > limit
        draft.fields.report(invalid, f"{name}.d", Kind.DAMAGE, "is off the sphere")
        what = "right ascension" if name == "RA" else "declination"
        draft.add(name, angle.degrees.without(invalid), f"Assigned {what}", u.deg)
    draft.add("incomplete", ra.incomplete | dec.incomplete, INCOMPLETE)


def _increment(name: str, of: str) -> Measure:
    angle = Angle(dms(name), sign=f"{name}.-", offset=True)
    return Measure(name, angle, u.arcmin, f"To be added to the {of}")


def _note_short_count(draft: Draft) -> None:
    if len(draft) == _IDS_PUBLISHED:
        draft.fields.report(
            np.arange(len(draft)) == len(draft) - 1,
            "record",
            Kind.NOTE,
            f"the ReadMe announces {_IDS_ANNOUNCED} records, but the file as "
            f"published has these {_IDS_PUBLISHED}",
        )


def _raw_corrections(columns: tuple[str, ...], left: Table, right: Table) -> str | None:
    if "FNo" in columns and ("FCo" in left.colnames) != ("FCo" in right.colnames):
        return "in the raw flamsteed_pos.dat, FNo is the Flamsteed number"
    return None


_STARS = (
    # Every real record gets this far, and a trimmed line has no other sign of a cut.
    UsuallyReaches("DP.m"),
    UsuallyReaches("dDP.s", if_given="AR.s"),
    Name("FCon", "FNum"),
    equatorial(EQUINOX),
    magnitude(MagnitudeNotation(numberless=("obs", "tel"))),
    ecliptic(EQUINOX, "coord_ecliptic", "Ecliptic position as printed"),
    _variation("dRA", "right ascension"),
    _polar_variation,
    flamsteed,
    bayer,
)
_IDENTIFICATIONS = (Continuations(("FNo", "FCon", "FNum")), identification, flamsteed)
_CORRECTIONS = (
    _usual_key_names,
    flamsteed,
    _increment("dRA", "right ascension"),
    _increment("dDE", "declination"),
    _assigned_position,
)

_FLAMSTEED = Edition(
    "flamsteed_f",
    _2020,
    "The stars, as Flamsteed printed them",
    _STARS,
    key="FNo",
    records=(2936,),
    checks=(
        EclipticAgrees("coord", "coord_ecliptic", OBLIQUITY),
        bayer.note_unknown_letters,
    ),
    verified=True,
)
_LALANDE = replace(
    _FLAMSTEED,
    name="flamsteed_l",
    summary="Lalande's edition",
    records=(2935,),
    skips=(1894,),
    unique_fields=("LFlag",),
)
_DUPLICATES = Edition(
    "flamsteed_dup",
    _2020,
    "Stars entered twice",
    (flamsteed,),
    key="FNo",
    records=(44,),
    consecutive=False,
)

FORMAT = Format(
    "flamsteed",
    "Flamsteed",
    """Read Flamsteed's catalogue, or its identifications, defects or corrections.

    ``coord`` is FK5 and ``coord_ecliptic`` is ecliptic, at the equinox of 1690.
    Barbier's revisions of 2019 and 2020 share their file names but not their
    columns, and are told apart by content.
    """,
    (
        _FLAMSTEED,
        _LALANDE,
        _DUPLICATES,
        Edition(
            "flamsteed_nex",
            _2020,
            "Non-existent and defective entries",
            (flamsteed,),
            records=(110,),
        ),
        Edition(
            "flamsteed_pos",
            _2020,
            "Baily's corrections of positions",
            _CORRECTIONS,
            records=(234,),
        ),
        Edition(
            "flamsteed_ids",
            _2020,
            "HR and HD numbers",
            (*_IDENTIFICATIONS, add_description),
            key="FNo",
            records=(_IDS_PUBLISHED, _IDS_ANNOUNCED),
            checks=(_note_short_count,),
            verified=True,
        ),
        Edition(
            "flamsteed_ident",
            _2019,
            "HR, HD and HIP numbers, with offsets",
            (*_IDENTIFICATIONS, bayer, _mask_overflow),
            key="FNo",
            records=(3019,),
            checks=(bayer.note_unknown_letters,),
        ),
        replace(_FLAMSTEED, publication=_2019, verified=False),
        replace(_LALANDE, publication=_2019, verified=False),
        replace(_DUPLICATES, publication=_2019, key=None),
    ),
    key="FNo",
    designation=("FCon", "FNum"),
    main=("flamsteed_f", "flamsteed_ids"),
    # The pairs of 2019 begin with their constellation.
    begins=rf"{NUMBERED}|[A-Z]\w\w[ *][ \d]{{2}}\d ",
    restates=("flamsteed",),
    false_friend=_raw_corrections,
    corrections=Corrections(
        "flamsteed_pos",
        "flamsteed",
        ("dRA", "dDE", "RA", "DE", "incomplete"),
        ("FCon", "FNum"),
        equatorial(EQUINOX).frame,
        change,
        report_lalandes,
    ),
)
