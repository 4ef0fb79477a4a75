"""Real LSL, on loopback."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager

import numpy as np
import pytest

from acquisition.channels import Layout
from acquisition.devices.lsl import load_lsl
from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from acquisition.recording import GAP
from acquisition.sources.lsl_stream import LslSource, discover_streams
from app.flows.play.outputs import LslOutput
from tests.devices.emotiv import SENSORS
from tests.devices.outlets import Outlet, counting, noise, takes_turns_with_markers
from tests.waiting import wait_for

pytestmark = pytest.mark.real_time


@contextmanager
def listening(emotiv):
    emotiv.switch_on()
    connection = Connection(LslSource(emotiv.name, markers="none"))  # another test may publish some
    try:
        wait_for(lambda: connection.stream.n_samples > 64)
        yield connection.stream
    finally:
        connection.stop()
    assert connection.error is None


def test_a_wrong_name_is_answered_with_the_right_ones(emotiv):
    emotiv.switch_on()
    with pytest.raises(MuballError, match=f"no LSL signal stream 'other'.*{emotiv.name}"):
        LslSource("other").open()


def test_volts_become_microvolts_and_unix_stamps_do_not_move_markers(emotiv):
    emotiv.scale = 1e-6
    with listening(emotiv) as stream:
        assert stream.layout == Layout(SENSORS, 128)
        cue, emotiv.marker = stream.sample_now(), 22
        wait_for(stream.events)
        assert np.mean(stream.read(stream.cursor(9)).signal) == pytest.approx(4200, abs=1000)
    assert stream.events()[0].label == "22"
    assert stream.events()[0].sample == pytest.approx(cue, abs=32)


def test_a_loss_that_no_counter_tells_of_is_found_by_the_clock(emotiv):
    with listening(emotiv) as stream:
        wait_for(lambda: stream.n_samples > 300)
        assert np.mean(stream.read(stream.cursor(9)).signal) == pytest.approx(4200, abs=1000)
        lost_at, emotiv.samples_to_lose = stream.n_samples, 64
        wait_for(stream.events)
        assert stream.delivery().lost_share * stream.n_samples == pytest.approx(64, abs=12)
    assert stream.events()[0].label == GAP
    assert stream.events()[0].sample == pytest.approx(lost_at, abs=32)


def test_a_restarted_publisher_is_found_again(emotiv):
    with listening(emotiv) as stream:
        emotiv.switch_off()
        wait_for(lambda: stream.silent)
        emotiv.switch_on()
        wait_for(lambda: not stream.silent)
    assert [event.label for event in stream.events()] == [GAP]


@pytest.fixture
def publish():
    outlets = []
    yield lambda *stream, **more: outlets.append(Outlet(*stream, **more)) or outlets[-1]
    for outlet in outlets:
        outlet.close()


def own(name):
    """So that two test runs on one machine do not meet."""
    return f"{os.getpid()}{name}"


def whole_unicorn(indices):
    return np.column_stack([noise(15, 2e5)(indices), indices, np.ones(len(indices))])


def test_only_eeg_is_offered_whatever_its_neighbours_are_called(publish):
    muse, sites = own("Muse"), ("TP9", "AF7", "AF8", "TP10")
    publish(muse, "PPG", 64, noise(3), ("PPG1", "PPG2", "PPG3"), "Muse00:55")
    publish(muse, "GYRO", 52, noise(3), "XYZ", "Muse00:55")
    publish(muse, "EEG", 256, noise(5), (*sites, "Right AUX"), "Muse00:55")
    publish(own("Unicorn"), "Data", 250, whole_unicorn)
    publish(own("obci_eeg2"), "EEG", 250, noise(125, 100), source_id="openbcigui")
    publish(own("Quality"), "EEG", 2, noise(14), SENSORS)
    found = {name: at for name, at in discover_streams().items() if name.startswith(own(""))}
    assert found == {
        muse: Layout(sites, 256),
        own("Unicorn"): Layout(("Fz", "C3", "Cz", "C4", "Pz", "PO7", "Oz", "PO8"), 250),
    }
    source = LslSource(muse, markers="none")
    assert source.open() == found[muse]
    source.close()


def test_of_two_headsets_with_one_name_the_other_is_never_taken_instead(publish):
    name = own("Muse")
    mine = publish(name, "EEG", 256, noise(2), ("TP9", "TP10"), "MINE")
    source = LslSource(name, markers="none")
    source.open()
    source.close()
    publish(name, "EEG", 256, noise(2), ("TP9", "TP10"), "THEIRS")
    with pytest.raises(MuballError, match=f"name one of {name}@MINE and {name}@THEIRS"):
        LslSource(name).open()
    mine.close()
    with pytest.raises(MuballError, match="someone else’s headset"):
        source.reopen()


@takes_turns_with_markers
def test_markers_of_a_later_program_land_on_their_samples_even_in_2_s_lumps(publish):
    lsl, name = load_lsl(), own("Lumps")
    eeg = publish(name, "EEG", 128, counting, ("C3", "C4"), lump=256)
    connection = Connection(LslSource(name))
    try:
        markers = lsl.StreamOutlet(lsl.StreamInfo(own("Cues"), "Stimuli", 1, 0, "string", "cues"))
        wait_for(lambda: markers.has_consumers)
        time.sleep(0.6)  # mne-lsl waits that long after it subscribes
        now = int((lsl.local_clock() - eeg.began) * 128)
        markers.push_sample([own("on time")], eeg.began + now / 128)
        markers.push_sample([own("late")], eeg.began + (now - 260) / 128)
        markers.push_sample([own("unix")], time.time() - lsl.local_clock() + eeg.began + now / 128)
        wait_for(lambda: len(connection.stream.events()) >= 3)
    finally:
        connection.stop()
    index = connection.stream.read(connection.stream.cursor(30)).signal[0]
    placed = {e.label: index[0] + e.sample for e in connection.stream.events()}
    assert placed == {own("on time"): now, own("late"): now - 260, own("unix"): now}
    assert set(np.diff(index)) == {1}


@takes_turns_with_markers
def test_a_client_that_asks_once_on_this_computer_finds_both_outlets(tmp_path):
    # A stock client's settings, less its broadcasts, which muball's outlets never hear.
    (settings := tmp_path / "stock.cfg").write_text(
        "[multicast]\nResolveScope = machine\n[ports]\nIPv6 = disable\n[log]\nlevel = -3\n"
    )
    code = (
        "import sklearn; "  # for the C++ runtime that it brings to Windows
        "from mne_lsl import lsl; print(*(each.name for each in lsl.resolve_streams(1.0)))"
    )
    output = LslOutput(name := own("muball"), ("rest", "left"))
    try:
        # By its bare name, since liblsl would miss a path with foreign letters, and broadcast.
        stock = os.environ | {"LSLAPICFG": settings.name}
        command = [sys.executable, "-c", code]
        printed = subprocess.check_output(command, env=stock, cwd=tmp_path, text=True)
    finally:
        output.close()
    assert {name, f"{name}-commands"} <= set(printed.split())
