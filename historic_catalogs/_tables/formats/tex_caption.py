"""The caption of a LaTeX table: what it is, how to read it, and whose work it is."""

from collections.abc import Iterator

from astropy.coordinates import SkyCoord
from astropy.table import Table

from historic_catalogs._catalogs import TRANSCRIPTION
from historic_catalogs._common.coordinates import frame_in_words
from historic_catalogs._common.display import in_words
from historic_catalogs._tables.metadata import Metadata

from .tex_columns import description_of, is_editors, with_symbols
from .tex_positions import is_printed_as_typed, notation_of
from .tex_text import escaped

_NO_COSINE = r"$\Delta<lon>$ is not multiplied by $\cos<lat>$."
# For each column's name, up to any label: how its description begins, and the note.
_NOTES = (
    ("count", "Number of entries compared", "$N$ entries were compared with stars."),
    ("d_lon", "Median", rf"$\Delta<lon>$ is a median. {_NO_COSINE}"),
    ("d_lon", "Modern minus", _NO_COSINE),
    ("d_lon", "Table minus", rf"$\Delta<lon>$ is less a constant offset. {_NO_COSINE}"),
    ("d_lat", "Median", r"$\Delta<lat>$ is a median."),
    ("separation", "Median", "Distance is the median distance from the stars."),
    ("separation_", "Distance", "Dist. is an entry's distance from the modern star."),
    ("basis", "Who", "Basis says who identified an entry."),
    ("width_", "Robust", r"$\sigma$ is the robust scatter, as an angle on the sky."),
    ("e_l", "Standard error", r"$\epsilon$ is the standard error of a median."),
    (
        "mag_combined",
        "V",
        r"$V_\mathrm{total}$ is of all that the eye sees as one star.",
    ),
    (
        "share",
        "listed",
        "Share is the percentage of the visible stars that are listed.",
    ),
    ("copied", "Chance", "Copied is the chance that an entry was copied."),
    (
        "outliers",
        "Share",
        r"Outliers is the percentage of the entries compared that lie over $4\sigma$ "
        "from the medians.",
    ),
)
# The tables of an assessment, by a description that only each has.
_ASSESSED = {
    "The kind of error": "Systematic errors",
    "Mean modern V": "Mean and scatter of the modern $V$ at each magnitude",
    "listed / visible": "Completeness",
    "Whole sixtieths": "Number of entries that end in each minute",
    "The observer's": "Latitude of the observer, for each extinction per airmass,",
}
_OF_A_SUMMARY = "Median", "Robust standard", "Share that lies"


def caption_of(table: Table) -> str:
    """Return the caption, as LaTeX."""
    facts = Metadata.of(table)
    described = {name: description_of(table, name) for name in table.colnames}
    parts = list(_subject(facts, described))
    parts += [
        with_symbols(table, note)
        for start, opening, note in _NOTES
        if any(
            n.startswith(start) and d.startswith(opening) for n, d in described.items()
        )
    ]
    if any(is_editors(table, name) for name in table.colnames):
        parts.append("The editor (ed.) may assume another date or offset.")
    sentences = dict.fromkeys([*facts.credit, *facts.sample, *_positions(table)])
    return " ".join([*parts, *(escaped(each.rstrip(".") + ".") for each in sentences)])


def _subject(facts: Metadata, described: dict[str, str]) -> Iterator[str]:
    titles = [
        "a transcription" if each.lower() == TRANSCRIPTION else escaped(each)
        for each in facts.display_names
    ]

    def has(*openings: str) -> bool:
        return any(text.startswith(openings) for text in described.values())

    subject = in_words(titles)
    of_entries = {"name", "coord"} & {name.partition("_")[0] for name in described}
    if has("Table minus"):
        own, source = titles if len(titles) == 2 else ("the list", "")
        yield f"Differences are {own} minus its source{source and ', '}{source}."
    elif has(*_OF_A_SUMMARY):
        yield (
            f"Errors of position{subject and ' in '}{subject}, modern minus catalogue."
        )
    elif facts.catalog == ("modern",):
        yield "Modern stars."
    elif subject and of_entries:
        yield f"Entries of {subject}."
    elif assessed := [what for opening, what in _ASSESSED.items() if has(opening)]:
        yield f"{assessed[0]}{subject and ' in '}{subject}, as computed here."
    if has("Modern minus"):
        yield "Errors are modern minus catalogue."


def _positions(table: Table) -> Iterator[str]:
    if not isinstance(table.columns.get("coord"), SkyCoord):
        return
    frame, notation = frame_in_words(table["coord"].frame), notation_of(table, "coord")
    frame += ", in FK4" if table["coord"].frame.name == "fk4" else ""
    if is_printed_as_typed(table):
        if notation.mediated:
            yield f"Positions are in {' and '.join(notation.names)}"
        elif notation.in_lodges:
            yield "Positions are in lodges and du"
    elif all(notation.own):
        yield frame
    else:
        yield f"{frame}, converted from the author's coordinates"
