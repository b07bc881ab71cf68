"""The project's own pytest plugins, which conftest.py loads."""
