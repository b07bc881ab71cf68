"""The Yale Bright Star Catalogue, 3rd and 5th editions."""

from historic_catalogs._catalogs._declaration import NUMBERED, Format, Notes

from . import fifth, third
from .notes import whole_notes

FORMAT = Format(
    "ybs",
    "Yale",
    """Read the Yale Bright Star Catalogue, 3rd or 5th edition.

    ``coord`` is FK5 at J2000, proper motion included; ``coord_1900`` is FK4 at
    B1900. For the 3rd edition, give one disk, a list of disks, or their folder.
    """,
    (third.DISKS, fifth.CATALOG, fifth.NOTES, fifth.BINARY),
    key="HR",
    main=("ybs5",),
    # A star, a note, or the header of the binary file in either byte order.
    begins=rf"{NUMBERED}| [ \d]{{3}}\d[ \d]\d[A-Z]|\A(?s:.{{24}})(?: \0\0\0|\0\0\0 )",
    notes=Notes(("HR", "Count", "Category", "Remark"), whole_notes),
)
