"""HTML for a report. Every text that is put in is escaped here."""

import base64
from collections.abc import Iterable, Sequence
from pathlib import Path
from string import Template

from historic_catalogs.plot._captions import as_html

_TEMPLATE = Path(__file__).parents[1] / "report.html"
# A longer table may run over the end of a printed page.
_ROWS_A_PAGE = 30


class Page:
    """A page in the making, which numbers its tables and its figures."""

    def __init__(self, title: str) -> None:
        self._title, self._parts = title, list[str]()
        self._tables = self._figures = 0

    def heading(self, text: str) -> None:
        """Begin a section."""
        self._parts.append(f"<h2>{as_html(text)}</h2>")

    def paragraph(self, text: str, kind: str = "") -> None:
        """Add one, of a ``kind`` that the style sheet knows."""
        self._parts.append(f'<p class="{kind}">{as_html(text)}</p>')

    def table(
        self, caption: str, headers: Sequence[str], rows: Iterable[Sequence[object]]
    ) -> None:
        """Add a table, with its caption above it."""
        self._tables += 1
        lines = [_row("td", cells) for cells in rows]
        self._parts.append(
            f'<figure class="{"long" if len(lines) > _ROWS_A_PAGE else ""}">'
            f"<figcaption><b>Table {self._tables}.</b> {as_html(caption)}</figcaption>"
            f'<div class="wide"><table><thead>{_row("th", headers)}</thead>'
            f"<tbody>{''.join(lines)}</tbody></table></div></figure>"
        )

    def figure(self, png: bytes, caption: str, call: str) -> None:
        """Add a picture, with its caption and the ``call`` that draws it alone."""
        self._figures += 1
        source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
        self._parts.append(
            f'<figure><img alt="{as_html(caption.partition(". ")[0])}" src="{source}">'
            f"<figcaption><b>Figure {self._figures}.</b> {as_html(caption)}<br>"
            f"<code>{as_html(call)}</code></figcaption></figure>"
        )

    def html(self) -> str:
        """Return the whole page."""
        template = Template(_TEMPLATE.read_text("utf-8"))
        body = "\n".join(self._parts)
        return template.substitute(title=as_html(self._title), body=body)


def _row(tag: str, cells: Sequence[object]) -> str:
    texts = (f'<{tag} dir="auto">{as_html(str(cell))}</{tag}>' for cell in cells)
    return f"<tr>{''.join(texts)}</tr>"
