"""A recording in memory, and the events on its time line."""

from dataclasses import dataclass

from acquisition.arrays import FloatArray
from acquisition.channels import Layout

BAD_PREFIX = "BAD_"
GAP = f"{BAD_PREFIX}gap"


@dataclass(frozen=True, order=True)
class Event:
    """Something that began at `sample` and lasted `length` samples (0 for an instant)."""

    sample: int
    length: int
    label: str

    @property
    def stop(self) -> int:
        return self.sample + self.length

    @property
    def is_bad(self) -> bool:
        """Whether this marks signal that must not be trained on, by MNE's convention."""
        return self.label.casefold().startswith("bad")

    @property
    def is_join(self) -> bool:
        """Whether MNE or EEGLAB joined two recordings here."""
        return self.label.casefold() in ("bad boundary", "edge boundary", "boundary")

    def touches(self, other: "Event") -> bool:
        return self.sample < max(other.stop, other.sample + 1) and other.sample < max(
            self.stop, self.sample + 1
        )


@dataclass(frozen=True, eq=False)
class Recording:
    """`signal` is (channels, samples) in µV, unfiltered. `events` are in time order.

    `gaps` are breaks that a reader found in a file's counters or times, not among its events.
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

    @property
    def n_samples(self) -> int:
        return self.signal.shape[1]

    @property
    def bad_spans(self) -> list[Event]:
        return [*self.gaps, *(event for event in self.events if event.is_bad)]

    @property
    def seconds(self) -> float:
        return self.n_samples / self.layout.rate
