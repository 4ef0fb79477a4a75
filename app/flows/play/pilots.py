"""Whatever moves a ball: a decoder on a connection, or a keyboard."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from acquisition.errors import MuballError, listing
from acquisition.labels import GO, MOVE, REST, TARGET, LabelMap
from acquisition.live.connection import Connection
from app.flows.play.outputs import Output
from classifiers.decoding.decoder import Decision, Decoder
from classifiers.decoding.thread import DecoderThread
from classifiers.model import Model
from classifiers.model_file import load_model
from classifiers.scores import Responses
from classifiers.tasks import STEER, TASKS
from game.control import Control

_WARM_UP_S = 20.0  # of signal from before the game, so that its first move is not the usual level
_LONGEST_WAIT_S = 0.004  # for a decision in the making, which would otherwise miss this frame


class Pilot(ABC):
    """Gives a game its control. `task` and `classes` say which games it can play."""

    task: str = STEER
    classes: tuple[str, ...]
    simulated = False
    caption = "Keyboard"  # in a corner of the game, if it has no brain
    takes_intent = True  # whether `intend` has any effect

    @property
    def brain(self) -> "BrainPilot | None":
        """Itself, if it decodes a signal."""
        return None

    @abstractmethod
    def control(self) -> Control:
        """For the game thread alone, since news is told once."""

    @abstractmethod
    def intend(self, name: str) -> None:
        """Give an intent to a pilot that has no mind of its own."""

    @property
    def running(self) -> bool:
        return True

    def step(self) -> None:  # noqa: B027
        """Do the work that is due by the clock, unless it has threads for that."""

    def stop(self) -> None:  # noqa: B027
        """End its threads, and raise whatever ended one of them early."""


class KeyboardPilot(Pilot):
    """Does exactly what it is told to intend."""

    classes: tuple[str, ...] = (REST, "left", "right")

    def __init__(self) -> None:
        self._command = REST

    def control(self) -> Control:
        return Control(command=self._command, probabilities={self._command: 1.0})

    def intend(self, name: str) -> None:
        self._command = name


class DemoPilot(KeyboardPilot):
    """For a game that plays by itself, under the autopilot. Its signs ask for rest or `thought`."""

    caption = "Demonstration: no brain is steering"

    def __init__(self, thought: str) -> None:
        super().__init__()
        self.classes = (REST, thought)


class BrainPilot(Pilot):
    """Decodes from now on. `labels` maps a replay's events, over the model's own mapping."""

    def __init__(
        self,
        model: Model,
        connection: Connection,
        labels: LabelMap | None = None,
        *,
        owns_connection: bool = False,
    ) -> None:
        self.model, self.info, self.connection = model, model.info, connection
        self.task, self.classes = model.info.task, model.info.classes
        source = connection.source
        self.simulated, self.takes_intent = source.simulated, source.takes_intent
        self.labels = {**model.info.labels, **source.labels, **(labels or {})}
        self.intent = REST
        self.outputs: Sequence[Output] = ()
        self.on_news: Callable[[], None] = lambda: None  # called in the decoder's thread
        self.pictures: dict[int, str] = {}  # what was flashed at each sample not yet decoded
        self._owns_connection = owns_connection
        self._news: deque[tuple[Decision, float]] = deque()
        self._control = Control(shares=dict.fromkeys(self.classes, 0.0))
        self.decoder = Decoder(model, connection.stream.layout, source.name)
        self.rule = self.decoder.rule
        warm_up_s = _WARM_UP_S if model.info.reference.follows else 0.0
        self.thread = DecoderThread(
            self.decoder, connection.stream, self._decided, self.labels, warm_up_s
        )
        if connection.threaded:
            self.thread.start()

    @property
    def brain(self) -> "BrainPilot":
        return self

    @property
    def commands(self) -> tuple[str, ...]:
        """What it can tell a game: classes to hold, a switch's "go", or for pictures nothing."""
        return TASKS[self.task].commands(self.classes)

    @property
    def running(self) -> bool:
        return self.thread.running if self.connection.threaded else not self.connection.stream.ended

    def intend(self, name: str) -> None:
        """A call for any movement means the model's first class after the quiet one."""
        self.intent = name
        self.connection.source.intend(self.classes[1] if name == MOVE else name)

    def adopt(self, model: Model) -> None:
        """Go on with a model of the same classes and electrodes. Safe from any thread."""
        self.model, self.info = model, model.info
        self.thread.adopt(model)

    def control(self) -> Control:
        self.thread.catch_up(_LONGEST_WAIT_S)
        news = [self._news.popleft() for _ in range(len(self._news))]
        if news:
            self._control = self._control_after(*news[-1], self._control.decisions + len(news))
        if self.connection.stream.silent:
            notice = "No signal: the game waits for it."
            return replace(
                self._control, command=REST, probabilities={}, notice=notice, paused=True
            )
        decisions, responses = [decision for decision, _ in news], self.info.scores.responses
        return replace(
            self._control,
            fired=any(decision.command == GO for decision in decisions),
            evidence=self._evidence(decisions, responses) if responses else (),
        )

    def step(self) -> None:
        if not self.connection.threaded:
            self.connection.step()
            self.thread.step()

    def stop(self) -> None:
        self.thread.stop()
        self.intend(REST)
        self.connection.source.lights_are_dark = False
        for output in self.outputs:
            output.close()
        if self._owns_connection:
            self.connection.stop()
        self.connection.raise_error()
        self.thread.raise_error()

    def _decided(self, decision: Decision, arrived_at: float) -> None:
        self._news.append((decision, arrived_at))
        self.on_news()
        for output in self.outputs:
            output.send(decision)

    def _control_after(self, decision: Decision, arrived_at: float, count: int) -> Control:
        is_held_class = decision.command in self.commands and decision.command != GO
        # A vote of one says no more than the command does.
        is_single_vote = is_held_class and self.rule.setting == 1
        failed = listing(decision.failed_electrodes, most=4)
        held = "Holding the ball: relax your jaw and face." if decision.held else ""
        return Control(
            command=decision.command if is_held_class else REST,
            shares=decision.probabilities if is_single_vote else decision.shares,
            probabilities={} if decision.held else decision.probabilities,
            electrode_votes=decision.electrode_votes,
            decisions=count,
            votes=self.rule.setting,
            blocked=decision.blocked,
            arrived_at=arrived_at,
            notice=f"The signal of {failed} is lost; check the contact." if failed else held,
        )

    def _evidence(
        self, decisions: list[Decision], responses: Responses
    ) -> tuple[tuple[str, float], ...]:
        flashed = [(self.pictures.pop(each.sample, None), each) for each in decisions]
        return tuple(
            (picture, responses.evidence(decision.probabilities[TARGET]))
            for picture, decision in flashed
            if picture is not None and not decision.held
        )


def owning_pilot(
    model: Model, connection: Connection, labels: LabelMap | None = None
) -> BrainPilot:
    """A pilot that ends `connection` when it stops, or if it cannot start."""
    try:
        return BrainPilot(model, connection, labels, owns_connection=True)
    except MuballError:
        connection.stop()
        raise


def load_for_play(path: Path) -> Model:
    """Load a model, and with it the slow imports that would stall a game's first seconds."""
    model = load_model(path)
    for module in ("game.drawing.scenes", "game.sound.soundtracks", "scipy.signal"):
        import_module(module)
    return model
