"""The constellation that each row of a table names."""

import re

import numpy as np
from astropy.table import Table

from historic_catalogs._catalogs import TRANSCRIPTION, formats
from historic_catalogs._common.cells import Strings, translate
from historic_catalogs._common.columns import listed, texts_of
from historic_catalogs._common.spelling import constellation_names, usual_abbreviation


def constellations_of(table: Table) -> Strings:
    """Return each row's constellation, abbreviated; or an empty string."""
    found = texts_of(table, "constellation")
    begins = translate(texts_of(table, "name"), _abbreviation)
    if TRANSCRIPTION in listed(table, "layout") + listed(table, "catalog"):
        # A user's name may begin with any word of three letters.
        begins = np.where(np.isin(begins, list(constellation_names())), begins, "")
    found = np.where(found == "", begins, found)
    # Where the name is a record number, the designations may tell.
    own = (formats()[name] for name in listed(table, "catalog") if name in formats())
    for label in (
        *(each.designation[0] for each in own if each.designation),
        "flamsteed",
        "bayer",
    ):
        if (found == "").any():
            other = translate(texts_of(table, label), lambda text: text[-3:])
            found = np.where(found == "", other, found)
    return translate(found, usual_abbreviation)


def _abbreviation(name: str) -> str:
    return name[:3] if re.match(r"(?!HIP)[A-Z][A-Za-z]{2}(?![A-Za-z])", name) else ""
