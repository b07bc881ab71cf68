"""Which header of a sheet is which label, and what else each header says."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from .remarks import Remarks, remarks_in
from .sheet import Sheet
from .sides import sign_of

if TYPE_CHECKING:
    from .labels import DescribedAngle

# With one of these, CDS labels another quantity: e_Vmag is no misspelt u_Vmag.
_PREFIX = re.compile(r"[a-z]_", re.IGNORECASE)
_LABEL = re.compile(r"_?[A-Za-z\d.+-]+(?:_ICRS)?_*")
_SHORTEST_MISSPELT, _LONGEST_NAME = 4, 40
_BRACKETS = re.compile(r"[(\[{].*?[)\]}]")


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """The headers that a reader expects."""

    #: The label of each name.
    names: Mapping[str, str]
    #: The labels of angles, whose headers may run on, as in ``RAdeg``.
    angles: Collection[str] = ()
    #: Those of other measures, whose headers may end in a unit, as ``plx_mas`` does.
    measures: Collection[str] = ()
    #: The labels that no header is taken to misspell.
    exact: Collection[str] = ()
    #: The names, in plain spelling, that yield to any other for their label.
    secondary: Collection[str] = ()
    #: Whether a year may complete a name, so that ``RAh (1900)`` is ``RAh1900``.
    dated: bool = True

    @cached_property
    def spellings(self) -> list[dict[str, str]]:
        """The labels by their names as they are, in lower case, and plain."""
        pairs = [*self.names.items()][::-1]
        return [{spell(n): label for n, label in pairs} for spell in _SPELLINGS]


class Heading(NamedTuple):
    """A header that begins with a name which we know."""

    label: str
    #: The name with which it begins.
    name: str
    remarks: Remarks
    #: How far it is from the name itself: up to 2 in spelling only, 3 with brackets
    #: after it, and more with other words, or for a synonym.
    distance: int

    @property
    def is_plain(self) -> bool:
        """Whether it is the label's usual name, with at most some brackets after it."""
        return self.distance <= 3

    @property
    def is_bare(self) -> bool:
        """Whether it is the label's usual name, and nothing more."""
        return self.distance < 3

    @property
    def rank(self) -> tuple[int, bool]:
        """A key that sorts a label's headers, the best first."""
        return self.distance, bool(self.remarks.unknown)


@dataclass
class Headers:
    """The headers that are known."""

    by_label: dict[str, str] = field(default_factory=dict)
    #: What each header means, also where another has been given its label.
    headings: dict[str, Heading] = field(default_factory=dict)
    #: The labels whose headers were taken to be misspelt.
    guessed: list[str] = field(default_factory=list)
    #: The angles that standard labels give, by their leading headers.
    described: dict[str, "DescribedAngle"] = field(default_factory=dict)

    def remarks(self, sheet: Sheet, header: str) -> Remarks:
        """Return all that is said of a column, in its header or as its unit."""
        heading, typed = self.headings.get(header), sheet.as_typed(header)
        said = heading.remarks if heading else Remarks()
        if heading is None or typed not in (header, heading.name):
            said = said.with_unit_of(free_remarks(typed))
        # The letters of a label such as RAdm are no unit, if the description has one.
        if (
            header in sheet.units
            and sheet.describes(header)
            and _LABEL.fullmatch(typed)
        ):
            said = Remarks(stated=said.stated)
        return said.with_unit_of(sheet.remarks_under(header))


def match_headers(
    headers: Iterable[str], known: Vocabulary, spelled: Mapping[str, str] | None = None
) -> Headers:
    """Pair headers with labels. ``spelled`` has the file's own, if some repeat."""
    found, free = Headers(), []
    for header in headers:
        heading = _heading(header, known)
        typed = (spelled or {}).get(header, header)
        if heading is None and header.startswith(f"{typed}_"):
            heading = _heading(typed, known)
            heading = heading and heading._replace(distance=heading.distance + 8)
        if heading is None:
            free.append(header)
        else:
            found.headings[header] = heading
    for header, heading in sorted(
        found.headings.items(), key=lambda item: item[1].rank
    ):
        found.by_label.setdefault(heading.label, header)

    taken = {*found.by_label, *known.exact}
    unused = [label for label in known.names.values() if label not in taken]
    for header in free if len(found.by_label) > len(free) else ():
        near = {label for label in unused if _misspells(header, label)}
        if len(near) == 1 and (meant := near.pop()) not in found.by_label:
            found.by_label[meant] = header
            found.headings[header] = Heading(meant, header, Remarks(), 3)
            found.guessed.append(meant)
    return found


