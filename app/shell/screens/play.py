"""Step 5: move the ball."""

from dataclasses import replace
from pathlib import Path

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QKeySequence, QShortcut
from PyQt6.QtWidgets import QCheckBox

from acquisition.labels import REST
from acquisition.sources.replay import ReplaySource
from acquisition.sources.simulator import SimulatorSource
from app.flows.play import Match, PlayOptions, PlayResult, load_for_play
from app.library.players import StoredModel, stored_model
from app.shell.screens.screen import Screen
from app.shell.session import Session, Step
from app.shell.signals import Signal
from app.shell.widgets.game_view import GameView
from app.shell.widgets.model_choice import ModelChoice
from app.shell.widgets.parts import (
    button,
    choice,
    column,
    form,
    frame,
    number,
    row,
    set_options,
    timer,
)
from assets import palette
from classifiers.methods import MOST_VOTES
from classifiers.model import Model
from game.catalogue import GAMES
from game.rules.catch import sides_of

_FRAME_POLL_MS = 4
_GAMES = {name.capitalize(): name for name in GAMES}


def arrow_intents(classes: tuple[str, ...]) -> dict[str, str]:
    """Which class each arrow key has the simulated player imagine."""
    sideways = {"←" if side < 0 else "→": name for name, side in sides_of(classes).items() if side}
    others = [name for name in classes[1:] if name not in sideways.values()]
    return sideways | {"↓" if name == "feet" else "↑": name for name in others}


class PlayScreen(Screen):
    step, title = Step.PLAY, "Play"
    started = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.match: Match | None = None
        self.last_result: PlayResult | None = None
        self._preset = PlayOptions()
        self._outside_models: list[StoredModel] = []
        self._timer = timer(self, _FRAME_POLL_MS, self._tick)

        self.models, self.game = ModelChoice(), choice(_GAMES)
        self.game.setAccessibleName("Game")
        self.votes = number(1, MOST_VOTES, 1)
        self.votes.setToolTip("More decisions in the vote make the ball steadier, and slower.")
        self.autopilot = QCheckBox("Autopilot")
        self.start_button = button("Start", self._start_or_stop, "primary")
        self.start_button.setMinimumWidth(86)
        self.view = GameView()
        # A click on these must leave the arrow keys with the game.
        for control in (self.start_button, self.game, self.models, self.votes, self.autopilot):
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.votes.setKeyboardTracking(False)
        self.models.activated.connect(self._choice_changed)
        self.game.activated.connect(self._choice_changed)
        self.votes.valueChanged.connect(self._adjust)
        self.autopilot.toggled.connect(self._adjust)
        self.view.arrow_held.connect(self._steer)
        QShortcut(QKeySequence(Qt.Key.Key_Escape), self).activated.connect(self.finish)

        vote = form({"Vote over": self.votes})
        controls = row(
            self.start_button,
            self.game,
            self.models,
            vote,
            self.autopilot,
            spacing=12,
            grow=self.models,
        )
        self.set_body(frame(column(controls, self.view, grow=self.view)))

    def preset(self, model: Path, options: PlayOptions) -> None:
        """Offer a model from outside the library first, set up as the command line asked."""
        self._outside_models, self._preset = [stored_model(model)], options
        set_options(self.game, _GAMES, options.game)
        self.autopilot.setChecked(options.autopilot)

    def refresh(self) -> None:
        before = self.models.chosen
        self.models.offer([*self._outside_models, *self.session.player.models()])
        connection = self.session.connection
        if self.models.chosen is None:
            self.lead.setText("A game needs a model of your brain’s patterns.")
            self.block("There is no model yet.", "Go to Train", Step.TRAIN)
        elif connection is None:
            self.lead.setText("A game needs a live signal.")
            self.block_for_connection()
        else:
            self.unblock()
            self.autopilot.setVisible(isinstance(connection.source, SimulatorSource))
            self._guide()
        if self.models.chosen != before:
            self._choice_changed()

    def start(self) -> None:
        if stored := self.models.chosen:
            self.start_button.setEnabled(False)
            self.session.background.run(
                lambda: load_for_play(stored.path), self._loaded, self._failed
            )

    def finish(self) -> None:
        match, self.match = self.match, None
        if match is None:
            return
        self._timer.stop()
        self.start_button.setText("Start")
        self.view.show_idle("The game stopped", "")
        with self.session.reporting():
            result = self.last_result = match.stop()
            self.view.show_idle(
                f"{result.points} of {result.rounds} points{' (simulated)' * result.simulated}",
                f"Luck alone would have earned {result.chance_points:.1f}.",
            )
        self._guide()

    leave = finish

    def _start_or_stop(self) -> None:
        self.finish() if self.match else self.start()

    def _failed(self, error: Exception) -> None:
        self.start_button.setEnabled(True)
        self.session.report(error)

    def _loaded(self, model: Model) -> None:
        self.start_button.setEnabled(True)
        connection = self.session.connection
        if connection and isinstance(connection.source, ReplaySource):
            # A replay has been running since it was connected; a game deserves all of it.
            self.session.connect_to(lambda: connection.source, lambda: self._begin(model))
        else:
            self._begin(model)

    def _begin(self, model: Model) -> None:
        if self.match or self.session.connection is None or not self.isVisible():
            return
        options = replace(
            self._preset,
            game=self.game.currentData(),
            votes=self.votes.value(),
            autopilot=self.autopilot.isChecked(),
            seed=self._preset.seed or self.session.next_seed(),
        )
        with self.session.reporting():
            self.match = Match(model, self.session.connection, options)
            self.start_button.setText("Stop")
            self.go_to(self.step)
            self.view.setFocus()
            self._timer.start()
            self.started.emit()

    def _tick(self) -> None:
        if self.match is None:
            return
        self.match.loop.size = self.view.pixel_size()
        self.view.show_frame(self.match.loop.frame)
        if self.match.over:
            self.finish()

    def _choice_changed(self) -> None:
        was_playing = self.match is not None
        self.finish()
        model, name = self.models.chosen, self.game.currentData()
        if model and model.info:
            self.votes.setValue(self._preset.votes or model.info.votes)
        self.view.show_idle(name.capitalize(), GAMES[name].summary)
        self._guide()
        if was_playing and self.isVisible():
            self.start()

    def _adjust(self) -> None:
        if self.match:
            self.match.decider.votes = self.votes.value()
            self.match.autopilot = self.autopilot.isChecked()
            self.match.intend(REST)
            self.view.setFocus()

    def _arrows(self) -> dict[str, str]:
        model = self.models.chosen
        rules = GAMES[self.game.currentData()].rules
        return arrow_intents(rules.playable(model.info.classes)) if model and model.info else {}

    def _steer(self, arrow: str) -> None:
        if self.match:
            self.autopilot.setChecked(False)
            self.match.intend(self._arrows().get(arrow, REST))

    def _guide(self) -> None:
        connection, model = self.session.connection, self.models.chosen
        source = connection.source if connection else None
        if isinstance(source, SimulatorSource):
            keys = (
                f"{key} for {palette.CLASS_TITLES[name].lower()}"
                for key, name in self._arrows().items()
            )
            how = f"You think for the simulated player: hold {', '.join(keys)}, nothing to rest."
        elif isinstance(source, ReplaySource):
            how = "The recorded player steers, and is asked for what the recording’s cues asked."
            how = (self.match and self.match.caution) or how
        else:
            how = "Imagine the movement that the game asks for, just as you did in calibration."
        if model and model.info and not model.info.scores.usable:
            how += " This model is not usable, so expect the ball to wander."
        self.lead.setText(how if self.match else f"Press Start. {how}")
