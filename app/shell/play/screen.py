"""Starting, running and ending a game."""

from dataclasses import replace
from pathlib import Path

from PyQt6.QtWidgets import QStackedWidget

from acquisition.errors import MuballError, listing
from acquisition.labels import MOVE, REST
from acquisition.live.connection import Connection
from acquisition.sources.replay import ReplaySource
from acquisition.sources.simulator import SimulatorSource
from app.flows.choosing import new_games
from app.flows.play.match import Match, PlayOptions
from app.flows.play.pilots import BrainPilot, KeyboardPilot, Pilot, load_for_play
from app.library.history import PlayResult, add_to_history, read_history
from app.library.players import StoredModel, stored_model
from app.shell.play.controls import Controls
from app.shell.play.guide import guide_to
from app.shell.play.keys import RIVAL_KEY, intents_by_key
from app.shell.play.options_dialog import OptionsDialog
from app.shell.play.results import Results
from app.shell.play.view import GameView
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.signals import Signal
from app.shell.widgets.dialogs import confirm
from app.shell.widgets.parts import column, frame, timer
from assets.cautions import FLASHING
from classifiers.model import Model
from game.catalogue import GAMES

LEVELS = 3

_END_POLL_MS = 100

Loaded = tuple[Model, Pilot | None]  # with the rival, if the game has one


