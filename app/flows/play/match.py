"""The decoder and game threads, wired together."""

import gc
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np
from threadpoolctl import threadpool_limits

from acquisition.clocks import Clock
from acquisition.errors import MuballError, listing
from acquisition.labels import MOVE, REST, LabelMap
from acquisition.sources.replay import ReplaySource
from app.flows.play import labelling
from app.flows.play.outputs import open_outputs
from app.flows.play.pilots import BrainPilot, Pilot
from app.flows.play.rivals import Rival
from app.flows.taping import GameTape
from app.library.history import PlayResult
from app.library.players import Player
from classifiers.tasks import SPOT, STEER, SWITCH
from classifiers.training.overlaps import is_known_to
from classifiers.training.trials import Run
from game.catalogue import GAMES, games_for
from game.control import Control
from game.rules.catch import Catch
from game.rules.levels import Levels
from game.rules.orbit import Orbit
from game.rules.rounds import Setup
from game.rules.spot import Spot
from game.rules.tug import Tug

if TYPE_CHECKING:
    from game.drawing.scene import Frame

_KEPT_TIMINGS = 100_000
_REHEARSED = "The model learnt from this recording, so the points flatter it."
RANDOM_TARGETS = (
    "None of this recording’s labels stands for a class, so the targets are random and the "
    "points mean nothing."
)


@dataclass(frozen=True, kw_only=True)
class PlayOptions:
    """`game` and `setting` default to the model's. With `levels` the game ends after so many."""

    game: str = ""
    setting: int | None = None
    autopilot: bool = False
    levels: int | None = None
    labels: LabelMap = field(default_factory=dict)
    rival: Rival = field(default_factory=Rival)
    lsl: str = ""
    osc: str = ""
    sound: bool = False
    seed: int | None = None


def game_for(task: str, asked: str) -> str:
    if asked and GAMES[asked].task != task:
        raise MuballError(
            f"{asked} needs a {GAMES[asked].task} model, and this one is for {task}; "
            f"play {listing(games_for(task)).replace(' and ', ' or ')}, or train one."
        )
    return asked or games_for(task)[0]


