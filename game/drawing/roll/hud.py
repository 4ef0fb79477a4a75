"""What stands around the road: gems, the clock, the race, and the game's few announcements."""

import math

from game.drawing.canvas import Canvas
from game.drawing.roll import looks, words
from game.drawing.roll.icons import draw_icon, draw_pointer, draw_tick
from game.drawing.roll.looks import FAINT_INK, GLASS, GOOD, INK, SIDE_COLOURS, WARNING
from game.rules.roll.game import Roll
from game.rules.roll.racer import Event
from game.rules.roll.sections import LEFT, RIGHT, THORNS_TAKE, Kind
from game.rules.roll.trace import clock_text

_MARGIN = 14
_CORNER_CARD = 150 + 62j
_RACE_WIDTH = 382
_CALL_S = 1.1
_CALLS = {
    Event.BOOST: ("Boost!", looks.BOOST),
    Event.MUD: ("Stuck in the mud", INK),
    Event.THORNS: (f"Ouch! Thorns take {THORNS_TAKE} gems", INK),
    Event.FELL: ("Whoops! Back you go", INK),
}


def draw_scores(canvas: Canvas, game: Roll) -> None:
    """Gems on the left, the clock on the right, and the race between them."""
    racer, corner = game.racer, _MARGIN * (1 + 1j)
    canvas.glass(corner, _CORNER_CARD, GLASS, 14)
    draw_icon(canvas, Kind.GEMS, corner + 29 + 29j, 15)
    canvas.text(str(racer.gems), corner + 54 + 23j, 27, INK, "midleft")
    if game.course.is_endless:
        goal = f"luck has {game.luck_racer.gems}"
    else:
        goal = f"star at {game.track.gems_for_a_star}"
        if racer.gems >= game.track.gems_for_a_star:
            draw_tick(canvas, corner + 130 + 46j, 7, GOOD)
    canvas.text(goal, corner + 55 + 47j, 13, FAINT_INK, "midleft")

    corner += canvas.width - 2 * _MARGIN - _CORNER_CARD.real
    canvas.glass(corner, _CORNER_CARD, GLASS, 14)
    canvas.text(clock_text(racer.seconds), corner + 18 + 23j, 27, INK, "midleft")
    canvas.text(game.course.title, corner + 19 + 47j, 13, FAINT_INK, "midleft")
    _draw_race(canvas, game)


def draw_calls(canvas: Canvas, game: Roll, marble_at: complex) -> None:
    """The countdown, what has just happened to the marble, the finish, or that it is paused."""
    middle = complex(canvas.width / 2, 0)
    if game.countdown_s > 0:
        _draw_countdown(canvas, game, middle + 62j)
    elif game.racer.finished:
        canvas.glass(middle - 150 + 62j, 300 + 104j, GLASS, 14)
        canvas.text("Finish!", middle + 99j, 42, INK)
        summary = f"{clock_text(game.racer.seconds)}  ·  {game.racer.gems} gems"
        canvas.text(summary, middle + 141j, 19, GOOD)
    for moment in game.moments[-6:]:
        if moment.event in _CALLS and game.clock_s - moment.clock_s < _CALL_S:
            text, colour = _CALLS[moment.event]
            draw_pill(canvas, text, complex(marble_at.real, 0.62 * canvas.height), 19, colour)
    if game.control.paused and not game.control.notice:
        centre = middle + 0.5j * canvas.height
        canvas.glass(centre - 130 - 45j, 260 + 90j, GLASS, 14)
        canvas.text("Paused", centre - 12j, 30, INK)
        canvas.text("Press Space to go on", centre + 22j, 15, FAINT_INK)


def draw_footnotes(canvas: Canvas, game: Roll, tip: str, caption: str) -> None:
    """From the bottom up: the banner, a notice, and in the lesson a tip; and the caption above."""
    control, at = game.control, complex(canvas.width / 2, canvas.height - 28)
    tip = tip if game.course.is_lesson else ""
    if game.track.forks_only and game.countdown_s > 0:
        tip = words.FORKS_ONLY_TIP
    for text, colour in ((control.banner, WARNING), (control.notice, WARNING), (tip, INK)):
        if text:
            draw_pill(canvas, text, at, 15, colour)
            at -= 36j
    if caption:
        left = _MARGIN + canvas.text_width(caption, 13) / 2 + 13
        draw_pill(canvas, caption, complex(left, _MARGIN + _CORNER_CARD.imag + 20), 13, WARNING)


def _draw_race(canvas: Canvas, game: Roll) -> None:
    """Who is where. The endless course has no finish, so there the player stays in the middle."""
    left = complex(canvas.width / 2 - _RACE_WIDTH / 2, _MARGIN)
    canvas.glass(left, _RACE_WIDTH + 38j, GLASS, 14)
    left, width = left + 26 + 13j, _RACE_WIDTH - 52
    canvas.glass(left - 2j, width + 4j, "#5a6588", 2)
    runners = [(game.luck_marble, "Luck", looks.LUCK_GHOST), (game.marble, "You", "#2fe6c8")]
    if game.best_marble:
        runners.insert(1, (game.best_marble, "Best", looks.BEST_GHOST))
    named: list[float] = []
    for marble, name, colour in reversed(runners):
        share = marble.distance / game.track.finish
        if game.course.is_endless:
            share = 0.5 + 0.5 * math.tanh((marble.distance - game.marble.distance) / 150)
        along = width * min(1.0, share)
        if name == "You":
            canvas.disc(left + along, 6, colour)
        else:
            canvas.ring(left + along, 8, 2, colour)
        if all(abs(along - other) > 28 for other in named):
            canvas.text(name, left + along + 16j, 11, colour)
            named.append(along)


def _draw_countdown(canvas: Canvas, game: Roll, top: complex) -> None:
    steering = game.steering
    canvas.glass(top - 191, 382 + 168j, GLASS, 14)
    canvas.text(game.course.title, top + 28j, 24, INK)
    canvas.text(str(math.ceil(game.countdown_s)), top + 84j, 62, looks.BOOST)
    for side, thought in ((LEFT, steering.left), (RIGHT, steering.right)):
        draw_pointer(canvas, top + side * 165 + 139j, side * 8, SIDE_COLOURS[side])
        anchor = "midleft" if side == LEFT else "midright"
        text = words.thought_words(thought, steering)
        canvas.text(text, top + side * 148 + 140j, 18, SIDE_COLOURS[side], anchor)


def draw_pill(canvas: Canvas, text: str, centre: complex, size: float, colour: str) -> None:
    """A line of text on glass."""
    box = complex(canvas.text_width(text, size) + 2 * size, 2 * size)
    canvas.glass(centre - box / 2, box, GLASS, size)
    canvas.text(text, centre + 0.5j, size, colour)
