"""Every course of Roll and every drill, as pictures to choose from."""

from functools import partial

from PyQt6.QtWidgets import QGridLayout, QWidget

from acquisition.errors import counted
from app.library.progress import GOALS, Progress
from app.shell.play.selection import ALL_COURSES, ALL_DRILLS, Selection
from app.shell.play.tile import Tile
from app.shell.signals import Signal
from app.shell.widgets.parts import STRETCH, column, label, row
from classifiers.model import ModelInfo
from game.catalogue import games_for, model_needed
from game.rules.roll.courses import COURSES
from game.rules.roll.trace import clock_text

_COURSES_A_ROW, _OTHERS_A_ROW = 4, 2


class Gallery(QWidget):
    """A click chooses a tile, and a click on the chosen one starts it."""

    chosen = Signal(object)
    start_requested = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.tiles = {each: Tile(each) for each in (*ALL_COURSES, *ALL_DRILLS)}
        self.star_count, self.summary = label(role="muted", wrap=False), label(role="muted")
        self._selection: Selection | None = None
        self._races = [each for each in ALL_COURSES if not COURSES[each.course].is_endless]
        others = [each for each in self.tiles if each not in self._races]
        courses = self._grid(self._races, _COURSES_A_ROW)
        more = self._grid(others, _OTHERS_A_ROW)
        heading = row(label("Roll", "heading", wrap=False), STRETCH, self.star_count)
        left = column(heading, courses, spacing=4, grow=courses)
        right = column(label("Endless, and drills", "heading"), more, spacing=4, grow=more)
        both = row(left, right, spacing=22)
        both.setStretch(0, _COURSES_A_ROW)
        both.setStretch(1, _OTHERS_A_ROW)
        self.setLayout(column(both, self.summary, spacing=6, grow=both))
        for selection, tile in self.tiles.items():
            tile.clicked.connect(partial(self._click, selection))

    def offer(self, info: ModelInfo, progress: Progress) -> None:
        """Show what a model can play, and how far the player has come."""
        self.star_count.setText(f"★ {progress.stars} of {len(GOALS) * len(self._races)}")
        for each in ALL_COURSES:
            course, record = COURSES[each.course], progress.record(each.course)
            lock = progress.lock_on(course)
            if course.is_endless:
                note = f"Best: {counted(record.most_gems, 'gem')}" if record.most_gems else "Roll"
                self.tiles[each].show_state(None, note, lock)
            else:
                note = clock_text(record.best_seconds) if record.best_seconds else ""
                self.tiles[each].show_state(len(record.stars), note, lock)
        games = games_for(info.task, info.classes)
        for each in ALL_DRILLS:
            lock = "" if each.game in games else f"Needs {model_needed(each.game, info.task)}"
            self.tiles[each].show_state(None, "Drill", lock)

    def select(self, selection: Selection) -> None:
        """Mark the tile of `selection`, and describe it."""
        self._selection = selection
        for each, tile in self.tiles.items():
            tile.setChecked(each == selection)
        self.summary.setText(f"{selection.title}. {selection.summary}")

    def _click(self, selection: Selection) -> None:
        was_chosen = selection == self._selection
        self.select(selection)
        if was_chosen:
            self.start_requested.emit()
        else:
            self.chosen.emit(selection)

    def _grid(self, selections: list[Selection], columns: int) -> QGridLayout:
        grid = QGridLayout()
        grid.setSpacing(6)
        for number, selection in enumerate(selections):
            place = divmod(number, columns)
            grid.addWidget(self.tiles[selection], *place)
            grid.setRowStretch(place[0], 1)
            grid.setColumnStretch(place[1], 1)
        return grid
