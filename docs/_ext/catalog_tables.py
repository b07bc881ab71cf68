"""Directives that write the manual's tables from the package itself."""

import contextlib
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from astropy.coordinates import SkyCoord
from astropy.table import Table
from docutils.nodes import Node
from numpydoc.docscrape_sphinx import SphinxDocString
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from historic_catalogs._catalogs import editions, formats, get_format
from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._cli.main import main
from historic_catalogs._common.coordinates import describe_frame, is_ecliptic
from historic_catalogs._common.years import year_in_words
from historic_catalogs._reading.manual import docstring

_KINDS = {"U": "text", "i": "integer", "b": "bool"}


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    yield from (".. list-table::", "   :header-rows: 1", "")
    for first, *rest in (heads, *rows):
        yield f"   * - {first}"
        yield from (f"     - {cell}" for cell in rest)
    yield ""


def _literal(text: str) -> Iterator[str]:
    yield from (".. code-block:: text", "")
    yield from (f"   {line}" for line in text.split("\n"))


def _title(edition: Edition) -> str:
    twins = get_format(edition.publication.catalog).named(edition.name)
    year = (
        re.search(r" \(\d+\)$", edition.publication.credit) if len(twins) > 1 else None
    )
    return f"``{edition.name}``{year[0] if year else ''}"


def _files(edition: Edition) -> str:
    first, *rest = edition.filenames
    return f"{first} to {rest[-1]}" if rest else first


def _columns(edition: Edition) -> Iterator[tuple[str, str, str]]:
    table = Table.read(edition.sample, format=edition.publication.catalog)
    for name, column in table.columns.items():
        if isinstance(column, SkyCoord):
            kind = describe_frame(column.frame)
        else:
            kind = str(column.unit or _KINDS[column.dtype.kind])
        yield f"``{name}``", kind, re.sub(r"([*|`_])", r"\\\1", column.info.description)


class _Generated(SphinxDirective):
    def run(self) -> list[Node]:
        text = "\n".join(self.lines())
        return self.parse_text_to_nodes(text, allow_section_headings=True)

    def lines(self) -> Iterator[str]:
        raise NotImplementedError


class _Files(_Generated):
    """The files of a format."""

    required_arguments = 1

    def lines(self) -> Iterator[str]:
        rows = (
            (_title(e), _files(e), str(e.records[0]), e.summary)
            for e in get_format(self.arguments[0]).editions
        )
        yield from _table(("Layout", "File", "Records", "Content"), rows)


class _Frames(_Generated):
    """Each format's frame, oldest first."""

    def lines(self) -> Iterator[str]:
        frames = {
            name: each.editions[0].positions[0].frame
            for name, each in formats().items()
        }
        rows = (
            (
                f":doc:`{name} <{name}>`",
                "ecliptic" if is_ecliptic(frame) else frame.name.upper(),
                year_in_words(frame.equinox.jyear),
                f"{frame.equinox.jd:.10g}",
            )
            for name, frame in sorted(
                frames.items(), key=lambda item: item[1].equinox.jd
            )
        )
        yield from _table(
            ("Format", "Frame of ``coord``", "Equinox", "Julian date (TT)"), rows
        )


class _Columns(_Generated):
    """The columns of a format's layouts; those that are alike share a table."""

    required_arguments = 1

    def lines(self) -> Iterator[str]:
        alike: dict[tuple[tuple[str, str, str], ...], list[str]] = {}
        for edition in get_format(self.arguments[0]).editions:
            alike.setdefault(tuple(_columns(edition)), []).append(_title(edition))
        for rows, titles in alike.items():
            title = ", ".join(titles)
            yield from (title, "~" * len(title), "")
            yield from _table(("Column", "Type, unit or frame", "Meaning"), rows)


class _Verification(_Generated):
    """For each layout, what its reader rests on."""

    def lines(self) -> Iterator[str]:
        def basis(edition: Edition) -> str:
            if edition.verified:
                return "**a real file**"
            if not edition.publication.own_labels:
                return "its description"
            siblings = (e for e in editions() if e.publication is edition.publication)
            seen = any(each.verified for each in siblings)
            return "the file, by inspection" if seen else "another program"

        rows = ((e.publication.catalog, _title(e), basis(e)) for e in editions())
        yield from _table(("Format", "Layout", "Verified on"), rows)


class _Help(_Generated):
    """What the command prints for some arguments."""

    required_arguments, final_argument_whitespace = 1, True

    def lines(self) -> Iterator[str]:
        out = io.StringIO()
        with contextlib.redirect_stdout(out), contextlib.suppress(SystemExit):
            if main(self.arguments[0].split()):
                raise self.error(f"the command failed: {self.arguments[0]}")
        yield from _literal(
            f"$ historic-catalogs {self.arguments[0]}\n{out.getvalue()}"
        )


class _ReaderHelp(_Generated):
    """A format's reader, set like any other function of the API."""

    required_arguments = 1

    def lines(self) -> Iterator[str]:
        (name,) = self.arguments
        yield f'.. py:function:: Table.read(source, format="{name}", **keywords)'
        yield from ("   :no-index:", "")
        text = str(SphinxDocString(docstring(name)))
        yield from (f"   {line}" for line in text.split("\n"))


def setup(app: Sphinx) -> dict[str, bool]:
    """Add the directives."""
    app.add_directive("catalog-frames", _Frames)
    app.add_directive("catalog-files", _Files)
    app.add_directive("catalog-columns", _Columns)
    app.add_directive("catalog-verification", _Verification)
    app.add_directive("command-output", _Help)
    app.add_directive("reader-help", _ReaderHelp)
    return {"parallel_read_safe": True}
