"""What stands around the road: the score, the streak, the clock and the race."""

import math

from game.drawing.canvas import Canvas
from game.drawing.roll import looks, words
from game.drawing.roll.icons import draw_icon, draw_tick
from game.drawing.roll.looks import BOOST, FAINT_INK, GLASS, GOOD, INK, WARNING
from game.rules.roll.game import Roll
from game.rules.roll.offers import Kind
from game.rules.roll.trace import clock_text

_MARGIN = 14
_CARD, _STRIP = 168 + 62j, 168 + 36j
_BELOW = 1j * (_CARD.imag + 6)
_TIPS_SHOWN = 3  # of each mechanic that has ways
_OWN = "#2fe6c8"


def draw_scores(canvas: Canvas, game: Roll) -> None:
    """The score and the streak on the left, and the clock and the race on the right."""
    racer, purse, corner = game.racer, game.racer.purse, _MARGIN * (1 + 1j)
    canvas.glass(corner, _CARD, GLASS, 14)
    canvas.text(f"{purse.score:,}", corner + 16 + 22j, 27, INK, "midleft")
    draw_icon(canvas, Kind.GEMS, corner + 24 + 46j, 7)
    gems = str(purse.gems)
    if game.course.has_stars:
        gems += f"  ·  star at {game.track.gems_for_a_star}"
        if purse.gems >= game.track.gems_for_a_star:
            draw_tick(canvas, corner + 150 + 46j, 7, GOOD)
    canvas.text(gems, corner + 36 + 47j, 14, FAINT_INK, "midleft")

    canvas.glass(corner + _BELOW, _STRIP, GLASS, 14)
    colour = BOOST if purse.streak else FAINT_INK
    canvas.text(f"×{purse.multiplier}", corner + _BELOW + 16 + 19j, 22, colour, "midleft")
    canvas.text(f"pot {purse.pot:,}", corner + _BELOW + 54 + 19j, 15, colour, "midleft")
    held = {"shield": purse.has_shield, "magnet": purse.has_magnet, "key": purse.has_key}
    for number, name in enumerate(name for name in held if held[name]):
        at = corner + _BELOW + _STRIP.real + 6 + 42 * number
        canvas.glass(at, 36 + 36j, GLASS, 14)
        draw_icon(canvas, name, at + 18 + 18j, 11)

    corner += canvas.width - 2 * _MARGIN - _CARD.real
    canvas.glass(corner, _CARD, GLASS, 14)
    canvas.text(clock_text(racer.seconds), corner + 16 + 22j, 27, INK, "midleft")
    canvas.text(_against(game), corner + 17 + 47j, 14, FAINT_INK, "midleft")
    _draw_race(canvas, game, corner + _BELOW)


def draw_gem_count(canvas: Canvas, gems: int) -> None:
    """A card with nothing else on it."""
    corner = _MARGIN * (1 + 1j)
    canvas.glass(corner, 104 + 50j, GLASS, 14)
    draw_icon(canvas, Kind.GEMS, corner + 27 + 24j, 14)
    canvas.text(str(gems), corner + 50 + 26j, 27, INK, "midleft")


def draw_footnotes(canvas: Canvas, game: Roll, caption: str) -> None:
    """From the bottom up: the banner, a notice and a lesson's tip. And the caption, at the side."""
    control, question = game.control, game.racer.question
    at = complex(canvas.width / 2, canvas.height - 22)
    on_show = question.section.mechanics if question and question.is_open else ()
    met = [choice.fork.mechanics for choice in game.racer.choices]
    lessons = [name for name in on_show if name in game.lessons][:1]
    taught = [name for name in lessons if len([m for m in met if name in m]) < _TIPS_SHOWN]
    tip = words.tip_for(taught[0], game.steering) if taught else ""
    for text, colour in ((control.banner, WARNING), (control.notice, WARNING), (tip, INK)):
        if text:
            draw_pill(canvas, text, at, 16, colour)
            at -= 36j
    at = _MARGIN * (1 + 1j) + _BELOW + 1j * (_STRIP.imag + 20)
    for text, colour in ((caption, WARNING), (control.learning, GOOD)):
        if text:
            draw_pill(canvas, text, at + canvas.text_width(text, 13) / 2 + 13, 13, colour)
            at += 32j


def draw_pill(canvas: Canvas, text: str, centre: complex, size: float, colour: str) -> None:
    """A few words on a glass of their own."""
    box = complex(canvas.text_width(text, size) + 2 * size, 2 * size)
    canvas.glass(centre - box / 2, box, GLASS, size)
    canvas.text(text, centre + 0.5j, size, colour)


def _against(game: Roll) -> str:
    """The league, and how the score stands against the rival's or the ghost's just now."""
    league, ghost = game.steering.league.title, game.setup.best
    theirs = ghost.score_at(game.racer.seconds) if ghost else None
    theirs = game.rival.racer.purse.score if game.rival else theirs
    if theirs is None:
        return f"{league} league"
    return f"{league}  ·  {game.racer.purse.score - theirs:+,}".replace("-", "–")


def _draw_race(canvas: Canvas, game: Roll, corner: complex) -> None:
    """Who is where. An endless course has no finish, so there the player stays in the middle."""
    canvas.glass(corner, _STRIP, GLASS, 14)
    left, width = corner + 18 + 18j, _STRIP.real - 36
    canvas.glass(left - 2j, width + 4j, "#5a6588", 2)
    runners = (
        (game.luck_marble, looks.LUCK_GHOST),
        (game.best_marble, looks.BEST_GHOST),
        (game.marble, _OWN),
    )
    for marble, colour in runners:
        if marble:
            share = marble.distance / game.track.finish
            if game.course.is_endless:
                share = 0.5 + 0.5 * math.tanh((marble.distance - game.marble.distance) / 150)
            if marble is game.marble:
                canvas.disc(left + width * min(1.0, share), 6, colour)
            else:
                canvas.ring(left + width * min(1.0, share), 8, 2, colour)
