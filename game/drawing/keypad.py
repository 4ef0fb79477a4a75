"""The keypad's picture: a card for each command, around the lights or pictures if it has any."""

import textwrap

from acquisition.classes import facts_of
from acquisition.labels import GO, MOVE, REST
from assets.lights import DIAMETER, RIM, Light, centre_of, place_of, ways_to
from game.drawing.canvas import Canvas, blend
from game.drawing.drills.ground import stretched
from game.drawing.drills.pieces import DARK, TROUGH, colour_of, draw_meter
from game.drawing.frame import Drawable, Frame
from game.drawing.roll.hud import draw_pill
from game.drawing.roll.looks import FAINT_INK, GLASS, GOOD, INK, LOOKS, WARNING
from game.drawing.roll.sky import Sky
from game.rules.buttons import Binding
from game.rules.flashing import EMPTY, VARIANTS
from game.rules.keypad import Keypad
from game.rules.spot import DESTINATIONS

_LOOK = LOOKS["aurora"]  # the darkest, so that lights and pictures stand out
_CARD, _SMALL_CARD, _GAP = 210 + 250j, 176 + 124j, 12
_STREAM, _THUMBNAIL = 330 * (1 + 0.75j), 120 * (1 + 0.75j)
_PICTURE_STEP = 338 + 104j
_USUAL_SCALE = 0.79  # of the window for which a light's room is left, as in Catch
_GLOW_S = 0.6  # a tap is too short to see
_CAP, _CAP_SIDE = "#e9edf9", "#8c97b8"
_ARROWS: dict[str, complex] = {"left": -1, "right": 1, "up": -1j, "down": 1j}
_ARROW = (1, 0.1 + 0.8j, 0.1 + 0.28j, -1 + 0.28j, -1 - 0.28j, 0.1 - 0.28j, 0.1 - 0.8j)


