"""Small builders, so that a screen reads as its layout."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from PyQt6.QtCore import Qt, QTimer
from PyQt6.QtGui import QKeyEvent
from PyQt6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

Box = TypeVar("Box", bound=QBoxLayout)
Item = QWidget | QLayout | None

STRETCH = None
PROGRESS_STEPS = 1000

_FIELD_HEIGHT, _BAR_HEIGHT = 32, 8
_ARROW_KEYS = (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Up, Qt.Key.Key_Down)


def label(text: str = "", role: str = "", wrap: bool = True) -> QLabel:
    """A label of plain text. Qt would otherwise read a name like <b>Zoë</b> as markup."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setWordWrap(wrap)
    widget.setProperty("role", role)
    return widget


class _Button(QPushButton):
    """An arrow that is still held as a game ends must not send the focus all over the window."""

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        if not (event and event.isAutoRepeat() and event.key() in _ARROW_KEYS):
            super().keyPressEvent(event)


def button(text: str, clicked: Callable[[], object], role: str = "") -> QPushButton:
    """A push button. `role` picks its look from the style sheet."""
    widget = _Button(text)
    widget.setProperty("role", role)
    widget.setCursor(Qt.CursorShape.PointingHandCursor)
    widget.clicked.connect(lambda: clicked())
    return widget


def choice(options: Mapping[str, Any], current: Any = None) -> QComboBox:
    """A combo box of text → value, set to the value `current`."""
    widget = QComboBox()
    widget.setMaxVisibleItems(16)
    set_options(widget, options, current)
    return widget


def set_options(widget: QComboBox, options: Mapping[str, Any], current: Any = None) -> None:
    """Fill a combo box with text → value, without emitting its signals."""
    widget.blockSignals(True)
    widget.clear()
    for text, value in options.items():
        widget.addItem(text, value)
    values = list(options.values())
    widget.setCurrentIndex(values.index(current) if current in values else 0)
    widget.blockSignals(False)


def elastic(widget: QComboBox, characters: int = 8) -> QComboBox:
    """Keep long entries from widening the window."""
    widget.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    widget.setMinimumContentsLength(characters)
    return widget


def number(low: int, high: int, value: int, suffix: str = "") -> QSpinBox:
    """A spin box for whole numbers."""
    widget = QSpinBox()
    widget.setRange(low, high)
    widget.setValue(value)
    widget.setSuffix(suffix)
    return widget


def progress_bar(name: str) -> QProgressBar:
    """A bar that runs to `PROGRESS_STEPS`. `name` is what a screen reader says."""
    widget = QProgressBar()
    widget.setAccessibleName(name)
    widget.setRange(0, PROGRESS_STEPS)
    widget.setTextVisible(False)
    widget.setFixedHeight(_BAR_HEIGHT)
    return widget


def row(*items: Item, spacing: int = 10, grow: Item = None) -> QHBoxLayout:
    """The items side by side. `grow` names the one that takes the spare room."""
    return _filled(QHBoxLayout(), items, spacing, grow)


def column(*items: Item, spacing: int = 10, grow: Item = None) -> QVBoxLayout:
    """The items one above the other. `grow` names the one that takes the spare room."""
    return _filled(QVBoxLayout(), items, spacing, grow)


def form(fields: Mapping[str, QWidget]) -> QFormLayout:
    """Fields with their captions beside them."""
    layout = QFormLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setHorizontalSpacing(14)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for name, field in fields.items():
        field.setAccessibleName(name)
        caption = label(name, "muted", wrap=False)
        caption.setMinimumHeight(_FIELD_HEIGHT)  # or it hangs above its field's middle
        layout.addRow(caption, field)
    return layout


def frame(layout: QLayout, role: str = "", margin: int = 0) -> QFrame:
    """A layout as a widget, which can be styled and hidden."""
    widget = QFrame()
    widget.setProperty("role", role)
    layout.setContentsMargins(margin, margin, margin, margin)
    widget.setLayout(layout)
    return widget


class Card(QFrame):
    """A raised panel. A subclass may make its widgets first, and `fill` it then."""

    def __init__(self, layout: QLayout | None = None) -> None:
        super().__init__()
        self.setProperty("role", "card")
        if layout is not None:
            self.fill(layout)

    def fill(self, layout: QLayout, margin: int = 18) -> None:
        """Give the card its content."""
        layout.setContentsMargins(margin, margin, margin, margin)
        self.setLayout(layout)


class _Scrolled(QFrame):
    """Asks its scroll area for the least height that it needs.

    Once any text wraps, Qt would ask for the preferred height. That scrolls sooner than need be,
    and leaves no room for a widget that has a minimum but no preference.
    """

    def __init__(self, layout: QLayout) -> None:
        super().__init__()
        self._layout = layout
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def heightForWidth(self, width: int) -> int:
        return self._layout.minimumHeightForWidth(width)


def scrolling(layout: QLayout, role: str = "") -> QScrollArea:
    """A layout that scrolls up and down once all that can shrink in it has done so."""
    area = QScrollArea()
    area.setProperty("role", role)
    area.setWidgetResizable(True)
    area.setMinimumHeight(48)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(_Scrolled(layout))
    return area


def disclosure(title: str, layout: QLayout) -> QVBoxLayout:
    """A link that folds `layout` out and away."""
    content = frame(layout)
    content.hide()

    def toggle() -> None:
        content.setVisible(content.isHidden())
        link.setText(f"{'▸' if content.isHidden() else '▾'} {title}")

    link = button(f"▸ {title}", toggle, "link")
    return column(link, content, spacing=6)


def set_role(widget: QWidget, role: str) -> None:
    """Change which look a widget takes from the style sheet."""
    widget.setProperty("role", role)
    if style := widget.style():
        style.unpolish(widget)
        style.polish(widget)


def timer(parent: QWidget, milliseconds: int, tick: Callable[[], None]) -> QTimer:
    """A repeating timer, not yet started."""
    ticker = QTimer(parent)
    ticker.setTimerType(Qt.TimerType.PreciseTimer)
    ticker.setInterval(milliseconds)
    ticker.timeout.connect(tick)
    return ticker


def _filled(layout: Box, items: tuple[Item, ...], spacing: int, grow: Item) -> Box:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    for item in items:
        if item is STRETCH:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item, 1 if item is grow else 0)
        else:
            layout.addWidget(item, 1 if item is grow else 0)
    return layout
