"""Magnitudes as the old catalogues write them, and as historians type them."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np
from astropy import units as u

from historic_catalogs._common.cells import Bools, Cells, joined, translate
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.spelling import western_digits
from historic_catalogs._decoding.sheets.decode import looks_like_date, why_not
from historic_catalogs._decoding.sheets.sexagesimal import parse_sexagesimal

from .draft import Draft

_FAINTER, _BRIGHTER = 1 / 3, -1 / 3
_RANGE = re.compile(r"(\d)[-. ](\d)", re.ASCII)
# The supernova of 1006 may have reached -7.5.
_BRIGHTEST, _FAINTEST, _FAINTEST_TODAY = -8, 19.5, 35
_FRACTIONS = {"14": 0.25, "12": 0.5, "34": 0.75}


@dataclass(frozen=True)
class MagnitudeNotation:
    """One catalogue's way with magnitudes. A range goes by thirds from its first digit.

    Parameters
    ----------
    fainter, brighter
        Marks after the digit that move it by a third.
    ignored
        Marks after the digits that change nothing.
    fractions
        Whether ``412`` is 4 1/2, as Baily has it.
    dotted
        Whether ``4.3`` is a range. If not, in a sheet it is a decimal number.
    decimal
        Whether ``6.5`` and ``6 1/2`` are numbers, as they are today.
    whole_digits
        If the point is left out, how many digits stand before it.
    nebulous, numberless
        Codes, in lower case, that stand for no number.
    """

    fainter: str = ""
    brighter: str = ""
    ignored: str = ""
    fractions: bool = False
    dotted: bool = False
    decimal: bool = False
    whole_digits: int = 0
    nebulous: tuple[str, ...] = ("ne", "neb")
    numberless: tuple[str, ...] = ()

    def interpret(self, text: str) -> tuple[float, bool, bool]:
        """Return the number or NaN, whether nebulous, and whether understood."""
        text = text.rstrip(f" {self.ignored}")
        mark = text[-1:] if text[-1:] in self.fainter + self.brighter else ""
        bare = (
            text.removesuffix(mark).strip().lower() if len(text) > 1 else text.lower()
        )
        if bare in ("", *self.nebulous, *self.numberless):
            return np.nan, bare in self.nebulous, True
        if (digits := self.whole_digits) and re.fullmatch(
            f"[01]{{{digits - 1}}}[0-9]{{1,2}}", bare
        ):
            return float(f"{bare[:digits]}.{bare[digits:]}0"), False, True
        if self.decimal and re.fullmatch(r"\d(\.\d+| [13]/4| 1/2)", bare):
            return float(sum(map(Fraction, bare.split()))), False, True
        if re.fullmatch("[0-9]", bare):
            third = (_FAINTER if mark in self.fainter else _BRIGHTER) if mark else 0
            return int(bare) + third, False, True
        if not mark and (span := _RANGE.fullmatch(bare)):
            first, second = int(span[1]), int(span[2])
            # A wider range belongs to a variable star.
            value = first + (second - first) / 3 if abs(second - first) < 2 else np.nan
            return value, False, True
        if self.fractions and re.fullmatch("[0-9](14|12|34)", text):
            return int(text[0]) + _FRACTIONS[text[1:]], False, True
        return np.nan, False, bool(re.fullmatch(r"\d[. ]\d[. ]\d", bare))

    def read(self, draft: Draft, label: str, text: Cells) -> tuple[Cells, Bools]:
        """Return a column's magnitudes, and which objects are nebulous."""
        written = text.as_text()
        value, nebulous, known = translate(written, self.interpret, float).T
        if not draft.fields.lines.has_text:
            decimal = translate(written, _decimal, float)
            pointed = np.isfinite(decimal)
            # Ranges are of neighbouring classes, but for a few variable stars.
            if self.dotted and 4 * np.isnan(value[pointed]).sum() <= pointed.sum():
                pointed[:] = False
            value[pointed], known[pointed] = decimal[pointed], 1
            dates = (known == 0) & translate(written, looks_like_date, bool)
            draft.fields.report(dates, label, Kind.DAMAGE, why_no_magnitude(text))
        draft.fields.report(known == 0, label, Kind.NOTE, why_no_magnitude(text))
        return Cells(value, np.isnan(value)), nebulous == 1


def _decimal(text: str) -> float:
    plain = re.fullmatch(r"-?\d{1,2}[.,]\d+", text, re.ASCII)
    return float(text.replace(",", ".")) if plain else np.nan


def why_no_magnitude(text: Cells) -> Callable[[int], str]:
    """Return, for each row, why its text gives no number."""
    return why_not(text.values, "a magnitude that we know")


@dataclass(frozen=True)
class Magnitude:
    """A part that adds ``mag``, ``mag_text`` and ``nebulous``."""

    label: str
    notation: MagnitudeNotation = field(default_factory=MagnitudeNotation)
    #: The label of a mark that follows it, in the layouts that have one.
    modifier: str = ""

    def __call__(self, draft: Draft) -> None:
        if draft.field(self.label).type == "F":  # a revision with decimal magnitudes
            add_decimal_magnitudes(draft, self.label)
            draft.take(self.label)
            return
        text = draft.take(self.label).as_text()
        if self.modifier in draft:
            text = joined(text, draft.take(self.modifier).as_text())
        written = Cells.of_text(text)
        magnitudes, nebulous = self.notation.read(draft, self.label, written)
        if self.modifier in draft:
            magnitudes = magnitudes.without(draft.fields.damaged[self.modifier])
        add_magnitudes(draft, magnitudes, written)
        add_nebulous(draft, nebulous)


def add_nebulous(draft: Draft, nebulous: Bools) -> None:
    """Add ``nebulous``."""
    draft.add("nebulous", nebulous, "The catalogue calls the object nebulous")


