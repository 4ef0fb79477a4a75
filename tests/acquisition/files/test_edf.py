"""EDF and BDF: pauses, mixed rates, odd headers and trigger channels."""

import edfio
import mne
import numpy as np
import pytest

from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.recording import GAP, Event
from tests.acquisition.files.writers import edf_bytes, noise

SIGNAL = noise(6, 100)
EEG = [(name, "uV", 100, row) for name, row in zip(("C3", "Cz", "C4"), SIGNAL, strict=True)]


@pytest.fixture
def read(tmp_path):
    def read(content, **hints):
        (tmp_path / "a.edf").write_bytes(content)
        return read_recording(tmp_path / "a.edf", Hints(**hints))

    return read


def test_it_agrees_with_mne_on_a_real_file(data):
    path = data / "physionet/S001R04.edf"
    recording, raw = read_recording(path), mne.io.read_raw_edf(path, verbose="error")
    np.testing.assert_allclose(recording.signal, raw.get_data() * 1e6, atol=1e-9)
    notes = raw.annotations
    assert recording.events == tuple(
        Event(round(160 * note["onset"]), round(160 * note["duration"]), note["description"])
        for note in notes
    )


@pytest.mark.parametrize("bdf", [False, True])
def test_cues_keep_their_samples_across_pauses(read, bdf):
    starts = [0.25, 1.25, 2.25, 10.25, 11.25, 12.25]  # the first record begins late, too
    notes = [(1.25, 4, "into the pause"), (6, 6.25, "out of it"), (11.75, 1, "after")]
    recording = read(edf_bytes(EEG, notes, starts, bdf))
    assert recording.gaps == (Event(300, 0, GAP),)
    assert [(e.sample, e.stop) for e in recording.events] == [(100, 300), (299, 500), (450, 550)]


def test_other_rates_follow_the_eeg_and_only_named_sensors_stay(read):
    tone = 100 * np.sin(2 * np.pi * 5 * np.arange(2400) / 400)
    pulse = np.where(np.arange(2400) == 1201, 4.0, 0)
    others = [
        ("L EMG", "uV", 400, tone),
        ("Belt", "uV", 10, noise(6, 10)[0]),
        ("Finger", "%", 1, np.full(6, 97.0)),
        ("Trigger", "", 400, pulse),
    ]
    recording = read(edf_bytes([*others, *EEG]))
    assert (recording.layout.rate, recording.layout.channels) == (100, ("L EMG", "C3", "Cz", "C4"))
    np.testing.assert_allclose(recording.signal[0, 20:-20], tone[::4][20:-20], atol=1)
    assert recording.events == (Event(300, 0, "4"),)
    reasons = dict(recording.set_aside)
    assert ("10 Hz" in reasons["Belt"], reasons["Finger"]) == (True, "measured in %")


@pytest.mark.parametrize(
    ("at", "field"),
    [
        (1, b"\0" * 7),
        (8, "Zoë\nMüller".encode("latin-1")),
        (168, b"00.00.0009:01:17"),
        (168, b" " * 16),
        (184, b"256     "),
        (236, b"-1      "),
        (236, b"0       "),
        (244, b"1,0\0\0\0\0\0"),
    ],
)
def test_odd_header_fields_do_no_harm(read, at, field):
    content = bytearray(edf_bytes(EEG))
    content[at : at + len(field)] = field
    recording = read(content)
    assert (recording.layout.rate, recording.warnings) == (100, ())
    np.testing.assert_allclose(recording.signal, SIGNAL, atol=0.01)


def test_records_without_a_duration_make_muball_ask_for_the_rate(read):
    content = bytearray(edf_bytes(EEG))
    content[244:252] = b"0       "
    with pytest.raises(MuballError, match="--rate HZ"):
        read(content)
    assert read(content, rate=200).seconds == 3


def test_the_users_rate_is_obeyed_and_cues_stay_on_their_samples(read):
    recording = read(edf_bytes(EEG, [(2, 1, "left")]), rate=125)
    assert (recording.layout.rate, recording.events) == (125, (Event(200, 100, "left"),))
    assert "says 100 Hz in its header, but is read at 125 Hz" in recording.warnings[0]


@pytest.mark.parametrize(
    ("label", "encoding"), [("détente", "latin-1"), ("左手", "gbk"), ("右手", "utf-8")]
)
def test_annotations_in_any_code_page(read, label, encoding):
    recording = read(edf_bytes(EEG, [(1, 2, label)], encoding=encoding))
    assert recording.events == (Event(100, 200, label),)
    assert ["encoding" in note for note in recording.warnings] == (
        [] if encoding == "utf-8" else [True]
    )


@pytest.mark.parametrize("states", [(1, 2, 3), (1, 3, 5), (768, 769, 770), (10, 20, 30)])
def test_a_trigger_that_never_holds_zero_keeps_its_codes_and_lengths(read, states):
    usual, first, second = states
    codes = np.repeat([usual, first, usual, second, usual], [200, 50, 150, 50, 150]).astype(float)
    signals = [
        edfio.EdfSignal(SIGNAL[0], 100, label="C3"),
        edfio.EdfSignal(codes, 100, label="Event"),
    ]
    events = read(edfio.Edf(signals).to_bytes()).events
    assert [int(event.label) for event in events] == [usual, first, usual, second, usual]
    assert [event.length for event in events] == [200, 0, 150, 0, 150]


def test_a_file_of_annotations_alone_says_what_it_is_for(read):
    with pytest.raises(MuballError, match=r"only annotations.*--events"):
        read(edf_bytes([], [(1, 2, "left")]))
