"""Whether a file without a known hash is all there, although it may be revised."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.exceptions import CatalogFormatError
from historic_catalogs._common.problems import Kind
from historic_catalogs._decoding.encoding import decode_text
from historic_catalogs._decoding.fields import Fields
from historic_catalogs._decoding.readme import parse_record_count
from historic_catalogs._decoding.source import load

from .choice import choose_layout
from .inputs import Request, open_source
from .reader import decode_fields

README = "ReadMe"
# A revision may drop a few records, or have a few slips. A download that went wrong
# loses more; or else it loses the end.
_FEW = 0.02


def require_complete(
    paths: Sequence[Path], edition: Edition, strict: bool = True
) -> None:
    """Raise if files are not the edition, are cut short or, if ``strict``, damaged."""
    if paths[0].read_bytes() == edition.sample.read_bytes():
        return
    request = Request(edition.publication.catalog, edition.name)
    first, *others = open_source(paths, request)
    fields = decode_fields(choose_layout(first, request), others)
    name, expected = paths[0].name, _expected_count(paths[0], edition)
    if len(fields) < expected and not (
        len(fields) >= (1 - _FEW) * expected
        and _last_number(fields, edition) >= _highest_number(edition)
    ):
        raise CatalogFormatError(f"{name} has {len(fields)} of {expected} records")

    faulty = fields.rows_with(Kind.DAMAGE, Kind.DOUBT)
    if edition.binary is None and not paths[-1].read_bytes().endswith((b"\n", b"\r")):
        usual = np.quantile(fields.lines.lengths.clip(max=fields.layout.width), _FEW)
        if faulty[-1] or fields.lines.lengths[-1] < usual:
            raise CatalogFormatError(f"{name} ends in the middle of its last record")
    # A layout that has never met its real file may fault records that are right.
    damaged = fields.shifted.any() or fields.rows_with(Kind.DAMAGE).mean() > _FEW / 4
    if strict and edition.verified and damaged:
        raise CatalogFormatError(f"it is damaged: {next(fields.problems(Kind.DAMAGE))}")


def _expected_count(path: Path, edition: Edition) -> int:
    """Trust a ReadMe that announces a new count: the file has then been revised."""
    readme = path.with_name(README)
    text = decode_text(load(readme)) if readme.is_file() else ""
    announced = parse_record_count(text, path.name)
    return (
        edition.records[0]
        if announced in (None, *edition.records)
        else int(announced or 0)
    )


def _last_number(fields: Fields, edition: Edition) -> int:
    cells = fields.cells.get(edition.key or "")
    return 0 if cells is None else int(cells.filled(0).max())


def _highest_number(edition: Edition) -> float:
    limits = (
        edition.layout[edition.key].limits
        if edition.key and edition.consecutive
        else None
    )
    return limits[1] if limits else np.inf