class KeypadScene(Drawable):
    """Nothing in it moves but the meters and the keys, so it is the same with reduced motion."""

    def __init__(self, game: Keypad, caption: str = "") -> None:
        self._game, self._caption = game, caption
        self._size = (0, 0)

    def draw(self, size: tuple[int, int]) -> Frame:
        if size != self._size:
            self._lay_out(size)
        game, canvas = self._game, self._canvas
        canvas.cover(self._backdrop)
        flash = game.flasher.flash if game.flasher else None
        if flash:
            canvas.picture(self._middle, _STREAM.real, flash.picture, flash.variant)
        for command, centre in self._cards.items():
            self._draw_card(command, centre)
        if self._has_room_for_presses:
            self._draw_last_presses()
        self._draw_words()
        control = game.control
        pixels = canvas.pixels()
        return Frame(pixels, *size, control.decisions, control.arrived_at, flash, self._lights)

    def _lay_out(self, size: tuple[int, int]) -> None:
        """All that is slow to make is made here, so that no later frame is late."""
        game, self._size = self._game, size
        self._canvas = canvas = Canvas(size)
        self._middle = complex(canvas.width, canvas.height) / 2
        self._lights: tuple[Light, ...] = ()
        self._card_size, self._presses_at = _SMALL_CARD, self._middle + 230j
        Sky(_LOOK, size).draw(canvas, 0.0)
        canvas.glass(0, 2 * self._middle, "#0b1024b4", 0)
        if game.flasher:
            self._cards = self._around_pictures()
        else:
            self._cards = self._beside_lights() if game.lights else self._in_a_row()
        rows = [centre.imag for centre in self._cards.values()]
        clearance = self._card_size.imag / 2 + 20
        self._has_room_for_presses = all(abs(y - self._presses_at.imag) > clearance for y in rows)
        self._backdrop = canvas.surface.copy()

    def _in_a_row(self) -> dict[str, complex]:
        commands = sorted(self._game.buttons, key=lambda name: facts_of(name).direction.real)
        step = min(_CARD.real + 2 * _GAP, (self._canvas.width - _GAP) / max(1, len(commands)))
        self._card_size = complex(min(_CARD.real, step - _GAP), _CARD.imag)
        first = self._middle - step * (len(commands) - 1) / 2
        return {command: first + step * at for at, command in enumerate(commands)}

    def _around_pictures(self) -> dict[str, complex]:
        canvas, middle = self._canvas, self._middle
        for figure in (EMPTY, *self._game.buttons):  # made ready now: a late flash is a lost one
            for variant in range(VARIANTS):
                canvas.picture(middle, _STREAM.real, figure, variant)
        canvas.glass(middle - _STREAM / 2 - 8 - 8j, _STREAM + 16 + 16j, TROUGH, 12)
        canvas.box(middle - _STREAM / 2, _STREAM, DARK)
        canvas.text("Count your picture", middle - 14j, 24, INK)
        canvas.text("each time it flashes here", middle + 18j, 18, FAINT_INK)
        cards = {}
        for picture in self._game.buttons:
            way = DESTINATIONS[picture]
            pair = middle + stretched(way, _PICTURE_STEP)
            thumbnail = pair - way.real * (_SMALL_CARD.real + _GAP) / 2
            canvas.picture(thumbnail, _THUMBNAIL.real, picture, 0)
            cards[picture] = pair + way.real * (_THUMBNAIL.real + _GAP) / 2
        return cards

    def _beside_lights(self) -> dict[str, complex]:
        """The lights stand as they do in Catch, and each card where no light can cover it."""
        canvas, ways = self._canvas, ways_to(self._game.lights)
        self._lights = tuple(
            Light(name, place_of(way), colour_of(name)) for name, way in ways.items()
        )
        radius = (DIAMETER / 2 + RIM) / min(_USUAL_SCALE, canvas.scale)
        reach = _SMALL_CARD / 2 + (radius + _GAP / 2) * (1 + 1j)
        cards = {}
        for light, way in zip(self._lights, ways.values(), strict=True):
            centre = centre_of(light.place, complex(*canvas.size)) / canvas.scale
            canvas.disc(centre, radius, DARK)
            towards = -way.real if way.imag < 0 else -1j if way.imag else 1j
            cards[light.name] = centre + stretched(towards, reach)
        if REST in self._game.buttons:
            is_middle_taken = any(way.real == 0 for way in ways.values())
            cards[REST] = self._middle + 4j - (_SMALL_CARD.real + _GAP if is_middle_taken else 0)
        self._presses_at = self._middle - 84j if len(ways) > 2 else self._middle - 170j
        return cards

    def _draw_card(self, command: str, centre: complex) -> None:
        game, canvas, size = self._game, self._canvas, self._card_size
        button, corner, is_small = game.buttons[command], centre - size / 2, size == _SMALL_CARD
        colour = GOOD if game.flasher else colour_of(MOVE if command == GO else command)
        is_glowing = game.seconds - game.pressed_at.get(command, -_GLOW_S) < _GLOW_S
        is_down = button.is_down or (button.binding.is_tap and is_glowing)
        canvas.glass(corner - 3 - 3j, size + 6 + 6j, colour if is_down else TROUGH, 17)
        canvas.glass(corner, size, DARK, 14)
        title, top = facts_of(command).title, complex(centre.real, corner.imag)
        title = title[0].upper() + title[1:]
        is_spent = game.is_spent(command)
        how = "Let go" if is_spent else "Tap" if button.binding.is_tap else "Hold"
        count = f"× {button.presses}"
        if is_small:
            canvas.text(title, corner + 14 + 21j, 19, colour, "midleft")
            canvas.text(count, corner + size.real - 14 + 21j, 17, FAINT_INK, "midright")
            self._draw_key(button.binding, top + 66j, size.real - 28 + 52j, colour, is_down)
            canvas.text(how, corner + 14 + 108j, 15, FAINT_INK, "midleft")
            meter, length = corner + 66 + 102j, size.real - 80
        else:
            canvas.text(title, top + 32j, 24, colour)
            self._draw_key(button.binding, top + 116j, size.real - 44 + 104j, colour, is_down)
            canvas.text(how, corner + 22 + 224j, 19, FAINT_INK, "midleft")
            canvas.text(count, corner + size.real - 22 + 224j, 19, INK, "midright")
            meter, length = corner + 22 + 188j, size.real - 44
        nearness = 0.0 if game.control.paused else game.nearness(command)
        draw_meter(canvas, meter, length + 12j, nearness, _CAP_SIDE if is_spent else colour)

    def _draw_key(
        self, binding: Binding, centre: complex, size: complex, colour: str, is_down: bool
    ) -> None:
        """A key cap, which sinks and takes the `colour` when it is down."""
        canvas, depth = self._canvas, 0.12j * size.imag
        corner, face, radius = centre - size / 2, size - depth, 0.16 * size.imag
        if is_down:
            corner += depth
        else:
            canvas.glass(corner + depth, face, _CAP_SIDE, radius)
        canvas.glass(corner, face, colour if is_down else _CAP, radius)
        middle, letters = corner + face / 2, 0.44 * face.imag
        if way := _ARROWS.get(binding.key):
            canvas.shape([middle + 0.7 * letters * way * point for point in _ARROW], DARK)
        elif binding.key:
            fits = 0.86 * size.real / canvas.text_width(binding.title, letters)
            canvas.text(binding.title, middle, letters * min(1.0, fits), DARK)
        else:
            canvas.disc(middle, 0.3 * letters, DARK)

    def _draw_last_presses(self) -> None:
        """The newest on the right, and the brightest."""
        game, canvas = self._game, self._canvas
        names = [game.buttons[each].binding.title or each for each in game.last_presses]
        widths = [canvas.text_width(name, 17) + 24 for name in names]
        while sum(widths) + 6 * len(widths) > 0.48 * canvas.width:
            del names[0], widths[0]
        at = self._presses_at - (sum(widths) + 6 * (len(widths) - 1)) / 2
        for age, name, width in zip(reversed(range(len(names))), names, widths, strict=True):
            canvas.glass(at - 16j, width + 32j, TROUGH if age == 0 else GLASS, 8)
            canvas.text(name, at + width / 2, 17, blend(INK, TROUGH, age / 12))
            at += width + 6

    def _draw_words(self) -> None:
        game, canvas, control = self._game, self._canvas, self._game.control
        if control.paused:
            state = "Paused: every key is up"
        elif any(button.binding.key for button in game.buttons.values()):
            state = "Pressing keys in other programs"
        else:
            state = "Trying it out: no key is set"
        state = " · ".join(filter(None, (state, self._caption)))
        top = self._middle.real + 30j
        draw_pill(canvas, state, top, 18, WARNING if control.paused else INK)
        lines = [
            line for note in (control.notice, control.banner) for line in textwrap.wrap(note, 52)
        ]
        for row, line in enumerate(lines):
            draw_pill(canvas, line, top + 40j + 34j * row, 17, WARNING)
