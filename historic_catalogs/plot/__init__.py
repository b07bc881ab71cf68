"""Charts of the catalogues and of their errors. This needs the extra ``plot``."""

from ._atlas import atlas
from ._chart import mark, sky_chart
from ._collation import collation
from ._magnitudes import magnitudes
from ._report import report
from ._residuals import residuals

__all__ = [
    "atlas",
    "collation",
    "magnitudes",
    "mark",
    "report",
    "residuals",
    "sky_chart",
]
