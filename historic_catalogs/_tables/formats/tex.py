"""A LaTeX table that runs across pages. It needs only the package longtable."""

import re
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
from astropy.coordinates import SkyCoord
from astropy.table import Table

from historic_catalogs._common.columns import cells_of
from historic_catalogs._common.coordinates import frame_in_words
from historic_catalogs._common.display import fixed_decimals
from historic_catalogs._common.exceptions import warn
from historic_catalogs._tables.metadata import Metadata

from .tex_positions import Printed, printed_position
from .tex_text import OTHER_SCRIPT, escaped

# The characters that a line of 16 cm holds in each size, and the most in one cell.
_SIZES, _LONGEST = {r"\small": 92, r"\footnotesize": 102, r"\scriptsize": 116}, 32
_OPENING = r"""% \input this in a paper that loads longtable, or compile it as it is.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\afterstartable{}
\else
  \documentclass{article}
  \usepackage{longtable}
  \usepackage[paperwidth=<width>cm,paperheight=29.7cm,margin=2cm]{geometry}
  \def\afterstartable{\end{document}}
  \begin{document}
\fi"""
_OTHER_SCRIPTS = r"""% Define \otherscript to choose a font for Greek, Arabic and such.
\ifdefined\Umathchar
  \providecommand{\otherscript}[1]{#1}
\else
  \providecommand{\otherscript}[1]{[needs XeLaTeX]}
\fi"""


def write_tex(table: Table, path: Path) -> None:
    """Write all of a table's columns, with its frame and credit as the caption."""
    groups = [
        printed_position(table, name)
        if isinstance(column, SkyCoord)
        else [_printed(name, column)]
        for name, column in table.columns.items()
    ]
    columns = [each for group in groups for each in group]
    if not columns:
        raise ValueError("the table has no column to write")
    spans = [
        (heading, len(list(run)))
        for group in groups
        for heading, run in groupby(c.heading for c in group)
    ]
    width = sum(
        min(_length(each, len(group) == 1), _LONGEST) + 1.5
        for group in groups
        for each in group
    )
    size = next((size for size, room in _SIZES.items() if width <= room), None)
    if size is None:
        warn(
            f"the {len(table.colnames)} columns are wider than a page; "
            "write only those that the paper needs"
        )
    headings = (
        rf"\multicolumn{{{count}}}{{c}}{{{text}}}" if count > 1 else text
        for text, count in spans
    )
    head = [r"\hline\hline", _row(headings)]
    if any(each.unit for each in columns):
        head.append(_row(each.unit for each in columns))
    head += [r"\hline"]
    body = [
        rf"\begingroup{size or list(_SIZES)[-1]}\setlength{{\tabcolsep}}{{3pt}}",
        r"\renewcommand{\arraystretch}{1.15}",
        rf"\begin{{longtable}}{{{''.join(each.align for each in columns)}}}",
        rf"\caption{{{_caption(table)}}}\\",
        *(*head, r"\endfirsthead"),
        *(r"\caption[]{continued}\\", *head, r"\endhead"),
        *(r"\hline", r"\endfoot"),
        *map(_row, zip(*map(_wrapped, columns), strict=True)),
        r"\end{longtable}\endgroup\afterstartable",
    ]
    opening = [_OPENING.replace("<width>", f"{max(21, 5 + 0.15 * width):.0f}")]
    if any(OTHER_SCRIPT + "{" in line for line in body):
        warn(
            f"some text needs XeLaTeX and a font that has its script: "
            f"see the top of {path.name}"
        )
        opening.append(_OTHER_SCRIPTS)
    path.write_text("\n".join([*opening, *body, ""]), "utf-8")


def _printed(name: str, column: Any) -> Printed:
    values, missing = cells_of(column)
    kind, spec = values.dtype.kind, fixed_decimals(column.info.format) or ".8g"

    def spelled(value: Any) -> str:
        if values.ndim > 1 or kind not in "biuf":
            return escaped(str(value))
        if kind == "b":
            return "yes" if value else "no"
        text = format(value, spec if kind == "f" else "")
        return (
            re.sub("^-", "$-$" if float(text) else "", text) if value == value else ""
        )

    absent = np.atleast_1d(missing.all(axis=tuple(range(1, missing.ndim))))
    cells = [
        "" if a else spelled(v) for v, a in zip(values.tolist(), absent, strict=True)
    ]
    unit = escaped(str(getattr(column, "unit", None) or ""))
    return Printed(escaped(name), unit, cells, "r" if kind in "iuf" else "l")


def _length(column: Printed, with_heading: bool) -> int:
    texts = column.unit, *column.cells, column.heading if with_heading else ""
    return max(len(re.sub(r"\\[a-zA-Z]+|[\\${}^]", "", text)) for text in texts)


def _wrapped(column: Printed) -> list[str]:
    if column.align != "l" or _length(column, False) <= _LONGEST:
        return column.cells
    box = rf"\parbox[t]{{{_LONGEST / 2:g}em}}"
    return [cell and rf"{box}{{\raggedright {cell}\strut}}" for cell in column.cells]


def _row(cells: Any) -> str:
    return " & ".join(cells) + r" \\"


def _caption(table: Table) -> str:
    facts = Metadata.of(table)
    parts = [*facts.credit, *facts.sample]
    if "coord" in table.colnames and isinstance(table["coord"], SkyCoord):
        parts.append(frame_in_words(table["coord"].frame))
    return escaped(" ".join(part.rstrip(".") + "." for part in parts))
