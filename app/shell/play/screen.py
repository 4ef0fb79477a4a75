"""The Play screen: all that there is to play, and the model that each game gets."""

from dataclasses import replace
from pathlib import Path

from acquisition.live.connection import Connection
from app.flows.describe import with_titles
from app.flows.play.itinerary import Itinerary
from app.flows.play.keys.key_map import KeyMap
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.ways import model_for, stimulus_of
from app.library.history import PlayResult
from app.library.players import StoredModel, stored_model
from app.shell.play.gallery import Gallery
from app.shell.play.game_arena import GameArena
from app.shell.play.guide import guide_to
from app.shell.play.keys_dialog import KeysDialog
from app.shell.play.launcher import Launcher
from app.shell.play.options_dialog import OptionsDialog
from app.shell.play.race_choices import RaceChoices
from app.shell.play.selection import Selection
from app.shell.play.stage import Stage
from app.shell.play.toolbar import Toolbar
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.signals import Signal
from app.shell.widgets.parts import column, frame
from app.shell.widgets.warnings import WarningList
from classifiers.verdict import warnings_for
from game.catalogue import GAMES, KEYPAD, ROLL, games_for
from game.rules.roll.courses import ENDLESS

LEVELS = 3


class PlayScreen(Screen):
    step = Step.PLAY
    started = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._preset = PlayOptions(levels=LEVELS)  # or as a command asked
        self._calibrated_for: Selection | None = None  # the game that sent the player to Calibrate
        self.options = OptionsDialog(session, self)
        self.toolbar = Toolbar(session, self.start, self._set_up_keys, self._open_options)
        self.gallery = Gallery(session, RaceChoices(session, self.options))
        self.warnings = WarningList()
        self.arena = GameArena(session, self._restart, self.finish, self._open_options)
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

        self.launcher = Launcher(session, stage, self.gallery, self.options)
        self.launcher.started.connect(self._announce_start)
        self.launcher.ended.connect(self.refresh)
        session.about_to_change.connect(self._forget_pick)
        session.end_of_game_requested.connect(self._give_way)
        session.consent_withdrawn.connect(self._end_if_flashing)
        self.options.finished.connect(self.refresh)
        self.toolbar.control.changed.connect(self._change_control)
        self.gallery.chosen.connect(self.refresh)
        self.gallery.start_requested.connect(self.start)
        self.controls.pair_changed.connect(self._restart)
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
            return self.launcher.model
        return model_for(self.selection.game, self.toolbar.control.models)

    @property
    def last_result(self) -> PlayResult | None:
        return self.launcher.last_result

    def preset(self, model: Path, options: PlayOptions) -> None:
        """Offer a model from outside the library first, set up as the command line asked."""
        self.toolbar.control.outside, self._preset = [stored := stored_model(model)], options
        self.session.model_path = model
        self.controls.autopilot.setChecked(options.autopilot)
        self.launcher.obey(options)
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
            can_learn = self.launcher.may_learn(model_for(ROLL, control.models))
            self.gallery.offer(control.models, can_learn)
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
            self._calibrated_for = self.selection
            self.session.calibration_requested.emit("" if game == ROLL else GAMES[game].task)
            return
        asked = replace(self._preset, skips_lessons=skips_lessons)
        self.launcher.start(self.model, self.gallery.applied_to(asked))

    def start_next_course(self, *, skips_lessons: bool = False) -> None:
        """Start the first course of Roll that is open and unfinished, or else lacks a star."""
        self.choose(ROLL, self.gallery.progress.next_course().name)
        self.start(skips_lessons=skips_lessons)

    def start_what_comes_next(self, *, skips_lessons: bool) -> None:
        """The drill that the player has just calibrated for, or else their next course."""
        wanted, self._calibrated_for = self._calibrated_for, None
        newest = self.toolbar.control.models[:1]
        if wanted and not wanted.course and model_for(wanted.game, newest):
            self.session.model_path = None  # it was made for this drill, and not for Roll
            self.choose(wanted.game)
            self.start()
        else:
            self.start_next_course(skips_lessons=skips_lessons)

    def finish(self) -> None:
        self.launcher.end()

    def leave(self) -> None:
        self.launcher.call_off()
        self.running.pause()

    def escape(self) -> bool:
        was_moving = self.launcher.is_loading or bool(self.match and not self.match.paused)
        self.leave()
        return was_moving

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
        """Another player or source may not have that course open, or want the autopilot."""
        if not self.toolbar.control.outside:
            self.gallery.is_picked, self._calibrated_for = False, None
            self.controls.autopilot.setChecked(False)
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
        model = self.model or self.toolbar.control.models[0]

        def press(keys: KeyMap) -> None:
            self.launcher.start(model, replace(self._preset, game=KEYPAD, course="", keys=keys))

        if model.info:
            KeysDialog(self, self.session, model.info, press).open()

    def _take_model(self, path: Path) -> None:
        self.toolbar.control.take(path)
        if (model := self.model) and model.info:
            self.controls.suit(model.info)

    def _restart(self) -> None:
        self.launcher.restart()

    def _announce_start(self) -> None:
        self.go_to(self.step)  # clears the last message
        self.started.emit()

    def _end_if_flashing(self) -> None:
        if self.match and stimulus_of(self.match.pilot.task).flashes:
            self.finish()

    def _give_way(self) -> None:
        self.finish()
        self.session.changed.emit()
