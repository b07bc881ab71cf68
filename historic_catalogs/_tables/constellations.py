"""The constellation that each row of a table names."""

import re

import numpy as np
from astropy.table import Table

from historic_catalogs._catalogs import TRANSCRIPTION
from historic_catalogs._common.cells import Strings, translate
from historic_catalogs._common.columns import texts_of
from historic_catalogs._common.spelling import constellation_names, usual_abbreviation

from .borrowed import without_borrowed
from .metadata import Metadata


def constellations_of(table: Table) -> Strings:
    """Return each row's constellation, abbreviated; or an empty string."""
    found = texts_of(without_borrowed(table, ["constellation"]), "constellation")
    begins = translate(texts_of(table, "name"), _abbreviation)
    facts = Metadata.in_meta(table.meta)
    if TRANSCRIPTION in facts.layout + facts.catalog:
        # A user's name may begin with any word of three letters.
        begins = np.where(np.isin(begins, list(constellation_names())), begins, "")
    found = np.where(found == "", begins, found)
    found = np.where(found == "", texts_of(table, "constellation"), found)  # borrowed
    # Where the name is a record number, the designations may tell.
    for label in (
        *(each.designation[0] for each in facts.formats if each.designation),
        "flamsteed",
        "bayer",
    ):
        if (found == "").any():
            other = translate(texts_of(table, label), lambda text: text[-3:])
            found = np.where(found == "", other, found)
    return translate(found, usual_abbreviation)


def _abbreviation(name: str) -> str:
    found = re.match(r"(?!HIP|BAC)[A-Z][A-Za-z]{2}(?![A-Za-z])", name)
    return found[0] if found else ""
