"""Writing a table in the format that a suffix names, whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from astropy.table import Row, Table

from historic_catalogs._common.columns import as_table
from historic_catalogs._common.options import option
from historic_catalogs._common.user_columns import as_saved

from .formats import writer_for
from .metadata import CREATOR, Metadata


def write(
    table: Table | Row, path: str | os.PathLike[str], overwrite: bool = False
) -> None:
    """Save a table in the format that the suffix names, whole or not at all.

    Unlike ``Table.write``, it makes any text safe for the format.

    Parameters
    ----------
    table : `~astropy.table.Table`
        It is not changed. One row will do too.
    path : path
        ``.ecsv``, ``.fits`` and ``.parquet`` are astropy's own formats. ``.vot``,
        ``.xlsx`` and ``.csv`` are flattened. `read` opens all of these again, but a
        CSV has lost its credit and its descriptions. ``.tex`` is a table for a paper,
        with the positions in the author's own notation.
    overwrite : bool, optional
        Replace a file that is there. It keeps its permissions, and a symbolic link to
        it stays a link.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.sample("ptolemy"))
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "one.tex")
    ...     hc.write(stars["name", "coord"][11], path)
    ...     print(*(n for n in path.read_text().splitlines() if "Leo" in n))
    Leo 3 & Leo & 4 & 00 & $+$0 & 20 \\\\
    """  # noqa: D301
    path = Path(path).expanduser()
    writer = writer_for(path)
    table = as_saved(as_table(table))
    if not (facts := Metadata.in_meta(table.meta)).is_ours:
        replace(facts, creator=(*facts.creator, CREATOR)).store(table)
    with whole_or_not_at_all(path, overwrite) as partial:
        writer(table, partial)


def page_path(path: str | os.PathLike[str], what: str) -> Path:
    """Return the path of a web page, or raise if it has another suffix."""
    path = Path(path).expanduser()
    if path.suffix.lower() not in (".html", ".htm"):
        raise ValueError(f"{what} is a web page, so {path.name} must end in .html")
    return path


def refuse_to_overwrite(path: Path) -> None:
    """Raise if there is something at a path."""
    if os.path.lexists(path):
        raise FileExistsError(f"{path} exists; {option('overwrite', True)} replaces it")


@contextmanager
def whole_or_not_at_all(path: Path, overwrite: bool) -> Iterator[Path]:
    """Give a path to write to, which takes the place of ``path`` if all goes well."""
    if not overwrite:
        refuse_to_overwrite(path)
    # As with an ordinary write, a symbolic link stays, and its file is replaced.
    target = Path(os.path.realpath(path)) if path.is_symlink() else path
    if not target.parent.is_dir():
        raise FileNotFoundError(f"there is no folder {target.parent}")
    with TemporaryDirectory(prefix=".partial-", dir=target.parent) as folder:
        partial = Path(folder, path.name)
        yield partial
        if not overwrite:
            refuse_to_overwrite(path)
        if target.exists():
            shutil.copymode(target, partial)
        partial.replace(target)
