"""The process that holds a driver never outlives muball, and never keeps it waiting."""

import os
import subprocess
import sys
import time

import psutil
import pytest

from acquisition.devices.driver import process
from acquisition.errors import MuballError
from tests.devices.radio import Muse
from tests.devices.using import board, connected
from tests.waiting import wait_for

pytestmark = pytest.mark.real_time


def test_a_driver_ends_when_muball_is_killed():
    code = (
        "from tests.devices.using import board; source = board('synthetic'); source.open(); "
        "print(source.driver.pid, flush=True); input()"
    )
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code], env=environment, **pipes) as muball:
        driver = psutil.Process(int(muball.stdout.readline()))
        muball.kill()

    def has_ended():
        try:
            return driver.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    wait_for(has_ended, seconds=20)


def test_a_driver_that_hangs_while_connecting_is_ended_and_explained(air, monkeypatch):
    monkeypatch.setattr(process, "_ANSWER_WITHIN_S", 0.2)  # the search itself would take 6 s
    with pytest.raises(MuballError, match="its driver stopped responding"):
        (source := board("muse-2")).open()
    assert not psutil.pid_exists(source.driver.pid)


def test_disconnecting_does_not_wait_for_a_search_to_time_out(air):
    muse = air.bring(Muse("Muse-1A2B", "00:55:DA:00:00:01"))
    with connected(source := board("muse-2", timeout=60), release=True):
        air.take_away(muse)
        (first := source.driver).kill()
        wait_for(lambda: source.driver is not first and "adapter" in "".join(source.log()))
        asked_at = time.monotonic()
    assert time.monotonic() - asked_at < 5
