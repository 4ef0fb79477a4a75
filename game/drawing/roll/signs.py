"""The signs that say what lies ahead, and show the evidence building.

They stand close to the middle of the picture, because eyes that travel spoil the signal.
"""

from typing import Any, NamedTuple

from acquisition.labels import REST
from assets.lights import place_of
from game.drawing.canvas import Canvas, blend
from game.drawing.roll import calls, words
from game.drawing.roll.hud import draw_pill
from game.drawing.roll.icons import draw_icon, draw_pointer, draw_tick
from game.drawing.roll.looks import BOOST, FAINT_INK, GLASS, GOOD, INK, NIGHT, SIDE_COLOURS, WARNING
from game.rules.roll.game import Roll
from game.rules.roll.offers import Kind
from game.rules.roll.questions import HowHigh, HowStill, Question, WhichBranch, WhichLane, WhichSide
from game.rules.roll.racer import Racer
from game.rules.roll.sections import CALL, LEFT, MIDDLE, RIGHT, Ribbon, Section, Twist

PICTURE_WIDTH = 250
THUMBNAIL_WIDTH = 120
TROUGH = "#39425f"  # of a bar

_TOP = 40
_CARD, _LOW_CARD, _WIDE_CARD = 196 + 104j, 196 + 62j, 300 + 104j
_LIGHT_ROOM = 190  # for the middle light, in the smallest window
_SLIDE_S, _EASE_S = 0.25, 0.1
_GLIMPSE_S = 1.5  # after the time to react, for which a dark ribbon shows


class _Text(NamedTuple):
    """What a way's card says."""

    icon: str
    title: str
    effect: str
    effect_colour: str = FAINT_INK


def is_hidden(section: Section, racer: Racer) -> bool:
    """Whether it is a dark ribbon that the player must remember by now, or has yet to be shown."""
    if not (isinstance(section, Ribbon) and section.twist is Twist.DARK):
        return False
    question = racer.question
    if question is None or question.section is not section:
        return True
    return question.seconds > racer.steering.reaction_s + _GLIMPSE_S


