"""What every game offers to the loop that runs it and to the match that wires it up."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import Enum, auto
from typing import ClassVar

from game.control import Control
from game.rules.flashing import Flasher


@dataclass(frozen=True)
class Round:
    """A stretch of a game that asks for one class."""

    wanted: str
    seconds: float


class Records(Enum):
    """What a game knows of the player's intent, and so can mark in a recording to train on."""

    NOTHING = auto()
    ROUNDS = auto()
    PICTURES = auto()


class Playable(ABC):
    """Call `hear` with each new control, and `step` every `STEP_S`."""

    has_rival: ClassVar[bool] = False
    takes_cues: ClassVar[bool] = True  # whether it can ask for what a replay's cues asked for

    control: Control
    points: int
    records = Records.NOTHING
    round: Round | None = None  # the one under way, in a game that records rounds
    closes_eyes = False  # whether the player acts with closed eyes, and so must be told by sound
    rival_points: int | None = None
    flasher: Flasher | None = None  # of a game that is played by attending to pictures
    lights: tuple[str, ...] = ()  # the classes that it shows as flickering lights

    @property
    @abstractmethod
    def intent(self) -> str:
        """What an obedient player is doing just now."""

    @property
    @abstractmethod
    def over(self) -> bool:
        """Whether the game has ended by itself."""

    @property
    @abstractmethod
    def rounds(self) -> int:
        """How many points there were to win so far."""

    @property
    @abstractmethod
    def chance_points(self) -> float:
        """The points that luck would earn on average."""

    @property
    @abstractmethod
    def bits_per_minute(self) -> float:
        """Wolpaw's information transfer rate."""

    @property
    def lit(self) -> tuple[str, ...]:
        """The lights that should be flickering: only those of a choice that is open just now."""
        return self.lights if self.round and not self.control.paused else ()

    @property
    def assisted(self) -> bool:
        """Whether the player is being given more time than usual just now."""
        return False

    @abstractmethod
    def hear(self, control: Control) -> None:
        """Take the newest control, which holds until the next."""

    @abstractmethod
    def step(self) -> None:
        """Move the game on by `STEP_S`."""
