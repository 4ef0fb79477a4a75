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

    Beside rest there are pauses, as in a cued calibration: a model whose usual level is mostly
    movement cannot keep still. With no rest there are none, since they would be taken for it.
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
    pause = round(_PAUSE_S * LAYOUT.rate) if {REST} < set(names) else 0
    spans = [span for name in order for span in ((length, name), (pause, REST)) if span[0]]
    pieces = [player.produce(*span) for span in ((margin, REST), *spans, (margin, REST))]
    step = length + pause
    cues = tuple(Event(margin + at * step, length, name) for at, name in enumerate(order))
    return Recording("Simulated player", LAYOUT, np.hstack(pieces), cues, simulated=True)
