"""Downloading the real files, once."""

import hashlib
from http.client import HTTPException
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.error import HTTPError

from astropy.config import get_cache_dir
from astropy.utils.data import download_file

from ._catalogs import get_format
from ._catalogs.edition import Edition, Format
from ._config import conf
from ._exceptions import CatalogFormatError, printable, warn
from ._fixedwidth.encoding import decode_text
from ._fixedwidth.readme import parse_readme
from ._fixedwidth.source import load
from ._reading.choice import read_files
from ._reading.files import open_files

_README = "ReadMe"


def fetch(format: str, layout: str | None = None, *, refresh: bool = False) -> Path:
    """Return the path of a real catalogue file, downloaded once and cached.

    What arrives is kept only if it is that catalogue, and has its known hash if it
    has one. The publisher's ReadMe is kept beside it. ``conf.mirror`` and
    ``conf.timeout`` say where to ask and how long to wait.

    Parameters
    ----------
    format : str
        As for ``Table.read``.
    layout : str, optional
        By default, the format's main list of stars.
    refresh : bool, optional
        Download it again: Barbier revises his files in place.

    Returns
    -------
    pathlib.Path
        The file, or the folder of the Yale disks, in astropy's cache folder.

    Raises
    ------
    OSError
        If the download fails. The message gives the address.
    CatalogFormatError
        If something else arrives.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.fetch("flamsteed"))  # doctest: +REMOTE_DATA
    """
    chosen = get_format(format)
    edition = chosen.named(layout)[0]
    cache = Path(get_cache_dir(), "historic_catalogs")
    folder = cache / edition.publication.name
    paths = [folder / name for name in edition.filenames]
    if refresh or not all(path.is_file() for path in paths):
        with TemporaryDirectory(
            prefix="historic_catalogs-", dir=cache.parent
        ) as staging:
            _download_and_verify(chosen, edition, Path(staging))
            folder.mkdir(parents=True, exist_ok=True)
            for path in Path(staging).iterdir():
                path.replace(folder / path.name)
    return paths[0] if len(paths) == 1 else folder


def _download_and_verify(format: Format, edition: Edition, staging: Path) -> None:
    addresses = [_address(edition, name) for name in edition.filenames]
    for place, (name, url) in enumerate(zip(edition.filenames, addresses, strict=True)):
        data = _download(url)
        found = hashlib.sha256(data).hexdigest()
        if edition.sha256 and found != edition.sha256[place]:
            raise CatalogFormatError(
                f"{url} is not the known {name}, and is not kept: expected the "
                f"SHA-256 hash {edition.sha256[place]}, found {found}"
            )
        (staging / name).write_bytes(data)
    lacking = None if edition.urls else _add_readme(edition, staging)
    try:
        files = open_files([staging / name for name in edition.filenames], [edition])
        read_files(files, format, edition.name, None)
    except CatalogFormatError as error:
        raise CatalogFormatError(f"{addresses[0]} is not kept. {error}") from error
    if lacking:
        warn(f"the data came without their ReadMe: {lacking}")


def _add_readme(edition: Edition, staging: Path) -> str | None:
    """Download the ReadMe, or return why it cannot be had."""
    url, path = _address(edition, _README), staging / _README
    try:
        path.write_bytes(_download(url))
    except (OSError, CatalogFormatError) as error:
        return str(error)
    if parse_readme(decode_text(load(path))):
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
            path = download_file(url, cache=False, timeout=conf.timeout)
        except HTTPError as error:
            error.close()
            if error.code != 404:
                raise
            path = download_file(f"{url}.gz", cache=False, timeout=conf.timeout)
    except (OSError, HTTPException) as error:
        if isinstance(error, HTTPError):
            error.close()
        raise OSError(
            f"cannot download {url} ({printable(str(error))}). Get the file another "
            "way, and give its path to Table.read: a path works too"
        ) from error
    try:
        return load(path).data
    except CatalogFormatError as error:
        raise CatalogFormatError(f"{url} is not kept. {error}") from error
    finally:
        Path(path).unlink()
