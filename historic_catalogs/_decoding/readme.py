"""The parser of CDS-style descriptions, the package's own and a user's alike."""

import re
from dataclasses import replace
from functools import lru_cache

from historic_catalogs._common.exceptions import CatalogFormatError, printable
from historic_catalogs._common.years import stated_in

from .encoding import decode_text
from .layout import Field, Layout, Style, plain_name
from .lines import MAX_LINE
from .source import Source
from .units import described_unit

_HEADING = re.compile(
    r"^[ #]*Byte[- ](?:by|per)[- ]byte description(?: of)?(?: (?:file|table)s?)?\b *:?",
    re.IGNORECASE | re.MULTILINE,
)
_RULE = re.compile(r"\s*[-=]{8,}\s*$")
_COLUMN_HEADS = re.compile(r"\s*Bytes\s+Format", re.IGNORECASE)
_FIELD = re.compile(
    r"""\s*(?P<first>\d{1,5})(?:\s*-\s*(?P<last>\d{1,5}))?\s+
    (?P<count>\d{0,3})(?P<type>[AIFED])(?P<width>\d+)(?:\.(?P<decimals>\d+))?\s+
    (?P<unit>\S+)\s+(?P<label>\S+)\s*(?P<explanation>.*)""",
    re.VERBOSE | re.IGNORECASE,
)
# In order: a note mark, limits, a null mark with its value, a sort order.
_EXPLANATION = re.compile(
    r"""\*?(?:(?P<limits>[\[\]][^\]\[]*[\]\[])\*?)?
    (?P<optional>\s?\?(?:=(?P<null>\S*?\d\.?(?=[-+]=?(?:\s|$))|\S+))?)?
    (?:[-+]=?(?=\s|$))?\s*(?P<text>.*)""",
    re.VERBOSE,
)
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_LIMITS = re.compile(rf"\s*({_NUMBER})?\s*[/,-]\s*({_NUMBER})?\s*")
_MAX_INTEGER_DIGITS = 18


@lru_cache(maxsize=32)
def parse_readme(text: str, name: str | None = None) -> tuple[Layout, ...]:
    """Return the layout of every byte-by-byte table; a user's ReadMe has a name."""
    sections = _HEADING.split(text.expandtabs())[1:]
    layouts = (
        _parse_table([*filter(str.strip, section.split("\n"))]) for section in sections
    )
    title = _title(text)
    return tuple(
        replace(
            t, readme=name, title=title, fields=_dated(t.fields) if name else t.fields
        )
        for t in layouts
        if t.fields
    )


def layouts_in(readme: Source, text: str | None = None) -> list[Layout]:
    """Return the tables of a ReadMe, or of its ``text``; raise if it has none."""
    if tables := parse_readme(text or decode_text(readme), readme.name):
        return list(tables)
    raise CatalogFormatError(
        f"{readme.name} is no CDS-style ReadMe: expected a table under "
        "'Byte-by-byte Description of file', found none"
    )


def _dated(fields: tuple[Field, ...]) -> tuple[Field, ...]:
    return tuple(replace(each, stated=stated_in(each.description)) for each in fields)


def _title(text: str) -> str | None:
    """Return the line that heads a ReadMe, unless it begins with its tables."""
    first = text.strip().partition("\n")[0]
    if _HEADING.match(first) or _RULE.match(first) or first.endswith(":"):
        return None
    return " ".join(first.removeprefix("Title:").split())


def first_record_line(text: str) -> int | None:
    """Return the line at which records begin in a file that describes itself.

    The AAS's machine-readable tables have their records after the last rule.
    """
    lines = text.split("\n")
    rules = [number for number, line in enumerate(lines, 1) if _RULE.match(line)]
    if not rules or not _HEADING.search("\n".join(lines[: rules[-1]])):
        return None
    rest = [line for line in lines[rules[-1] :] if line.strip()]
    return rules[-1] + 1 if rest and not rest[0].startswith("(End)") else None


def has_description(head: bytes) -> bool:
    """Whether a file begins with a byte-by-byte description, and not as a comment."""
    found = _HEADING.search(text := head.decode("latin-1"))
    if found is None or "#" in found[0]:
        return False
    return any(map(_FIELD.match, text[found.end() :].split("\n", 20)[:20]))


