"""How a message names an option: as a keyword in Python, and as a flag in a shell."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_FLAGS = {"columns": "rename"}
_in_shell = ContextVar("in_shell", default=False)


@contextmanager
def spelled_for_shell() -> Iterator[None]:
    """Let the messages that arise in this context name flags and commands."""
    token = _in_shell.set(True)
    try:
        yield
    finally:
        _in_shell.reset(token)


def in_shell() -> bool:
    """Whether a message is for the command's user."""
    return _in_shell.get()


def option(name: str, value: object = None) -> str:
    """Return such as ``first_sign=0``; or in a shell, ``--first-sign 0``."""
    if not _in_shell.get():
        return f"{name}=" if value is None else f"{name}={value!r}"
    flag = "--" + _FLAGS.get(name, name).replace("_", "-")
    return flag if value is None or value is True else f"{flag} {value}"


def command(function: str) -> str:
    """Name a function of ours, such as ``sky.identify``; or in a shell, its command."""
    if _in_shell.get():
        return f"historic-catalogs {function.rpartition('.')[2]}"
    return f"historic_catalogs.{function}"
