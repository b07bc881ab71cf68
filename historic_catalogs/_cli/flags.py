"""The flags that say how to read a file, and which file each is meant for."""

import argparse
import re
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
_FILE = re.compile(r"([^\s=:]+\.[A-Za-z]\w*)=")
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


def flags_of(
    args: argparse.Namespace, files: list[str]
) -> tuple[dict[str, Any], dict[str, dict[str, Any]]]:
    """Return as keywords the flags that name no file, and by file those that do."""
    found: dict[str, dict[str, Any]] = {file: {} for file in ("", *files)}
    for name in _BY_FILE:
        for file, value in (_scoped(each, files) for each in getattr(args, name)):
            if value not in _CHOICES.get(name, (value,)):
                args.parser.error(
                    f"{name} must be one of {', '.join(_CHOICES[name])}, not {value!r}"
                )
            typo = len(files) > 1 and _FILE.match(value)
            if typo and name not in ("rename", "readme"):
                args.parser.error(f"{name} names {typo[1]}, which is none of the files")
            if name == "rename":
                found[file].setdefault("columns", {}).update([_renaming(args, value)])
                continue
            keyword = int(value) if name == "first_sign" else value
            if (
                not file
                and len(files) > 1
                and found[file].get(name, keyword) != keyword
            ):
                args.parser.error(
                    f"{name} is given twice; name its file, as in {files[0]}={value}"
                )
            found[file][name] = keyword
    shared = found.pop("")
    for own in (each for each in found.values() if "columns" in each):
        own["columns"] = shared.get("columns", {}) | own["columns"]
    return shared, found


def _scoped(value: str, files: list[str]) -> tuple[str, str]:
    file = next((each for each in files if value.startswith(f"{each}=")), "")
    return file, value[len(file) + bool(file) :]


def _renaming(args: argparse.Namespace, text: str) -> tuple[str, str]:
    ours, equals, theirs = text.partition("=")
    if not equals:
        args.parser.error(f"expected OURS=THEIRS, found {text!r}")
    return ours, theirs
