"""Downloading the real files once, keeping only whole ones, and loading them."""

import hashlib
import logging
from collections.abc import Sequence
from http.client import HTTPException
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.error import HTTPError

import numpy as np
from astropy.config import get_cache_dir
from astropy.table import QTable
from astropy.utils.data import download_file

from historic_catalogs._catalogs import get_format
from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.coordinates import FrameLike
from historic_catalogs._common.exceptions import (
    CatalogFormatError,
    Kind,
    printable,
    warn,
)
from historic_catalogs._common.progress import log, progress
from historic_catalogs._common.settings import conf
from historic_catalogs._decoding import source
from historic_catalogs._decoding.encoding import decode_text
from historic_catalogs._decoding.fields import Fields
from historic_catalogs._decoding.readme import parse_readme, parse_record_count
from historic_catalogs._tables.link import link

from .catalogues import decode_fields
from .choice import choose_layout
from .files import File
from .reader import read
from .request import Request


def fetch(format: str, layout: str | None = None, *, refresh: bool = False) -> Path:
    """Return the path of a real catalogue file, downloaded once and cached.

    What arrives is kept only if it is that catalogue, and whole: it has its known hash,
    or else all its records. The publisher's ReadMe is kept beside it. ``conf.mirror``
    and ``conf.timeout`` say where to ask and how long to wait.

    Parameters
    ----------
    format : str
        As for ``Table.read``.
    layout : str, optional
        By default, the first on the catalogue's page in the manual.
    refresh : bool, optional
        Download it again: Barbier revises his files in place. If that fails, the
        copy in the cache stays.

    Returns
    -------
    pathlib.Path
        The file, or the folder of the Yale disks, in astropy's cache folder.

    Raises
    ------
    OSError
        If the download fails. The message gives the address.
    CatalogFormatError
        If something else arrives, or only a part.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.fetch("flamsteed"))  # doctest: +REMOTE_DATA
    """
    edition = get_format(format).named(layout)[0]
    folder = Path(get_cache_dir(), "historic_catalogs", edition.publication.name)
    paths = [folder / name for name in edition.filenames]
    if refresh or not all(path.is_file() for path in paths):
        _download_edition(edition, folder)
    elif not _has_known_hashes(edition, paths):
        _replace_if_cut(edition, paths)
    return paths[0] if len(paths) == 1 else folder


def _has_known_hashes(edition: Edition, paths: list[Path]) -> bool:
    return tuple(_hash(path.read_bytes()) for path in paths) == edition.sha256


def _replace_if_cut(edition: Edition, paths: list[Path]) -> None:
    """Mend a cache that holds part of a file; keep the part if no better comes."""
    try:
        require_complete(paths, edition, strict=False)
    except CatalogFormatError as fault:
        try:
            _download_edition(edition, paths[0].parent)
        except (OSError, CatalogFormatError) as error:
            warn(f"the copy in the cache is not whole: {fault}. It stays, for {error}")


