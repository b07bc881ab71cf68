"""Historical star catalogues as astropy tables.

Importing this package registers a format with ``Table.read`` for each catalogue, such
as ``ptolemy`` and ``flamsteed``, and ``transcription`` for any other list of stars.
`read` opens all of these, and the tables that `write` saved.

>>> import historic_catalogs as hc
>>> from astropy.table import Table
>>> stars = Table.read(hc.sample("flamsteed"), format="flamsteed")
>>> print(stars["name"][11], stars["coord"][11].ra, stars["coord"][11].dec)
Leo 32 147d57m15s 13d27m45s
"""

import importlib as _importlib
import typing as _typing

from ._common.exceptions import CatalogFormatError, CatalogWarning
from ._common.settings import conf
from ._reading.hooks.mends import mend_masked_angles as _mend_masked_angles
from ._reading.hooks.registry import register as _register

if _typing.TYPE_CHECKING:
    from . import plot as plot
    from . import sky as sky
    from ._reading.check import check
    from ._reading.fetch import fetch, load
    from ._reading.reader import from_table, read
    from ._reading.samples import sample
    from ._tables.corrections import apply_corrections
    from ._tables.flatten import drop_masked, flatten
    from ._tables.link import link
    from ._tables.stack import stack
    from ._tables.writing import write

__version__ = "0.4.0"
__all__ = [
    "CatalogFormatError",
    "CatalogWarning",
    "apply_corrections",
    "check",
    "conf",
    "drop_masked",
    "fetch",
    "flatten",
    "from_table",
    "link",
    "load",
    "read",
    "sample",
    "stack",
    "write",
]

# These load on first use, so that importing costs next to nothing.
_SUBPACKAGES = ("plot", "sky")
_FUNCTIONS = {
    "apply_corrections": "._tables.corrections",
    "check": "._reading.check",
    "drop_masked": "._tables.flatten",
    "fetch": "._reading.fetch",
    "flatten": "._tables.flatten",
    "from_table": "._reading.reader",
    "link": "._tables.link",
    "load": "._reading.fetch",
    "read": "._reading.reader",
    "sample": "._reading.samples",
    "stack": "._tables.stack",
    "write": "._tables.writing",
}


def __getattr__(name: str) -> object:
    if name in _SUBPACKAGES:
        return _importlib.import_module(f".{name}", __name__)
    if name in _FUNCTIONS:
        return getattr(_importlib.import_module(_FUNCTIONS[name], __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *_SUBPACKAGES, *_FUNCTIONS})


_register()
_mend_masked_angles()
