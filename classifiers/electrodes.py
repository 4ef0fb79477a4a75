"""Which electrodes a decoder listens to when the user names none."""

import re
from collections.abc import Sequence

from acquisition.channels import (
    MOTOR_DEGREES,
    MOTOR_SITES,
    degrees_to,
    has_known_place,
    near_back_of_head,
    over_motor_cortex,
)

EMOTIV_MOTOR = ("F3", "FC5", "FC6", "F4")

_HAND_SITES = ("C3", "C4")
_FEWEST, _MOST = 8, 21
# These see the hand areas from behind, and the visual alpha that leaks into the motor electrodes.
_BEHIND_THE_HANDS = re.compile(r"(?:TP|P)[5-8]")
_FEWEST_CLEAR_OF_GAZE = 4
_MOST_BY_HANDS = 10
_MOST_FOR_ALPHA = 12
_FEWEST_FOR_LIGHTS, _MOST_FOR_LIGHTS = 4, 24
_MOST_UNPLACED, _MOST_FOR_PICTURES = 32, 64


def is_unplaced(available: Sequence[str]) -> bool:
    """Whether too few names are known places on the head to choose by."""
    return sum(map(has_known_place, available)) < min(len(available) / 2, _FEWEST)


def motor_area(available: Sequence[str]) -> tuple[str, ...]:
    """Up to 21 electrodes around the motor cortex, topped up to 8 with the next nearest."""
    if is_unplaced(available):
        return _spread(available, _MOST_UNPLACED)
    placed = filter(has_known_place, available)
    count = min(_MOST, max(_FEWEST, sum(map(over_motor_cortex, placed))))
    return _nearest(available, MOTOR_SITES, count)


def clear_of_gaze(available: Sequence[str]) -> tuple[str, ...]:
    """Up to 21 electrodes over and behind the motor cortex, and none by the eyes or over vision.

    Those could tell left from right by where the player looks. They are taken only to make up four.
    """
    if is_unplaced(available):
        return _spread(available, _MOST_UNPLACED)
    wanted = [
        name for name in available if over_motor_cortex(name) or _BEHIND_THE_HANDS.fullmatch(name)
    ]
    if len(wanted) < _FEWEST_CLEAR_OF_GAZE:
        return _nearest(available, MOTOR_SITES, _FEWEST_CLEAR_OF_GAZE)
    return _nearest(wanted, MOTOR_SITES, _MOST)


def hand_areas(available: Sequence[str]) -> tuple[str, ...]:
    """Miah et al.'s four on an Emotiv, which has no C3 or C4; otherwise 4 to 10 around those."""
    if set(EMOTIV_MOTOR) <= set(available) and not set(_HAND_SITES) & set(available):
        return EMOTIV_MOTOR
    if is_unplaced(available):
        return _spread(available, _MOST_UNPLACED)
    close = sum(degrees_to(name, _HAND_SITES) <= MOTOR_DEGREES for name in available)
    return _nearest(available, _HAND_SITES, min(_MOST_BY_HANDS, max(len(EMOTIV_MOTOR), close)))


def central_three(available: Sequence[str]) -> tuple[str, ...]:
    """C3, Cz and C4 as in Cheng et al., or the nearest to each."""
    return _one_for_each(available, MOTOR_SITES)


def central_five(available: Sequence[str]) -> tuple[str, ...]:
    """C3, C4, Cz, C1 and C2 as in Al Moubayed et al., or the nearest to each."""
    return _one_for_each(available, ("C3", "C4", "Cz", "C1", "C2"))


def whole_head(available: Sequence[str]) -> tuple[str, ...]:
    """Even an electrode with no response helps, by showing the noise of the others."""
    return _nearest(available, ["Pz"], _MOST_FOR_PICTURES)


def back_of_head(available: Sequence[str]) -> tuple[str, ...]:
    """The 12 electrodes nearest the visual cortex, where alpha is strongest."""
    if is_unplaced(available):
        return _spread(available, _MOST_FOR_ALPHA)
    return _nearest(available, ["POz"], _MOST_FOR_ALPHA)


def visual_area(available: Sequence[str]) -> tuple[str, ...]:
    """Every electrode near the back of the head, up to 24, or the 4 nearest to it."""
    if is_unplaced(available):
        return _spread(available, _MOST_FOR_LIGHTS)
    count = max(_FEWEST_FOR_LIGHTS, sum(map(near_back_of_head, available)))
    nearest_first = _nearest(available, ["Oz"], len(available))
    ranked = sorted(nearest_first, key=near_back_of_head, reverse=True)
    return tuple(ranked[: min(count, _MOST_FOR_LIGHTS)])


def mirror_of(channels: Sequence[str]) -> list[int]:
    """The place in `channels` of each one's twin across the midline. Empty if any has none."""

    def twin(name: str) -> str:
        return re.sub(r"\d+$", lambda n: str(int(n[0]) + (1 if int(n[0]) % 2 else -1)), name)

    if all(has_known_place(name) and twin(name) in channels for name in channels):
        return [channels.index(twin(name)) for name in channels]
    return []


def _one_for_each(available: Sequence[str], sites: Sequence[str]) -> tuple[str, ...]:
    """The nearest to each site in turn, of those not yet taken."""
    if is_unplaced(available):
        return _spread(available, 2 * len(sites))
    chosen: list[str] = []
    for site in sites:
        chosen += _nearest([name for name in available if name not in chosen], [site], 1)
    return tuple(chosen)


def _spread(names: Sequence[str], most: int) -> tuple[str, ...]:
    """Evenly through the list, since caps are numbered region by region."""
    count = min(most, len(names))
    return tuple(names[at * len(names) // count] for at in range(count))


def _nearest(names: Sequence[str], sites: Sequence[str], count: int) -> tuple[str, ...]:
    # Ties go by name, so the order of a file's channels cannot change the model.
    ranked = sorted(names, key=lambda name: (round(degrees_to(name, sites), 0), name))
    return tuple(ranked[:count])
