import gzip
import struct

import numpy as np
import pytest

from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.recording import Event
from tests.acquisition.files.writers import LSL_START, xdf_bytes, xdf_chunk, xdf_stream

SIGNAL = np.random.default_rng(0).normal(4200, 30, (2, 1280))
UNIX_START = 1.6e9
TIMES = LSL_START + np.arange(1280) / 128


def session(eeg_start=LSL_START, scale=1.0, unit="microvolts"):
    values = np.vstack([np.arange(1280) % 128, SIGNAL * scale]).T
    eeg = xdf_stream(
        1, "EEG", 128, ["Counter", "F3", "F4"], eeg_start + np.arange(1280) / 128, values, unit
    )
    cues = xdf_stream(2, "Cues", 0, ["cue"], LSL_START + np.array([2.0, 6.5]), [["left"], ["rest"]])
    return xdf_bytes(cues, eeg)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (session(), None),
        (gzip.compress(session()), None),
        (session(scale=1e-6, unit="volts"), None),
        (session(scale=1e-6, unit=""), "read as volts"),
        (session(eeg_start=UNIX_START), "mixes Unix and LSL time"),
        (session() + xdf_chunk(3, b"\x01\0\0\0\x01\x05\x08")[:-1], "partly damaged"),
        (session() + xdf_chunk(4, b"\x01\0\0\0" + bytes(16))[:-5], "partly damaged"),
        (session() + bytes(4096), "partly damaged"),
    ],
    ids=[
        "plain",
        "gzipped",
        "volts",
        "unstated volts",
        "unix clock",
        "cut short",
        "cut in a clock offset",
        "zeros at the end",
    ],
)
def test_markers_land_on_their_samples_and_values_are_microvolts(tmp_path, content, warning):
    (tmp_path / "session").write_bytes(content)
    recording = read_recording(tmp_path / "session")
    assert recording.layout.channels == ("F3", "F4")
    np.testing.assert_allclose(recording.signal, SIGNAL)
    assert recording.events == (Event(256, 0, "left"), Event(832, 0, "rest"))
    assert [warning in text for text in recording.warnings] == ([True] if warning else [])


def headset(number=1, rate=128, times=TIMES, name="Amp", offset=0):
    return xdf_stream(number, "EEG", rate, ["F3", "F4"], times, SIGNAL.T + offset, "uV", name)


@pytest.fixture
def read(tmp_path):
    def read(*streams, **hints):
        (tmp_path / "a.xdf").write_bytes(xdf_bytes(*streams))
        return read_recording(tmp_path / "a.xdf", Hints(**hints))

    return read


def test_the_whole_samples_of_a_last_chunk_are_kept(read):
    np.testing.assert_array_equal(read(headset()[:-30]).signal, SIGNAL[:, :-2])


@pytest.mark.parametrize("lost_s", [0.1, 1.5, 60])
def test_a_dropout_is_a_gap_and_later_cues_keep_their_samples(read, lost_s):
    times = TIMES + np.where(np.arange(1280) >= 500, lost_s, 0)
    cues = xdf_stream(2, "Markers", 0, ["cue"], times[[490, 510, 1200]], [["a"], ["b"], ["c"]])
    recording = read(headset(times=times), cues)
    assert [event.sample for event in (*recording.gaps, *recording.events)] == [500, 490, 510, 1200]


@pytest.mark.parametrize(
    ("kind", "rate", "rows", "labels"),
    [
        ("Markers", 1000, [["a"], ["a"], ["b"], ["a"]], "a a b a"),
        ("Markers", 128, [[2], [2], [0], [769]], "2 2 0 769"),
        ("Codes", 500, [[1], [2], [2], [1]], "1 2 2 1"),
        ("Markers", 0, [["cue", side] for side in ("left", "rest") * 2], "left rest left rest"),
        ("Markers", 0, [[17, 1], [18, 2], [19, 2], [20, 1]], "1 2 2 1"),
        ("Markers", 0, [["a", "x"], ["a", "y"], ["b", "x"], ["b", "y"]], "a/x a/y b/x b/y"),
    ],
)
def test_markers_of_every_shape(read, kind, rate, rows, labels):
    samples, columns = [100, 140, 420, 1000], ["first", "second"][: len(rows[0])]
    events = read(headset(), xdf_stream(2, kind, rate, columns, TIMES[samples], rows)).events
    assert events == tuple(
        Event(at, 0, label) for at, label in zip(samples, labels.split(), strict=True)
    )


