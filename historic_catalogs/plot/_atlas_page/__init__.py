"""The parts of the page that `atlas` writes: its data, its markup and its script."""
