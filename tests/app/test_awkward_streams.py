"""Real LSL streams that misbehave, recorded and played as a user would."""

import os
import threading
import time

import numpy as np
import pytest

from acquisition.devices.lsl import load_lsl
from acquisition.files.reading import read_recording
from app.library.devices import recall_device
from app.shell.session import Step
from tests.devices.outlets import Outlet, takes_turns_with_markers

pytestmark = pytest.mark.real_time

NAME = f"{os.getpid()}Awkward"
SOURCE = ("--source", f"lsl:{NAME}")


def eeg(indices, width=8):
    return np.random.default_rng(int(indices[0])).normal(0, 10, (len(indices), width))


def counter_and_millivolts(indices):
    return np.column_stack([indices % 256, eeg(indices) / 1000])


@pytest.fixture
def publish():
    outlets = []
    yield lambda *stream, **more: outlets.append(Outlet(NAME, "EEG", *stream, **more))
    for outlet in outlets:
        outlet.close()


def test_what_is_wrong_is_said_and_stored_and_can_be_mended(muball, publish, tmp_path):
    publish(200, counter_and_millivolts, declared_rate=256)
    path = tmp_path / "a.vhdr"
    said = muball("record", *SOURCE, "--markers", "none", "--seconds", 5, "--out", path, "--json")
    facts = muball("info", path, "--json").json
    assert (len(facts["channels"]), facts["events"]) == (8, {})
    assert sorted(facts["warnings"]) == sorted(said.json["warnings"])
    warnings = " ".join(facts["warnings"])
    for words in ("channel 1 is a counter", "come at 200 Hz", "too small"):
        assert words in warnings

    mended = muball("info", path, "--rate", 200, "--unit", "mV", "--json").json
    assert mended["sampling_rate"] == 200
    assert not any(words in " ".join(mended["warnings"]) for words in ("come at", "too small"))


def test_a_given_rate_and_unit_mend_the_stream_itself(muball, publish, tmp_path):
    publish(200, lambda indices: eeg(indices) / 1000, declared_rate=256)
    hints, path = ("--rate", 200, "--unit", "mV", "--markers", "none"), tmp_path / "a.vhdr"
    muball("record", *SOURCE, *hints, "--seconds", 3, "--out", path)
    recording = read_recording(path)
    assert (recording.layout.rate, recording.warnings) == (200, ())
    assert recording.signal.std() == pytest.approx(10, rel=0.1)


def test_a_stream_that_declares_no_rate_is_timed_by_its_stamps(muball, publish, tmp_path):
    publish(500, eeg, declared_rate=0)
    options = ("--markers", "none", "--seconds", 1, "--out", tmp_path / "a.vhdr", "--json")
    assert muball("record", *SOURCE, *options).json["sampling_rate"] == 500


def test_play_names_a_wrong_rate(muball, publish, model_path, trained):
    channels = trained().info.channels
    publish(200, lambda indices: eeg(indices, len(channels)), channels, declared_rate=250)
    played = muball("play", model_path, *SOURCE, "--markers", "none", "--headless", "--seconds", 4)
    assert "come at 200 Hz" in played.err
    assert "lost" not in played.err


@takes_turns_with_markers
def test_markers_of_three_channels_and_on_an_idle_high_port_are_cues(muball, publish, tmp_path):
    def with_port(indices):
        return np.column_stack([eeg(indices, 2), 0xFF00 + 5 * (indices // 25 == 28)])

    def send():
        while not cues.has_consumers:
            time.sleep(0.01)
        for code in (0, 1, 1, 0):
            time.sleep(0.6)
            cues.push_sample(np.array([time.time(), code, time.time()]))

    lsl, path = load_lsl(), tmp_path / "a.vhdr"
    cues = lsl.StreamOutlet(lsl.StreamInfo(f"{NAME}Cues", "Markers", 3, 100, "float64", "cues"))
    publish(125, with_port, ("C3", "C4", "Status"))
    (sender := threading.Thread(target=send, daemon=True)).start()
    muball("record", *SOURCE, "--markers", f"{NAME}Cues", "--seconds", 6.5, "--out", path)
    sender.join(1)
    assert muball("info", path, "--json").json["events"] == {"0": 2, "1": 2, "5": 1}


def test_the_window_names_its_own_remedy_and_remembers_it(user, publish):
    publish(200, eeg, declared_rate=256)
    screen = user.window.connect
    user.go(Step.CONNECT)
    screen.tabs.setCurrentWidget(tab := screen.lsl)
    user.wait_for(lambda: tab.search_button.isEnabled() and tab.streams.currentData())
    user.choose(tab.streams, NAME)
    user.choose(tab.markers, "None")
    user.click(screen.connect_button)
    faults = user.window.check.quality.faults
    user.wait_for(lambda: "come at 200 Hz" in faults.text(), 30)
    assert "under “Read as”" in faults.text()

    user.go(Step.CONNECT)
    tab.read_as.rate.setValue(200)
    user.click(screen.connect_button)
    user.wait_for(lambda: user.window.step is Step.CHECK)
    assert user.session.connection.stream.layout.rate == 200
    assert recall_device(user.session.library, f"lsl:{NAME}").rate == 200
