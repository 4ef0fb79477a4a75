"""A comparison's table, curves and tests."""

from typing import TYPE_CHECKING

import numpy as np
from PyQt6.QtWidgets import QTabWidget

from app.shell.widgets.parts import STRETCH, choice, column, frame, label, scrolling, set_options
from app.shell.widgets.plot import Plot
from app.shell.widgets.scores import ConfusionMatrix
from app.shell.widgets.table import Table
from app.shell.wording import in_window_words
from assets import palette

if TYPE_CHECKING:
    from classifiers.lab.comparison import Comparison

_MOST_SIDE_BY_SIDE = 3  # so few methods fit the window better as its columns


class ComparisonView(QTabWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Results")
        self.table, self.findings = Table("Figures of each method"), label()
        self.roc = Plot("ROC curves", "false positives", "true positives", legend=True)
        self.roc.addLegend().setOffset((-8, -8))
        self.method, self.matrix = choice({}), ConfusionMatrix()
        self.method.setAccessibleName("Method")
        self.method.currentIndexChanged.connect(self._show_confusion)
        notes = scrolling(column(self.findings, STRETCH), "panel")
        notes.setFixedHeight(110)
        pages = {
            "Figures": column(self.table, notes),
            "ROC curves": column(self.roc),
            "Confusion": column(self.method, self.matrix, STRETCH),
        }
        for title, page in pages.items():
            self.addTab(frame(page, margin=14), title)

    def show_comparison(self, comparison: "Comparison") -> None:
        """Fill every tab from the comparison."""
        from classifiers.lab.paired import findings, paired_tests  # SciPy's statistics load slowly
        from classifiers.lab.summary import notes_on, rows_of, table_of

        rows, table = rows_of(comparison), table_of(comparison, intervals=True)
        if len(table) <= _MOST_SIDE_BY_SIDE + 1:
            table = [list(cells) for cells in zip(*table, strict=True)]
        header, *cells = table
        self.table.fill(header, cells)
        remarks = [*findings(paired_tests(rows)), *notes_on(comparison)]
        self.findings.setText("\n".join(map(in_window_words, remarks)))
        false_positives = [0, *np.linspace(0, 1, len(rows[0].roc))]
        self.roc.show_lines({row.title: (false_positives, [0, *row.roc]) for row in rows})
        self.roc.add_line([0, 1], [0, 1], palette.MUTED, "luck", dashes=2, width=1)
        set_options(self.method, {row.title: row for row in rows})
        self._show_confusion()

    def _show_confusion(self) -> None:
        row = self.method.currentData()
        self.matrix.show_confusion(row.classes, row.confusion)
