"""One whole picture of a game."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from game.control import Control
from game.drawing import panel
from game.drawing.canvas import Box, Canvas
from game.drawing.catch import draw_catch
from game.drawing.orbit import draw_orbit
from game.rules.catch import Catch
from game.rules.orbit import Orbit
from game.rules.rounds import Game

_FIELDS: dict[type[Game], Callable[[Canvas, Box, Any, Control], None]] = {
    Catch: draw_catch,
    Orbit: draw_orbit,
}


@dataclass(frozen=True)
class Frame:
    """A finished picture: 0x00RRGGBB words, row by row. Immutable, so any thread may show it."""

    pixels: bytes
    width: int
    height: int


class Scene:
    def __init__(self, game: Game, caption: str = "") -> None:
        self._game = game
        self._caption = caption
        self._canvas: Canvas | None = None

    def draw(self, control: Control, size: tuple[int, int]) -> Frame:
        if self._canvas is None or self._canvas.size != size:
            self._canvas = Canvas(size)
        canvas, top = self._canvas, panel.HEADER_HEIGHT
        field = (0, top, canvas.width - panel.WIDTH, canvas.height - top)
        canvas.clear()
        _FIELDS[type(self._game)](canvas, field, self._game, control)
        panel.draw_header(canvas, field, self._game, control)
        panel.draw_panel(canvas, self._game, control, self._caption)
        return Frame(canvas.pixels(), *size)
