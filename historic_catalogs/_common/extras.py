"""Optional dependencies, imported where they are needed."""

import importlib
from types import ModuleType


def optional(module: str, extra: str) -> ModuleType:
    """Import a module, or say which extra brings it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(
            f"this needs {module.partition('.')[0]}, which comes with the extra "
            f"'{extra}': pip install 'historic-catalogs[{extra}]', or in a clone "
            f"pip install '.[{extra}]'"
        ) from error
