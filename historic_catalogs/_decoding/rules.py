"""What a description asks of a field's values, whatever their source."""

import numpy as np

from historic_catalogs._common.cells import BLANK, Bools, Codes, anywhere
from historic_catalogs._common.problems import Kind

from .fields import Fields
from .layout import Field

LETTER_DROPPED = "has a letter, for which a column of numbers has no place"


def check_numbers(fields: Fields, field: Field, blank: Bools) -> None:
    """Report the numbers that are required but blank, or beyond their limits."""
    label = field.label
    if field.required and blank.any():
        lacking = blank & ~_continues(fields)
        fields.report(lacking, label, Kind.DAMAGE, "is blank, but is required")
        fields.mask(lacking, label)
    values, missing = fields.cells[label]
    if field.limits is not None:
        low, high = field.limits
        outside = ~missing & ((values < low) | (values > high))
        cause = f"is outside the range {low:g} to {high:g}"
        fields.report(outside, label, Kind.DOUBT, cause)
    elif not field.signed and values.min(initial=0) < 0:
        fields.report(~missing & (values < 0), label, Kind.DOUBT, "is negative")


def _continues(fields: Fields) -> Bools:
    """Return the records that leave out their number, where the layout lets them."""
    first = fields.layout.fields[0]
    if not fields.layout.continued or first.label not in fields.cells:
        return np.zeros(len(fields), dtype=bool)
    return fields.cells[first.label].missing & ~fields.damaged[first.label]


def unlisted_codes(fields: Fields, field: Field, codes: Codes) -> Bools:
    """Note the characters that a field of codes should not hold, and return where."""
    table = np.ones(256, dtype=bool)
    table[[BLANK, *(field.characters or "").encode("latin-1", "ignore")]] = False
    unlisted = table.take(codes, mode="clip") & ~fields.cells[field.label].missing
    rows = anywhere(unlisted)
    fields.report(rows, field.label, Kind.NOTE, "is not a documented code")
    return unlisted