class Signs:
    def __init__(self, game: Roll, is_still: bool) -> None:
        self._game, self._is_still = game, is_still
        self._lean = self._level = 0.0  # eased between ticks
        self._question: Question[Any] | None = None
        self._drawn_at_s = self._asked_at_s = 0.0
        self._has_middle_light = MIDDLE in game.steering.thoughts

    def draw(self, canvas: Canvas, marble_at: complex, radius: float) -> None:
        """The sign of the last question. A call's is on the marble, which has this `radius`."""
        game, question = self._game, self._game.racer.question
        if question is None or game.racer.finished:
            return
        if question is not self._question:
            self._question, self._asked_at_s = question, game.clock_s
        ease = min(1.0, (game.clock_s - self._drawn_at_s) / _EASE_S)
        self._lean += (question.lean - self._lean) * ease
        self._level += (question.level - self._level) * ease
        self._drawn_at_s, age_s = game.clock_s, game.clock_s - self._asked_at_s
        slide = 0.0 if self._is_still else max(0.0, 1 - age_s / _SLIDE_S) ** 2
        top = complex(canvas.width / 2, _TOP - 26 * slide)
        if isinstance(question, WhichBranch):
            self._draw_fork(canvas, question, top)
        elif not question.is_open:
            return
        elif isinstance(question, WhichSide):
            self._draw_ribbon(canvas, question, top)
        elif isinstance(question, WhichLane):
            progress = 1 - (question.section.end - game.marble.distance) / CALL
            calls.draw_cue(canvas, marble_at, radius, game.intent, progress)
            doing = words.thought_words(game.intent, game.steering)
            draw_pill(canvas, doing, marble_at + 1j * (radius + 44), 22, INK)
        elif isinstance(question, HowHigh):
            self._draw_jump(canvas, question, top)
        elif isinstance(question, HowStill):
            self._draw_bridge(canvas, top)

    def _draw_fork(self, canvas: Canvas, question: WhichBranch, top: complex) -> None:
        for side, offer in question.section.offers.items():
            if question.is_open or question.side == side:
                title, effect = words.offer_words(offer)
                text = _Text(
                    offer.kind.value, title, effect, WARNING if offer.is_bad else FAINT_INK
                )
                self._draw_way(canvas, top, side, side, text, is_taken=not question.is_open)
        if question.is_open:
            is_timed = not self._game.steering.by_lights
            self._draw_evidence(canvas, top, 1 - question.waited if is_timed else 0.0)

    def _draw_ribbon(self, canvas: Canvas, question: WhichSide, top: complex) -> None:
        game, ribbon = self._game, question.section
        icon = Kind.GEMS if ribbon.twist is Twist.BRAMBLES else ribbon.twist  # it is the way to go
        text = _Text(icon.value, *words.ribbon_words(ribbon, game.racer.gems_taken_on(ribbon)))
        side = ribbon.side
        if is_hidden(ribbon, game.racer):
            side = 0
        else:
            self._draw_way(canvas, top, side, side * question.handedness, text)
        left = min(1.0, (ribbon.end - game.marble.distance) / ribbon.length)
        self._draw_evidence(canvas, top, max(0.0, left), side)

    def _draw_way(
        self,
        canvas: Canvas,
        top: complex,
        side: int,
        thought_side: int,
        text: _Text,
        is_taken: bool = False,
    ) -> None:
        """The card on one `side`. In a mirror its thought is that of the other side."""
        game, size = self._game, _CARD if side else _LOW_CARD
        middle = self._top_of_card(canvas, top, side)
        corner = middle - size.real / 2
        if is_taken:
            canvas.glass(corner - 3 - 3j, size + 6 + 6j, INK, 16)
        canvas.glass(corner, size, NIGHT if is_taken else GLASS, 14)
        draw_icon(canvas, text.icon, corner + 35 + 33j, 20)
        canvas.text(text.title, corner + 66 + 24j, 23, INK, "midleft")
        canvas.text(text.effect, corner + 67 + 47j, 14, text.effect_colour, "midleft")
        if game.racer.question and game.racer.question.section.start > game.racer.section.start:
            draw_pill(canvas, "next", corner + size.real - 30, 10, FAINT_INK)
        if not side:
            return
        thought, way = game.steering.thoughts[thought_side], thought_side
        canvas.glass(corner + 7 + 67j, size.real - 14 + 30j, SIDE_COLOURS[way], 9)
        canvas.text(words.thought_words(thought, game.steering), middle - way * 8 + 83j, 17, NIGHT)
        if is_taken:
            draw_tick(canvas, middle + way * 76 + 82j, 9, NIGHT)
        else:
            draw_pointer(canvas, middle + way * 78 + 82j, way * 7, NIGHT)
        if game.flasher:
            canvas.picture(middle + 1j * (size.imag + 52), THUMBNAIL_WIDTH, thought, 0)

    def _top_of_card(self, canvas: Canvas, top: complex, side: int) -> complex:
        """Of three, each stands under its light, so that reading it puts the eyes by no other."""
        if not self._has_middle_light:
            gap = PICTURE_WIDTH + 24 if self._game.flasher else 10
            return top + side * (gap + _CARD.real) / 2
        if not side:
            return top + 1j * (_LIGHT_ROOM - _TOP)
        across = place_of(side).real * canvas.width
        return complex(across, (canvas.height + _LIGHT_ROOM) / 2 + top.imag - _TOP + 10)

    def _draw_evidence(self, canvas: Canvas, top: complex, time_left: float, band: int = 0) -> None:
        """A bar that grows from the middle, over the time left. It marks the `band`'s side."""
        game, lean = self._game, min(1.0, max(-1.0, self._lean + self._game.nudge))
        middle = (self._draw_picture(canvas, top) if game.flasher else top + 1j * _CARD.imag) + 25j
        if self._has_middle_light:
            middle = complex(top.real, canvas.height - 62)
        reach = _CARD.real + 5
        canvas.glass(middle - reach - 17j, 2 * reach + 38j, GLASS, 14)
        reach -= 18
        canvas.glass(middle - reach - 8j, 2 * reach + 16j, TROUGH, 8)
        if band:
            margin = reach * game.steering.league.margin
            left = margin if band == RIGHT else -reach
            canvas.box(
                middle + left - 8j, reach - margin + 16j, blend(TROUGH, SIDE_COLOURS[band], 0.4)
            )
        colour = SIDE_COLOURS[RIGHT if lean > 0 else LEFT]
        canvas.box(middle + reach * min(0.0, lean) - 8j, reach * abs(lean) + 16j, colour)
        for side in (LEFT, RIGHT):
            canvas.glass(middle + side * reach - 2.5 - 11j, 5 + 22j, SIDE_COLOURS[side], 2)
        canvas.box(middle - 1 - 8j, 2 + 16j, FAINT_INK)
        if self._level > 0.02:
            canvas.disc(middle, 11.5 + 14 * self._level, SIDE_COLOURS[MIDDLE])
        canvas.disc(middle + reach * lean, 11.5, INK if game.racer.is_counting else FAINT_INK)
        canvas.disc(middle + reach * lean, 6, colour if abs(lean) > 0.02 else TROUGH)
        canvas.box(middle - reach * time_left + 14j, 2 * reach * time_left + 2.5j, FAINT_INK)

    def _draw_jump(self, canvas: Canvas, question: HowHigh, top: complex) -> None:
        steering = self._game.steering
        if self._game.flasher:
            top = self._draw_picture(canvas, top) + 8j
        doing = words.thought_words(steering.active, steering)
        corner, width = self._draw_card(canvas, top, "Charge the jump", doing, BOOST)
        for gem in question.section.gems:
            at = corner + width * gem.charge + 6j
            if question.level >= gem.charge:
                draw_icon(canvas, Kind.GEMS, at, 13)
            else:
                canvas.disc(at, 8, NIGHT)
                draw_icon(canvas, Kind.GEMS, at, 6)

    def _draw_bridge(self, canvas: Canvas, top: complex) -> None:
        doing = f"{words.thought_words(REST, self._game.steering)}, and keep still"
        colour = WARNING if self._level > 0.7 else GOOD
        corner, width = self._draw_card(canvas, top, "Narrow bridge", doing, colour)
        canvas.text("steady", corner + 20j, 11, FAINT_INK, "midleft")
        canvas.text("falls", corner + width + 20j, 11, FAINT_INK, "midright")

    def _draw_card(
        self, canvas: Canvas, top: complex, title: str, doing: str, colour: str
    ) -> tuple[complex, float]:
        """A sign with one bar. Returns the bar's corner and width."""
        top += 1j * (_LIGHT_ROOM - _TOP) if self._has_middle_light else 0
        canvas.glass(top - _WIDE_CARD.real / 2, _WIDE_CARD, GLASS, 14)
        canvas.text(title, top + 25j, 24, INK)
        canvas.text(doing, top + 52j, 17, blend(colour, INK, 0.2))
        width = _WIDE_CARD.real - 52
        corner = top - width / 2 + 73j
        canvas.glass(corner, width + 12j, TROUGH, 6)
        canvas.box(corner, width * min(1.0, max(0.0, self._level)) + 12j, colour, 6)
        return corner, width

    def _draw_picture(self, canvas: Canvas, top: complex) -> complex:
        """The screen on which pictures flash. Returns the middle of its lower edge."""
        size, flasher = PICTURE_WIDTH * (1 + 0.75j), self._game.flasher
        canvas.glass(top - size.real / 2 - 5, size + 10 + 10j, NIGHT, 8)
        if flasher and (flash := flasher.flash):
            canvas.picture(
                top + 1j * (size.imag / 2 + 5), PICTURE_WIDTH, flash.picture, flash.variant
            )
        return top + 1j * (size.imag + 10)
