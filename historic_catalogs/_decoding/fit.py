"""How well a layout fits a source, judged on some of its records."""

from typing import NamedTuple

#: About how many records a layout is tried on.
TRIED = 100
#: A source with less than this share of sound records is not in the layout.
MIN_SOUND = 0.5
#: Fewer filled fields than this in every record could be any list of numbers.
MIN_FIELDS = 3


class Fit(NamedTuple):
    """What is measured of a layout."""

    #: The share of records that are sound; unreadable numbers count against one.
    sound: float
    #: How much of a record the layout accounts for, less a forfeit for each oddity.
    explained: float
    #: Whether the description allows all that was seen.
    flawless: bool
    #: Whether any record fills enough fields to be told from other lists.
    substantial: bool
    #: Whether half of the sound ones do, not counting text that takes anything.
    distinctive: bool
