"""Labelled fields, where all kinds of source meet, and the layouts that name them."""
