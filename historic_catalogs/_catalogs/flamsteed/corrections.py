"""What Baily's corrections do to a position. The conventions are inferred."""

import numpy as np
from astropy.table import QTable, Table

from historic_catalogs._catalogs._declaration import Change, Pairs, Report
from historic_catalogs._common.cells import Bools
from historic_catalogs._common.columns import cells_of


def change(correction: dict[str, float], star: Change) -> Change:
    """Add the increments, or assign the values."""
    angles, doubtful = [], False
    for label, old in (("RA", star.lon), ("DE", star.lat)):
        if np.isnan(correction[label]):
            angles.append(old + np.nan_to_num(correction[f"d{label}"]))
            # Only an angle without seconds can be the one that was incomplete.
            doubtful |= star.incomplete and np.round(old * 3600) % 60 == 0
        else:
            angles.append(correction[label])
    return Change(angles[0] % 360, angles[1], doubtful or correction["incomplete"] == 1)


def report_lalandes(
    stars: QTable, corrections: Table, pairs: Pairs, report: Report
) -> Bools:
    """Warn of increments to the entries that Lalande marked. No row changes."""
    if "LFlag" in stars.colnames:
        marked = ~cells_of(stars["LFlag"]).missing
        twice = np.zeros(len(corrections), bool)
        twice[[source for source, row in pairs if marked[row]]] = True
        twice &= ~(
            cells_of(corrections["dRA"]).missing & cells_of(corrections["dDE"]).missing
        )
        report(twice, "are added to values that Lalande may have corrected already")
    return np.zeros(len(stars), bool)
