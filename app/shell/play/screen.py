"""Choosing a game, starting and stopping it, and passing the keys on to it."""

from dataclasses import dataclass, replace
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.labels import MOVE, REST
from acquisition.live.connection import Connection
from app.flows.describe import with_titles
from app.flows.play.briefing import is_rehearsed, warnings_for
from app.flows.play.match import Match, PlayOptions
from app.flows.play.pilots import BrainPilot, KeyboardPilot, Pilot, load_for_play
from app.library.history import PlayResult
from app.library.players import Player, StoredModel, stored_model
from app.library.progress import Progress
from app.library.recordings import StoredRecording
from app.shell.play.controls import Controls
from app.shell.play.guide import guide_to
from app.shell.play.keys import RIVAL_KEY, intents_in
from app.shell.play.options_dialog import OptionsDialog
from app.shell.play.selection import Selection
from app.shell.play.stage import Stage
from app.shell.play.vote_head import VoteHead
from app.shell.screen import Screen
from app.shell.screen_guard import ScreenGuard
from app.shell.session import Session, Step
from app.shell.signals import Signal
from app.shell.widgets.consent import with_consent
from app.shell.widgets.lights import Lights
from app.shell.widgets.parts import column, frame, row, timer
from app.shell.widgets.warnings import WarningList
from classifiers.model import Model, ModelInfo
from classifiers.tasks import TASKS
from classifiers.tasks.task import Stimulus
from game.catalogue import GAMES, ROLL, games_for
from game.rules.roll.courses import ENDLESS

LEVELS = 3

_END_POLL_MS = 100
_WARNINGS_EVERY_MS = 1000  # some show only as the signal comes


@dataclass(frozen=True)
class _Loaded:
    """What takes too long to get on the window's thread."""

    model: Model
    rival: Pilot | None
    is_rehearsed: bool

    def discard(self) -> None:
        if self.rival:
            self.rival.stop()


