"""One visitor's turn: the fit, a quick calibration, and one short course. It writes no file."""

from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from acquisition.errors import MuballError
from acquisition.files.brainvision import write_recording
from acquisition.live.connection import Connection
from acquisition.live.stream import Batch, joined
from acquisition.quality import JUDGED_S
from acquisition.recording import Recording
from app.flows.calibrate import Cueing
from app.flows.coaching.learner import Learner
from app.flows.fit import Fit, fit_of
from app.flows.play.match import Match
from app.flows.play.options import PlayOptions
from app.flows.play.pilots import BrainPilot
from app.flows.visitors.quick_ways import QuickLesson, quickest_way
from app.library import recordings
from app.library.history import RollResult
from app.library.players import Player
from calibration.running import Presenter
from classifiers.model import Model
from classifiers.model_file import save_model
from game.catalogue import ROLL

LONGEST_S = 175.0  # a run that is still going then is scored where it stands
CHOOSING_S = 15.0  # to read the warning about the lights, and answer it

# Everybody runs the same course in the same league, so that scores can be compared.
_RUN = PlayOptions(
    game=ROLL,
    course="first-roll",
    league="sprint",
    is_first_visit=True,
    skips_lessons=True,
    is_rehearsed=False,
)
_LONGEST_FIT_S, _BRIEFING_S = 25.0, 6.0
_CHECK_EVERY_S, _GONE_AFTER_S = 2.0, 8.0
_READ_EVERY_S = 0.5


@dataclass(frozen=True)
class HouseRules:
    """What the host allows. Even if it `may_flash`, each visitor is asked."""

    may_flash: bool = False
    has_second_screen: bool = False
    fills_screen: bool = False  # so that no title bar invites a click


class Phase(Enum):
    FITTING = auto()
    CALIBRATING = auto()
    LEARNING = auto()
    PLAYING = auto()
    OVER = auto()


