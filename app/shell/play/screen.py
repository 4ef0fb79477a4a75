"""The Play screen: from the chosen model and game to a match, and back to its result."""

from dataclasses import dataclass, replace
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.labels import REST
from acquisition.live.connection import Connection
from app.flows.choosing import lessons_so_far
from app.flows.describe import with_titles
from app.flows.inputs import InputFile
from app.flows.play.briefing import is_driven_by_thought, is_rehearsed, warnings_for
from app.flows.play.learning import LearningPlan
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import BrainPilot, KeyboardPilot, Pilot, load_for_play
from app.library.history import PlayResult
from app.library.players import Player, StoredModel, stored_model
from app.library.recordings import StoredRecording
from app.shell.play.controls import Controls
from app.shell.play.gallery import Gallery
from app.shell.play.guide import guide_to
from app.shell.play.options_dialog import OptionsDialog
from app.shell.play.race_choices import RaceChoices
from app.shell.play.running import Running
from app.shell.play.selection import Selection
from app.shell.play.stage import Stage
from app.shell.play.vote_head import VoteHead
from app.shell.screen import Screen
from app.shell.screen_guard import ScreenGuard
from app.shell.session import Session, Step
from app.shell.signals import Signal
from app.shell.widgets.consent import with_consent
from app.shell.widgets.parts import column, frame, row, timer
from app.shell.widgets.warnings import WarningList
from classifiers.model import Model, ModelInfo
from classifiers.tasks import TASKS
from classifiers.tasks.task import Stimulus
from game.catalogue import ROLL, games_for
from game.rules.roll.courses import ENDLESS

LEVELS = 3

_WARNINGS_EVERY_MS = 1000  # some show only as the signal comes


@dataclass(frozen=True)
class _Loaded:
    """What takes too long to get on the window's thread."""

    model: Model
    rival: Pilot | None
    is_rehearsed: bool
    lessons: tuple[InputFile, ...]  # that it learnt from, or could

    def discard(self) -> None:
        if self.rival:
            self.rival.stop()


