"""From a path, URL or open file to numbered lines. Nothing here knows of fields."""
