"""Values that the samples share, rounded and labelled as the layouts have them."""

from astropy.coordinates import FK5, BarycentricMeanEcliptic
from astropy.time import Time

from sample_sky import Record, Star, sexagesimal, stars

ARCMIN = 60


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
