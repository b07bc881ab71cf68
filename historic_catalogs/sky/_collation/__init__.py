"""How two lists are paired, and how copying is told from observing."""
