"""The bridge of Tug of war, with a rope from the ball to each player's post."""

from acquisition.labels import REST
from game.control import Control
from game.drawing.canvas import blend
from game.drawing.drills import ground, pieces
from game.drawing.drills.pieces import DARK, MARBLE_RADIUS
from game.drawing.drills.view import Call, View
from game.drawing.roll.icons import draw_tick
from game.drawing.roll.looks import BOOST, FAINT_INK, GLASS, GOOD, INK, LOOKS, SIDE_COLOURS
from game.rules.tug import Tug

_STEP, _POST = 205, 268
_ROPE_HEIGHT = 0.85j * MARBLE_RADIUS
_CARD = 150 + 92j


class TugView(View[Tug]):
    look = "canyon"
    reach = 365
    won_words, lost_words = "Player 1 scores", "No point for Player 1"

    def paint(self) -> None:
        canvas, look, middle = self.canvas, LOOKS[self.look], self._place(0)
        ground.draw_far_islands(canvas, self.look, self.middle, self.reach)
        for side in (-1, 1):
            ground.draw_platform(canvas, self.look, middle + side * _POST, 86 + 40j, 130)
        ground.draw_bridge(canvas, self.look, middle - _STEP, middle + _STEP, 44)
        canvas.box(middle - 3 - 22j, 6 + 44j, look.wall)
        for side in (-1, 1):
            colour = SIDE_COLOURS[side]
            foot = middle + side * _POST
            ground.draw_oval(canvas, foot, 20 + 8j, look.ground[1])
            canvas.shape([foot - 92j, foot + side * 54 - 73j, foot - 54j], DARK)
            canvas.shape([foot - 89j, foot + side * 46 - 73j, foot - 57j], colour)
            canvas.glass(foot - 5 - 98j, 10 + 100j, look.road[0], 5)

    def draw(self) -> None:
        canvas, game = self.canvas, self.game
        at = self._place(game.ball)
        pieces.draw_shadow(canvas, at, MARBLE_RADIUS)
        self._draw_player("Player 1", -1, game.control, game.points)
        self._draw_player("Player 2", 1, game.control.rival, game.rival_points)
        pieces.draw_marble(canvas, at, MARBLE_RADIUS, _STEP * game.ball)
        if not self.is_still:
            pieces.draw_sparks(canvas, at - _ROPE_HEIGHT, pieces.since_win_s(game))

    def call(self) -> Call:
        closes_eyes = self.game.closes_eyes
        if self.game.wanted == REST:
            return Call("Open your eyes" if closes_eyes else "Rest", "Whoever pulls now slips", INK)
        title = "Close your eyes to pull" if closes_eyes else "Pull"
        return Call(title, "Keep it up longer than your rival", BOOST)

    def _draw_player(self, name: str, side: int, control: Control | None, points: int) -> None:
        """Their rope, which is taut while they pull, and their card."""
        canvas, colour = self.canvas, SIDE_COLOURS[side]
        pulls = control is not None and control.command != REST
        post, ball = self._place(0) + side * _POST, self._place(self.game.ball)
        sag, half = (0, 4j) if pulls else (26j, 2j)
        shares = [step / 12 for step in range(13)]
        rope = [post + (ball - post) * x - _ROPE_HEIGHT + 4 * sag * x * (1 - x) for x in shares]
        for thick, tint in ((half + 1.5j, blend(colour, DARK, 0.7)), (half, colour)):
            canvas.shape([at - thick for at in rope] + [at + thick for at in rope[::-1]], tint)

        top = post - 204j
        canvas.glass(top - _CARD.real / 2, _CARD, GLASS, 14)
        canvas.text(name, top + 18j, 16, colour)
        canvas.text(str(points), top + 47j, 30, INK)
        follows = self.game.round and self.game.follows(control)
        canvas.text(
            "pulling" if pulls else "resting", top + 74j, 15, GOOD if follows else FAINT_INK
        )
        if follows:
            draw_tick(canvas, top + 42 + 74j, 8, GOOD)

    def _place(self, ball: complex) -> complex:
        return self.middle + 84j + _STEP * ball
