"""Downloading the real files that the data folder lacks, with ``hc.fetch``."""

import shutil
import warnings

#: For each path under the data folder, the format and layout that ``fetch`` takes.
#: A description is the ReadMe that ``fetch`` keeps beside that layout's file.
FETCHED = {
    "cds/ptolema.dat": ("ptolemy", "cds"),
    "cds/ulughbeg.dat": ("ulughbeg", "cds"),
    "cds/keplere_excerpt.dat": ("tycho", "cds"),
    "flamsteed/flamsteed_f.dat": ("flamsteed", "flamsteed_f"),
    "flamsteed/flamsteed_l.dat": ("flamsteed", "flamsteed_l"),
    "flamsteed/flamsteed_ids.dat": ("flamsteed", "flamsteed_ids"),
    "telescopic/bac.txt": ("bac", "bac"),
    "telescopic/lacaille.txt": ("lacaille", "lacaille"),
    "telescopic/lalande.txt": ("lalande", "lalande"),
    "telescopic/ua.txt": ("gould", "gould"),
    **{f"ybs3/STAR{number}.DAT": ("ybs", "ybs3") for number in range(1, 9)},
    "ybs5/catalog": ("ybs", "ybs5"),
    "ybs5/notes": ("ybs", "ybs5_notes"),
    "ybs5/BSC5": ("ybs", "ybs5_binary"),
}
DESCRIPTIONS = {
    "flamsteed/ReadMe": ("flamsteed", "flamsteed_f"),
    "ybs5/ReadMe": ("ybs", "ybs5"),
    "../formats/flamsteed.txt": ("flamsteed", "flamsteed_ident"),
    "../formats/hevelius.txt": ("hevelius", "dups"),
    "../formats/kepler.txt": ("kepler", "corrs_2"),
    "../formats/ulughbeg.txt": ("ulughbeg", "ulughbeg_k"),
}
DOWNLOADABLE = FETCHED | DESCRIPTIONS
#: The tests of Tycho use 210 of the 1007 records. These are their numbers in Kepler's
#: edition, which are in bytes 10 to 13. The three stars that he left out have a 0.
TYCHO_EXCERPT = {*range(201), 221, 267, 483, 577, 717, 718, 720}


def download(names, folder):
    """Put files into a folder laid out as the data folder is.

    Return the error of each file that could not be had.
    """
    errors = {}
    for source in dict.fromkeys(DOWNLOADABLE[name] for name in names):
        wanted = [name for name in names if DOWNLOADABLE[name] == source]
        try:
            cache = _fetch(*source)
            for name in wanted:
                _copy(name, cache, (folder / name).resolve())
        except (OSError, ValueError) as error:
            missing = (n for n in wanted if not (folder / n).resolve().exists())
            errors |= dict.fromkeys(missing, str(error))
    return errors


def _fetch(format, layout):
    """Return the folder of astropy's cache that has a layout's files."""
    # Without --remote-data, the process that directs the workers need not load this.
    import historic_catalogs as hc

    # A ReadMe that did not come is reported by the tests that need it.
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        path = hc.fetch(format, layout)
    return path if path.is_dir() else path.parent


def _copy(name, cache, target):
    target.parent.mkdir(parents=True, exist_ok=True)
    if name == "cds/keplere_excerpt.dat":
        records = (cache / "keplere.dat").read_bytes().splitlines(keepends=True)
        chosen = (record for record in records if int(record[9:13]) in TYCHO_EXCERPT)
        target.write_bytes(b"".join(chosen))
    else:
        published = "ReadMe" if name in DESCRIPTIONS else target.name
        shutil.copyfile(cache / published, target)
