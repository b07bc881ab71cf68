"""Downloading the real files, and keeping only those that are whole."""
