"""The old sky against the modern one. This needs the extra ``sky``."""

from ._assess import Assessment, assess
from ._collate import Collation, collate
from ._concordance import concordance
from ._dating import EpochFit, fit_epoch
from ._identify import identify
from ._lookup import lookup
from ._modern import modern
from ._residuals import residuals
from ._summary import summarize

__all__ = [
    "Assessment",
    "Collation",
    "EpochFit",
    "assess",
    "collate",
    "concordance",
    "fit_epoch",
    "identify",
    "lookup",
    "modern",
    "residuals",
    "summarize",
]
