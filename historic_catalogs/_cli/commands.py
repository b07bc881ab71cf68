"""What each command does. A docstring here is the command's help."""

from argparse import Namespace
from typing import Any

from astropy.table import QTable

import historic_catalogs as hc
from historic_catalogs._catalogs import FORMAT_NAMES, TRANSCRIPTION
from historic_catalogs._common.columns import select_columns
from historic_catalogs._common.extras import optional
from historic_catalogs._reading.check import problems_of
from historic_catalogs._tables.formats import writer_for
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs._tables.star_column import warn_of_unused_names
from historic_catalogs._tables.star_numbers import has_modern_stars
from historic_catalogs._tables.writing import (
    refuse_to_overwrite,
    whole_or_not_at_all,
)

from . import display
from .arguments import several_inputs
from .flags import flags_of
from .tables import for_all, table_and_epoch, table_of, tables_of, with_results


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
    failed = []

    def fail(name: str, error: Exception) -> None:
        display.say_error(error)
        failed.append(name)

    always = for_all(args) | {"checking": True}
    # A catalogue's format or layout is a claim about every file, which is checked too.
    shared = flags_of(args, args.files)[0]
    if shared.get("format") != TRANSCRIPTION:
        always |= {key: shared[key] for key in ("format", "layout") if key in shared}
    arguments = several_inputs(args.files, args, always, fail)
    several = len(arguments) + len(failed) > 1
    for names, _, opened in arguments:
        assert opened is not None
        if several:
            display.print_heading(", ".join(names))
        try:
            problems = problems_of(opened)
        except (hc.CatalogFormatError, OSError) as error:
            fail(names[0], error)
            continue
        display.print_problems(problems, args.explain)
        if "error" in problems["severity"]:
            failed.append(names[0])
    return int(bool(failed))


def convert(args: Namespace) -> int:
    """Write a file as ECSV, FITS, Parquet, VOTable, CSV, a workbook or LaTeX."""
    _check_output(args)
    table = _announced(table_of(args))
    if args.columns:
        names = args.columns.split(",")
        select_columns(table, names, None)
        table = table[names]
    _save(table, args)
    return 0


def fetch(args: Namespace) -> int:
    """Download a catalogue once, and print its path."""
    print(hc.fetch(args.format, args.layout, refresh=args.refresh))
    return 0


def identify(args: Namespace) -> int:
    """Find each entry's modern star, and list the misprints that this suggests."""
    _check_output(args)
    table = _announced(table_of(args))
    found = with_results(
        table, hc.sky.identify(table, args.reference, known=args.known)
    )
    _save(found, args)
    display.print_identifications(found, len(found) if args.all else args.rows)
    return 0


def date(args: Namespace) -> int:
    """Find the date of a list, by precession and by proper motion."""
    table, reference = _with_stars(_announced(table_of(args))), _reference(args)
    # Here, so that the other commands do not load sky.
    from historic_catalogs.sky._dating import why_undetermined

    failures = []
    for method in ("precession", "proper_motion"):
        words = method.replace("_", " ")
        try:
            fit = hc.sky.fit_epoch(table, method, reference)
        except ValueError as error:
            failures.append((words, error))
        else:
            display.print_date(words, fit, not why_undetermined(fit))
    if len(failures) == 2:
        raise failures[0][1]
    for words, failure in failures:
        display.say(f"no date by {words}: {failure}")
    return 0


def residuals(args: Namespace) -> int:
    """Sum up how far the entries lie from their modern stars.

    For a catalogue or a saved table, --epoch without --equinox compares its numbers as
    if they were of that year's equinox and epoch.
    """
    _check_output(args)
    table, epoch = table_and_epoch(args)
    table = _with_stars(_announced(table))
    compared = hc.sky.residuals(table, _reference(args), epoch=epoch)
    summary = hc.sky.summarize(compared, args.by)
    _save(compared, args)
    display.print_summary(summary, compared)
    return 0


def collate(args: Namespace) -> int:
    """Say whether a list was copied from a source, and list its variants."""
    _check_output(args)
    tables = [_announced(each) for each in tables_of([args.file, args.source], args)]
    if len(tables) != 2:
        raise ValueError("a collation needs two lists with positions")
    found = hc.sky.collate(tables[0], tables[1], args.on and args.on.split(","))
    _save(found.entries, args)
    display.print_collation(found, len(found.entries) if args.all else args.rows)
    return 0


