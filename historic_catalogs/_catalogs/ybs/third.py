"""The 3rd edition, from floppy disks or tape."""

import re

import numpy as np
from astropy import units as u

from historic_catalogs._catalogs._declaration import Edition, Publication
from historic_catalogs._common.cells import Cells, joined, translate
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.spelling import GREEK
from historic_catalogs._decoding.layout import Style
from historic_catalogs._meaning.designations import (
    add_bayer,
    add_flamsteed,
    compose,
)
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.magnitudes import add_decimal_magnitudes
from historic_catalogs._meaning.records import Fold

from . import common, disks

_POSITIONAL = (
    *("Vmag", "B-V", "pmRA", "pmDE", "Parallax", "RadVel", "Dmag", "Sep"),
    *("dRA10", "dDE100"),
)
_COMMIT = "3c7641449500ba18e7033a4bba0b0106324181ec"
_ARCHIVE = f"https://raw.githubusercontent.com/jblang/walnut-cpm/{_COMMIT}"
_DISKS = range(1, 9)


def _compare_numbers(draft: Draft) -> None:
    first, second = draft["HR"], draft["HR2"]
    differ = (first.values != second.values) & ~first.missing & ~second.missing
    draft.fields.report(differ, "HR2", Kind.DAMAGE, "should repeat the HR number")


def _greek(code: str) -> str:
    return GREEK[int(code) - 1] if re.fullmatch(r"0[1-9]|1\d|2[0-4]", code) else ""


def _designations(draft: Draft) -> None:
    """Decode ``Name``: two bytes of Greek code or capitals, one for a small letter."""
    # Two stars have a Greek letter and no constellation.
    names = draft["Name"].as_text()
    names = np.where(np.char.isdecimal(names), np.char.ljust(names, 7), names)
    code, small, index, abbreviation = common.pieces(names, 2, 1, 1, 3)
    place, number = common.constellations(abbreviation), draft.take("FNum")
    greek = translate(code, _greek)
    latin = joined(np.where(greek == "", code, ""), translate(small, str.lower))
    # From R on, and doubled, capitals name variable stars and are not Bayer's.
    by_bayer = translate(
        latin, lambda text: text * bool(re.fullmatch("[A-Qa-z]", text))
    )
    add_flamsteed(draft, number, place)
    add_bayer(draft, Cells.of_text(joined(greek, by_bayer)), index, place)

    letters = joined(translate(greek, str.capitalize), latin)
    padded = translate(letters, "{:3}".format), translate(index, "{:1}".format)
    text = np.char.strip(joined(number.as_text(), *padded, place.as_text()))
    draft.take("Name")
    draft.add("designation", Cells.of_text(text), common.DESIGNATION)


def _variable(text: str) -> str:
    match = re.fullmatch(r"(\w\w?|V\d+) ?(\d?) *([A-Z]{3})", text.replace("@", " "))
    if match is None:
        return text.replace("@", " ").strip()
    letters = _greek(match[1]).capitalize() or match[1]
    return f"{letters}{match[2]} {common.constellation(match[3])}"


def _variables(draft: Draft) -> None:
    draft["VarID"] = Cells.of_text(translate(draft["VarID"].as_text(), _variable))


def _spectral_types(draft: Draft) -> None:
    """Close up the columns of prefix, class, luminosity and peculiarity."""
    text = translate(draft["SpType"].as_text(), lambda text: " ".join(text.split()))
    draft["SpType"] = Cells.of_text(text)


def _durchmusterung(draft: Draft) -> None:
    """Name the survey by zone, as the Henry Draper catalogue chose it."""
    sign, zone, number = (draft.take(label) for label in ("DM-", "DMzone", "DMnum"))
    south = np.where(sign.values == "-", zone.values, 0)
    survey = np.select([south < 23, south < 52], ["BD", "CD"], "CP")
    zones = Cells(np.char.zfill(zone.as_text(), 2), zone.missing)
    numbers = Cells(np.char.rjust(number.as_text(), 5), number.missing)
    designation = compose(survey, sign, zones, numbers)
    draft.set_aside(designation.missing, ("DM-", "DMzone", "DMnum"))
    draft.add("DM", designation, "Durchmusterung designation")


