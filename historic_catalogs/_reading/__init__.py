"""From what the user passes to a table: which files, which edition, what to say."""
