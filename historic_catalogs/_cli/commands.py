"""What each command does. A docstring here is the command's help."""

import sys
from argparse import Namespace

from astropy.table import QTable

import historic_catalogs as hc
from historic_catalogs._coords import resolve_frame, transformed
from historic_catalogs._extras import optional
from historic_catalogs._reading.files import Sources
from historic_catalogs._reading.reader import read
from historic_catalogs._tables.columns import listed
from historic_catalogs._tables.export import (
    refuse_to_overwrite,
    whole_or_not_at_all,
    writer_for,
)

from . import display


def show(args: Namespace) -> int:
    """Print a file or a sample."""
    table = _table(args)
    columns = args.columns.split(",") if args.columns else None
    if args.all:
        display.print_table(table, columns or table.colnames, len(table))
    else:
        display.print_table(table, columns, max(args.rows, 0))
    return 0


def check(args: Namespace) -> int:
    """List a file's problems; the status is 1 if any is an error."""
    problems = hc.check(
        *_source_and_format(args),
        layout=args.layout,
        readme=args.readme,
        encoding=args.encoding,
    )
    display.print_problems(problems)
    return int("error" in problems["severity"])


def convert(args: Namespace) -> int:
    """Write a file as ECSV, FITS, Parquet, VOTable or CSV."""
    write = writer_for(args.output)
    table = _table_for_output(args)
    with whole_or_not_at_all(args.output, args.overwrite) as path:
        write(table, path)
    return 0


def fetch(args: Namespace) -> int:
    """Download a catalogue once, and print its path."""
    print(hc.fetch(args.format, args.layout, refresh=args.refresh))
    return 0


def plot(args: Namespace) -> int:
    """Draw a chart, or the residuals, to a file."""
    # Here, so that the other commands load neither plot nor sky.
    from historic_catalogs.plot._scene import SQUARE, WIDE

    if not args.output.suffix:
        raise ValueError(f"{args.output} needs a suffix, such as .png or .pdf")
    whole_sky = args.constellation is None and args.kind != "histogram"
    figure = optional("matplotlib.figure", "plot").Figure(
        WIDE if whole_sky else SQUARE, layout="compressed"
    )
    stars = _table_for_output(args)
    if args.modern or args.kind != "chart":
        stars = hc.sky.residuals(stars, args.reference)
    axes = figure.subplots()
    if args.kind == "chart":
        hc.plot.sky_chart(stars, args.constellation, modern=args.modern, ax=axes)
    else:
        hc.plot.residuals(stars, args.constellation, kind=args.kind, ax=axes)
    with whole_or_not_at_all(args.output, args.overwrite) as path:
        figure.savefig(path, dpi=200)
    return 0


def _source_and_format(args: Namespace) -> tuple[Sources, str | None]:
    if args.sample:
        return hc.sample(args.sample, args.layout), args.sample
    sources = [sys.stdin.buffer if name == "-" else name for name in args.files]
    return sources[0] if len(sources) == 1 else sources, args.format


def _table(args: Namespace) -> QTable:
    frame = resolve_frame(args.frame) if args.frame else None
    table = read(
        *_source_and_format(args),
        layout=args.layout,
        raw=getattr(args, "raw", False),
        readme=args.readme,
        errors=args.errors,
        encoding=args.encoding,
    )
    if args.corrections:
        table = hc.apply_corrections(table, read(args.corrections, errors=args.errors))
    for path in args.link:
        table = hc.link(table, read(path, errors=args.errors))
    # Last, for a correction may complete a position that a transformation would lose.
    if frame is not None:
        if "coord" not in table.colnames:
            raise ValueError("--frame transforms coord, which this table does not have")
        table.replace_column("coord", transformed(table["coord"], frame))
    return table


def _table_for_output(args: Namespace) -> QTable:
    if not args.overwrite:
        refuse_to_overwrite(args.output)
    table = _table(args)
    for notice in listed(table, "sample"):
        display.say(notice)
    return table
