"""A game under way: the decoder and game threads, wired to a connection."""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

import numpy as np

from acquisition.errors import listing
from acquisition.labels import REST, LabelMap, class_cues
from acquisition.live.connection import Connection
from acquisition.live.stream import Stream
from acquisition.recording import Event
from acquisition.sources.replay import ReplaySource
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.flows.link import outage_notice
from app.flows.waiting import Reporter, wait_until
from classifiers.decoding.decoder import Decoder
from classifiers.decoding.thread import DecoderThread
from classifiers.model import Model
from classifiers.model_file import load_model
from game.catalogue import DEFAULT_GAME, GAMES
from game.control import Control
from game.rules.rounds import Dealer, Game, Round, shuffled_rounds

_RANDOM_TARGETS = (
    "None of this recording’s labels stands for a class, so the targets are random and the "
    "points mean nothing."
)


@dataclass(frozen=True, kw_only=True)
class PlayOptions:
    """`votes` defaults to the model's. `labels` maps a replay's cues, over the model's mapping."""

    game: str = DEFAULT_GAME
    votes: int | None = None
    autopilot: bool = False
    labels: LabelMap | None = None
    seed: int | None = None


@dataclass(frozen=True)
class PlayResult:
    game: str
    decisions: int
    points: int
    rounds: int
    chance_points: float
    latency_ms_p99: float | None  # from a sample's arrival to the frame that acts on it
    frame_ms_p99: float | None  # to step and draw one frame
    simulated: bool


class Match:
    """Starts at once. With `autopilot` on, a simulated player intends what the game asks for."""

    def __init__(self, model: Model, connection: Connection, options: PlayOptions) -> None:
        from game.loop import GameLoop  # brings in pygame

        self.options = options
        self.autopilot = options.autopilot
        self._classes = model.info.classes
        self._connection = connection
        source, stream = connection.source, connection.stream
        decoder = Decoder(model, stream.layout, source.name)
        self.decider = decoder.decider
        self.decider.votes = options.votes or model.info.votes

        rules = GAMES[options.game].rules
        cues = _replayed_cues(source, {**model.info.labels, **(options.labels or {})})
        self.caution = "" if cues or not isinstance(source, ReplaySource) else _RANDOM_TARGETS
        dealer = shuffled_rounds(rules.playable(self._classes), options.seed)
        self.game = rules(self._classes, _cued_rounds(cues, stream) if cues else dealer)
        self._decoding = DecoderThread(decoder, stream)
        self.loop = GameLoop(
            self.game,
            self.control,
            caption=_caption(source, bool(cues)),
            before_frame=self._fly,
            clock=stream.clock,
        )
        self._decoding.start()
        self.loop.start()

    @property
    def over(self) -> bool:
        return not (self._decoding.running and self.loop.running)

    def intend(self, name: str) -> None:
        """Tell a simulated player what to imagine. Other sources have a mind of their own."""
        if isinstance(self._connection.source, SimulatorSource):
            self._connection.source.intent = name

    def stop(self) -> PlayResult:
        """End both threads, and raise whatever ended one of them early."""
        self.loop.stop()
        self._decoding.stop()
        self.intend(REST)
        for worker in (self._connection, self._decoding, self.loop):
            worker.raise_error()
        return PlayResult(
            game=self.options.game,
            decisions=self._decoding.latest.count if self._decoding.latest else 0,
            points=self.game.points,
            rounds=self.game.rounds,
            chance_points=self.game.chance_points,
            latency_ms_p99=_p99_ms(self.loop.latency_seconds),
            frame_ms_p99=_p99_ms(self.loop.frame_seconds),
            simulated=self._connection.source.simulated,
        )

    def _fly(self, game: Game) -> None:
        if self.autopilot:
            self.intend(game.wanted)

    def control(self) -> Control:
        """What the game is being told just now."""
        latest, silent = self._decoding.latest, self._connection.stream.silent
        notice = "No signal: the game waits for it." if silent else ""
        if latest is None:
            shares = dict.fromkeys(self._classes, 0.0)
            return Control(REST, shares, 0, self.decider.votes, 0.0, notice, silent)
        decision = latest.decision
        failed = listing(decision.failed_electrodes, most=4)
        return Control(
            command=REST if silent else decision.command,
            shares=decision.shares,
            decisions=latest.count,
            votes=self.decider.votes,
            arrived_at=latest.arrived_at,
            notice=notice or (failed and f"Lost {failed}: check the contact."),
            paused=silent,
        )


def play_headless(
    model: Model,
    source: Source,
    options: PlayOptions,
    seconds: float,
    reporter: Reporter,
) -> PlayResult:
    """Play off screen in real time, until `seconds` have passed, the source ends, or Ctrl+C."""
    connection = Connection(source)
    try:
        match = Match(model, connection, options)
        if match.caution:
            reporter.note(f"{match.caution} Map them with --labels.")
        clock, game = connection.stream.clock, match.game
        end = clock() + seconds
        wait_until(
            lambda: match.over or clock() >= end,
            reporter,
            progress=lambda: f"Playing {options.game}: {game.points} of {game.rounds}",
            notice=lambda: outage_notice(connection) or match.control().notice,
        )
        return match.stop()
    finally:
        connection.stop()


def load_for_play(path: Path) -> Model:
    """Load a model, and with it the slow imports that would stall a game's first seconds."""
    model = load_model(path)
    for module in ("game.loop", "scipy.signal"):
        import_module(module)
    return model


def _replayed_cues(source: Source, labels: LabelMap) -> list[Event]:
    if not isinstance(source, ReplaySource):
        return []
    return class_cues(source.recording.events, labels, source.recording.layout.rate)


def _cued_rounds(cues: Sequence[Event], stream: Stream) -> Dealer:
    """Ask what the recorded person was asked, when they were, so that points mean something."""
    waiting = deque(cues)

    def deal() -> Round | None:
        if not waiting or waiting[0].sample > stream.n_samples:
            return None
        cue = waiting.popleft()
        return Round(cue.label, (cue.stop - stream.n_samples) / stream.layout.rate)

    return deal


def _caption(source: Source, follows_cues: bool) -> str:
    words = ["Simulated"] if source.simulated else []
    if isinstance(source, ReplaySource):
        words.append("Replay" if follows_cues else "Replay, random targets")
    return " · ".join(words)


def _p99_ms(seconds: Iterable[float]) -> float | None:
    values = list(seconds)
    return round(1000 * float(np.percentile(values, 99)), 2) if values else None
