"""The simulated player's trials as a recording in memory, with no protocol around them."""

from collections.abc import Sequence

import numpy as np

from acquisition.errors import MuballError, listing
from acquisition.labels import REST, spelt_out
from acquisition.lights import hertz_in
from acquisition.recording import Event, Recording
from acquisition.simulation.player import INTENTS, LAYOUT, SimulatedPlayer

_TRIAL_S, _PAUSE_S = 5.0, 3.0
_MARGIN_S = 1.0  # before the first trial and after the last, so that epochs can be cut around them


def simulated_trials(
    classes: Sequence[str], count: int, skill: float, seed: int | None
) -> Recording:
    """So many trials of each class, in rounds that each have a random order.

    If rest is one of several classes, a pause follows each trial, as in a cued calibration: a model
    whose usual level is mostly movement cannot keep still. Without rest there are no pauses, since
    training would take them for it.
    """
    names = list(map(spelt_out, classes))
    if not names or not all(name in INTENTS or hertz_in(name) for name in names):
        raise MuballError(
            f"The simulated player cannot act out {listing(classes) or 'nothing'}; choose among "
            f"{listing(INTENTS)}, or lights such as 13Hz."
        )
    player, random = SimulatedPlayer(skill, seed), np.random.default_rng(seed)
    order = [name for _ in range(count) for name in random.permutation(names).tolist()]
    length, margin = round(_TRIAL_S * LAYOUT.rate), round(_MARGIN_S * LAYOUT.rate)
    has_pauses = REST in names and len(set(names)) > 1
    pause = round(_PAUSE_S * LAYOUT.rate) if has_pauses else 0
    pieces, cues = [player.produce(margin, REST)], []
    for at, name in enumerate(order):
        cues.append(Event(margin + at * (length + pause), length, name))
        pieces.append(player.produce(length, name))
        if has_pauses:
            pieces.append(player.produce(pause, REST))
    pieces.append(player.produce(margin, REST))
    return Recording("Simulated player", LAYOUT, np.hstack(pieces), tuple(cues), simulated=True)
