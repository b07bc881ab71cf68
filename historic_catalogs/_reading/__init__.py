"""From what the user passes to a table. Begin with `reader.read`."""
