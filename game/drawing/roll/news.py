"""The game's announcements: lessons, the countdown, what has just happened, and the finish."""

import math

from game.drawing.canvas import Canvas
from game.drawing.roll import words
from game.drawing.roll.hud import draw_pill
from game.drawing.roll.icons import draw_icon, draw_pointer
from game.drawing.roll.looks import BOOST, GLASS, GOOD, INK, SIDE_COLOURS, WARNING
from game.rules.roll.courses import MECHANICS
from game.rules.roll.events import Event
from game.rules.roll.game import COUNTDOWN_S, LESSON_S, Roll
from game.rules.roll.sections import CALL_GEMS, LEFT, RIGHT
from game.rules.roll.trace import clock_text

_TOP, _UNDER_A_LIGHT = 130, 190
_NEWS_S, _MOST_NEWS = 1.1, 2
_NEWS = {
    Event.SWIFT: ("Swift +{points}", GOOD),
    Event.BOOST: ("Boost!", BOOST),
    Event.MUD: ("Stuck in the mud", INK),
    Event.THORNS: ("Ouch!", WARNING),
    Event.FELL: ("Whoops! Back you go", INK),
    Event.SPILLED: ("Pot spilled: {points} lost", WARNING),
    Event.SAVED: ("Saved by the shield", GOOD),
    Event.BANKED: ("{points} banked!", BOOST),
    Event.SHORTCUT: ("Shortcut!", GOOD),
    Event.SHUT: ("Not clear enough: the gate stays shut", INK),
    Event.EMPTY: ("Nothing here", INK),
    Event.KEY: ("You have the key", BOOST),
    Event.SHIELD: ("Shield!", GOOD),
    Event.MAGNET: ("Magnet!", GOOD),
    Event.PASSED: (f"+{CALL_GEMS} gems", GOOD),
    Event.LEARNT: ("A better model takes over", GOOD),
}


def draw_news(canvas: Canvas, game: Roll, above_marble: complex) -> None:
    """Whichever is due."""
    top = complex(canvas.width / 2, _UNDER_A_LIGHT if game.steering.middle else _TOP)
    if game.countdown_s > COUNTDOWN_S:
        _draw_lesson(canvas, game, game.lessons[int(game.clock_s / LESSON_S)], top)
    elif game.countdown_s > 0:
        _draw_countdown(canvas, game, top)
    elif game.racer.finished:
        canvas.glass(top - 170, 340 + 112j, GLASS, 14)
        canvas.text(f"{game.racer.purse.score:,}", top + 42j, 52, BOOST)
        canvas.text(f"Finished in {clock_text(game.racer.seconds)}", top + 88j, 19, INK)
    for number, (text, colour) in enumerate(_latest(game)):
        draw_pill(canvas, text, above_marble - 1j * (34 + 38 * number), 17, colour)


def _latest(game: Roll) -> list[tuple[str, str]]:
    """What has just happened. A figure of no points is no news."""
    latest = []
    for moment in game.moments[-12:]:
        text, colour = _NEWS.get(moment.event, ("", ""))
        is_news = moment.points > 0 if "{" in text else bool(text)
        lasts_s = 2 * _NEWS_S if moment.event is Event.LEARNT else _NEWS_S
        if is_news and game.clock_s - moment.clock_s < lasts_s:
            latest.append((text.format(points=f"{moment.points:,}"), colour))
    return list(dict.fromkeys(latest))[-_MOST_NEWS:]


def _draw_lesson(canvas: Canvas, game: Roll, mechanic: str, top: complex) -> None:
    tip = words.tip_for(mechanic, game.steering)
    width = canvas.text_width(tip, 19) + 56
    canvas.glass(top - width / 2, width + 168j, GLASS, 14)
    draw_icon(canvas, mechanic, top + 44j, 26)
    canvas.text(f"New: {MECHANICS[mechanic].title.lower()}", top + 98j, 30, BOOST)
    canvas.text(tip, top + 136j, 19, INK)


def _draw_countdown(canvas: Canvas, game: Roll, top: complex) -> None:
    steering = game.steering
    canvas.glass(top - 191, 382 + 168j, GLASS, 14)
    canvas.text(game.course.title, top + 28j, 24, INK)
    canvas.text(str(math.ceil(game.countdown_s)), top + 84j, 62, BOOST)
    for side, thought in ((LEFT, steering.left), (RIGHT, steering.right)):
        draw_pointer(canvas, top + side * 165 + 139j, side * 8, SIDE_COLOURS[side])
        anchor = "midleft" if side == LEFT else "midright"
        text = words.thought_words(thought, steering)
        canvas.text(text, top + side * 148 + 140j, 18, SIDE_COLOURS[side], anchor)
