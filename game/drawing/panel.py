"""What stands around every game: the call above it, the state and score beside it."""

import math
from collections.abc import Mapping

from acquisition.classes import facts_of
from acquisition.labels import MOVE
from assets import palette
from game.drawing.canvas import Canvas, blend
from game.drawing.field import Field
from game.rules.launch import Launch
from game.rules.levels import ROUNDS_A_LEVEL
from game.rules.rounds import Game
from game.rules.spot import Spot

WIDTH = 230
HEADER_HEIGHT = 96

_MARGIN = 22
_FEEDBACK_S = 1.0
_MOST_METERS_UNDER_STATE = 5  # a sixth needs its room


def draw_header(canvas: Canvas, field: Field, game: Game, calls: Mapping[str, str]) -> None:
    """Draw the round's call from `calls`, or the countdown, and any notice."""
    middle, control, levels = field.centre.real, game.control, game.levels
    if control.paused and not control.notice:
        canvas.text("Paused", middle + 38j, 28)
        canvas.text("Press Space to go on", middle + 70j, 16, palette.MUTED)
    elif game.round:
        colour = palette.ACCENT if game.flasher else palette.class_colour(game.wanted)
        canvas.text(calls.get(game.wanted, facts_of(game.wanted).title), middle + 38j, 28, colour)
        canvas.bar(middle - 110 + 64j, 220 + 5j, 1 - game.progress, colour)
    elif levels and levels.countdown > 0 and not levels.over:
        canvas.text(f"Level {levels.number}", middle + 38j, 28)
        start = f"Starts in {math.ceil(levels.countdown)}"
        canvas.text(start, middle + 70j, 16, palette.MUTED)
    elif not levels and not control.notice:
        canvas.text("Waiting for the next cue", middle + 38j, 18, palette.MUTED)
    if control.notice:
        canvas.text(control.notice, middle + 86j, 16, palette.WARNING)
    if game.since_last_round < _FEEDBACK_S:
        word, colour = ("+1", palette.GOOD) if game.last_won else ("No point", palette.MUTED)
        age = game.since_last_round / _FEEDBACK_S
        faded = blend(colour, palette.PANEL, round(age**3, 1))
        canvas.text(word, complex(middle + 126, 70 - 8 * age), 18, faded, "midleft")


class _Column:
    """Writes down the side panel, one thing under another."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas, self._at = canvas, complex(canvas.width - WIDTH + _MARGIN, 8)

    def line(self, text: str, size: float, colour: str = "", gap: float = 4) -> None:
        self._at += 1j * (gap + size)
        self._canvas.text(text, self._at, size, colour, "midleft")
        self._at += 0.4j * size

    def heading(self, text: str) -> None:
        self.line(text.upper(), 14, palette.MUTED, gap=20)

    def meter(self, title: str, share: float, colour: str) -> None:
        width = WIDTH - 2 * _MARGIN
        self.line(title, 16, gap=8)
        self._canvas.text(f"{share:.0%}", self._at + width - 6.4j, 16, anchor="midright")
        self._canvas.bar(self._at + 6j, width + 7j, share, colour)
        self._at += 10j


def draw_panel(canvas: Canvas, game: Game, caption: str) -> None:
    """Draw the points, the level and what the decoder believes."""
    column, control, levels = _Column(canvas), game.control, game.levels
    column.heading("Points")
    column.line(f"{game.points} of {game.rounds}", 30, gap=-2)
    column.line(f"Luck would earn {game.chance_points:.1f}", 15, palette.MUTED)
    if levels and not levels.over:
        column.heading(f"Level {levels.number}" + (f" of {levels.last}" if levels.last else ""))
        column.line(f"Round {levels.played + 1} of {ROUNDS_A_LEVEL}", 17)
        column.line(levels.assistance or "No assist", 15, palette.MUTED)

    if isinstance(game, Launch):
        column.heading("Switch")
        column.line("Relax to re-arm" if control.blocked else "Ready", 20, palette.ACCENT)
        column.meter("Near to firing", control.shares.get(MOVE, 0.0), palette.ACCENT)
        column.meter("Refractory", control.blocked, palette.GREY)
    elif not isinstance(game, Spot):
        if len(control.shares) <= _MOST_METERS_UNDER_STATE:
            column.heading("State")
            state = control.command
            column.line(facts_of(state).title, 20, palette.class_colour(state))
        if control.shares:
            column.heading(f"Vote over the last {control.votes}" if control.votes > 1 else "Belief")
        for name, share in control.shares.items():
            column.meter(facts_of(name).title, share, palette.class_colour(name))

    foot = complex(canvas.width - WIDTH + _MARGIN, canvas.height - 20)
    canvas.text(f"{control.decisions} decisions", foot - 22j, 15, palette.MUTED, "midleft")
    canvas.text(caption, foot, 15, palette.WARNING, "midleft")
