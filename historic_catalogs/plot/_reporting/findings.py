"""What a report finds, in plain sentences."""

import warnings
from collections.abc import Iterator

import numpy as np

from historic_catalogs._common.coordinates import (
    axis_names,
    frame_in_words,
    lone_coordinate,
)
from historic_catalogs._common.display import in_words
from historic_catalogs._common.exceptions import CatalogWarning
from historic_catalogs._common.spelling import with_greek_letter
from historic_catalogs._common.years import year_in_words
from historic_catalogs._tables.star_numbers import serial_numbers_of
from historic_catalogs.sky import fit_epoch, summarize
from historic_catalogs.sky._assess import Examination
from historic_catalogs.sky._assessment.fractions import AuthorsNumbers

from .wording import angle, fixed, numbers, percent, sentence, terrestrial

# The chi-squared of two terms that chance passes once in twenty times.
_TILTED = 6
# A coordinate is coarse if so few numbers of minutes make up this share of it.
_FEW, _NEARLY_ALL = 10, 0.97
# Otherwise this share of it may go in one of these steps.
_ON_STEP, _STEPS = 0.85, (5, 4, 3, 2)


def findings(found: Examination) -> list[str]:
    """Return the paragraphs with which a report opens."""
    paragraphs = (
        [*_entries(found), *_accuracy(found)],
        [*_systematics(found), *_date(found)],
        [_graduation(each) for each in found.written if np.isfinite(each.values).any()],
        [*_magnitudes(found), *_depth(found)],
        [*_horizon(found)],
    )
    return [" ".join(sentences) for sentences in paragraphs if sentences]


def coordinate_names(found: Examination) -> list[str]:
    """Return what the two coordinates are called in which the errors are given."""
    names = axis_names(found.entries.compared["coord"].frame)
    return [name.lower().removeprefix("ecliptic ") for name in names]


def _entries(found: Examination) -> Iterator[str]:
    compared, computed = found.entries.compared, found.entries.computed.sum()
    frame, count = (
        compared["coord"].frame,
        np.count_nonzero(serial_numbers_of(compared)),
    )
    plane = frame_in_words(frame)
    size = f"{len(compared)} entries" if len(compared) > 1 else "one entry"
    yield (f"The list has {size}, read for the {plane[0].lower()}{plane[1:]}.")
    if not computed:
        yield f"It gives a modern star for {count} of them."
    elif count == computed:
        yield f"{count} of them were identified by computation, and some may be wrong."
    else:
        yield (
            f"It gives a modern star for {count - computed} of them. {computed} more "
            "were identified by computation, and some of those may be wrong."
        )
    if lone := lone_coordinate(compared["coord"]):
        yield f"The errors are of the {lone} alone, which is all that it gives."
    elif not all(found.entries.notation.own):
        names = in_words(coordinate_names(found))
        yield f"Its positions were converted to {names}, in which the errors are given."


def _accuracy(found: Examination) -> Iterator[str]:
    summary = summarize(found.entries.compared)
    yield (
        f"Of the {np.isfinite(found.entries.distances).sum()} that can be compared "
        f"with their stars, half lie within {angle(found.entries.usual_error)}."
    )
    widths = (numbers(summary[name])[0] for name in ("width_lon", "width_lat"))
    parts = [
        f"{angle(width)} in {name}"
        for width, name in zip(widths, coordinate_names(found), strict=True)
        if np.isfinite(width)
    ]
    if parts:
        yield f"About their median, the errors have a width of {in_words(parts)}."


def _systematics(found: Examination) -> Iterator[str]:
    table, names = found.assessment.systematics, coordinate_names(found)
    values, errors = numbers(table["value"]), numbers(table["error"])
    ways = ("too large", "too small"), ("too far north", "too far south")
    for value, error, name, way in zip(values, errors, names, ways, strict=False):
        arc = " of arc" if name == "right ascension" else ""
        if abs(value) > 2 * error:
            yield (
                f"The {name}s are {way[int(value > 0)]} by "
                f"{angle(abs(value), error)}{arc}."
            )
        elif np.isfinite(value):
            yield f"The {name}s show no clear offset ({angle(value, error, '+')})."
    plane = "ecliptic" if found.entries.notation.ecliptic else "equator"
    if np.sum((values[2:] / errors[2:]) ** 2) > _TILTED:
        size = np.hypot(*values[2:])
        error = np.hypot(*(values[2:] * errors[2:])) / size
        yield (
            f"The list's {plane} is tilted against the true one by "
            f"{angle(size, error)}."
        )
    elif np.isfinite(values[2]):
        yield f"The list's {plane} shows no clear tilt."
    if reason := found.gaps.get("systematics"):
        yield sentence(reason)


