"""What the corrections to the second class do. The conventions are inferred."""

import numpy as np
from astropy.table import QTable, Table

from historic_catalogs._catalogs._declaration import Change, Pairs, Report
from historic_catalogs._common.cells import Bools, Cells
from historic_catalogs._common.columns import cells_of, with_values

#: The fields of a position, which a correction replaces one by one.
POSITION_FIELDS = ("LO.z", "LO.d", "LO.m", "LO.mi", "LA.-", "LA.d", "LA.m")

# What a corrected record may replace besides the position, by the
# column that shows whether it does.
_OTHER_FIELDS = {
    "mag_text": ("mag", "mag_text", "nebulous"),
    "name": ("name",),
    **{label: (label,) for label in ("TCon", "TNum", "Flag")},
}


def change(correction: dict[str, float], star: Change) -> Change:
    """Replace the fields of a position that are not blank."""
    minutes = np.round(star.lon * 60, 4), np.round(abs(star.lat) * 60, 4)
    printed = (
        *(minutes[0] // 1800, minutes[0] // 60 % 30, minutes[0] // 1 % 60 / 60),
        *(minutes[0] % 1 / 60, np.copysign(1, star.lat) if minutes[1] >= 0 else np.nan),
        *(minutes[1] // 60, minutes[1] % 60 / 60),
    )
    given = np.array([correction[label] for label in POSITION_FIELDS])
    zodiac, d, m, half, sign, lat_d, lat_m = np.where(np.isnan(given), printed, given)
    lon = 30 * zodiac + d + np.nansum([m, half])
    lat = sign * (lat_d + np.nan_to_num(lat_m))
    lacking = np.isnan([m, lat_m]).any() or (
        star.incomplete and any(np.isnan(given[i]) and printed[i] == 0 for i in (2, 6))
    )
    return Change(lon, lat, bool(lacking))


def replace_other_fields(
    stars: QTable, corrections: Table, pairs: Pairs, _: Report
) -> Bools:
    """Replace the other fields in place, and return the rows changed."""
    changed = np.zeros(len(stars), dtype=bool)
    sources, rows = np.array(pairs, dtype=np.int64).reshape(-1, 2).T
    for telltale, names in _OTHER_FIELDS.items():
        if not {telltale, *names} <= {*stars.colnames} & {*corrections.colnames}:
            continue
        given = ~cells_of(corrections[telltale]).missing[sources]
        for name in names:
            old, new = cells_of(stars[name]), cells_of(corrections[name])
            values = old.values.astype(np.result_type(old.values, new.values))
            missing = old.missing.copy()
            values[rows[given]] = new.values[sources[given]]
            missing[rows[given]] = new.missing[sources[given]]
            changed |= (missing != old.missing) | (~missing & (values != old.values))
            if hasattr(stars[name], "mask"):
                stars.replace_column(
                    name, with_values(stars[name], Cells(values, missing))
                )
            else:
                stars[name][:] = values
    return changed