class PlayScreen(Screen):
    """Until the player picks a game, it offers the course of Roll that comes next for them."""

    step = Step.PLAY
    started = Signal()
    _frame_ready = Signal()  # from the game thread

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.last_result: PlayResult | None = None
        self.lights: Lights | None = None  # over a game of glance
        self.selection = Selection(ROLL, ENDLESS)
        self._is_picked = False  # by the player, and not merely offered
        self._is_loading = False  # and not called off
        self._preset = PlayOptions(levels=LEVELS)
        self._consenting: Player | None = None  # by the command line, and for one start only
        self._outside_models: list[StoredModel] = []
        self._timer = timer(self, _END_POLL_MS, self._tick)
        self._recordings: list[StoredRecording] = []  # that an older model may name by their files
        timer(self, _WARNINGS_EVERY_MS, self._warn).start()
        self._frame_ready.connect(self._tick)
        session.problem.connect(self._call_off_loading)
        session.about_to_change.connect(self._forget_pick)
        session.end_of_game_requested.connect(self._give_way)

        self.controls = Controls(
            session,
            start_or_stop=lambda: self.finish() if self.match else self.start(),
            pause=self._toggle_pause,
            open_gallery=self.open_gallery,
            open_options=self._open_options,
        )
        self.controls.choice_changed.connect(self._choice_changed)
        self.controls.adjusted.connect(self._adjust)
        self.options = OptionsDialog(session, self)
        self.options.finished.connect(self._guide)
        self._stage = stage = Stage(
            session, play_again=self.start, play_next=self.start_next_course, improve=self._improve
        )
        self.gallery, self.view = stage.gallery, stage.view
        self.results, self.roll_results = stage.results, stage.roll_results
        self.gallery.chosen.connect(lambda chosen: self.choose(chosen.game, chosen.course))
        self.gallery.start_requested.connect(self.start)
        self.view.keys_held.connect(self._steer)
        self.view.pause_key.connect(self._toggle_pause)
        self.vote_head, self.warnings = VoteHead(), WarningList()
        below = row(stage, self.vote_head, grow=stage)
        self.set_body(frame(column(self.controls, self.warnings, below, spacing=6, grow=below)))
        ScreenGuard(self, lambda: self.match is not None, self._pause_unseen)

    @property
    def match(self) -> Match | None:
        """The game that is under way. It pauses while another screen is shown."""
        return self.session.game_now

    def preset(self, model: Path, options: PlayOptions) -> None:
        """Offer a model from outside the library first, set up as the command line asked."""
        self._outside_models, self._preset = [stored := stored_model(model)], options
        self.controls.autopilot.setChecked(options.autopilot)
        self._consenting = self.session.player if options.consents_to_flashing else None
        self.options.adopt(options)
        if stored.info:
            self.controls.suit(stored.info, options.setting, options.pair)
            self.choose(options.game or games_for(stored.info.task)[0], options.course)

    def choose(self, game: str, course: str = "") -> None:
        """Pick a drill, or Roll and one of its courses, which is the endless one unless named."""
        self.selection = Selection(game, (course or ENDLESS) if game == ROLL else "")
        self._is_picked = True
        self.open_gallery()

    def open_gallery(self) -> None:
        """Stop any game, and show all that there is to play."""
        self._call_off_loading()
        self.finish()
        self._show_gallery()

    def refresh(self) -> None:
        controls, connection = self.controls, self.session.connection
        before = controls.models.chosen
        if not self.match:  # a game keeps its model, whatever is trained or deleted meanwhile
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
            if self.isVisible():
                (self.view if self.match else controls.start_button).setFocus()
            controls.autopilot.setVisible(connection.source.takes_intent)
        if controls.models.chosen != before:
            self._choice_changed()
        elif self._stage.currentWidget() is self.gallery:
            self._show_gallery()
        else:
            self._guide()

    def start(self) -> None:
        """Start the chosen game, once the player consents if anything in it flashes."""
        stimulus = TASKS[self._info.task].stimulus if self._info else Stimulus()
        consenting, self._consenting = self._consenting, None
        if consenting == self.session.player:
            self.session.consent = stimulus
            self._load()
        else:
            keys = self.options.presses_keys
            with_consent(self, self.session, stimulus, self._load, presses_keys=keys)

    def start_next_course(self) -> None:
        """Start the first course of Roll that is open and unfinished, or else lacks a star."""
        self.choose(ROLL, self._progress().next_course().name)
        self.start()

    def finish(self) -> None:
        match, self.session.game_now = self.match, None
        if match is None:
            return
        self._timer.stop()
        self._end_lights(match)
        self.vote_head.show_votes({})
        self._stage.setCurrentWidget(self.gallery)
        with self.session.reporting():
            result = self.last_result = match.stop()
            if result.rounds:
                keeps = match.is_live and not (match.keys or self._outside_models)
                self._stage.show_result(result, match, self.controls.models.chosen, keeps)
            if match.tape and match.tape.problem:
                raise match.tape.problem
        self._guide()

    def leave(self) -> None:
        self._call_off_loading()
        self._pause()

    def escape(self) -> bool:
        was_moving = self.match is not None or self._is_loading
        self._call_off_loading()
        self.finish()
        return was_moving

    @property
    def _info(self) -> ModelInfo | None:
        model = self.controls.models.chosen
        return model.info if model else None

    def _progress(self) -> Progress:
        connection = self.session.connection
        return Progress(self.session.player, bool(connection and connection.source.simulated))

    def _forget_pick(self) -> None:
        """Another player or source may not have that course open."""
        if not self._outside_models:
            self._is_picked = False
            self._stage.setCurrentWidget(self.gallery)

    def _show_gallery(self) -> None:
        info, connection, progress = self._info, self.session.connection, self._progress()
        if info:
            self.gallery.offer(info, progress)
            games = games_for(info.task, info.classes)
            if not (self._is_picked and self.selection.game in games):
                self.selection = Selection(ROLL, progress.next_course().name)
                if connection and connection.source.brings_cues:  # only a drill can follow them
                    drills = [name for name in games if name != ROLL]
                    self.selection = Selection(drills[0]) if drills else self.selection
        self.gallery.select(self.selection)
        self._stage.setCurrentWidget(self.gallery)
        self._guide()

    def _load(self) -> None:
        session, stored, controls = self.session, self.controls.models.chosen, self.controls
        if stored is None or not controls.start_button.isEnabled():
            return
        rival, seed = self.options.rival_choice, session.next_seed()
        has_rival = GAMES[self.selection.game].rules.has_rival
        source = session.connection.source if session.connection else None

        def load() -> _Loaded:
            model = load_for_play(stored.path)
            is_known = source is not None and is_rehearsed(model, source)
            opened = rival.open(session.library, session.clock, seed) if has_rival else None
            return _Loaded(model, opened, is_known)

        def loaded(parts: _Loaded) -> None:
            connection, was_awaited = session.connection, self._is_loading
            self._call_off_loading()
            if connection and connection.source.brings_cues:
                connection = session.rewind()  # a game deserves all of the recording
            is_still_wanted = was_awaited and stored == controls.models.chosen and self.isVisible()
            if connection and is_still_wanted and not self.match:
                session.attempt(lambda: self._begin(parts, connection))
            else:
                parts.discard()

        self._is_loading = True
        self._show_getting_ready()
        session.run_while_disabled([controls.start_button], load, loaded, _Loaded.discard)

    def _show_getting_ready(self) -> None:
        self.view.show_idle(self.selection.title, "Getting ready…")
        self._stage.setCurrentWidget(self.view)

    def _call_off_loading(self) -> None:
        if self._is_loading:
            self._is_loading = False
            self._stage.setCurrentWidget(self.gallery)

    def _play_options(self, loaded: _Loaded) -> PlayOptions:
        controls, course, seed = self.controls, self.selection.course, self._preset.seed
        options = self.options.applied_to(self._preset)
        return replace(
            options,
            game=self.selection.game,
            course=course,
            pair=controls.pair,
            best=self._progress().record(course).ghost,
            levels=None if options.keys else options.levels,  # the other program sets the end
            setting=controls.setting,
            autopilot=controls.autopilot.isChecked(),
            seed=self.session.next_seed() if seed is None else seed,
            is_rehearsed=loaded.is_rehearsed,
        )

    def _begin(self, loaded: _Loaded, connection: Connection) -> None:
        session = self.session
        pilot: Pilot
        try:
            options = self._play_options(loaded)
            if loaded.rival and self.options.first.currentData():
                pilot = KeyboardPilot()
            else:
                pilot = BrainPilot(loaded.model, connection, options.labels)
        except MuballError:
            loaded.discard()
            raise
        records = self.options.record.isChecked() and not self._outside_models
        player = session.player if records else None
        session.game_now = match = Match(
            pilot, options, session.clock, rival=loaded.rival, player=player, on_screen=True
        )
        self._show_getting_ready()
        self.view.painted, match.frame_ready = match.shown, self._frame_ready.emit
        kept = {"esc"} if match.game.lights else set()  # it must always stop them
        self.view.ignore_keys(set(options.keys.values()) - kept)
        match.loop.size = self.view.pixel_size()
        self.go_to(self.step)
        self.view.setFocus()
        if match.game.lights:
            self.lights = Lights(
                self.view, session, lambda: match.lit, self._pause, needs_focus=not match.keys
            )
        self._timer.start()
        self.started.emit()

    def _end_lights(self, match: Match) -> None:
        if self.lights:
            presented, self.lights = self.lights.end(), None
            if match.tape:
                match.tape.note_lights(presented)
            if presented.warning:
                self.session.notice.emit(presented.warning)

    def _tick(self) -> None:
        if match := self.match:
            match.loop.size = self.view.pixel_size()
            if match.frame and match.frame is not self.view.frame:
                if self.lights:
                    self.lights.arrange(match.frame.lights)
                self.view.show_frame(match.frame)
            self.vote_head.show_votes(match.game.control.electrode_votes)
            if match.over:
                self.finish()

    def _choice_changed(self) -> None:
        was_playing = self.match is not None
        self.finish()
        if self._info:
            self.controls.suit(self._info)
        self._recordings = self.session.player.recordings()
        self._show_gallery()
        if was_playing and self.isVisible():
            self.start()

    def _adjust(self) -> None:
        if match := self.match:
            if brain := match.pilot.brain:
                brain.rule.setting = self.controls.setting
            match.autopilot = self.controls.autopilot.isChecked()
            match.pilot.intend(REST)
            if not self.controls.sensitivity.hasFocus():
                self.view.setFocus()

    def _steer(self, held: list[str]) -> None:
        if match := self.match:
            intents = intents_in(match.game, match.name, match.pilot.classes)
            if own := [intents[key] for key in held if key in intents]:
                self.controls.autopilot.setChecked(False)
            match.pilot.intend(own[-1] if own else REST)
            if match.rival and not match.rival.brain:
                match.rival.intend(MOVE if RIVAL_KEY in held else REST)

    def _toggle_pause(self) -> None:
        if self.match:
            self.match.paused = not self.match.paused
            if self.lights:
                self.lights.refresh()
            self._guide()

    def _pause(self) -> None:
        if self.match and not self.match.paused:
            self._toggle_pause()

    def _pause_unseen(self) -> None:
        """A player who drives another program is watching that one."""
        if self.match and not self.match.drives_other_programs:
            self._pause()

    def _give_way(self) -> None:
        self.finish()
        self.session.changed.emit()

    def _open_options(self) -> None:
        self._pause()
        self.options.offer_rivals(self.options.rival_choice)
        self.options.open()

    def _improve(self) -> None:
        self.session.improvement_requested.emit(self.controls.models.chosen)

    def _warn(self) -> None:
        if self.isVisible() and (connection := self.session.connection):
            warnings = warnings_for(self._info, connection) if self._info else []
            warnings = self.match.warnings() if self.match else warnings
            self.warnings.show_warnings([with_titles(text, self._recordings) for text in warnings])

    def _guide(self) -> None:
        self._warn()
        match, model, connection = self.match, self.controls.models.chosen, self.session.connection
        is_roll, presses_keys = self.selection.game == ROLL, self.options.presses_keys
        self.controls.show_state(match is not None, bool(match and match.paused))
        self.controls.show_settings(
            steers_by_pair=is_roll, uses_commands=presses_keys or not is_roll
        )
        if model and connection and not self.session.recording_now:
            how = guide_to(self.selection.game, model, connection.source, match)
            if presses_keys and not match:
                how = f"It will press keys in other programs. {how}"
            self.lead.setText(how if match or not model.info else f"Press Start. {how}")
