"""One whole picture of Roll."""

import math
from collections.abc import Iterator
from functools import partial

from acquisition.clocks import Clock
from assets.lights import Light, place_of
from game.drawing.canvas import Canvas
from game.drawing.frame import Drawable, Frame
from game.drawing.roll import hud, looks, particles
from game.drawing.roll.camera import Camera, Painter
from game.drawing.roll.looks import LOOKS
from game.drawing.roll.marbles import RollingMarble, centre_of, draw_ghost
from game.drawing.roll.road import SLICE, draw_finish_gate, draw_finish_line, draw_slice, slices_of
from game.drawing.roll.scenery import SPACING, draw_island
from game.drawing.roll.signs import PICTURE_WIDTH, THUMBNAIL_WIDTH, Signs
from game.drawing.roll.sky import Sky
from game.drawing.roll.things import GROUND, PAINT, STANDING, Drawing, things_on
from game.drawing.roll.thrift import Thrift
from game.rules.flashing import EMPTY, VARIANTS
from game.rules.roll.game import PICTURES, Roll
from game.rules.roll.sections import GAP, LEFT, RIGHT, Gem, Jump

_CHANGE_OF_LOOK_S = 1.0


class RollScene(Drawable):
    """With `reduced_motion` the camera is steady, and nothing moves that the game does not need.

    With a `clock` it times itself, and draws less ornament if it is slow.
    """

    def __init__(
        self,
        game: Roll,
        caption: str = "",
        reduced_motion: bool = False,
        clock: Clock | None = None,
    ) -> None:
        self._thrift = Thrift(clock)
        self._game, self._caption, self._is_still = game, caption, reduced_motion
        self._camera = Camera(game.track, steady=reduced_motion)
        self._marble, self._signs = RollingMarble(), Signs(game, reduced_motion)
        self._canvas: Canvas | None = None
        self._skies: dict[str, Sky] = {}
        self._look = self._last_look = game.course.look
        self._drawn_at_s, self._look_changed_at_s = 0.0, -math.inf

    def draw(self, size: tuple[int, int]) -> Frame:
        game, elapsed_s = self._game, self._game.clock_s - self._drawn_at_s
        self._thrift.begin_frame()
        canvas = self.draw_world(size)
        marble_at = self._marble_at(canvas)
        hud.draw_scores(canvas, game)
        tip = self._signs.draw(canvas, elapsed_s)
        hud.draw_calls(canvas, game, marble_at)
        hud.draw_footnotes(canvas, game, tip, self._caption)
        self._thrift.end_frame()
        control, flash = game.control, game.flasher.flash if game.flasher else None
        pixels, lights = canvas.pixels(), self._lights()
        return Frame(pixels, *size, control.decisions, control.arrived_at, flash, lights)

    def _lights(self) -> tuple[Light, ...]:
        """One to each side. Only a jump's is marked, since a fork is the player's own choice."""
        game = self._game
        return tuple(
            Light(name, place_of(side), looks.SIDE_COLOURS[side], game.lit == (name,))
            for name, side in zip(game.lights, (LEFT, RIGHT), strict=False)
        )

    def draw_world(self, size: tuple[int, int]) -> Canvas:
        """The picture without its signs and scores."""
        game, canvas = self._game, self._canvas_of(size)
        elapsed_s, self._drawn_at_s = game.clock_s - self._drawn_at_s, game.clock_s
        self._camera.follow(game.marble, size, elapsed_s)
        self._marble.roll(game.marble, elapsed_s)
        self._draw_sky(canvas)
        painter = Painter(canvas, self._camera, LOOKS[self._look], self._thrift.is_on)
        near, far = self._camera.near, self._camera.far
        drawings = [*self._road(painter), *self._marbles(painter)]
        for layer, distance, draw in sorted(drawings, key=lambda each: (each[0], -each[1])):
            if layer == GROUND or near <= distance <= far - SLICE:
                draw()
        if not (self._is_still or self._thrift.is_on):
            particles.draw_motes(painter, game.clock_s)
        if not self._is_still:
            particles.draw_streaks(canvas, game.marble.speed, game.clock_s)
            particles.draw_bursts(canvas, game.moments[-8:], game.clock_s, self._marble_at(canvas))
        return canvas

    def _canvas_of(self, size: tuple[int, int]) -> Canvas:
        """All that is slow to make is made here, so that no frame of the race is late."""
        if self._canvas is None or self._canvas.size != size:
            course, self._canvas = self._game.course, Canvas(size)
            names = LOOKS if course.is_endless else [course.look]
            self._skies = {name: Sky(name, size) for name in names}
            for figure in (EMPTY, *PICTURES) if self._game.flasher else ():
                self._canvas.picture(0j, THUMBNAIL_WIDTH, figure, 0)
                for variant in range(VARIANTS):
                    self._canvas.picture(0j, PICTURE_WIDTH, figure, variant)
        return self._canvas

    def _marble_at(self, canvas: Canvas) -> complex:
        """In design units."""
        return complex(*centre_of(self._camera, self._game.marble)) / canvas.scale

    def _draw_sky(self, canvas: Canvas) -> None:
        game, turn = self._game, self._camera.turn
        look = game.track.section_at(game.marble.distance).look
        if look != self._look:
            self._last_look, self._look, self._look_changed_at_s = self._look, look, game.clock_s
        changed = (game.clock_s - self._look_changed_at_s) / _CHANGE_OF_LOOK_S
        if changed < 1:
            self._skies[self._last_look].draw(canvas, turn)
        self._skies[look].draw(canvas, turn, changed)

    def _road(self, painter: Painter) -> Iterator[Drawing]:
        """The road, what is on it, and the islands beside it."""
        game, track, near, far = self._game, self._game.track, self._camera.near, self._camera.far
        clock_s = 0.0 if self._is_still else game.clock_s
        for section in track.between(near, far):
            for start, end in slices_of(section, near, far):
                draw = partial(draw_slice, painter, section, start, end, not self._is_still)
                yield GROUND, start, draw
            yield from things_on(painter, section, self._is_gone, clock_s)
        if track.finish < far:
            yield PAINT, track.finish, partial(draw_finish_line, painter, track.finish)
            yield STANDING, track.finish, partial(draw_finish_gate, painter, track.finish)
        if not self._is_still:
            in_sight = range(math.ceil(near / SPACING), math.ceil(far / SPACING))
            for number in self._thrift.islands_to_draw(in_sight):
                island = (number, track.section_at(number * SPACING).look, track.scenery_seed)
                yield GROUND, number * SPACING, partial(draw_island, painter, *island, clock_s)

    def _is_gone(self, gem: Gem) -> bool:
        """Whether the marble has taken it, or has left it behind."""
        ahead = gem.distance - self._game.marble.distance
        return ahead < -3.5 or (ahead < 1.0 and gem in self._game.racer.collected)

    def _marbles(self, painter: Painter) -> Iterator[Drawing]:
        game, marble = self._game, self._game.marble
        ghosts = (
            (game.luck_marble, looks.LUCK_GHOST, "Luck"),
            (game.best_marble, looks.BEST_GHOST, "Best"),
        )
        for ghost, colour, name in ghosts:
            if ghost:
                lead = ghost.distance - marble.distance
                draw = partial(draw_ghost, painter, ghost, colour, name, lead)
                yield STANDING, ghost.distance, draw
        section = game.track.section_at(marble.distance)
        is_flying = isinstance(section, Jump) and 0 < marble.distance - section.lip < GAP
        is_over_road = not is_flying and not game.racer.falling_s
        ground = section.height(marble.distance, 0.0)
        draw = partial(self._marble.draw, painter, marble, is_over_road, ground)
        yield STANDING, marble.distance - 0.01, draw
