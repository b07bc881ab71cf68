"""A problem that repeats is said once, with its lines."""

import io

import pytest

import historic_catalogs as hc
from historic_catalogs._common.exceptions import Kind, Problem
from historic_catalogs._reading.digest import digest
from support import warnings_of


def said_of(magnitudes):
    rows = (f"s{n},{n},{n % 60},{mag}" for n, mag in enumerate(magnitudes))
    text = io.StringIO("\n".join(["name,ra,dec,mag", *rows]))
    said = warnings_of(hc.read, text, equinox=1700)[1]
    return [line for line in said.splitlines() if ", mag: " in line]


def problems(*messages, field="mag"):
    return [Problem("f", n, field, Kind.DAMAGE, m) for n, m in enumerate(messages, 1)]


def test_forty_rows_get_one_line():
    (line,) = said_of(
        [*["x"] * 20, 3, *(f"y{n}" for n in range(19)), 4, "z", *[5] * 60]
    )
    assert "line 2, mag: 'x'" in line
    assert line.endswith("; likewise in lines 3-21, 23-41, 43")


def test_a_few_rows_are_each_quoted():
    assert len(said_of(["x", "y", "z", *[3] * 9])) == 3


def test_a_rare_problem_is_not_lost_behind_a_common_one():
    found = problems(*(f"'{n}' is {n}.5 off" for n in range(500)), "'x' is no number")
    assert digest(found, 501) == [
        "f, line 1, mag: '0' is 0.5 off; likewise in lines 2-500",
        "f, line 501, mag: 'x' is no number",
        "historic_catalogs.check lists all",
    ]


@pytest.mark.parametrize("other", [{"field": "dec"}, {"file": "g"}])
def test_fields_and_files_are_kept_apart(other):
    found = problems(*["is blank"] * 4)
    found += [each._replace(**other) for each in found]
    assert sum("likewise in lines 2-4" in line for line in digest(found, 8)) == 2


def test_problems_of_the_whole_file_are_each_said():
    found = [
        each._replace(line=0) for each in problems(*(f"'{n}' lacks" for n in range(5)))
    ]
    assert digest(found, 5) == [f"f, mag: '{n}' lacks" for n in range(5)]


def test_an_apostrophe_does_not_hide_the_cause():
    causes = ["'x' is the author's north's", "'x' is the author's south's"]
    assert "lines 3, 5, 7" in digest(problems(*causes * 4), 8)[0]


def test_what_is_not_spelled_out_is_counted():
    found = problems(*(f"is {'a' * n}" for n in range(150)))
    assert digest(found, 150)[-1].startswith("also line 11 (mag), line 12 (mag)")
    assert "line 110 (mag), and 40 more; " in digest(found, 150)[-1]
