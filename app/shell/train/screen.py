"""Training a model, and the other ways to come by one."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QLayout, QPushButton, QStackedWidget, QWidget

from acquisition.errors import MuballError
from app.flows import choosing
from app.flows.describe import with_titles
from app.flows.inputs import InputFile, input_files
from app.flows.jobs import Job
from app.flows.train import RecentreModel, RetestModel, TrainModel
from app.library.players import StoredModel
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.train.importer import Importer
from app.shell.train.method_form import MethodForm
from app.shell.train.model_view import ModelView
from app.shell.widgets.model_choice import ModelChoice
from app.shell.widgets.parts import STRETCH, Card, button, column, frame, label, row, scrolling
from app.shell.widgets.recording_list import RecordingList
from app.shell.widgets.training_panel import Training, TrainingPanel
from app.shell.wording import in_window_words
from classifiers.model import ModelInfo
from classifiers.tasks import GLANCE, STEER
from classifiers.training.options import TrainingOptions


class TrainScreen(Screen):
    step = Step.TRAIN

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.importer = Importer(session, self)
        inputs, outcome = self._make_inputs(), self._make_outcome()
        self.next_button.pressed.connect(self.models.remember)  # Play then takes this one
        self.set_body(frame(row(inputs, outcome, spacing=14, grow=outcome)))

    def _make_inputs(self) -> Card:
        """The left side: what to learn from, and how."""
        self.recordings, self.form = RecordingList(), MethodForm()
        self.import_button = button("Import…", self.importer.ask, "link")
        self.labels_button = button(
            "Labels…", lambda: self.importer.relabel(self.recordings.highlighted()), "link"
        )
        self.train_button = button("Train", self._reporting(self._train_ticked), "primary")
        self.starter_button = _link(
            "Or start without calibrating",
            self._reporting(self._start_from_rest),
            "Rest for 30 s, and play with what muball knows beforehand",
        )
        self.form.task.currentIndexChanged.connect(self._offer_starter)
        heading = row(
            label("Recordings", "heading"), STRETCH, self.labels_button, self.import_button
        )
        # On a small screen the list gives way first, and then the settings scroll.
        settings = scrolling(column(self.recordings, self.form, grow=self.recordings), "panel")
        choices = (heading, settings, self.train_button, self.starter_button)
        inputs = Card(column(*choices, spacing=8, grow=settings))
        inputs.setFixedWidth(344)
        return inputs

    def _make_outcome(self) -> QLayout:
        """The right side: the training under way, or a model and what can be done with it."""
        self.models, self.model_view = ModelChoice(self.session), ModelView()
        self.models.activated.connect(self.refresh)
        self.improve_button = _link(
            "Improve my model",
            self._with_model(self.improve),
            "Train again, with the games played since",
        )
        self.recentre_button = _link(
            "Re-centre",
            self._with_model(self.recentre),
            "Rest for 30 s, so that this model fits today’s signal",
        )
        self.test_button = _link(
            "Test on ticked",
            self._with_model(self._retest),
            "Score this model on the ticked recordings, as a new model",
        )
        self.plain_button = button("", self._with_model(self._train_plain))
        actions = row(
            self.improve_button, self.recentre_button, self.test_button, STRETCH, spacing=18
        )
        self.empty_text = label(role="muted")
        self.empty_text.setAlignment(Qt.AlignmentFlag.AlignCenter)

        self._empty_page, self.busy = Card(column(self.empty_text)), TrainingPanel(self.session)
        self._model_page = frame(
            column(self.model_view, self.plain_button, actions, spacing=6, grow=self.model_view)
        )
        self._results = QStackedWidget()
        for page in (self._empty_page, self.busy, self._model_page):
            self._results.addWidget(page)
        return column(self.models, self._results)

    @property
    def training(self) -> Job[ModelInfo] | None:
        """The job that is under way, if there is one."""
        return self.busy.job

    def refresh(self) -> None:
        player, is_idle = self.session.player, self.training is None
        if self.recordings.offer(player.recordings()) and (ticked := self.recordings.ticked()):
            self.form.choose_task(ticked[0].task)
        has_recordings = bool(self.recordings.values)
        self.train_button.setEnabled(is_idle and has_recordings)
        self.labels_button.setVisible(has_recordings)
        self._offer_starter()

        self.models.offer(player.models())
        model = self.models.chosen
        self.next_button.setEnabled(is_idle and model is not None)
        self.models.setVisible(is_idle and model is not None)
        text = model.problem if model else "Your model’s score will appear here."
        self.empty_text.setText(in_window_words(text))
        page: QWidget = self._empty_page
        if model and model.info:
            self._show_model(model.info)
            page = self._model_page
        self._results.setCurrentWidget(page if is_idle else self.busy)
        self.lead.setText(self._lead_text())

    def _offer_starter(self) -> None:
        """Only steer and glance work with no calibration."""
        can_start = self.form.task.currentData() in (STEER, GLANCE)
        self.starter_button.setVisible(can_start and self.training is None)

    def _show_model(self, info: ModelInfo) -> None:
        # A model from an older muball, or from a command, names recordings by their files.
        warnings = tuple(with_titles(text, self.recordings.values) for text in info.warnings)
        self.model_view.show_model(replace(info, warnings=warnings))
        self.improve_button.setVisible(bool(choosing.new_games(self.session.player, info)))
        self.recentre_button.setVisible(not info.reference.follows)
        self.plain_button.setText(f"Train the plain model, without {info.augment}")
        self.plain_button.setVisible(info.augmenter_hurt and info.scores.own_test)

    def _lead_text(self) -> str:
        if self.busy.other_player:
            return f"muball is still training a model for {self.busy.other_player}."
        if self.training:
            return "muball is learning, and testing itself on trials it has not seen."
        model = self.models.chosen
        if model and model.info and not model.info.scores.own_test:
            return "This model is ready to play. Calibrate when you want to know your own score."
        if model:
            return "The score is what you can expect in the game. Play, or train again."
        if self.recordings.values:
            return "Tick the recordings to learn from, and press Train."
        return "There is nothing to learn from yet. Calibrate, or drop a file here."

    def train_on(self, files: tuple[InputFile, ...], options: TrainingOptions) -> None:
        """Start training a new model of the player's on these files."""
        self._run(lambda out: TrainModel(files, out, options))

    def improve(self, model: StoredModel) -> None:
        """Train the model again with the games played since. The old one is kept."""
        if model.info:
            with self.session.reporting():
                files, options = choosing.improvement(self.session.player, model.info)
                self._run(lambda out: TrainModel(files, out, options), model)

    def recentre(self, model: StoredModel) -> None:
        """Record some rest, and make a copy of the model that is adjusted to it."""

        def with_rest(rest: Path) -> None:
            self._run(partial(RecentreModel, model.path, InputFile(rest)))

        self.session.rest_requested.emit(with_rest)

    def _train_ticked(self) -> None:
        self.train_on(self._ticked(), self.form.options())

    def _retest(self, model: StoredModel) -> None:
        self._run(partial(RetestModel, model.path, self._ticked()))

    def _train_plain(self, model: StoredModel) -> None:
        if model.info:
            self.train_on(*choosing.without_augmenter(self.session.player, model.info))

    def _start_from_rest(self) -> None:
        chosen = self.form.options()
        options = TrainingOptions(task=chosen.task, channels=chosen.channels)

        def with_rest(rest: Path) -> None:
            self._run(lambda out: TrainModel((), out, options, InputFile(rest)))

        self.session.rest_requested.emit(with_rest)

    def _ticked(self) -> tuple[InputFile, ...]:
        if not (ticked := self.recordings.ticked()):
            raise MuballError("No recording is ticked; tick at least one.")
        if empty := [stored.title for stored in ticked if not stored.trials]:
            raise MuballError(
                f"{empty[0]} has no trials; untick it, or select it and say what its labels "
                "mean under Labels."
            )
        return input_files(ticked)

    def _run(self, training_to: Callable[[Path], Training], old: StoredModel | None = None) -> None:
        """Show this screen, and begin the training."""

        def done(info: ModelInfo) -> None:
            if old and old.info and old.info.scores.tested:
                self.session.notice.emit(
                    f"With your games, the new model scores {info.scores.score:.0%}. {old.title} "
                    f"scored {old.info.scores.score:.0%} without them, and is kept."
                )

        self.go_to(self.step)
        with self.session.reporting():
            self.busy.train(training_to, done)
            self.refresh()

    def _with_model(self, act: Callable[[StoredModel], None]) -> Callable[[], None]:
        return self._reporting(lambda: act(model) if (model := self.models.chosen) else None)

    def _reporting(self, act: Callable[[], None]) -> Callable[[], None]:
        return partial(self.session.attempt, act)


def _link(text: str, clicked: Callable[[], None], tip: str) -> QPushButton:
    link = button(text, clicked, "link")
    link.setToolTip(tip)
    return link