class Match:
    """Starts at once, and owns its pilots from then on, even if it cannot start.

    On screen, whoever paints `frame` calls `shown`. With a `player`, a game whose targets are
    known is recorded into their library. With `autopilot`, a simulated player obeys the game.
    """

    def __init__(
        self,
        pilot: Pilot,
        options: PlayOptions,
        clock: Clock,
        *,
        rival: Pilot | None = None,
        player: Player | None = None,
        on_screen: bool = False,
    ) -> None:
        self.pilot, self.rival, self.autopilot = pilot, rival, options.autopilot
        self.paused, self.caution = False, ""
        self.frame: Frame | None = None
        self.tape: GameTape | None = None
        self.frame_ready: Callable[[], None] = lambda: None  # called in the game thread
        self.latency_seconds: deque[float] = deque(maxlen=_KEPT_TIMINGS)  # arrival to frame
        self._clock, self._on_screen, self._decisions_shown = clock, on_screen, 0
        self._followers: list[Callable[[], object]] = []
        self._pictures: labelling.PictureMarker | None = None
        with ExitStack() as parts:
            for each in filter(None, (pilot, rival)):
                parts.callback(each.stop)
            parts.enter_context(threadpool_limits(1))  # BLAS would take the game's core
            gc.freeze()  # a full collection of all that is loaded would drop several frames
            parts.callback(gc.unfreeze)
            self._set_up(options, player, parts)
            self._parts = parts.pop_all()

    @property
    def over(self) -> bool:
        return not all(part.running for part in (self.pilot, self.rival, self.loop) if part)

    @property
    def is_live(self) -> bool:
        """Whether the points are earned by a decoder just now, not by a replay or a keyboard."""
        pilot = self.pilot
        return isinstance(pilot, BrainPilot) and not isinstance(
            pilot.connection.source, ReplaySource
        )

    def shown(self, frame: "Frame") -> None:
        if self._pictures:
            self._pictures.shown(frame.flash)
        if frame.decisions != self._decisions_shown:
            self.latency_seconds.append(self._clock() - frame.arrived_at)
            self._decisions_shown = frame.decisions

    def stop(self) -> PlayResult:
        """End every thread, and raise whatever ended one of them early."""
        self._parts.close()
        self.loop.raise_error()
        game = self.game
        return PlayResult(
            game=self.name,
            decisions=self.pilot.control().decisions,
            points=game.points,
            rounds=game.rounds,
            chance_points=game.chance_points,
            bits_per_minute=game.bits_per_minute,
            rival_points=game.rival_points if isinstance(game, Tug) else None,
            assistance=self._assistance,
            latency_ms_p99=_p99_ms(self.latency_seconds),
            frame_ms_p99=_p99_ms(self.loop.frame_seconds),
            simulated=self.pilot.simulated,
        )

    def _set_up(self, options: PlayOptions, player: Player | None, parts: ExitStack) -> None:
        from game.drawing.scene import Scene  # these bring in pygame
        from game.loop import GameLoop
        from game.sound import Sounds

        pilot, caption, self._assistance = self.pilot, "Keyboard", False
        self.name = game_for(
            pilot.info.task if isinstance(pilot, BrainPilot) else STEER, options.game
        )
        setup = Setup(classes=pilot.classes, levels=Levels(last=options.levels), seed=options.seed)
        if isinstance(pilot, BrainPilot):
            pilot.rule.setting = options.setting or pilot.info.setting
            pilot.outputs = open_outputs(pilot.classes, options.lsl, options.osc)
            setup, caption = self._for_brain(pilot, setup, options)
        self.game = game = GAMES[self.name].rules(setup)
        if isinstance(pilot, BrainPilot):
            self._label(pilot, player, parts)
        if options.sound:
            parts.callback((sounds := Sounds()).close)
            self._followers.append(lambda: sounds.follow(game))
        self.loop = GameLoop(
            game,
            self._control,
            Scene(game, caption),
            before_frame=self._follow,
            drawn=self._drawn,
            clock=self._clock,
        )
        parts.callback(self.loop.stop)
        self.loop.start()

    def _for_brain(
        self, pilot: BrainPilot, setup: Setup, options: PlayOptions
    ) -> tuple[Setup, str]:
        info, source, scores = pilot.info, pilot.connection.source, pilot.info.scores
        levels = Levels.for_control(scores.gain, options.levels)
        setup = replace(setup, levels=levels, picture_s=info.picture_s or setup.picture_s)
        words = ["Simulated"] * source.simulated
        if isinstance(source, ReplaySource):
            task = SWITCH if self.name == "tug" else info.task  # a tug asks only for a movement
            cues = Run(source.recording, pilot.labels).cues(task)
            if not cues:
                self.caution = RANDOM_TARGETS
            elif is_known_to(pilot.model, source.recording):
                self.caution = _REHEARSED
            words.append("Replay" if cues else "Replay, random targets")
            dealer = labelling.replayed_rounds(cues, pilot.connection.stream)
            setup = replace(setup, levels=None, dealer=dealer if cues and task != SPOT else None)
        return setup, " · ".join(words)

    def _label(self, pilot: BrainPilot, player: Player | None, parts: ExitStack) -> None:
        game, connection = self.game, pilot.connection
        if isinstance(connection.source, ReplaySource):
            if isinstance(game, Spot):
                self._followers.append(labelling.ReplayedPictures(game, pilot).follow)
            return
        if isinstance(game, Spot):
            self._pictures = labelling.PictureMarker(game, pilot)
        elif isinstance(game, Catch | Orbit):
            self._followers.append(labelling.RoundMarker(game, connection.stream).follow)
        if player and isinstance(game, Spot | Catch | Orbit):
            self.tape = GameTape(connection, player, self.name, pilot.info.task)
            parts.callback(self.tape.close)

    def _control(self) -> Control:
        control, rival = self.pilot.control(), self.rival.control() if self.rival else None
        trouble = f"Player 2: {rival.notice}" if rival and rival.notice else ""
        paused = self.paused or control.paused or bool(rival and rival.paused)
        notice = control.notice or trouble or (self.tape.notice if self.tape else "")
        return replace(control, rival=rival, paused=paused, notice=notice)

    def _follow(self) -> None:
        game = self.game
        if self.autopilot:
            self.pilot.intend(game.intent)
        if self.rival and self.rival.simulated:
            self.rival.intend(MOVE if game.intent == MOVE else REST)
        self._assistance |= bool(game.round and game.levels and game.levels.assistance)
        for follow in self._followers:
            follow()

    def _drawn(self, frame: "Frame") -> None:
        self.frame = frame
        if self._on_screen:
            self.frame_ready()
        else:
            self.shown(frame)


def _p99_ms(seconds: Iterable[float]) -> float | None:
    values = list(seconds)
    return round(1000 * float(np.percentile(values, 99)), 2) if values else None
