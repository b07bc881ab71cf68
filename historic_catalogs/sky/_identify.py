"""Which modern star each entry is, from its position and brightness."""

import os

from astropy import units as u
from astropy.table import QTable, Row, Table

from historic_catalogs._common.columns import (
    as_table,
    column_of,
    mark_computed,
    require_positions,
)
from historic_catalogs._common.coordinates import (
    coord_from,
    lone_coordinate,
)
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.stars.designations import star_titles
from historic_catalogs._common.stars.index import hip_and_hr
from historic_catalogs._tables.fallback import COMPUTED_HIP
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs._tables.own_entries import own_entries

from ._identification.diagnosis import doubt_a_tiny_table
from ._identification.search import beside_the_known, identifications
from ._reference import resolve
from ._residuals import SEPARATION

OBJECT = "The cluster, nebula, galaxy or nova that the entry probably is"


def identify(
    stars: Table | Row,
    reference: str | os.PathLike[str] | None = None,
    *,
    known: bool = False,
) -> QTable:
    """Find the likeliest Hipparcos star for each entry, and its likely misprint.

    The errors' width and tails, the overall and regional offsets, the scale of
    magnitudes and the frequency of each misprint are all estimated from the table, so
    the result is the better the more of a catalogue it holds. Two entries get the same
    star only if that is more likely than not, if one is a variant (``alt`` above 0),
    or if nothing tells them apart.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        With ``coord`` and ``epoch``. ``mag``, ``nebulous`` and the constellation are
        used if they are there.
    reference : path, optional
        Your own ``hip2.dat``.
    known : bool, optional
        Let the entries that have ``HIP``, ``HR`` or a name in ``star`` keep that star,
        with a probability of 1. They then help to fit the others. By default, the
        table's own identifications are not used.

    Returns
    -------
    `~astropy.table.QTable`
        A row for each row given: ``HIP``; its ``separation`` from the entry; the
        ``probability`` that it is the star meant; and the runner-up ``HIP_next``,
        if that has one chance in a thousand. All are masked where the entry has no
        position, or where no star is credible. A bright star that has no Hipparcos
        number, such as eta Carinae, has a masked ``HIP`` and is named in ``star``.

        ``no_star`` is the probability that the entry is no star of the reference.
        ``emendation`` says in words which misprint was assumed, and is masked for none.
        ``coord_emended`` is the position with that undone, in the frame of ``coord``.
        ``star`` is the usual designation and name, such as ``alp Tau (Aldebaran)``.
        ``object`` is the cluster, nebula, galaxy or nova that the entry probably is,
        such as ``M 44 (Praesepe)``; such an entry has no ``HIP``.

    Raises
    ------
    ValueError
        For a list of one coordinate.

    Warns
    -----
    CatalogWarning
        If the table fits the sky no better than chance, if its overall offset suggests
        a wrong equinox, or if it is so partial that a false entry would find a star.
        If it would fit once a misreading is undone, such as hours taken for degrees,
        the warning names that.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.sample("kepler"))
    >>> print(stars["name"][11], *hc.sky.identify(stars)["HIP", "star"][11])
    Leo 3 49669 alp Leo (Regulus)
    """
    stars = own_entries(as_table(stars))
    require_positions(stars, "an identification")
    modern = resolve(reference)
    if modern.key != "HIP":
        raise ValueError("identify gives Hipparcos numbers, so it needs hip2.dat")
    refuse_one_coordinate(stars)
    if known:
        found = beside_the_known(stars, modern.completed)
    else:
        found = identifications(stars, modern.completed)
    doubt_a_tiny_table(found["separation"], found["emendation"] != "")
    emended = coord_from(
        found["lon"], found["lat"], stars["coord"].frame.replicate_without_data()
    )
    emended.info.description = "The entry's position, with any misprint undone"
    result = QTable(
        {
            "HIP": column_of(hip_and_hr(found["star"])[0], COMPUTED_HIP),
            "separation": column_of(found["separation"], SEPARATION, u.arcmin),
            "probability": column_of(
                found["probability"], "Chance that HIP is the star meant"
            ),
            "HIP_next": column_of(
                hip_and_hr(found["next"])[0], "The next likeliest star"
            ),
            "no_star": column_of(
                found["no_star"], "Chance that the entry is no star of the reference"
            ),
            "emendation": column_of(
                found["emendation"].tolist(), "The misprint that was assumed"
            ),
            "coord_emended": emended,
            "star": column_of(
                star_titles(found["star"]), "The star's usual designation and name"
            ),
            "object": column_of(found["object"].tolist(), OBJECT),
        }
    )
    mark_computed(result.itercols())
    return result


def refuse_one_coordinate(stars: Table) -> None:
    """Raise for a list of one coordinate; only warn for a publisher's rows."""
    if not (lone := lone_coordinate(stars["coord"])):
        return
    cause = (
        f"an entry that has only its {lone} cannot be identified, for dozens of stars "
        "all round the sky fit it equally well. Name the stars in a column star"
    )
    # Some rows of a publisher's catalogue lack a coordinate, and may come alone.
    if not Metadata.of(stars).row_formats:
        raise ValueError(cause)
    warn(cause)