def add_magnitudes(draft: Draft, magnitudes: Cells, written: Cells) -> None:
    """Add ``mag`` and ``mag_text``."""
    draft.add("mag", magnitudes, "Magnitude", u.mag)
    draft.add("mag_text", written, "Magnitude as written")


def add_decimal_magnitudes(draft: Draft, label: str = "Vmag") -> None:
    """Add ``mag`` and ``mag_text`` from a field that holds a plain number."""
    text = Cells(draft.fields.written(draft.field(label).label), draft[label].missing)
    add_magnitudes(draft, draft[label], text)
    draft.spelled.add(label)


_NOTATION = MagnitudeNotation(
    fainter="fp",
    brighter="bm",
    fractions=True,
    nebulous=("n", "ne", "neb", "nebula", "nebulous", "nebulosa"),
    numberless=("obs", "obscura", "faint", "tel", "va", "var", "-", "--", "?"),
)
# Where m means brighter, at most so many cells have it for each with f or p.
_BRIGHTER_PER_FAINTER = 10
_DECIMAL = re.compile(r"[-+]? *(0?\d{1,2}([.,]\d*)?|\.\d+)", re.ASCII)


def typed_magnitudes(draft: Draft, scale: float = 1, numeric: bool = False) -> None:
    """Add ``mag``, ``mag_text`` and ``nebulous``, from numbers or old notations.

    ``scale`` is the column's unit in magnitudes. If a description says that it is
    ``numeric``, 412 is no notation for 4 1/2.
    """
    blank = Cells.of_text(np.full(len(draft), ""))
    text = draft.take("mag") if "mag" in draft else blank
    if scale != 1:
        text = Cells.of_text(translate(text.as_text(), lambda t: _scaled(t, scale)))
    value, nebulous, known = translate(text.as_text(), typed_magnitude, float).T
    if numeric or scale != 1:
        numbers = translate(text.as_text(), _number, float)
        plain = np.isfinite(numbers)
        value[plain], known[plain] = numbers[plain], 1
    draft.fields.report(known == 0, "mag", Kind.DAMAGE, why_no_magnitude(text))
    cause = "is fainter than any star that a catalogue lists: is it a code?"
    faintest = _FAINTEST_TODAY if numeric else _FAINTEST
    draft.fields.report(value > faintest, "mag", Kind.DOUBT, cause)
    cause = "is brighter than any star: has the row shifted?"
    draft.fields.report(value < _BRIGHTEST, "mag", Kind.DOUBT, cause)
    if not numeric and (doubt := _other_meaning(Counter(text.as_text().tolist()))):
        draft.fields.report_once("mag", Kind.DOUBT, doubt)
    add_magnitudes(draft, Cells(value, np.isnan(value)), text)
    add_nebulous(draft, nebulous == 1)


def _other_meaning(cells: Counter[str]) -> str | None:
    """Return a warning, if a column as a whole suggests another notation."""

    def matching(pattern: str) -> list[str]:
        return [cell for cell in cells if re.fullmatch(pattern, cell, re.IGNORECASE)]

    marked = sum(cells[cell] for cell in matching(r"\d ?m\.?"))
    fainter = sum(cells[cell] for cell in matching(r"\d ?[pf]\.?"))
    if marked > _BRIGHTER_PER_FAINTER * fainter:
        return (
            'an m is taken for "magna", so that 3m is 2.67. If it stands for '
            '"magnitude", remove it; if for "minor", write 3f'
        )
    pointed = matching(r"\d[.,]\d+")
    ranges = [c for c in pointed if len(c) == 3 and abs(int(c[0]) - int(c[2])) == 1]
    rows = sum(cells[cell] for cell in ranges)
    dashed = sum(cells[cell] for cell in matching(r"\d ?[-\N{EN DASH}] ?\d\.?"))
    # One decimal in five looks like a range by chance, so it takes more to tell.
    telling = len(ranges) > 3 or dashed > rows
    if telling and rows > 0.9 * sum(cells[cell] for cell in pointed):
        return (
            f"numbers such as {ranges[0]} join neighbouring classes, but are read as "
            f"decimals. Write a range as {'-'.join(ranges[0][::2])}"
        )
    if (dotted := matching(r"\d\.")) and matching(r"\d"):
        return (
            f"only some classes have a point, as {dotted[0]!r} has, and it is ignored. "
            f"If it means fainter, as in Tycho's catalogue, write {dotted[0][0]}f"
        )
    return None


def _number(text: str) -> float:
    plain = re.fullmatch(r"[-+]? *(\d+[.,]?\d*|\.\d+)(e[-+]?\d\d?)?", text, re.ASCII)
    return float(text.replace(",", ".").replace(" ", "")) if plain else np.nan


def _scaled(text: str, scale: float) -> str:
    return text if np.isnan(number := _number(text)) else f"{number * scale:.10g}"


def typed_magnitude(text: str) -> tuple[float, bool, bool]:
    """Return one cell's number or NaN, whether nebulous, and whether understood."""
    text = western_digits(text)
    if _DECIMAL.fullmatch(text):
        return float(text.replace(",", ".").replace(" ", "")), False, True
    text = re.sub(" *[-\N{EN DASH}] *", "-", text.lower().rstrip("."))
    if not re.search("[-a-z]", text) and re.search("[/¼-¾⅓⅔]", text):
        angle = parse_sexagesimal(text)
        return (
            (angle.size, False, True)
            if angle and angle.size >= 1 and not angle.doubtful
            else (np.nan, False, False)
        )
    if text in (*_NOTATION.nebulous, *_NOTATION.numberless):
        return np.nan, text in _NOTATION.nebulous, True
    return _NOTATION.interpret(text)
