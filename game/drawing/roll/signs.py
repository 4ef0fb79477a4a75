"""The signs that say what lies ahead, and show the evidence building.

They stand close to the middle of the picture, because eyes that travel spoil the signal.
"""

from acquisition.labels import REST
from game.drawing.canvas import Canvas, blend
from game.drawing.roll import words
from game.drawing.roll.icons import draw_icon, draw_pointer, draw_tick
from game.drawing.roll.looks import BOOST, FAINT_INK, GLASS, GOOD, INK, SIDE_COLOURS, WARNING
from game.rules.roll.game import Roll
from game.rules.roll.racer import Event
from game.rules.roll.sections import LEFT, RIGHT, Bridge, Fork, Jump, Kind

PICTURE_WIDTH = 250
THUMBNAIL_WIDTH = 120

_TOP = 62
_CARD = 186 + 104j
_WIDE_CARD = 300 + 104j
_SLIDE_S, _LINGER_S, _EASE_S = 0.25, 0.8, 0.12
_DARK, _TROUGH = "#131a30", "#39425f"


class Signs:
    def __init__(self, game: Roll, is_still: bool) -> None:
        self._game, self._is_still = game, is_still
        self._shown = 0.0  # the lean, charge or wobble, eased between ticks

    def draw(self, canvas: Canvas, elapsed_s: float) -> str:
        """Draw the sign for where the marble is. Returns the lesson's tip for it, if any."""
        racer, section = self._game.racer, self._game.racer.section
        level = racer.lean + racer.charge + racer.wobble  # no section has more than one of them
        self._shown += (level - self._shown) * min(1.0, elapsed_s / _EASE_S)
        age_s = self._since(Event.ASKED, Event.BRIDGE)
        slide = 0.0 if self._is_still else max(0.0, 1 - age_s / _SLIDE_S) ** 2
        top = complex(canvas.width / 2, _TOP - 26 * slide)
        if isinstance(section, Fork) and (racer.is_asked or self._since(Event.CHOSE) < _LINGER_S):
            self._draw_fork(canvas, section, top)
            return words.fork_tip(self._game.steering)
        if isinstance(section, Jump) and racer.distance < section.lip:
            self._draw_jump(canvas, section, top)
            return words.JUMP_TIP
        if isinstance(section, Bridge) and racer.distance < section.span[1]:
            self._draw_bridge(canvas, top)
            return words.BRIDGE_TIP
        return ""

    def _since(self, *events: Event) -> float:
        """Seconds since the last of these."""
        game = self._game
        times = (each.clock_s for each in reversed(game.moments) if each.event in events)
        return game.clock_s - next(times, 0.0)

    def _draw_fork(self, canvas: Canvas, fork: Fork, top: complex) -> None:
        game, racer = self._game, self._game.racer
        gap = PICTURE_WIDTH / 2 + 12 if game.flasher else 5
        for side, thought in ((LEFT, game.steering.left), (RIGHT, game.steering.right)):
            if racer.side == -side:
                continue
            middle, colour = top + side * (gap + _CARD.real / 2), SIDE_COLOURS[side]
            corner = middle - _CARD.real / 2
            if racer.side == side:
                canvas.glass(corner - 4 - 4j, _CARD + 8 + 8j, INK, 17)
                canvas.glass(corner, _CARD, _DARK, 14)
            else:
                canvas.glass(corner, _CARD, GLASS, 14)
            title, effect = words.offer_words(fork.offer(side))
            draw_icon(canvas, fork.offer(side).kind, corner + 38 + 34j, 20)
            canvas.text(title, corner + 70 + 27j, 24, INK, "midleft")
            canvas.text(effect, corner + 71 + 50j, 13, FAINT_INK, "midleft")
            canvas.glass(corner + 7 + 67j, _CARD.real - 14 + 30j, colour, 9)
            canvas.text(
                words.thought_words(thought, game.steering), middle - side * 8 + 83j, 17, _DARK
            )
            if racer.side == side:
                draw_tick(canvas, middle + side * 71 + 82j, 9, _DARK)
            else:
                draw_pointer(canvas, middle + side * 73 + 82j, side * 7, _DARK)
            if game.flasher:
                canvas.picture(middle + 1j * (_CARD.imag + 52), THUMBNAIL_WIDTH, thought, 0)
        below = self._draw_picture(canvas, top) if game.flasher else top + 1j * _CARD.imag
        self._draw_evidence(canvas, below + 25j, _CARD.real + 5)

    def _draw_evidence(self, canvas: Canvas, middle: complex, reach: float) -> None:
        """A bar that grows from the middle towards a branch, over the time that is left."""
        racer, lean = self._game.racer, self._shown
        canvas.glass(middle - reach - 17j, 2 * reach + 38j, GLASS, 14)
        reach -= 18
        canvas.glass(middle - reach - 8j, 2 * reach + 16j, _TROUGH, 8)
        colour = SIDE_COLOURS[RIGHT if lean > 0 else LEFT]
        canvas.box(middle + reach * min(0.0, lean) - 8j, reach * abs(lean) + 16j, colour)
        for side in (LEFT, RIGHT):
            canvas.glass(middle + side * reach - 2.5 - 11j, 5 + 22j, SIDE_COLOURS[side], 2)
        canvas.box(middle - 1 - 8j, 2 + 16j, FAINT_INK)
        canvas.disc(
            middle + reach * lean, 11.5, INK if racer.is_counting or racer.side else FAINT_INK
        )
        canvas.disc(middle + reach * lean, 6, colour if abs(lean) > 0.02 else _TROUGH)
        if racer.is_asked and not self._game.steering.by_lights:
            left = reach * (1 - racer.waited)
            canvas.box(middle - left + 14j, 2 * left + 2.5j, FAINT_INK)

    def _draw_jump(self, canvas: Canvas, jump: Jump, top: complex) -> None:
        steering = self._game.steering
        if self._game.flasher:
            top = self._draw_picture(canvas, top) + 8j
        doing = words.thought_words(steering.active, steering)
        corner, width = self._draw_card(canvas, top, "Charge the jump", doing, BOOST)
        for gem in jump.gems:
            at = corner + width * gem.charge + 6j
            if self._game.racer.charge >= gem.charge:
                draw_icon(canvas, Kind.GEMS, at, 13)
            else:
                canvas.disc(at, 8, _DARK)
                draw_icon(canvas, Kind.GEMS, at, 6)

    def _draw_bridge(self, canvas: Canvas, top: complex) -> None:
        doing = f"{words.thought_words(REST, self._game.steering)}, and keep still"
        colour = WARNING if self._shown > 0.7 else GOOD
        corner, width = self._draw_card(canvas, top, "Narrow bridge", doing, colour)
        canvas.text("steady", corner + 20j, 11, FAINT_INK, "midleft")
        canvas.text("falls", corner + width + 20j, 11, FAINT_INK, "midright")

    def _draw_card(
        self, canvas: Canvas, top: complex, title: str, doing: str, colour: str
    ) -> tuple[complex, float]:
        """A sign with one bar. Returns the bar's corner and width."""
        canvas.glass(top - _WIDE_CARD.real / 2, _WIDE_CARD, GLASS, 14)
        canvas.text(title, top + 25j, 24, INK)
        canvas.text(doing, top + 52j, 17, blend(colour, INK, 0.2))
        width = _WIDE_CARD.real - 52
        corner = top - width / 2 + 73j
        canvas.glass(corner, width + 12j, _TROUGH, 6)
        canvas.box(corner, width * min(1.0, max(0.0, self._shown)) + 12j, colour, 6)
        return corner, width

    def _draw_picture(self, canvas: Canvas, top: complex) -> complex:
        """The screen on which pictures flash. Returns the middle of its lower edge."""
        size, flasher = PICTURE_WIDTH * (1 + 0.75j), self._game.flasher
        canvas.glass(top - size.real / 2 - 5, size + 10 + 10j, _DARK, 8)
        if flasher and (flash := flasher.flash):
            canvas.picture(
                top + 1j * (size.imag / 2 + 5), PICTURE_WIDTH, flash.picture, flash.variant
            )
        return top + 1j * (size.imag + 10)
