"""What each command does. A docstring here is the command's help."""

from argparse import Namespace

from astropy.table import QTable

import historic_catalogs as hc
from historic_catalogs._catalogs import FORMAT_NAMES
from historic_catalogs._common.columns import listed
from historic_catalogs._common.extras import optional
from historic_catalogs._tables.writing import (
    refuse_to_overwrite,
    whole_or_not_at_all,
    writer_for,
)

from . import display
from .tables import files_to_check, named_table, table_of, with_identifications


def show(args: Namespace) -> int:
    """Print a file, a catalogue or a sample."""
    table = table_of(args)
    columns = args.columns.split(",") if args.columns else None
    if args.all:
        display.print_table(table, columns or table.colnames, len(table))
    else:
        display.print_table(table, columns, max(args.rows, 0))
    return 0


def check(args: Namespace) -> int:
    """List each file's problems; the status is 1 if any is an error."""
    status, groups = 0, files_to_check(args)
    for name, source, keywords in groups:
        if len(groups) > 1:
            display.print_heading(name)
        try:
            keywords.pop("epoch", None)
            problems = hc.check(source, **keywords)
        except (hc.CatalogFormatError, OSError) as error:
            display.say_error(error)
            status = 1
        else:
            display.print_problems(problems, args.explain)
            status |= "error" in problems["severity"]
    return status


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


def identify(args: Namespace) -> int:
    """Find each entry's modern star, and list the misprints that this suggests."""
    write = args.output and writer_for(args.output)
    table = _table_for_output(args)
    found = hc.sky.identify(table, args.reference)
    found.add_column(
        table["name"] if "name" in table.colnames else range(1, len(table) + 1),
        0,
        "name",
    )
    display.print_identifications(found, len(found) if args.all else args.rows)
    if write:
        found.meta = table.meta
        with whole_or_not_at_all(args.output, args.overwrite) as path:
            write(found, path)
    return 0


def star(args: Namespace) -> int:
    """Print what each catalogue says of one star."""
    tables = [named_table(name, args) for name in args.sources]
    for name in () if tables else FORMAT_NAMES:
        try:
            tables.append(hc.load(name))
        except (OSError, hc.CatalogFormatError) as error:
            display.say(f"could not load {name}: {error}")
    if not tables:
        raise OSError("no catalogue could be loaded; give files after the star's name")
    for notice in dict.fromkeys(n for table in tables for n in listed(table, "sample")):
        display.say(notice)
    display.print_history(
        args.name, hc.sky.lookup(args.name, with_identifications(tables))
    )
    return 0


def plot(args: Namespace) -> int:
    """Draw a chart, the residuals or the magnitudes, to a file."""
    # Here, so that the other commands load neither plot nor sky.
    from historic_catalogs.plot._scene import SQUARE, WIDE

    if not args.output.suffix:
        raise ValueError(f"{args.output} needs a suffix, such as .png or .pdf")
    whole_sky = args.constellation is None and args.kind in ("chart", "arrows")
    figure = optional("matplotlib.figure", "plot").Figure(
        WIDE if whole_sky else SQUARE, layout="compressed"
    )
    stars = _table_for_output(args)
    if args.modern or args.kind != "chart":
        reference = hc.load("ybs") if args.reference == "ybs" else args.reference
        stars = hc.sky.residuals(stars, reference)
    axes = figure.subplots()
    if args.kind == "chart":
        hc.plot.sky_chart(stars, args.constellation, modern=args.modern, ax=axes)
    elif args.kind == "magnitudes":
        hc.plot.magnitudes(stars, args.constellation, ax=axes)
    else:
        hc.plot.residuals(stars, args.constellation, kind=args.kind, ax=axes)
    with whole_or_not_at_all(args.output, args.overwrite) as path:
        figure.savefig(path, dpi=200)
    return 0


def _table_for_output(args: Namespace) -> QTable:
    if args.output and not args.overwrite:
        refuse_to_overwrite(args.output)
    table = table_of(args)
    for notice in listed(table, "sample"):
        display.say(notice)
    return table
