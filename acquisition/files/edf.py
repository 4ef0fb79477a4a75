"""EDF and BDF, with the annotations and pauses of EDF+ and BDF+.

MNE reads a discontinuous file as if it had no pauses, brings every channel to the highest rate,
and fails on header fields that are odd but harmless, so muball reads the format itself.
"""

import math
import re
from collections import Counter
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from fractions import Fraction
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from acquisition.arrays import FloatArray
from acquisition.channel_choice import Channel, holds_triggers, may_be_eeg
from acquisition.channels import is_site
from acquisition.errors import MuballError, counted
from acquisition.files.contents import Contents
from acquisition.files.encodings import encoding_note, encoding_of, foreign_cells
from acquisition.files.hints import Hints
from acquisition.files.timing import spans_at
from acquisition.limits import LOWEST_RATE, require_modest_unpacking, require_within_limits
from acquisition.recording import GAP, Event

_BLOCK = 256  # bytes: the general header, and again for each signal
_FIELD_BYTES = {
    "label": 16,
    "transducer": 80,
    "unit": 8,
    "physical_min": 8,
    "physical_max": 8,
    "digital_min": 8,
    "digital_max": 8,
    "filters": 80,
    "count": 8,
}
_ANNOTATIONS = re.compile(rb"[EB]DF Annotations?", re.IGNORECASE)
_TIMING = re.compile(rb"([+-]?\d+(?:[.,]\d*)?)(?:\x15(\d*(?:[.,]\d*)?))?")

Bytes = NDArray[np.uint8]


@dataclass(frozen=True)
class _Signal:
    """One signal's header. It has `count` samples in each record, from byte `start` on."""

    label: bytes
    unit: bytes
    count: int
    start: int
    gain: float
    offset: float


@dataclass(frozen=True)
class Annotation:
    """`onset` is in seconds from the first sample, on a clock that runs on through pauses."""

    onset: float
    duration: float
    text: str


