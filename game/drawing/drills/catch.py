"""The pads of Catch. A gem hangs over the one that is asked for."""

import math

from acquisition.classes import facts_of
from acquisition.labels import REST
from game.drawing.canvas import blend
from game.drawing.drills import ground, pieces
from game.drawing.drills.pieces import DARK, MARBLE_RADIUS, colour_of
from game.drawing.drills.view import Call, View
from game.drawing.roll.hud import draw_pill
from game.drawing.roll.icons import draw_pointer
from game.drawing.roll.looks import INK, LOOKS
from game.rules.catch import Catch

_STEP = 205 + 112j  # pads stay near the centre: eyes that travel spoil the signal
_PAD = 56 + 30j


class CatchView(View[Catch]):
    reach = 310

    def paint(self) -> None:
        canvas, pads, look = self.canvas, self.game.pads, LOOKS[self.look]
        ground.draw_far_islands(canvas, self.look, self.middle, self.reach)
        has_depth = any(way.imag for way in pads.values())
        if has_depth:  # the ball can cut across, so it needs a lawn
            ground.draw_platform(canvas, self.look, self._place(0), _STEP + 92 + 52j, 110)
        else:
            for way in {0j, *pads.values()}:
                ground.draw_platform(canvas, self.look, self._place(way), 1.42 * _PAD, 105)
        for way in filter(None, pads.values()):
            ground.draw_bridge(canvas, self.look, self._place(0), self._place(way), 30)
        for way in {0j, *pads.values()}:
            ground.draw_oval(canvas, self._place(way) + 4j, _PAD, look.ground[1])
            ground.draw_oval(canvas, self._place(way), _PAD, look.road[0])
        for name, way in pads.items():
            ground.draw_oval(canvas, self._place(way), _PAD, colour_of(name))
            ground.draw_oval(canvas, self._place(way), _PAD - 8 - 5j, look.road[0])
            title = facts_of(name).title
            beside = _PAD.real + canvas.text_width(title, 15) / 2 + 24
            at = self._place(way) + (beside if way.imag else 1j * (_PAD.imag + 26))
            if way or not has_depth:  # or it would lie across a path
                draw_pill(canvas, title, at, 15, colour_of(name))

    def draw(self) -> None:
        canvas, game = self.canvas, self.game
        if game.round:
            pad, colour = self._place(game.pads[game.wanted]), colour_of(game.wanted)
            ground.draw_oval(canvas, pad, _PAD - 8 - 5j, blend(colour, INK, 0.35))
            clock_s = 0.0 if self.is_still else game.round_elapsed
            bob = 4j * math.sin(3 * clock_s)
            # It hangs low, or it would seem to belong to the pad behind, and rises for the ball.
            nearness = min(1.0, max(0.0, 1.6 - 2 * abs(game.ball - game.pads[game.wanted])))
            pieces.draw_gem(canvas, pad - 32j - 50j * nearness + bob, 22, 0.52 + 1.6 * clock_s)
        at, command = self._place(game.ball), game.control.command
        pieces.draw_shadow(canvas, at, MARBLE_RADIUS)
        pieces.draw_marble(canvas, at, MARBLE_RADIUS, at - self._place(0))
        way = game.pads.get(command)
        if way and abs(game.ball - way) > 0.1:  # which way the player is pushing
            tip = at - 0.85j * MARBLE_RADIUS + way * (MARBLE_RADIUS + 14)
            draw_pointer(canvas, tip + way, 12 * way, DARK)
            draw_pointer(canvas, tip + 0.5 * way, 8 * way, colour_of(command))
        if game.last_round and not self.is_still:
            pad = self._place(game.pads[game.last_round.wanted])
            pieces.draw_sparks(canvas, pad - 50j, pieces.since_win_s(game))

    def call(self) -> Call:
        wanted = self.game.wanted
        hint = "Stay under the gem" if wanted == REST else "Roll to the gem"
        return Call(facts_of(wanted).title, hint, colour_of(wanted))

    def _place(self, way: complex) -> complex:
        return self.middle + 58j + ground.stretched(way, _STEP)
