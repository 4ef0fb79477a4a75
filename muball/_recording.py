"""Recordings: from a file, from MNE, from an array, or from the simulated player."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from acquisition import recording as stored
from acquisition.channel_choice import Channel
from acquisition.errors import MuballError, counted
from acquisition.files.brainvision import write_recording
from acquisition.files.contents import Contents
from acquisition.files.hints import Hints
from acquisition.files.mne_objects import from_mne, is_from_mne, to_raw
from acquisition.files.reading import read_recording, recording_in
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.simulation.trials import simulated_trials
from muball._arguments import Names, known_unit, name_list, naming_keywords

FilePath = str | PathLike[str]


class Recording(stored.Recording):
    """A `signal` of (channels, samples) in µV, unfiltered, and its `events` in time order.

    Each event has a `label`, the `sample` at which it began, and its `length` in samples.
    `warnings` says whatever muball had to assume in reading it.
    """

    @classmethod
    @naming_keywords
    def from_mne(cls, raw: Any, *, electrodes: Names = (), unit: str | None = None) -> Self:
        """A copy of an MNE `Raw`, or of `Epochs` laid end to end.

        Annotations and trigger channels become events. Channels marked bad are not trained on.
        """
        if not is_from_mne(raw):
            raise MuballError(f"This {type(raw).__name__} is no MNE Raw or Epochs; give one.")
        hints = Hints(electrodes=name_list(electrodes), unit=known_unit(unit))
        return cls(**vars(from_mne(raw, hints)))

    @classmethod
    @naming_keywords
    def from_array(
        cls,
        signal: ArrayLike,
        channels: Names,
        rate: float,
        events: Iterable[tuple[float, float, str] | stored.Event] = (),
        *,
        unit: str = "uV",
    ) -> Self:
        """A copy of `signal`, (channels, samples).

        Each event is (start, length, label) in seconds, or one of another recording's `events`.
        """
        values, names = np.array(signal, float), name_list(channels)
        if values.ndim != 2 or len(values) != len(names):
            raise MuballError(
                f"The signal has the shape {values.shape}; give ({len(names)} channels, samples)."
            )
        marks = [_as_event(each, rate, values.shape[1]) for each in events]
        described = [Channel(name, unit=known_unit(unit) or "") for name in names]
        contents = Contents("Your array", "array", values, described, rate, marks)
        return cls(**vars(recording_in(contents, Hints())))

    @property
    def channels(self) -> tuple[str, ...]:
        """The name of each row of `signal`."""
        return self.layout.channels

    @property
    def rate(self) -> float:
        """The sampling rate in Hz."""
        return self.layout.rate

    def to_mne(self) -> Any:
        """A copy as an MNE `Raw`: in volts, with the electrodes' places and with annotations."""
        return to_raw(self)

    def save(self, path: FilePath) -> None:
        """Write it as BrainVision, to a new path that ends in .vhdr."""
        write_recording(self, Path(path).expanduser())

    def __repr__(self) -> str:
        return (
            f"<Recording {self.name}{' (simulated)' if self.simulated else ''}: "
            f"{counted(len(self.channels), 'channel')}, {self.seconds:.1f} s at {self.rate:g} Hz, "
            f"{counted(len(self.events), 'event')}>"
        )


@naming_keywords
def read(
    path: FilePath,
    *,
    rate: float | None = None,
    unit: str | None = None,
    board: str | None = None,
    electrodes: Names = (),
    stream: str | None = None,
    encoding: str | None = None,
    events: FilePath | None = None,
    cues: str = "",
    schedule: str = "",
) -> Recording:
    """Read a recording of any format that muball knows.

    The keywords say what a file does not say itself, as the flags of `muball info` do.
    """
    hints = Hints(
        rate=rate,
        unit=known_unit(unit),
        board=board,
        electrodes=name_list(electrodes),
        stream=stream,
        encoding=encoding,
        events=Path(events).expanduser() if events else None,
        cues=cues,
        schedule=schedule,
    )
    return Recording(**vars(read_recording(Path(path).expanduser(), hints)))


def simulate(
    classes: Names = ("rest", "left", "right"),
    trials: int = 10,
    *,
    skill: float = DEFAULT_SKILL,
    seed: int | None = None,
) -> Recording:
    """A calibration of the simulated player, with so many `trials` of each class.

    A model of it can play the source "simulator". Its score says nothing about real EEG.
    """
    return Recording(**vars(simulated_trials(name_list(classes), trials, skill, seed)))


def _as_event(given: Any, rate: float, n_samples: int) -> stored.Event:
    if isinstance(given, stored.Event):
        return given
    if len(given) != 3 or given[0] * rate > n_samples:
        raise MuballError(
            f"The event {given} does not fit the signal; give (start, length, label), in seconds."
        )
    return stored.Event(round(given[0] * rate), round(given[1] * rate), str(given[2]))


def as_recording(given: Any) -> stored.Recording:
    """A recording, whether it was given as one, as a path, or as MNE holds it."""
    if isinstance(given, stored.Recording):
        return given
    if isinstance(given, str | PathLike):
        return read_recording(Path(given).expanduser())
    if is_from_mne(given):
        return from_mne(given, Hints())
    raise MuballError(
        f"This {type(given).__name__} is no recording; give a path, an MNE Raw, or what "
        "muball.read or muball.Recording.from_array returns."
    )
