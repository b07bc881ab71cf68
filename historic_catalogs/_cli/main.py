"""The command's arguments, and how its errors and warnings reach the terminal."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path

from historic_catalogs import __version__
from historic_catalogs._catalogs import FORMATS
from historic_catalogs._exceptions import CatalogWarning

from . import commands
from .display import say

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
        with warnings.catch_warnings(action="always", category=CatalogWarning):
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            status: int = args.run(args)
        sys.stdout.flush()
    except BrokenPipeError:  # as under `| head`; Python would complain again at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (ValueError, OSError, ImportError, LookupError) as error:
        say(f"{_PROGRAM}: error: {error}")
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
        about = run.__doc__
        each = subparsers.add_parser(run.__name__, help=about, description=about)
        each.set_defaults(run=run, parser=each)
        return each

    show = command(commands.show)
    _add_input(show)
    _add_reading(show)
    show.add_argument("--raw", action="store_true", help="every field, none combined")
    show.add_argument("--columns", metavar="A,B", help="these columns, however wide")
    show.add_argument(
        "--rows", type=int, default=20, metavar="N", help="the first N (20)"
    )
    show.add_argument("--all", action="store_true", help="every row and column")

    _add_input(command(commands.check))

    convert = command(commands.convert)
    _add_input(convert)
    _add_reading(convert)
    _add_output(convert, ".ecsv, .fits, .parquet, .vot or .csv")
    convert.add_argument(
        "--raw", action="store_true", help="every field, none combined"
    )

    fetch = command(commands.fetch)
    fetch.add_argument("format", choices=FORMATS)
    fetch.add_argument("--layout", help="by default, the main list of stars")
    fetch.add_argument("--refresh", action="store_true", help="download it again")

    plot = command(commands.plot)
    _add_input(plot)
    _add_reading(plot)
    _add_output(plot, ".png, .pdf, .svg or another that matplotlib writes")
    plot.add_argument(
        "--kind",
        choices=("chart", "arrows", "histogram"),
        default="chart",
        help="a chart of the stars (default), or their residuals",
    )
    plot.add_argument("--constellation", metavar="ABBR", help="only this one, as Ori")
    plot.add_argument(
        "--modern", action="store_true", help="chart the modern stars too"
    )
    plot.add_argument(
        "--reference", metavar="FILE", help="a Yale catalogue, or hip2.dat"
    )
    return parser


def _add_input(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "files",
        nargs="*",
        metavar="FILE",
        help="a file, URL or folder of disks; - for stdin",
    )
    add(
        "--sample",
        choices=FORMATS,
        help="a packaged example, not historical measurements",
    )
    add("--format", choices=FORMATS, help="by default, known from the content")
    add("--layout", help="by default, known from the name and the content")
    add("--readme", metavar="FILE", help="a CDS-style description of the file")
    add("--encoding", help="by default, detected")


def _add_reading(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--frame", help="give coord in this astropy frame, such as icrs")
    add("--corrections", metavar="FILE", help="apply flamsteed_pos.dat or corrs_2.dat")
    add(
        "--link",
        metavar="FILE",
        action="append",
        default=[],
        help="add its columns; may be repeated",
    )
    add("--errors", choices=("warn", "raise"), default="warn", help="what damage does")


def _add_output(parser: argparse.ArgumentParser, suffixes: str) -> None:
    parser.add_argument(
        "output", type=Path, metavar="OUT", help=f"ending in {suffixes}"
    )
    parser.add_argument(
        "--overwrite", action="store_true", help="replace OUT if it exists"
    )
