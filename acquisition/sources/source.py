"""The interface that every headset, replay and simulator offers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.recording import Event


@dataclass(frozen=True, eq=False)
class Chunk:
    """New samples, (channels, samples) in µV. Events count from the source's first sample."""

    signal: FloatArray
    events: tuple[Event, ...] = ()


class Source(ABC):
    """Delivers samples as they come. One reader owns it from `open` to `close`."""

    name: str
    simulated: bool = False

    @abstractmethod
    def open(self) -> Layout:
        """Start delivering from sample 0. May block, and may be called again after `close`."""

    @abstractmethod
    def read(self) -> Chunk | None:
        """What arrived since the last call, perhaps nothing. None once the source has ended."""

    def close(self) -> None:  # noqa: B027 (most sources hold nothing)
        """Release the device."""
