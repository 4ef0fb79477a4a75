"""The Play screen: from the chosen game to a match that fills the window, and on to its result."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from app.flows.describe import with_titles
from app.flows.play.briefing import is_driven_by_thought, warnings_for
from app.flows.play.itinerary import HandsFreeResult, Itinerary
from app.flows.play.keys.key_map import KeyMap
from app.flows.play.learning import LearningPlan
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import BrainPilot, KeyboardPilot, Pilot
from app.flows.ways import model_for, stimulus_of
from app.library.history import PlayResult
from app.library.players import Player, StoredModel, stored_model
from app.library.preferences import preferences_of
from app.shell.play.gallery import Gallery
from app.shell.play.game_arena import GameArena
from app.shell.play.guide import guide_to
from app.shell.play.keys_dialog import KeysDialog
from app.shell.play.loading import Loaded, load
from app.shell.play.options_dialog import OptionsDialog
from app.shell.play.race_choices import RaceChoices
from app.shell.play.selection import Selection
from app.shell.play.stage import Stage
from app.shell.play.toolbar import Toolbar
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.signals import Signal
from app.shell.widgets.consent import with_consent
from app.shell.widgets.parts import column, frame
from app.shell.widgets.warnings import WarningList
from game.catalogue import GAMES, KEYPAD, ROLL, games_for
from game.rules.roll.courses import ENDLESS

LEVELS = 3


class PlayScreen(Screen):
    step = Step.PLAY
    started = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.last_result: PlayResult | None = None
        self.hands_free_result: HandsFreeResult | None = None  # of the last itinerary
        self.itinerary: Itinerary | None = None  # while the player goes on with no hands
        self._is_loading = False  # and not called off
        self._preset = PlayOptions(levels=LEVELS)  # as a command asked
        self._asked = self._preset  # for the game that was started last
        self._model_in_play: StoredModel | None = None
        self._consenting: Player | None = None  # by the command line, and for one start only

        self.options = OptionsDialog(session, self)
        self.toolbar = Toolbar(session, self.start, self._set_up_keys, self._open_options)
        self.gallery = Gallery(session, RaceChoices(session, self.options))
        self.warnings = WarningList()
        self.arena = GameArena(session, self._restart, self._end, self._open_options)
        self.running, self.controls = self.arena.running, self.arena.controls
        self.view = self.arena.view
        self.stage = stage = Stage(
            session,
            frame(column(self.toolbar, self.warnings, self.gallery, spacing=8, grow=self.gallery)),
            self.arena,
            play_again=self.start,
            play_next=self.start_next_course,
            open_gallery=self.open_gallery,
            open_shop=self._open_shop,
        )
        self.results, self.roll_results = stage.results, stage.roll_results
        self.set_body(stage)

        session.problem.connect(self._call_off_loading)
        session.about_to_change.connect(self._forget_pick)
        session.end_of_game_requested.connect(self._give_way)
        session.consent_withdrawn.connect(self._end_if_flashing)
        self.options.finished.connect(self.refresh)
        self.toolbar.control.changed.connect(self._change_control)
        self.gallery.chosen.connect(self.refresh)
        self.gallery.start_requested.connect(self.start)
        self.controls.pair_changed.connect(self._restart)
        self.running.over.connect(self._go_on)
        self.running.pause_changed.connect(self._frame)
        stage.model_changed.connect(self._take_model)
        stage.currentChanged.connect(self._frame)

    @property
    def selection(self) -> Selection:
        return self.gallery.selection

    @property
    def match(self) -> Match | None:
        """The game that is under way. It pauses while another screen is shown."""
        return self.running.match

    @property
    def model(self) -> StoredModel | None:
        """The one that the chosen game is played with. None if it needs a calibration first."""
        if self.match:  # it keeps its model, whatever is trained or deleted meanwhile
            return self._model_in_play
        return model_for(self.selection.game, self.toolbar.control.models)

    def preset(self, model: Path, options: PlayOptions) -> None:
        """Offer a model from outside the library first, set up as the command line asked."""
        self.toolbar.control.outside, self._preset = [stored := stored_model(model)], options
        self.session.model_path = model
        self.controls.autopilot.setChecked(options.autopilot)
        self._consenting = self.session.player if options.consents_to_flashing else None
        self.options.adopt(options)
        self.gallery.race.adopt(options)
        if stored.info:
            self.controls.suit(stored.info, options.setting, options.pair)
            course = Itinerary(options.course).course if options.hands_free else options.course
            self.choose(options.game or games_for(stored.info.task)[0], course)

    def choose(self, game: str, course: str = "") -> None:
        """Pick a drill, or Roll and one of its courses, which is the endless one unless named."""
        self.gallery.pick(Selection(game, (course or ENDLESS) if game == ROLL else ""))
        self.open_gallery()

    def open_gallery(self) -> None:
        """Stop any game, and show all that there is to play."""
        self.finish()
        self.stage.show_gallery()
        self.refresh()

    def refresh(self) -> None:
        session, control = self.session, self.toolbar.control
        control.look_again()
        if not self.match:
            self.gallery.offer(control.models, self._may_learn)
        if session.recording_now:
            self.lead.setText("A game’s cues would end up in its recording.")
            self.block("A calibration is under way.", "Go to Calibrate", Step.CALIBRATE)
        elif session.connection is None:
            self.lead.setText("A game needs a live signal.")
            self.block_for_connection()
        else:
            self.unblock()
            self._guide(session.connection)
        self._frame()

    def start(self, *, skips_lessons: bool = False) -> None:
        """Start the chosen game, or else offer the calibration that it needs."""
        game = self.selection.game
        if self.model is None:
            self.session.calibration_requested.emit("" if game == ROLL else GAMES[game].task)
            return
        asked = replace(self._preset, skips_lessons=skips_lessons)
        self._ask_and_load(self.model, self.gallery.applied_to(asked))

    def start_next_course(self, *, skips_lessons: bool = False) -> None:
        """Start the first course of Roll that is open and unfinished, or else lacks a star."""
        self.choose(ROLL, self.gallery.progress.next_course().name)
        self.start(skips_lessons=skips_lessons)

    def finish(self) -> None:
        self._end_match()
        self._call_off_loading()
        self.itinerary = None

    def leave(self) -> None:
        self._call_off_loading()
        self.running.pause()

    def escape(self) -> bool:
        was_moving = self._is_loading or bool(self.match and not self.match.paused)
        self.leave()
        return was_moving

    @property
    def _is_outside(self) -> bool:
        return bool(self.toolbar.control.outside)

    @property
    def _may_learn(self) -> bool:
        """Whether a game of Roll would be learnt from. An outside model needs --learn for that."""
        connection, model = self.session.connection, model_for(ROLL, self.toolbar.control.models)
        if self._is_outside:
            return self._preset.learning is not None
        is_live = connection is not None and not connection.source.brings_cues
        can_learn = bool(model and model.info and is_driven_by_thought(model.info))
        return is_live and can_learn and self.options.learn.isChecked()

    def _guide(self, connection: Connection) -> None:
        game, model = self.selection.game, self.model
        self.toolbar.show_for(game, model)
        if model is None:
            self.lead.setText("muball must first learn your signal, which takes a minute or more.")
        else:
            self.lead.setText(guide_to(game, model, connection.source, None))
        warnings = warnings_for(model.info, connection) if model and model.info else []
        recordings = self.session.player.recordings() if warnings else []
        self.warnings.show_warnings([with_titles(text, recordings) for text in warnings])
        if model and model.info and not self.match:
            self.controls.suit(model.info)
        if self.isVisible():
            self.stage.take_focus(self.toolbar.start_button)

    def _frame(self) -> None:
        fills = self.stage.currentWidget() is self.arena and not self.stage.isHidden()
        self.fill_window(fills, is_paused=bool(self.match and self.match.paused))

    def _forget_pick(self) -> None:
        """Another player or source may not have that course open."""
        if not self._is_outside:
            self.gallery.is_picked = False
            self.stage.show_gallery()

    def _change_control(self) -> None:
        """A drill that the new way cannot play gives way to the next course."""
        first = self.toolbar.control.models[:1]
        self.gallery.is_picked &= model_for(self.selection.game, first) is not None
        self.refresh()

    def _open_shop(self) -> None:
        self.open_gallery()
        self.gallery.open_shop()

    def _open_options(self) -> None:
        self.running.pause()
        self.options.offer_rivals(self.options.rival_choice)
        self.options.open()

    def _set_up_keys(self) -> None:
        model = self.toolbar.control.models[0]

        def press(keys: KeyMap) -> None:
            self._ask_and_load(model, replace(self._preset, game=KEYPAD, course="", keys=keys))

        if model.info:
            KeysDialog(self, self.session, model.info, press).open()

    def _take_model(self, path: Path) -> None:
        self.toolbar.control.take(path)
        if (model := self.model) and model.info:
            self.controls.suit(model.info)

    def _ask_and_load(self, model: StoredModel, asked: PlayOptions) -> None:
        """Once the player consents, if anything in the game flashes."""
        assert model.info
        stimulus, begin = stimulus_of(model.info.task), partial(self._begin_anew, model, asked)
        consenting, self._consenting = self._consenting, None
        if consenting == self.session.player:
            self.session.consent = stimulus
            begin()
            return
        with_consent(
            *(self, self.session, stimulus, begin),
            presses_keys=bool(asked.keys),
            knows_who_plays=not self._is_outside,
        )

    def _begin_anew(self, model: StoredModel, asked: PlayOptions) -> None:
        liked = preferences_of(self.session.player)
        wants_no_hands = asked.hands_free or (liked.hands_free and not self._is_outside)
        self.itinerary = None
        if wants_no_hands and asked.game == ROLL and not (asked.is_race or asked.keys):
            progress = None if self._is_outside else lambda: self.gallery.progress
            self.itinerary = Itinerary(asked.course, progress)
        jaw_pauses = asked.jaw_pauses or (liked.jaw_pauses and not self._is_outside)
        self._load(model, replace(asked, jaw_pauses=jaw_pauses))

    def _load(self, model: StoredModel, asked: PlayOptions) -> None:
        session, start_button = self.session, self.toolbar.start_button
        if session.connection is None or model.info is None or not start_button.isEnabled():
            return
        seed = session.next_seed() if asked.seed is None else asked.seed
        options = self.options.applied_to(replace(asked, seed=seed))
        options = self.itinerary.applied_to(options) if self.itinerary else options

        def loaded(parts: Loaded) -> None:
            connection, was_awaited = session.connection, self._is_loading
            if connection and connection.source.brings_cues:
                connection = session.rewind()  # a game deserves all of the recording
            if connection and was_awaited and self.isVisible() and not self.match:
                self._begin(parts, connection, options)
            else:
                self._call_off_loading()
                parts.discard()

        self._is_loading, self._model_in_play, self._asked = True, model, asked
        self.controls.suit(model.info)
        self.arena.show_getting_ready(Selection(options.game, options.course).title)
        self.stage.setCurrentWidget(self.arena)
        needs = (session.connection.source, session.library, session.player, session.clock)
        work = partial(load, model.path, options, *needs)
        session.run_while_disabled([start_button], work, loaded, Loaded.discard)

    def _call_off_loading(self) -> None:
        if self._is_loading:
            self._is_loading, self.itinerary = False, None
            self.stage.show_gallery()

    def _begin(self, loaded: Loaded, connection: Connection, options: PlayOptions) -> None:
        session, model = self.session, self._model_in_play
        is_alone = not (options.is_race or options.drives_other_programs)
        learns = self._may_learn and options.game == ROLL and is_alone
        options = replace(
            self.controls.applied_to(options),
            levels=None if options.keys else options.levels,  # the other program sets the end
            is_rehearsed=loaded.is_rehearsed,
            learning=(options.learning or LearningPlan(loaded.lessons)) if learns else None,
        )
        pilot: Pilot
        try:
            if loaded.rival and self.options.first.currentData():
                pilot = KeyboardPilot()
            else:
                pilot = BrainPilot(loaded.model, connection, options.labels)
        except MuballError:
            loaded.discard()
            raise
        records = options.learning or (options.game != ROLL and self.options.record.isChecked())
        player = session.player if records and not self._is_outside else None
        match = Match(
            pilot, options, session.clock, rival=loaded.rival, player=player, on_screen=True
        )
        self._is_loading = False
        assert model
        self.arena.begin(match, options, guide_to(options.game, model, connection.source, match))
        self.go_to(self.step)  # clears the last message
        self.started.emit()

    def _end_match(self) -> PlayResult | None:
        """Its result, if it ended with no fault."""
        if (match := self.running.end()) is None:
            return None
        self.stage.show_gallery()
        with self.session.reporting():
            result = self.last_result = match.stop()
            if result.rounds:
                keeps = match.is_live and not (match.keys or self._is_outside)
                self.stage.show_result(result, match, self._model_in_play, keeps)
            if self.itinerary and match.hands_free:
                self.itinerary.go_on(match.hands_free, result)
                self.hands_free_result = self.itinerary.result
            if match.tape and match.tape.problem:
                raise match.tape.problem
            return result
        return None

    def _go_on(self) -> None:
        """The game is over. With no hands, the next one's menu takes the place of the results."""
        match, itinerary, consent = self.match, self.itinerary, self.session.consent
        result = self._end_match()
        if itinerary and match and match.hands_free and match.hands_free.over and result:
            self.gallery.pick(Selection(ROLL, itinerary.course))
            self.session.consent = consent  # it was given for the whole itinerary
            if self.model:
                asked = replace(self._asked, skips_lessons=False)
                self._load(self.model, self.gallery.applied_to(asked))
                return
        self._end()

    def _end(self) -> None:
        self.finish()
        self.refresh()

    def _restart(self) -> None:
        model, asked = self._model_in_play, replace(self._asked, skips_lessons=True)
        self.finish()
        if model:
            self._ask_and_load(model, asked)

    def _end_if_flashing(self) -> None:
        if self.match and stimulus_of(self.match.pilot.task).flashes:
            self._end()

    def _give_way(self) -> None:
        self.finish()
        self.session.changed.emit()
