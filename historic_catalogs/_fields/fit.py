"""How well a layout fits a source, judged on some of its records."""

from typing import NamedTuple

#: A source with less than this share of sound records is not in the layout.
MIN_SOUND = 0.5
#: Fewer filled fields than this in every record could be any list of numbers.
MIN_FIELDS = 3


class Fit(NamedTuple):
    """The evidence for a layout. Fits compare as tuples: the greater is better."""

    #: The share of records that are sound; unreadable numbers count against one.
    sound: float
    #: How much of a record the layout accounts for, less a forfeit for each oddity.
    explained: float
    #: Whether the description allows all that was seen.
    flawless: bool
    #: Whether any record fills enough fields to be told from other lists.
    substantial: bool

    def beats(self, other: "Fit") -> bool:
        """Whether this is better by more than a few damaged records could explain."""
        return (
            self.sound > other.sound + 0.2
            or self.explained > other.explained + 0.1 * abs(other.explained)
        )
