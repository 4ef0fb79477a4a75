"""Files that are already cut into trials. Their epochs are laid end to end, with joins between."""

from collections.abc import Sequence

from acquisition.recording import JOIN, REJECTED, Event

UNLABELLED_EPOCH = "epoch"


def epoch_events(
    labels: Sequence[str], length: int, cue_at: int, rejected: Sequence[bool] = ()
) -> list[Event]:
    """A cue from sample `cue_at` of each epoch to its end, and a join before every later epoch.

    No window that reaches across a join is trained on, so each epoch is a recording of its own.
    """
    cues = [Event(n * length + cue_at, length - cue_at, label) for n, label in enumerate(labels)]
    joins = [Event(number * length, 0, JOIN) for number in range(1, len(labels))]
    spoiled = [cue for cue, is_rejected in zip(cues, rejected, strict=False) if is_rejected]
    rejections = [Event(cue.sample, cue.length, REJECTED) for cue in spoiled]
    return [*(cue for cue in cues if cue.label), *joins, *rejections]
