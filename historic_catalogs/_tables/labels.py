"""Several catalogues, each under the label by which a result calls it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import chain, count
from statistics import median
from typing import Any, TypeAlias

import numpy as np
from astropy import units as u
from astropy.table import Column, QTable, Row, Table

from historic_catalogs._common.columns import (
    as_table,
    column_of,
    mark_computed,
    require_positions,
    texts_of,
)
from historic_catalogs._common.coordinates import floats_of
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.options import option
from historic_catalogs._meaning.systems import UNKNOWN

from .authors_notation import systems_to_keep, with_declared_systems
from .metadata import UNLABELLED, Metadata, StackedSystem, provenance_of
from .own_entries import own_entries, without_unmatched

Tables: TypeAlias = Table | Row | Iterable[Table | Row] | Mapping[str, Table | Row]
_EPOCHS_TRIED = 20
_LABEL = "The label of the entry's table"


def catalog_name(table: Table) -> str:
    """Name a linked table after its left one, and a vstack after all its catalogues."""
    return "_".join(Metadata.of(table).row_catalogs) or UNLABELLED


def by_label(
    tables: Tables, name_of: Callable[[Table], str] = catalog_name
) -> dict[str, Table]:
    """Return the tables under the user's labels, or their catalogues' names.

    A table from `stack` or `lookup` is taken apart again, into its catalogues.
    """
    given: Iterable[tuple[str | None, Table | Row]]
    if isinstance(tables, Mapping):
        given = ((str(label), table) for label, table in tables.items())
    else:
        several = [tables] if isinstance(tables, Table | Row) else tables
        given = ((None, table) for table in several)
    labelled: dict[str, Table] = {}
    for key, whole in given:
        parts = parts_of(whole := without_unmatched(as_table(whole)))
        if len(parts) < 2:
            ((label, table),) = parts.items() or [(name_of(whole), whole)]
            parts = {label if key is None else key: table}
        for label, table in parts.items():
            require_positions(table, f"{label}, as a list of stars,")
            choices = chain([label], (f"{label}_{n}" for n in count(2)))
            free = next(each for each in choices if each not in labelled)
            labelled[free] = own_entries(table)
    if not labelled:
        raise ValueError("there is no table to look in")
    return labelled


def parts_of(table: Table) -> dict[str, Table]:
    """Return each catalogue of a stack under its label; nothing for another table."""
    if not Metadata.of(table).labels:
        return {}
    labels, parts = texts_of(table, "catalog"), {}
    for label in dict.fromkeys(labels.tolist()):
        parts[label or UNLABELLED] = part = table[labels == label]
        if label:
            replace(with_declared_systems(part), catalog=(label,)).store(part)
    return parts


def labelled_table(
    columns: Mapping[str, Any], tables: Mapping[str, Table], computed: Iterable[str]
) -> QTable:
    """Return entries of several tables, such that `by_label` can part them again.

    ``columns`` has their ``catalog``, ``name``, ``epoch``, ``coord``, ``mag`` and
    ``HIP``, and may have finished columns too. ``computed`` has the labels of the
    tables whose HIP is not an editor's.
    """
    finished = {
        "catalog": Column(columns["catalog"], description=_LABEL),
        "name": Column(columns["name"], description="The entry's name there"),
        "epoch": column_of(columns["epoch"], "Julian year of the position", u.yr),
        "mag": column_of(columns["mag"], "Magnitude in that catalogue", u.mag),
        "HIP": column_of(columns["HIP"], "Hipparcos number"),
    }
    result = QTable({**columns, **finished}, meta=provenance_of(tables.values()))
    result["coord"].info.description = "The entry's position, at its epoch"
    mark_computed(result[name] for name in ("catalog", "coord", "epoch"))
    # If the labels are ever lost, no computed number then passes for an editor's.
    if computed := {*computed}:
        mark_computed([result["HIP"]])
    systems = [each for item in tables.items() for each in _systems(*item)]
    replace(
        Metadata.in_meta(result.meta),
        written=tuple(
            dict.fromkeys(e.written for e in systems if e.written != UNKNOWN)
        ),
        bylabel=tuple(map(str, systems)),
        hipgiven=tuple(label for label in tables if computed and label not in computed),
    ).store(result)
    return result


def _systems(label: str, table: Table) -> list[StackedSystem]:
    """Return the systems in which a table was written, with their usual epochs."""
    epochs = floats_of(table["epoch"], u.yr)
    years = np.unique(epochs[np.isfinite(epochs)].round(1)).tolist()
    by_system: dict[str, list[float]] = {}
    for year in years[:: len(years) // _EPOCHS_TRIED + 1]:
        for system in systems_to_keep(table, year):
            by_system.setdefault(system, []).append(year)
    return [StackedSystem(label, median(y), text) for text, y in by_system.items()]


def renamed(table: Table, facts: Metadata, name: str) -> Metadata:
    """Give a table's rows another label in place, and return its facts with it."""
    own = Metadata.of(table)
    if len(own.labels) > 1:
        warn(f"{option('catalog')} is not used: the table has several catalogues")
        return facts
    if own.labels:
        table["catalog"] = Column(np.full(len(table), name), description=_LABEL)
        mark_computed([table["catalog"]])
        facts = replace(
            facts,
            bylabel=tuple(
                str(each._replace(label=name))
                for each in own.stacked_systems
                if each.label in own.labels
            ),
            hipgiven=(name,) if own.labels[0] in own.hipgiven else (),
        )
    return replace(facts, catalog=(name,), listname=())
