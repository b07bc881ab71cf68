"""The values of each sample's records, under the labels of its layout."""

from collections.abc import Callable

import numpy as np
from astropy.coordinates import BarycentricMeanEcliptic

from historic_catalogs._catalogs import hevelius, ptolemy, tycho, ulughbeg
from historic_catalogs._catalogs._declaration import Edition
from sample_declared import of_any
from sample_flamsteed import of_flamsteed
from sample_sky import Record
from sample_values import (
    ARCMIN,
    designations,
    ecliptic,
    equatorial,
    having,
    magnitude,
    northern,
    pairs,
)
from sample_yale import of_yale

# Ptolemy's Bootes has this many stars in its figure; Arcturus follows them.
BOOTES = 22


def of_hevelius(edition: Edition) -> list[Record]:
    name, date, records = edition.name, hevelius.EQUINOX, []
    for number, star in enumerate(northern("duplicate"), start=1):
        record = designations(number, star) | ecliptic(star, date, 1)
        record |= equatorial(star, date, 1, 1)
        for prefix, step in zip("THRUP", (30, 1, 1, 60, 600), strict=True):
            record |= ecliptic(star, date, step, prefix)
        record |= {"FHNo": number, "FHCon": star.con, "FHNum": record["HNum"]}
        record |= {"TMag": magnitude(star, "NE"), "Mag": magnitude(star, "NE")}
        record["HMag"] = magnitude(star, "NE", "{0}.{1}", "{0}.  f")
        if name.endswith("_b"):
            record |= {"TNum": None, "Mag": magnitude(star, "NE", "{0}14", "{1}34")}
        if name.endswith("_b") and star.con in ("Cnc", "CMa", "CMi"):
            record |= {"BHNo": number, "BHCon": star.con, "BHNum": star.number}
        if name.startswith("hevelius"):
            record["description"] = star.name
        records.append(record)
    return pairs(records, "HNo", "HCon", "HNum") if name == "dups" else records


def of_ulughbeg(edition: Edition) -> list[Record]:
    name, records = edition.name, []
    thirds = {"ulughbeg_k": ("{0}-{1}", "{0}-{1}"), "ulughbeg_b": ()}.get(
        name, ("{0}p", "{0}m")
    )
    for number, star in enumerate(northern(), start=1):
        record = designations(number, star) | ecliptic(star, ulughbeg.EQUINOX, ARCMIN)
        written = magnitude(star, "neb", *thirds)
        record["Mag"] = written.rstrip("pm")
        record["MagMod"] = written.removeprefix(record["Mag"])
        records.append(record)
        if name.startswith("cross"):
            continue
        record["description"] = star.name
        if name == "ulughbeg_b" and star.name == "Arcturus":
            record["w_Beg"] = "*"
        # A variant reading: the same position, rounded to three minutes.
        if (name, star.name) in (("ulughbeg_h", "Regulus"), ("ulughbeg_s", "Sirius")):
            records.append(ecliptic(star, ulughbeg.EQUINOX, 3 * ARCMIN))
    if name == "cross_k":
        row = next(r for r, star in enumerate(northern()) if star.name == "Castor")
        records.insert(row + 1, {"NoId": "?", "BCon": "Gem", "BLet": "alp", "BInd": 2})
    return records


def of_ptolemy(edition: Edition) -> list[Record]:
    """Give each of the editions a mark or a variant of its own."""
    kind, letter = edition.name.split("_")
    records = []
    for number, star in enumerate(northern(), start=1):
        record = designations(number, star) | ecliptic(
            star, ptolemy.EQUINOX, 10 * ARCMIN
        )
        ranges = ("{0}-{1}", "{0}-{1}") if letter in "tpm" else ()
        record |= {"Mag": magnitude(star, "neb", *ranges), "RefNo": number}
        if kind == "ptolemy":
            record["description"] = star.name
        if number == "tpmbhzf".index(letter) + 1:
            record |= {"w_PLO": "*", "w_BLet": "*"}
        records.append(record)
        if (edition.name, star.name) == ("ptolemy_h", "Regulus"):
            records.append(ecliptic(star, ptolemy.EQUINOX, 30 * ARCMIN))
    return records


