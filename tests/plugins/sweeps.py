"""The mark ``sweep``: a parametrized test has one quick case, and the rest are slow."""

import pytest


def pytest_configure(config):
    config.addinivalue_line("markers", "sweep: all but the first case are slow")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    begun = set()
    for item in items:
        if item.get_closest_marker("sweep") and not item.get_closest_marker("slow"):
            if item.function in begun:
                item.add_marker(pytest.mark.slow)
            begun.add(item.function)
