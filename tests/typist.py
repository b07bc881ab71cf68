"""Lists typed in awkward but human ways, whose right positions are known."""

import csv
import io
import re
from dataclasses import dataclass, field
from datetime import timedelta

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

SIGNS = "Aries Taurus Gemini Cancer Leo Virgo Libra Scorpio Sagittarius Capricornus"
SIGNS = (*SIGNS.split(), "Aquarius", "Pisces")
DITTOS = '"', "〃", ",,", "»", "do.", "id.", "''"
SIDES = ("N", "S"), ("B", "A"), ("Bor.", "Aus."), ("nördl.", "südl."), ("oben", "unten")
FRACTIONS = {0: "", 10: "⅙", 15: "1/4", 20: "⅓", 30: "½", 40: "2/3", 45: "¾", 50: "⅚"}
ZEROS = "0", "0", "0", "\N{ARABIC-INDIC DIGIT ZERO}", "\N{DEVANAGARI DIGIT ZERO}"
HEADINGS = "Orion", "Southern stars", "Book 7", "# folio 12", "12 stars"


@dataclass
class Cell:
    """A workbook's cell that is more than its value."""

    value: object
    format: str = "General"
    struck: bool = False


def raised(text, mark):
    return CellRichText(text, TextBlock(InlineFont(vertAlign="superscript"), mark))


def workbook(rows, merged=(), **others):
    """Return the bytes of a workbook, whose further sheets are given by name."""
    book, stream = openpyxl.Workbook(), io.BytesIO()
    sheets = {book.active: rows} | {book.create_sheet(n): r for n, r in others.items()}
    for sheet, content in sheets.items():
        for number, row in enumerate(content, 1):
            for place, each in enumerate(row, 1):
                each = each if isinstance(each, Cell) else Cell(each)
                cell = sheet.cell(
                    number, place, None if each.value == "" else each.value
                )
                cell.number_format, cell.font = each.format, Font(strike=each.struck)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(stream)
    return stream.getvalue()


def lines_named(said):
    """Return the lines that a warning reports, singly or as in ``lines 3-40, 52``."""
    lists = re.findall(
        r"(?:^  the input, |also |\), |likewise in )lines? (\d+(?:(?:-|, )\d+)*)",
        said,
        re.M,
    )
    runs = (run.split("-") for each in lists for run in each.split(", "))
    return {line for run in runs for line in range(int(run[0]), int(run[-1]) + 1)}


def unaccounted(lines, said, headers):
    """Return the lines that a warning names neither itself nor by a whole column."""
    named = lines_named(said)
    columns = re.findall(r"^ +the input, (?!line )(.*?)(?:_\d+)?: ", said, re.M)
    return [] if {*columns} & {*headers} else sorted({*map(int, lines)} - named)


@dataclass
class _Column:
    header: str
    cells: list
    below: str = ""
    #: Whether a cell that is the same as the one above may be a ditto, or be merged.
    repeats: bool = False


@dataclass
class Typed:
    """A file, the headers of its position, and by name, each star's line and place."""

    content: bytes
    headers: list
    stars: dict = field(default_factory=dict)
    #: The lines that are no stars.
    others: list = field(default_factory=list)
    #: Whether it has a habit that no reader could be sure of.
    awkward: bool = False


