"""Tables and messages for a terminal, with no control character left raw."""

import shutil
import sys
from collections import Counter
from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import Angle, SkyCoord
from astropy.table import Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import cells_of
from historic_catalogs._common.coordinates import degrees_of, describe_frame
from historic_catalogs._common.display import fixed_decimals
from historic_catalogs._common.exceptions import counted, printable
from historic_catalogs._common.years import year_in_words
from historic_catalogs._tables.metadata import Metadata

_MISSING = "--"
_GAP = "  "
_SURELY_COPIED = 0.9
# What a reader looks for first, after the record number.
_LEADING = (
    *("name", "coord", "mag", "mag_text", "bayer", "HR", "HIP", "SpType"),
    "description",
)


def say_error(error: Exception) -> None:
    """Print an error to standard error."""
    say(f"historic-catalogs: error: {error}")


def print_heading(name: str) -> None:
    """Say of which file the next lines speak."""
    print(printable(f"== {name}"), flush=True)


def say(message: str) -> None:
    """Print a message to standard error."""
    print(*map(printable, message.split("\n")), sep="\n", file=sys.stderr)


def print_table(table: Table, names: list[str] | None, rows: int) -> None:
    """Print the first rows of some columns; by default, of those that fit."""
    if unknown := [name for name in names or [] if name not in table.colnames]:
        raise ValueError(
            f"no column {unknown[0]!r}; there are {', '.join(table.colnames)}"
        )
    facts = Metadata.of(table)
    lines = [f"{', '.join(facts.layout) or 'table'}: {len(table)} rows"]
    lines += facts.credit + facts.sample
    if "coord" in table.colnames:
        lines.append(f"coord: {describe_frame(table['coord'].frame)}")
    columns = {
        name: _spelled(name, table[name][:rows]) for name in names or _ordered(table)
    }
    shown = list(columns) if names else _those_that_fit(columns)
    cells = zip(*(columns[name] for name in shown), strict=True)
    lines += ["", *(_GAP.join(row).rstrip() for row in cells)]
    omitted = [name for name in columns if name not in shown]
    if rows < len(table) or omitted:
        more = [f"{len(table) - rows} more rows"] if rows < len(table) else []
        more += [f"the columns {', '.join(omitted)}"] if omitted else []
        lines += ["", f"--all also shows {' and '.join(more)}"]
    print(*map(printable, lines), sep="\n")


def print_problems(problems: Table, explain: bool) -> None:
    """Print how any headers were understood, each problem, and the counts."""
    plan = (problems.meta.get(key, ()) for key in ("headers", "reasons"))
    for meaning, reason in zip(*plan, strict=True):
        print(printable(f"{meaning}, because {reason}"))
    lines, fields = (cells_of(problems[name]).as_text() for name in ("line", "field"))
    for line, field, problem in zip(lines, fields, problems, strict=True):
        place = ", ".join(filter(None, [line and f"line {line}", field])) or "file"
        print(printable(f"{place}: {problem['severity']}: {problem['message']}"))
    for verdict in problems.meta.get("sky", ()):
        print(printable(f"against the sky: {verdict}"))
    counts = Counter(problems["severity"].tolist())
    totals = (counted(counts[kind], kind) for kind in ("error", "note"))
    print(f"{problems.meta['layout'][0]}: {', '.join(totals)}")
    if explain:
        reason, *evidence = map(printable, problems.meta["why"])
        print(f"read as {reason}", *evidence, sep="\n  ")


def print_identifications(found: Table, rows: int) -> None:
    """Print the first identifications, then every emendation."""
    names = ["name", "HIP", "probability", "separation", "HIP_next", "no_star", "star"]
    emended = found[~found["emendation"].mask]
    lines = _aligned(found[: max(rows, 0)], names)
    if rows < len(found):
        lines.append(f"--all also shows {len(found) - rows} more rows")
    lines += ["", f"{found['HIP'].count()} of {len(found)} entries identified"]
    objects = found[~found["object"].mask]
    lines += [f"{name} is probably {what}" for name, what in objects["name", "object"]]
    lines.append(f"{counted(len(emended), 'emendation')} proposed")
    if len(emended):
        lines += ["", *_aligned(emended, [*names[:3], "emendation", "coord_emended"])]
    print(*map(printable, lines), sep="\n")


def print_history(star: str, entries: Table) -> None:
    """Print a star's entries."""
    lines = [f"{star}: {len(entries)} entr{'y' if len(entries) == 1 else 'ies'}"]
    if len(entries):
        lines += [
            "coord: ICRS, at each entry's epoch",
            "",
            *_aligned(entries, entries.colnames),
        ]
    print(*map(printable, lines), sep="\n")


