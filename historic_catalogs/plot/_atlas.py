"""One web page on which to explore several catalogues."""

import json
import os
import re
from pathlib import Path
from string import Template

from historic_catalogs import __version__
from historic_catalogs._common.display import in_words
from historic_catalogs._tables.labels import Tables
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs._tables.writing import page_path, whole_or_not_at_all
from historic_catalogs.sky._reference import resolve

from ._atlas_page.content import catalogues_of, content_of
from ._captions import as_html

_FOLDER = Path(__file__).with_name("_atlas_page")
# Each module stands after those that it imports.
_MODULES = "view", "sky", "marks", "chart", "search", "panel", "gestures", "main"


def atlas(
    tables: Tables, path: str | os.PathLike[str], overwrite: bool = False
) -> None:
    """Write one HTML file with a map of some catalogues. It needs no network.

    A reader can turn and zoom the sky, switch catalogues on and off, and find a star by
    name. A click or a tap on a star shows each catalogue's entry for it. This needs
    the extra ``atlas``.

    Parameters
    ----------
    tables : list or dict of `~astropy.table.Table`
        As for `historic_catalogs.sky.concordance`, which says how entries are
        identified.
    path : path
        Ending in ``.html``.
    overwrite : bool, optional
        Replace a file that is there.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> tables = [Table.read(hc.sample(name)) for name in ("ptolemy", "ybs")]
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     hc.plot.atlas(tables, path := pathlib.Path(folder, "atlas.html"))
    ...     print("Star atlas: Ptolemy and Yale" in path.read_text("utf-8"))
    True
    """
    with whole_or_not_at_all(page_path(path, "an atlas"), overwrite) as partial:
        catalogues, names = catalogues_of(tables)
        content = json.dumps(
            content_of(catalogues, names),
            ensure_ascii=False,
            allow_nan=False,
            separators=(",", ":"),
        )
        facts = {title: Metadata.of(each.table) for title, each in catalogues.items()}
        credits = [
            *(f"{t}: {each.summary or 'no credit given'}" for t, each in facts.items()),
            f"Modern stars: {resolve(None).credit}",
            f"Made with historic_catalogs {__version__}",
        ]
        notices = [
            f"{in_words([t for t in facts if text in facts[t].sample])}: {text}"
            for text in dict.fromkeys(s for each in facts.values() for s in each.sample)
        ]
        page = Template(_text_of("atlas.html")).substitute(
            title=as_html(in_words(list(catalogues))),
            style=_text_of("atlas.css"),
            notices="".join(f'<p class="notice">{as_html(n)}</p>' for n in notices),
            credits="".join(f"<li>{as_html(each)}</li>" for each in credits),
            # No text of a catalogue can then end the element that holds it.
            content=content.replace("<", "\\u003c"),
            script=_script(),
        )
        partial.write_text(page, "utf-8")


def _text_of(name: str) -> str:
    return (_FOLDER / name).read_text("utf-8")


def _script() -> str:
    """Join the modules, for a page that is one file can import none."""
    joined = "\n".join(_text_of(f"{name}.js") for name in _MODULES)
    return re.sub(r"(?m)^import [^;]*;\n|^export ", "", joined)
