"""Charts of the catalogues and of their errors. This needs the extra ``plot``."""

from ._chart import mark, sky_chart
from ._magnitudes import magnitudes
from ._residuals import residuals

__all__ = ["magnitudes", "mark", "residuals", "sky_chart"]
