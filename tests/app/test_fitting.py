"""Each rule of the checker finds what it forbids, and lets the nearest thing to it pass."""

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtGui import QPixmap
from PyQt6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDial,
    QLabel,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QWidget,
)

from app.shell.widgets.painting import Drawing
from app.shell.widgets.parts import label
from app.shell.widgets.plot import Plot
from tests.app.fitting import misfits, unnamed

WORDS = "Some words that need a good deal of room"


class Blank(Drawing):
    def draw(self, brush):
        pass


@pytest.fixture
def root(qtbot):
    qtbot.addWidget(root := QWidget())
    root.resize(600, 400)
    root.show()
    return root


def put(widget, parent, *geometry):
    widget.setParent(parent)
    widget.setGeometry(*(geometry or (0, 0, 500, 100)))
    widget.show()
    return widget


def picture():
    widget = QLabel()
    widget.setPixmap(QPixmap(9, 9))
    return widget


@pytest.mark.parametrize(
    ("make", "geometry", "fault"),
    [
        (QDial, (0, 0, 500, 9), "is squeezed"),
        (lambda: label(WORDS), (0, 0, 100, 25), "is cut"),
        (lambda: label(WORDS, wrap=False), (0, 0, 100, 100), "is cut"),
        (lambda: QPushButton(WORDS), (0, 0, 100, 100), "is cut"),
        (lambda: QCheckBox(WORDS), (0, 0, 100, 100), "is cut"),
        (QWidget, (200, 0, 500, 100), "is out of reach"),
    ],
)
def test_a_widget_without_room_is_found(root, make, geometry, fault):
    widget = put(make(), root)
    assert misfits(root) == []
    widget.setGeometry(*geometry)
    (found,) = misfits(root)
    assert fault in found


def test_siblings_may_overlap_only_if_one_is_hidden_or_an_overlay(root):
    under, over = put(QWidget(), root), put(QWidget(), root, 0, 99, 50, 50)
    assert "overlaps" in misfits(root)[0]
    under.hide()
    assert misfits(root) == []
    under.show()
    over.setProperty("overlay", True)
    assert misfits(root) == []


def test_a_scroll_area_reaches_only_as_far_as_it_has_bars(root):
    area = put(QScrollArea(), root)
    area.setWidget(content := QWidget())
    content.resize(900, 900)
    assert misfits(root) == []
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    assert "is out of reach" in misfits(root)[0]


@pytest.mark.parametrize(
    "make", [QLineEdit, QComboBox, lambda: QPushButton("→"), Blank, lambda: Plot(""), picture]
)
def test_a_widget_without_a_name_is_found(root, make):
    widget = put(make(), root)
    assert len(unnamed(root)) == 1
    widget.setAccessibleName("Named")
    assert unnamed(root) == []


def test_a_caption_names_its_buddy_and_a_decoration_needs_no_name(root):
    put(QLabel("Port"), root).setBuddy(put(QLineEdit(), root))
    put(Blank(), root).setProperty("decoration", True)
    put(QPushButton("Go"), root)
    assert unnamed(root) == []
