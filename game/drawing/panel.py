"""What stands around every game: the request above it, the state and score beside it."""

from assets import palette
from game.control import Control
from game.drawing.canvas import Box, Canvas, blend
from game.rules.rounds import Game

WIDTH = 240
HEADER_HEIGHT = 92

_MARGIN = 22
_FEEDBACK_S = 1.0


def draw_header(canvas: Canvas, field: Box, game: Game, control: Control) -> None:
    middle = field[0] + field[2] / 2
    if game.round:
        colour = palette.CLASS_COLOURS[game.wanted]
        canvas.text(palette.CLASS_TITLES[game.wanted], (middle, 34), 28, colour)
        canvas.box((middle - 110, 60, 220, 5), palette.RAISED, 2)
        canvas.box((middle - 110, 60, 220 * (1 - game.progress), 5), colour, 2)
    elif not control.notice:
        canvas.text("Waiting for the next cue", (middle, 34), 18, palette.MUTED)
    if control.notice:
        canvas.text(control.notice, (middle, 82), 14, palette.WARNING)
    if game.since_last_round < _FEEDBACK_S:
        word, colour = ("+1", palette.GOOD) if game.last_won else ("Missed", palette.MUTED)
        age = game.since_last_round / _FEEDBACK_S
        faded = blend(colour, palette.BACKGROUND, round(age**3, 1))
        canvas.text(word, (middle + 135, 44 - 14 * age), 22, faded, "midleft")


def draw_panel(canvas: Canvas, game: Game, control: Control, caption: str) -> None:
    left, right = canvas.width - WIDTH + _MARGIN, canvas.width - _MARGIN
    canvas.box((canvas.width - WIDTH, 0, WIDTH + 1, canvas.height + 1), palette.PANEL)

    def heading(text: str, y: float) -> None:
        canvas.text(text, (left, y), 12, palette.MUTED, "midleft")

    heading("POINTS", 32)
    canvas.text(f"{game.points} of {game.rounds}", (left, 64), 32, anchor="midleft")
    heading(f"Luck alone would earn {game.chance_points:.1f}", 95)

    heading("STATE", 144)
    state = control.command
    canvas.text(
        palette.CLASS_TITLES[state], (left, 173), 26, palette.CLASS_COLOURS[state], "midleft"
    )

    heading(f"VOTE OVER THE LAST {control.votes}", 224)
    y = 252.0
    for name, share in control.shares.items():
        canvas.text(palette.CLASS_TITLES[name], (left, y), 14, anchor="midleft")
        canvas.text(f"{share:.0%}", (right, y), 14, anchor="midright")
        canvas.box((left, y + 13, right - left, 7), palette.RAISED, 3)
        canvas.box((left, y + 13, (right - left) * share, 7), palette.CLASS_COLOURS[name], 3)
        y += 42

    heading("DECISIONS", y + 20)
    canvas.text(str(control.decisions), (left, y + 46), 22, anchor="midleft")
    canvas.text(caption, (left, canvas.height - 20), 13, palette.WARNING, "midleft")
