"""The real BrainFlow Cyton driver, against an emulator on a pseudo-terminal."""

import errno
import itertools
import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import numpy as np
import pytest

from acquisition.channels import Layout
from acquisition.devices.ports import callout_port, latency_timer_fix, port_problem
from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.live.connection import Connection
from acquisition.live.link import delivery_problems
from acquisition.live.recorder import Recorder
from acquisition.recording import GAP, Event
from acquisition.sources.brainflow_board import BoardSettings
from acquisition.sources.specs import make_source
from tests.devices.using import wait_for_more
from tests.waiting import wait_for

pytestmark = pytest.mark.real_time
emulator = pytest.importorskip(
    "tests.devices.cyton", reason="needs a pseudo-terminal", exc_type=ImportError
)


def source_on(port, board="cyton", montage=()):
    return make_source(
        f"brainflow:{board}", settings=BoardSettings(port=str(port)), montage=montage
    )


@contextmanager
def recorded(cyton, path, **options):
    connection = Connection(source_on(cyton.port, **options))
    recorder = Recorder(connection.stream, path, seconds_back=30)
    try:
        yield connection
    finally:
        recorder.stop()
        connection.stop()
    assert (recorder.error, connection.error) == (None, None)


def real_samples(recording):
    """The columns outside every marked gap, each checked against what the board sent."""
    real = np.ones(recording.n_samples, bool)
    for gap in recording.events:
        assert gap.label == GAP
        real[gap.sample : gap.stop] = False
    sent = np.array([emulator.numbered(index) for index in emulator.indices(recording.signal)]).T
    expected = sent[:, real] * emulator.MICROVOLTS_A_COUNT
    np.testing.assert_allclose(recording.signal[:, real], expected, rtol=2e-7)
    return real


def test_every_sample_is_recorded_exactly_and_lost_packets_are_marked(cyton, tmp_path):
    cyton.is_lost = lambda index: index % 256 in (254, 255, 0, 100)  # across the counter's wrap
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        wait_for_more(connection.stream, 600)
        assert "lost" in delivery_problems(connection)[0]
    recording = read_recording(tmp_path / "a.vhdr")
    true_index = emulator.indices(recording.signal)[0] + np.arange(recording.n_samples)
    real = real_samples(recording)
    np.testing.assert_array_equal(emulator.indices(recording.signal)[real], true_index[real])
    assert real.tolist() == [not cyton.is_lost(index) for index in true_index]


def test_a_loss_right_after_the_first_sample_is_marked_too(cyton, tmp_path):
    sent = itertools.count()
    cyton.is_lost = lambda index: next(sent) in (1, 2, 3)
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        wait_for_more(connection.stream, 50)
    assert read_recording(tmp_path / "a.vhdr").events == (Event(1, 3, GAP),)


def test_a_loss_of_more_than_a_turn_of_the_counter_is_filled_exactly(cyton, tmp_path):
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        wait_for_more(connection.stream, 100)
        first = int(cyton.index_now()) + 50
        cyton.is_lost = lambda index: first <= index < first + 300
        wait_for(connection.stream.events)
        wait_for_more(connection.stream, 50)
    recording = read_recording(tmp_path / "a.vhdr")
    index = emulator.indices(recording.signal)
    assert recording.events == (Event(first - index[0], 300, GAP),)
    assert index[-1] - index[0] + 1 == recording.n_samples


def test_under_half_second_bursts_nothing_is_lost_and_cues_land_on_their_sample(cyton, tmp_path):
    cyton.burst_s, errors = 0.5, []
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        wait_for_more(connection.stream, 500)
        while len(errors) < 90:  # long enough for the fitted rate to have a say
            time.sleep(0.083)
            before, stamped, after = (
                cyton.index_now(),
                connection.stream.sample_now(),
                cyton.index_now(),
            )
            if after - before < 1:  # otherwise this thread was held up, and knows no true sample
                errors.append(stamped - before)
        assert connection.stream.delivery().measured_rate == pytest.approx(250, abs=1)
        assert latency_timer_fix() in delivery_problems(connection)[0]
    print(f"cues within {np.abs(errors - np.median(errors)).max() * 4:.0f} ms")
    assert np.abs(errors - np.median(errors)).max() / emulator.RATE < 0.020
    recording = read_recording(tmp_path / "a.vhdr")
    assert real_samples(recording).all()
    assert set(np.diff(emulator.indices(recording.signal))) == {1}


def test_unplugging_is_noticed_and_replugging_carries_on_after_a_marked_gap(cyton, tmp_path):
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        wait_for_more(connection.stream, 250)
        cyton.unplug()
        wait_for(lambda: connection.stream.silent, seconds=2.5)
        wait_for(lambda: "plug the dongle in" in connection.trouble)
        cyton.plug_in()
        wait_for(lambda: not connection.stream.silent)
        wait_for_more(connection.stream, 250)
    recording = read_recording(tmp_path / "a.vhdr")
    (gap,) = recording.events
    steps = np.diff(emulator.indices(recording.signal)[real_samples(recording)])
    assert np.flatnonzero(steps != 1).tolist() == [gap.sample - 1]


