"""The records of the Yale samples."""

import numpy as np
from astropy.coordinates import FK4, FK5, Galactic
from astropy.time import Time

from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.spelling import GREEK
from sample_sky import Record, Star, sexagesimal
from sample_values import ARCMIN, northern

J2000, B1900 = Time("J2000"), Time("B1900")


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
            # Rounded, for the last bits differ from one processor to another.
            record["RArad"] = round(float(np.radians(15 * hours)), 11)
            degrees = np.copysign(degrees, record["DErad"])
            record["DErad"] = round(float(np.radians(degrees)), 11)
        records.append(record)
    return records
