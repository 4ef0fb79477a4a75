import gzip
import struct

import numpy as np
import pytest

from acquisition.files.reading import read_recording
from acquisition.recording import Event

SIGNAL = np.random.default_rng(0).normal(4200, 30, (2, 1280))
LSL_START, UNIX_START = 5000.0, 1.6e9


def chunk(tag, content):
    return b"\x04" + struct.pack("<IH", len(content) + 2, tag) + content


def stream(number, kind, rate, labels, times, values, unit=""):
    text = isinstance(values[0], str)
    channels = "".join(
        f"<channel><label>{name}</label><unit>{unit}</unit></channel>" for name in labels
    )
    header = (
        f"<info><name>S{number}</name><type>{kind}</type><channel_count>{len(labels)}</channel_count>"
        f"<nominal_srate>{rate}</nominal_srate><channel_format>{'string' if text else 'double64'}"
        f"</channel_format><desc><channels>{channels}</channels></desc></info>"
    )
    packed = [
        bytes([1, len(v)]) + v.encode() if text else v.astype("<f8").tobytes() for v in values
    ]
    samples = b"".join(
        b"\x08" + struct.pack("<d", t) + p for t, p in zip(times, packed, strict=True)
    )
    identity = struct.pack("<I", number)
    return (
        chunk(2, identity + header.encode())
        + chunk(4, identity + struct.pack("<dd", LSL_START, 0))
        + chunk(3, identity + b"\x04" + struct.pack("<I", len(times)) + samples)
    )


def session(eeg_start=LSL_START, scale=1.0, unit="microvolts"):
    values = np.vstack([np.arange(1280) % 128, SIGNAL * scale]).T
    eeg = stream(
        1, "EEG", 128, ["Counter", "F3", "F4"], eeg_start + np.arange(1280) / 128, values, unit
    )
    cues = stream(2, "Cues", 0, ["cue"], LSL_START + np.array([2.0, 6.5]), ["left", "rest"])
    return b"XDF:" + chunk(1, b"<info><version>1.0</version></info>") + cues + eeg


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (session(), None),
        (gzip.compress(session()), None),
        (session(scale=1e-6, unit="volts"), None),
        (session(scale=1e-6, unit=""), "read as volts"),
        (session(eeg_start=UNIX_START), "mixes Unix and LSL time"),
        (session() + chunk(3, b"\x01\0\0\0\x01\x05\x08")[:-1], "partly damaged"),
    ],
    ids=["plain", "gzipped", "volts", "unstated volts", "unix clock", "cut short"],
)
def test_markers_land_on_their_samples_and_values_are_microvolts(tmp_path, content, warning):
    (tmp_path / "session").write_bytes(content)
    recording = read_recording(tmp_path / "session")
    assert recording.layout.channels == ("F3", "F4")
    np.testing.assert_allclose(recording.signal, SIGNAL)
    assert recording.events == (Event(256, 0, "left"), Event(832, 0, "rest"))
    assert [warning in text for text in recording.warnings] == [True] * bool(warning)