class Turn:
    """Call `tick` often until it is over. It then has a `result`, or a `mishap` that says why not.

    Each tick changes the phase once at most, so that its owner can get ready for the next.
    `options` bring the sound, the looks and the seed. Unless the connection is threaded, the owner
    must advance the `match`.
    """

    def __init__(
        self,
        connection: Connection,
        rules: HouseRules,
        learner: Learner[Model],
        show: Presenter,
        options: PlayOptions,
    ) -> None:
        self.phase, self.mishap, self.seconds = Phase.FITTING, "", 0.0
        self.way = quickest_way(connection, may_flash=False)
        self.is_offered_lights = quickest_way(connection, rules.may_flash) is not self.way
        self.fit = Fit(dict.fromkeys(connection.stream.layout.eeg))
        self.cueing: Cueing | None = None
        self.match: Match | None = None
        self.result: RollResult | None = None
        self._connection, self._learner = connection, learner
        self._show, self._options = show, options
        self._stream, self._clock = connection.stream, connection.stream.clock
        self._began = self._phase_began = self._checked_at = self._present_at = self._clock()
        self._cursor = self._stream.cursor()
        self._batches: list[Batch] = []
        self._recording: Recording | None = None
        self._model: Model | None = None

    def answer_about_lights(self, consents: bool) -> None:
        """The visitor's answer to the offer. Without one, nothing flashes."""
        if self.is_offered_lights:
            self.is_offered_lights = False
            self.way = quickest_way(self._connection, may_flash=consents)

    def tick(self) -> None:
        """Do whatever is due. A problem ends this turn, and no other."""
        if self.phase is Phase.OVER:
            return
        self.seconds = self._clock() - self._began
        steps = {
            Phase.FITTING: self._wait_for_fit,
            Phase.CALIBRATING: self._calibrate,
            Phase.LEARNING: self._learn,
            Phase.PLAYING: self._play,
        }
        try:
            self._watch_headset()
            steps[self.phase]()
        except MuballError as error:
            self.give_up(str(error))

    def give_up(self, why: str) -> None:
        """End the turn with no result, and forget its signal."""
        match, self.match = self.match, None
        self.phase, self.mishap, self.is_offered_lights = Phase.OVER, why, False
        self._batches, self._recording, self._model = [], None, None
        if self.cueing:
            self.cueing.pause()
        if match:
            match.close()

    def keep_for(self, player: Player) -> None:
        """Save the calibration and the model as that player's. The visitor must have agreed."""
        assert self._recording and self._model  # noqa: PT018
        recording, source = self._recording, self._connection.source.name
        notes = recordings.first_notes(recording.name, source, recordings.Kind.CALIBRATION)
        with player.adding_recording(recording.task, recording.layout, notes) as path:
            write_recording(recording, path)
        save_model(self._model, player.new_model_path())

    @property
    def _phase_s(self) -> float:
        return self._clock() - self._phase_began

    @property
    def _is_worn(self) -> bool:
        return self.fit.is_known and 2 * len(self.fit.poor) < len(self.fit.contacts)

    def _enter(self, phase: Phase) -> None:
        self.phase, self._phase_began = phase, self._clock()

    def _watch_headset(self) -> None:
        now = self._clock()
        if now - self._checked_at >= _CHECK_EVERY_S:
            self.fit, self._checked_at = fit_of(self._connection), now
        if self._is_worn or self.phase is Phase.FITTING:
            self._present_at = now
        elif now - self._present_at > _GONE_AFTER_S:
            raise MuballError(self._what_is_wrong())
        if self.seconds >= LONGEST_S and self.phase is not Phase.PLAYING:
            raise MuballError("The time ran out before the game could start; try once more.")

    def _what_is_wrong(self) -> str:
        if self.fit.is_known:
            return f"The headset is off, or sits badly. {self.fit.sentence}"
        return "The headset sends no signal; check its power and its range."

    def _wait_for_fit(self) -> None:
        """The first seconds that are judged may still be the last visitor's."""
        is_choosing = self.is_offered_lights and self._phase_s < CHOOSING_S
        is_late = self._phase_s >= _LONGEST_FIT_S
        if self._phase_s < JUDGED_S or is_choosing or not (self.fit.is_good or is_late):
            return
        if not self._is_worn:
            raise MuballError(self._what_is_wrong())
        self.answer_about_lights(consents=False)
        seed, self._cursor = self._options.seed, self._stream.cursor()
        self.cueing = Cueing(self.way.protocol(seed), self._connection, self._show, seed)
        self._enter(Phase.CALIBRATING)

    def _calibrate(self) -> None:
        assert self.cueing
        self.cueing.tick()
        unread = self._stream.n_samples - self._cursor.sample
        if unread >= _READ_EVERY_S * self._stream.layout.rate or self.cueing.runner.finished:
            self._batches.append(self._stream.read(self._cursor))
        if not self.cueing.runner.finished:
            return
        protocol, source = self.cueing.protocol, self._connection.source
        blank = Recording(protocol.title, self._stream.layout, np.empty(0))
        blank = replace(blank, simulated=source.simulated, task=protocol.task)
        self._recording, self._batches = joined(self._batches, blank), []
        lesson = QuickLesson(self._recording, self.way.task, self.way.is_only_rest)
        self._learner.take()  # that of a turn which was given up
        self._learner.ask(lambda: lesson)
        self._enter(Phase.LEARNING)

    def _learn(self) -> None:
        if self._learner.busy or self._phase_s < _BRIEFING_S:
            return
        self._model = self._learner.take()
        if self._model is None:
            raise MuballError(f"muball could not learn this signal. {self._learner.problem}")
        connection, given = self._connection, self._options
        options = replace(
            _RUN,
            autopilot=connection.source.takes_intent,
            sound=given.sound,
            music=given.music,
            reduced_motion=given.reduced_motion,
            seed=given.seed,
        )
        pilot, is_live = BrainPilot(self._model, connection), connection.threaded
        self.match = Match(pilot, options, self._clock, on_screen=is_live, threaded=is_live)
        self._enter(Phase.PLAYING)

    def _play(self) -> None:
        assert self.match
        if self.match.over or self.seconds >= LONGEST_S:
            match, self.match = self.match, None
            result = match.stop()
            assert isinstance(result, RollResult)
            self.result = result
            self._enter(Phase.OVER)
