"""The records of the Flamsteed samples."""

import numpy as np
from astropy import units as u
from astropy.coordinates import FK5

from historic_catalogs._catalogs import flamsteed
from historic_catalogs._catalogs._declaration import Edition
from sample_sky import Record, Star, sexagesimal
from sample_values import (
    angle,
    designations,
    ecliptic,
    equatorial,
    having,
    magnitude,
    northern,
    pairs,
)


def flamsteed_star(number: int, star: Star) -> Record:
    date = flamsteed.EQUINOX
    record = designations(number, star) | ecliptic(star, date, 1)
    record |= equatorial(star, date, 15, 5)
    later = date + 71.6 * u.yr  # when precession has added one degree of longitude
    ra, dec = np.subtract(
        star.at(date, FK5(equinox=later)), star.at(date, FK5(equinox=date))
    )
    for label, change in (("dRA", (ra + 180) % 360 - 180), ("dDP", -dec)):
        d, m, s = sexagesimal(change, 1)
        sign = "-" if label == "dRA" and change < 0 else None
        record |= {f"{label}.m": 60 * d + m, f"{label}.s": s, f"{label}.-": sign}
    return record | {"Mag": magnitude(star, "neb", "{0}-{1}", "{0}-{1}")}


def flamsteed_correction(record: Record, star: Star) -> Record:
    """Restore what rounding took, or assign the position that lacks its seconds."""
    keys = {"FCo": star.con, "FNo": star.flamsteed, "BNum": record["FNo"]}
    exact = equatorial(star, flamsteed.EQUINOX, 1, 1)
    if star.role == "incomplete":
        return keys | {k: v for k, v in exact.items() if k.startswith("RA")}
    for label, of in (("dRA", "RA"), ("dDE", "DE")):
        sign = -1 if of == "DE" and exact["DE.-"] == "-" else 1
        terms = ((exact[f"{of}.{k}"] - record[f"{of}.{k}"]) for k in "dms")
        keys |= angle(label, sign * np.dot(list(terms), (1, 1 / 60, 1 / 3600)), 1)
    return keys


def of_flamsteed(edition: Edition) -> list[Record]:
    name, chosen = edition.name, northern("duplicate")
    records = [flamsteed_star(*pair) for pair in enumerate(chosen, start=1)]
    both = list(zip(records, chosen, strict=True))
    if name == "flamsteed_dup":
        return pairs(records, "FNo", "FCon", "FNum")
    if name == "flamsteed_pos":
        wanted = ("Regulus", "Sirius", "Megrez", "Arcturus")
        return [
            flamsteed_correction(r, star) for r, star in both if star.name in wanted
        ]
    if name == "flamsteed_nex":
        faults = {
            "duplicate": "entered twice",
            "incomplete": "no seconds of right ascension",
        }
        return [
            record | {"BNum": record["FNo"], "Srcs": "W....", "Text": faults[star.role]}
            for record, star in both
            if star.role in faults
        ]
    records = []
    for record, star in both:
        if star.role == "incomplete":
            record |= {"AR.s": None} if name == "flamsteed_f" else {"LFlag": "*"}
        records.append(record)
        if name in ("flamsteed_ids", "flamsteed_ident"):
            record |= flamsteed_offsets(record, star) | {"Name": star.name}
            further = (other for other in having("companion") if other.HIP == star.HIP)
            records += [
                {"HR": s.HR, "HD": s.HD, "HIP": s.HIP, "Com": "B"} for s in further
            ]
    return records


def flamsteed_offsets(record: Record, star: Star) -> Record:
    ra, dec = star.at(flamsteed.EQUINOX, FK5(equinox=flamsteed.EQUINOX))
    own = {
        of: np.dot([record[f"{of}.{k}"] for k in "dms"], (60, 1, 1 / 60))
        for of in ("RA", "DP")
    }
    east = (60 * ra - own["RA"]) * np.cos(np.radians(dec))
    north = own["DP"] - 60 * (90 - dec)
    return {"dRA": east, "dDE": north, "dist": np.hypot(east, north)}
