"""muball's own recordings: BrainVision files that only ever grow.

The header holds no length, so a file cut off at any byte is still a valid recording.
"""

import os
import re
from collections.abc import Iterable
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass, field
from io import FileIO
from pathlib import Path

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.errors import MuballError, writing_to
from acquisition.recording import BAD_PREFIX, Event, Findings, Recording

FORMAT_VERSION = 2

_KEPT = ", though what was recorded until now is kept"
_SAMPLES_A_WRITE = 2**14
_PLAIN_MARKER = "Comment"
_BAD_MARKER = "Bad Interval"
_STAMP = re.compile(
    r"^muball recording, format (\d+), (simulated|measured)(?:, for (\w+))?\s*$", re.MULTILINE
)
_FINDING = re.compile(r"^Found of its (\w+):(.*)$", re.MULTILINE)


@dataclass(frozen=True)
class Stamp:
    """What muball notes in the comment of a header it wrote."""

    version: int
    simulated: bool
    task: str
    findings: Findings = field(default_factory=dict)


class BrainVisionWriter(AbstractContextManager["BrainVisionWriter"]):
    """Appends samples and events to a new .vhdr, .vmrk and .eeg trio. Never overwrites."""

    def __init__(
        self, path: Path, layout: Layout, *, simulated: bool = False, task: str = ""
    ) -> None:
        require_new_recording_path(path)
        self.path = path
        self.n_samples = 0
        self._n_markers = 0
        self._findings: Findings = {}
        with writing_to(path), ExitStack() as files:
            path.parent.mkdir(parents=True, exist_ok=True)
            self._samples = files.enter_context(path.with_suffix(".eeg").open("xb", buffering=0))
            self._markers = files.enter_context(path.with_suffix(".vmrk").open("xb", buffering=0))
            _append_whole(self._markers, _marker_header(path).encode())
            self._write_marker("New Segment", Event(0, 1, ""))
            with path.open("xb") as header:
                header.write(_header(path, layout, simulated, task).encode())
            self._files = files.pop_all()

    def append(self, signal: FloatArray, events: Iterable[Event] = ()) -> None:
        """Add (channels, samples) in µV, and events counted from the file's first sample."""
        with writing_to(self.path, _KEPT):
            for start in range(0, signal.shape[1], _SAMPLES_A_WRITE):
                part = signal[:, start : start + _SAMPLES_A_WRITE]
                _append_whole(self._samples, part.T.astype("<f4").tobytes())
                self.n_samples += part.shape[1]
            for event in events:
                self._write_marker(_BAD_MARKER if event.is_bad else _PLAIN_MARKER, event)

    def note(self, findings: Findings) -> None:
        """Add what has changed to the header's comment. The last line on each subject stands."""
        for subject in sorted({*findings, *self._findings}):
            if (sentence := findings.get(subject, "")) != self._findings.get(subject, ""):
                line = f"Found of its {subject}: {_one_line(sentence)}\n"
                with writing_to(self.path, _KEPT), self.path.open("ab", buffering=0) as header:
                    _append_whole(header, line.encode())
        self._findings = findings

    def sync(self) -> None:
        """Push what was appended through to the disk, where it survives a power cut."""
        with writing_to(self.path, _KEPT):
            os.fsync(self._samples.fileno())
            os.fsync(self._markers.fileno())

    def close(self) -> None:
        """Close the three files."""
        with writing_to(self.path):
            self._files.close()

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _write_marker(self, kind: str, event: Event) -> None:
        self._n_markers += 1
        _append_whole(self._markers, _marker_line(self._n_markers, kind, event))


def write_recording(recording: Recording, path: Path) -> None:
    """Write a whole recording, with its events and gaps, to a new .vhdr and its companions."""
    with BrainVisionWriter(
        path, recording.layout, simulated=recording.simulated, task=recording.task
    ) as writer:
        writer.note(recording.findings)
        events = sorted([*recording.events, *recording.gaps])
        writer.append(recording.signal, [e for e in events if 0 <= e.sample < recording.n_samples])


def mark_bad(path: Path, spans: Iterable[Event]) -> None:
    """Add bad spans to a finished recording of ours. What is there already stays as it is."""
    markers = path.with_suffix(".vmrk")
    with writing_to(markers), markers.open("ab", buffering=0) as file:
        count = len(re.findall(rb"^Mk\d+=", markers.read_bytes(), re.MULTILINE))
        for number, span in enumerate(spans, start=count + 1):
            _append_whole(file, _marker_line(number, _BAD_MARKER, span))


