"""Real LSL, on loopback."""

import os
import subprocess
import sys
from contextlib import contextmanager

import numpy as np
import pytest

from acquisition.channels import Layout
from acquisition.devices.lsl import LOOPBACK_SETTINGS
from acquisition.errors import MuballError
from acquisition.live.connection import Connection
from acquisition.recording import GAP
from acquisition.sources.lsl_stream import LslSource, discover_streams
from tests.devices.emotiv import SENSORS
from tests.waiting import wait_for

pytestmark = pytest.mark.real_time


@contextmanager
def listening(emotiv):
    emotiv.switch_on()
    connection = Connection(LslSource(emotiv.name))
    try:
        wait_for(lambda: connection.stream.n_samples > 64)
        yield connection.stream
    finally:
        connection.stop()
    assert connection.error is None


def test_discovery_finds_the_sensors_among_the_bookkeeping(emotiv):
    emotiv.switch_on()
    assert discover_streams()[emotiv.name] == Layout(SENSORS, 128)
    with pytest.raises(MuballError, match=f"no LSL signal stream 'other'.*{emotiv.name}"):
        LslSource("other").open()


@pytest.mark.parametrize("scale", [1, 1e-6])
def test_values_are_microvolts_and_unix_stamps_do_not_move_markers(emotiv, scale):
    emotiv.scale = scale
    with listening(emotiv) as stream:
        cue, emotiv.marker = stream.sample_now(), 22
        wait_for(stream.events)
        assert np.mean(stream.read(stream.cursor(9)).signal) == pytest.approx(4200, abs=1000)
    assert stream.events()[0].label == "22"
    assert stream.events()[0].sample == pytest.approx(cue, abs=32)


def test_a_loss_that_no_counter_tells_of_is_found_by_the_clock(emotiv):
    with listening(emotiv) as stream:
        wait_for(lambda: stream.n_samples > 300)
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


@pytest.mark.parametrize("setting", [{}, {"LSLAPICFG": "no-such-file.cfg"}])
def test_lsl_is_kept_on_this_computer_unless_the_user_has_settings_of_their_own(setting):
    # Loading the library sends nothing; only looking for streams would.
    code = "from acquisition.devices.lsl import *; load_lsl(); print(os.environ['LSLAPICFG'])"
    environment = {key: value for key, value in os.environ.items() if key != "LSLAPICFG"} | setting
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert printed.strip() == str(LOOPBACK_SETTINGS)
