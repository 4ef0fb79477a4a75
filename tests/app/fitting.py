"""What does not fit in a window, and what a screen reader could not name.

Both checks look only at what is shown, and leave other windows, such as dialogs, to a call of
their own. Each finding is a line that says which widget it is about.
"""

from itertools import combinations

from PyQt6.QtCore import QEvent, QPoint, QRect, Qt
from PyQt6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QGraphicsView,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QProgressBar,
    QScrollArea,
    QSizePolicy,
    QTabBar,
    QTabWidget,
    QTextEdit,
    QWidget,
)

# Qt lays out and names the parts of these by itself.
CONTROLS = (
    *(QAbstractButton, QAbstractItemView, QAbstractSlider, QAbstractSpinBox, QComboBox),
    *(QGraphicsView, QLineEdit, QPlainTextEdit, QProgressBar, QTabBar, QTextEdit),
)

_MOST_NESTED_LAYOUTS = 12
_NO_BAR = Qt.ScrollBarPolicy.ScrollBarAlwaysOff


def misfits(root: QWidget) -> list[str]:
    """All in `root` that overlaps, is squeezed, has its text cut, or lies out of reach.

    A widget whose property `overlay` is True may lie over its siblings. Qt enlarges a window that
    is too small for its layout, so check too that it has kept the size that it was given.
    """
    settle()
    found = []
    for widget in _shown(root):
        faults = (_cut_text(widget) or _squeezed(widget), _out_of_reach(widget))
        found += [f"{_described(widget)} {fault}" for fault in faults if fault]
        found += _overlaps(widget)
    return found


def unnamed(root: QWidget) -> list[str]:
    """The controls, plots, pictures and self-drawn widgets in `root` that have no name.

    One that says nothing, such as a logo beside its word, sets the property `decoration` to True.
    """
    shown = _shown(root)
    # PyQt does not wrap QAccessible, so this asks the sources that it would.
    captions = {each.buddy(): each.text() for each in shown if isinstance(each, QLabel)}

    def has_name(widget: QWidget) -> bool:
        own_text = widget.text() if isinstance(widget, QAbstractButton) else ""
        name = widget.accessibleName() or own_text or captions.get(widget, "")
        return any(map(str.isalnum, name))  # an arrow or a cross is no name

    return [f"{_described(w)} has no name" for w in shown if _needs_name(w) and not has_name(w)]


def settle() -> None:
    """Let the layouts catch up. Each tells the one around it of a change only by an event."""
    for _ in range(_MOST_NESTED_LAYOUTS):
        QApplication.sendPostedEvents(None, QEvent.Type.MetaCall)
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)


def _shown(root: QWidget) -> list[QWidget]:
    return [root, *(each for child in _children(root) for each in _shown(child))]


def _children(widget: QWidget) -> list[QWidget]:
    if isinstance(widget, CONTROLS):
        return []
    children = [widget.widget()] if isinstance(widget, QScrollArea) else widget.children()
    return [c for c in children if isinstance(c, QWidget) and c.isVisible() and not c.isWindow()]


def _overlaps(parent: QWidget) -> list[str]:
    if isinstance(parent, QTabWidget):  # its tabs are drawn onto the edge of its page
        return []
    children = [child for child in _children(parent) if not child.property("overlay")]
    return [
        f"{_described(one)} overlaps {_described(other)}"
        for one, other in combinations(children, 2)
        if one.geometry().intersects(other.geometry())
    ]


def _squeezed(widget: QWidget) -> str:
    """As in Qt's layouts, a minimum that was set outranks the hint, and Ignored waives it."""
    hint, least, policy = widget.minimumSizeHint(), widget.minimumSize(), widget.sizePolicy()
    sides = (
        ("wide", widget.width(), least.width(), hint.width(), policy.horizontalPolicy()),
        ("high", widget.height(), least.height(), hint.height(), policy.verticalPolicy()),
    )
    is_leaf = widget.layout() is None  # nothing makes a layout's content any smaller
    for side, size, set_minimum, hinted, rule in sides:
        is_waived = is_leaf and (set_minimum or rule is QSizePolicy.Policy.Ignored)
        if size < (needed := max(set_minimum, 1) if is_waived else hinted):
            return f"is squeezed: {size} {side}, and needs {needed}"
    return ""


def _cut_text(widget: QWidget) -> str:
    if not isinstance(widget, QLabel | QAbstractButton) or not widget.text():
        return ""
    if isinstance(widget, QLabel) and widget.wordWrap():
        # The least width is that of its longest word.
        width, height = widget.minimumSizeHint().width(), widget.heightForWidth(widget.width())
    else:
        width, height = widget.minimumSizeHint().width(), widget.minimumSizeHint().height()
    if widget.width() < width or widget.height() < height:
        return f"is cut: {widget.width()}x{widget.height()}, and needs {width}x{height}"
    return ""


def _out_of_reach(widget: QWidget) -> str:
    """Whatever lies inside its parent, and so on upwards, lies inside the window."""
    if widget.isWindow() or widget.size().isEmpty():
        return ""
    parent = widget.parentWidget()
    room, area = parent.rect(), parent.parentWidget()
    if isinstance(area, QScrollArea) and area.widget() is widget:
        across = 0 if area.horizontalScrollBarPolicy() is _NO_BAR else widget.width()
        down = 0 if area.verticalScrollBarPolicy() is _NO_BAR else widget.height()
        room = room.adjusted(-across, -down, across, down)
    if room.contains(widget.geometry()):
        return ""
    return f"is out of reach: {_text_of(widget.geometry())} in {parent.width()}x{parent.height()}"


def _needs_name(widget: QWidget) -> bool:
    if widget.property("decoration") or isinstance(widget, QTabBar):  # each tab has its title
        return False
    if isinstance(widget, QLabel):
        return not widget.pixmap().isNull()
    is_self_drawn = any(
        "paintEvent" in vars(kind) and not kind.__module__.startswith("PyQt6")
        for kind in type(widget).__mro__
    )
    is_leaf = widget.layout() is None  # any other speaks through the widgets in it
    return isinstance(widget, (*CONTROLS, QTabWidget)) or (is_self_drawn and is_leaf)


def _described(widget: QWidget) -> str:
    """Its class and its words, or those of the first thing in it, and its place in the window."""
    words = (
        each.accessibleName() or (each.text() if isinstance(each, QLabel | QAbstractButton) else "")
        for each in _shown(widget)
    )
    first, corner = next(filter(None, words), ""), widget.mapTo(widget.window(), QPoint())
    return f"{type(widget).__name__} {first[:40]!r} at {corner.x()},{corner.y()}"


def _text_of(area: QRect) -> str:
    return f"{area.width()}x{area.height()} from {area.x()},{area.y()}"
