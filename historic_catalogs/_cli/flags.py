"""The flags that say how to read a file, and which file each is meant for."""

import argparse
from typing import Any

from historic_catalogs._catalogs import FORMAT_NAMES, TRANSCRIPTION

# Each of these may be repeated, and may begin with FILE= to speak of one file.
_BY_FILE = {
    "format": (
        "NAME",
        f"{', '.join(FORMAT_NAMES)} or {TRANSCRIPTION}; by default, "
        "known from the content",
    ),
    "layout": ("NAME", "by default, known from the name and the content"),
    "readme": ("FILE", "a CDS-style description of the file"),
    "encoding": ("NAME", "by default, detected"),
    "rename": (
        "OURS=THEIRS",
        "read their header as our label; lon=Gradus,Minuta gives an angle's pieces",
    ),
    "equinox": ("YEAR", "the equinox of a transcription"),
    "epoch": ("YEAR", "when its positions held; by default, the equinox"),
    "first_sign": ("{0,1}", "its number of Aries"),
    "obliquity": ("DEGREES", "its author's, for mediation and polar_lon"),
    "catalog": ("NAME", "its name, for charts and tables"),
    "credit": ("TEXT", "whose work it is"),
}
_CHOICES = {"format": (*FORMAT_NAMES, TRANSCRIPTION), "first_sign": ("0", "1")}


def add_flags(parser: argparse.ArgumentParser) -> None:
    """Add them to a command."""
    about = "With several files, FILE=VALUE is for one, as in --equinox mine.csv=1252."
    group = parser.add_argument_group("reading", about)
    for name, (metavar, help) in _BY_FILE.items():
        flag = "--" + name.replace("_", "-")
        group.add_argument(
            flag, action="append", default=[], metavar=metavar, help=help
        )


def names_file(args: argparse.Namespace, group: list[str]) -> bool:
    """Whether some flag is meant for one of these files alone."""
    values = (value for name in _BY_FILE for value in getattr(args, name))
    return any(_scoped(value, group)[0] for value in values)


def flags_for(
    args: argparse.Namespace, group: list[str], files: list[str]
) -> dict[str, Any]:
    """Return the keywords for some of a command's ``files``."""
    flags: dict[str, Any] = {
        name: getattr(args, name, None) for name in ("sample", "raw")
    }
    for name in _BY_FILE:
        given = [_scoped(value, files) for value in getattr(args, name)]
        common = [value for file, value in given if not file]
        values = common + [value for file, value in given if file in group]
        if wrong := [v for v in values if v not in _CHOICES.get(name, values)]:
            args.parser.error(
                f"{name} must be one of {', '.join(_CHOICES[name])}, not {wrong[0]!r}"
            )
        if name == "rename":
            flags["columns"] = dict(_renaming(args, value) for value in values)
        elif len(set(common)) > 1 and len(files) > len(group):
            args.parser.error(
                f"{name} is given twice; name its file, as in {files[0]}={common[0]}"
            )
        elif values:
            flags[name] = int(values[-1]) if name == "first_sign" else values[-1]
    return {
        name: value for name, value in flags.items() if value or name == "first_sign"
    }


def in_pieces(keywords: dict[str, Any]) -> dict[str, Any]:
    """Return ``columns`` with its headers split at commas, if any has one."""
    columns = keywords.get("columns", {})
    lists = {
        ours: theirs.split(",") for ours, theirs in columns.items() if "," in theirs
    }
    return {"columns": columns | lists} if lists else {}


def _scoped(value: str, files: list[str]) -> tuple[str, str]:
    file = next((each for each in files if value.startswith(f"{each}=")), "")
    return file, value[len(file) + bool(file) :]


def _renaming(args: argparse.Namespace, text: str) -> tuple[str, str]:
    ours, equals, theirs = text.partition("=")
    if not equals:
        args.parser.error(f"expected OURS=THEIRS, found {text!r}")
    return ours, theirs
