"""The islands that float beside the road, and what grows on them."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from acquisition.arrays import FloatArray
from game.drawing.roll.camera import HORIZON, Painter
from game.drawing.roll.looks import LOOKS, Look

SPACING = 12.0  # along the road, from one island to the next

_RIM_CORNERS = 9
_GROWS_FROM_FOG = 0.75  # an island swells out of the haze, so that none pops into view

Corner = tuple[float, float, float]  # to the right, up, and away
Face = tuple[str, Sequence[Corner]]
Cutout = list[tuple[str, list[tuple[float, float]]]]  # flat faces about one unit high
Plant = Callable[[tuple[str, str]], Cutout]
"""Is given a lit colour and a shaded one, and may keep to its own."""


@dataclass(frozen=True, eq=False)
class Island:
    """`corners` is (corners, 3). Each face is a colour and a range of those corners."""

    across: float
    height: float
    radius: float
    corners: FloatArray
    faces: tuple[tuple[str, int, int], ...]


def draw_island(painter: Painter, number: int, look_name: str, seed: int, clock_s: float) -> None:
    """The island that lies `number` spacings along the road."""
    island, spot = island_at(number, look_name, seed), painter.camera.spot(number * SPACING)
    scale = spot.scale * min(1.0, (1 - spot.fog) / (1 - _GROWS_FROM_FOG))
    x, y = spot.at(island.across, island.height + 0.25 * math.sin(0.7 * clock_s + number))
    width, height = painter.canvas.size
    reach = 1.3 * island.radius * scale
    if scale < 1 or not (-reach < x < width + reach and y < height + 2 * reach):
        return
    tilt = min(0.5, max(0.1, (y - HORIZON * height) / height))  # how far it is seen from above
    points = (island.corners @ ((scale, 0), (0, -scale), (0, -scale * tilt)) + (x, y)).tolist()
    for colour, start, stop in island.faces:
        painter.fill_ornament(points[start:stop], colour, spot.fog)


@lru_cache(maxsize=64)
def island_at(number: int, look_name: str, seed: int) -> Island:
    """The one that lies `number` spacings along the road of this `seed`."""
    random, look = np.random.default_rng([seed, abs(number)]), LOOKS[look_name]
    radius, out = random.uniform(2.2, 4.6), random.random() ** 1.5
    faces = list(_rock(look, radius, random, is_mesa=look_name == "canyon"))
    plants = _PLANTS[look_name]
    count = round(radius * 0.62)
    for away, right in zip(np.linspace(0.3, -0.3, count), random.permutation(count), strict=True):
        plant = plants[random.integers(len(plants))]
        colours, tall = look.plants[random.integers(len(look.plants))], random.uniform(2.4, 4.2)
        x = radius * 1.2 * ((right + 0.5) / count - 0.5)
        for colour, outline in plant(colours):
            faces.append((colour, [(x + tall * a, tall * b, radius * away) for a, b in outline]))
    ends = np.cumsum([0, *(len(corners) for _, corners in faces)]).tolist()
    return Island(
        across=(-1) ** number * (10.5 + radius + 26 * out),
        height=random.uniform(-7, -1) + 5 * out * random.uniform(-1, 1),
        radius=radius,
        corners=np.array([corner for _, corners in faces for corner in corners]),
        faces=tuple((face[0], *span) for face, span in zip(faces, pairwise(ends), strict=True)),
    )


def _rock(look: Look, radius: float, random: np.random.Generator, is_mesa: bool) -> Iterator[Face]:
    """A flat top over a jagged keel, lit from the left."""
    angles = math.pi + math.tau * np.arange(_RIM_CORNERS + 1) / (_RIM_CORNERS + 1)
    reaches = radius * random.uniform(0.88, 1.08, len(angles))
    rim = [(r * math.cos(a), 0.0, r * math.sin(a)) for a, r in zip(angles, reaches, strict=True)]
    front = rim[: len(rim) // 2 + 1]
    drop, taper = (1.25, 0.9) if is_mesa else (0.55, 0.72)
    waist = [(taper * x, -drop * radius * random.uniform(0.8, 1.2), taper * z) for x, _, z in front]
    keel = (radius * random.uniform(-0.2, 0.2), -radius * (drop + random.uniform(0.7, 1.1)), 0.0)
    lit, half_lit, shaded = look.rock
    yield shaded, [*front, waist[-1], keel, waist[0]]
    yield half_lit, [*front[:4], waist[3], waist[2], keel, waist[0]]
    yield lit, [*front[:3], waist[1], waist[0]]
    yield look.ground[1], [*front, *((x, -0.13 * radius, z) for x, _, z in reversed(front))]
    yield look.ground[0], rim


def _halves(outline: list[tuple[float, float]], colours: tuple[str, str]) -> Cutout:
    """A symmetric shape from its right half, with that half in shade."""
    return [(colours[0], [(-x, y) for x, y in outline]), (colours[1], outline)]


def _pine(colours: tuple[str, str]) -> Cutout:
    boughs = [(0.0, 0.12), (0.32, 0.16), (0.15, 0.45), (0.24, 0.45), (0.09, 0.74), (0.15, 0.74)]
    return [_TRUNK, *_halves([*boughs, (0.0, 1.12)], LOOKS["meadow"].plants[0])]


def _round_tree(colours: tuple[str, str]) -> Cutout:
    crown = [(0.33 * math.sin(a), 0.58 + 0.33 * math.cos(a)) for a in np.arange(10) * math.tau / 10]
    return [_TRUNK, (colours[0], crown), (colours[1], [*crown[1:7], (0.1, 0.5)])]


def _cactus(colours: tuple[str, str]) -> Cutout:
    def half(arm: float) -> list[tuple[float, float]]:
        elbow = [(0.08, 0), (0.21, 0.01), (0.28, 0.09), (0.28, 0.3), (0.23, 0.34), (0.18, 0.3)]
        limb = [(x, arm + y) for x, y in (*elbow, (0.18, 0.13), (0.08, 0.11))]
        return [(0.0, 0.0), (0.08, 0.0), *limb, (0.08, 0.85), (0.05, 0.91), (0.0, 0.92)]

    return [(colours[0], [(-x, y) for x, y in half(0.25)]), (colours[1], half(0.4))]


def _boulder(colours: tuple[str, str]) -> Cutout:
    outline = [(0.0, -0.03), (0.24, 0.0), (0.15, 0.3), (0.19, 0.5), (0.12, 0.64), (0.0, 0.66)]
    return _halves(outline, LOOKS["canyon"].rock[:2])


def _crystal(colours: tuple[str, str]) -> Cutout:
    shard = [(0.05, 0.0), (0.17, 0.0), (0.36, 0.33), (0.34, 0.5), (0.19, 0.42)]
    spire = [(0.0, -0.03), (0.1, 0.0), (0.17, 0.85), (0.0, 1.15)]
    return [*_halves(shard, colours), *_halves(spire, colours)]


_TRUNK = ("#7b5849", [(-0.045, 0.0), (0.045, 0.0), (0.035, 0.35), (-0.035, 0.35)])
_PLANTS: dict[str, tuple[Plant, ...]] = {
    "meadow": (_pine, _round_tree),
    "canyon": (_cactus, _cactus, _boulder),
    "aurora": (_crystal,),
}
