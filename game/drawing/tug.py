"""The rope of `tug`."""

from acquisition.labels import REST
from assets import palette
from game.drawing.canvas import Canvas, blend
from game.drawing.field import BALL_RADIUS, Field, draw_hit
from game.rules.tug import Tug

_REACH = 210
_POST_RADIUS = 44


def draw_tug(canvas: Canvas, field: Field, game: Tug) -> None:
    """Draw both players, the rope and the ball."""
    ball = field.centre + _REACH * game.ball
    canvas.box(field.centre - 1 - 60j, 2 + 120j, palette.LINE)
    players = (
        ("Player 1", -1, palette.BLUE, game.control, game.points),
        ("Player 2", 1, palette.ORANGE, game.control.rival, game.rival_points),
    )
    for name, side, colour, control, points in players:
        post = field.centre + side * (_REACH + _POST_RADIUS + BALL_RADIUS)
        pulls = control is not None and control.command != REST
        thickness, left = 8 if pulls else 3, min(post.real, ball.real)
        rope = complex(abs(post - ball), thickness)
        canvas.box(
            complex(left, post.imag - thickness / 2), rope, colour if pulls else palette.LINE
        )
        tint = 0.3 if game.follows(control) else 0.0
        canvas.disc(post, _POST_RADIUS, blend(palette.RAISED, colour, tint))
        canvas.ring(post, _POST_RADIUS, 3, colour)
        canvas.text(str(points), post, 30)
        canvas.text(name, post - (_POST_RADIUS + 24) * 1j, 18, colour)
        doing = "pulling" if pulls else "resting"
        canvas.text(doing, post + (_POST_RADIUS + 24) * 1j, 16, palette.MUTED)
    draw_hit(canvas, ball, game)
    path = [field.centre + _REACH * point for point in (*game.trail, game.ball)]
    canvas.ball(path, BALL_RADIUS, palette.ACCENT)
