"""A JSON list of records to a sheet."""

import json
import re
from collections.abc import Iterator
from typing import Any

from historic_catalogs._common.exceptions import CatalogFormatError
from historic_catalogs._decoding.encoding import decode_text
from historic_catalogs._decoding.sheets.grid import MAX_COLUMNS, Grid
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.sheets.texts import clean_cell
from historic_catalogs._decoding.source import Source

_BETWEEN = re.compile(r"[\s,]*")
# A record is parsed within this many characters, so that none can fill the memory.
_LONGEST_RECORD = 2**20
# Numbers stay text, so that -0 keeps its sign and 3.50 its digits.
_DECODER = json.JSONDecoder(
    parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=tuple
)


def read_records(source: Source) -> list[Sheet]:
    """Read a list of objects, or one on each line. Their keys are the headers."""
    text, headers = decode_text(source), dict[str, None]()
    for _, record in _records(source.name, text):
        headers |= dict.fromkeys(record)
        if len(headers) > MAX_COLUMNS:
            break
    grid = Grid(source, list(headers))
    for line, record in _records(source.name, text):
        grid.add(line, [_spelled(record.get(header)) for header in headers])
    return [grid.sheet()]


def _records(name: str, text: str) -> Iterator[tuple[int, dict[str, Any]]]:
    """Yield each record with its line; or its place, if they are all on one."""
    text = text.strip()
    listed, one_line = text.startswith("["), "\n" not in text
    at, end, line, counted = int(listed), len(text) - listed, 1, 0
    if listed and not text.endswith("]"):
        raise CatalogFormatError(f"{name} is cut short: its list is never closed")
    while (gap := _BETWEEN.match(text, at)) and (at := gap.end()) < end:
        line, counted = line + text.count("\n", counted, at), at
        try:
            pairs, length = _next_value(text, at)
        except (ValueError, RecursionError) as error:
            cause = getattr(error, "msg", "it is nested too deeply")
            raise CatalogFormatError(
                f"{name}, line {line}: not JSON: {cause}"
            ) from error
        if text[at] != "{" or len(record := dict(pairs)) != len(pairs):
            raise CatalogFormatError(
                f"{name}, line {line}: expected a record whose keys all differ, found "
                f"{text[at : at + 40]!r}"
            )
        yield line, record
        at, line = at + length, line + one_line


def _next_value(text: str, at: int) -> tuple[Any, int]:
    try:
        return _DECODER.raw_decode(text[at : at + 2**12])
    except ValueError:
        return _DECODER.raw_decode(text[at : at + _LONGEST_RECORD])


def _spelled(value: Any) -> str:
    if value is None or isinstance(value, str):
        return clean_cell(value or "")
    # A list is taken as the terms of an angle would be typed.
    if isinstance(value, list) and all(isinstance(each, str) for each in value):
        return clean_cell(" ".join(value))
    return clean_cell(json.dumps(value, ensure_ascii=False))
