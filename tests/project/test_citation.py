"""CITATION.cff keeps step with the package."""

import pytest
import yaml

import historic_catalogs as hc
from historic_catalogs._catalogs import formats


@pytest.fixture(scope="module")
def citation(pytestconfig):
    return yaml.safe_load((pytestconfig.rootpath / "CITATION.cff").read_text("utf-8"))


def test_the_version_is_the_packages(citation):
    assert citation["version"] == hc.__version__


def test_the_references_are_for_the_packages_catalogues(citation):
    named = {k for each in citation["references"] for k in each.get("keywords", ())}
    assert named == set(formats())


@pytest.mark.parametrize("format", formats())
def test_each_credit_has_a_reference_with_its_editor_and_year(citation, format):
    def is_cited_by(credit, reference):
        editor = reference["authors"][0]
        words = editor.get("family-names") or editor["name"], reference.get("year", "")
        return all(str(word) in credit for word in words)

    references = [r for r in citation["references"] if format in r.get("keywords", ())]
    for credit in {each.publication.credit for each in formats()[format].editions}:
        assert any(is_cited_by(credit, each) for each in references), credit
