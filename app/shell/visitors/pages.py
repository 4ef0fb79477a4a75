"""What a visitor sees before their calibration, and after their run."""

from collections.abc import Callable

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QLabel, QLineEdit, QWidget

from acquisition.errors import counted
from app.flows.play.summary import luck_sentence
from app.flows.visitors.turn import Turn
from app.library.history import RollResult
from app.shell.check.electrode_state import ElectrodeState
from app.shell.play.stars import Stars
from app.shell.widgets.parts import (
    STRETCH,
    Card,
    button,
    column,
    form,
    frame,
    label,
    row,
    scrolling,
)
from assets.cautions import caution_about

LONGEST_NICKNAME = 20

_STARS_WIDTH = 480
_KEEP = "Keep my EEG on this computer…"
_KEEP_FOR_SURE = "Yes, keep it"
_NOT_KEPT = "Your EEG is not kept. Only your nickname and score stay, on today’s board."
_IF_KEPT = (
    "The host could then open your brain’s signal, under your nickname, until they delete it."
)


def _centred(role: str = "") -> QLabel:
    widget = label(role=role)
    widget.setAlignment(Qt.AlignmentFlag.AlignCenter)
    return widget


class FitPage(QWidget):
    """The electrodes, and beside them the offer of the lights, if the host allows those."""

    def __init__(self, answer_about_lights: Callable[[bool], None]) -> None:
        super().__init__()
        self.greeting, self.electrodes = _centred("huge"), ElectrodeState()
        self.lights_button = button("Show the lights", lambda: answer_about_lights(True))
        self.no_lights_button = button("No lights", lambda: answer_about_lights(False), "primary")
        self.offer = Card(
            column(
                STRETCH,
                label("Steer by flickering lights?", "title"),
                label(caution_about("lights"), "warning"),
                label("If you do not answer, nothing flickers.", "muted"),
                row(self.no_lights_button, self.lights_button, STRETCH),
                STRETCH,
                spacing=14,
            )
        )
        below = row(self.electrodes, self.offer, spacing=24)
        below.setStretch(0, 1)
        below.setStretch(1, 1)
        self.setLayout(column(self.greeting, below, spacing=16, grow=below))
        self.setContentsMargins(24, 20, 24, 16)

    def show_turn(self, turn: Turn, nickname: str) -> None:
        """Call it as often as you like."""
        self.greeting.setText(f"Hello, {nickname}")
        self.electrodes.show_fit(turn.fit)
        self.offer.setVisible(turn.is_offered_lights)


class NoticePage(QWidget):
    """A few words in large letters."""

    def __init__(self) -> None:
        super().__init__()
        self.headline, self.text = _centred("huge"), _centred("title")
        self.setLayout(column(STRETCH, self.headline, self.text, STRETCH, spacing=20))
        self.setContentsMargins(48, 16, 48, 16)

    def say(self, headline: str, text: str) -> None:
        """Replace what it says."""
        self.headline.setText(headline)
        self.text.setText(text)


class ResultPage(QWidget):
    """`keep` is called only once the visitor has asked twice. It says whether it succeeded."""

    def __init__(self, rename: Callable[[str], None], keep: Callable[[], bool]) -> None:
        super().__init__()
        self._keep = keep
        self.score, self.place, self.luck = _centred("huge"), _centred("title"), _centred()
        self.stars = Stars()
        self.stars.setFixedSize(_STARS_WIDTH, self.stars.maximumHeight())
        self.nickname, self.privacy = QLineEdit(), _centred("muted")
        self.nickname.setMaxLength(LONGEST_NICKNAME)
        self.nickname.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.nickname.textEdited.connect(rename)
        self.keep_button = button(_KEEP, self._ask_or_keep, "link")
        self.keep_button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        name = row(STRETCH, frame(form({"Your nickname": self.nickname})), STRETCH)
        privacy = column(self.privacy, row(STRETCH, self.keep_button, STRETCH), spacing=2)
        parts = (self.score, self.place, row(STRETCH, self.stars, STRETCH), self.luck, name)
        self.setLayout(column(scrolling(column(STRETCH, *parts, STRETCH, privacy, spacing=16))))
        self.setContentsMargins(32, 16, 32, 12)

    def show_result(self, result: RollResult, nickname: str, place: int, visitors: int) -> None:
        """`place` counts from 1, among so many `visitors`."""
        self.score.setText(f"{result.score:,} points")
        self.place.setText(f"Number {place} of {visitors} today")
        self.stars.show_result(result)
        right = f"You steered as asked {counted(result.points, 'time')} out of {result.choices}."
        self.luck.setText(f"{right} {luck_sentence(result)}")
        self.nickname.setText(nickname)
        self.privacy.setText(_NOT_KEPT)
        self.keep_button.setText(_KEEP)
        self.keep_button.show()

    def finish_typing(self) -> bool:
        """Leave the nickname, if one has just been typed. Returns whether that was so."""
        was_typing = self.nickname.hasFocus() and self.nickname.isModified()
        if was_typing:
            self.nickname.setModified(False)
            self.setFocus()
        return was_typing

    def _ask_or_keep(self) -> None:
        if self.keep_button.text() == _KEEP:
            self.privacy.setText(_IF_KEPT)
            self.keep_button.setText(_KEEP_FOR_SURE)
        elif self._keep():
            self.privacy.setText("Your EEG is kept. Ask the host if you want it deleted.")
            self.keep_button.hide()
