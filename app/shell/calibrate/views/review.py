"""A look at a calibration that has just ended."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from PyQt6.QtWidgets import QStackedWidget

from acquisition.files.brainvision import mark_bad
from acquisition.files.mne_formats import read_outline
from acquisition.files.reading import read_recording
from app.shell.calibrate.views.responses_view import ResponsesView
from app.shell.calibrate.views.timeline import Timeline
from app.shell.session import Session
from app.shell.widgets.parts import STRETCH, Card, button, column, row
from calibration.rsvp.responses import MeanResponses, mean_responses
from calibration.self_paced.movements import REMOVED

Trainer = Callable[[Path], None]


class Review(Card):
    """`changed` is called when a review opens or is put away."""

    def __init__(self, session: Session, changed: Callable[[], None]) -> None:
        super().__init__()
        self.path: Path | None = None
        self._session, self._changed = session, changed
        self.timeline, self.responses = Timeline(), ResponsesView()
        self._pages = QStackedWidget()
        self._pages.addWidget(self.timeline)
        self._pages.addWidget(self.responses)
        self._train_on: Trainer = lambda path: None
        self.train_button = button("Train and play", self._train, "primary")
        self.done_button = button("Done", self.put_away)
        ways_on = row(self.train_button, self.done_button, STRETCH)
        layout = column(self._pages, ways_on, grow=self._pages)
        self.fill(layout)

    def show_movements(self, path: Path, train_on: Trainer, is_clear: bool = False) -> None:
        """The timeline of a self-paced calibration, which a clear score may have ended."""
        self.timeline.show_outline(read_outline(path), is_clear)
        self._show(path, 0, train_on)

    def show_responses(self, path: Path, sentences: Sequence[str], train_on: Trainer) -> None:
        """The mean responses to a calibration's pictures, once they are worked out."""
        player = self._session.player

        def show(responses: MeanResponses | None) -> None:
            if responses and player == self._session.player:
                self.responses.show_responses(responses, sentences)
                self._show(path, 1, train_on)

        self._session.background.run(
            lambda: mean_responses(read_recording(path)), show, self._session.report
        )

    def put_away(self) -> None:
        """Movements that were removed are marked bad now; their signal stays in the recording."""
        path, self.path = self.path, None
        if path and self._pages.currentWidget() is self.timeline and self.timeline.removed():
            with self._session.reporting():
                mark_bad(path, [replace(each, label=REMOVED) for each in self.timeline.removed()])
        if path:
            self._changed()

    def _train(self) -> None:
        if path := self.path:
            self.put_away()
            self._session.attempt(lambda: self._train_on(path))

    def _show(self, path: Path, page: int, train_on: Trainer) -> None:
        self.path, self._train_on = path, train_on
        self._pages.setCurrentIndex(page)
        self._changed()
