"""What the tests of lists with several positions share."""

import io

import pytest
from astropy import units as u
from astropy.table import QTable

import historic_catalogs as hc
from support import values, warnings_of

DOUBT = "give a different one; to choose, name both"
MODERN = {"ra": "RAJ2000", "dec": "DEJ2000"}
# 6h 41m 15s is 100.3125 degrees, and 10 15 45 is 10.2625.
PIECES, SPLIT = "RAh,RAm,RAs,DE-,DEd,DEm,DEs", "6,41,15,-,10,15,45"
SPLIT_IN_DEGREES = pytest.approx((100.3125, -10.2625))


def read(headers, row="100.1,10.1,100.2,10.2", **keywords):
    stars, said = warnings_of(hc.read, io.StringIO(f"{headers}\n{row}"), **keywords)
    return values(stars["coord"])[0], said


def described(headers, *cells):
    return QTable([[cell] * u.deg for cell in cells], names=headers.split(","))