class EdfFile:
    """An open EDF or BDF file: a header, then records of a second or so of every signal."""

    def __init__(self, path: Path, hints: Hints) -> None:
        self.name, self.warnings = path.name, list[str]()
        with path.open("rb") as file:
            general = file.read(_BLOCK)
            count = _number(general[252:256])
            if not 0 < count <= 9999:
                raise self._damaged("does not say how many signals it has")
            fields = file.read(int(count) * _BLOCK)
        if len(fields) < int(count) * _BLOCK:
            raise self._damaged("ends within its header")
        version, variant = general[:8], general[192:197]
        is_bdf = version[0] == 0xFF or b"BIOSEMI" in version
        is_bdf |= version.strip(b" \0") != b"0" and variant.startswith((b"24BIT", b"BDF"))
        self.file_format = "BDF" if is_bdf else "EDF"
        self._sample_bytes = 3 if self.file_format == "BDF" else 2
        self._record_s = _number(general[244:252])
        signals = self._parse_signals(fields, int(count))
        self._signals = [each for each in signals if not _ANNOTATIONS.match(each.label)]
        self._records = self._map_records(path, signals, _number(general[236:244]))
        lists = self._annotation_lists([s for s in signals if _ANNOTATIONS.match(s.label)])

        texts = [*(s.label for s in signals), *(tal for tals in lists for tal in tals)]
        cells = foreign_cells(b" ".join(texts))
        self._encoding = hints.encoding or encoding_of(cells)
        if not hints.encoding:
            self.warnings += encoding_note(self.name, self._encoding, cells)
        self._record_onsets, self.annotations, first_s = self._parse_annotations(lists)
        self.started = _start_time(general[168:184], first_s)

    def contents(self) -> Contents:
        """Every signal at the EEG's rate, with the annotations on their samples."""
        if not self._signals or not len(self._records):
            held = "only annotations" if self.annotations else "no samples"
            raise MuballError(
                f"{self.name} holds {held}; give the recording with the EEG, and a file of cues "
                "with --events."
            )
        channels = [Channel(self._text(s.label), unit=self._text(s.unit)) for s in self._signals]
        count = self._eeg_count(channels)
        # BrainVision stores the interval, so a rate must survive 1e6 / (1e6 / rate).
        rate = round(count / self._record_s, 9) if 0 < self._record_s < math.inf else None
        n_samples = count * len(self._records)
        require_within_limits(self.name, len(channels), rate or max(count, LOWEST_RATE), n_samples)

        # Slow signals grow to the EEG's rate.
        grown_bytes = len(channels) * n_samples * self._sample_bytes
        require_modest_unpacking(self.name, self._records.nbytes, grown_bytes)
        values = np.empty((len(channels), n_samples))
        for row, signal in enumerate(self._signals):
            values[row] = self._values(signal, channels[row], count)
            if signal.count != count:
                own_rate = signal.count * (rate or count) / count
                channels[row] = replace(channels[row], own_rate=own_rate)
        contents = Contents(self.name, self.file_format, values, channels, rate)
        contents.warnings, contents.started = self.warnings, self.started
        self._place_annotations(contents, count, rate or count)
        return contents

    def _parse_signals(self, fields: bytes, count: int) -> list[_Signal]:
        columns, at = {}, 0
        for name, size in _FIELD_BYTES.items():
            columns[name] = [fields[at + size * i : at + size * (i + 1)] for i in range(count)]
            at += size * count
        signals, start = [], 0
        for row in range(count):
            own = {name: column[row].strip(b" \0") for name, column in columns.items()}
            samples = _number(own["count"])
            if not 0 <= samples < 1e8:
                raise self._damaged(f"does not say how many samples signal {row + 1} has")
            low, digital_low = _number(own["physical_min"]), _number(own["digital_min"])
            digital_span = _number(own["digital_max"]) - digital_low
            gain = (_number(own["physical_max"]) - low) / digital_span if digital_span else 0
            offset, unit = low - gain * digital_low, own["unit"]
            if not (gain and math.isfinite(gain) and math.isfinite(offset)):
                gain, offset, unit = 1.0, 0.0, b""  # with no scale, its counts have no unit
            if samples >= 1:
                signals.append(_Signal(own["label"], unit, int(samples), start, gain, offset))
            start += int(samples) * self._sample_bytes
        self._header_bytes, self._record_bytes = _BLOCK * (count + 1), start
        return signals

    def _map_records(self, path: Path, signals: list[_Signal], announced: float) -> Bytes:
        """(records, bytes). The file's size counts: a recorder that died leaves -1 or too many."""
        if not signals:
            raise self._damaged("has no signal with any samples")
        count, spare = divmod(path.stat().st_size - self._header_bytes, self._record_bytes)
        if count < announced or (spare and count != announced):
            self.warnings.append(
                f"{self.name} seems cut short; muball read the part that is there."
            )
        if not count:
            return np.empty((0, self._record_bytes), np.uint8)
        shape = (count, self._record_bytes)
        return np.asarray(np.memmap(path, np.uint8, "r", self._header_bytes, shape))

    def _bytes_of(self, signal: _Signal) -> Bytes:
        return self._records[:, signal.start : signal.start + signal.count * self._sample_bytes]

    def _annotation_lists(self, signals: list[_Signal]) -> list[list[bytes]]:
        """Each record's time-stamped annotation lists, as EDF+ calls them."""
        if not signals:
            return []
        records = np.hstack([self._bytes_of(signal) for signal in signals])
        return [re.findall(rb"[^\0]+", record.tobytes()) for record in records]

    def _parse_annotations(
        self, lists: list[list[bytes]]
    ) -> tuple[FloatArray, list[Annotation], float]:
        """When each record began, which its first and empty annotation tells, and all others.

        They count from the first record, which began the returned seconds after the header's time.
        """
        onsets, found = np.full(len(lists), np.nan), []
        for record, tals in enumerate(lists):
            for place, tal in enumerate(tals):
                timing, *texts = tal.split(b"\x14")
                match = _TIMING.fullmatch(timing.strip())
                if not match or not texts or not abs(onset := _number(match[1])) < 1e10:
                    continue
                if place == 0 and not texts[0]:
                    onsets[record] = onset
                duration = min(_number(match[2] or b"0"), 1e10)
                # MNE appends the channel that an annotation is for.
                labels = (self._text(text).partition("@@")[0] for text in texts)
                found += [(onset, np.nan_to_num(duration), label) for label in labels if label]
        first = np.nan_to_num(onsets[0]) if len(onsets) else 0.0
        annotations = [Annotation(at - first, lasts, label) for at, lasts, label in found]
        return onsets - first, annotations, float(first)

    def _place_annotations(self, contents: Contents, count: int, rate: float) -> None:
        onsets = np.array([each.onset for each in self.annotations])
        durations = np.array([each.duration for each in self.annotations])
        firsts = np.round(onsets * rate)
        stops, n_samples = firsts + np.round(durations * rate), count * len(self._records)

        steps = np.diff(self._record_onsets) * rate  # in samples; NaN where a record has no time
        pauses = np.flatnonzero(steps > count + 1)
        # Some writers of continuous files put nonsense there, which shows as overlapping records.
        if len(pauses) and np.all(steps >= count - 1):
            contents.gaps = tuple(Event(int(at + 1) * count, 0, GAP) for at in pauses)
            contents.stamps = (self._record_onsets[:, None] + np.arange(count) / rate).ravel()
            firsts, stops = spans_at(onsets, onsets + durations, contents.stamps, rate)
        for annotation, first, stop in zip(self.annotations, firsts, stops, strict=True):
            start = max(0, int(first))
            if stop >= 0 and start <= n_samples:
                length = min(int(stop), n_samples) - start
                contents.events.append(Event(start, length, annotation.text))
        if outside := len(self.annotations) - len(contents.events):
            self.warnings.append(
                f"{self.name} has {counted(outside, 'event')} outside its signal, so it may be "
                "cut short."
            )

    def _eeg_count(self, channels: list[Channel]) -> int:
        """The samples in a record that most of the electrodes have."""
        pairs = list(zip(channels, self._signals, strict=True))
        possible = [(channel, signal) for channel, signal in pairs if may_be_eeg(channel)]
        placed = [(channel, signal) for channel, signal in possible if is_site(channel.name)]
        counts = Counter(signal.count for _, signal in placed or possible or pairs)
        # Several slow sensors must not outvote a single electrode.
        return max(
            counts, key=lambda count: counts[count] * min(count, 64 * self._record_s or count)
        )

    def _values(self, signal: _Signal, channel: Channel, count: int) -> FloatArray:
        """A signal in its own unit, with `count` samples a record."""
        packed = self._bytes_of(signal).reshape(-1, self._sample_bytes)
        padded = np.zeros((len(packed), 4), np.uint8)
        padded[:, -self._sample_bytes :] = packed
        digital = padded.view("<i4")[:, 0] >> 8 * (4 - self._sample_bytes)
        is_trigger = holds_triggers(channel)
        values = digital * signal.gain + signal.offset
        may_hold_codes = is_trigger or (_changes_rarely(digital) and not is_site(channel.name))
        if may_hold_codes and _was_whole(values, signal.gain):
            values = np.round(values)
        elif is_trigger:
            values = digital.astype(float)  # as BioSemi's Status, whose scale means nothing
        return _resampled(values, Fraction(count, signal.count), is_trigger)

    def _text(self, field: bytes) -> str:
        try:
            return field.decode().strip()  # what EDF+ asks for
        except UnicodeDecodeError:
            return field.decode(self._encoding, "replace").strip()

    def _damaged(self, fault: str) -> MuballError:
        return MuballError(f"{self.name} is damaged: it {fault}; export or copy it again.")


