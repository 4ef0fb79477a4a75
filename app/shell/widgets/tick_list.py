"""A list of things to tick."""

from collections.abc import Collection, Sequence
from typing import Generic, TypeVar

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QListWidget, QListWidgetItem

Value = TypeVar("Value")


class TickList(QListWidget, Generic[Value]):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.values: Sequence[Value] = []
        self._items: list[QListWidgetItem] = []
        self.setAccessibleName(name)
        self.setWordWrap(True)
        self.setMinimumHeight(70)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemChanged.connect(self.setCurrentItem)  # a click on a tick box selects no row

    def fill(
        self, texts: Sequence[str], values: Sequence[Value], ticked: Collection[Value]
    ) -> None:
        self.clear()
        self.values, self._items = values, [QListWidgetItem(text) for text in texts]
        for value, item in zip(values, self._items, strict=True):
            item.setCheckState(
                Qt.CheckState.Checked if value in ticked else Qt.CheckState.Unchecked
            )
            self.addItem(item)

    def highlighted(self) -> Value:
        """The row last clicked, or the first. The list must not be empty."""
        return self.values[max(0, self.currentRow())]

    def ticked(self) -> list[Value]:
        """The values of the ticked rows, from the top."""
        rows = zip(self.values, self._items, strict=True)
        return [value for value, item in rows if item.checkState() == Qt.CheckState.Checked]
