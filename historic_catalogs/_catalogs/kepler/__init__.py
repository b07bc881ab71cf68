"""The second and third classes of Kepler's Rudolphine Tables."""

import re
from dataclasses import replace
from functools import partial

import numpy as np
from astropy.table import Table

from historic_catalogs._catalogs import tycho
from historic_catalogs._catalogs._barbier import bayer as bayer
from historic_catalogs._catalogs._barbier import dms as dms
from historic_catalogs._catalogs._barbier import (
    ecliptic,
    magnitude,
)
from historic_catalogs._catalogs._barbier import equatorial as equatorial
from historic_catalogs._catalogs._barbier import flamsteed as flamsteed
from historic_catalogs._catalogs._barbier import identification as identification
from historic_catalogs._catalogs._declaration import (
    Corrections,
    Edition,
    Format,
    Publication,
)
from historic_catalogs._common.columns import listed
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._meaning.designations import Name
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.magnitudes import Magnitude as Magnitude
from historic_catalogs._meaning.magnitudes import MagnitudeNotation
from historic_catalogs._meaning.records import Continuations, add_description

from .corrections import POSITION_FIELDS, change, replace_other_fields

# A continuation line that begins with a word, or has words and no figure; but "ne"
# in bytes 43-44 is a magnitude.
_COMMENT = re.compile(
    r"^(?! {42}(?i:ne)\b) {10,44}(?=[^\d\s]*[^\W\d_]{4}|[^\d]*[^\W\d_]{3}[^\d]*$)"
)
_DOCUMENTED_BYTES = 45


def _comments_last(lines: Lines) -> Lines:
    """Move a comment out of the columns, to where descriptions stand."""
    move = partial(_COMMENT.sub, " " * (_DOCUMENTED_BYTES + 1))
    return replace(lines, text=list(map(move, lines.text)))


_BARBIER = Publication(
    "kepler",
    "kepler",
    credit="Kepler's catalogue, transcribed by Pierre Barbier",
    url="http://watcheroftheskies.net/kepler/",
    unpack=_comments_last,
)

_KEYS = ("KNo", "TCon", "TNum")
_RECORD = (
    Name("TCon", "TNum"),
    ecliptic(tycho.EQUINOX),
    magnitude(MagnitudeNotation()),
    add_description,
)
_STARS = (Continuations(_KEYS), *_RECORD)


def _all_are_amendments(draft: Draft) -> None:
    draft.amendments = np.ones(len(draft), dtype=bool)


def _keep_position_fields(draft: Draft) -> None:
    draft.folded.difference_update(POSITION_FIELDS)


def _counts_his_own_lists(
    columns: tuple[str, ...], left: Table, right: Table
) -> str | None:
    ours, theirs = listed(left.meta, "catalog"), listed(right.meta, "catalog")
    only_one = ours and theirs and ("kepler" in ours) != ("kepler" in theirs)
    if only_one and {"KNo", "TNum"} & set(columns):
        return "in Kepler's second and third classes it counts his lists, not Tycho's"
    return None


FORMAT = Format(
    "kepler",
    "Kepler",
    """Read Kepler's additions to Tycho's catalogue, or his edition of it.

    ``coord`` is ecliptic, at the equinox of 1601. In the second and third classes,
    ``TCon`` and ``TNum`` count Kepler's own lists, not Tycho's.
    """,
    (
        Edition("kepler_2", _BARBIER, "The second class", _STARS, "KNo", (320,)),
        Edition("kepler_3", _BARBIER, "The third class", _STARS, "KNo", (136,)),
        Edition(
            "corrs_2",
            _BARBIER,
            "Corrections to the second class",
            (
                _all_are_amendments,
                Continuations(_KEYS, repeats=False),
                *_RECORD,
                _keep_position_fields,
            ),
            key="KNo",
            records=(4,),
            consecutive=False,
        ),
        tycho.CDS,
    ),
    key="KNo",
    designation=("TCon", "TNum"),
    main=("kepler_2",),
    begins=r"[ \t]{3,13}\d{1,4} [A-Z]",
    false_friend=_counts_his_own_lists,
    corrections=Corrections(
        "corrs_2",
        "kepler_2",
        POSITION_FIELDS,
        ("KNo", "alt"),
        ecliptic(tycho.EQUINOX).frame,
        change,
        replace_other_fields,
    ),
)
