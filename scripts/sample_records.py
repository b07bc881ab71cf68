"""The values of each sample's records, under the labels of its layout."""

from collections.abc import Callable

import numpy as np
from astropy import units as u
from astropy.coordinates import FK4, FK5, BarycentricMeanEcliptic, Galactic
from astropy.time import Time

from historic_catalogs._catalogs import flamsteed, hevelius, ptolemy, tycho, ulughbeg
from historic_catalogs._catalogs.edition import Edition
from historic_catalogs._meaning.designations import GREEK
from sample_sky import Record, Star, sexagesimal, stars

ARCMIN = 60
# Ptolemy's Bootes has this many stars in its figure; Arcturus follows them.
BOOTES = 22
J2000, B1900 = Time("J2000"), Time("B1900")


def having(*roles: str) -> list[Star]:
    return [star for star in stars() if star.role in roles]


def northern(*roles: str) -> list[Star]:
    return having("", "nebulous", "incomplete", "outside", *roles)


def angle(prefix: str, degrees: float, step: float) -> Record:
    d, m, s = sexagesimal(degrees, step)
    sign = "-" if degrees < 0 else "+"
    return {f"{prefix}.{k}": v for k, v in zip("-dms", (sign, d, m, s), strict=True)}


def ecliptic(star: Star, date: Time, step: float, prefix: str = "") -> Record:
    lon, lat = star.at(date, BarycentricMeanEcliptic(equinox=date))
    record = angle(f"{prefix}LO", lon, step) | angle(f"{prefix}LA", lat, step)
    zodiac = divmod(record[f"{prefix}LO.d"] % 360, 30)
    record[f"{prefix}LO.z"], record[f"{prefix}LO.d"] = zodiac
    return record


def equatorial(star: Star, date: Time, ra_step: float, step: float) -> Record:
    ra, dec = star.at(date, FK5(equinox=date))
    ascension = angle("AR", ra, ra_step) | angle("RA", ra, ra_step)
    return ascension | angle("DE", dec, step) | angle("DP", 90 - dec, step)


def magnitude(star: Star, nebulous: str, fainter: str = "", brighter: str = "") -> str:
    """Write a class, and a third by the patterns given; {1} is the next class."""
    whole, third = divmod(round(3 * max(star.mag, 1)) + 1, 3)
    pattern = (brighter, "", fainter)[third] or "{0}"
    return (
        nebulous
        if star.role == "nebulous"
        else pattern.format(whole, whole + third - 1)
    )


def designations(number: int, star: Star) -> Record:
    """Give a star all its labels; each layout takes those that it has."""
    record: Record = dict.fromkeys(("HNo", "FNo", "UNo", "PNo", "KNo"), number)
    record |= {f"{author}Con": star.con for author in "HFUPTB"}
    outside = star.role == "outside"
    # Tycho and Hevelius number the stars outside a figure with the others.
    in_turn = star.number + 2 * outside
    return record | {
        **dict.fromkeys(("HNum", "TNum"), in_turn),
        **dict.fromkeys(("PNum", "UNum"), star.number),
        **dict.fromkeys(("PInf", "UInf"), "~" if outside else None),
        **{"FNum": star.flamsteed, "BLet": star.letter, "BInd": star.index},
        **{"HIP": star.HIP, "HR": star.HR, "HD": star.HD, "Eq": "="},
    }


def pairs(records: list[Record], *labels: str) -> list[Record]:
    """List each star that is entered twice, under both of its entries."""
    return [
        one | {f"{label}_": other[label] for label in labels} | {"Flag": "="}
        | ({"Dist": 0.0, "Con": one["HCon"]} if one["HNo"] < other["HNo"] else {})
        for one in records
        for other in records
        if one is not other and one["HR"] == other["HR"]
    ]  # fmt: skip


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


def yale_star(star: Star, step: float, time_step: float) -> Record:
    record: Record = {
        "HR": star.HR,
        "HD": star.HD,
        "Vmag": star.mag,
        "B-V": star.colour,
    }
    record |= {
        "pmRA": star.pm_ra / 1000,
        "pmDE": star.pm_dec / 1000,
        "SpType": star.type,
    }
    for suffix, date, frame in (
        ("", J2000, FK5()),
        ("1900", B1900, FK4(equinox=B1900)),
    ):
        ra, dec = star.at(date, frame)
        record[f"DE-{suffix}"] = "-" if dec < 0 else "+"
        record |= {f"RArad{suffix}": np.radians(ra), f"DErad{suffix}": np.radians(dec)}
        labels = (
            f"{label}{suffix}" for label in ("RAh", "RAm", "RAs", "DEd", "DEm", "DEs")
        )
        values = sexagesimal(ra / 15, time_step) + sexagesimal(dec, step)
        record |= dict(zip(labels, values, strict=True))
    lon, lat = star.at(J2000, Galactic())
    record |= {"GLON": lon, "GLAT": lat, "GLAT-": "-" if lat < 0 else "+"}
    record["GLONd"], record["GLONm"], _ = sexagesimal(lon, ARCMIN)
    record["GLATd"], record["GLATm"], _ = sexagesimal(lat, ARCMIN)
    return record


def of_yale(edition: Edition) -> list[Record]:
    records = []
    for star in sorted(northern("southern", "companion"), key=lambda star: star.HR):
        ending = f"{star.index or ' '}{star.con}"
        if edition.name == "ybs3":
            record = yale_star(star, ARCMIN, 1)
            record |= dict.fromkeys(("HR", "HR2"), f"{star.HR:04d}")
            record["Name"] = f"{GREEK.index(star.letter) + 1:02d} {ending.upper()}"
            record |= {"FNum": star.flamsteed, "Parallax": star.parallax / 1000}
        else:
            record = yale_star(star, 1, 0.1)
            record["Name"] = (
                f"{star.flamsteed or '':>3}{star.letter.capitalize():3}{ending}"
            )
            record["Parallax"] = f"{star.parallax / 1000:+.3f}".replace("0.", ".")
            record |= {
                "NoteFlag": "*",
                "Count": 1,
                "Category": "N:",
                "Remark": star.name,
            }
        if edition.name == "ybs5_binary":
            record |= {"SpType": star.type.encode(), "Vmag": round(100 * star.mag)}
            record |= {
                k: np.radians(round(record[k], 3) / 3600) for k in ("pmRA", "pmDE")
            }
            hours = np.dot([record[f"RA{k}"] for k in "hms"], (1, 1 / 60, 1 / 3600))
            degrees = np.dot([record[f"DE{k}"] for k in "dms"], (1, 1 / 60, 1 / 3600))
            record["RArad"] = np.radians(15 * hours)
            record["DErad"] = np.copysign(np.radians(degrees), record["DErad"])
        records.append(record)
    return records


BUILDERS: dict[str, Callable[[Edition], list[Record]]] = {
    "hevelius": of_hevelius,
    "flamsteed": of_flamsteed,
    "ulughbeg": of_ulughbeg,
    "kepler": of_kepler,
    "ybs": of_yale,
}


def of(edition: Edition) -> list[Record]:
    """Return the records of an edition's sample."""
    build = (
        of_verbunt if edition.name == "cds" else BUILDERS[edition.publication.catalog]
    )
    return build(edition)