@pytest.mark.parametrize("kind", ["Markers", "Stim", "Other"])
def test_a_stream_that_repeats_its_state_gives_an_event_for_each_change(read, kind):
    states = np.repeat([0, 3, 0, 5, 0], [50, 100, 20, 2, 148])[:, None]
    events = read(headset(), xdf_stream(2, kind, 32, ["state"], TIMES[::4], states)).events
    assert events == (Event(200, 400, "3"), Event(680, 0, "5"))


def test_the_eeg_is_chosen_among_spectra_and_sensors_and_the_others_are_listed(read):
    random, sites = np.random.default_rng(0), ["F3", "F4", "C3"]
    others = [
        xdf_stream(2, "EEG", 250, [""] * 8, TIMES, random.exponential(5, (1280, 8)), name="obci_2"),
        xdf_stream(
            3, "EEG", 128, sites, TIMES, np.repeat([[4] * 3, [2] * 3], 640, 0), name="Contact"
        ),
        xdf_stream(4, "Gaze", 128, list("xyz"), TIMES, random.normal(size=(1280, 3)), name="Eyes"),
        xdf_stream(5, "Mouse", 0, ["x"], TIMES[::50], random.normal(size=(26, 1)), name="Mouse"),
    ]
    recording = read(*others, headset())
    assert (recording.layout.channels, recording.warnings) == (("F3", "F4"), ())
    assert {"obci_2 (EEG)", "Eyes (Gaze)", "Mouse (Mouse)"} <= dict(recording.set_aside).keys()
    with pytest.raises(MuballError, match=r"no EEG stream, only Eyes \(Gaze\)"):
        read(others[2])


def test_of_two_headsets_the_user_may_choose(read):
    both = headset(1, name="Anna"), headset(2, name="Bo", offset=100)
    assert "--stream NAME chooses Bo" in read(*both).warnings[0]
    np.testing.assert_array_equal(read(*both, stream="bo").signal, SIGNAL + 100)
    with pytest.raises(MuballError, match=r"called Cy; .*Anna \(EEG\) and Bo"):
        read(*both, stream="Cy")


@pytest.mark.parametrize(
    ("declared", "given", "used", "said"),
    [
        (0, None, 128, "declares no rate"),
        ("128,000", None, 128, ""),
        (256, None, 256, "looks like 128 Hz by its time stamps, but is read at 256 Hz"),
        (256, 128, 128, "says 256 Hz in its header, but is read at 128 Hz"),
    ],
)
def test_header_stamps_and_user_may_disagree_on_the_rate(read, declared, given, used, said):
    recording = read(headset(rate=declared), rate=given)
    assert (recording.layout.rate, bool(recording.warnings)) == (used, bool(said))
    assert said in " ".join(recording.warnings)


def closing(number, last_offset, n_samples):
    """Steady clock offsets and one more, and a footer if `n_samples` is given."""
    identity = struct.pack("<I", number)
    offsets = [(LSL_START + 3, 2e-5), (LSL_START + 6, 1e-5), (LSL_START + 9, last_offset)]
    chunks = [xdf_chunk(4, identity + struct.pack("<dd", *offset)) for offset in offsets]
    footer = f"<info><sample_count>{n_samples}</sample_count></info>".encode()
    return b"".join(chunks) + (xdf_chunk(6, identity + footer) if n_samples else b"")


@pytest.mark.parametrize(
    ("sent", "by_footer", "last_offset"),
    [(3, 2, 300), (3, 1, 300), (2, 2, 300), (2, None, -300), (2, "many", 300), (2, 1, 1e-5)],
    ids=["extra sample", "wrong count", "no extra", "no footer", "damaged footer", "late sample"],
)
def test_a_corrupt_last_clock_offset_moves_no_cue(tmp_path, sent, by_footer, last_offset):
    eeg = xdf_stream(1, "EEG", 128, ["F3", "F4"], TIMES, SIGNAL.T, "uV")
    times, labels = LSL_START + np.array([2, 6.5, 9]), [["left"], ["rest"], ["rest"]]
    cues = xdf_stream(2, "Markers", 0, ["cue"], times[:sent], labels[:sent])
    (tmp_path / "a.xdf").write_bytes(xdf_bytes(eeg, cues, closing(2, last_offset, by_footer)))
    events = read_recording(tmp_path / "a.xdf").events
    assert events == (Event(256, 0, "left"), Event(832, 0, "rest"))
