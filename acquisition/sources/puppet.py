"""A puppet as a live source: a player made of a real person's recorded trials."""

from collections.abc import Sequence
from pathlib import Path

from acquisition.channels import Layout
from acquisition.clocks import Clock, real_time
from acquisition.cue_columns import with_cues_named_in
from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.labels import LabelMap
from acquisition.recording import Recording
from acquisition.simulation.puppet import Puppet
from acquisition.sources.source import Chunk, Source

PUPPET_OF = "Puppet of "  # and the name of its first recording


class PuppetSource(Source):
    """Give it an intent, and it plays what the person's EEG did when they were asked for that.

    It counts as simulated: its trials come round again, and nobody is wearing a headset.
    """

    simulated = True

    def __init__(
        self,
        recordings: Sequence[Recording],
        labels: LabelMap | None = None,
        seed: int | None = None,
        clock: Clock = real_time,
    ) -> None:
        self.labels = labels or {}
        self.recordings = tuple(with_cues_named_in(each, self.labels) for each in recordings)
        self.name = PUPPET_OF + recordings[0].name
        self._puppet = Puppet(self.recordings, self.labels, seed)
        self.intents = self._puppet.intents
        self.clock = clock
        self._opened_at = 0.0
        self._delivered = 0

    def open(self) -> Layout:
        self._opened_at, self._delivered = self.clock(), 0
        return self._puppet.layout

    def read(self) -> Chunk:
        due = int((self.clock() - self._opened_at) * self._puppet.layout.rate)
        count, self._delivered = due - self._delivered, due
        return Chunk(self._puppet.produce(count, self.acted_out))


def read_puppet(
    files: str,
    hints: Hints | None = None,
    labels: LabelMap | None = None,
    seed: int | None = None,
    clock: Clock = real_time,
) -> PuppetSource:
    """The puppet of "FILE[,FILE...]". One file may have a comma in its name."""
    is_one_file = "," not in files or _is_file(files)
    names = [files] if is_one_file else [name.strip() for name in files.split(",") if name.strip()]
    if not names:
        raise MuballError("The puppet has no recording; name one, as in puppet:run1.edf.")
    recordings = [read_recording(Path(name).expanduser(), hints) for name in names]
    return PuppetSource(recordings, labels, seed, clock)


def _is_file(name: str) -> bool:
    try:
        return Path(name).expanduser().is_file()
    except OSError:  # a list of names can be too long for one
        return False