def atlas(args: Namespace) -> int:
    """Write one web page on which to explore several catalogues."""
    if not args.overwrite:
        refuse_to_overwrite(args.output)
    tables = [_announced(each) for each in tables_of(args.sources, args)]
    hc.plot.atlas(tables, args.output, overwrite=args.overwrite)
    return 0


def report(args: Namespace) -> int:
    """Write one web page on how a list was observed."""
    if not args.overwrite:
        refuse_to_overwrite(args.output)
    hc.plot.report(_announced(table_of(args)), args.output, args.overwrite)
    return 0


def star(args: Namespace) -> int:
    """Print what each catalogue says of one star."""
    tables = tables_of(args.sources, args) if args.sources else []
    for name in () if args.sources else FORMAT_NAMES:
        try:
            tables.append(hc.load(name))
        except (OSError, hc.CatalogFormatError) as error:
            display.say(f"could not load {name}: {error}")
    if not tables:
        raise OSError("no catalogue could be loaded; give files after the star's name")
    for notice in dict.fromkeys(
        n for table in tables for n in Metadata.of(table).sample
    ):
        display.say(notice)
    display.print_history(args.name, hc.sky.lookup(args.name, tables))
    return 0


def plot(args: Namespace) -> int:
    """Draw some files' chart, errors or magnitudes, or a saved collation."""
    # Here, so that the other commands load neither plot nor sky.
    from historic_catalogs.plot._styles import SQUARE, TALL, WIDE

    if not args.output.suffix:
        raise ValueError(f"{args.output} needs a suffix, such as .png or .pdf")
    if not args.overwrite:
        refuse_to_overwrite(args.output)
    tables = [_announced(each) for each in tables_of(args.files, args)]
    if not tables:
        raise ValueError("there is no star with a position to plot")
    whole_sky = args.constellation is None and args.kind in ("chart", "arrows")
    whole_sky &= "coord" in tables[0].colnames
    two_panels = args.kind in ("longitude", "latitude")
    size = WIDE if whole_sky else TALL if two_panels else SQUARE
    figure = optional("matplotlib.figure", "plot").Figure(size, layout="compressed")
    axes = figure.subplots()
    for stars in tables:
        _draw(stars, args, axes)
    with whole_or_not_at_all(args.output, args.overwrite) as path:
        figure.savefig(path, dpi=200)
    return 0


def _draw(stars: QTable, args: Namespace, ax: Any) -> None:
    # Here, so that the other commands do not load sky.
    from historic_catalogs.sky._residuals import has_residuals

    if "name_source" in stars.colnames and "coord" not in stars.colnames:
        hc.plot.collation(stars, ax=ax)
        return
    compared = has_residuals(stars) and not args.reference
    if (args.modern or args.kind != "chart") and not compared:
        stars = hc.sky.residuals(_with_stars(stars), _reference(args))
    figure, zodiac = args.constellation, args.zodiac
    if args.kind == "chart":
        hc.plot.sky_chart(
            stars, figure, modern=args.modern, zodiac=zodiac, field=args.field, ax=ax
        )
    elif args.kind == "magnitudes":
        hc.plot.magnitudes(stars, figure, ax=ax)
    else:
        hc.plot.residuals(stars, figure, kind=args.kind, zodiac=zodiac, ax=ax)


def _reference(args: Namespace) -> Any:
    return hc.load("ybs") if args.reference == "ybs" else args.reference


def _with_stars(table: QTable) -> QTable:
    if has_modern_stars(table):
        return table
    warn_of_unused_names(table)
    display.say("the list has no HIP or HR numbers, so its stars are identified first")
    return with_results(table, hc.sky.identify(table))


def _announced(table: QTable) -> QTable:
    for notice in Metadata.of(table).sample:
        display.say(notice)
    return table


def _check_output(args: Namespace) -> None:
    """Fail before the work, and not after it."""
    if args.output:
        writer_for(args.output)
        if not args.overwrite:
            refuse_to_overwrite(args.output)


def _save(table: QTable, args: Namespace) -> None:
    """Save if asked. Call it before printing, which a closed pipe cuts short."""
    if args.output:
        hc.write(table, args.output, args.overwrite)
