"""One whole picture of a drill."""

from typing import Any

from game.drawing.canvas import Canvas
from game.drawing.drills import details, hud
from game.drawing.drills.catch import CatchView
from game.drawing.drills.catch_lights import LightsView
from game.drawing.drills.launch import LaunchView
from game.drawing.drills.orbit import OrbitView
from game.drawing.drills.spot import SpotView
from game.drawing.drills.tug import TugView
from game.drawing.drills.view import View
from game.drawing.frame import Drawable, Frame
from game.drawing.roll.looks import LOOKS
from game.drawing.roll.sky import Sky
from game.rules.catch import Catch
from game.rules.launch import Launch
from game.rules.orbit import Orbit
from game.rules.rounds import Game
from game.rules.spot import Spot
from game.rules.tug import Tug

_VIEWS: dict[type[Game], type[View[Any]]] = {
    Catch: CatchView,
    Orbit: OrbitView,
    Tug: TugView,
    Launch: LaunchView,
    Spot: SpotView,
}


class Scene(Drawable):
    """With `reduced_motion` nothing moves that the game does not need.

    `details` adds a panel of the decoder's figures. Any thread may change it at any time.
    """

    def __init__(
        self, game: Game, caption: str = "", reduced_motion: bool = False, details: bool = False
    ) -> None:
        self.details = details
        self._game, self._caption, self._is_still = game, caption, reduced_motion
        self._kind: type[View[Any]] = LightsView if game.lights else _VIEWS[type(game)]
        self._size, self._has_details = (0, 0), details

    def draw(self, size: tuple[int, int]) -> Frame:
        game, has_details = self._game, self.details
        if (size, has_details) != (self._size, self._has_details):
            self._lay_out(size, has_details)
        view, canvas = self._view, self._canvas
        canvas.cover(self._backdrop)
        view.draw()
        hud.draw_cards(view, self._caption)
        if has_details:
            details.draw_details(canvas, game)
        control, flash = game.control, game.flasher.flash if game.flasher else None
        pixels = canvas.pixels()
        return Frame(pixels, *size, control.decisions, control.arrived_at, flash, view.lights)

    def _lay_out(self, size: tuple[int, int], has_details: bool) -> None:
        """All that is slow to make is made here, so that no later frame is late."""
        if size != self._size:
            self._canvas, self._sky = Canvas(size), Sky(LOOKS[self._kind.look], size)
        self._size, self._has_details = size, has_details
        width = self._canvas.width - (details.ROOM if has_details else 0)
        self._view = self._kind(self._game, self._canvas, width, self._is_still)
        self._sky.draw(self._canvas, 0.0)
        self._view.paint()
        self._backdrop = self._canvas.surface.copy()
