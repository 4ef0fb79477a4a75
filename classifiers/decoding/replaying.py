"""The live decoder over a whole recording."""

import numpy as np

from acquisition.errors import MuballError
from acquisition.labels import is_picture
from acquisition.recording import Recording
from classifiers.decoding.decoder import Decision, Decoder
from classifiers.model import Model


def decisions_over(model: Model, recording: Recording) -> list[Decision]:
    """Each decision that a game would get from the recording. No event's class is read."""
    decoder, spec = Decoder(model, recording.layout, recording.name), model.info.features
    if spec.step_s:
        if decisions := decoder.push(recording.signal):
            return decisions
        raise MuballError(
            f"{recording.name} is shorter than the model's {spec.window_s:g} s window; "
            "use a longer recording."
        )
    onsets = [e.sample for e in recording.events if is_picture(e.label, model.info.labels)]
    if not onsets:
        raise MuballError(
            f"{recording.name} marks no pictures; give a recording with events named stimulus, "
            "target or nontarget."
        )
    # A picture too near the end still gets its row.
    beyond = np.full(
        (len(recording.signal), round(2 * spec.window_s * recording.layout.rate)), np.nan
    )
    return decoder.push(recording.signal, onsets) + decoder.push(beyond)
