"""Fixed-width files, from bytes to columns. Nothing here knows of stars.

source -> lines -> layout (from a ReadMe) -> decode -> fields
"""
