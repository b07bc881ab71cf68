"""The parts from which a catalogue's module says what its fields mean.

A part is a callable that takes a `Draft`, reads fields from it and adds columns.
"""
