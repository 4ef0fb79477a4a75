"""The panel of figures for those who want them: what the decoder says, and what luck would earn."""

from typing import NamedTuple

from acquisition.classes import facts_of
from acquisition.labels import MOVE
from game.drawing.canvas import Canvas
from game.drawing.drills.hud import MARGIN
from game.drawing.drills.pieces import colour_of, draw_meter
from game.drawing.roll.looks import BOOST, FAINT_INK, GLASS, INK
from game.rules.launch import Launch
from game.rules.rounds import Game

_WIDTH, _TOP, _PADDING = 200, 118, 15
_LINE, _METER = 26, 10
ROOM = _WIDTH + MARGIN


class _Row(NamedTuple):
    name: str
    value: str
    colour: str = INK
    share: float | None = None  # for a meter under it


def draw_details(canvas: Canvas, game: Game) -> None:
    """Draw the panel at the right edge, under the level."""
    rows = [
        *_decoder_rows(game),
        _Row("Decisions", str(game.control.decisions)),
        _Row("Luck would earn", f"{game.chance_points:.1f}"),
    ]
    heights = [_LINE + (0 if row.share is None else _METER) for row in rows]
    at, width = complex(canvas.width - ROOM, _TOP), _WIDTH - 2 * _PADDING
    canvas.glass(at, complex(_WIDTH, sum(heights) + 18), GLASS, 14)
    at += _PADDING + 23j
    for row, height in zip(rows, heights, strict=True):
        canvas.text(row.name, at, 14, FAINT_INK, "midleft")
        canvas.text(row.value, at + width, 15, row.colour, "midright")
        if row.share is not None:
            draw_meter(canvas, at + 11j, width + 7j, row.share, row.colour)
        at += 1j * height


def _decoder_rows(game: Game) -> list[_Row]:
    control = game.control
    if game.flasher:  # each picture's evidence is on its own card
        return []
    if isinstance(game, Launch):
        return [
            _Row("Switch", "Blocked" if control.blocked else "Ready"),
            _meter("Charge", control.shares.get(MOVE, 0.0), BOOST),
            _meter("Blocked time left", control.blocked, FAINT_INK),
        ]
    shares = control.shares.items()
    return [
        _Row("State", facts_of(control.command).title, colour_of(control.command)),
        _Row("Vote over the last", str(control.votes)),
        *(_meter(facts_of(name).title, share, colour_of(name)) for name, share in shares),
    ]


def _meter(name: str, share: float, colour: str) -> _Row:
    return _Row(name, f"{share:.0%}", colour, share)
