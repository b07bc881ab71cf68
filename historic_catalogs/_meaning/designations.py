"""Names of stars, in one spelling for all catalogues."""

from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import Any

import numpy as np

from historic_catalogs._common.cells import Cells, Strings, joined, translate
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.spelling import GREEK, spell_letter
from historic_catalogs._decoding.fields import LETTER_DROPPED
from historic_catalogs._decoding.layout import Style

from .draft import Draft

_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")


def compose(*pieces: Cells | Strings | str) -> Cells:
    """Join pieces of text; the whole is missing where any `Cells` piece is."""
    missing = reduce(or_, (p.missing for p in pieces if isinstance(p, Cells))).copy()
    # Most rows of a designation are missing, and are spared the work.
    rows = np.flatnonzero(~missing) if missing.any() else slice(None)
    some = joined(*(_text_of(piece, rows) for piece in pieces))
    if isinstance(rows, slice):
        return Cells(some, missing)
    whole = np.zeros(len(missing), some.dtype)
    whole[rows] = some
    return Cells(whole, missing)


def _text_of(piece: Cells | Strings | str, rows: Any) -> Strings | str:
    if not isinstance(piece, Cells):
        return piece if isinstance(piece, str) else piece[rows]
    return Cells(piece.values[rows], piece.missing[rows]).as_text()


def add_name(draft: Draft, name: Cells) -> None:
    """Add ``name``."""
    draft.add("name", name, "The catalogue's own designation")


@dataclass(frozen=True)
class Name:
    """A part for ``name``: ``Leo 32``; outside a figure ``UMi~1``, ``UMi 8a``."""

    constellation: str
    number: str
    outside: str = ""

    def __call__(self, draft: Draft) -> None:
        constellation, number = draft[self.constellation], draft[self.number]
        if self.outside not in draft:
            add_name(draft, compose(constellation, " ", number))
            return
        mark = draft[self.outside].as_text()
        between = np.where(mark == "~", "~", " ")
        name = compose(constellation, between, number, np.where(mark == "~", "", mark))
        add_name(draft, name.without(draft.fields.damaged[self.outside]))


@dataclass(frozen=True)
class Numbered:
    """A part for a ``name`` such as ``HR 15``, from the record number."""

    prefix: str
    number: str

    def __call__(self, draft: Draft) -> None:
        add_name(draft, compose(f"{self.prefix} ", draft[self.number]))


@dataclass(frozen=True)
class Flamsteed:
    """A part that adds ``flamsteed``."""

    number: str
    constellation: str

    def __call__(self, draft: Draft) -> None:
        add_flamsteed(draft, draft[self.number], draft[self.constellation])


def add_flamsteed(draft: Draft, number: Cells, constellation: Cells) -> None:
    """Add ``flamsteed``, as in ``32 Leo``."""
    draft.add("flamsteed", compose(number, " ", constellation), "Flamsteed designation")


@dataclass(frozen=True)
class Bayer:
    """A part that adds ``bayer``."""

    letter: str
    constellation: str
    index: str | None = None

    def __call__(self, draft: Draft) -> None:
        letter, constellation = draft[self.letter], draft[self.constellation]
        index = np.full(len(draft), "")
        if self.index is not None:
            index = draft[self.index].as_text()
            if draft.field(self.index).style is Style.LETTERED:
                index = draft.fields.written(self.index)
                if not (letter.missing | constellation.missing)[
                    np.char.isalpha(index)
                ].any():
                    draft.fields.withdraw(self.index, LETTER_DROPPED)
            letter = letter.without(draft.fields.damaged[self.index])
        add_bayer(draft, letter, index, constellation)

    def note_unknown_letters(self, draft: Draft) -> None:
        """Note the letters that no other catalogue will match."""
        letters = translate(draft[self.letter].as_text(), spell_letter)
        unknown = (np.char.str_len(letters) > 1) & ~np.isin(letters, GREEK)
        draft.fields.report(unknown, self.letter, Kind.NOTE, "is no known Greek letter")


def add_bayer(
    draft: Draft, letter: Cells, index: Strings, constellation: Cells
) -> None:
    """Add ``bayer``, as in ``alp Leo``, ``psi1 Dra`` and ``A Dra``."""
    spelled = Cells.of_text(translate(letter.as_text(), spell_letter))
    draft.add("bayer", compose(spelled, index, " ", constellation), "Bayer designation")


@dataclass(frozen=True)
class Piazzi:
    """A part that adds ``piazzi``, as in ``XIX.38``."""

    hour: str
    number: str

    def __call__(self, draft: Draft) -> None:
        hour = Cells.of_text(translate(draft[self.hour].as_text(), _roman))
        draft.add(
            "piazzi", compose(hour, ".", draft[self.number]), "Piazzi designation"
        )


def _roman(hour: str) -> str:
    if hour in ("", "0") or not hour.isdecimal():
        return hour
    tens, units = divmod(int(hour), 10)
    return "X" * tens + _ROMAN_UNITS[units]


def add_identification(draft: Draft, words: Cells) -> None:
    """Add ``identification``."""
    description = "State of the identification: given, inferred, uncertain or none"
    draft.add("identification", words, description)
