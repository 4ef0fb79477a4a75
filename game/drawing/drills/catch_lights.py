"""Catch by glance. The window paints the lights, and the ball stops short of them."""

from dataclasses import replace

from acquisition.labels import REST
from assets.lights import DIAMETER, RIM, Light, centre_of, place_of
from game.drawing.canvas import Canvas
from game.drawing.drills import ground, pieces
from game.drawing.drills.pieces import DARK, colour_of
from game.drawing.drills.view import Call, View
from game.drawing.roll.looks import BOOST, INK, LOOKS
from game.rules.catch import Catch

_MARBLE_RADIUS, _GAP = 20, 13
# A light keeps its size in the window's pixels, and a dense display's frame has more than those.
# So room is left for the light as it is in the usual window, where a unit is this many pixels.
_USUAL_SCALE = 0.79


class LightsView(View[Catch]):
    look = "aurora"  # the darkest, so that the flicker stands out

    def __init__(self, game: Catch, canvas: Canvas, width: float, is_still: bool) -> None:
        super().__init__(game, canvas, width, is_still)
        self.middle = complex(width, canvas.height) / 2
        self.lights = tuple(
            Light(name, place_of(game.pads[name], width / canvas.width), colour_of(name))
            for name in game.lights
        )
        size = complex(*canvas.size)
        self._centres = [centre_of(light.place, size) / canvas.scale for light in self.lights]
        self._radius = (DIAMETER / 2 + RIM) / min(_USUAL_SCALE, canvas.scale)
        self._clearance = self._radius + _GAP + _MARBLE_RADIUS
        corner = ground.stretched(place_of(1 + 1j) - place_of(0), 2 * self.middle)
        furthest = max(abs(centre - self.middle) for centre in self._centres)
        self._step = corner * (1 - self._clearance / max(furthest, self._clearance))

    def paint(self) -> None:
        canvas, look = self.canvas, LOOKS[self.look]
        drop = 0.85j * _MARBLE_RADIUS  # from the ball's centre to the ground
        for centre in self._centres:
            ground.draw_bridge(canvas, self.look, self.middle + drop, centre + drop, 40)
        ground.draw_platform(canvas, self.look, self.middle + drop, 124 + 66j, 60)
        ground.draw_oval(canvas, self.middle + drop, 52 + 26j, look.kerb[1])
        ground.draw_oval(canvas, self.middle + drop, 46 + 22j, look.road[1])
        for centre in self._centres:
            canvas.disc(centre, self._radius + 3, look.road[1])
            canvas.disc(centre, self._radius, DARK)

    def draw(self) -> None:
        canvas, game = self.canvas, self.game
        self.lights = tuple(
            replace(light, is_wanted=light.name == game.wanted) for light in self.lights
        )
        at = self._ball()
        foot = at + 0.85j * _MARBLE_RADIUS
        if game.round and game.wanted == REST:
            canvas.ring(at, _MARBLE_RADIUS + 8, 4, BOOST)
        pieces.draw_shadow(canvas, foot, _MARBLE_RADIUS)
        pieces.draw_marble(canvas, foot, _MARBLE_RADIUS, at - self.middle)
        if not self.is_still:
            pieces.draw_sparks(canvas, self.middle, pieces.since_win_s(game))

    def call(self) -> Call:
        wanted = self.game.wanted
        if wanted == REST:
            return Call("Look at the ball", "Keep it in the middle", INK)
        way = self.game.pads[wanted]
        row, side = ("", "bottom", "top")[round(way.imag)], ("", "right", "left")[round(way.real)]
        where = " ".join(filter(None, (row, side)))
        return Call(f"{where.capitalize()} light", "Look at it to roll there", colour_of(wanted))

    def _ball(self) -> complex:
        """The centre of the marble, which no light covers."""
        ball = self.game.ball
        ball /= max(1.0, abs(ball.real), abs(ball.imag))
        at = self.middle + ground.stretched(ball, self._step)
        for centre in self._centres:
            if 0 < abs(at - centre) < self._clearance:
                at = centre + (at - centre) * self._clearance / abs(at - centre)
        return at
