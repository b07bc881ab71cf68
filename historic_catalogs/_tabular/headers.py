"""Which header of a sheet is which label."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import NamedTuple

# With one of these, CDS labels another quantity: e_Vmag is no misspelt u_Vmag.
_PREFIX = re.compile(r"[a-z]_", re.IGNORECASE)
_SHORTEST_MISSPELT = 4


class Headers(NamedTuple):
    """The headers that are known."""

    by_label: dict[str, str]
    #: The labels whose headers were taken to be misspelt.
    guessed: list[str]


def match_headers(
    headers: Iterable[str], names: Mapping[str, str], exact: Collection[str] = ()
) -> Headers:
    """Pair headers with labels, given the label of each name that is expected.

    No header is taken for a misspelling of the labels that are ``exact``.
    """
    free, found = list(headers), Headers({}, [])
    spellings: tuple[Callable[[str], str], ...] = (str, str.lower, _plain)
    for spell in spellings:
        expected = {spell(name): label for name, label in [*names.items()][::-1]}
        for header in list(free):
            label = expected.get(spell(header))
            if label is not None and label not in found.by_label:
                found.by_label[label] = header
                free.remove(header)
    unused = [
        label for label in names.values() if label not in (*found.by_label, *exact)
    ]
    for header in free if len(found.by_label) > len(free) else ():
        near = {label for label in unused if _misspells(header, label)}
        if len(near) == 1 and (meant := near.pop()) not in found.by_label:
            found.by_label[meant] = header
            found.guessed.append(meant)
    return found


def _plain(name: str) -> str:
    """Drop remarks in brackets and inner punctuation, but not the - of a sign."""
    name = re.sub(r"\s*[(\[].*?[)\]]", "", name.lower())
    return re.sub(r"(?<=\w)[-_. ]+(?=[a-z])", "", name)


def _misspells(header: str, label: str) -> bool:
    """Whether one letter after the first is added, lost, changed or swapped."""
    one, other = sorted((header.lower(), label.lower()), key=len)
    if (
        len(other) < _SHORTEST_MISSPELT
        or one[:1] != other[:1]
        or re.sub("[a-z]", "", one) != re.sub("[a-z]", "", other)
        or bool(_PREFIX.match(one)) != bool(_PREFIX.match(other))
    ):
        return False
    at = next(
        (i for i, pair in enumerate(zip(one, other, strict=False)) if len({*pair}) > 1),
        len(one),
    )
    if len(one) < len(other):
        return one[at:] == other[at + 1 :]
    swapped = one[at + 1 : at + 2] + one[at : at + 1] + one[at + 2 :] == other[at:]
    # Early in a label, another letter is another quantity: RAh1900 and RAm1900.
    return swapped or (len(one) > 4 and one[at + 1 :] == other[at + 1 :] and at > 3)
