"""The columns of a LaTeX table as a journal's reader expects them."""

import re
from itertools import groupby
from typing import Any

import numpy as np
from astropy.coordinates import SkyCoord
from astropy.table import Table

from historic_catalogs._catalogs import formats
from historic_catalogs._common.columns import axes_of, cells_of, magnitudes_of, texts_of
from historic_catalogs._common.display import fixed_decimals
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.spelling import with_greek_letter
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs._tables.written_magnitudes import (
    are_classes,
    as_written,
    codes_in_words,
)

from .tex_positions import Printed, is_printed_as_typed, printed_position
from .tex_text import escaped

_SYMBOLS = {"lon": r"\lambda", "lat": r"\beta", "ra": r"\alpha", "dec": r"\delta"}
# In these, <lon> and <lat> stand for the symbols of the table's two coordinates.
_HEADINGS = {
    **dict.fromkeys(("mag", "mag_text"), "Mag."),
    "mag_modern": "$V$",
    **dict.fromkeys(("color_modern", "B-V"), "$B-V$"),
    **dict.fromkeys(("separation", "link_separation"), "Distance"),
    **{"U-B": "$U-B$", "R-I": "$R-I$", "SpType": "Sp. type"},
    **{"mag_combined": r"$V_\mathrm{total}$", "d_mag": r"$\Delta$ mag."},
    **{"d_lon": r"$\Delta<lon>$", "d_lat": r"$\Delta<lat>$"},
    **{"e_lon": r"$\epsilon_{<lon>}$", "e_lat": r"$\epsilon_{<lat>}$"},
    **{"width_lon": r"$\sigma_{<lon>}$", "width_lat": r"$\sigma_{<lat>}$"},
    **{"Dl": r"$\Delta\lambda$ (ed.)", "Db": r"$\Delta\beta$ (ed.)"},
    **{"dist": "Distance (ed.)", "count": "$N$", "coord_text": "Position as written"},
    **{"count_lon": "First coordinate", "count_lat": "Second coordinate"},
    **{"pmRA": r"$\mu_\alpha\cos\delta$", "pmDE": r"$\mu_\delta$"},
    **{"HIP_next": "Next HIP", "no_star": "$P$(no star)", "n_matches": "Matches"},
    **{"name_source": "Source", "catalog": "Catalogue"},
}
_EDITORS = "Dl", "Db", "dist"
_SHARE = re.compile(r"Share that|listed / visible|Standard error of the share")
# As in a concordance, where a catalogue's label follows.
_PER_CATALOGUE = {
    "name": "entry",
    "mag": "mag.",
    "separation": "dist.",
    "basis": "basis",
}
_MODERN = {"ybs", "modern"}
# The mark of a column that link took from its second or a later table.
_LINKED = re.compile(r"(.+)_(\d)")


def printed_columns(table: Table) -> list[list[Printed]]:
    """Return the columns in groups, within which neighbours may share a heading."""
    # A magnitude is printed as written, so its text would only repeat it.
    names = [n for n in table.colnames if not _repeats_magnitude(table, n)]
    if is_printed_as_typed(table):
        names.remove("coord_text")
    groups = []
    for label, run in groupby(names, lambda name: _catalogue_of(table, name)):
        if label:
            groups.append([_of_catalogue(table, name, label) for name in run])
            continue
        groups += [
            printed_position(table, name)
            if isinstance(table[name], SkyCoord)
            else [_printed(table, name)]
            for name in run
        ]
    return groups


def _repeats_magnitude(table: Table, name: str) -> bool:
    number = name.replace("mag_text", "mag", 1)
    return name != number and _is_authors_magnitude(table, number)


def _is_authors_magnitude(table: Table, name: str) -> bool:
    column = table.columns.get(name)
    if (
        not isinstance(column, np.ndarray)
        or column.dtype.kind != "f"
        or column.ndim > 1
    ):
        return False
    in_mag = str(getattr(column, "unit", None) or "mag") == "mag"
    linked_or_gathered = name[4:].isdigit() or _catalogue_of(table, name)
    return in_mag and bool(name == "mag" or (name[:4] == "mag_" and linked_or_gathered))


def description_of(table: Table, name: str) -> str:
    """Return what shows a column to be ours; a user's may have the same name."""
    text = table[name].info.description if name in table.colnames else None
    return "" if text in (None, "As in the file") else str(text)