def of_kepler(edition: Edition) -> list[Record]:
    first = len(northern()) + 1
    chosen, start = (northern(), first)
    if edition.name == "kepler_3":
        chosen, start = having("southern"), first + len(chosen)
    records = []
    for number, star in enumerate(chosen, start):
        record = designations(number, star) | {"Mag": magnitude(star, "ne")}
        if edition.name != "corrs_2":
            records.append(record | ecliptic(star, tycho.EQUINOX, ARCMIN))
            continue
        # The corrections restore the half minute that rounding took.
        finer = ecliptic(star, tycho.EQUINOX, 30)
        if finer["LO.s"] and len(records) < 4:
            keys = {label: record[label] for label in ("KNo", "TCon", "TNum")}
            records.append(
                keys | finer | {"LO.mi": ".5"} | dict.fromkeys(("LA.-", "LA.d", "LA.m"))
            )
    return records


def of_verbunt(edition: Edition) -> list[Record]:
    date, step, aries, marks = {
        "ptolemy": (ptolemy.EQUINOX, 10 * ARCMIN, 1, "fb"),
        "ulughbeg": (ulughbeg.EQUINOX, ARCMIN, 0, "fb"),
        "tycho": (tycho.EQUINOX, 30, 1, ".:"),
        "hevelius": (hevelius.EQUINOX, 1, 1, "fb"),
    }[edition.publication.catalog]
    chosen = northern("duplicate") if date is hevelius.EQUINOX else northern()
    constellations = list(dict.fromkeys(star.con for star in chosen))
    records = []
    for number, star in enumerate(chosen, start=1):
        record = designations(number, star) | ecliptic(star, date, step)
        lon, lat = star.at(date, BarycentricMeanEcliptic(equinox=date))
        own = {
            of: np.dot([record[f"{of}.{k}"] for k in "dms"], (60, 1, 1 / 60))
            for of in ("LO", "LA")
        }
        d_lon = 60 * (lon - 30 * record["LO.z"]) - own["LO"]
        d_lat = 60 * lat - np.copysign(own["LA"], lat)
        distance = np.hypot(d_lon * np.cos(np.radians(lat)), d_lat)
        record |= {"Dl": d_lon, "Db": d_lat, "dist": distance, "Vmag": star.mag, "I": 1}
        record |= {"LO.z": record["LO.z"] + aries, "LA.-": "A" if lat < 0 else "B"}
        if date is tycho.EQUINOX:
            record |= {f"{k}.m": record[f"{k}.m"] + record[f"{k}.s"] / 60 for k in own}
        if star.role == "outside":
            record |= dict.fromkeys(("PNum", "UNum"), BOOTES + star.number)
            record |= dict.fromkeys(("PInf", "UInf"), "a")
        written = magnitude(star, "9", *(f"{{0}}{mark}" for mark in marks))
        record |= {
            "Mag": written[0],
            "MagMod": written[1:],
            "MNo": number,
            "BNo": number,
        }
        records.append(record | {"ConNo": constellations.index(star.con) + 1})
    return records


BUILDERS: dict[str, Callable[[Edition], list[Record]]] = {
    "hevelius": of_hevelius,
    "flamsteed": of_flamsteed,
    "ulughbeg": of_ulughbeg,
    "kepler": of_kepler,
    "ptolemy": of_ptolemy,
    "ybs": of_yale,
}


def of(edition: Edition) -> list[Record]:
    """Return the records of an edition's sample."""
    own = BUILDERS.get(edition.publication.catalog, of_any)
    return (of_verbunt if edition.name == "cds" else own)(edition)
