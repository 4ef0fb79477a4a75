"""The sky, the road and the marble, which a race, the first road and the shop all show."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from acquisition.clocks import Clock
from game.drawing.canvas import Canvas, pygame
from game.drawing.roll import particles
from game.drawing.roll.camera import Camera, Painter
from game.drawing.roll.looks import LOOKS
from game.drawing.roll.marbles import RADIUS, RollingMarble, centre_of
from game.drawing.roll.outfits import MARBLES, SKIES, TRAILS
from game.drawing.roll.road import SLICE, Road, draw_finish_gate, draw_finish_line
from game.drawing.roll.scenery import SPACING, draw_island
from game.drawing.roll.sky import Sky
from game.drawing.roll.things import GROUND, PAINT, STANDING, Drawing
from game.drawing.roll.thrift import Thrift
from game.rules.roll.events import Moment
from game.rules.roll.marble import Marble
from game.rules.roll.sections import GAP, Jump
from game.rules.roll.shop import Outfit
from game.rules.roll.track import Track

_CHANGE_OF_LOOK_S = 1.0
_NEWEST_MOMENTS = 10


class World:
    """If it `is_still` the camera is steady, and nothing moves that the game does not need.

    With a `clock` it times itself, and draws less ornament if it is slow.
    """

    def __init__(
        self, track: Track, marble: Marble, outfit: Outfit, is_still: bool, clock: Clock | None
    ) -> None:
        self.camera = Camera(track, steady=is_still)
        self._track, self._marble, self._is_still = track, marble, is_still
        self._thrift, self._road = Thrift(clock), Road(track, is_striped=not is_still)
        trail = () if is_still else TRAILS[outfit.trail]
        self._rolling, self._own_sky = RollingMarble(MARBLES[outfit.marble], trail), outfit.sky
        self._skies: dict[str, Sky] = {}
        self._size = (0, 0)
        self._has_sky: pygame.Surface | None = None
        self._look = self._last_look = track.section_at(0).look
        self._drawn_at_s, self._look_changed_at_s = 0.0, -math.inf

    def draw(
        self,
        canvas: Canvas,
        clock_s: float,
        things: Callable[[Painter], Iterable[Drawing]],
        moments: Sequence[Moment] = (),
        is_centred: bool = False,
    ) -> None:
        """With the game's own `things` among the rest. If it `is_centred`, so is the marble."""
        self._thrift.begin_frame()
        elapsed_s, self._drawn_at_s = clock_s - self._drawn_at_s, clock_s
        self.camera.follow(self._marble, canvas.size, elapsed_s, is_centred)
        self._rolling.roll(self._marble, elapsed_s)
        if self._has_sky is not canvas.surface:
            self._draw_sky(canvas, clock_s)
        self._has_sky = None
        look = SKIES.get(self._own_sky, LOOKS[self._look])
        painter = Painter(canvas, self.camera, look, self._thrift.is_on)
        near, far = self.camera.near, self.camera.far
        drawings = [*self._ground(painter, clock_s), *things(painter), *self._player(painter)]
        for layer, distance, draw in sorted(drawings, key=lambda each: (each[0], -each[1])):
            if layer == GROUND or near <= distance <= far - SLICE:
                draw()
        if not (self._is_still or self._thrift.is_on):
            particles.draw_motes(painter, clock_s)
        if not self._is_still:
            particles.draw_streaks(canvas, self._marble.speed, clock_s)
            newest = moments[-_NEWEST_MOMENTS:]
            particles.draw_bursts(canvas, newest, clock_s, self.marble_on(canvas)[0])
        self._thrift.end_frame()

    def draw_sky_ahead(self, canvas: Canvas) -> None:
        """For the next frame. It pans so slowly that nobody sees it lag."""
        self._draw_sky(canvas, self._drawn_at_s)
        self._has_sky = canvas.surface

    def marble_on(self, canvas: Canvas) -> tuple[complex, float]:
        """Its centre and its radius, in design units."""
        radius = RADIUS * self.camera.spot(self._marble.distance).scale
        return complex(*centre_of(self.camera, self._marble)) / canvas.scale, radius / canvas.scale

    def _draw_sky(self, canvas: Canvas, clock_s: float) -> None:
        if canvas.size != self._size:  # all at once, so that no later frame is late
            self._size, names = canvas.size, self._track.looks
            own = Sky(SKIES[self._own_sky], canvas.size) if self._own_sky in SKIES else None
            self._skies = {name: own or Sky(LOOKS[name], canvas.size) for name in names}
        look = self.camera.look_name
        if look != self._look:
            self._last_look, self._look, self._look_changed_at_s = self._look, look, clock_s
        changed = (clock_s - self._look_changed_at_s) / _CHANGE_OF_LOOK_S
        self._skies[look].draw(canvas, self.camera.turn, self._skies[self._last_look], changed)

    def _ground(self, painter: Painter, clock_s: float) -> Iterator[Drawing]:
        """The road, the finish, and the islands."""
        track, near, far = self._track, self.camera.near, self.camera.far
        yield from self._road.slices(painter)
        if track.finish < far:
            yield PAINT, track.finish, partial(draw_finish_line, painter, track.finish)
            yield STANDING, track.finish, partial(draw_finish_gate, painter, track.finish)
        if not self._is_still:
            in_sight = range(math.ceil(near / SPACING), math.ceil(far / SPACING))
            for number in self._thrift.islands_to_draw(in_sight):
                island = (number, track.section_at(number * SPACING).look, track.scenery_seed)
                yield GROUND, number * SPACING, partial(draw_island, painter, *island, clock_s)

    def _player(self, painter: Painter) -> Iterator[Drawing]:
        marble = self._marble
        section = self._track.section_at(marble.distance)
        is_flying = isinstance(section, Jump) and 0 < marble.distance - section.lip < GAP
        is_over_road = not is_flying and marble.height >= 0
        ground = section.height(marble.distance, 0.0)
        draw = partial(self._rolling.draw, painter, marble, is_over_road, ground)
        yield STANDING, marble.distance - 0.01, draw
