"""List Hipparcos's bright stars: ``python scripts/make_bright_stars.py``.

Reading checks a user's list against them, for which a hundredth of a degree will do.
"""

import sys
from pathlib import Path

import numpy as np
from astropy import units as u

from historic_catalogs._common.coordinates import east_and_north, lon_lat
from historic_catalogs._common.stars.bright import EPOCH, LIMIT, PATH
from historic_catalogs.sky._reference import resolve


def main(output: Path) -> None:
    stars = resolve(None)
    mag = stars.mag.round(1)
    rows = np.flatnonzero(mag <= LIMIT)
    rows = rows[np.argsort(mag[rows], kind="stable")]
    ra, dec = lon_lat(stars.at(rows, EPOCH))
    motions = np.sum(east_and_north(ra, dec) * stars.motion[rows], axis=-1)
    columns = stars.numbers[rows], ra, dec, *motions * u.rad.to(u.arcsec), mag[rows]
    lines = map("{},{:.2f},{:z.2f},{:z.2f},{:z.2f},{:z.1f}\n".format, *columns)
    output.write_text("HIP,ra,dec,pmRA,pmDE,V\n" + "".join(lines))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else PATH)
