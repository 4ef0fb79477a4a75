"""Rows of plain text, one of which may be chosen."""

from collections.abc import Sequence

from PyQt6.QtWidgets import QTreeWidget, QTreeWidgetItem

from acquisition.files.tables import write_rows
from app.shell.widgets.saving import offer_saving

_WIDEST_COLUMN = 300


class Table(QTreeWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self._cells: list[Sequence[str]] = []
        offer_saving(self, "muball-table.csv", lambda path: write_rows(path, self._cells))

    @property
    def chosen_row(self) -> int:
        """-1 when there are no rows."""
        return self.currentIndex().row()

    def fill(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        """The same place stays chosen."""
        chosen = min(max(0, self.chosen_row), len(rows) - 1)
        self._cells = [header, *rows]
        self.clear()
        self.setColumnCount(len(header))
        self.setHeaderLabels(header)
        self.addTopLevelItems([QTreeWidgetItem(cells) for cells in rows])
        for at in range(len(header)):
            self.resizeColumnToContents(at)
            if at < len(header) - 1:  # the last one fills what is left
                self.setColumnWidth(at, min(_WIDEST_COLUMN, self.columnWidth(at) + 10))
        self.setCurrentItem(self.topLevelItem(chosen))
