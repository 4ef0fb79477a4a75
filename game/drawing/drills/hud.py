"""The glass cards around every drill: the points, the level, the call, and any notice."""

import math
import textwrap
from typing import Any

from game.drawing.canvas import Canvas
from game.drawing.drills.pieces import TROUGH, draw_gem
from game.drawing.drills.view import Call, View
from game.drawing.roll.hud import draw_pill
from game.drawing.roll.looks import BOOST, FAINT_INK, GLASS, GOOD, INK, WARNING
from game.rules.levels import ROUNDS_A_LEVEL
from game.rules.rounds import Game

MARGIN = 14

_CORNER_CARD, _CALL_CARD = 150 + 62j, 330 + 84j
_FEEDBACK_S = 1.0
_NOTE_SIZE, _TAG_SIZE = 15, 13


def draw_cards(view: View[Any], caption: str) -> None:
    """Draw all of them, clear of the view's lights."""
    canvas, game = view.canvas, view.game
    _draw_call(view, complex(view.middle.real, MARGIN))
    are_corners_lit = any(light.place.imag < 0.5 for light in view.lights)
    top = canvas.height / 2 - 46 if are_corners_lit else MARGIN
    _draw_points(canvas, game, complex(MARGIN, top), caption)
    top = MARGIN if view.width < canvas.width else top  # no light stands above the details
    _draw_level(canvas, game, complex(canvas.width - MARGIN - _CORNER_CARD.real, top))

    notes = [note for note in (game.control.notice, game.control.banner) if note]
    room = 0.46 * view.width if are_corners_lit else 2 * (view.middle.real - MARGIN)
    lines = [line for note in notes for line in _wrapped(canvas, note, room - 2 * _NOTE_SIZE)]
    first = 150 if are_corners_lit else canvas.height + 6 - 32 * len(lines)
    for row, line in enumerate(lines):
        draw_pill(canvas, line, complex(view.middle.real, first + 32 * row), _NOTE_SIZE, WARNING)


def _draw_points(canvas: Canvas, game: Game, corner: complex, caption: str) -> None:
    canvas.glass(corner, _CORNER_CARD, GLASS, 14)
    draw_gem(canvas, corner + 29 + 29j, 15)
    canvas.text(str(game.points), corner + 54 + 23j, 27, INK, "midleft")
    tally = f"out of {game.rounds}" if game.rounds else "points"
    canvas.text(tally, corner + 55 + 47j, 13, FAINT_INK, "midleft")
    _draw_tag(canvas, caption, corner, 1)


def _draw_level(canvas: Canvas, game: Game, corner: complex) -> None:
    levels = game.levels
    if levels is None:
        title, below = f"Round {game.rounds + 1}", "one point each"
    elif levels.over:
        title, below = "Done", f"{game.rounds} rounds"
    else:
        title = f"Level {levels.number}" + (f" of {levels.last}" if levels.last else "")
        below = f"round {levels.played + 1} of {ROUNDS_A_LEVEL}"
        _draw_tag(canvas, levels.assistance, corner + _CORNER_CARD.real, -1)
    canvas.glass(corner, _CORNER_CARD, GLASS, 14)
    canvas.text(title, corner + 16 + 23j, 21, INK, "midleft")
    canvas.text(below, corner + 17 + 47j, 13, FAINT_INK, "midleft")


def _draw_tag(canvas: Canvas, text: str, corner: complex, inwards: int) -> None:
    """Under a card, and flush with the `corner` of it that is nearest the frame's edge."""
    if text:
        half = canvas.text_width(text, _TAG_SIZE) / 2 + _TAG_SIZE
        at = corner + complex(inwards * half, _CORNER_CARD.imag + 19)
        draw_pill(canvas, text, at, _TAG_SIZE, WARNING)


def _draw_call(view: View[Any], top: complex) -> None:
    """All of it is centred, and the time runs out towards the middle, so the eyes can stay."""
    canvas, game, call = view.canvas, view.game, _call_of(view)
    is_timed = game.round and not game.control.paused
    canvas.glass(top - _CALL_CARD.real / 2, _CALL_CARD, GLASS, 14)
    canvas.text(call.title, top + (26j if is_timed else 31j), 24, call.colour)
    canvas.text(call.hint, top + (52j if is_timed else 60j), 15, FAINT_INK)
    if is_timed:
        half = _CALL_CARD.real / 2 - 26
        left = half * (1 - game.progress)
        canvas.glass(top - half + 68j, 2 * half + 6j, TROUGH, 3)
        canvas.box(top - left + 68j, 2 * left + 6j, call.colour, 3)
    if game.since_last_round < _FEEDBACK_S and not game.control.paused:
        word, colour = (view.won_words, GOOD) if game.last_won else (view.lost_words, FAINT_INK)
        draw_pill(canvas, word, top + 1j * (_CALL_CARD.imag + 20), 16, colour)


def _call_of(view: View[Any]) -> Call:
    game = view.game
    levels, control = game.levels, game.control
    if control.paused:  # with a notice, it is the signal that the game waits for
        return Call("Paused", "See the notice" if control.notice else "", INK)
    if game.round:
        return view.call()
    if levels and levels.over:
        return Call("Finish!", f"{game.points} out of {game.rounds}", INK)
    if levels and levels.countdown > 0:
        return Call(f"Level {levels.number}", f"Starts in {math.ceil(levels.countdown)}", BOOST)
    return Call("Get ready", "Waiting for the next round", INK)


def _wrapped(canvas: Canvas, text: str, width: float) -> list[str]:
    share = width / canvas.text_width(text, _NOTE_SIZE)
    return [text] if share >= 1 else textwrap.wrap(text, int(0.92 * share * len(text)))
