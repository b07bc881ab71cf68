"""Several catalogues, each under the label by which a result calls it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain, count
from typing import TypeAlias

from astropy.table import Row, Table

from historic_catalogs._common.columns import as_table, require, texts_of

from .authors_notation import with_declared_systems
from .metadata import Metadata

Tables: TypeAlias = Table | Row | Iterable[Table | Row] | Mapping[str, Table | Row]
#: The description of the column ``catalog``.
LABEL = "The label of the entry's table"


def by_label(tables: Tables) -> dict[str, Table]:
    """Return the tables under the user's labels, or their catalogues' names.

    A table from `stack` is taken apart again, into the catalogues that it was made of.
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
    labels = texts_of(table, "catalog")
    distinct = list(dict.fromkeys(labels.tolist()))
    if "catalog" not in Metadata.of(table).computed or not distinct:
        yield _label(table) if key is None else key, table
        return
    for label in distinct:
        part = table[labels == label]
        replace(with_declared_systems(part), catalog=(label,)).store(part)
        yield key if key is not None and len(distinct) == 1 else label or "table", part


def _label(table: Table) -> str:
    """Name a linked table after its left one, and a vstack after all its catalogues."""
    catalogs = list(dict.fromkeys(Metadata.of(table).catalog))
    return "_".join(catalogs[:1] if Metadata.of(table).link else catalogs) or "table"
