"""XDF, the file of an LSL session, through pyxdf."""

import gzip
import logging
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.devices.lsl_channels import Described, select_channels
from acquisition.errors import MuballError
from acquisition.files.kinds import is_gzipped
from acquisition.files.timing import gaps_in
from acquisition.markers import code_events, code_label
from acquisition.recording import Event, Recording

_UNIX_TIMES_FROM = 1e9  # LSL time counts from a computer's start, so it never gets this far


class _Complaints(logging.Handler):
    """pyxdf logs a damaged chunk and reads on."""

    heard = False

    def emit(self, record: logging.LogRecord) -> None:
        self.heard |= record.levelno >= logging.ERROR


def read_xdf(path: Path) -> Recording:
    streams, damaged = _load(path)
    notes = ["is partly damaged or cut short; muball read what it could"] * damaged
    regular = [s for s in streams if _rate(s) > 0 and _text(s, "channel_format") != "string"]
    if not regular:
        raise MuballError(
            f"{path.name} holds no signal stream; record it again with the EEG ticked."
        )
    eeg = max(regular, key=lambda s: (_text(s, "type").casefold() == "eeg", s["time_series"].size))
    if len(regular) > 1:
        notes.append(f"holds several signal streams; muball read {_text(eeg, 'name')}")

    table, times, rate = eeg["time_series"].T.astype(np.float64), eeg["time_stamps"], _rate(eeg)
    chosen = select_channels(_described(eeg), len(table))
    signal = table[list(chosen.rows)]
    factors = chosen.to_microvolts(signal)
    if None in chosen.units and factors.size:
        notes.append(
            f"names no unit; its values were read as {'µV' if factors.min() == 1 else 'volts'}"
        )

    events = [event for row in chosen.marker_rows for event in code_events(table[row])]
    for stream in streams:
        if not any(stream is other for other in regular):
            moments = stream["time_stamps"]
            if (moments[0] > _UNIX_TIMES_FROM) != (times[0] > _UNIX_TIMES_FROM):
                moments = moments - _recording_began(stream) + _recording_began(eeg)
                notes.append("mixes Unix and LSL time, so its markers may be seconds off")
            events += _marker_events(stream, moments, times, rate)
    return Recording(
        path.name,
        Layout(chosen.names, rate),
        signal * factors.reshape(-1, 1),
        tuple(events),
        warnings=tuple(f"{path.name} {note}." for note in notes),
        gaps=gaps_in(times),
        file_format="XDF",
    )


def _load(path: Path) -> tuple[list[Any], bool]:
    import pyxdf

    logger, complaints = logging.getLogger("pyxdf"), _Complaints()
    logger.addHandler(complaints)
    try:
        with gzip.open(path) if is_gzipped(path) else path.open("rb") as file:
            streams, _ = pyxdf.load_xdf(file)
    finally:
        logger.removeHandler(complaints)
    return [stream for stream in streams if len(stream["time_stamps"])], complaints.heard


def _first(element: Any, name: str) -> Any:
    """pyxdf gives XML as dicts of lists, with None for an empty element."""
    return ((element or {}).get(name) or [None])[0]


def _text(stream: Any, name: str) -> str:
    return _first(stream["info"], name) or ""


def _rate(stream: Any) -> float:
    return float(_text(stream, "nominal_srate") or 0)


def _described(stream: Any) -> list[Described]:
    channels = (_first(_first(stream["info"], "desc"), "channels") or {}).get("channel", [])
    return [
        Described(*(_first(channel, key) or "" for key in ("label", "type", "unit")))
        for channel in channels
    ]


def _recording_began(stream: Any) -> float:
    """When the recording began, on the stream's own stamps. Good to a few seconds.

    Nothing in the file ties Unix time to LSL time. But a signal begins with the recording, and
    so do the recorder's measurements of each stream's LSL clock.
    """
    first = stream["time_stamps"][0]
    if _rate(stream) > 0 or first > _UNIX_TIMES_FROM or not len(stream["clock_times"]):
        return first
    return stream["clock_times"][0] + stream["clock_values"][0]


def _marker_events(
    stream: Any, moments: FloatArray, times: FloatArray, rate: float
) -> Iterator[Event]:
    # Markers before or after the signal keep their distance from it.
    outside = (moments - moments.clip(times[0], times[-1])) * rate
    samples = np.interp(moments, times, np.arange(len(times))) + outside
    for sample, values in zip(samples, stream["time_series"], strict=True):
        label = values[0] if isinstance(values[0], str) else code_label(values[0])
        yield Event(round(sample), 0, label)
