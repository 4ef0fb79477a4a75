"""The menus of a run with no hands, over the road on which it waits."""

from collections.abc import Callable
from dataclasses import replace

from game.drawing.canvas import Canvas, blend
from game.drawing.frame import Frame, SlowDrawable
from game.drawing.roll import words
from game.drawing.roll.hud import draw_pill
from game.drawing.roll.icons import draw_pointer, draw_tick
from game.drawing.roll.looks import BOOST, FAINT_INK, GLASS, GOOD, INK, NIGHT, SIDE_COLOURS, WARNING
from game.drawing.roll.scene import RollScene
from game.drawing.roll.signs import PICTURE_WIDTH, TROUGH
from game.rules.hands_free.menu import Card, Menu
from game.rules.hands_free.run import HandsFreeRun
from game.rules.roll.sections import LEFT, RIGHT

_WIDEST_CARD, _CARD_HEIGHT, _GAP = 230, 150, 10
_BETWEEN_LIGHTS = 0.6  # of the width


class HandsFreeScene(SlowDrawable):
    """The game's own `scene`, or while a menu is open, that."""

    def __init__(self, run: HandsFreeRun, scene: RollScene) -> None:
        self._run, self._scene, self._steering = run, scene, run.roll.steering

    def listen_through(self, hear: Callable[[], None]) -> None:
        self._scene.listen_through(hear)

    def begin_next(self) -> None:
        self._scene.begin_next()

    def draw(self, size: tuple[int, int]) -> Frame:
        if (menu := self._run.menu) is None:
            return self._scene.draw(size)
        canvas, flasher = self._scene.draw_world(size), self._run.flasher
        _draw_heading(canvas, menu)
        top = canvas.height - 255 if flasher else (canvas.height - _CARD_HEIGHT) / 2 - 20
        self._draw_cards(canvas, menu, top)
        self._draw_advice(canvas, menu, complex(canvas.width / 2, top + _CARD_HEIGHT + 28))
        if flasher:
            screen, middle = PICTURE_WIDTH * (1 + 0.75j), complex(canvas.width / 2, top - 112)
            canvas.glass(middle - screen / 2 - 5 - 5j, screen + 10 + 10j, NIGHT, 8)
            if flash := flasher.flash:
                canvas.picture(middle, PICTURE_WIDTH, flash.picture, flash.variant)
        sides = (self._steering.left, self._steering.right)
        lights = tuple(light for light in self._scene.lights() if light.name in sides)
        frame = self._scene.frame_of(canvas, lights)
        return replace(frame, flash=flasher.flash if flasher else None)

    def _draw_cards(self, canvas: Canvas, menu: Menu, top: float) -> None:
        room = canvas.width * (_BETWEEN_LIGHTS if self._steering.by_lights else 0.95)
        step = min(_WIDEST_CARD + _GAP, room / len(menu.cards))
        left = (canvas.width - step * len(menu.cards) + _GAP) / 2
        sides = menu.sides or [0] * len(menu.cards)
        for number, card in enumerate(menu.cards):
            corner, size = complex(left + step * number, top), complex(step - _GAP, _CARD_HEIGHT)
            if card is (menu.chosen or menu.confirming):
                canvas.glass(corner - 5 - 5j, size + 10 + 10j, GOOD if menu.chosen else BOOST, 18)
            canvas.glass(corner, size, NIGHT, 14)
            self._draw_face(canvas, card, corner, size.real, menu.progress[number])
            if card is menu.chosen:
                draw_tick(canvas, corner + size.real / 2 + 92j, 20, GOOD)
            else:
                self._draw_sign(canvas, menu, corner + 8 + 66j, size.real - 16, sides[number])

    def _draw_face(
        self, canvas: Canvas, card: Card, corner: complex, width: float, progress: float
    ) -> None:
        middle = corner + width / 2
        canvas.text(card.title, middle + 26j, _fitting(canvas, card.title, 24, width - 16), INK)
        canvas.text(card.detail, middle + 51j, 13, FAINT_INK)
        canvas.glass(corner + 12 + 128j, width - 24 + 10j, TROUGH, 5)
        canvas.box(corner + 12 + 128j, (width - 24) * progress + 10j, GOOD, 5)

    def _draw_sign(
        self, canvas: Canvas, menu: Menu, corner: complex, width: float, side: int
    ) -> None:
        """What to think for this card just now, over the time that is left for it."""
        canvas.glass(corner, width + 50j, SIDE_COLOURS[side] if side else TROUGH, 10)
        if not side:
            if not menu.chosen:
                canvas.text("Get ready…", corner + width / 2 + 25j, 17, FAINT_INK)
            return
        text = words.thought_words(self._steering.thoughts[side], self._steering)
        middle, size = corner + width / 2 + 23j, _fitting(canvas, text, 20, width - 44)
        canvas.text(text, middle - side * 8, size, NIGHT)
        draw_pointer(canvas, middle + side * (width / 2 - 14), side * 7, NIGHT)
        canvas.box(corner + 8 + 42j, (width - 16) * menu.time_left + 3j, NIGHT)

    def _draw_advice(self, canvas: Canvas, menu: Menu, middle: complex) -> None:
        """A line on what to do, over a bar of what muball has heard under these signs."""
        text = "To choose a card, do what its signs say until its bar is full."
        if menu.chosen:
            text = f"{menu.chosen.title}!"
        elif card := menu.confirming:
            text = f"{card.title}? Keep following its signs to confirm."
        notice = self._run.control.notice
        draw_pill(canvas, notice or text, middle, 16, WARNING if notice else INK)
        middle, reach, lean = middle + 42j, 110, min(1.0, max(-1.0, menu.lean))
        canvas.glass(middle - reach - 14 - 14j, 2 * reach + 28 + 28j, GLASS, 14)
        for side in (LEFT, RIGHT):
            colour = SIDE_COLOURS[side]
            faint = blend(TROUGH, colour, 0.25)
            canvas.box(middle + reach * min(0, side) - 5j, reach + 10j, faint)
            heard = reach * max(0.0, side * lean)
            canvas.box(middle + heard * min(0, side) - 5j, heard + 10j, colour)


def _draw_heading(canvas: Canvas, menu: Menu) -> None:
    width = max(canvas.text_width(menu.heading, 36), canvas.text_width(menu.remark, 17)) + 64
    top = complex(canvas.width / 2, 22)
    canvas.glass(top - width / 2, complex(width, 100 if menu.remark else 70), GLASS, 16)
    canvas.text(menu.heading, top + 37j, 36, BOOST)
    canvas.text(menu.remark, top + 76j, 17, INK)


def _fitting(canvas: Canvas, text: str, size: float, width: float) -> float:
    """`size`, or as much less as `text` needs to fit."""
    return min(size, size * width / canvas.text_width(text, size))
