"""Records laid out from a byte-by-byte description, without the package's parser."""

import re
from functools import cache
from importlib.resources import files

ROW = re.compile(r" *(\d+)(?:- *(\d+))? +([AIF])[\d.]+ +(\S+) +(\S+)")


def tables(path):
    """Return, by file name, each label's first byte, last byte, type and unit."""
    found = {}
    for section in path.read_text("utf-8").split("Byte-by-byte Description of ")[1:]:
        heading, _, _, _, *rows = section.split("\n")
        fields = {}
        for row in rows:
            if row.startswith("-----"):
                break
            if match := ROW.match(row):
                first, last, kind, unit, label = match.groups()
                fields[label] = int(first), int(last or first), kind, unit
        found |= dict.fromkeys(heading.split()[1:], fields)
    return found


def our_descriptions(format):
    """Return the package's descriptions of Barbier's files, the earliest last."""
    folder = files("historic_catalogs._catalogs") / format
    paths = folder / f"{format}.txt", folder / f"{format}_2019.txt"
    return [path for path in paths if path.is_file()]


@cache
def our_fields(format, layout):
    """Return the fields of one of Barbier's files, in its earliest revision.

    test_described.py compares them with his own descriptions, where it has those.
    """
    found = (tables(path).get(f"{layout}.dat") for path in our_descriptions(format))
    return [*filter(None, found)][-1]


def lay_out(fields, record):
    """Write numbers flush right and text flush left, and trim the line."""
    record = dict(record)
    tail = record.pop("description", "")
    line = [" "] * max(last for _, last, _, _ in fields.values())
    for label, content in record.items():
        first, last, kind, _ = fields[label]
        justify = str.ljust if kind == "A" and isinstance(content, str) else str.rjust
        text = justify(str(content), last - first + 1)
        assert len(text) == last - first + 1, (label, content)
        line[first - 1 : last] = text
    return f"{''.join(line)} {tail}".rstrip()


def angle(prefix, text):
    """Spread ``"4z 25 7 9"`` or ``"- 0 27 12"`` over the labels of an angle."""
    words, record = text.split(), {}
    if words[0] in "+-*":
        record[f"{prefix}.-"] = words.pop(0)
    if words[0].endswith("z"):
        record[f"{prefix}.z"] = words.pop(0)[:-1]
    return record | {f"{prefix}.{k}": w for k, w in zip("dms", words, strict=False)}


def optional_labels(path):
    """Return the labels that may be blank: text, and numbers marked with a ``?``."""
    rows = filter(None, map(ROW.match, path.read_text("utf-8").splitlines()))
    return {
        row[5]
        for row in rows
        if row[3] == "A" or re.match(r" *\*?(\[.*?\])? ?\?", row.string[row.end() :])
    }