def test_a_daisy_has_its_montage_sent_and_a_half_lost_sample_costs_one_sample(cyton, tmp_path):
    cyton.has_daisy = True
    cyton.is_lost = lambda index: index % 100 in (20, 61)  # one of the Daisy's, one of the Cyton's
    montage = ("c3", "EMG", *"-" * 13, "C4")
    with recorded(cyton, tmp_path / "a.vhdr", board="cyton-daisy", montage=montage) as connection:
        wait_for_more(connection.stream, 150)
    assert cyton.channels == [emulator.AT_START, "060000", *["161000"] * 13, emulator.AT_START]
    recording = read_recording(tmp_path / "a.vhdr")
    assert recording.layout == Layout(("C3", "EMG", "C4"), 125)
    real = np.ones(recording.n_samples, bool)
    real[[gap.sample for gap in recording.events]] = False
    real[0] = False  # it may have begun in mid-pair
    assert {gap.stop - gap.sample for gap in recording.events} == {1}
    of_cyton, of_daisy = emulator.indices(recording.signal), -emulator.indices(recording.signal[2:])
    assert set((of_cyton - of_daisy)[real]) == {1}
    assert len(set((of_cyton - 2 * np.arange(len(real)))[real])) == 1


def test_a_muscle_is_taken_off_the_reference_and_a_mounted_daisy_is_left_out(cyton, tmp_path):
    cyton.has_daisy = True
    montage = ("C3", "C4", "Cz", "EMG", "-", "-", "CP3", "CP4")
    with recorded(cyton, tmp_path / "a.vhdr", montage=montage) as connection:
        wait_for_more(connection.stream, 50)
    assert cyton.heard == b"vdcx4060000Xx5161000Xx6161000Xbs"
    assert set(np.diff(emulator.indices(read_recording(tmp_path / "a.vhdr").signal))) == {1}


def test_a_missing_daisy_is_refused(cyton):
    with pytest.raises(MuballError, match="has no Daisy mounted"):
        source_on(cyton.port, "cyton-daisy").open()


def test_a_board_that_is_off_is_told_from_a_missing_dongle(cyton):
    cyton.switched_on = False
    with pytest.raises(MuballError, match="dongle plugged in, but the board does not answer"):
        source_on(cyton.port).open()


def test_impedances_are_measured_one_at_a_time_and_the_board_is_left_as_it_was(cyton, muball):
    cyton.has_daisy, cyton.kilohms = True, {1: 8.0, 9: 450.0}
    cyton.is_lost = lambda index: index % 50 == 7
    montage = ",".join(["EMG", "C3", *"-" * 7, "C4", *"-" * 6])
    arguments = "--source", "brainflow:cyton-daisy", "--port", cyton.port, "--electrodes", montage
    printed = muball("impedance", *arguments, "--json").json
    assert printed["kilohms"] == pytest.approx({"C3": 8, "C4": 450}, rel=0.02, abs=0.3)
    assert (cyton.tested, cyton.channels[1], cyton.channels[9]) == (set(), *["060110"] * 2)


def test_a_killed_driver_costs_nothing_that_had_arrived_and_the_board_comes_back(cyton, tmp_path):
    montage = (*"ABCDEFG", "EMG")
    with recorded(cyton, tmp_path / "a.vhdr", montage=montage) as connection:
        wait_for_more(connection.stream, 100)
        killed_at = cyton.index_now()
        os.kill(connection.source.driver.pid, signal.SIGKILL)
        wait_for(connection.stream.events)
        wait_for_more(connection.stream, 50)
    recording = read_recording(tmp_path / "a.vhdr")
    (gap,), index = recording.events, emulator.indices(recording.signal)
    real_samples(recording)
    print(f"back after {(index[gap.stop] - killed_at) / emulator.RATE:.1f} s")
    assert killed_at - index[gap.sample - 1] < 0.2 * emulator.RATE
    assert cyton.heard == b"vdcx8060000Xb" + b"s" + b"vdcx8060000Xbs"


def test_a_busy_port_is_told_apart_and_its_owner_is_left_alone(cyton, tmp_path):
    with recorded(cyton, tmp_path / "a.vhdr") as connection:
        with pytest.raises(MuballError, match="in use"):
            source_on(cyton.port).open()
        wait_for_more(connection.stream, 50)


def test_opening_one_board_does_not_stall_another(cyton):
    other, arrivals = Connection(make_source("brainflow:synthetic")), []
    with ThreadPoolExecutor(1) as opener:
        opening = opener.submit((source := source_on(cyton.port)).open)
        while not opening.done():
            arrivals.append(other.stream.quiet_s)
            time.sleep(0.01)
    source.close()
    other.stop()
    assert opening.result().rate == 250
    assert max(arrivals) < 0.9  # under one lock, each command would stall it for a second
    assert other.stream.events() == ()


def test_an_ordinary_file_is_no_port_and_is_not_written_to(tmp_path):
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(MuballError, match="no serial port"):
        source_on(tmp_path / "notes").open()
    assert (tmp_path / "notes").read_text() == "mine"


def test_remedies_fit_the_system():
    assert "dialout" in str(port_problem("/dev/ttyUSB0", errno.EACCES))
    assert callout_port("/dev/tty.usbserial-D1", "darwin") == "/dev/cu.usbserial-D1"
    assert "Device Manager" in latency_timer_fix("win32")
    assert "latency_timer" in latency_timer_fix("linux")
