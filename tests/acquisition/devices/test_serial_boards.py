"""BrainFlow's real drivers for the Ganglion's dongle and the Knight, on pseudo-terminals."""

import os
import sys
from pathlib import Path

import numpy as np
import pytest

from acquisition.devices.families.others import Knight as KnightFamily
from acquisition.errors import MuballError
from acquisition.live.link import outage_notice
from tests.devices.using import board, connected, everything_in, wait_for_more
from tests.waiting import wait_for

if sys.platform != "linux":
    pytest.skip("needs Linux's pseudo-terminals", allow_module_level=True)

from tests.devices.bled112 import GanglionDongle
from tests.devices.knight import Knight

pytestmark = pytest.mark.real_time


def times_open_here(port):
    return sum(link.resolve() == port.resolve() for link in Path("/proc/self/fd").iterdir())


@pytest.mark.parametrize("firmware", [2, 3])
def test_a_ganglion_connects_through_its_dongle_with_no_address_and_reads_true(plug, firmware):
    dongle = plug(GanglionDongle, firmware=firmware)
    with connected(board("ganglion", port=dongle.port)) as connection:
        wait_for_more(connection.stream, 250)
        signal, real = everything_in(connection.stream)
    assert real.all()
    np.testing.assert_allclose(np.ptp(signal, axis=1), 20, atol=0.5)


def test_the_port_is_let_go_while_the_dongle_resets_and_a_failure_harms_nothing(plug):
    dongle, held_at_reset = plug(GanglionDongle), []
    by_the_dongle_itself = times_open_here(dongle.port)
    dongle.in_range = False
    dongle.on_reset = lambda: held_at_reset.append(times_open_here(dongle.port))
    standard_input = os.fstat(0)
    for _ in range(2):
        with pytest.raises(MuballError, match="was not found; switch it on"):
            board("ganglion", port=dongle.port, timeout=1).open()
    assert held_at_reset == [by_the_dongle_itself] * 2
    assert os.path.samestat(os.fstat(0), standard_input)


def test_a_board_that_cannot_be_told_from_others_is_not_searched_for_again(plug):
    dongle = plug(GanglionDongle)
    with connected(source := board("ganglion", port=dongle.port)) as connection:
        source.driver.kill()
        wait_for(lambda: connection.stream.silent)
        assert "give its MAC address" in outage_notice(connection)
    assert dongle.searches == 1


def test_a_knight_has_its_channels_switched_on(plug, monkeypatch):
    monkeypatch.setattr(KnightFamily, "command_pause_s", 0.02)
    knight = plug(Knight)
    source = board("neuropawn-knight", ("C3", "-", "EMG", *"----", "C4"), port=knight.port)
    with connected(source) as connection:
        wait_for_more(connection.stream, 60)
        signal, _ = everything_in(connection.stream)
    assert knight.heard == b"chon_1_12rldadd_1chon_3_12chon_8_12rldadd_8"
    assert (signal[:, -30:] > 0).all()
