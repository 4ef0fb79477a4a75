"""The interface that every headset, stream, replay and simulator offers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from acquisition.arrays import BoolArray, FloatArray
from acquisition.channels import Layout
from acquisition.recording import Event


@dataclass(frozen=True, eq=False)
class Chunk:
    """New samples, (channels, samples) in µV. Events count from the chunk's first sample.

    `lost` is True for each column that only stands in for a sample that never came.
    """

    signal: FloatArray
    events: tuple[Event, ...] = ()
    lost: BoolArray | None = None


class Source(ABC):
    """Delivers samples as they come. One reader owns it from `open` to `close`."""

    name: str
    simulated: bool = False
    is_device: bool = False  # can fall silent and come back, so it is watched and reopened
    reports_losses: bool = True  # otherwise they are inferred from the clock
    uses_serial_port: bool = False
    rail_uv: float | None = None  # where its amplifier saturates, if known

    @abstractmethod
    def open(self) -> Layout:
        """Start delivering. May block, and may be called again after `close`."""

    @abstractmethod
    def read(self) -> Chunk | None:
        """What arrived since the last call, perhaps nothing. None once the source has ended."""

    def close(self) -> None:  # noqa: B027 (most sources hold nothing)
        """Release the device. Harmless when it is not open."""