def parse_record_count(text: str, filename: str) -> int | None:
    """Return the records that a File Summary gives a file, with all its parts."""
    rows = re.findall(r"^ ?(\S+) +\d+ +(\d+)\b", text, re.MULTILINE)
    counts = [
        int(count) for name, count in rows if plain_name(name) == plain_name(filename)
    ]
    return sum(counts) if counts else None


def _parse_table(lines: list[str]) -> Layout:
    names: list[str] = []
    rows: list[tuple[re.Match[str], list[str]]] = []
    in_heading = True
    for line, following in zip(lines, [*lines[1:], ""], strict=True):
        # A rule may also part one group of fields from the next.
        row = _FIELD.match(following)
        goes_on = rows and row and int(row["first"]) > int(rows[-1][0]["first"])
        if rows and ((_RULE.match(line) and not goes_on) or line.startswith("Note")):
            break
        if _RULE.match(line) or _COLUMN_HEADS.match(line):
            in_heading = False
        elif (row := _FIELD.match(line)) and (not rows or _follows(row, rows[-1][0])):
            rows.append((row, [row["explanation"]]))
        elif rows:
            rows[-1][1].append(line)
        elif in_heading:
            names += printable(line).replace(",", " ").split()

    fields: dict[str, Field] = {}
    skipped = []
    for row, explanation in rows:
        for label, span in _spans(row):
            if not label.strip("-"):
                skipped.append(span)
                continue
            while label in fields:
                label += "_"
            text = " ".join(filter(None, map(str.strip, explanation)))
            fields[label] = _field(label, span, row, printable(text))
    return Layout(tuple(names), tuple(fields.values()), tuple(skipped))


def _follows(row: re.Match[str], previous: re.Match[str]) -> bool:
    """Tell the next field from a wrapped explanation that starts with a digit."""
    indented = row.start("first") > previous.start("type")
    width = int(row["last"] or row["first"]) - int(row["first"]) + 1
    consistent = width == int(row["width"]) * int(row["count"] or 1)
    advances = int(row["first"]) >= int(previous["first"])
    return not indented and (consistent or advances)


def _spans(row: re.Match[str]) -> list[tuple[str, range]]:
    """Give a row's label and bytes, or several for a repeated format like 3I2."""
    start, stop = int(row["first"]) - 1, int(row["last"] or row["first"])
    label, count, width = printable(row["label"]), row["count"], int(row["width"])
    if not 0 <= start < stop <= MAX_LINE:
        return []
    if int(count or 1) < 2 or row["type"].upper() == "A" or width == 0:
        return [(label, range(start, stop))]
    return [
        (f"{label}_{number}", range(first, min(first + width, stop)))
        for number, first in enumerate(range(start, stop, width), start=1)
    ]


def _field(label: str, span: range, row: re.Match[str], explanation: str) -> Field:
    marks = _EXPLANATION.match(explanation)
    assert marks is not None  # every part of the pattern is optional
    kind = row["type"].upper().replace("E", "F").replace("D", "F")
    if kind == "I" and len(span) > _MAX_INTEGER_DIGITS:
        kind = "A"
    description = re.sub(r"\s*\(G?\d\d?\)$", "", marks["text"]) or label
    unit = described_unit(row["unit"])
    if unit is None and row["unit"].strip("-"):
        description += f" (unit: {printable(row['unit'])})"
    bracketed = (marks["limits"] or "[]")[1:-1]
    limits = None if kind == "A" else _limits(bracketed)
    return Field(
        label,
        span.start,
        span.stop,
        kind,
        decimals=int(row["decimals"] or 0) if kind == "F" else 0,
        unit=None if kind == "A" else unit,
        notation=printable(row["unit"]).strip("-") if kind == "A" else "",
        description=description,
        required=kind != "A" and not marks["optional"],
        null=marks["null"],
        limits=limits,
        characters=_characters(bracketed) if kind == "A" and bracketed else None,
        signed=limits is None or limits[0] < 0,
        style=Style.FREE if kind == "F" else Style.ALIGNED,
    )


def _limits(text: str) -> tuple[float, float] | None:
    match = _LIMITS.fullmatch(text)
    if match is None:
        return None
    return float(match[1] or "-inf"), float(match[2] or "inf")


def _characters(text: str) -> str:
    """Expand ranges of letters or digits; any other hyphen stands for itself."""
    return re.sub(
        r"[A-Z]-[A-Z]|[a-z]-[a-z]|\d-\d",
        lambda run: "".join(map(chr, range(ord(run[0][0]), ord(run[0][2]) + 1))),
        text,
    )
