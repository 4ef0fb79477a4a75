"""The road of Launch. The ball stays in the middle and the world drifts by, slowly."""

import math

from acquisition.labels import MOVE, REST
from game.drawing.canvas import blend
from game.drawing.drills import ground, pieces
from game.drawing.drills.pieces import DARK, MARBLE_RADIUS
from game.drawing.drills.view import Call, View
from game.drawing.roll.glaze import SEA_GLASS
from game.drawing.roll.hud import draw_pill
from game.drawing.roll.looks import BOOST, GOOD, INK, LIT_THORN, LOOKS, THORN, WARNING
from game.rules.launch import Launch
from game.rules.rounds import READY_S

_UNITS_PER_S = 46
_JUMP_HEIGHT = 130
_OVERHEAD = -1.4j  # in jumps: where the top of the ball just reaches
_SPACING_S, _GROWS_S = 1.0, 0.3
_HALF_ROAD, _KERB, _WALL = 30, 7, 16
_HITS = {MOVE: ("You got the gems!", GOOD), REST: ("Ouch! Thorns", WARNING)}
_DULL = ("#8791ad", "#c3cce4", "#39425f")


class LaunchView(View[Launch]):
    def paint(self) -> None:
        canvas, look = self.canvas, LOOKS[self.look]
        ground.draw_far_islands(canvas, self.look, self.middle, self.reach)
        top = 1j * (self._foot.imag - _HALF_ROAD - _KERB)
        canvas.box(top, complex(canvas.width, 2 * (_HALF_ROAD + _KERB) + _WALL), look.wall)
        canvas.box(top, complex(canvas.width, 2 * (_HALF_ROAD + _KERB)), look.kerb[0])
        canvas.box(top + 1j * _KERB, complex(canvas.width, 2 * _HALF_ROAD), look.road[0])

    def draw(self) -> None:
        canvas, game, control = self.canvas, self.game, self.game.control
        if not self.is_still:
            self._draw_stripes()
        if game.round:
            self._draw_overhead(game.round.seconds)
        foot = self._place(game.ball)
        centre = foot - 0.85j * MARBLE_RADIUS
        pieces.draw_shadow(canvas, self._foot, MARBLE_RADIUS * (1 + round(game.ball.imag, 1) / 2))
        if control.blocked:
            draw_pill(canvas, "Relax, to jump again", self._foot + 80j, 16, INK)
        else:  # the charge closes in on the ball itself, so that the eyes can stay there
            charge = min(1.0, control.shares.get(MOVE, 0.0))
            radius = MARBLE_RADIUS + 6 + 26 * (1 - charge)
            canvas.ring(centre, radius + 1, 6, blend(LOOKS[self.look].depths, DARK, charge))
            canvas.ring(centre, radius, 4, blend(INK, BOOST, charge))
        rolled = 0 if self.is_still else _UNITS_PER_S * game.ball.real
        glazes = _DULL if control.blocked else SEA_GLASS
        pieces.draw_marble(canvas, foot, MARBLE_RADIUS, rolled, glazes)
        if game.last_round and game.last_round.wanted != MOVE and not self.is_still:
            pieces.draw_sparks(canvas, centre, pieces.since_win_s(game))

    def call(self) -> Call:
        if self.game.wanted == MOVE:
            return Call("Jump when you like", "One jump takes the gems", BOOST)
        return Call("Stay low", "Rest until the thorns have passed", INK)

    def _draw_stripes(self) -> None:
        """They lean as if seen from the ball, which gives the road its depth."""
        reach = math.ceil(self.canvas.width / 2 / _UNITS_PER_S) + 4
        first = (int(self.game.ball.real) - reach) // 4 * 4
        for second in range(first, first + 2 * reach + 4, 4):
            start, end = (self._place(second + more) - self._foot for more in (0, 2))
            far, near = self._foot - 1j * (_HALF_ROAD - 1), self._foot + 1j * (_HALF_ROAD - 1)
            stripe = [far + 0.94 * start, far + 0.94 * end, near + 1.06 * end, near + 1.06 * start]
            self.canvas.shape(stripe, LOOKS[self.look].road[1])

    def _draw_overhead(self, seconds: float) -> None:
        """The round's gems or thorns, and what came of a jump at them."""
        canvas, game, now = self.canvas, self.game, self.game.ball.real
        start = now - game.round_elapsed + READY_S + _SPACING_S / 2
        count = int((seconds - READY_S) / _SPACING_S)
        places = [self._place(start + _SPACING_S * each + _OVERHEAD) for each in range(count)]
        grown = min(game.round_elapsed, seconds - game.round_elapsed) / _GROWS_S
        size = 1.0 if self.is_still else min(1.0, grown)
        since_hit_s = -1.0 if game.jumped_at is None else now - game.jumped_at
        for at in places:
            if game.wanted != MOVE:
                self._draw_thorns(at, size)
            elif since_hit_s < 0:
                pieces.draw_gem(canvas, at, 18 * size, 0.52 if self.is_still else 1.6 * now)
        if since_hit_s >= 0:
            above = self._place(now + _OVERHEAD)
            if game.wanted == MOVE and not self.is_still:
                pieces.draw_sparks(canvas, above, since_hit_s)
            word, colour = _HITS[game.wanted]
            draw_pill(canvas, word, above - 52j, 19, colour)

    def _draw_thorns(self, at: complex, size: float) -> None:
        """They hang from a length of briar."""
        canvas, root = self.canvas, at - 22j
        for across, long in ((-15, 26), (15, 26), (0, 44)):
            base, tip = root + size * across, root + size * complex(1.15 * across, long)
            canvas.shape([base - 9 * size, tip, base], LIT_THORN)
            canvas.shape([base + 9 * size, tip, base], THORN)
        canvas.box(root - size * (28 + 7j), size * (56 + 10j), THORN, 5)

    @property
    def _foot(self) -> complex:
        return self.middle + 76j

    def _place(self, point: complex) -> complex:
        along = (point.real - self.game.ball.real) * _UNITS_PER_S
        return self._foot + complex(along, point.imag * _JUMP_HEIGHT)
