"""Perspective: from a place on the track to a pixel, and flat shapes drawn there."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from game.drawing.canvas import Canvas, Colour, blend, pygame
from game.drawing.roll.looks import Look
from game.rules.roll.marble import Marble
from game.rules.roll.track import Track

HORIZON = 0.33  # of the picture's height
SIGHT = 92.0  # how far it sees, in marble widths

_BEHIND, _ABOVE = 10.5, 6.0
_LOWERED_BY = 2.2  # when it centres the marble, which lifts that towards the picture's middle
_NEAREST = 6.0
_AIMS_AHEAD = 20.0  # so that a fork stays in the middle, where the eyes can rest
_FOG_FROM = 26.0
_FOG_STEPS = 50
_SMOOTHS_BELOW_FOG = 0.6  # beyond this the haze hides jagged edges
_HURRIED_SMOOTHS_BELOW_FOG = 0.15
_FINE_FROM = 1.4  # pixels to a design unit, at which the scenery's rough edges hardly show
_EASE_S = 0.3
_MOST_RUSH = 22.0
_WIDENS_FROM, _WIDENING = 19.0, 0.009  # the view widens with every unit of speed beyond this

Point = tuple[float, float]


class Spot(NamedTuple):
    """Where the middle of the road is in the picture, and the pixels to a marble width there."""

    x: float
    y: float
    scale: float
    fog: float

    def at(self, across: float, height: float = 0.0) -> Point:
        """The pixel of a place to the right of the road's middle, and above it."""
        return self.x + across * self.scale, self.y - height * self.scale


class Camera:
    """Follows the marble. A `steady` one sees a straight, level road, and never swings or zooms."""

    def __init__(self, track: Track, steady: bool) -> None:
        self._track, self._steady = track, steady
        # Most places are looked at in frame after frame.
        self._bend, self._hill = lru_cache(512)(track.bend), lru_cache(512)(track.hill)
        self.near = self.far = self.turn = self._pitch = self.marble_distance = 0.0
        self.look_name, self.is_centred = track.section_at(0).look, False
        self._centring = 0.0  # eased from 0 to 1
        self._distance = self._across = self._rise = self._rush = 0.0
        self._x = self._y = self._focal = 0.0
        self._centre = (0.0, 0.0)
        self._spots: dict[float, Spot] = {}  # of this frame

    def follow(
        self, marble: Marble, size: tuple[int, int], elapsed_s: float, is_centred: bool = False
    ) -> None:
        """Take the place for a frame of `size`, `elapsed_s` after the last.

        If it `is_centred` the marble stays in the middle, and the road slides under it.
        """
        track, here, ease = self._track, marble.distance, min(1.0, elapsed_s / _EASE_S)
        self.marble_distance, self.look_name = here, track.section_at(here).look
        self.is_centred = is_centred
        self._centring += ((1.0 if is_centred else 0.0) - self._centring) * ease
        self._x = self._centring * (marble.across - self._across)
        self._y = -self._centring * _LOWERED_BY
        self._distance, self._spots = here - _BEHIND, {}
        self.near, self.far = self._distance + _NEAREST + self._y, self._distance + SIGHT
        if not self._steady:
            ahead = here + _AIMS_AHEAD
            self._across += (0.55 * marble.across - self._across) * ease
            self._rise += (0.6 * max(0.0, marble.height) - self._rise) * ease
            self._rush += (
                min(_MOST_RUSH, max(0.0, marble.speed - _WIDENS_FROM)) - self._rush
            ) * ease
            self.turn = (track.bend(ahead) - track.bend(here)) / _AIMS_AHEAD
            self._pitch = (track.hill(ahead) - track.hill(here)) / _AIMS_AHEAD
            self._x += track.bend(here) - self.turn * _BEHIND + self._across
            self._y += track.hill(here) - self._pitch * _BEHIND + self._rise
        self._focal = min(0.9 * size[1], 0.75 * size[0]) * (1 - _WIDENING * self._rush)
        self._centre = size[0] / 2, size[1] * HORIZON

    def spot(self, distance: float) -> Spot:
        """Where the middle of the road is seen, `distance` along the track."""
        spot = self._spots.get(distance)
        if spot is None:
            spot = self._spots[distance] = self._projected(distance)
        return spot

    def _projected(self, distance: float) -> Spot:
        depth = max(1.0, distance - self._distance)
        x, y = -self._x, -self._y - _ABOVE
        if not self._steady:
            x += self._bend(distance) - self.turn * depth
            y += self._hill(distance) - self._pitch * depth
        scale, fog = self._focal / depth, max(0.0, depth - _FOG_FROM) / (SIGHT - _FOG_FROM)
        return Spot(self._centre[0] + x * scale, self._centre[1] - y * scale, scale, min(1.0, fog))


class Painter:
    """Fills polygons, whose corners are in pixels, through the haze of a look."""

    def __init__(self, canvas: Canvas, camera: Camera, look: Look, is_hurried: bool) -> None:
        self._smooths_below_fog = _HURRIED_SMOOTHS_BELOW_FOG if is_hurried else _SMOOTHS_BELOW_FOG
        self.canvas, self.camera, self.look = canvas, camera, look
        self._surface = canvas.surface
        self._is_rough = is_hurried or canvas.scale >= _FINE_FROM
        self.fill_ornament = self.block if self._is_rough else self.fill

    def fill(self, corners: Sequence[Point], colour: Colour, fog: float = 0.0) -> None:
        """With smooth edges."""
        hazy = _hazy(colour, self.look.haze, int(fog * _FOG_STEPS))
        pygame.draw.polygon(self._surface, hazy, corners)
        if fog < self._smooths_below_fog:
            pygame.draw.aalines(self._surface, hazy, True, corners)

    def stamp(self, image: pygame.Surface, centre: Point, fog: float) -> None:
        """An image that fades into the haze."""
        image.set_alpha(round(255 * (1 - fog**2)))
        self._surface.blit(image, image.get_rect(center=centre))
        image.set_alpha(255)  # others share it

    def block(self, corners: Sequence[Point], colour: Colour, fog: float = 0.0) -> None:
        """With rough edges, for a polygon whose edges others will cover."""
        hazy = _hazy(colour, self.look.haze, int(fog * _FOG_STEPS))
        pygame.draw.polygon(self._surface, hazy, corners)

    def strip(self, corners: Sequence[Point], colour: Colour, fog: float) -> None:
        """Near and far on one side, then far and near on the other. Only the sides are smoothed.

        Where pixels are small, the second side is left rough unless it is close by.
        """
        hazy = _hazy(colour, self.look.haze, int(fog * _FOG_STEPS))
        pygame.draw.polygon(self._surface, hazy, corners)
        if fog < self._smooths_below_fog:
            pygame.draw.aaline(self._surface, hazy, corners[0], corners[1])
            if not (fog and self._is_rough):
                pygame.draw.aaline(self._surface, hazy, corners[2], corners[3])


@lru_cache(maxsize=8192)
def _hazy(colour: Colour, haze: str, steps: int) -> Colour:
    return blend(colour, haze, steps / _FOG_STEPS)
