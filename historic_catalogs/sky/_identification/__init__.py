"""How `identify` works. Begin with `matching.match`."""
