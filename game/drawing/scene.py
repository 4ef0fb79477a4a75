"""One whole picture of a drill."""

from collections.abc import Callable, Mapping
from typing import Any

from acquisition.labels import MOVE, REST
from assets import palette
from game.drawing import panel
from game.drawing.canvas import Canvas
from game.drawing.catch import draw_catch, lights_of
from game.drawing.field import Field
from game.drawing.frame import Drawable, Frame
from game.drawing.launch import draw_launch
from game.drawing.orbit import draw_orbit
from game.drawing.spot import draw_spot
from game.drawing.tug import draw_tug
from game.rules.catch import Catch
from game.rules.launch import Launch
from game.rules.orbit import Orbit
from game.rules.rounds import Game
from game.rules.spot import DESTINATIONS, Spot
from game.rules.tug import Tug

# How each game is drawn, and what it calls out in place of a class's title.
_LOOKS: dict[type[Game], tuple[Callable[[Canvas, Field, Any], None], Mapping[str, str]]] = {
    Catch: (draw_catch, {}),
    Orbit: (draw_orbit, {}),
    Tug: (draw_tug, {REST: "Rest", MOVE: "Pull"}),
    Launch: (draw_launch, {REST: "Stay low", MOVE: "Jump when you like"}),
    Spot: (draw_spot, {name: f"Count the {name}" for name in DESTINATIONS}),
}
_CALLS_FOR_EYES = {REST: "Open your eyes", MOVE: "Close your eyes to pull"}


class Scene(Drawable):
    """Draws a drill, with the call above it and the score beside it."""

    def __init__(self, game: Game, caption: str = "") -> None:
        self._game = game
        self._caption = caption
        self._canvas: Canvas | None = None

    def draw(self, size: tuple[int, int]) -> Frame:
        if self._canvas is None or self._canvas.size != size:
            self._canvas = Canvas(size)
        canvas, game, (draw, calls) = self._canvas, self._game, _LOOKS[type(self._game)]
        stage = complex(canvas.width - panel.WIDTH - 12, canvas.height)
        field = Field(stage / 2 + panel.HEADER_HEIGHT * 0.4j, stage - panel.HEADER_HEIGHT * 1j)
        cards = [(0j, stage), (stage.real + 12, complex(panel.WIDTH, canvas.height))]
        canvas.backdrop(cards, field.centre)
        with canvas.within(stage / 2, stage):
            draw(canvas, field, game)
        if game.lights:
            calls = {REST: "Look at the ball"} | dict.fromkeys(
                game.lights, "Look at the marked light"
            )
        panel.draw_header(canvas, field, game, _CALLS_FOR_EYES if game.closes_eyes else calls)
        panel.draw_panel(canvas, game, self._caption)
        if game.control.banner:
            canvas.text(game.control.banner, stage - stage.real / 2 - 20j, 16, palette.WARNING)
        control, flash = game.control, game.flasher.flash if game.flasher else None
        lights = lights_of(game, stage.real / canvas.width) if isinstance(game, Catch) else ()
        return Frame(canvas.pixels(), *size, control.decisions, control.arrived_at, flash, lights)
