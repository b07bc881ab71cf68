"""What can be wrong with a file, and how loudly to say it."""

from enum import Enum
from typing import NamedTuple


class Kind(Enum):
    """How a problem is treated, from the gravest to the slightest."""

    DAMAGE = 1  # a value is masked: reading warns or raises
    FAULT = 2  # the file is faulty, but every value stands: only `check` says so
    DOUBT = 3  # a suspect value is kept as written: reading warns
    NOTE = 4  # worth knowing: only `check` says so

    @property
    def severity(self) -> str:
        """The word that `check` gives it."""
        return "error" if self in (Kind.DAMAGE, Kind.FAULT) else "note"


class Problem(NamedTuple):
    """One thing wrong. Line 0 and an empty field mean the file as a whole."""

    file: str
    line: int
    field: str
    kind: Kind
    message: str

    def __str__(self) -> str:
        place = [self.file, f"line {self.line}" if self.line else "", self.field]
        return f"{', '.join(filter(None, place))}: {self.message}"
