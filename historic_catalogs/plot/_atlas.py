"""One web page on which to explore several catalogues."""

import html
import os
from pathlib import Path
from string import Template
from typing import Any

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.extras import optional
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs._tables.writing import page_path, whole_or_not_at_all
from historic_catalogs.sky._gathering import Tables

from ._atlas_content import AtlasLayer, Content, content_of
from ._captions import in_words
from ._styles import style_of

_PAGE = Path(__file__).with_name("atlas.html")
_MARKERS = {"o": "circle", "s": "square", "^": "triangle", "D": "diamond"}
_MARKERS |= {"v": "inverted_triangle", "P": "plus", "X": "star"}
_HINT = (
    "Point at a star, or find one by its name.\n\nDrag to move, and scroll to zoom. "
    "Fainter stars appear as you zoom in. Click a "
    "catalogue's name to switch it off or on."
)
_SHOW = "panel.text = texts[star]; ring.data = {x: [ra[star]], y: [dec[star]]};"
_POINT = """
const {x, y} = cb_data.geometry, data = cb_data.renderer.data_source.data;
const far = (row) => Math.hypot(data.x[row] - x, data.y[row] - y);
const [row] = [...cb_data.index.indices].sort((a, b) => far(a) - far(b));
if (row === undefined || (ring.tags[0] === x + y && ring.tags[1] < far(row))) return;
ring.tags = [x + y, far(row)];
const star = data.star[row];
"""
# So many entries of a catalogue are in sight at once, the brightest, for a map of
# more is crowded and slow to move.
_IN_SIGHT = 300
_THIN = """
const area = Math.abs((x.end - x.start) * (y.end - y.start)) / (360 * 180);
const count = Math.min(total, few * 2 ** Math.max(0, -Math.round(Math.log2(area))));
if (count !== filter.indices.length) filter.indices = [...Array(count).keys()];
ties.line_alpha = count === total && area < 0.2 ? 0.45 : 0;
"""
_FIND = """
const fold = (text) => text.toLowerCase().replace(/\\s/g, "");
const wanted = fold(cb_obj.value);
if (!wanted) return;
const exact = names.indexOf(cb_obj.value.trim());
const alike = names.findIndex((name) => fold(name) === wanted);
const star = stars[exact < 0 ? alike : exact];
if (star === undefined) {
  const near = names.filter((name) => fold(name).startsWith(wanted.slice(0, 4)));
  const advice = near.length ? `\\n\\nPerhaps: ${near.slice(0, 12).join(", ")}` : "";
  panel.text = `No star is called ${cb_obj.value}.${advice}`;
  return;
}
map.x_range.setv({start: ra[star] + 12, end: ra[star] - 12});
const half = 12 * map.inner_height / map.inner_width;
map.y_range.setv({start: dec[star] - half, end: dec[star] + half});
"""


def atlas(
    tables: Tables, path: str | os.PathLike[str], overwrite: bool = False
) -> None:
    """Write one HTML file with a map of some catalogues. It needs no network.

    A reader can pan and zoom, switch catalogues on and off, and find a star by name.
    Pointing at a star shows each catalogue's entry for it. This needs the extra
    ``atlas``.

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
    ...     print("<h1>Ptolemy and Yale</h1>" in path.read_text("utf-8"))
    True
    """
    path = page_path(path, "an atlas")
    embed, resources = (
        optional(f"bokeh.{name}", "atlas") for name in ("embed", "resources")
    )
    with whole_or_not_at_all(path, overwrite) as partial:
        content = content_of(tables)
        script, div = embed.components(_layout(content))
        parts = ["bokeh", "bokeh-widgets"]
        credits = (f"{each.title}: {_credit(each.table)}" for each in content.layers)
        page = Template(_PAGE.read_text("utf-8")).substitute(
            title=html.escape(in_words([layer.title for layer in content.layers])),
            library=resources.Resources("inline", components=parts).render_js(),
            map=div,
            script=script,
            credits="".join(f"<li>{html.escape(each)}</li>" for each in credits),
        )
        partial.write_text(page, "utf-8")


def _credit(table: Any) -> str:
    parts = Metadata.of(table).credit + Metadata.of(table).sample
    return ". ".join(parts) or "no credit given"


