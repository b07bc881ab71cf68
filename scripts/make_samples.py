"""Write the packaged samples: ``python scripts/make_samples.py [FOLDER]``.

The stars are those of sample_stars.csv, carried from Hipparcos 2 to each epoch and
rounded as that author did. They are not historical measurements. Numbers within
the old catalogues are made up; HIP, HR, HD, Flamsteed and Bayer names are real.
"""

import struct
import sys
from pathlib import Path

import sample_records
from historic_catalogs._catalogs import editions
from historic_catalogs._decoding.layout import Field, Layout, Style
from sample_sky import Record


def cell(field: Field, value: object) -> str:
    """Spell one value as the field's format asks."""
    if value is None:
        return " " * field.width
    if isinstance(value, str):
        return value.ljust(field.width)
    assert isinstance(value, int | float)
    if field.style is Style.POSITIONAL:
        digits = round(abs(value) * 10**field.decimals)
        return "-+"[value >= 0] + f"{digits:0{field.width - 1}d}"
    # Barbier fills minutes and seconds with zeros.
    zeros = "0" if field.width == 2 and field.label.endswith((".m", ".s")) else ""
    return f"{value:{zeros}{field.width}.{field.decimals}f}"


def line(layout: Layout, record: Record) -> str:
    """Lay out the values for which the layout has a field."""
    text = ""
    for field in layout.fields:
        spelled = cell(field, record.get(field.label))
        if len(spelled) != field.width:
            raise ValueError(f"{spelled!r} does not fit {field.label}")
        text = text.ljust(field.start) + spelled
    return f"{text} {record.get('description', '')}".rstrip() + "\n"


def binary(records: list[Record]) -> bytes:
    """Pack records as Harvard's BSC5 does."""
    labels = ("HR", "RArad", "DErad", "SpType", "Vmag", "pmRA", "pmDE")
    entries = (struct.pack("<fdd2shff", *map(r.get, labels)) for r in records)
    return struct.pack("<7i", 0, 1, -len(records), 1, 1, 1, 32) + b"".join(entries)


def main(folder: Path | None, only: str | None = None) -> None:
    """Write a file for every edition, or a format's, by default into the package."""
    for edition in (e for e in editions() if only in (None, e.publication.catalog)):
        records = sample_records.of(edition)
        path = edition.sample
        if folder is not None:
            path = folder / path.parent.name / path.name
        path.parent.mkdir(parents=True, exist_ok=True)
        if edition.binary is not None:
            path.write_bytes(binary(records))
        else:
            text = "".join(line(edition.layout, record) for record in records)
            path.write_bytes(text.encode("ascii"))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else None)
