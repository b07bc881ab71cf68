"""One web page on how a list was observed."""

import os
from functools import partial

from astropy.table import Row, Table

from historic_catalogs import __version__
from historic_catalogs._common.columns import as_table
from historic_catalogs._common.extras import optional
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs._tables.writing import page_path, whole_or_not_at_all
from historic_catalogs.sky._assess import Examination, examine
from historic_catalogs.sky._assessment.census import VOID
from historic_catalogs.sky._reference import resolve

from ._reporting import tables
from ._reporting.figures import add_figure
from ._reporting.findings import coordinate_names, findings
from ._reporting.page import Page


def report(
    stars: Table | Row, path: str | os.PathLike[str], overwrite: bool = False
) -> None:
    """Write a list's assessment as one HTML page, which needs no network.

    The page opens with the findings in words. Then come the tables of
    `historic_catalogs.sky.assess` and the figures, the methods and the credit.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        One catalogue, as `historic_catalogs.sky.assess` takes it.
    path : path
        Where to write the page.
    overwrite : bool, optional
        Replace a file that is there.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import historic_catalogs as hc
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "ptolemy.html")
    ...     hc.plot.report(hc.read(hc.sample("ptolemy")), path)
    ...     print("The list has 57 entries" in path.read_text("utf-8"))
    True
    """
    optional("matplotlib", "plot")  # to fail before the work
    with whole_or_not_at_all(page_path(path, "a report"), overwrite) as partial_file:
        page = _page(examine(as_table(stars), None))
        partial_file.write_text(page.html(), "utf-8")


def _page(found: Examination) -> Page:
    compared, facts = found.entries.compared, Metadata.of(found.entries.stars)
    page = Page(f"{facts.display_name or 'A list of stars'}: how it was observed")
    figure = partial(
        add_figure, page, stars=compared, coordinates=coordinate_names(found)
    )
    for notice in facts.sample:
        page.paragraph(notice, "notice")
    page.heading("Findings")
    for paragraph in findings(found):
        page.paragraph(paragraph)
    figure("chart")

    page.heading("Errors of position")
    tables.systematics(page, found)
    for name in ("longitude", "latitude", "arrows", "histogram", "cumulative"):
        figure(name)
    tables.worst(page, found)
    tables.constellations(page, found)
    page.heading("Graduation")
    tables.fractions(page, found)
    if "magnitudes" not in found.gaps:
        page.heading("Magnitudes")
        tables.magnitudes(page, found)
        figure("magnitudes")
    if "completeness" not in found.gaps:
        page.heading("Depth and missing stars")
        tables.completeness(page, found)
    if "latitude" not in found.gaps:
        page.heading("The observer's latitude")
        tables.latitude(page, found)

    page.heading("Methods")
    for paragraph in _methods(found):
        page.paragraph(paragraph, "small")
    page.heading("Credit")
    for credit in facts.credit:
        page.paragraph(f"The list: {credit}", "small")
    page.paragraph(f"The modern stars: {resolve(None).credit}.", "small")
    page.paragraph(f"Made with historic_catalogs {__version__}.", "small")
    return page


def _methods(found: Examination) -> list[str]:
    methods = [
        "Each modern star is carried to the list's date by its proper motion, and "
        "precessed to the list's frame. An error is the modern value minus the list's. "
        "A width is 1.4826 median absolute deviations, which for normal errors is "
        "their standard deviation.",
        "The offsets and the tilt are fitted together, with the weights of a Student "
        "t, so that blunders count for little. A figure after ± is a standard error. "
        "Neighbouring stars share their errors, so it comes from repeating the fit "
        "without each of six sectors of the sky in turn. It cannot show an error that "
        "is common to the whole list, such as a wrong date.",
    ]
    if found.entries.computed.any():
        methods.append(
            "Entries were identified by their positions and any magnitudes, with "
            "hc.sky.identify. An entry that fits no star is left out of the errors, "
            "and a wrong star is usually a near one, so the errors may be understated. "
            "To draw a figure alone, first give the table the column HIP of that "
            "function."
        )
    if "completeness" not in found.gaps:
        methods.append(
            f"The list's part of the sky is all but the circles of {VOID}° radius that "
            "hold none of its stars, and ends at the declination of all but its last "
            "few. Stars that the eye sees as one count as one. A star "
            "is left out of the count if the list has only its companion, or, in a "
            "list that was made with the naked eye, its cluster."
        )
    if "latitude" not in found.gaps:
        methods.append(
            "For the latitude, each star is dimmed by the extinction times its airmass "
            "at culmination. The chance that it is listed is taken to be a logistic "
            "curve of that magnitude, and fitted by maximum likelihood."
        )
    return methods