class PlayScreen(Screen):
    step = Step.PLAY
    started = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.last_result: PlayResult | None = None
        self._is_loading = False  # and not called off
        self._preset = PlayOptions(levels=LEVELS)
        self._consenting: Player | None = None  # by the command line, and for one start only
        self._outside_models: list[StoredModel] = []
        self._recordings: list[StoredRecording] = []  # that an older model may name by their files
        timer(self, _WARNINGS_EVERY_MS, self._warn).start()
        session.problem.connect(self._call_off_loading)
        session.about_to_change.connect(self._forget_pick)
        session.end_of_game_requested.connect(self._give_way)

        self.options = OptionsDialog(session, self)
        self.options.finished.connect(self.refresh)
        self.gallery = Gallery(session, RaceChoices(session, self.options))
        self.gallery.chosen.connect(self.open_gallery)
        self.gallery.start_requested.connect(self.start)
        self._stage = stage = Stage(
            session,
            self.gallery,
            play_again=self.start,
            play_next=self.start_next_course,
            open_shop=self._open_shop,
        )
        stage.model_changed.connect(self._take_model)
        self.view, self.results, self.roll_results = stage.view, stage.results, stage.roll_results
        self.vote_head, self.warnings = VoteHead(), WarningList()
        self.running = Running(session, self.view, self.vote_head)
        self.controls = Controls(
            session,
            start_or_stop=lambda: self.finish() if self.match else self.start(),
            pause=self.running.toggle_pause,
            open_gallery=self.open_gallery,
            open_options=self._open_options,
        )
        self.controls.choice_changed.connect(self._choice_changed)
        self.controls.adjusted.connect(self._adjust)
        self.running.over.connect(self.finish)
        self.running.pause_changed.connect(self._guide)
        self.running.keys_took_over.connect(lambda: self.controls.autopilot.setChecked(False))
        below = row(stage, self.vote_head, grow=stage)
        self.set_body(frame(column(self.controls, self.warnings, below, spacing=6, grow=below)))
        ScreenGuard(self, lambda: self.match is not None, self.running.pause_unseen)

    @property
    def selection(self) -> Selection:
        return self.gallery.selection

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
        self.gallery.race.adopt(options)
        if stored.info:
            self.controls.suit(stored.info, options.setting, options.pair)
            self.choose(options.game or games_for(stored.info.task)[0], options.course)

    def choose(self, game: str, course: str = "") -> None:
        """Pick a drill, or Roll and one of its courses, which is the endless one unless named."""
        self.gallery.pick(Selection(game, (course or ENDLESS) if game == ROLL else ""))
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
        self.choose(ROLL, self.gallery.progress.next_course().name)
        self.start()

    def finish(self) -> None:
        match, self.session.game_now = self.match, None
        if match is None:
            return
        self.running.end(match)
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
        self.running.pause()

    def escape(self) -> bool:
        was_moving = self.match is not None or self._is_loading
        self._call_off_loading()
        self.finish()
        return was_moving

    @property
    def _info(self) -> ModelInfo | None:
        model = self.controls.models.chosen
        return model.info if model else None

    @property
    def _may_learn(self) -> bool:
        """Whether a game of Roll would be learnt from. An outside model needs --learn for that."""
        connection, info = self.session.connection, self._info
        if self._outside_models:
            return self._preset.learning is not None
        is_live = connection is not None and not connection.source.brings_cues
        return bool(
            is_live and info and is_driven_by_thought(info) and self.options.learn.isChecked()
        )

    def _forget_pick(self) -> None:
        """Another player or source may not have that course open."""
        if not self._outside_models:
            self.gallery.is_picked = False
            self._stage.setCurrentWidget(self.gallery)

    def _show_gallery(self) -> None:
        self.gallery.offer(self._info, self._may_learn)
        self._stage.setCurrentWidget(self.gallery)
        self._guide()

    def _open_shop(self) -> None:
        self.open_gallery()
        self.gallery.open_shop()

    def _take_model(self, path: Path) -> None:
        """Choose it without leaving the results."""
        if self._outside_models and path not in [each.path for each in self._outside_models]:
            self._outside_models.append(stored_model(path))
        self.session.model_path = path
        self.controls.models.offer([*self._outside_models, *self.session.player.models()])
        if self._info:
            self.controls.suit(self._info)

    def _load(self) -> None:
        session, stored, controls = self.session, self.controls.models.chosen, self.controls
        if stored is None or not controls.start_button.isEnabled():
            return
        rival, seed = self.options.rival_choice, session.next_seed()
        game, player = self.selection.game, session.player
        has_rival = self.gallery.applied_to(self._preset).has_rival(game)
        source = session.connection.source if session.connection else None

        def load() -> _Loaded:
            model = load_for_play(stored.path)
            is_known = source is not None and is_rehearsed(model, source)
            opened = (
                rival.open(session.library, session.clock, seed, game=game) if has_rival else None
            )
            return _Loaded(model, opened, is_known, lessons_so_far(player, model.info))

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
        controls, seed = self.controls, self._preset.seed
        options = self.options.applied_to(self._preset)
        options = replace(
            options,
            pair=controls.pair,
            levels=None if options.keys else options.levels,  # the other program sets the end
            setting=controls.setting,
            autopilot=controls.autopilot.isChecked(),
            details=controls.details.isChecked(),
            seed=self.session.next_seed() if seed is None else seed,
            is_rehearsed=loaded.is_rehearsed,
        )
        options = self.gallery.applied_to(options)
        is_alone = not (options.is_race or options.drives_other_programs)
        plan = self._preset.learning or LearningPlan(loaded.lessons)
        learns = self._may_learn and options.game == ROLL and is_alone
        return replace(options, learning=plan if learns else None)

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
        records = options.learning or (options.game != ROLL and self.options.record.isChecked())
        player = session.player if records and not self._outside_models else None
        session.game_now = match = Match(
            pilot, options, session.clock, rival=loaded.rival, player=player, on_screen=True
        )
        self._show_getting_ready()
        self.go_to(self.step)
        self.running.begin(match, options)
        self.started.emit()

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
            match.scene.details = self.controls.details.isChecked()
            match.pilot.intend(REST)
            if not self.controls.sensitivity.hasFocus():
                self.view.setFocus()

    def _give_way(self) -> None:
        self.finish()
        self.session.changed.emit()

    def _open_options(self) -> None:
        self.running.pause()
        self.options.offer_rivals(self.options.rival_choice)
        self.options.open()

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
        self.controls.show_settings(is_roll=is_roll, uses_commands=presses_keys or not is_roll)
        if model and connection and not self.session.recording_now:
            how = guide_to(self.selection.game, model, connection.source, match)
            if presses_keys and not match:
                how = f"It will press keys in other programs. {how}"
            self.lead.setText(how if match or not model.info else f"Press Start. {how}")
