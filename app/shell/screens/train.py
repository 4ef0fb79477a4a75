"""Step 4: turn recordings into a model, and say how good it is."""

from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QStackedWidget

from acquisition.errors import MuballError
from app.flows.train import TrainingProcess, TrainingRequest
from app.shell.importer import Importer
from app.shell.screens.screen import Screen
from app.shell.session import Session, Step
from app.shell.widgets.method_form import MethodForm
from app.shell.widgets.model_choice import ModelChoice
from app.shell.widgets.parts import (
    PROGRESS_STEPS,
    STRETCH,
    button,
    card,
    column,
    frame,
    label,
    progress_bar,
    row,
    scrolling,
    timer,
)
from app.shell.widgets.recording_list import RecordingList
from app.shell.widgets.scorecard import Scorecard


class TrainScreen(Screen):
    step, title = Step.TRAIN, "Train"

    def __init__(self, session: Session) -> None:
        super().__init__(session, onward="Play")
        self.training: TrainingProcess | None = None
        self._timer = timer(self, 50, self._poll)

        session.about_to_delete.connect(self.stop_training)

        self.importer = Importer(session, self)
        self.recordings, self.form = RecordingList(), MethodForm()
        self.import_button = button("Import…", self.importer.ask, "link")
        self.labels_button = button(
            "Labels…", lambda: self.importer.relabel(self.recordings.highlighted()), "link"
        )
        self.train_button = button("Train", self._train_ticked, "primary")
        heading = row(
            label("Recordings", "heading"), STRETCH, self.labels_button, self.import_button
        )
        inputs = card(
            column(heading, self.recordings, self.form, self.train_button, grow=self.recordings)
        )
        inputs.setFixedWidth(350)

        self.empty_text = label(role="muted")
        self.empty_text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.doing, self.progress = label(role="heading"), progress_bar()
        self.cancel_button = button("Cancel", self._end)
        self.models, self.scorecard = ModelChoice(), Scorecard()
        self.models.activated.connect(self._show_result)
        self._results = QStackedWidget()
        self._empty = card(column(self.empty_text))
        self._busy = card(
            column(
                STRETCH,
                self.doing,
                self.progress,
                row(self.cancel_button, STRETCH),
                STRETCH,
                spacing=16,
            )
        )
        self._done = scrolling(column(card(column(self.scorecard))))
        for page in (self._empty, self._busy, self._done):
            self._results.addWidget(page)
        outcome = column(self.models, self._results)
        self.set_body(frame(row(inputs, outcome, spacing=14, grow=outcome)))

    def refresh(self) -> None:
        recordings, busy = self.session.player.recordings(), self.training is not None
        self.recordings.offer(recordings)
        self.models.offer(self.session.player.models())
        self.train_button.setEnabled(bool(recordings) and not busy)
        self.labels_button.setVisible(bool(recordings))
        self.next_button.setEnabled(self.models.chosen is not None and not busy)
        if busy:
            self.lead.setText("muball is learning, and testing itself on trials it has not seen.")
        elif self.models.chosen:
            self.lead.setText("The score is what you can expect in the game. Play, or train again.")
        elif recordings:
            self.lead.setText("Tick the recordings to learn from, and press Train.")
        else:
            self.lead.setText(
                "There is nothing to learn from yet. Calibrate, or drop a recording here."
            )
        self._show_result()

    def train_on(self, *paths: Path) -> None:
        """Train the default method on recordings that need no label mapping."""
        files = tuple((path, dict[str, str]()) for path in paths)
        self._start(TrainingRequest(files, self.session.player.new_model_path()))

    def stop_training(self) -> None:
        training, self.training = self.training, None
        if training:
            self._timer.stop()
            training.close()

    def _train_ticked(self) -> None:
        with self.session.reporting():
            if not (ticked := self.recordings.ticked()):
                raise MuballError("No recording is ticked; tick at least one to learn from.")
            if empty := [stored.title for stored in ticked if not stored.trials]:
                raise MuballError(
                    f"{empty[0]} has no trials; untick it, or select it and say what its labels "
                    "mean under Labels."
                )
            files = tuple((stored.path, stored.labels) for stored in ticked)
            self._start(
                TrainingRequest(files, self.session.player.new_model_path(), self.form.options())
            )

    def _start(self, request: TrainingRequest) -> None:
        self.stop_training()
        self.training = TrainingProcess(request)
        self._timer.start()
        self.go_to(self.step)
        self._poll()

    def _end(self) -> None:
        self.stop_training()
        self.session.changed.emit()

    def _poll(self) -> None:
        if self.training is None:
            return
        with self.session.reporting():
            if self.training.poll() is None:
                self.doing.setText(f"{self.training.doing}…")
                self.progress.setValue(round(PROGRESS_STEPS * self.training.done))
                return
        self._end()

    def _show_result(self) -> None:
        model = self.models.chosen
        self.models.setVisible(model is not None and self.training is None)
        if self.training:
            self._results.setCurrentWidget(self._busy)
        elif model and model.info:
            self.scorecard.show_model(model.info)
            self._results.setCurrentWidget(self._done)
        else:
            self.empty_text.setText(
                model.problem if model else "Your model’s score will appear here."
            )
            self._results.setCurrentWidget(self._empty)
