"""The command's arguments, and how its errors and warnings reach the terminal."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path

from historic_catalogs import __version__
from historic_catalogs._catalogs import FORMAT_NAMES
from historic_catalogs._common.exceptions import CatalogWarning, ColumnTypeError
from historic_catalogs._common.options import spelled_for_shell

from . import commands
from .display import say, say_error
from .flags import add_flags
from .progress_line import showing_progress

_PROGRAM = "historic-catalogs"


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. The status is 1 for bad input, and 2 for bad arguments."""
    words = list(sys.argv[1:] if argv is None else argv)
    args = _parser().parse_known_args(words)[0]
    # Once more by the command's own parser, which lets options stand between files.
    args = args.parser.parse_intermixed_args(words[1:])
    if "files" in args and bool(args.files) == bool(args.sample):
        args.parser.error("give either a file or --sample")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with (
            warnings.catch_warnings(action="always", category=CatalogWarning),
            spelled_for_shell(),
            showing_progress(),
        ):
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            status: int = args.run(args)
        sys.stdout.flush()
    except BrokenPipeError:  # as under `| head`; Python would complain again at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (ValueError, ColumnTypeError, OSError, ImportError, LookupError) as error:
        say_error(error)
        return 1
    except KeyboardInterrupt:
        return 130
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        _PROGRAM, description="Historical star catalogues."
    )
    parser.add_argument("--version", action="version", version=__version__)
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Callable[[argparse.Namespace], int]) -> argparse.ArgumentParser:
        about = run.__doc__ or ""
        summary = about.partition("\n")[0]
        each = subparsers.add_parser(run.__name__, help=summary, description=about)
        each.set_defaults(run=run, parser=each)
        return each

    show = command(commands.show)
    _add_input(show)
    _add_reading(show)
    show.add_argument("--raw", action="store_true", help="every field, none combined")
    show.add_argument("--columns", metavar="A,B", help="these columns, however wide")
    _add_rows(show, "every row and column")

    check = command(commands.check)
    _add_input(check)
    check.add_argument("--explain", action="store_true", help="say why this layout")

    convert = command(commands.convert)
    _add_input(convert)
    _add_reading(convert)
    _add_output(convert, ".ecsv, .fits, .parquet, .vot, .csv, .xlsx or .tex")
    convert.add_argument("--columns", metavar="A,B", help="only these columns")
    convert.add_argument(
        "--raw", action="store_true", help="every field, none combined"
    )

    fetch = command(commands.fetch)
    fetch.add_argument("format", choices=FORMAT_NAMES)
    fetch.add_argument("--layout", help="by default, the first that the manual lists")
    fetch.add_argument("--refresh", action="store_true", help="download it again")

    identify = command(commands.identify)
    _add_input(identify)
    _add_reading(identify)
    _add_rows(identify, "every entry")
    identify.add_argument("--reference", metavar="FILE", help="your own hip2.dat")
    identify.add_argument(
        "--known", action="store_true", help="keep the stars that the list names"
    )
    _add_saving(identify, "the table with the results")

    star = command(commands.star)
    star.add_argument(
        "name", metavar="NAME", help='as Aldebaran, "alp Tau" or "HR 1457"'
    )
    star.add_argument(
        "sources",
        nargs="*",
        metavar="FILE",
        help="a file or a catalogue; by default, all",
    )
    add_flags(star)

    date = command(commands.date)
    _add_input(date)
    _add_reading(date)
    _add_reference(date)

    residuals = command(commands.residuals)
    _add_input(residuals)
    _add_reading(residuals)
    _add_reference(residuals)
    residuals.add_argument(
        "--by", metavar="NAME", help="constellation, magnitude or a column"
    )
    _add_saving(residuals, "every entry's residuals")

    collate = command(commands.collate)
    collate.add_argument("file", metavar="FILE", help="the list that may be a copy")
    collate.add_argument("source", metavar="SOURCE", help="a file or a catalogue")
    collate.add_argument(
        "--on", metavar="A,B", help="the columns that pair the entries"
    )
    add_flags(collate)
    _add_rows(collate, "every variant")
    _add_saving(collate, "every entry")

    report = command(commands.report)
    _add_input(report)
    _add_reading(report)
    _add_output(report, ".html", "PAGE")

    atlas = command(commands.atlas)
    _add_output(atlas, ".html", "PAGE")
    atlas.add_argument(
        "sources", nargs="+", metavar="FILE", help="a file or a catalogue"
    )
    add_flags(atlas)

    plot = command(commands.plot)
    _add_input(plot)
    _add_reading(plot)
    _add_output(plot, ".png, .pdf, .svg or another that matplotlib writes")
    plot.add_argument(
        "--kind",
        choices=(
            "chart",
            "arrows",
            "histogram",
            "longitude",
            "latitude",
            "cumulative",
            "proper_motion",
            "magnitudes",
        ),
        default="chart",
        help="a chart of the stars (default), their residuals, or their magnitudes",
    )
    plot.add_argument("--constellation", metavar="NAME", help="only this one, as Orion")
    plot.add_argument(
        "--modern", action="store_true", help="chart the modern stars too"
    )
    plot.add_argument(
        "--field", action="store_true", help="chart the modern stars without an entry"
    )
    plot.add_argument("--zodiac", action="store_true", help="count longitudes in signs")
    _add_reference(plot)
    return parser


def _add_input(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "files",
        nargs="*",
        metavar="FILE",
        help="a file, URL, folder of disks or catalogue's name; - for stdin",
    )
    add(
        "--sample",
        choices=FORMAT_NAMES,
        help="a packaged example, not historical measurements",
    )
    add_flags(parser)


def _add_rows(parser: argparse.ArgumentParser, everything: str) -> None:
    add = parser.add_argument
    add("--rows", type=int, default=20, metavar="N", help="the first N (20)")
    add("--all", action="store_true", help=everything)


def _add_reading(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--frame", help="such as icrs, ecliptic_of_date or equator_of_date")
    add("--corrections", metavar="FILE", help="apply flamsteed_pos.dat or corrs_2.dat")
    add(
        "--link",
        metavar="FILE",
        action="append",
        default=[],
        help="add its columns; may be repeated",
    )
    add("--on", metavar="A,B", help="the key columns for --link")
    add("--alternatives", action="store_true", help="a row for every match of --link")
    add("--errors", choices=("warn", "raise"), default="warn", help="what damage does")


def _add_output(
    parser: argparse.ArgumentParser, suffixes: str, name: str = "OUT"
) -> None:
    parser.add_argument("output", type=Path, metavar=name, help=f"ending in {suffixes}")
    parser.add_argument(
        "--overwrite", action="store_true", help=f"replace {name} if it exists"
    )


def _add_saving(parser: argparse.ArgumentParser, what: str) -> None:
    add = parser.add_argument
    add("--output", type=Path, metavar="OUT", help=f"save {what}, as convert does")
    add("--overwrite", action="store_true", help="replace OUT")


def _add_reference(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--reference", metavar="FILE", help="a Yale catalogue, or hip2.dat"
    )
