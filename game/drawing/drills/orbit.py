"""The round arena of Orbit. Its play is recorded for training, so no side may draw the eyes."""

import cmath
import math

from acquisition.classes import facts_of
from acquisition.labels import REST
from game.drawing.canvas import blend, pygame
from game.drawing.drills import ground, pieces
from game.drawing.drills.pieces import colour_of
from game.drawing.drills.view import Call, View
from game.drawing.roll.glaze import SEA_GLASS
from game.drawing.roll.looks import INK, LOOKS
from game.rules.orbit import TURNS, Orbit

_ARENA = 246 + 166j
_MARBLE_RADIUS = 22
_POLES = "#dcefff"  # light, so that a blue marble shows on the blue floor as well as an orange one
_SPINS_A_LAP = 4  # a whole number, or a marble's glaze would jump once a lap
_LAMPS = [cmath.rect(0.955, math.tau * (lamp + 0.5) / 20) for lamp in range(20)]
_HINTS = {REST: "Keep the balls together", "left": "Circle them anticlockwise"}


class OrbitView(View[Orbit]):
    look = "aurora"

    def paint(self) -> None:
        canvas, look, centre = self.canvas, LOOKS[self.look], self._place(0)
        ground.draw_far_islands(canvas, self.look, self.middle, self.reach)
        ground.draw_platform(canvas, self.look, centre, _ARENA + 18 + 13j, 100)
        for share, colour in (
            (1.0, look.road[0]),
            (0.9, look.kerb[1]),
            (0.885, look.sky[1]),
            (0.595, look.kerb[1]),
            (0.58, look.road[0]),
            (0.32, look.wall),
            (0.305, look.road[1]),
        ):
            ground.draw_oval(canvas, centre, share * _ARENA, colour)
        # The right half, which has no moon, is mirrored onto the left.
        pixels, half = pygame.surfarray.pixels2d(canvas.surface), canvas.size[0] // 2
        pixels[:half] = pixels[::-1][:half]

    def draw(self) -> None:
        canvas, game, look = self.canvas, self.game, LOOKS[self.look]
        colour = colour_of(game.control.command)
        for lamp in _LAMPS:
            canvas.disc(self._place(lamp), 4, blend(look.wall, colour, game.spread))
        for age, past in enumerate(() if self.is_still else list(game.trail)[::6]):
            for turn in TURNS:
                canvas.disc(self._place(turn * past), 1 + age, blend(look.sky[1], colour, age / 9))
        glazes = SEA_GLASS if game.control.command == REST else (colour, INK, _POLES)
        balls = sorted((turn * game.ball for turn in TURNS), key=lambda ball: ball.imag)
        for ball in balls:
            pieces.draw_shadow(canvas, self._place(ball), _MARBLE_RADIUS)
        for ball in balls:
            rolled = _SPINS_A_LAP * _MARBLE_RADIUS * cmath.phase(ball)
            pieces.draw_marble(canvas, self._place(ball), _MARBLE_RADIUS, rolled, glazes)
        if not self.is_still:
            pieces.draw_sparks(canvas, self._place(0), pieces.since_win_s(game))

    def call(self) -> Call:
        wanted = self.game.wanted
        hint = _HINTS.get(wanted, "Circle them clockwise")
        return Call(facts_of(wanted).title, hint, colour_of(wanted))

    def _place(self, way: complex) -> complex:
        return self.middle + 26j + ground.stretched(way, _ARENA)
