"""Delimited files and astropy's tables to fields. Nothing here knows of stars."""