@lru_cache(maxsize=2**14)
def _heading(header: str, known: Vocabulary) -> Heading | None:
    for distance, spell in enumerate(_SPELLINGS):
        if (label := known.spellings[distance].get(spell(header))) is not None:
            distance += 4 * (_plain(header) in known.secondary)
            return Heading(label, header, Remarks(), distance)
    for name, rest in _beginnings(header):
        label = known.spellings[-1].get(name)
        bare = _BRACKETS.sub("", rest).strip()
        if label is None or (bare and not _may_follow(bare, rest, label, known)):
            continue
        remarks = remarks_in(rest)
        if known.dated and remarks.stated.equinox:
            year = re.sub(r"^[BJ]|\.0*$", "", remarks.stated.equinox)
            label = known.spellings[-1].get(name + year, label)
        distance = 3 + bool(bare) + 4 * (name in known.secondary)
        return Heading(label, header.removesuffix(rest).strip(), remarks, distance)
    return None


def _may_follow(bare: str, rest: str, label: str, known: Vocabulary) -> bool:
    """Outside brackets, a word that we do not know makes it another quantity."""
    apart = not rest[0].isalnum()
    possible = label in known.angles or (apart and label in known.measures)
    return possible and not remarks_in(bare).unknown


@lru_cache(maxsize=2**12)
def _beginnings(header: str) -> list[tuple[str, str]]:
    """Return each way to part a header into name and rest, the likeliest first."""
    end = min(len(re.split(r"[(\[{]", header)[0]), _LONGEST_NAME, len(header) - 1)
    cuts = sorted(
        range(end, 0, -1), key=lambda cut: header[cut - 1 : cut + 1].isalpha()
    )
    return [(_plain(header[:cut]), header[cut:]) for cut in cuts]


def free_remarks(header: str) -> Remarks:
    """Return what a header says, when its name is the user's own affair."""
    said = remarks_in("".join(_BRACKETS.findall(header[:200])))
    bare = _BRACKETS.sub(" ", header[:200]).strip()
    # As in "southern latitude". A longer name, such as a survey's, may mean anything.
    parts = re.findall(r"[^\W\d_]+", bare)
    if sides := [word for word in parts if len(word) > 3 and sign_of(word)]:
        plain = len(sides) == 1 and sum(bool(remarks_in(p).unknown) for p in parts) <= 1
        side, unknown = (sign_of(sides[0]), ()) if plain else (0, (sides[0],))
        said = said._replace(side=side, unknown=said.unknown + unknown)
    for words in _endings(bare) if len(bare) > 1 or not bare.isalpha() else ():
        if not (remarks := remarks_in(words)).unknown:
            return remarks.with_unit_of(said)
    return said


def _endings(name: str) -> Iterator[str]:
    """Yield a name, and then what follows each of its words."""
    yield name
    for word in re.finditer(
        r"^RA(?=H(?:MS)?\d*$)|[A-Z]{2,}(?=[a-z]{1,4}\d*$)|[^\W\d_]+?(?=[BJ]?\d|[\W_])",
        name,
    ):
        yield name[word.end() :]


def _plain(name: str) -> str:
    """Drop case and inner punctuation, but not the - of a sign."""
    return re.sub(r"(?<=\w)[-_. ]+(?=[a-z]|$)(?<!-$)", "", name[:200].lower().strip())


_SPELLINGS = str, str.lower, _plain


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


def respelled(headers: Sequence[str], names: Collection[str]) -> list[str]:
    """Give back its name to a header such as ``Coord Lon``, if none has that name."""

    def bare(name: str) -> str:
        return re.sub(r"[\s_-]+", "", name).lower()

    absent = {bare(name): name for name in names if name not in headers}
    kept = set(names)
    return [h if h in kept else absent.pop(bare(h), h) for h in headers]
