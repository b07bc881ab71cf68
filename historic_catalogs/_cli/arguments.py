"""The files that a command's arguments name, each opened once, with its own flags."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable
from typing import Any, NamedTuple

import historic_catalogs as hc
from historic_catalogs._catalogs import FORMAT_NAMES, get_format
from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.options import option
from historic_catalogs._reading.inputs import open_source
from historic_catalogs._reading.kinds import self_evident
from historic_catalogs._reading.request import LABEL_KEYWORDS, Request
from historic_catalogs._reading.stages import Opened, classified, open_input

from .flags import flags_of


class Argument(NamedTuple):
    """One input of a command."""

    names: list[str]
    request: Request
    #: None for a catalogue's bare name, which stands for what `load` gives.
    opened: Opened | None


def one_input(names: list[str], flags: dict[str, Any]) -> Argument:
    """Open files that are read end to end, a sample, or a catalogue by its name."""
    flags = dict(flags)
    if sample := flags.pop("sample", None):
        source: Any = hc.sample(sample, flags.get("layout"))
        flags["format"] = sample
    elif len(names) == 1 and is_catalogue(names[0]):
        if not flags.keys() & {"layout", "raw", "readme", "checking"}:
            return Argument(names, Request(**flags), None)
        flags |= {"format": names[0]}
        flags.setdefault("layout", get_format(names[0]).main[0])
        source = hc.fetch(names[0], flags["layout"])
    else:
        source = [sys.stdin.buffer if name == "-" else name for name in names]
        source = source[0] if len(source) == 1 else source
    opened = open_input(source, Request(**flags))
    return Argument(names, opened.request, opened)


def several_inputs(
    names: list[str],
    args: Namespace,
    always: dict[str, Any],
    on_error: Callable[[str, Exception], None] | None = None,
) -> list[Argument]:
    """Open files of any kinds. The disks of a set stay together.

    A flag that names no file is for those that need it. ``always`` is for all.
    """
    shared, own = flags_of(args, names)
    if len(names) <= 1:
        return [one_input(names, always | shared | own.get("".join(names), {}))]
    always |= {key: shared.pop(key) for key in ["encoding"] if key in shared}
    found: dict[object, Argument] = {}
    unused = set(shared)
    for place, name in enumerate(names):
        try:
            argument, edition = _one_of_several(name, shared, always | own[name])
        except (hc.CatalogFormatError, OSError) as error:
            if on_error is None:
                raise
            on_error(name, error)
            continue
        unused -= {*argument.request.given(shared)}
        if edition is not None:
            facts = {"format": edition.format.name, "layout": edition.name}
            unused -= {key for key, value in facts.items() if shared.get(key) == value}
        key = edition if edition and len(edition.filenames) > 1 else place
        first = found.setdefault(key, argument)
        if first is not argument and first.opened and argument.opened:
            first.names.append(name)
            first.opened.inputs.extend(argument.opened.inputs)
    for flag in sorted(unused):
        warn(
            f"{option(flag)} is not used, because no file needs it; to give it to one, "
            f"put the file's name first, as in {option(flag)} {names[0]}=..."
        )
    return list(found.values())


def _one_of_several(
    name: str, shared: dict[str, Any], own: dict[str, Any]
) -> tuple[Argument, Edition | None]:
    """Open a file, and say which edition it is, if it is a publisher's."""
    if is_catalogue(name):
        return one_input([name], own), None
    request = Request(**shared | own)
    inputs = open_source(
        sys.stdin.buffer if name == "-" else name, request, shared=True
    )
    verdict = self_evident(inputs[0])
    edition = verdict.choice.edition if verdict and verdict.choice else None
    plain = Request(**own)
    told = plain.given(own.keys() - {*LABEL_KEYWORDS, "encoding", "errors", "checking"})
    if verdict is None or told or (verdict.guessed and request.asks_for_list):
        opened = classified(inputs, request)
    else:
        opened = Opened(inputs, verdict, plain)
        if verdict.undated and request.equinox is not None:
            warn(
                f"{name} is given the equinox of the catalogue whose headers it has; "
                f"for your own list, write {option('equinox')} {name}={request.equinox}"
            )
    return Argument([name], opened.request, opened), edition


def is_catalogue(name: str) -> bool:
    """Prefer a file of that name, or a folder that holds its disks."""
    if name not in FORMAT_NAMES or os.path.isfile(name):
        return False
    inside = os.listdir(name) if os.path.isdir(name) else []
    sets = (each for each in get_format(name).editions if len(each.filenames) > 1)
    return not any(disks.is_named(each) for disks in sets for each in inside)
