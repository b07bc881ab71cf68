"""Angles in words, and in the notation of the old books."""


def in_arc(degrees: float) -> str:
    """Say a size, such as ``5 degrees``, ``20 arcmin`` or ``1 degree 10 arcmin``."""
    return _in_words(3600 * degrees, ("degree", "arcmin", "arcsec"))


def in_time(degrees: float) -> str:
    """Say a size in right ascension, such as ``1 hour`` or ``10 seconds``."""
    return _in_words(240 * degrees, ("hour", "minute", "second"))


def _in_words(seconds: float, units: tuple[str, str, str]) -> str:
    minutes, rest = divmod(round(float(seconds), 0 if seconds >= 60 else 1), 60)
    counts = *divmod(minutes, 60), rest
    return " ".join(
        f"{count:g} {unit}{'s' * (count != 1 and not unit.startswith('arc'))}"
        for count, unit in zip(counts, units, strict=True)
        if count
    )
