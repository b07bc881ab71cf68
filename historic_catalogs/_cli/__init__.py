"""The ``historic-catalogs`` command."""
