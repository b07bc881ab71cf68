"""The records of a sample for any catalogue, from what its format declares.

A catalogue's folder may add a module ``sample`` with ``record(star, lon, lat)``, which
gives the values of the fields that have no declared meaning.
"""

from importlib import import_module
from importlib.util import find_spec

from astropy import units as u

from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._decoding.layout import Layout
from historic_catalogs._meaning.angles import Angle, number_of_aries
from historic_catalogs._meaning.magnitudes import Magnitude
from sample_sky import Record
from sample_values import northern


def spread(angle: Angle, degrees: float, layout: Layout) -> Record:
    """Round an angle to its last term, and give each term its share."""
    terms = [layout[label] for label in angle.terms if label in layout.by_label]
    sizes = [
        each.unit.to(u.deg)
        if each.unit.is_equivalent(u.deg)
        else 15 * each.unit.to(u.h)
        for each in terms
    ]
    step = sizes[-1] / 10 ** terms[-1].decimals
    left = round(abs(90 - degrees if angle.polar else degrees) / step)
    record: Record = {angle.sign: "-" if degrees < 0 else "+"}
    if angle.zodiac:
        signs, left = divmod(left, round(30 / step))
        record[angle.zodiac] = signs + number_of_aries(layout[angle.zodiac])
    for field, size in zip(terms[:-1], sizes, strict=False):
        record[field.label], left = divmod(left, round(size / step))
    return record | {terms[-1].label: left / 10 ** terms[-1].decimals}


def of_any(edition: Edition) -> list[Record]:
    format, layout, records = edition.format, edition.layout, []
    module = f"historic_catalogs._catalogs.{format.name}.sample"
    for number, star in enumerate(northern("southern"), start=1):
        record = {edition.key: number, "HIP": star.HIP, "HR": star.HR, "HD": star.HD}
        in_turn = star.number + 2 * (star.role == "outside")
        record |= dict(zip(format.designation, (star.con, in_turn), strict=False))
        record |= {p.label: star.mag for p in edition.parts if isinstance(p, Magnitude)}
        for position in edition.positions[::-1]:
            place = star.at(position.frame.equinox, position.frame)
            for ways, degrees in zip((position.lon, position.lat), place, strict=True):
                record |= spread(ways[0], degrees, layout)
        if find_spec(module):
            record |= import_module(module).record(star, *place)
        # Numbers that stand without gaps between them are filled with zeros.
        for field in () if layout.gaps.any() else layout.fields:
            if field.type == "I" and record.get(field.label) is not None:
                record[field.label] = f"{int(record[field.label]):0{field.width}d}"
        records.append(record)
    return records
