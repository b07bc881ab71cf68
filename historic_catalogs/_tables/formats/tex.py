"""A LaTeX table for a paper of one column or two.

A short table is a float, and needs no package. A long one is a longtable, which cannot
stand in two columns, and so gets pages of one column to itself.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from pathlib import Path

from astropy.table import Table

from historic_catalogs._common.exceptions import warn

from .tex_caption import caption_of
from .tex_columns import printed_columns
from .tex_positions import Printed
from .tex_text import OTHER_SCRIPT

# The characters that a line of 16 cm holds in each size, and the most in one cell.
_SIZES, _LONGEST = {r"\small": 92, r"\footnotesize": 102, r"\scriptsize": 116}, 32
# The lines that a float holds on the page of any usual class.
_SHORT = 32
_OPENING = r"""% \input this in a paper<needs>, or compile it as it is.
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
_SPACING = r"\setlength{\tabcolsep}{3pt}\renewcommand{\arraystretch}{1.15}"
_AS_FLOAT = r"""% The largest type that fits, and both columns if need be.
\ifdefined\startablebox\else\newsavebox{\startablebox}\fi
\sbox{\startablebox}{\small\startable}
\ifdim\wd\startablebox>\textwidth\sbox{\startablebox}{\footnotesize\startable}\fi
\ifdim\wd\startablebox>\textwidth\sbox{\startablebox}{\scriptsize\startable}\fi
\def\startablefloat{table}
\ifdim\columnwidth<\textwidth
  \ifdim\wd\startablebox>\columnwidth\def\startablefloat{table*}\fi
  % The package multicol would lose a float of one column.
  \ifdefined\multicols\def\startablefloat{table*}\fi
\fi"""
_IN_ONE_COLUMN = r"""% In a paper of two columns, change to one for this table.
\def\beforestartable{}\def\backfromstartable{}
\ifdim\columnwidth<\textwidth
  \ifdefined\onecolumngrid % as REVTeX and AASTeX have it
    \def\beforestartable{\clearpage\onecolumngrid}
    \def\backfromstartable{\clearpage\twocolumngrid}
  \else
    \def\beforestartable{\onecolumn}\def\backfromstartable{\twocolumn}
  \fi
\fi
\beforestartable"""


def write_tex(table: Table, path: Path) -> None:
    """Write a table's columns, with a caption that explains and credits them."""
    groups = printed_columns(table)
    columns = [each for group in groups for each in group]
    if not columns:
        raise ValueError("the table has no column to write")
    width = sum(
        min(_length(each, len(group) == 1), _LONGEST) + 1.5
        for group in groups
        for each in group
    )
    if width > max(_SIZES.values()):
        warn(
            f"the {len(table.colnames)} columns are wider than a page; "
            "write only those that the paper needs"
        )
    label = re.sub(r"[^A-Za-z\d]+", "-", path.stem)
    caption = rf"\caption{{{caption_of(table)}}}\label{{tab:{label}}}"
    align, head = "".join(each.align for each in columns), _head(groups)
    rows = list(map(_row, zip(*map(_wrapped, columns), strict=True)))
    if short := _lines(columns) <= _SHORT:
        body = [
            rf"\def\startable{{{_SPACING}\begin{{tabular}}{{{align}}}",
            *(*head, *rows, r"\hline", r"\end{tabular}}", _AS_FLOAT),
            r"\expandafter\begin\expandafter{\startablefloat}\centering",
            caption,
            r"\usebox{\startablebox}",
            r"\expandafter\end\expandafter{\startablefloat}\afterstartable",
        ]
    else:
        body = [
            _IN_ONE_COLUMN,
            rf"\begingroup{_size_for(width)}{_SPACING}",
            r"\setlength{\LTcapwidth}{\textwidth}",
            # In REVTeX, the rows of a longtable have no strut of their own.
            rf"\begin{{longtable}}{{@{{\strut}}{align}}}",
            *(rf"{caption}\\", *head, r"\endfirsthead"),
            *(r"\caption[]{continued}\\", *head, r"\endhead"),
            *(r"\hline", r"\endfoot", *rows),
            r"\end{longtable}\endgroup\backfromstartable\afterstartable",
        ]
    opening = _OPENING.replace("<width>", f"{max(21, 5 + 0.15 * width):.0f}")
    opening = opening.replace("<needs>", "" if short else " that loads longtable")
    if any(OTHER_SCRIPT + "{" in line for line in body):
        warn(
            f"some text needs XeLaTeX and a font that has its script: "
            f"see the top of {path.name}"
        )
        opening += f"\n{_OTHER_SCRIPTS}"
    path.write_text("\n".join([opening, *body, ""]), "utf-8")


def _size_for(characters: float) -> str:
    """Return LaTeX that takes smaller type for as long as the page is too narrow."""
    first, *smaller = _SIZES
    needed = (16 * characters / room for room in _SIZES.values())
    steps = zip(needed, smaller, strict=False)
    return first + "".join(
        rf"\ifdim\textwidth<{cm:.1f}cm{size}\fi" for cm, size in steps
    )


def _head(groups: Sequence[Sequence[Printed]]) -> list[str]:
    """Return the headings, each over its columns, and the units under them."""
    spans = (
        (heading, len(list(run)))
        for group in groups
        for heading, run in groupby(each.heading for each in group)
    )
    headings = (
        rf"\multicolumn{{{count}}}{{c}}{{{text}}}" if count > 1 else text
        for text, count in spans
    )
    units = [each.unit for group in groups for each in group]
    rows = [headings, units] if any(units) else [headings]
    return [r"\hline\hline", *map(_row, rows), r"\hline"]


def _lines(columns: Sequence[Printed]) -> int:
    """Return about how many lines the rows take, with long cells wrapped."""
    rows = zip(*(each.cells for each in columns), strict=True)
    longest = (max(map(_characters, row)) for row in rows)
    return sum(1 if n <= _LONGEST else 1 + int(1.2 * n / _LONGEST) for n in longest)


def _characters(latex: str) -> int:
    return len(re.sub(r"[\\${}^_]", "", re.sub(r"\\[a-zA-Z]+", "x", latex)))


def _length(column: Printed, with_heading: bool) -> int:
    texts = column.unit, *column.cells, column.heading if with_heading else ""
    return max(map(_characters, texts))


def _wrapped(column: Printed) -> list[str]:
    if column.align != "l" or _length(column, False) <= _LONGEST:
        return column.cells
    box = rf"\parbox[t]{{{_LONGEST / 2:g}em}}"
    return [cell and rf"{box}{{\raggedright {cell}\strut}}" for cell in column.cells]


def _row(cells: Iterable[str]) -> str:
    return " & ".join(cells) + r" \\"