class PlayScreen(Screen):
    step = Step.PLAY
    started = Signal()
    _frame_ready = Signal()  # from the game thread

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.match: Match | None = None
        self.last_result: PlayResult | None = None
        self._is_loading = False  # and not called off
        self._preset = PlayOptions(levels=LEVELS)
        self._outside_models: list[StoredModel] = []
        self._timer = timer(self, _END_POLL_MS, self._tick)
        self._frame_ready.connect(self._tick)
        session.problem.connect(self._call_off_loading)

        self.controls = Controls(
            session,
            start_or_stop=lambda: self.finish() if self.match else self.start(),
            pause=self._toggle_pause,
            open_options=self._open_options,
        )
        self.controls.choice_changed.connect(self._choice_changed)
        self.controls.adjusted.connect(self._adjust)
        self.options = OptionsDialog(session, self)
        self.view, self.results = GameView(), Results(self.start, self._improve)
        self.view.keys_held.connect(self._steer)
        self.view.pause_key.connect(self._toggle_pause)
        self._stage = QStackedWidget()
        self._stage.addWidget(self.view)
        self._stage.addWidget(self.results)
        self.set_body(frame(column(self.controls, self._stage, spacing=6, grow=self._stage)))

    def preset(self, model: Path, options: PlayOptions) -> None:
        """Offer a model from outside the library first, set up as the command line asked."""
        self._outside_models, self._preset = [stored := stored_model(model)], options
        self.controls.autopilot.setChecked(options.autopilot)
        self.options.adopt(options)
        if stored.info:
            self.controls.suit(stored.info, options.game, options.setting)

    def refresh(self) -> None:
        controls, connection = self.controls, self.session.connection
        before = controls.models.chosen
        controls.models.offer([*self._outside_models, *self.session.player.models()])
        if self.session.recording_now:
            self.lead.setText("A game’s cues would end up in its recording.")
            self.block("A calibration is under way.", "Go to Calibrate", Step.CALIBRATE)
        elif controls.models.chosen is None:
            self.lead.setText("A game needs a model of your brain’s patterns.")
            self.block("There is no model yet.", "Go to Train", Step.TRAIN)
        elif connection is None:
            self.lead.setText("A game needs a live signal.")
            self.block_for_connection()
        else:
            self.unblock()
            if not self.match and self.isVisible():
                controls.start_button.setFocus()
            controls.autopilot.setVisible(isinstance(connection.source, SimulatorSource))
        self._choice_changed() if controls.models.chosen != before else self._guide()

    def start(self) -> None:
        if self.controls.game.currentData() == "spot":
            confirm(self, FLASHING, "Show the pictures", self._load)
        else:
            self._load()

    def finish(self) -> None:
        match, self.match = self.match, None
        if match is None:
            return
        self._timer.stop()
        self._show_idle()
        with self.session.reporting():
            result = self.last_result = match.stop()
            if result.rounds:
                self._show_result(result, match)
            if match.tape and match.tape.problem:
                raise match.tape.problem
        self._guide()

    leave = finish

    def escape(self) -> bool:
        was_moving = self.match is not None or self._is_loading
        self._call_off_loading()
        self.finish()
        return was_moving

    def _load(self) -> None:
        session, stored, controls = self.session, self.controls.models.chosen, self.controls
        if stored is None or not controls.start_button.isEnabled():
            return
        rival, seed = self.options.applied_to(self._preset).rival, session.next_seed()
        has_rival = controls.game.currentData() == "tug"

        def load() -> Loaded:
            model = load_for_play(stored.path)
            return model, rival.open(session.library, session.clock, seed) if has_rival else None

        def loaded(parts: Loaded) -> None:
            connection, was_awaited, self._is_loading = session.connection, self._is_loading, False
            if connection and isinstance(connection.source, ReplaySource):
                connection = session.rewind()  # a game deserves all of the recording
            is_still_wanted = was_awaited and stored == controls.models.chosen and self.isVisible()
            if connection and is_still_wanted and not self.match:
                session.attempt(lambda: self._begin(*parts, connection))
            else:
                _discard(parts)

        self._is_loading = True
        self._show_idle("Getting ready…")
        session.run_while_disabled([controls.start_button, controls.game], load, loaded, _discard)

    def _call_off_loading(self) -> None:
        if self._is_loading:
            self._is_loading = False
            self._show_idle()

    def _begin(self, model: Model, rival: Pilot | None, connection: Connection) -> None:
        session, controls = self.session, self.controls
        options = replace(
            self.options.applied_to(self._preset),
            game=controls.game.currentData(),
            setting=controls.setting,
            autopilot=controls.autopilot.isChecked(),
            seed=session.next_seed() if self._preset.seed is None else self._preset.seed,
        )
        self._show_idle()
        try:
            by_keyboard = rival and self.options.first.currentData()
            pilot = (
                KeyboardPilot() if by_keyboard else BrainPilot(model, connection, options.labels)
            )
        except MuballError:
            _discard((model, rival))
            raise
        records = self.options.record.isChecked() and not self._outside_models
        player = session.player if records else None
        self.match = Match(
            pilot, options, session.clock, rival=rival, player=player, on_screen=True
        )
        self.view.painted, self.match.frame_ready = self.match.shown, self._frame_ready.emit
        self.match.loop.size = self.view.pixel_size()
        self.go_to(self.step)
        self.view.setFocus()
        self._timer.start()
        self.started.emit()

    def _tick(self) -> None:
        if match := self.match:
            match.loop.size = self.view.pixel_size()
            if match.frame and match.frame is not self.view.frame:
                self.view.show_frame(match.frame)
            if match.over:
                self.finish()

    def _show_result(self, result: PlayResult, match: Match) -> None:
        player, model = self.session.player, self.controls.models.chosen
        if match.is_live and not self._outside_models:
            self.session.attempt(lambda: add_to_history(player.history_path, result))
        can_improve = bool(model and model.info and new_games(player, model.info))
        history = read_history(player.history_path)
        self.results.show_result(result, history, can_improve, match.caution)
        self._stage.setCurrentWidget(self.results)
        if self.isVisible():
            self.results.again_button.setFocus()

    def _show_idle(self, detail: str = "") -> None:
        if entry := GAMES.get(self.controls.game.currentData()):
            self.view.show_idle(entry.title, detail or entry.summary, _other_games(entry.task))
        self._stage.setCurrentWidget(self.view)

    def _choice_changed(self) -> None:
        was_playing, model = self.match is not None, self.controls.models.chosen
        self.finish()
        if model and model.info:
            self.controls.suit(model.info)
        self._show_idle()
        self._guide()
        if was_playing and self.isVisible():
            self.start()

    def _adjust(self) -> None:
        if match := self.match:
            if isinstance(match.pilot, BrainPilot):
                match.pilot.rule.setting = self.controls.setting
            match.autopilot = self.controls.autopilot.isChecked()
            match.pilot.intend(REST)
            if not self.controls.sensitivity.hasFocus():
                self.view.setFocus()

    def _steer(self, held: list[str]) -> None:
        if match := self.match:
            intents = intents_by_key(match.name, match.pilot.classes)
            if own := [intents[key] for key in held if key in intents]:
                self.controls.autopilot.setChecked(False)
            match.pilot.intend(own[-1] if own else REST)
            if isinstance(match.rival, KeyboardPilot):
                match.rival.intend(MOVE if RIVAL_KEY in held else REST)

    def _toggle_pause(self) -> None:
        if self.match:
            self.match.paused = not self.match.paused
            self._guide()

    def _open_options(self) -> None:
        if self.match and not self.match.paused:
            self._toggle_pause()
        self.options.offer_rivals(self.options.applied_to(self._preset).rival)
        self.options.open()

    def _improve(self) -> None:
        self.session.improvement_requested.emit(self.controls.models.chosen)

    def _guide(self) -> None:
        match, model, connection = self.match, self.controls.models.chosen, self.session.connection
        self.controls.show_state(match is not None, bool(match and match.paused))
        if model and connection and not self.session.recording_now:
            how = guide_to(self.controls.game.currentData(), model, connection.source, match)
            self.lead.setText(how if match or not model.info else f"Press Start. {how}")


def _other_games(task: str) -> str:
    others = [entry.title for entry in GAMES.values() if entry.task != task]
    return f"For {listing(others)}, calibrate with another goal."


def _discard(loaded: Loaded) -> None:
    if rival := loaded[1]:
        rival.stop()