def _number(field: bytes) -> float:
    """NaN if there is none. Some writers use a decimal comma, or pad with zero bytes."""
    try:
        return float(field.partition(b"\0")[0].replace(b",", b"."))
    except ValueError:
        return math.nan


def _start_time(fields: bytes, later_s: float) -> datetime | None:
    """From the header's dd.mm.yy and hh.mm.ss, if they are a time. Years begin with 1985."""
    try:
        day, month, year, hour, minute, second = map(int, re.findall(rb"\d\d?", fields))
        century = 1900 if year >= 85 else 2000
        return datetime(century + year, month, day, hour, minute, second) + timedelta(0, later_s)
    except ValueError:
        return None


def _changes_rarely(digital: NDArray[np.int32]) -> bool:
    return int(np.count_nonzero(np.diff(digital))) < len(digital) / 4


def _was_whole(values: FloatArray, step: float) -> bool:
    """Whether a signal held whole numbers, before it was scaled to fit in steps of `step`."""
    levels = np.unique(values)
    whole = np.round(levels)
    are_near = np.abs(levels - whole).max() <= max(abs(step), 0.01)
    return bool(are_near and len(np.unique(whole)) == len(whole))


def _resampled(values: FloatArray, ratio: Fraction, is_trigger: bool) -> FloatArray:
    if ratio == 1:
        return values
    n_samples = int(len(values) * ratio)
    if is_trigger or max(ratio.numerator, ratio.denominator) > 1000:
        earliest = np.arange(n_samples) * ratio.denominator // ratio.numerator
        # A pulse shorter than a sample of the EEG must not fall between two.
        return np.maximum.reduceat(values, earliest)
    from scipy.signal import resample_poly

    level = values.mean()  # the filter's ripple would turn an offset into a tone
    return level + resample_poly(values - level, ratio.numerator, ratio.denominator, padtype="edge")