def _catalogue_of(table: Table, name: str) -> str:
    """Return the label of a concordance's catalogue, if a column is one of its own."""
    kind, _, label = name.partition("_")
    if kind not in _PER_CATALOGUE or name in _HEADINGS or label.isdigit():
        return ""
    return label if label in formats() or description_of(table, name) else ""


def _title(label: str) -> str:
    return formats()[label].title if label in formats() else _in_words(label)


def _of_catalogue(table: Table, name: str, label: str) -> Printed:
    kind, column = name.partition("_")[0], _printed(table, name)
    unit = f" ({column.unit})" if kind == "separation" and column.unit else ""
    below = _PER_CATALOGUE[kind] + unit.replace("arcmin", "$'$")
    return column._replace(heading=escaped(_title(label)), unit=below)


def _printed(table: Table, name: str) -> Printed:
    column, heading = table[name], _heading(table, name)
    if _is_authors_magnitude(table, name):
        cells = [escaped(text) for text in as_written(table, name)]
        return Printed(
            heading, "", cells, "l" if are_classes(magnitudes_of(table, name)) else "r"
        )
    if name.startswith("mag_text"):
        packed = (re.fullmatch(r"\d{2,}", text) for text in texts_of(table, name))
        if Metadata.of(table).formats and any(packed):
            warn(f"{name} has codes such as 45 for 4.5; choose mag too, to decode them")
        return Printed(
            heading, "", list(map(escaped, codes_in_words(table, name))), "l"
        )
    if name == "catalog" and description_of(table, name):
        titles = (escaped(_title(label)) for label in texts_of(table, name).tolist())
        return Printed(heading, "", list(titles), "l")
    if _SHARE.match(description_of(table, name)):
        return Printed(heading, r"\%", _cells(100 * column, ".1f"))
    unit = escaped(str(getattr(column, "unit", None) or ""))
    cells = _cells(column, fixed_decimals(column.info.format) or ".8g")
    return Printed(
        heading,
        unit,
        cells,
        "r" if cells_of(column).values.dtype.kind in "iuf" else "l",
    )


def _cells(column: Any, spec: str) -> list[str]:
    values, missing = cells_of(column)
    kind = values.dtype.kind

    def spelled(value: Any) -> str:
        if values.ndim > 1 or kind not in "biuf":
            return escaped(with_greek_letter(str(value)))
        if kind == "b":
            return "yes" if value else "no"
        text = format(value, spec if kind == "f" else "")
        return (
            re.sub("^-", "$-$" if float(text) else "", text) if value == value else ""
        )

    absent = np.atleast_1d(missing.all(axis=tuple(range(1, missing.ndim))))
    return [
        "" if a else spelled(v) for v, a in zip(values.tolist(), absent, strict=True)
    ]


def _heading(table: Table, name: str) -> str:
    catalogs = Metadata.of(table).catalog
    if (linked := _LINKED.fullmatch(name)) and (
        linked[1] in table.colnames or Metadata.of(table).link
    ):
        return f"{_heading(table, linked[1])} ({linked[2]})"
    if name == "Vmag" or (name == "mag" and catalogs and {*catalogs} <= _MODERN):
        return "$V$ (listed)" if "mag_modern" in table.colnames else "$V$"
    if name in _HEADINGS and (name not in _EDITORS or is_editors(table, name)):
        return with_symbols(table, _HEADINGS[name])
    return escaped(_in_words(name))


def is_editors(table: Table, name: str) -> bool:
    """Whether a column is an error of position that a catalogue's editor computed."""
    return name in _EDITORS and bool(Metadata.of(table).formats)


def _in_words(name: str) -> str:
    """Spell a name such as ``my_note`` as ``My note``. A symbol stays as it is."""
    words = name.replace("_", " ").strip() or name
    plain = re.match(r"[a-z]{3,}\b", words)
    return words[0].upper() + words[1:] if plain else words


def with_symbols(table: Table, latex: str) -> str:
    """Put the symbols of a table's coordinates in place of <lon> and <lat>."""
    axes = axes_of(table) or (r"\,\mathrm{long.}", r"\,\mathrm{lat.}")
    for place, axis in zip(("<lon>", "<lat>"), axes, strict=True):
        latex = latex.replace(place, _SYMBOLS.get(axis, f" {axis}"))
    return latex
