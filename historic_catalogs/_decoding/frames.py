"""What a description says of a position's frame: in words, or in FITS keywords."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from astropy.time import Time

from historic_catalogs._common.years import equinoxes_mentioned, stated_in

_SYSTEM = re.compile(
    r"(?<![a-z])(?:FK[45](?:-NO-E)?|ICR[SF])(?![a-z\d])", re.IGNORECASE
)
_PLANE = re.compile(r"(?<![\w-])(galactic|ecliptic)")
# The equinox that FITS and VOTable give a system by default.
_USUAL_EQUINOX = {"FK4": "1950", "FK4-NO-E": "1950", "FK5": "2000"}
# The keywords for the epoch, by precedence, with astropy's format for each.
_EPOCHS = {"JEPOCH": "jyear", "BEPOCH": "byear", "MJD-OBS": "mjd", "DATE-OBS": "fits"}
# Until 1999, FITS wrote a date as DD/MM/YY.
_OLD_DATE = re.compile(r"(\d\d)/(\d\d)/(\d\d)")
_FITS_AXES = {"RA": "pos.eq.ra", "DEC": "pos.eq.dec"}
_FITS_AXES |= {"GLON": "pos.galactic.lon", "GLAT": "pos.galactic.lat"}
_FITS_AXES |= {"ELON": "pos.ecliptic.lon", "ELAT": "pos.ecliptic.lat"}


class Declared(NamedTuple):
    """All that is said of a column's frame. More than one of a kind is a conflict."""

    #: As they are written, with or without a letter.
    equinoxes: tuple[str, ...] = ()
    #: Such as ``FK4`` and ``ICRS``.
    systems: tuple[str, ...] = ()
    epoch: str | None = None
    #: Its Unified Content Descriptor, such as ``pos.eq.ra;meta.main``.
    ucd: str = ""
    #: ``galactic`` or ``ecliptic``, if it is said to be; ``equatorial`` by a COOSYS.
    plane: str = ""

    @property
    def years(self) -> tuple[str, ...]:
        """The equinoxes, with J2000 for the ICRS."""
        return (*self.equinoxes, "J2000") if "ICRS" in self.systems else self.equinoxes

    @classmethod
    def in_words(cls, text: str) -> "Declared":
        """Read a column's explanation."""
        systems = (
            each.upper().replace("ICRF", "ICRS") for each in _SYSTEM.findall(text)
        )
        plane = [*_PLANE.findall(text.lower()), ""][0]
        years = equinoxes_mentioned(text)
        return cls(years, tuple(systems), stated_in(text).epoch, plane=plane)

    @classmethod
    def by_standard(
        cls, system: str | None, equinox: object, epoch: str | None, ucd: str = ""
    ) -> "Declared":
        """Take the values of COOSYS or of RADESYS, with their standards' defaults."""
        system = (system or "").strip().upper()
        written = _USUAL_EQUINOX.get(system, "") if equinox is None else str(equinox)
        year = re.sub(r"\.0*$", "", written.strip())
        if not re.fullmatch(r"[BJ]?-?\d{1,4}(\.\d+)?", year):
            year = ""
        return cls((year,) if year else (), (system,) if system else (), epoch, ucd)

    def joined(self, other: "Declared") -> "Declared":
        """Add what another source says."""
        return Declared(
            self.equinoxes + other.equinoxes,
            self.systems + other.systems,
            self.epoch or other.epoch,
            self.ucd or other.ucd,
            self.plane or other.plane,
        )


def declared_by_keywords(meta: Mapping[str, Any], place: int = 0) -> Declared:
    """Read the keywords of a FITS table, or with ``place``, those of one column."""
    if place:
        axis = str(meta.get(f"TCTYP{place}", "")).partition("-")[0].strip()
        ucd = str(meta.get(f"TUCD{place}") or _FITS_AXES.get(axis, ""))
        system, equinox = meta.get(f"RADE{place}"), meta.get(f"EQUI{place}")
        return Declared.by_standard(system and str(system), equinox, None, ucd)
    # EPOCH is the standard's old name for EQUINOX. Beside that, it means the epoch.
    upper = {str(key).upper(): value for key, value in meta.items()}
    system = upper.get("RADESYS") or upper.get("RADECSYS")
    equinox, epoch = upper.get("EQUINOX"), _epoch_in(meta)
    # A year such as 1991.25 is nobody's equinox.
    standard = re.fullmatch(r"\d{4}(?:\.0*)?", str(meta.get("EPOCH")))
    if equinox is None and standard and str(system) != "ICRS":
        equinox = meta["EPOCH"]
    elif "EPOCH" in upper:
        epoch = epoch or stated_in(f"epoch {upper['EPOCH']}").epoch
    return Declared.by_standard(system and str(system), equinox, epoch)


def _epoch_in(meta: Mapping[str, Any]) -> str | None:
    for keyword, format in _EPOCHS.items():
        with suppress(KeyError, ValueError, TypeError):
            value = meta[keyword]
            if old := _OLD_DATE.fullmatch(str(value)):
                value = f"19{old[3]}-{old[2]}-{old[1]}"
            return f"J{Time(value, format=format, scale='tt').jyear:.4f}"
    return None