def _double_star_numbers(draft: Draft) -> None:
    number, code = draft.take("MultNo"), draft["Multiple"]
    aitken = code.missing & ~draft.fields.damaged["Multiple"]
    draft.set_aside(~aitken & (code.values != "R"), ["MultNo"])
    for name, rows, author in (
        ("ADS", aitken, "Aitken"),
        ("Rossiter", code.values == "R", "Rossiter"),
    ):
        cells = Cells(number.values.copy(), number.missing | ~rows)
        draft.add(name, cells, f"Number in {author}'s double star catalogue")


def _century_change(draft: Draft) -> None:
    """Read A and J as + and -, overpunched with a hundreds digit."""
    sign, minutes, seconds = (draft.take(f"dRA{part}100") for part in "-ms")
    hundreds = np.isin(sign.values, ("A", "J"))
    total = (100 * hundreds + minutes.values) * 60 + seconds.values
    unsigned = ~np.isin(sign.values, ("", "+", "-", "A", "J"))
    cause = "gives no sign, so the change is masked"
    draft.fields.report(unsigned, "dRA-100", Kind.DAMAGE, cause)
    draft.set_aside(minutes.missing != seconds.missing, ("dRAm100", "dRAs100"))
    change = Cells(
        np.where(np.isin(sign.values, ("-", "J")), -total, total),
        minutes.missing | seconds.missing | unsigned | draft.fields.damaged["dRA-100"],
    )
    draft.add("dRA100", change, "Change of right ascension from 1900 to 2000", u.s)


DISKS = Edition(
    "ybs3",
    Publication(
        "ybs3",
        "ybs",
        credit="Hoffleit 1964, Catalogue of Bright Stars, 3rd edition, from NASA NSSDC",
        styles=dict.fromkeys(_POSITIONAL, Style.POSITIONAL)
        | dict.fromkeys(disks.RADIANS, Style.RAGGED),
        unpack=disks.unpack,
        has_readme=False,
    ),
    "The 3rd edition (1964), on eight disks or one tape",
    (
        _compare_numbers,
        common.mask_impossible_motions,
        common.name,
        *common.POSITIONS,
        add_decimal_magnitudes,
        _designations,
        _variables,
        _spectral_types,
        _durchmusterung,
        _double_star_numbers,
        _century_change,
        Fold(("HR2", *disks.RADIANS)),
    ),
    key="HR",
    records=(9110, 884, 1175, 1176),
    checks=(disks.validate, disks.radians_agree, common.positions_agree),
    files=tuple(f"STAR{disk}.DAT" for disk in _DISKS),
    urls=tuple(
        f"{_ARCHIVE}/SIMTEL/SIGM/VOLS000/VOL03{disk}/STAR{disk}.DAT" for disk in _DISKS
    ),
    sha256=(
        "ccc7cb8fa2bde68251ae61aa01bc4801c2bbd382ca824546424ae3e7bc821181",
        "9363ca61d98b2d52bff27cb1505958a8f3f922e26d5aec3dd83b8ebb4bd036bb",
        "74d78844cdeead21dd6bed3dc5f6eea3a7ef8d76bb936be4a0966727ab956902",
        "933ab0f30bbb9870aa091b38878b48aba8144e62a96a6075728fd5cc9109c02e",
        "eea3d26ac09fbf7cf32d5e904c17708358e96f952c95e27e3db43381233dc4c2",
        "f4ec4b7956dbd45424136842cf38d67db35b9516d8fcb4a2340ea00f969813d8",
        "706fef27a0a247c2e7d0f64aee3885c68e7751773bb5b362230e52664ed1e84f",
        "3a5df9671879db92a94f9e438ff7dbc92b3eaf9dea936040a65bde643f3c11e4",
    ),
    aliases=common.ALIASES,
    merged=common.MERGED,
    mend=disks.mend,
    verified=True,
)
