"""The old sky against the modern one. This needs the extra ``sky``."""

from ._dating import EpochFit, fit_epoch
from ._identify import identify
from ._residuals import residuals
from ._summary import summarize

__all__ = ["EpochFit", "fit_epoch", "identify", "residuals", "summarize"]