def brainvision_files(path: Path) -> list[Path]:
    """The header, the markers and the samples of one of muball's recordings."""
    return [path.with_suffix(suffix) for suffix in (".vhdr", ".vmrk", ".eeg")]


def require_new_recording_path(path: Path) -> None:
    """Refuse a path that a new recording cannot take, before any work is spent on it."""
    if path.suffix != ".vhdr":
        raise MuballError(f"{path} does not end in .vhdr; give the recording a name that does.")
    if _field(path.name) != path.name.replace(",", r"\1"):
        raise MuballError(
            f"{path.name!r} cannot stand in a BrainVision header; choose a plainer file name."
        )
    with writing_to(path):
        for part in brainvision_files(path):
            if part.exists():
                raise MuballError(
                    f"{part} already exists, and muball never overwrites a recording; "
                    "choose another name."
                )


def read_stamp(path: Path) -> Stamp | None:
    """muball's stamp in a header, or None if another program wrote it."""
    return stamp_in(path.read_text(encoding="utf-8", errors="replace"))


def stamp_line(simulated: bool, task: str) -> str:
    """The line by which muball knows its own recordings."""
    kind, purpose = "simulated" if simulated else "measured", f", for {task}" if task else ""
    return f"muball recording, format {FORMAT_VERSION}, {kind}{purpose}"


def stamp_in(header: str) -> Stamp | None:
    """muball's stamp in a text, if it has one."""
    if not (match := _STAMP.search(header)):
        return None
    latest = dict(_FINDING.findall(header, match.start()))
    findings = {subject: text.strip() for subject, text in latest.items() if text.strip()}
    return Stamp(int(match[1]), match[2] == "simulated", match[3] or "", findings)


def label_of_marker(description: str) -> str:
    """The event label behind MNE's "Type/Description"."""
    kind, _, text = description.partition("/")
    return {_PLAIN_MARKER: text, _BAD_MARKER: BAD_PREFIX + text}.get(kind, description)


def opening_segment(path: Path) -> list[Event]:
    """The marker that opens most other programs' files, and that MNE leaves out."""
    markers = path.with_suffix(".vmrk")
    opens = markers.is_file() and re.search(
        rb"^Mk1=New Segment,", markers.read_bytes(), re.MULTILINE
    )
    return [Event(0, 0, "New Segment/")] if opens else []


def _marker_line(number: int, kind: str, event: Event) -> bytes:
    text = _field(event.label.removeprefix(BAD_PREFIX))
    return f"Mk{number}={kind},{text},{event.sample + 1},{event.length},0\n".encode()


def _append_whole(file: FileIO, content: bytes) -> None:
    """All or nothing: half a marker line, left by a full disk, would make the file unreadable."""
    start = file.tell()
    try:
        while content:
            content = content[file.write(content) :]
    except OSError:
        file.truncate(start)
        raise


def _field(text: str) -> str:
    """Text that can break out of neither its line, its field nor its section."""
    return _one_line(text).replace(",", r"\1")


def _one_line(text: str) -> str:
    printable = "".join(character if character.isprintable() else " " for character in text)
    return printable.strip().replace("[Comment]", "(Comment)")


def _header(path: Path, layout: Layout, simulated: bool, task: str) -> str:
    channels = "\n".join(
        f"Ch{number}={_field(name)},,1,µV" for number, name in enumerate(layout.channels, start=1)
    )
    return f"""Brain Vision Data Exchange Header File Version 1.0

[Common Infos]
Codepage=UTF-8
DataFile={path.stem}.eeg
MarkerFile={path.stem}.vmrk
DataFormat=BINARY
DataOrientation=MULTIPLEXED
NumberOfChannels={len(layout.channels)}
SamplingInterval={1e6 / layout.rate}

[Binary Infos]
BinaryFormat=IEEE_FLOAT_32

[Channel Infos]
{channels}

[Comment]
{stamp_line(simulated, task)}
"""


def _marker_header(path: Path) -> str:
    return f"""Brain Vision Data Exchange Marker File, Version 1.0

[Common Infos]
Codepage=UTF-8
DataFile={path.stem}.eeg

[Marker Infos]
"""
