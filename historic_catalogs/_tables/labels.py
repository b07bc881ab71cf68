"""Several catalogues, each under the label by which a result calls it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain, count
from typing import Any, TypeAlias

import numpy as np
from astropy import units as u
from astropy.table import Column, QTable, Row, Table

from historic_catalogs._common.columns import (
    as_table,
    column_of,
    mark_computed,
    require,
    texts_of,
)
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.options import option

from .authors_notation import with_declared_systems
from .metadata import Metadata, provenance_of

Tables: TypeAlias = Table | Row | Iterable[Table | Row] | Mapping[str, Table | Row]
_LABEL = "The label of the entry's table"


def by_label(tables: Tables) -> dict[str, Table]:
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
        for label, table in _parts(as_table(whole), key):
            require(table, ("coord", "epoch"), f"{label}, as a list of stars,")
            choices = chain([label], (f"{label}_{n}" for n in count(2)))
            labelled[next(each for each in choices if each not in labelled)] = table
    if not labelled:
        raise ValueError("there is no table to look in")
    return labelled


def _parts(table: Table, key: str | None) -> Iterator[tuple[str, Table]]:
    """Yield a table with its label, or each catalogue of a stack with its own."""
    if not (distinct := Metadata.of(table).labels):
        yield _label(table) if key is None else key, table
        return
    labels = texts_of(table, "catalog")
    for label in dict.fromkeys(labels.tolist()):
        part = table[labels == label]
        replace(with_declared_systems(part), catalog=(label,)).store(part)
        yield key if key is not None and len(distinct) == 1 else label or "table", part


def _label(table: Table) -> str:
    """Name a linked table after its left one, and a vstack after all its catalogues."""
    catalogs = list(dict.fromkeys(Metadata.of(table).catalog))
    return "_".join(catalogs[:1] if Metadata.of(table).link else catalogs) or "table"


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
    mark_computed([result["catalog"]])
    systems = (with_declared_systems(table).written for table in tables.values())
    replace(
        Metadata.in_meta(result.meta),
        written=tuple(dict.fromkeys(text for each in systems for text in each)),
        identify=tuple(dict.fromkeys(computed)),
    ).store(result)
    return result


def renamed(table: Table, facts: Metadata, name: str) -> Metadata:
    """Give a table's rows another label in place, and return its facts with it."""
    labels = Metadata.of(table).labels
    if len(labels) > 1:
        warn(f"{option('catalog')} is not used: the table has several catalogues")
        return facts
    if labels:
        table["catalog"] = Column(np.full(len(table), name), description=_LABEL)
        mark_computed([table["catalog"]])
        facts = replace(facts, identify=(name,) if labels[0] in facts.identify else ())
    return replace(facts, catalog=(name,), listname=())
