"""A recording in memory, and the events on its time line."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from acquisition.arrays import FloatArray
from acquisition.channels import Layout

BAD_PREFIX = "BAD_"
GAP = f"{BAD_PREFIX}gap"
REJECTED = f"{BAD_PREFIX}rejected"
JOIN = "BAD boundary"  # MNE's mark between two pieces of signal that were not recorded in a row

# What was found wrong with a live stream: a sentence for each of "rate", "unit" and "channels".
Findings = Mapping[str, str]


@dataclass(frozen=True, order=True)
class Event:
    """Something that began at `sample` and lasted `length` samples (0 for an instant)."""

    sample: int
    length: int
    label: str

    @property
    def stop(self) -> int:
        """The first sample after it."""
        return self.sample + self.length

    @property
    def is_bad(self) -> bool:
        """Whether this marks signal that must not be trained on, by MNE's convention."""
        return self.label.casefold().startswith("bad")

    @property
    def is_join(self) -> bool:
        """Whether two recordings, or two epochs, were joined here."""
        return self.label.casefold() in ("bad boundary", "edge boundary", "boundary")

    def touches(self, other: "Event") -> bool:
        """Whether the two share a sample. An instant counts as one sample long."""
        return self.sample < max(other.stop, other.sample + 1) and other.sample < max(
            self.stop, self.sample + 1
        )


@dataclass(frozen=True)
class CueColumn:
    """A column, channel or variable that looks like cues. If used, a recording has its events."""

    name: str
    events: tuple[Event, ...]
    is_used: bool = False


@dataclass(frozen=True, eq=False)
class Recording:
    """`signal` is (channels, samples) in µV, unfiltered. `events` are in time order.

    `gaps` are breaks that a reader found in a file's counters or times, not among its events.
    `set_aside` names what else the file holds, each with the reason why it was not read as EEG.
    """

    name: str
    layout: Layout
    signal: FloatArray
    events: tuple[Event, ...] = ()
    simulated: bool = False
    warnings: tuple[str, ...] = ()
    gaps: tuple[Event, ...] = ()
    file_format: str = ""
    task: str = ""  # what muball recorded it for
    marked_bad: tuple[str, ...] = ()  # channels, by whoever made the file
    set_aside: tuple[tuple[str, str], ...] = ()
    stamps: FloatArray | None = None  # (samples,) in seconds, if the file times each sample
    folder: str = ""  # the name of the one that held the file, which may be that of a class
    cue_columns: tuple[CueColumn, ...] = ()
    started: datetime | None = None  # the first sample's time by the header, in no time zone
    findings: Findings = field(default_factory=dict)  # of the stream that it was recorded from

    @property
    def n_samples(self) -> int:
        """How many samples each channel has."""
        return self.signal.shape[1]

    @property
    def bad_spans(self) -> list[Event]:
        """The gaps, and the events that mark signal as bad."""
        return [*self.gaps, *(event for event in self.events if event.is_bad)]

    @property
    def seconds(self) -> float:
        """How long the signal lasts, without its pauses."""
        return self.n_samples / self.layout.rate
