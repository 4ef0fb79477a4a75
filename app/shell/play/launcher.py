"""From a request for a game to its result, and with no hands on to the next course."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PyQt6.QtCore import QObject

from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from app.flows.play.briefing import is_driven_by_thought
from app.flows.play.itinerary import HandsFreeResult, Itinerary
from app.flows.play.learning import LearningPlan
from app.flows.play.loading import Loaded, load
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import BrainPilot, KeyboardPilot, Pilot
from app.flows.ways import may_work, stimulus_of
from app.library.history import PlayResult
from app.library.players import Player, StoredModel, stored_model
from app.library.preferences import Preferences, change_preferences, preferences_of
from app.shell.play.gallery import Gallery
from app.shell.play.guide import guide_to
from app.shell.play.options_dialog import OptionsDialog
from app.shell.play.selection import Selection
from app.shell.play.stage import Stage
from app.shell.session import Session
from app.shell.signals import Signal
from app.shell.widgets.consent import with_consent
from classifiers.model import ModelInfo
from game.catalogue import ROLL

_HANDS = ("left", "right")  # the pair whose keys are the same at a fork and at a call


class Launcher(QObject):
    """Asks for consent, loads in the background, and begins and ends the game in the arena.

    Once a command has named the model, muball cannot know who plays. It then takes the command's
    word for everything, and keeps nothing.
    """

    started = Signal()
    ended = Signal()

    def __init__(
        self, session: Session, stage: Stage, gallery: Gallery, options: OptionsDialog
    ) -> None:
        super().__init__()
        self.model: StoredModel | None = None  # of the game under way, or of the next with no hands
        self.itinerary: Itinerary | None = None  # while the player goes on with no hands
        self.last_result: PlayResult | None = None
        self.hands_free_result: HandsFreeResult | None = None  # of the last itinerary
        self._session, self._stage, self._arena = session, stage, stage.arena
        self._gallery, self._options = gallery, options
        self._asked = PlayOptions()
        self._command: PlayOptions | None = None
        self._consenting: Player | None = None  # by the command line, and for one start only
        self._awaited: PlayOptions | None = None  # the game that is loading, unless called off
        session.problem.connect(self.call_off)
        self._arena.running.over.connect(self._go_on)
        stage.model_changed.connect(self._take_learnt_model)

    @property
    def is_loading(self) -> bool:
        return self._awaited is not None

    def obey(self, command: PlayOptions) -> None:
        """A command has named the model, with these options."""
        self._command = command
        self._consenting = self._session.player if command.consents_to_flashing else None

    def may_learn(self, model: StoredModel | None) -> bool:
        """Whether a game of Roll would be learnt from. A command needs --learn for that."""
        if self._command:
            return self._command.learning is not None
        connection = self._session.connection
        is_live = connection is not None and not connection.source.brings_cues
        can_learn = bool(model and model.info and is_driven_by_thought(model.info))
        return is_live and can_learn and self._options.learn.isChecked()

    def start(self, model: StoredModel, asked: PlayOptions) -> None:
        """Once the player consents, if anything in the game flashes."""
        assert model.info
        stimulus, begin = stimulus_of(model.info.task), partial(self._set_out, model, asked)
        consenting, self._consenting = self._consenting, None
        if consenting == self._session.player:
            self._session.consent = stimulus
            begin()
        else:
            with_consent(
                self._stage,
                self._session,
                stimulus,
                begin,
                presses_keys=bool(asked.keys),
                knows_who_plays=self._command is None,
            )

    def restart(self) -> None:
        """End the game, and begin the same one anew."""
        self.end()
        if self.model:
            self.start(self.model, replace(self._asked, skips_lessons=True))

    def call_off(self) -> None:
        """Give up on a game that is loading."""
        if self._awaited:
            self._awaited = self.itinerary = None
            self._stage.show_gallery()

    def end(self) -> None:
        """End any game, loading or itinerary, and show the result if anything was played."""
        was_on = self._arena.running.match or self._awaited
        self._end_match()
        self.call_off()
        self.itinerary = None
        if was_on:
            self.ended.emit()

    def _set_out(self, model: StoredModel, asked: PlayOptions) -> None:
        liked = Preferences() if self._command else preferences_of(self._session.player)
        is_alone = asked.game == ROLL and not (asked.is_race or asked.keys)
        self.itinerary = None
        if is_alone and (asked.hands_free or liked.hands_free):
            progress = None if self._command else lambda: self._gallery.progress
            self.itinerary = Itinerary(asked.course, progress)
        jaw_pauses = asked.jaw_pauses or liked.jaw_pauses
        self._load(model, replace(asked, jaw_pauses=jaw_pauses))

    def _load(self, model: StoredModel, asked: PlayOptions) -> None:
        session = self._session
        if session.connection is None or model.info is None:
            return
        seed = session.next_seed() if asked.seed is None else asked.seed
        options = self._options.applied_to(replace(asked, seed=seed, hands_free=None))
        options = self.itinerary.applied_to(options) if self.itinerary else options

        def loaded(parts: Loaded) -> None:
            if self._awaited is not options or session.connection is None:
                parts.discard()
                return
            is_replay = session.connection.source.brings_cues  # and a game deserves all of it
            if connection := session.rewind() if is_replay else session.connection:
                session.attempt(partial(self._begin, model, parts, connection, options))

        self._awaited, self._asked, self.model = options, asked, model
        self._arena.controls.suit(model.info)
        self._arena.show_getting_ready(Selection(options.game, options.course).title)
        self._stage.setCurrentWidget(self._arena)
        needs = (session.connection.source, session.library, session.player, session.clock)
        work = partial(load, model.path, options, *needs)
        session.background.run(work, loaded, session.report, Loaded.discard)

    def _begin(
        self, model: StoredModel, loaded: Loaded, connection: Connection, options: PlayOptions
    ) -> None:
        session = self._session
        is_alone = not (options.is_race or options.drives_other_programs)
        learns = self.may_learn(model) and options.game == ROLL and is_alone
        options = replace(
            self._arena.controls.applied_to(options),
            levels=None if options.keys else options.levels,  # the other program sets the end
            is_rehearsed=loaded.is_rehearsed,
            learning=(options.learning or LearningPlan(loaded.lessons)) if learns else None,
        )
        if connection.source.takes_intent and options.pair == _HANDS and not options.autopilot:
            options = replace(options, sign_keys=("left arrow", "right arrow"))
        pilot: Pilot
        try:
            if loaded.rival and self._options.first.currentData():
                pilot = KeyboardPilot()
            else:
                pilot = BrainPilot(loaded.model, connection, options.labels)
        except MuballError:
            loaded.discard()
            raise
        records = options.learning or (options.game != ROLL and self._options.record.isChecked())
        player = session.player if records and not self._command else None
        match = Match(
            pilot, options, session.clock, rival=loaded.rival, player=player, on_screen=True
        )
        self._awaited = None
        self._arena.begin(match, options, guide_to(options.game, model, connection.source, match))
        self.started.emit()
        if options.game == ROLL and not self._command:
            self._remember_way(loaded.model.info)

    def _remember_way(self, info: ModelInfo) -> None:
        player = self._session.player
        if may_work(info) and preferences_of(player).way != info.task:
            change_preferences(player, way=info.task)

    def _end_match(self) -> bool:
        """Whether there was one, and it ended with no fault."""
        if (match := self._arena.running.end()) is None:
            return False
        self._stage.show_gallery()
        with self._session.reporting():
            result = self.last_result = match.stop()
            if result.rounds:
                keeps = match.is_live and not (match.keys or self._command)
                self._stage.show_result(result, match, self.model, keeps)
            if self.itinerary and match.hands_free:
                self.itinerary.go_on(match.hands_free, result)
                self.hands_free_result = self.itinerary.result
            if match.tape and match.tape.problem:
                raise match.tape.problem
            return True
        return False

    def _go_on(self) -> None:
        """The game is over. With no hands, the next one's menu takes the place of the results."""
        match, consent = self._arena.running.match, self._session.consent
        is_run_over = bool(match and match.hands_free and match.hands_free.over)
        if self._end_match() and is_run_over and self.itinerary and self.model:
            self._gallery.pick(Selection(ROLL, self.itinerary.course))
            self._session.consent = consent  # it was given for the whole itinerary
            asked = self._gallery.applied_to(replace(self._asked, skips_lessons=False))
            self._load(self.model, asked)
        else:
            self.itinerary = None
            self.ended.emit()

    def _take_learnt_model(self, path: Path) -> None:
        self.model = stored_model(path)