def _sizes(rng, name, minutes, in_workbook):
    """Return the columns of an angle without its sign."""
    zero = rng.choice(ZEROS)
    digits = str.maketrans({str(n): chr(ord(zero) + n) for n in range(10)})
    whole, rest = [m // 60 for m in minutes], [m % 60 for m in minutes]
    way = rng.choice(["cell", "two rows", "fraction", "format"])
    if way == "two rows":
        marks = rng.choice([("°", "'"), ("Gr.", "Min."), ("deg", "min")])
        return [_Column(name, whole, marks[0]), _Column("", rest, marks[1])]
    if way == "fraction":
        header = rng.choice([f"{name} (frac)", "parts"])
        return [_Column(name, whole), _Column(header, [FRACTIONS[m] for m in rest])]
    if way == "format" and in_workbook:
        spell = rng.choice(
            [
                lambda m: Cell(m // 60 * 100 + m % 60, '0"°"00"\'"'),
                lambda m: Cell(timedelta(minutes=m), "[h]:mm"),
                lambda m: Cell(m / 60, '0.00"°"'),
            ]
        )
        return [_Column(name, list(map(spell, minutes)))]
    style = rng.choice(["{} {}", "{};{:02}", "{}°{}'", "[{}] {}"])
    cells = (style.format(*each) for each in zip(whole, rest, strict=True))
    return [_Column(name, [cell.translate(digits) for cell in cells])]


def _longitude(rng, name, minutes, in_workbook):
    if rng.random() < 0.5:
        return _sizes(rng, name, minutes, in_workbook)
    signs = [SIGNS[m // 1800] for m in minutes]
    within = _sizes(rng, name, [m % 1800 for m in minutes], in_workbook)
    if within[0].below:
        within[0].header = ""
        return [_Column(name, signs, rng.choice(["Sig.", "s"]), True), *within]
    return [_Column("sign", signs, repeats=True), *within]


def _latitude(rng, name, minutes, in_workbook, typed):
    if in_workbook and rng.random() < 0.3:
        code = rng.choice(['0.00" N";0.00" S"', r"0.0\ \B;0.0\ \A", "0.00;[Red]0.00"])
        return [_Column(name, [Cell(m / 60, code) for m in minutes])]
    pair = rng.choice(SIDES)
    typed.awkward |= pair == SIDES[-1]
    header = rng.choice(["direction", "Pars", "Richtung"])
    sides = _Column(header, [pair[m < 0] for m in minutes], repeats=True)
    return [*_sizes(rng, name, list(map(abs, minutes)), in_workbook), sides]


def _marked(rng, cell, in_workbook):
    """Give a cell a footnote, a variant or an illegible digit."""
    text = str(cell)
    forms = [
        f"{text}[1]",
        f"{text} (8)",
        f"{text[:1]}? 30",
        f"{text}\N{SUPERSCRIPT ONE}",
    ]
    return (
        raised(text, "1") if in_workbook and rng.random() < 0.5 else rng.choice(forms)
    )


def type_a_list(rng, places):
    """Type some ecliptic places, which are in minutes that `FRACTIONS` can spell."""
    in_workbook, typed = rng.random() < 0.5, Typed(b"", [])
    names = rng.choice([("lon", "lat"), ("Longitudo", "Latitudo"), ("λ", "β")])
    columns = _longitude(rng, names[0], [lon for lon, _ in places], in_workbook)
    columns += _latitude(rng, names[1], [lat for _, lat in places], in_workbook, typed)
    typed.headers = [column.header for column in columns]
    if rng.random() < 0.25:
        cells = rng.choice([each for each in columns if not each.repeats]).cells
        if not isinstance(cells[row := rng.randrange(len(cells))], Cell) and cells[row]:
            cells[row], typed.awkward = _marked(rng, cells[row], in_workbook), True
    columns.insert(0, _Column("name", [f"#{n}" for n in range(len(places))]))
    columns.append(_Column(rng.choice(["Magnitudo", "no"]), [6] * len(places)))

    rows = [["A list"], [each.header for each in columns]][rng.randrange(2) :]
    if any(each.below for each in columns):
        rows.append([each.below for each in columns])
    header_rows, merged = rows[-1 - any(each.below for each in columns) :], []

    def add_other(row):
        rows.append(row + [""] * (len(columns) - len(row)))
        typed.others.append(len(rows))
        typed.awkward = True

    if rng.random() < 0.1:
        add_other([f"({n})" if in_workbook else n for n in range(1, len(columns) + 1)])
    repeat = rng.choice([None, rng.choice(DITTOS), "merge" if in_workbook else None])
    heading, block = (rng.randrange(1, 6 * len(places)) for _ in range(2))
    swapped = False
    for number, (lon, lat) in enumerate(places):
        row = [column.cells[number] for column in columns]
        if number == heading:
            add_other([rng.choice(HEADINGS)])
        if number == block and (swapped := len(columns) == 4):
            rows += [[each[0], each[2], each[1], each[3]] for each in header_rows]
            typed.awkward = True
        elif number == block:
            add_other(["Equinox 1252"])
        for place, column in enumerate(columns):
            same = number and column.repeats and row[place] == column.cells[number - 1]
            if same and repeat == "merge" and number not in (heading, block):
                letter, row[place] = chr(ord("A") + place), ""
                last = next((m for m in merged if m[::2] == [letter, len(rows)]), None)
                merged += [] if last else [last := [letter, len(rows), 0]]
                last[2] = len(rows) + 1
            elif same and repeat not in (None, "merge"):
                row[place] = repeat
        rows.append([row[0], row[2], row[1], row[3]] if swapped else row)
        # Of the block for another equinox, no position would be right.
        elsewhere = number >= block and not swapped
        typed.stars[row[0]] = len(rows), None if elsewhere else (lon / 60, lat / 60)
    if rng.random() < 0.1:
        add_other(["Total", *(12 for _ in columns[1:])])

    if in_workbook:
        typed.content = workbook(rows, [f"{c}{a}:{c}{b}" for c, a, b in merged])
    else:
        text = io.StringIO()
        csv.writer(text, delimiter=rng.choice(",;\t")).writerows(rows)
        typed.content = text.getvalue().encode()
    return typed
