"""An editor's marks in an angle, and the places in which they leave it certain."""

import re

_OPENING = r"[\[(<⟨〈{]"
# A raised a or b is none, for it may be australis or borealis.
_FOOTNOTE = "[¹²³⁰⁴-⁹ᶜᵉᶠ]+[)⁾]?"
_MARK = r"[][()<>⟨⟩〈〉{}?*†‡!~≈]"
_MARKS = re.compile(rf"{_MARK}|{_FOOTNOTE}|^(?:ca?\.|circa)(?= *[-+\d])|:$")
_UNCERTAIN = re.compile(
    # Within a number, as in 5[1], a mark may be a footnote or restore a digit.
    rf"\d[.,]?{_MARK}+[.,]?\d"
    # A question mark before a digit may stand for a digit or a term that is illegible.
    r"|\?\d|(?:^|[-+\d ])\? +\d|^\W*\?\W*\d"
    # A dagger or a star between two numbers may be a footnote's, with its number.
    r"|\d +[*†‡] +\d"
    # Two raised digits may be minutes, and a footnote's (a) would pass for south.
    r"|[¹²³⁰⁴-⁹]{2}|[(\[][ab][)\]]"
    # A raised digit before the last term may be a part of it, and 7~8 is a range.
    rf"|{_FOOTNOTE}.*\d|\d.*[~≈].*\d"
)
# A number in brackets that follows another number, with what stands around it.
_BRACKETED = re.compile(
    rf"(?<=\d)(?P<between>[^\d\[(<⟨〈{{]*)(?P<bracket>{_OPENING}) *"
    r"(?P<number>\d[\d.,]*)[\])>⟩〉}?]*(?P<unit>['\"ms]?)"
)


def without_marks(text: str) -> str | None:
    """Return a cell without its editor's marks; None if that could change a number."""
    if not _MARKS.search(text):
        return text
    # A footnote's 1) makes 41) of 4.
    if re.search(r"^[^(]*\d\)", text):
        return None
    if _UNCERTAIN.search(text) or not all(map(_is_term, _BRACKETED.finditer(text))):
        return None
    return _MARKS.sub("", text)


def ends_in_brackets(text: str) -> bool:
    """Whether a cell has a number in brackets after another number."""
    return bool(_BRACKETED.search(text))


def _is_term(found: re.Match[str]) -> bool:
    """Tell the restored minutes of 39 [10] from the 8 of 7 (8) and the 1 of 5 [1]."""
    between = found["between"].strip(" ])>⟩〉}")
    if found["unit"] or between in (":", ";", ","):
        return True
    restored = found["bracket"] != "(" and found["number"] not in tuple("123456789")
    return restored and between in ("", "°", "h")
