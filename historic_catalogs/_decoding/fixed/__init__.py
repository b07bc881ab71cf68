"""Fixed-width lines to fields, a column at a time. Nothing here knows of stars."""
