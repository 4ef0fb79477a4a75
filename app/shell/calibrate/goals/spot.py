"""Spot: counting one kind of picture among those that flash by."""

from collections.abc import Sequence
from pathlib import Path

from PyQt6.QtCore import QPointF, QRectF
from PyQt6.QtWidgets import QCheckBox, QFileDialog, QLineEdit, QWidget

from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from app.flows.calibrate import Calibration
from app.shell.calibrate.goals.goal import Goal, Host
from app.shell.calibrate.views.collecting import CollectingFeedback
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.symbols import draw_symbol, outline
from app.shell.widgets.painting import Brush
from app.shell.widgets.parts import button, column, form, frame, number, row
from assets import palette
from calibration.protocols import Protocol
from calibration.rsvp import protocol as rsvp
from calibration.rsvp import responses
from calibration.rsvp.runner import RsvpRunner
from calibration.running import Runner
from classifiers.tasks import SPOT

_BREAK_HINT = "Blink now. A right count wins a gem, and one that is off by one a small gem."


class FolderField(QWidget):
    """The path of a folder of the player's own pictures."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.text = QLineEdit()
        self.text.setAccessibleName(f"Folder of {name}")
        self.text.setPlaceholderText("muball’s streets")
        browse = button("Browse…", self._browse, "link")
        browse.setAccessibleName(f"Browse for {name}")
        self.setLayout(row(self.text, browse, grow=self.text))

    def _browse(self) -> None:
        dialog = QFileDialog(self, "Choose a folder of pictures")
        dialog.setFileMode(QFileDialog.FileMode.Directory)
        dialog.fileSelected.connect(self.text.setText)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()


class SpotGoal(Goal):
    task = SPOT
    title = "Spot"
    summary = "Watch for one picture, and muball tells which."
    advice_heading = "How to spot a picture"
    advice = rsvp.ADVICE

    def __init__(self, screen: Host) -> None:
        super().__init__(screen)
        self.rate = number(*rsvp.RATES_HZ, rsvp.DEFAULT_RATE_HZ, " a second")
        self.one_in = number(*rsvp.ONE_IN, rsvp.DEFAULT_ONE_IN)
        self.one_in.setPrefix("1 in ")
        self.blocks = number(2, 40, rsvp.DEFAULT_BLOCKS, f" of {rsvp.BLOCK_PICTURES} pictures")
        self.folders = [FolderField("targets"), FolderField("other pictures")]
        self.practice = QCheckBox("Begin with some practice")
        self.practice.setChecked(True)
        self.classic = QCheckBox("Classic: no gems, fixed length")
        fields = {
            "Pictures": self.rate,
            "Targets": self.one_in,
            "Blocks": self.blocks,
            "Own targets": self.folders[0],
            "Own others": self.folders[1],
        }
        self.more_settings = frame(column(form(fields), self.practice, self.classic))
        for field in (self.rate, self.blocks):
            field.valueChanged.connect(self.changed)
        for box in (self.practice, self.classic):
            box.toggled.connect(self.changed)

    @property
    def may_stop_early(self) -> bool:
        return not self.classic.isChecked()

    def draw_icon(self, brush: Brush, size: float) -> None:
        outline(brush, palette.MUTED, size / 8)
        brush.drawRoundedRect(QRectF(-size, -0.75 * size, 2 * size, 1.5 * size), 4, 4)
        draw_symbol(brush, "move", palette.ORANGE, 0.42 * size, QPointF(0, 0))

    def protocol(self, seed: int | None) -> Protocol:
        rate, one_in, blocks = self.rate.value(), self.one_in.value(), self.blocks.value()
        return rsvp.rsvp(rate, one_in, blocks, practice=self.practice.isChecked(), seed=seed)

    def length(self) -> str:
        if self.classic.isChecked():
            return super().length()
        goal = f"Win {self.blocks.value()} gems, one for each block that you count right."
        return f"{goal} {super().length()} A clear score ends it sooner."

    def start(self) -> None:
        protocol = self.protocol(self.session.next_seed())
        self.screen.begin_flashing(protocol, self, self._picture_folders())

    def feedback(self, calibration: Calibration, connection: Connection) -> Feedback | None:
        if self.classic.isChecked():
            return None
        return CollectingFeedback(calibration.runner, calibration.clock, _BREAK_HINT)

    def instruction(self, protocol: Protocol) -> str:
        has_own = bool(self.folders[0].text.text().strip())
        targets = "your target pictures" if has_own else "the streets with a person"
        return f"Count {targets} in each block. Esc stops the pictures at once."

    def review(self, path: Path, runner: Runner) -> None:
        if isinstance(runner, RsvpRunner):
            sentences = responses.feedback(runner.counts, runner.timing)
            self.screen.review.show_responses(path, sentences, self.train_on)

    def _picture_folders(self) -> Sequence[Path]:
        """Of the targets and of the others, or none for muball's own pictures."""
        texts = [field.text.text().strip() for field in self.folders]
        if any(texts) and not all(texts):
            raise MuballError("Only one folder of pictures is given; give both, or neither.")
        return [Path(text).expanduser() for text in texts if text]
