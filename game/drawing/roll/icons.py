"""Small pictures of what the road holds. Their shapes differ, so colour is never needed."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise

from game.drawing.canvas import Canvas, pygame
from game.drawing.roll import looks
from game.rules.roll.offers import Kind

Point = tuple[float, float]
Outline = Sequence[complex]
Layers = Sequence[tuple[str, Outline]]
"""Colours and outlines within the unit circle, from the back to the front. y is down."""

_OVERSAMPLING = 3
_LARGE, _MARGIN = 64, 1.15  # the radius in pixels at which each is drawn once, and its room
_TICK = (-0.9 + 0j, -0.6 - 0.3j, -0.25 + 0.1j, 0.65 - 0.8j, 0.95 - 0.5j, -0.25 + 0.7j)
_GOLD, _DARK_GOLD, _STEEL, _WOOD, _NIGHT = "#ffd24d", "#c98512", "#aab4cf", "#a86a3a", "#20243a"


def gem_faces(centre: Point, radius: float, angle: float) -> Iterator[tuple[list[Point], str]]:
    """The facets that face us of a gem that is turned by `angle`, with their colours."""
    x, y = centre
    turned = angle % (math.tau / 6) - math.tau / 3
    girdle = [
        math.sin(min(math.pi / 2, max(-math.pi / 2, turned + k * math.tau / 6))) for k in range(5)
    ]
    for left, right in pairwise(girdle):
        if right - left > 0.02:
            shade = min(2, int(0.75 * (left + right + 2)))
            a, b = (x + radius * left, y - 0.3 * radius), (x + radius * right, y - 0.3 * radius)
            table = [(x + 0.55 * radius * each, y - 0.85 * radius) for each in (right, left)]
            yield [a, b, (x, y + 1.1 * radius)], looks.GEM_FACETS[shade + 1]
            yield [a, b, *table], looks.GEM_FACETS[shade]


def _gem(angle: float) -> Layers:
    faces = gem_faces((0, 0), 1, angle)
    return [(colour, [complex(*corner) for corner in corners]) for corners, colour in faces]


def _box(left: float, top: float, right: float, bottom: float) -> Outline:
    return (left + 1j * top, right + 1j * top, right + 1j * bottom, left + 1j * bottom)


def _disc(centre: complex, radius: float, first: float = 0, last: float = 1) -> Outline:
    """Or its arc between two shares of a turn, clockwise from the right."""
    turns = (first + (last - first) * step / 24 for step in range(25))
    return [centre + cmath.rect(radius, math.tau * turn) for turn in turns]


def _chevron(tip: complex, way: complex) -> Outline:
    corners = (0, -0.6 + 0.7j, -0.95 + 0.7j, -0.35, -0.95 - 0.7j, -0.6 - 0.7j)
    return [tip + way * corner for corner in corners]


def _safe(door: str) -> Layers:
    spokes = (_box(-0.5, -0.07, 0.5, 0.07), _box(-0.07, -0.5, 0.07, 0.5))
    body = [(_STEEL, _box(-0.9, -0.9, 0.9, 0.9)), (door, _disc(0, 0.7))]
    return [*body, *((_NIGHT, spoke) for spoke in spokes), (_NIGHT, _disc(0, 0.2))]


_BOLT = (0.3 - 1.05j, -0.7 + 0.2j, -0.1 + 0.2j, -0.3 + 1.05j, 0.7 - 0.25j, 0.1 - 0.25j)
_FLAME = (0.1 - 1.05j, 0.45 - 0.3j, *_disc(0.3j, 0.7, 0, 0.5), -0.55 - 0.4j, -0.2 - 0.1j)
_FIRE = [("#ff6a2e", _FLAME), (_GOLD, (-0.15j, *_disc(0.5j, 0.35, 0, 0.5)))]
_HORSESHOE = (
    *(0.85 - 0.5j, *_disc(0.1j, 0.85, 0, 0.5), -0.85 - 0.5j),
    *(-0.35 - 0.5j, *_disc(0.1j, 0.35, 0.5, 0), 0.35 - 0.5j),
)
_SHIELD = (-1j, 0.85 - 0.65j, 0.75 + 0.3j, 1.05j, -0.75 + 0.3j, -0.85 - 0.65j)
_SPLAT = [
    cmath.rect(0.8 + 0.2 * math.sin(6 * turn) + 0.09 * math.sin(2 * turn + 1), turn)
    for turn in (math.tau * step / 48 for step in range(48))
]
_THORNS = [
    (looks.LIT_THORN, (middle - 0.34 + 0.8j, 1.15 * middle - tall * 1j, middle + 0.34 + 0.8j))
    for middle, tall in ((-0.68, 0.3), (0.68, 0.3), (0.0, 0.95))
]
_ROAD = [
    ("#7f8aab", (-0.8 + 0.8j, -0.3 - 0.8j, 0.3 - 0.8j, 0.8 + 0.8j)),
    *((looks.INK, _box(-0.06, top, 0.06, top + 0.45)) for top in (-0.6, 0.15)),
]
_ICONS: dict[str, Layers] = {
    "gems": _gem(0.52),
    "ribbon": _gem(0.52),
    "plain": _ROAD,
    "bridge": [(_WOOD, _box(-0.9 + y / 4, 0.55 - y, 0.9 - y / 4, 0.9 - y)) for y in (0, 0.6, 1.2)],
    "fork": [(colour, _chevron(side, side)) for side, colour in looks.SIDE_COLOURS.items() if side],
    "slalom": [(looks.SIDE_COLOURS[s], _chevron(0.5 * s + 0.45j * s, 0.8 * s)) for s in (-1, 1)],
    "jump": [(looks.BOOST, _chevron(top, -1j)) for top in (-0.9j, -0.1j)],
    "boost": [(looks.BOOST, _BOLT)],
    "mud": [("#b07a4c", _SPLAT), ("#d6a678", _disc(-0.2 - 0.15j, 0.2))],
    "thorns": _THORNS,
    "brambles": _THORNS,
    "bank": [
        (_GOLD, (-1 - 0.35j, -1j, 1 - 0.35j)),
        *((_DARK_GOLD, _box(x - 0.15, -0.25, x + 0.15, 0.55)) for x in (-0.6, 0, 0.6)),
        (_GOLD, _box(-1, 0.62, 1, 0.9)),
    ],
    "ride": _FIRE,
    "streak": _FIRE,
    "shortcut": [(looks.GOOD, _chevron(tip, 1)) for tip in (0.15, 0.95)],
    "vault": _safe(_GOLD),
    "locked": _safe("#6b7491"),
    "chest": [
        (_WOOD, (*_disc(-0.1j, 0.9, 0.5, 1), 0.9 + 0.8j, -0.9 + 0.8j)),
        (_GOLD, _box(-0.9, -0.15, 0.9, 0.05)),
        (_GOLD, _box(-0.2, -0.25, 0.2, 0.35)),
    ],
    "shield": [("#cfeaff", _SHIELD), ("#3f8cff", [0.72 * corner for corner in _SHIELD])],
    "magnet": [
        ("#ff4d5e", _HORSESHOE),
        *((looks.INK, _box(x, -0.9, x + 0.5, -0.5)) for x in (-0.85, 0.35)),
    ],
    "key": [
        (_GOLD, _disc(-0.5, 0.5)),
        (_DARK_GOLD, _disc(-0.55, 0.2)),
        *((_GOLD, box) for box in (_box(-0.1, -0.13, 1, 0.13), _box(0.75, 0, 1, 0.5))),
        (_GOLD, _box(0.35, 0, 0.58, 0.4)),
    ],
    "wind": [
        (looks.INK, _box(left, y - 0.1, left + 1.4, y + 0.1))
        for left, y in ((-0.9, -0.5), (-0.45, 0), (-0.8, 0.5))
    ],
    "ice": [
        ("#aeeaff", [cmath.rect(1, math.pi * k / 3) * at for at in _box(-1, -0.11, 1, 0.11)])
        for k in range(3)
    ],
    "mirror": [
        (looks.INK, _box(-0.05, -1, 0.05, 1)),
        *((looks.SIDE_COLOURS[-s], (0.2 * s - 0.6j, s, 0.2 * s + 0.6j)) for s in (-1, 1)),
    ],
    "dark": [("#e6f2ff", (*_disc(0, 0.9, 0.14, 0.86), *_disc(0.55, 0.69, 0.75, 0.25)))],
    "calls": [(looks.GOOD, _disc(0, 0.95)), (_NIGHT, _disc(0, 0.7)), (looks.INK, _disc(0, 0.35))],
}
_GEM_TURNS = 12  # pictures in a sixth of a turn, after which a gem looks the same


def draw_icon(canvas: Canvas, name: Kind | str, at: complex, radius: float) -> None:
    """Draw the picture of an offer or of a mechanic, within about `radius` of `at`."""
    canvas.blit(
        icon_image(name.value if isinstance(name, Kind) else name, canvas.length(radius)), at
    )


@lru_cache(maxsize=256)
def icon_image(name: str, radius: int) -> pygame.Surface:
    """The picture of that name, of this radius in pixels. Callers share it."""
    return _sized(_large_icon(name), radius)


def gem_image(radius: int, angle: float) -> pygame.Surface:
    """A gem that is turned by `angle`. Callers share it."""
    return _turned_gem(radius, round(angle / math.tau * 6 * _GEM_TURNS) % _GEM_TURNS)


def draw_tick(canvas: Canvas, at: complex, radius: float, colour: str) -> None:
    """Draw a check mark."""
    canvas.shape([at + radius * point for point in _TICK], colour)


def draw_pointer(canvas: Canvas, at: complex, way: complex, colour: str) -> None:
    """A triangle that points along `way`, and is about twice as long."""
    canvas.shape([at + way, at + way * (-0.7 + 0.95j), at + way * (-0.7 - 0.95j)], colour)


@lru_cache(maxsize=1024)
def _turned_gem(radius: int, turn: int) -> pygame.Surface:
    return _sized(_large_gem(turn), radius)


@cache
def _large_icon(name: str) -> pygame.Surface:
    return _image_of(_ICONS[name])


@cache
def _large_gem(turn: int) -> pygame.Surface:
    return _image_of(_gem(turn * math.tau / 6 / _GEM_TURNS))


def _sized(large: pygame.Surface, radius: int) -> pygame.Surface:
    """A thing on the road has a new size in each frame, and this is quicker than drawing it."""
    return pygame.transform.smoothscale(large, (2 * math.ceil(_MARGIN * radius),) * 2)


def _image_of(layers: Layers) -> pygame.Surface:
    """Drawn larger still and shrunk, for smooth edges."""
    radius = _OVERSAMPLING * _LARGE
    half = math.ceil(_MARGIN * radius)
    image = pygame.Surface((2 * half, 2 * half), pygame.SRCALPHA)
    image.fill((*pygame.Color(layers[0][0])[:3], 0))  # or black would bleed into the edges
    for colour, outline in layers:
        pygame.draw.polygon(
            image, colour, [(half + radius * at.real, half + radius * at.imag) for at in outline]
        )
    return _sized(image, _LARGE)
