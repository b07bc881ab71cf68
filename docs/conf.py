"""Sphinx's settings."""

import os
import sys
from pathlib import Path

from sphinx_astropy.conf import v2

import historic_catalogs

globals().update({k: v for k, v in vars(v2).items() if not k.startswith("_")})
sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "historic_catalogs"
author = "The historic_catalogs developers"
copyright = f"2026, {author}"
release = version = historic_catalogs.__version__
extensions = [*v2.extensions, "catalog_tables"]
exclude_patterns = ["_build", "example"]

# Links to other manuals need the network, so they are made only on request.
disable_intersphinx = int(not {"DOCS_ONLINE", "READTHEDOCS"} & {*os.environ})
nitpicky = True
nitpick_ignore_regex = [("py:.*", r"(?!historic_catalogs\b).*")]
autodoc_typehints = "none"
numpydoc_xref_param_type = False

plot_formats = [("png", 130)]
plot_include_source = True
plot_html_show_formats = plot_html_show_source_link = False

html_title = project
html_theme_options = {
    "show_toc_level": 2,
    "header_links_before_dropdown": 6,
    # Elsewhere, a second sidebar would cut off the lines of code.
    "secondary_sidebar_items": {"**": [], "api": ["page-toc"]},
}
html_sidebars = {"tutorial": []}
html_static_path = ["_static"]
html_favicon = None
html_show_sourcelink = False
