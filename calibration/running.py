"""What all calibrations share: what can be shown, and the way to walk through one."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from acquisition.labels import REST
from acquisition.live.stream import Stream
from acquisition.recording import BAD_PREFIX
from calibration.tally import Tally

INTERRUPTED = f"{BAD_PREFIX}interrupted"
ROUNDING_S = 1e-9
CHECKING = "muball is checking whether your score is clear…"


class Show(Enum):
    """What is on the screen."""

    CROSS = auto()
    CUE = auto()
    IMAGERY = auto()
    PAUSE = auto()
    FREE = auto()  # a cross, and the player moves when they like
    PICTURE = auto()
    QUESTION = auto()  # how many targets?
    BASELINE = auto()  # sitting still before the first trial


@dataclass(frozen=True)
class Moment:
    """What the player should be seeing. `picture` numbers one among those of the class `label`."""

    show: Show
    label: str = REST
    practice: bool = False
    picture: int = 0
    text: str = ""

    @property
    def is_cue(self) -> bool:
        """Whether the player should now be doing what `label` says."""
        return self.show in (Show.CUE, Show.IMAGERY)


Presenter = Callable[[Moment | None], None]
"""Must have put a moment before the player by the time it returns. None means paused or over."""


class Runner(ABC):
    """Labels the stream as it goes. Call `tick` often: at the latest, in `due_in` seconds.

    One that runs in blocks begins no new block while it `held`.
    """

    hedge = ""  # the word before `seconds_left`, if that is only an estimate

    def __init__(self, stream: Stream, show: Presenter) -> None:
        self.labelled_trials = 0
        self.paused = False
        self.held = False
        self._stream = stream
        self._show = show

    @property
    @abstractmethod
    def finished(self) -> bool:
        """Whether the protocol has run to its end."""

    @property
    @abstractmethod
    def seconds_left(self) -> float:
        """How much longer it takes, if it is not paused."""

    @property
    @abstractmethod
    def due_in(self) -> float:
        """The seconds until the next moment must be shown."""

    @property
    @abstractmethod
    def place(self) -> str:
        """How far it has come, in a few words."""

    @property
    def is_between_blocks(self) -> bool:
        """Whether its score may now be looked at, and end it. With no blocks, that is always."""
        return True

    @property
    def tally(self) -> Tally:
        """What the player has won, as far as they may be told. It never changes within a block."""
        return Tally(0, (), "")

    @property
    def why_finished(self) -> str:
        """A sentence for when it has run to its end, if the reason is not plain."""
        return ""

    def tick(self) -> None:
        """Show the next moment if it is due."""
        if not (self.paused or self.finished):
            self._tick()

    def pause(self) -> None:
        """Stop the clock, and label no more than the player has done."""
        if not (self.paused or self.finished):
            self._interrupt()
            self.paused = True
            self._show(None)

    def resume(self) -> None:
        """Go on at the next tick."""
        self.paused = False

    @abstractmethod
    def _tick(self) -> None: ...

    @abstractmethod
    def _interrupt(self) -> None: ...