def print_date(method: str, fit: Any, determined: bool) -> None:
    """Print an `EpochFit`. If it gives no date, its warning has said why."""
    if not determined:
        print(f"by {method}: the date cannot be determined")
        return
    years = [each.value for each in fit[:3]]
    # Enough decimals to tell the ends of a narrow interval apart.
    decimals = int(np.ceil(np.log10(2 / (years[2] - years[1]))))
    date, low, high = (
        f"AD {year:.{decimals}f}"
        if decimals > 0 and years[1] >= 1
        else year_in_words(round(year))
        for year in years
    )
    print(f"by {method}: {date} (95%: {low} to {high}), from {fit.n_stars} stars")


def print_summary(summary: Table, compared: Table) -> None:
    """Print the figures of some residuals."""
    opening = f"modern minus catalogue, in {describe_frame(compared['coord'].frame)}"
    print(
        *map(printable, [opening, "", *_aligned(summary, summary.colnames)]), sep="\n"
    )


def print_collation(found: Any, rows: int) -> None:
    """Print a `Collation`'s verdict and its first variants."""
    entries = found.entries
    alone = entries["name"].mask
    variants = entries[~entries["variant"].mask & ~alone]
    lines = [
        *_verdict(found),
        f"{counted(len(variants), 'variant')}; "
        f"{alone.sum()} of the source's entries have no partner",
    ]
    if len(shown := variants[: max(rows, 0)]):
        lines += ["", *_aligned(shown, ["name", "name_source", "copied", "variant"])]
    if rows < len(variants):
        lines.append(f"--all also shows {len(variants) - len(shown)} more rows")
    print(*map(printable, lines), sep="\n")


def _verdict(found: Any) -> list[str]:
    # Here, so that the other commands do not load sky.
    from historic_catalogs.sky._collation.copying import SIGNIFICANT

    offset = Angle(round(found.offset.arcsec), u.arcsec).to_string(u.deg, precision=0)
    chances, p_value = found.entries["copied"].compressed(), f"p = {found.p_value:.2g}"
    if found.p_value > SIGNIFICANT:
        return [
            f"{len(chances)} paired entries are too few or too coarse to show copying"
            if found.copied > 0.5
            else f"no sign of copying in {len(chances)} paired entries",
            f"{p_value}; the longitudes differ by {offset} in the median",
        ]
    sure, expected = np.sum(chances > _SURELY_COPIED), chances.sum()
    # In a coarse list, many entries may be copied and yet few of them surely so.
    count = str(sure) if sure > expected / 2 else f"about {expected:.0f}"
    return [
        f"{count} of {len(chances)} entries were copied, "
        f"with {offset} added to the longitudes",
        f"{p_value}; entries with a probability over {_SURELY_COPIED}: {sure}; "
        f"sum of all the probabilities: {expected:.0f}",
    ]


def _aligned(table: Table, names: list[str]) -> list[str]:
    cells = zip(*(_spelled(name, table[name]) for name in names), strict=True)
    return [_GAP.join(row).rstrip() for row in cells]


def _ordered(table: Table) -> list[str]:
    if "coord" not in table.colnames:
        return list(table.colnames)
    leading = [name for name in _LEADING if name in table.colnames]
    return list(dict.fromkeys([table.colnames[0], *leading, *table.colnames]))


def _those_that_fit(columns: dict[str, list[str]]) -> list[str]:
    ends = np.cumsum([len(cells[0]) + len(_GAP) for cells in columns.values()])
    room = shutil.get_terminal_size((100, 24)).columns + len(_GAP)
    # A wide fourth column, such as a remark, is better wrapped than left out.
    return list(columns)[: max(int(np.sum(ends <= room)), 4)]


def _spelled(name: str, column: Any) -> list[str]:
    """Return heading, unit, rule and values, all of one width."""
    align = str.rjust
    if isinstance(column, SkyCoord):
        lon, lat = degrees_of(column)
        unit = ", ".join(list(column.frame.representation_component_names)[:2])
        pairs = zip(_dms(lon, False), _dms(lat, True), strict=True)
        cells = [f"{x:>10} {y:>10}" for x, y in pairs]
    else:
        values, missing = cells_of(column)
        unit = str(column.unit or "")
        spec = fixed_decimals(column.info.format) if values.dtype.kind == "f" else ""
        align = str.ljust if values.dtype.kind in "UO" else align
        cells = [
            _MISSING if absent else printable(format(value, spec))
            for value, absent in zip(values.tolist(), missing, strict=True)
        ]
    width = max(map(len, [name, unit, *cells]))
    return [align(cell, width) for cell in (name, unit, "-" * width, *cells)]


def _dms(degrees: Floats, signed: bool) -> list[str]:
    given = ~np.isnan(degrees)
    text = np.full(len(degrees), _MISSING, dtype=object)
    if given.any():
        angles = Angle(degrees[given], u.deg)
        text[given] = angles.to_string(precision=0, pad=True, alwayssign=signed)
    return list(text)
