"""The end of a calibration that trains its own model: the wait, then what to do next."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QPushButton, QStackedWidget, QWidget

from app.flows.inputs import InputFile
from app.flows.train import TrainModel
from app.shell.session import Session
from app.shell.widgets.parts import STRETCH, Card, button, column, label, row, scrolling
from app.shell.widgets.training_panel import TrainingPanel
from app.shell.widgets.warnings import WarningList
from classifiers.model import ModelInfo
from classifiers.training.options import TrainingOptions
from classifiers.verdict import warnings_of

_TEXT_WIDTH, _LEAST_PICTURE_HEIGHT = 620, 160


class Outcome(QStackedWidget):
    """`changed` is called when an offer opens or is put away."""

    def __init__(self, session: Session, changed: Callable[[], None]) -> None:
        super().__init__()
        self._session, self._changed = session, changed
        self._offer: Card | None = None
        self.training = TrainingPanel(session)
        self.addWidget(self.training)
        self._warnings: Sequence[str] = ()  # of the model that was trained last
        self.headline = ""
        self.buttons: dict[str, QPushButton] = {}

    @property
    def is_open(self) -> bool:
        """Whether there is anything to show."""
        return self.training.job is not None or self._offer is not None

    def train(
        self, files: Sequence[InputFile], task: str, done: Callable[[ModelInfo], None]
    ) -> None:
        """Train a model for the present player, and choose it for Play."""

        def trained(info: ModelInfo) -> None:
            self._warnings = warnings_of(info)
            done(info)

        self.put_away()
        options = TrainingOptions(task=task)
        self.training.train(lambda out: TrainModel(tuple(files), out, options), trained)
        self._changed()

    def offer(
        self,
        headline: str,
        text: str,
        actions: Mapping[str, Callable[[], None]],
        picture: QWidget | None = None,
    ) -> None:
        """Say how the training went, over a button for each way on. The first is advised."""
        self.put_away()
        self.headline = headline
        self.buttons = {
            name: button(name, partial(self._take, act), "primary" if at == 0 else "")
            for at, (name, act) in enumerate(actions.items())
        }
        title, words = label(headline, "title"), label(text)
        for each in (title, words):
            each.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        words.setFixedWidth(_TEXT_WIDTH)
        warnings = WarningList()
        warnings.show_warnings(self._warnings)
        warnings.setFixedWidth(_TEXT_WIDTH)
        said = column(title, row(STRETCH, words, STRETCH), row(STRETCH, warnings, STRETCH))
        ways_on = row(STRETCH, *self.buttons.values(), STRETCH)
        if picture:
            picture.setMinimumHeight(_LEAST_PICTURE_HEIGHT)
            story = column(said, picture, spacing=16, grow=picture)
        else:
            story = column(STRETCH, said, STRETCH)
        page = scrolling(story, "panel")
        self._offer = Card(column(page, ways_on, spacing=16, grow=page))
        self.addWidget(self._offer)
        self.setCurrentWidget(self._offer)
        self._changed()
        if self.isVisible():
            next(iter(self.buttons.values())).setFocus()

    def put_away(self) -> None:
        """Withdraw the offer, if there is one. A training goes on."""
        offer, self._offer = self._offer, None
        if offer:
            self.headline, self.buttons = "", {}
            self.removeWidget(offer)
            offer.deleteLater()
            self._changed()

    def _take(self, act: Callable[[], None]) -> None:
        self.put_away()
        self._session.attempt(act)