def _download_edition(edition: Edition, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    # Beside its place, for a file cannot be moved from one disk to another.
    with TemporaryDirectory(prefix=".partial-", dir=folder) as name:
        paths = [Path(name, filename) for filename in edition.filenames]
        for place, path in enumerate(paths):
            path.write_bytes(_from_any_address(edition, place))
        wants_readme = edition.publication.has_readme and not edition.urls
        lacking = _add_readme(edition, Path(name, README)) if wants_readme else None
        if not edition.sha256:
            try:
                require_complete(paths, edition)
            except CatalogFormatError as error:
                url = _address(edition, edition.filenames[0])
                raise CatalogFormatError(f"{url} is not kept. {error}") from error
        for path in Path(name).iterdir():
            path.replace(folder / path.name)
    if lacking:
        warn(f"the data came without their ReadMe: {lacking}")


def _from_any_address(edition: Edition, place: int) -> bytes:
    """Ask the publisher, and then a pinned copy. A mirror stands for both."""
    name = edition.filenames[place]
    copies = [] if conf.mirror else edition.copies[place : place + 1]
    errors: list[Exception] = []
    for url in (_address(edition, name), *copies):
        try:
            data = _download(url)
            if edition.sha256 and _hash(data) != edition.sha256[place]:
                raise CatalogFormatError(
                    f"{url} is not the known {name}, and is not kept: expected the "
                    f"SHA-256 hash {edition.sha256[place]}, found {_hash(data)}"
                )
        except (OSError, CatalogFormatError) as error:
            errors.append(error)
        else:
            return data
    if len(errors) > 1:
        raise type(errors[0])(f"{errors[0]}. The copy failed too: {errors[1]}")
    raise errors[0]


def _hash(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _add_readme(edition: Edition, path: Path) -> str | None:
    """Download the ReadMe, or return why it cannot be had."""
    url = _address(edition, README)
    try:
        path.write_bytes(_download(url))
    except (OSError, CatalogFormatError) as error:
        # Where the labels are ours, nothing is read by it.
        return None if edition.publication.own_labels else str(error)
    if parse_readme(decode_text(source.load(path))):
        return None
    path.unlink()
    return f"{url} describes no file"


def _address(edition: Edition, name: str) -> str:
    if conf.mirror:
        return f"{conf.mirror.rstrip('/')}/{edition.publication.name}/{name}"
    if edition.urls:
        return edition.urls[edition.filenames.index(name)]
    return f"{edition.publication.url}{name}"


def _download(url: str) -> bytes:
    """Return a file's content, decompressed; CDS has some files only as NAME.gz."""
    try:
        try:
            path = _download_file(url)
        except HTTPError as error:
            error.close()
            if error.code != 404:
                raise
            path = _download_file(f"{url}.gz")
    except (OSError, HTTPException) as error:
        if isinstance(error, HTTPError):
            error.close()
        raise OSError(
            f"cannot download {url} ({printable(str(error))}). Get the file another "
            "way, and read it from there: a path works too"
        ) from error
    try:
        return source.load(path).read()
    except CatalogFormatError as error:
        raise CatalogFormatError(f"{url} is not kept. {error}") from error
    finally:
        Path(path).unlink()


def _download_file(url: str) -> str:
    # astropy's own bar would be written into the command's line of progress.
    bar = not log.isEnabledFor(logging.INFO)
    with progress("downloading %s", url):
        path: str = download_file(
            url, cache=False, show_progress=bar, timeout=conf.timeout
        )
    return path


README = "ReadMe"
# A revision may drop a few records, or have a few slips. A download that went wrong
# loses more; or else it loses the end.
_FEW = 0.02


def require_complete(
    paths: Sequence[Path], edition: Edition, strict: bool = True
) -> None:
    """Raise if files are not the edition, are cut short or, if ``strict``, damaged."""
    request = Request(edition.publication.catalog, edition.name)
    first, *others = (File(source.load(path)) for path in paths)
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
    text = decode_text(source.load(readme)) if readme.is_file() else ""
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


def load(format: str, frame: FrameLike | None = None) -> QTable:
    """Return a catalogue's main list of stars, with its editor's identifications.

    The files are downloaded once, by `fetch`. Ptolemy, Ulugh Beg and Tycho come in the
    editions of Verbunt & van Gent; Kepler, Hevelius and Flamsteed in Barbier's; and
    Yale in its 5th. The other catalogues have one edition each.

    Parameters
    ----------
    format : str
        As for ``Table.read``.
    frame : str or `~astropy.coordinates.BaseCoordinateFrame`, optional
        As for ``Table.read``.

    Returns
    -------
    `~astropy.table.QTable`
        Identifications that are a file of their own are linked, as `link` does it.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> stars = hc.load("flamsteed")  # doctest: +REMOTE_DATA
    >>> ax = hc.plot.sky_chart(stars, "Orion")  # doctest: +REMOTE_DATA
    """
    layout, *others = get_format(format).main
    stars = read(fetch(format, layout), format, layout=layout, frame=frame)
    for other in others:
        stars = link(stars, read(fetch(format, other), format, layout=other))
    return stars
