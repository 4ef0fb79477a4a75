"""The flashing picture of Spot, with the destinations on islands around it."""

from game.drawing.drills import ground, pieces
from game.drawing.drills.pieces import DARK
from game.drawing.drills.view import Call, View
from game.drawing.roll.icons import draw_pointer
from game.drawing.roll.looks import BOOST, FAINT_INK, GOOD, INK, LOOKS
from game.rules.flashing import EMPTY, VARIANTS
from game.rules.spot import DESTINATIONS, Spot

_STREAM_WIDTH, _THUMBNAIL_WIDTH = 330, 140
_CARD = 152 + 156j
_STEP = 278 + 124j
_MARBLE_RADIUS = 20


class SpotView(View[Spot]):
    look = "aurora"  # the darkest, so that the pictures stand out
    reach = 388

    def paint(self) -> None:
        canvas, screen = self.canvas, _STREAM_WIDTH * (1 + 0.75j)
        for figure in (EMPTY, *DESTINATIONS):  # made ready now, since a late flash is a lost one
            for variant in range(VARIANTS):
                canvas.picture(self.middle, _STREAM_WIDTH, figure, variant)
        ground.draw_platform(canvas, self.look, self._home - 12j, 160 + 44j, 90)
        for side in (-1, 1):
            leg = self.middle + complex(side * 100 - 6, screen.imag / 2)
            canvas.glass(leg, 12 + 36j, LOOKS[self.look].road[0], 4)
        canvas.glass(self.middle - screen / 2 - 8 - 8j, screen + 16 + 16j, DARK, 12)
        canvas.box(self.middle - screen / 2, screen, LOOKS[self.look].sky[1])
        for way in DESTINATIONS.values():
            foot = self._card(way) + 0.5j * _CARD.imag
            ground.draw_platform(canvas, self.look, foot + 4j, 100 + 24j, 50)

    def draw(self) -> None:
        canvas, game = self.canvas, self.game
        if game.flash:
            canvas.picture(self.middle, _STREAM_WIDTH, game.flash.picture, game.flash.variant)
        elif game.round and game.chosen:
            canvas.text(f"You picked the {game.chosen}", self.middle, 22, INK)
        elif not game.listening:
            canvas.text("Watch here", self.middle, 18, FAINT_INK)
        for name, way in DESTINATIONS.items():
            self._draw_card(name, self._card(way))
        ball, out = game.ball, abs(game.ball.real)
        start, landing = self._card(0), complex(-70 * ball.real, _CARD.imag / 2 + 14)
        foot = self._card(ball) + out * landing + (1 - out) * (self._home - start)
        if not 0.1 < out < 0.9:  # in between it is in the air
            pieces.draw_shadow(canvas, foot, _MARBLE_RADIUS)
        pieces.draw_marble(canvas, foot, _MARBLE_RADIUS, foot - self._home)
        if game.last_round and not self.is_still:
            at = self._card(DESTINATIONS[game.last_round.wanted])
            pieces.draw_sparks(canvas, at, pieces.since_win_s(game))

    def call(self) -> Call:
        return Call(f"Count the {self.game.wanted}", "Each time it flashes in the middle", BOOST)

    def _draw_card(self, name: str, centre: complex) -> None:
        canvas, corner, is_wanted = self.canvas, centre - _CARD / 2, name == self.game.wanted
        title = corner + _CARD.real / 2 + 16j
        if is_wanted:
            canvas.glass(corner - 4 - 4j, _CARD + 8 + 8j, BOOST, 15)
        canvas.glass(corner, _CARD, DARK, 12)
        canvas.text(name.capitalize(), title, 17, BOOST if is_wanted else INK)
        for side in (-1, 1) if is_wanted else ():
            draw_pointer(canvas, title + side * 52 - 1j, -side * 7, BOOST)
        canvas.picture(centre + 4j, _THUMBNAIL_WIDTH, name, 0)
        meter = corner + complex(10, _CARD.imag - 16)
        pieces.draw_meter(canvas, meter, _CARD.real - 20 + 9j, self.game.sureness[name], GOOD)

    @property
    def _home(self) -> complex:
        return self.middle + 182j

    def _card(self, way: complex) -> complex:
        return self.middle + 22j + ground.stretched(way, _STEP)
