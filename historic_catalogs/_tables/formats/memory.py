"""The memory that astropy's readers would take for a file."""

from historic_catalogs._common.exceptions import (
    CatalogFormatError,
)
from historic_catalogs._decoding.source import Source, memory_allowed

# astropy gives each cell of text the width of the longest, and copies it a few times.
BYTES_A_CHARACTER, BYTES_A_CELL = 12, 30
# What astropy's readers of text take for a cell.
BYTES_TO_PARSE = 100


def require_room(source: Source, needed: float, why: str) -> None:
    """Refuse a file that would take more memory than its size allows."""
    if needed > memory_allowed(source.size):
        raise CatalogFormatError(
            f"{source.name} is too large: it would take {needed / 2**20:.0f} MiB to "
            f"read, for {why}. Save it as CSV, and read that"
        )
