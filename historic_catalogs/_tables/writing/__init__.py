"""Writing a table in the format that a suffix names, whole or not at all."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from astropy.table import Table

from historic_catalogs._common.cells import Cells as Cells
from historic_catalogs._common.cells import translate as translate
from historic_catalogs._common.columns import cells_of as cells_of
from historic_catalogs._common.columns import with_values as with_values
from historic_catalogs._common.extras import optional as optional

from .astropys import write_csv, write_ecsv, write_fits, write_parquet
from .votable import write_votable


def writer_for(path: Path) -> Callable[[Table, Path], None]:
    """Return the function that writes a table as the suffix says."""
    if path.suffix.lower() not in _WRITERS:
        raise ValueError(
            f"cannot tell a format from the suffix of {path.name}; "
            f"use one of {', '.join(_WRITERS)}"
        )
    return _WRITERS[path.suffix.lower()]


def refuse_to_overwrite(path: Path) -> None:
    """Raise if there is something at a path."""
    if os.path.lexists(path):
        raise FileExistsError(f"{path} exists; --overwrite replaces it")


@contextmanager
def whole_or_not_at_all(path: Path, overwrite: bool) -> Iterator[Path]:
    """Give a path to write to, which takes the place of ``path`` if all goes well."""
    if not path.parent.is_dir():
        raise FileNotFoundError(f"there is no folder {path.parent}")
    with TemporaryDirectory(prefix=".partial-", dir=path.parent) as folder:
        partial = Path(folder, path.name)
        yield partial
        if not overwrite:
            refuse_to_overwrite(path)
        partial.replace(path)


_WRITERS = {
    ".ecsv": write_ecsv,
    **dict.fromkeys((".fits", ".fit"), write_fits),
    **dict.fromkeys((".parquet", ".parq"), write_parquet),
    **dict.fromkeys((".vot", ".votable", ".xml"), write_votable),
    ".csv": write_csv,
}
