"""One whole picture of the first road."""

from collections.abc import Iterator

from acquisition.clocks import Clock
from game.drawing.canvas import Canvas
from game.drawing.frame import Drawable, Frame
from game.drawing.roll import calls, hud
from game.drawing.roll.camera import Painter
from game.drawing.roll.looks import INK
from game.drawing.roll.things import Drawing
from game.drawing.roll.world import World
from game.rules.roll.first_road import FirstRoad
from game.rules.roll.sections import CALL_GEMS
from game.rules.roll.shop import Outfit


class FirstRoadScene(Drawable):
    """`reduced_motion` and `clock` are as for `World`."""

    def __init__(
        self, road: FirstRoad, outfit: Outfit, reduced_motion: bool, clock: Clock | None = None
    ) -> None:
        self._road = road
        self._world = World(road.track, road.marble, outfit, reduced_motion, clock)
        self._canvas: Canvas | None = None

    def draw(self, size: tuple[int, int]) -> Frame:
        if self._canvas is None or self._canvas.size != size:
            self._canvas = Canvas(size)
        canvas, road, prompt = self._canvas, self._road, self._road.prompt
        self._world.draw(canvas, road.clock_s, self._things, road.moments, is_centred=True)
        marble_at, radius = self._world.marble_on(canvas)
        calls.draw_cue(canvas, marble_at, radius, prompt.called, road.ring)
        hud.draw_gem_count(canvas, CALL_GEMS * road.points)
        if prompt.title:
            hud.draw_pill(canvas, prompt.title, marble_at + 1j * (radius + 44), 22, INK)
        if prompt.hint:
            hud.draw_pill(canvas, prompt.hint, marble_at + 1j * (radius + 94), 17, INK)
        return Frame(canvas.pixels(), *size, 0, 0.0, None)

    def _things(self, painter: Painter) -> Iterator[Drawing]:
        road, camera = self._road, painter.camera
        yield from calls.lane_marks(painter, camera.near, camera.far, len(road.lanes))
        if (gates_at := road.gates_at) is not None:
            yield calls.gates(painter, gates_at, road.lanes)
