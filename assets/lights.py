"""Where glance's lights stand, and how large they are. Places are x + yj, y down."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

DIAMETER = 128  # in logical pixels, whatever the size of the window
RIM = 9  # around it, and steady

# The top of the middle stays free for a game's signs.
_CORNERS = (-1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j)
_WAYS = ((), (0,), (-1, 1), (*_CORNERS[:2], 1j), _CORNERS, (*_CORNERS, 1j))
_REACH_X, _REACH_Y = 0.38, 0.3  # from the middle, in shares of the width and the height
_LEAST_APART = 1.75 * DIAMETER
# WCAG allows flashing in 21,824 pixels of any such field. One light covers 12,868.
_FIELD, _MOST_FLASHING, _GRAIN = (341, 256), 21_000, 4


@dataclass(frozen=True)
class Light:
    """The light of the class `name`. `place` is in shares of the picture's width and height.

    Its rim has this `colour`, and stands out if it `is_wanted`.
    """

    name: str
    place: complex
    colour: str
    is_wanted: bool = False


def ways_to(names: Sequence[str]) -> dict[str, complex]:
    """The direction from the middle to each of up to five lights."""
    return dict(zip(names, map(complex, _WAYS[len(names)]), strict=True))


def place_of(way: complex, width: float = 1.0) -> complex:
    """In shares of a picture, of which the lights' stage takes the left `width`."""
    return complex(width * (0.5 + _REACH_X * way.real), 0.5 + _REACH_Y * way.imag)


def in_pixels(place: complex, size: complex) -> complex:
    """A place in a picture of this size."""
    return complex(place.real * size.real, place.imag * size.imag)


def centre_of(place: complex, size: complex) -> complex:
    """A light's, in pixels. In a small picture it moves in, so that all of it shows."""
    at, margin = in_pixels(place, size), DIAMETER / 2 + RIM
    x = min(max(at.real, margin), size.real - margin)
    y = min(max(at.imag, margin), size.imag - margin)
    return complex(round(x), round(y))


@lru_cache(maxsize=8)
def fit(places: tuple[complex, ...], size: complex) -> bool:
    """Whether a picture of this size keeps the lights apart, and within WCAG's area."""
    centres = [centre_of(place, size) for place in places]
    are_apart = all(abs(one - other) >= _LEAST_APART for one, other in combinations(centres, 2))
    return are_apart and _flashing_area(centres, size) <= _MOST_FLASHING


def _flashing_area(centres: Sequence[complex], size: complex) -> float:
    """The most pixels that flicker within any one `_FIELD`, counted in small squares."""
    squares = np.add.outer(np.arange(0, size.real, _GRAIN), 1j * np.arange(0, size.imag, _GRAIN))
    lit = sum(
        (abs(squares - centre) <= DIAMETER / 2 for centre in centres), np.zeros(squares.shape)
    )
    across, down = (math.ceil(side / _GRAIN) for side in _FIELD)
    sums = np.pad(lit, ((across, across), (down, down))).cumsum(axis=0).cumsum(axis=1)
    in_columns = sums[across:] - sums[:-across]
    return float(_GRAIN**2 * (in_columns[:, down:] - in_columns[:, :-down]).max())
