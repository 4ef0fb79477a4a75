"""What the picture of every drill provides, and the part of the frame that it stands in."""

from abc import ABC, abstractmethod
from typing import Generic, NamedTuple, TypeVar

from assets.lights import Light
from game.drawing.canvas import Canvas
from game.rules.rounds import Game

Rules = TypeVar("Rules", bound=Game)


class Call(NamedTuple):
    """What a round asks for, and in smaller words what comes of it."""

    title: str
    hint: str
    colour: str


class View(ABC, Generic[Rules]):
    """A drill in one size and layout. It has the left `width` of the canvas to itself."""

    look = "meadow"
    reach = 0.0  # how far it needs to see to each side of its middle
    won_words, lost_words = "+1 point", "No point"
    lights: tuple[Light, ...] = ()

    def __init__(self, game: Rules, canvas: Canvas, width: float, is_still: bool) -> None:
        self.game, self.canvas, self.width, self.is_still = game, canvas, width, is_still
        # It leaves the middle of the frame only as far as the details push it.
        self.middle = complex(min(canvas.width / 2, width - self.reach), canvas.height / 2)

    @abstractmethod
    def paint(self) -> None:
        """Paint what never changes over the sky. This is done once, and copied."""

    @abstractmethod
    def draw(self) -> None:
        """Draw what moves."""

    @abstractmethod
    def call(self) -> Call:
        """The words for the round that is being played."""
