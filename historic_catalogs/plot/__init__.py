"""Charts of the catalogues and of their errors. This needs the extra ``plot``."""

from ._chart import sky_chart
from ._residuals import residuals

__all__ = ["residuals", "sky_chart"]