def _date(found: Examination) -> Iterator[str]:
    try:
        # A date with any caveat is better left to fit_epoch, which explains it.
        with warnings.catch_warnings(action="error", category=CatalogWarning):
            years = [each.value for each in fit_epoch(found.entries.compared)[:3]]
    except (ValueError, CatalogWarning):
        return
    date, low, high = (year_in_words(round(year)) for year in years)
    if years[2] - years[1] < 10 and years[1] >= 1:
        date, low, high = (f"AD {year:.1f}" for year in years)
    interval = "" if low == high else f" (95% interval: {low} to {high})"
    yield (
        f"By precession, the positions suit {date}{interval}. That dates their equinox "
        "or their pole, which need not be when they were observed."
    )


def _graduation(written: AuthorsNumbers) -> str:
    minutes, counts = np.unique(
        written.minutes[np.isfinite(written.values)], return_counts=True
    )
    order = np.argsort(-counts, kind="stable")
    shares = np.cumsum(counts[order]) / counts.sum()
    needed = int(np.searchsorted(shares, _NEARLY_ALL)) + 1
    unit = "sixtieths of a du" if written.unit == "du" else "minutes"
    unit += " of time" if written.unit == "hour" else ""
    if needed <= _FEW:
        usual = [f"{each:.0f}" for each in np.sort(minutes[order[:needed]])]
        choice = in_words(usual, "or")
        return (
            f"In {written.name}, {percent(shares[needed - 1])} of the entries have "
            f"{choice} {unit}."
        )
    for step in _STEPS:
        on_step = np.bincount((minutes % step).astype(int), counts).max() / counts.sum()
        if on_step >= _ON_STEP:
            return (
                f"In {written.name}, {percent(on_step)} of the entries go in steps of "
                f"{step} {unit}."
            )
    return (
        f"In {written.name}, the {unit} take {len(minutes)} different values, and the "
        f"commonest, {minutes[order[0]]:.0f}, has {percent(shares[0])} of the entries."
    )


def _magnitudes(found: Examination) -> Iterator[str]:
    scale = found.assessment.magnitudes
    if not len(scale):
        yield "No identified entry has a magnitude."
    elif len(scale := scale[np.isfinite(numbers(scale["error"]))]) > 1:
        first, last = (
            f"{fixed(mean, 1)} ± {max(error, 0.05):.1f}"
            for mean, error in zip(
                *(numbers(scale[n])[[0, -1]] for n in ("mean", "error")), strict=True
            )
        )
        yield (
            f"The stars of its magnitude {fixed(scale['mag'][0], 0)} have a mean "
            f"modern V of {first}, and those of its magnitude {scale['mag'][-1]} of "
            f"{last}."
        )


def _depth(found: Examination) -> Iterator[str]:
    if reason := found.gaps.get("completeness"):
        yield sentence(reason)
        return
    table, missing = found.assessment.completeness, found.assessment.missing
    edges, shares = numbers(table["mag"]), numbers(table["share"])
    last = np.flatnonzero(shares >= 0.5)[-1]
    parts = [
        f"{percent(share)} of the stars from V {edge:g} to {edge + 0.5:g}"
        for edge, share in zip(edges[last:][:2], shares[last:], strict=False)
    ]
    ending = "" if len(parts) > 1 else ", the faintest that are counted"
    yield f"In its part of the sky it has {', and '.join(parts)}{ending}."
    if len(missing):
        pairs = zip(missing["star"][:3], numbers(missing["mag"]), strict=False)
        stars = in_words(
            [f"{with_greek_letter(star)} of V {fixed(mag, 1)}" for star, mag in pairs]
        )
        which = "stars" if len(missing) > 1 else "star"
        yield (
            f"The brightest {which} there with no identified entry "
            f"{'are' if len(missing) > 1 else 'is'} {stars}."
        )


def _horizon(found: Examination) -> Iterator[str]:
    sure = " surely" if found.entries.computed.any() else ""
    yield (
        f"Its {'southern' if found.side > 0 else 'northern'}most{sure} identified star "
        f"is {with_greek_letter(found.last_star)}, at a declination of "
        f"{fixed(found.assessment.limit.degree, 1, '+')}° in "
        f"{year_in_words(found.entries.epoch)}."
    )
    if reason := found.gaps.get("limit"):
        yield sentence(reason)
    reason = found.gaps.get("latitude")
    if reason and reason != found.gaps.get("completeness"):
        yield sentence(reason)
    table = found.assessment.latitude
    if np.isnan(numbers(table["latitude"])).any():
        return
    columns = (numbers(table[name]) for name in ("latitude", "error"))
    parts = [
        f"{terrestrial(a, 0)} ± {max(b, 1):.0f}°" for a, b in zip(*columns, strict=True)
    ]
    extinctions = [f"{each:g}" for each in numbers(table["extinction"])]
    yield (
        "If the stars were chosen from one place at that date, their thinning out "
        f"puts it at {in_words(parts)}, for an extinction of {in_words(extinctions)} "
        "magnitudes an airmass. For a list that was copied or compiled, these "
        "latitudes mean nothing."
    )
