"""Our index between HR and HIP numbers. ``scripts/make_index.py`` makes it.

Everywhere here, 0 stands for no number.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Ints

PATH = Path(__file__).with_name("hr_hip.csv")
#: The places, motions and light of Yale's stars that Hipparcos 2 lacks.
LACKING = PATH.with_name("not_in_hipparcos.csv")
#: The highest numbers that there are.
LAST_HIP, LAST_HR = 120416, 9110
#: The eye does not part stars much closer than this many radians.
ONE_TO_THE_EYE = np.radians(3 / 60)


class _Index(NamedTuple):
    """Arrays to be indexed by a number; the first and the last entry are 0."""

    hip_by_hr: Ints
    brightest_by_hr: Ints
    hr_by_hip: Ints
    rank_by_hr: Ints


@cache
def _index() -> _Index:
    hr, hip, brightest, rank = np.loadtxt(PATH, np.int64, delimiter=",", skiprows=1).T
    index = _Index(*(np.zeros(top.max() + 2, np.int64) for top in (hr, hr, hip, hr)))
    index.hip_by_hr[hr], index.brightest_by_hr[hr] = hip, brightest
    index.rank_by_hr[hr] = rank
    # The brightest of the components that share a HIP number is written last.
    for each in np.unique(rank)[::-1]:
        index.hr_by_hip[hip[rank == each]] = hr[rank == each]
    index.hr_by_hip[0] = 0
    return index


def hip_of(hr: Ints) -> Ints:
    """Return the HIP number of each HR number."""
    return _index().hip_by_hr.take(hr, mode="clip")


def hr_of(hip: Ints) -> Ints:
    """Return the HR number of each HIP number; of its brightest component."""
    return _index().hr_by_hip.take(hip, mode="clip")


def hr_or_translated(hr: Ints, hip: Ints) -> Ints:
    """Return ``hr``, or that of ``hip`` where it is lacking."""
    return np.where(hr, hr, hr_of(hip))


def serial_numbers(hip: Ints, hr: Ints) -> Ints:
    """Return one number for each star: its HIP, or minus its HR if it has no HIP."""
    return np.where(hip, hip, -hr)


def hip_and_hr(serial: Ints) -> tuple[Ints, Ints]:
    """Return the HIP and HR numbers for which `serial_numbers` stand."""
    return serial.clip(0), np.where(serial < 0, -serial, hr_of(serial))


def brightest_of(hr: Ints) -> Ints:
    """Return the brightest of the stars that the eye sees as one with each."""
    return _index().brightest_by_hr.take(hr, mode="clip")


def rank_of(hr: Ints) -> Ints:
    """Return each star's place by brightness among those, from 1."""
    return _index().rank_by_hr.take(hr, mode="clip")
