"""The simulated player's trials as a recording in memory, with no protocol around them."""

from collections.abc import Sequence

import numpy as np

from acquisition.errors import MuballError, listing
from acquisition.labels import spelt_out
from acquisition.lights import hertz_in
from acquisition.recording import Event, Recording
from acquisition.simulation.player import INTENTS, LAYOUT, SimulatedPlayer

_TRIAL_S = 5.0
_MARGIN_S = 1.0  # before the first trial and after the last, so that epochs can be cut around them


def simulated_trials(
    classes: Sequence[str], count: int, skill: float, seed: int | None
) -> Recording:
    """So many trials of each class, end to end, in rounds that each have a random order."""
    names = list(map(spelt_out, classes))
    if not names or not all(name in INTENTS or hertz_in(name) for name in names):
        raise MuballError(
            f"The simulated player cannot act out {listing(classes) or 'nothing'}; choose among "
            f"{listing(INTENTS)}, or lights such as 13Hz."
        )
    player, random = SimulatedPlayer(skill, seed), np.random.default_rng(seed)
    order = [name for _ in range(count) for name in random.permutation(names).tolist()]
    length, margin = round(_TRIAL_S * LAYOUT.rate), round(_MARGIN_S * LAYOUT.rate)
    pieces = [player.produce(margin), *(player.produce(length, name) for name in order)]
    cues = tuple(Event(margin + at * length, length, name) for at, name in enumerate(order))
    signal = np.hstack([*pieces, player.produce(margin)])
    return Recording("Simulated player", LAYOUT, signal, cues, simulated=True)
