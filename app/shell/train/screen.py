"""Training a model, and the other ways to come by one."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QSizePolicy, QStackedWidget

from acquisition.errors import MuballError, listing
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
from app.shell.widgets.job_panel import JobPanel
from app.shell.widgets.model_choice import ModelChoice
from app.shell.widgets.parts import STRETCH, Card, button, column, frame, label, row, scrolling
from app.shell.widgets.recording_list import RecordingList
from classifiers.model import ModelInfo
from classifiers.tasks import SWITCH
from classifiers.training.options import TrainingOptions


class TrainScreen(Screen):
    step = Step.TRAIN

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._learner = session.player  # whose training it is
        self.importer = Importer(session, self)
        self.recordings, self.form = RecordingList(), MethodForm()
        self.import_button = button("Import…", self.importer.ask, "link")
        self.labels_button = button(
            "Labels…", lambda: self.importer.relabel(self.recordings.highlighted()), "link"
        )
        self.train_button = button("Train", self._reporting(self._train_ticked), "primary")
        self.borrow_button = button(
            "Or borrow a switch from other players", self._reporting(self._borrow), "link"
        )
        heading = row(
            label("Recordings", "heading"), STRETCH, self.labels_button, self.import_button
        )
        # On a small screen the list gives way first, and then the settings scroll.
        self.recordings.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        settings = scrolling(column(self.recordings, self.form, grow=self.recordings), "panel")
        choices = (heading, settings, self.train_button, self.borrow_button)
        inputs = Card(column(*choices, spacing=8, grow=settings))
        inputs.setFixedWidth(344)

        self.models, self.model_view, self.busy = (
            ModelChoice(session),
            ModelView(),
            JobPanel(session),
        )
        self.models.activated.connect(self.refresh)
        self.improve_button = button("Improve my model", self._with_model(self.improve), "link")
        self.recentre_button = button("Re-centre", self._with_model(self.recentre), "link")
        self.test_button = button("Test on ticked", self._with_model(self._retest), "link")
        actions = row(
            self.improve_button, self.recentre_button, self.test_button, STRETCH, spacing=18
        )
        for action, tip in (
            (self.improve_button, "Train again, with the games played since"),
            (self.recentre_button, "Rest for 30 s, so that an older model fits today’s signal"),
            (self.test_button, "Score this model on the ticked recordings, as a new model"),
            (self.borrow_button, "Rest for 30 s, and start from what other players calibrated"),
        ):
            action.setToolTip(tip)
        self.empty_text = label(role="muted")
        self.empty_text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._results = QStackedWidget()
        done = frame(column(self.model_view, actions, spacing=6, grow=self.model_view))
        for page in (Card(column(self.empty_text)), self.busy, done):
            self._results.addWidget(page)
        outcome = column(self.models, self._results)
        self.set_body(frame(row(inputs, outcome, spacing=14, grow=outcome)))

    @property
    def training(self) -> Job[ModelInfo] | None:
        return self.busy.job

    def refresh(self) -> None:
        player, busy = self.session.player, self.training is not None
        if self.recordings.offer(player.recordings()) and (ticked := self.recordings.ticked()):
            self.form.choose_task(ticked[0].task)
        recordings = self.recordings.values
        self.models.offer(player.models())
        model = self.models.chosen
        self.train_button.setEnabled(bool(recordings) and not busy)
        others = (each for each in self.session.library.players() if each != player)
        self.borrow_button.setVisible(not busy and any(each.recordings() for each in others))
        self.labels_button.setVisible(bool(recordings))
        self.next_button.setEnabled(model is not None and not busy)
        self.models.setVisible(model is not None and not busy)
        self._results.setCurrentIndex(1 if busy else 2 if model and model.info else 0)
        self.empty_text.setText(model.problem if model else "Your model’s score will appear here.")
        if model and model.info:
            warnings = tuple(with_titles(text, recordings) for text in model.info.warnings)
            self.model_view.show_model(replace(model.info, warnings=warnings))
            self.improve_button.setVisible(bool(choosing.new_games(player, model.info)))
        if busy and self._learner != player:
            self.lead.setText(f"muball is still training a model for {self._learner.name}.")
        elif busy:
            self.lead.setText("muball is learning, and testing itself on trials it has not seen.")
        elif model:
            self.lead.setText("The score is what you can expect in the game. Play, or train again.")
        elif recordings:
            self.lead.setText("Tick the recordings to learn from, and press Train.")
        else:
            self.lead.setText("There is nothing to learn from yet. Calibrate, or drop a file here.")

    def train_on(self, files: tuple[InputFile, ...], options: TrainingOptions) -> None:
        self._run(TrainModel(files, self.session.player.new_model_path(), options))

    def improve(self, model: StoredModel) -> None:
        if model.info:
            with self.session.reporting():
                files, options = choosing.improvement(self.session.player, model.info)
                self._run(TrainModel(files, self.session.player.new_model_path(), options), model)

    def recentre(self, model: StoredModel) -> None:
        def with_rest(rest: Path) -> None:
            out = self.session.player.new_model_path()
            self._run(RecentreModel(model.path, InputFile(rest), out))

        self.session.rest_requested.emit(with_rest)

    def _train_ticked(self) -> None:
        self.train_on(self._ticked(), self.form.options())

    def _retest(self, model: StoredModel) -> None:
        self._run(RetestModel(model.path, self._ticked(), self.session.player.new_model_path()))

    def _borrow(self) -> None:
        """A switch, with a GMMN of movement unless the form names another augmenter."""
        session, options = self.session, self.form.options()
        if session.connection is None:
            raise MuballError("Borrowing needs 30 s of your own signal; connect a headset first.")
        options = options if options.task == SWITCH else TrainingOptions(task=SWITCH)
        options = replace(options, augment="gmmn") if options.augment == "none" else options
        source = session.connection.source.name
        files = choosing.borrowed(session.library, session.player, SWITCH, source)

        def with_rest(rest: Path) -> None:
            self._run(TrainModel(files, session.player.new_model_path(), options, InputFile(rest)))
            self.form.choose_task(SWITCH)
            lenders = listing(dict.fromkeys(file.person for file in files), most=4)
            session.notice.emit(f"Borrowing from {lenders}, by {options.title}. It takes minutes.")

        session.rest_requested.emit(with_rest)

    def _ticked(self) -> tuple[InputFile, ...]:
        if not (ticked := self.recordings.ticked()):
            raise MuballError("No recording is ticked; tick at least one.")
        if empty := [stored.title for stored in ticked if not stored.trials]:
            raise MuballError(
                f"{empty[0]} has no trials; untick it, or select it and say what its labels "
                "mean under Labels."
            )
        return input_files(ticked)

    def _run(
        self, work: TrainModel | RecentreModel | RetestModel, old: StoredModel | None = None
    ) -> None:
        def done(info: ModelInfo) -> None:
            if self._learner != self.session.player:
                self.session.notice.emit(f"The model of {self._learner.name} is ready.")
                return
            self.session.model_path = work.out
            if old and old.info:
                self.session.notice.emit(
                    f"With your games it scores {info.scores.score:.0%}. {old.title}, which "
                    f"scored {old.info.scores.score:.0%} without them, is kept."
                )

        self.go_to(self.step)
        if self.training:
            self.session.problem.emit("A training is under way; wait for it, or cancel it first.")
        else:
            self._learner = self.session.player
            self.busy.run(work, done)
            self.refresh()

    def _with_model(self, act: Callable[[StoredModel], None]) -> Callable[[], None]:
        return self._reporting(lambda: act(model) if (model := self.models.chosen) else None)

    def _reporting(self, act: Callable[[], None]) -> Callable[[], None]:
        return partial(self.session.attempt, act)
