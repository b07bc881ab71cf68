"""An edition's fields, from a sheet that has its columns."""

from typing import Any

from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.cells import Bools
from historic_catalogs._decoding.fields import Fit
from historic_catalogs._decoding.sheets.angles import as_typed, read_angle
from historic_catalogs._decoding.sheets.decode import SheetFields
from historic_catalogs._decoding.sheets.headers import Headers
from historic_catalogs._decoding.sheets.plan import AngleColumns
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.sheets.spreading import (
    read_sides,
    spread,
    take_sign_from_degrees,
)
from historic_catalogs._decoding.sheets.suspicions import doubt_position

from .export_plan import is_distinctive, plan_export


class ExportFields(SheetFields):
    """An edition's fields from a sheet, with its typed angles spread over them."""

    def __init__(self, sheet: Sheet, edition: Edition, known: Headers) -> None:
        self._edition, self._known = edition, known
        self._export = plan_export(sheet, edition, known)
        self._marks: list[tuple[AngleColumns, Bools]] = []
        super().__init__(sheet, self._export.columns, edition.key)

    def _read_angles(self) -> None:
        for position in self._export.positions:
            typed = []
            for labels, columns in position:
                if columns is not None:
                    angle = read_angle(self, columns)
                    spread(self, columns.pieces[0], angle, labels)
                    typed.append((columns, angle))
                    self._marks.append((columns, angle.doubtful))
                elif labels.terms[0] in self.plan.fields:
                    if labels.sign and labels.worded:
                        read_sides(self, labels.sign)
                    take_sign_from_degrees(self, labels)
            if len(typed) == 2:
                doubt_position(self, *zip(*typed, strict=True))

    def header_of(self, label: str | None) -> str | None:
        """Return the header of a field's column, or that of its typed angle."""
        for position in self._export.positions:
            for labels, columns in position:
                if columns is not None and label in labels.terms:
                    return columns.pieces[0]
        return super().header_of(label)

    def fit(self) -> Fit:
        """Weigh the layout. Common headers alone do not make the sheet its own."""
        distinctive = is_distinctive(self._known)
        tied = {self._edition.key, *self._edition.angles} & self.cells.keys()
        fit, forfeit = super().fit(), self._export.strays + len(self._known.guessed) / 2
        return fit._replace(
            explained=fit.explained - forfeit,
            substantial=distinctive or bool(tied),
            distinctive=distinctive,
        )

    def passed_through(self) -> dict[str, Any]:
        """Return the other columns, and the reading as typed if an editor marked it."""
        columns = super().passed_through()
        if any(doubtful.any() for _, doubtful in self._marks):
            columns |= as_typed(self, self._marks)
        return columns
