"""All that importing the package does to astropy.

Nothing here loads the readers before a file needs them, so that importing is cheap.
"""
