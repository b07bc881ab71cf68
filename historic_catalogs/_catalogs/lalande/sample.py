"""The fields of the sample that have no declared meaning."""

from functools import partial

from historic_catalogs._catalogs._katkat import sample_record

record = partial(sample_record, digits=2)
