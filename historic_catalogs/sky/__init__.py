"""The old sky against the modern one. This needs the extra ``sky``."""

from ._collate import Collation, collate
from ._concordance import concordance
from ._dating import EpochFit, fit_epoch
from ._identify import identify
from ._lookup import lookup
from ._residuals import residuals
from ._summary import summarize

__all__ = [
    "Collation",
    "EpochFit",
    "collate",
    "concordance",
    "fit_epoch",
    "identify",
    "lookup",
    "residuals",
    "summarize",
]
