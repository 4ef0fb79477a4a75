"""What an OpenBCI board writes to its SD card: a line of hexadecimal counts for each sample."""

import re
from pathlib import Path

import numpy as np

from acquisition.channels import Layout, standard_names
from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.rates import settle_rate
from acquisition.files.text.inference import counter_gaps
from acquisition.recording import GAP, Event, Recording

# A counter, the channels, and now and then three shorter values from the accelerometer.
SAMPLE_LINE = rb"[0-9A-F]{2}((?:,[0-9A-F]{6}){4,16})(?:,[0-9A-F]{1,4}){0,3},?[ \t\r]*(?:\n|\Z)"

_FULL_SCALE = 2**23 - 1
_CYTON_UV = 4.5e6 / 24 / _FULL_SCALE  # a count, at the usual gain of 24
_GANGLION_UV = 1.2e6 / (1.5 * 51) / _FULL_SCALE
_GANGLION_CHANNELS = 4
_CYTON_RATE, _GANGLION_RATE = 250.0, 200.0  # on the card a Daisy's rate is not halved
_CELL_BYTES = 7


def read_sd_card(path: Path, hints: Hints) -> Recording:
    """A Cyton's, Daisy's or Ganglion's OBCI_XX.TXT, in µV."""
    samples, counters, stops, stated, width = bytearray(), bytearray(), set(), None, 0
    sample_line, heading = re.compile(SAMPLE_LINE), b""
    with path.open("rb") as file:
        # The card is erased beyond the last sample, which makes one endless line.
        while line := file.readline(256):
            match = sample_line.fullmatch(line)
            if match and len(match[1]) == (width or len(match[1])):
                width = len(match[1])
                counters.append(int(line[:2], 16))
                samples += bytes.fromhex(match[1].replace(b",", b" ").decode())
            elif line.startswith(b"%STOP"):
                stops.add(len(counters))
            elif heading.startswith(b"%SamplingFreq") and re.fullmatch(rb"[0-9A-F]{2,8}\s*", line):
                stated = float(int(line, 16))
            heading = line
    if not counters:
        raise MuballError(f"{path.name} holds no whole sample; copy it from the card again.")

    n_channels = width // _CELL_BYTES
    triples = np.frombuffer(samples, np.uint8).reshape(-1, n_channels, 3).astype(np.int32)
    counts = (triples[..., 0] << 24 | triples[..., 1] << 16 | triples[..., 2] << 8) >> 8
    is_ganglion = n_channels == _GANGLION_CHANNELS
    usual_rate = _GANGLION_RATE if is_ganglion else _CYTON_RATE
    rate, notes = settle_rate(path.name, hints, stated=stated, evident=stated or usual_rate)
    if not (stated or hints.rate):
        notes.append(f"{path.name} names no rate, so the board's usual {rate:g} Hz is assumed.")
    skips = () if is_ganglion else counter_gaps(np.array(counters, float), step=1)
    gaps = {*skips, *(Event(at, 0, GAP) for at in stops if 0 < at < len(counters))}
    return Recording(
        path.name,
        Layout(standard_names([""] * n_channels), rate),
        np.ascontiguousarray(counts.T) * (_GANGLION_UV if is_ganglion else _CYTON_UV),
        warnings=tuple(notes),
        gaps=tuple(sorted(gaps)),
        file_format="OpenBCI SD card",
    )
