"""The interface that every headset, stream, replay and simulator offers."""

import time
from abc import ABC, abstractmethod
from dataclasses import dataclass
from types import MappingProxyType

from acquisition.arrays import BoolArray, FloatArray
from acquisition.channels import Layout
from acquisition.clocks import Clock, real_time
from acquisition.labels import REST, LabelMap
from acquisition.lights import hertz_in
from acquisition.recording import Event, Findings, Recording


@dataclass(frozen=True, eq=False)
class Chunk:
    """New samples, (channels, samples) in µV. Events count from the chunk's first sample.

    `lost` is True for each column that only stands in for a sample that never came.
    """

    signal: FloatArray
    events: tuple[Event, ...] = ()
    lost: BoolArray | None = None


class Source(ABC):
    """Delivers samples as they come. One reader owns it from `open` to `close`.

    Its attributes say what it can do, so that nobody need ask which kind of source it is.
    """

    name: str
    simulated: bool = False
    is_device: bool = False  # can fall silent and come back, so it is watched and reopened
    reports_losses: bool = True  # otherwise they are inferred from the clock
    uses_serial_port: bool = False
    rail_uv: float | None = None  # where its amplifier saturates, if known
    takes_rate: bool = False  # whether the user can say that it has another than it declares
    findings: Findings = MappingProxyType({})  # replaced whole, since other threads read it

    clock: Clock = real_time  # paces a source that makes its own signal
    intents: tuple[str, ...] = ()  # the classes that it can act out; none for a live person
    intent: str = REST  # the one that it is acting out
    overt: bool = False  # whether it really moves, which shows in an EMG channel
    sees_pictures: bool = False  # whether `see_picture` leaves a response in the signal
    lights_are_dark: bool = False  # so that looking at one does nothing
    brings_cues: bool = False  # its events say what was asked, so nobody else may cue it
    recordings: tuple[Recording, ...] = ()  # what its signal is taken from; a replay has one
    labels: LabelMap = MappingProxyType({})  # the classes that their labels stand for

    @property
    def takes_intent(self) -> bool:
        """Whether an autopilot or the keys can tell it what to think."""
        return bool(self.intents)

    @property
    def acted_out(self) -> str:
        """The class whose signal it should make just now."""
        return REST if self.lights_are_dark and hertz_in(self.intent) else self.intent

    def can_intend(self, name: str) -> bool:
        """Whether it can act out this class."""
        return name in self.intents

    def intend(self, name: str) -> None:
        """Act out the class `name` from now on, or rest if it cannot. Safe from any thread."""
        self.intent = name if self.can_intend(name) else REST

    def see_picture(self, attended: bool) -> None:  # noqa: B027 (a live person needs no telling)
        """A picture appears at this moment. `attended` says that it is the one looked for."""

    @abstractmethod
    def open(self) -> Layout:
        """Start delivering. May block, and may be called again after `close`."""

    @abstractmethod
    def read(self) -> Chunk | None:
        """What arrived since the last call, perhaps nothing. None once the source has ended."""

    def wait(self, seconds: float) -> None:
        """Wait so many real seconds, or less if it can tell that samples have come."""
        time.sleep(seconds)

    def close(self) -> None:  # noqa: B027 (most sources hold nothing)
        """Release the device. Harmless when it is not open."""
