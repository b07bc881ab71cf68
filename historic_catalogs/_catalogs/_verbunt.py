"""What the four files of Verbunt & van Gent at CDS have in common."""

import numpy as np

from historic_catalogs._catalogs._barbier import magnitude
from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._decoding.layout import Style
from historic_catalogs._meaning.designations import add_identification
from historic_catalogs._meaning.draft import Draft, IfPresent, Part
from historic_catalogs._meaning.magnitudes import MagnitudeNotation
from historic_catalogs._meaning.records import Fold

from ._declaration import Publication

# 7 is Ptolemy's "faint" and 8 is unexplained: codes, not magnitudes.
_NOTATION = MagnitudeNotation(
    fainter="f.", brighter="b:", nebulous=("9",), numberless=("7", "8")
)
_QUALITY = {
    **dict.fromkeys("126", "given"),
    **dict.fromkeys("34", "uncertain"),
    "5": "none",
}
_COMMIT = "e8c102ed03bd423227bb98ff9581a472a1257187"
#: A public folder that has three of the files, with the hashes that they have at CDS.
COPIES = f"https://raw.githubusercontent.com/carbaior/sescc/{_COMMIT}/catalogs"


def aliases(author: str) -> dict[str, str]:
    """Return VizieR's headers with our labels, for the author of that initial."""
    return {
        **{"C": "ConNo", "cst": f"{author}Con", "N": f"{author}Num"},
        **{"f_N": f"{author}Inf", f"V{author}": "Mag", f"q_V{author}": "MagMod"},
        **{"Flag": "Note"},
    }


def publication(catalog: str, year: int, volume: int, article: str) -> Publication:
    """Describe one of their files by its paper in Astronomy & Astrophysics."""
    return Publication(
        f"{catalog}_cds",
        catalog,
        credit=f"Verbunt & van Gent {year}, A&A {volume}, {article}, through CDS",
        url=f"https://cdsarc.cds.unistra.fr/ftp/J/A+A/{volume}/{article}/",
        # Tycho's minutes may end at their point; the others' are whole numbers.
        styles=dict.fromkeys(("LO.m", "LA.m"), Style.RAGGED),
        own_labels=True,
    )


def _mask_absent_positions(draft: Draft) -> None:
    """Mask the entry that is all zeros, magnitude included."""
    labels = ("LO.z", "LO.d", "LO.m", "LA.d", "LA.m")
    absent = np.all([draft[label].values == 0 for label in labels], axis=0)
    if "Mag" in draft:
        absent &= np.isin(draft["Mag"].as_text(), ["0", ""])
    for label in labels:
        draft[label] = draft[label].without(absent)


def _mask_absent_magnitudes(draft: Draft) -> None:
    draft["Mag"] = draft["Mag"].without(draft["Mag"].as_text() == "0")


def _mask_absent_stars(draft: Draft) -> None:
    """Mask zeros without a HIP number; clusters and Tycho's supernova have values."""
    unmatched = draft["HIP"].missing if "HIP" in draft else True
    for group in (("Vmag",), ("Dl", "Db", "dist")):
        labels = [label for label in group if label in draft]
        zero = np.all([draft[label].values == 0 for label in labels], axis=0)
        for label in labels:
            draft[label] = draft[label].without(unmatched & zero)


def _identification(draft: Draft) -> None:
    words = translate(draft["I"].as_text(), lambda code: _QUALITY.get(code, ""))
    add_identification(draft, Cells.of_text(words))


def parts(*own: Part) -> tuple[Part, ...]:
    """Surround a catalogue's name and position with the parts that all share."""
    return (
        _mask_absent_positions,
        IfPresent(_mask_absent_magnitudes),
        _mask_absent_stars,
        *own,
        IfPresent(magnitude(_NOTATION)),
        _identification,
        Fold(("Eq",)),
    )