def _layout(content: Content) -> Any:
    models, layouts = (
        optional(f"bokeh.{name}", "atlas") for name in ("models", "layouts")
    )
    sky, markers = _map(content)
    ring = models.ColumnDataSource({"x": [], "y": []})
    sky.scatter(
        "x",
        "y",
        source=ring,
        size=26,
        fill_color=None,
        line_color="#C00000",
        line_width=2,
    )
    panel = models.Div(
        text=_HINT,
        render_as_text=True,
        disable_math=True,
        width=330,
        sizing_mode="stretch_height",
        name="panel",
    )
    panel.styles = {
        "white-space": "pre-wrap",
        "overflow-y": "auto",
        "font-size": "14px",
    }
    # One copy of the texts serves both callbacks.
    shared = models.ColumnDataSource(
        {"texts": content.texts, "ra": content.ra, "dec": content.dec}
    )
    args, unpack = (
        {"panel": panel, "ring": ring, "shared": shared},
        "const {texts, ra, dec} = shared.data;",
    )
    point = models.CustomJS(args=args, code=unpack + _POINT + _SHOW, module=False)
    hover = models.HoverTool(
        renderers=markers, tooltips=None, callback=point, visible=False
    )
    sky.add_tools(hover)
    # Pointing at stars would slow the dragging.
    for event, code in (("panstart", "false"), ("panend", "true")):
        switch = models.CustomJS(
            args={"hover": hover}, code=f"hover.active = {code}", module=False
        )
        sky.js_on_event(event, switch)
    search = models.TextInput(
        placeholder="Aldebaran, alp Tau, HR 1457 or Praesepe",
        title="Find a star, and press Enter",
        width=330,
    )
    stars = np.array(list(content.names.values()), np.int32)
    args = args | {"map": sky, "names": list(content.names), "stars": stars}
    search.js_on_change(
        "value", models.CustomJS(args=args, code=unpack + _FIND + _SHOW, module=False)
    )
    side = layouts.column(search, panel, sizing_mode="stretch_height")
    return layouts.row(sky, side, sizing_mode="stretch_both")


def _map(content: Content) -> tuple[Any, list[Any]]:
    models = optional("bokeh.models", "atlas")
    sky = optional("bokeh.plotting", "atlas").figure(
        x_range=(360, 0),
        y_range=(-90, 90),
        x_axis_label="Right ascension (degrees, ICRS)",
        y_axis_label="Declination (degrees)",
        tools="pan,wheel_zoom,box_zoom,reset,save",
        active_scroll="wheel_zoom",
        sizing_mode="stretch_both",
        lod_threshold=None,
        name="map",
    )
    sky.toolbar.logo, sky.min_border_left = None, 70
    items: list[Any] = []
    # The newest catalogue is filled in, and lies under the others.
    for place, layer in reversed(list(enumerate(content.layers))):
        label, renderers = {"value": layer.title}, _draw(sky, content, place)
        items.insert(
            0,
            models.LegendItem(
                label=label, renderers=renderers, index=min(len(layer.mag) - 1, 20)
            ),
        )
    legend = models.Legend(
        items=items,
        click_policy="hide",
        orientation="horizontal",
        border_line_color=None,
    )
    sky.add_layout(legend, "above")
    return sky, [item.renderers[0] for item in items]


def _draw(sky: Any, content: Content, place: int) -> list[Any]:
    """Draw a catalogue's entries, and the lines to their stars."""
    models, layer = optional("bokeh.models", "atlas"), content.layers[place]
    (color, marker), newest = style_of(place), place == len(content.layers) - 1
    mag = np.clip(np.nan_to_num(layer.mag, nan=5), 0, 7)
    data = {
        "x": layer.ra,
        "y": layer.dec,
        "size": 4 * 1.25 ** (6.5 - mag),
        "star": layer.star,
    }
    order = np.argsort(mag, kind="stable")
    source = models.ColumnDataSource({name: each[order] for name, each in data.items()})

    shown = models.IndexFilter(list(range(min(len(mag), _IN_SIGHT))))
    ties = sky.line(
        *_ties(content, layer), color="#777777" if newest else color, alpha=0
    )
    args = {"x": sky.x_range, "y": sky.y_range, "filter": shown, "ties": ties.glyph}
    args |= {"total": len(mag), "few": _IN_SIGHT}
    thin = models.CustomJS(args=args, code=_THIN, module=False)
    for axis in sky.x_range, sky.y_range:
        axis.js_on_change("end", thin)
    markers = sky.scatter(
        "x",
        "y",
        size="size",
        marker="circle" if newest else _MARKERS[marker],
        fill_color="#777777" if newest else None,
        line_color=None if newest else color,
        name=f"catalogue {place}",
        source=source,
        view=models.CDSView(filter=shown),
    )
    return [markers, ties]


def _ties(content: Content, layer: AtlasLayer) -> Floats:
    """Return one broken line, from each entry to its star; none across the seam."""
    start = np.array([layer.ra, layer.dec])
    end = np.array([content.ra[layer.star], content.dec[layer.star]])
    rows = (np.abs(end - start)[0] < 180) & (np.hypot(*(end - start)) > 0.02)
    return np.stack([start, end, np.nan * end], axis=-1)[:, rows].reshape(2, -1)
