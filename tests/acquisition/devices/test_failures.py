"""Causes and remedies, from the lines that BrainFlow's drivers log."""

import os
import subprocess
import sys
from types import SimpleNamespace

import pytest
from serial.tools import list_ports

from acquisition.devices import bluetooth, ports
from acquisition.devices.driver.process import CRASHED
from acquisition.devices.failures import explain_failure
from acquisition.devices.headsets import headsets
from acquisition.errors import MuballError
from tests.devices.radio import copy_brainflow
from tests.devices.using import board

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="is about Linux's libraries")
NOT_READY = "BOARD_NOT_READY_ERROR"
CHOSE_UNICORN = (
    "Use device with id UN-2021.05.36. To select another one provide id to serial_number"
)


@pytest.mark.parametrize(
    ("key", "platform", "code", "log", "remedy"),
    [
        ("unicorn", "win32", NOT_READY, "Unicorn not found", "pair it"),
        (
            "unicorn",
            "win32",
            "GENERAL_ERROR",
            "device with id UN-1 not found",
            "number on its back",
        ),
        ("unicorn", "win32", NOT_READY, CHOSE_UNICORN, "close Unicorn Suite"),
        ("unicorn", "darwin", "UNSUPPORTED_BOARD_ERROR", "", "no driver for this system"),
        ("enophone", "win32", NOT_READY, "check that device paired and connected", "pair it"),
        ("crown", "linux", NOT_READY, "no data received in 5sec", "switch OSC on"),
        ("crown", "linux", "GENERAL_ERROR", "failed to init socket: 3", "its UDP port, 9000"),
        ("muse-2", "win32", "UNABLE_TO_OPEN_PORT_ERROR", "No BLE adapters found", "plug one in"),
        ("muse-2", "darwin", CRASHED, "", "Privacy & Security"),
        ("muse-2", "darwin", CRASHED, "[info] Connected to Muse Device", "driver crashed"),
        ("muse-2", "darwin", NOT_READY, "bluetooth is disabled\nFailed to find", "Privacy"),
        ("muse-2", "linux", NOT_READY, "Failed to connect to Muse Device: 2/3", "refused"),
        ("muse-2", "linux", NOT_READY, "Failed to find Muse Device", "close the Muse app"),
        ("cyton", "linux", NOT_READY, "board doesnt send welcome characters!", "GPIO 6"),
    ],
)
def test_each_cause_has_its_own_remedy(key, platform, code, log, remedy):
    assert remedy in explain_failure(headsets()[key].family, code, log.splitlines(), platform)


def test_a_unicorn_is_remembered_by_the_serial_number_in_its_log():
    identity = headsets()["unicorn"].family.identify([f"[warning] {CHOSE_UNICORN} field."])
    assert identity.settings == {"serial_number": "UN-2021.05.36"}


@pytest.mark.skipif(
    not bluetooth.lacks_classic_library(), reason="needs a Linux with no libbluetooth"
)
@pytest.mark.parametrize("key", ["unicorn", "enophone"])
def test_the_real_driver_without_libbluetooth_names_the_package(key):
    with pytest.raises(MuballError, match="apt install libbluetooth3"):
        board(key).open()


def test_the_kernel_tells_a_missing_adapter_from_one_that_is_off(tmp_path):
    assert bluetooth.linux_adapter_problem(tmp_path) == bluetooth.NO_ADAPTER
    (switch := tmp_path / "hci0" / "rfkill3").mkdir(parents=True)
    (switch / "soft").write_text("1\n")
    assert bluetooth.linux_adapter_problem(tmp_path) == bluetooth.SWITCHED_OFF
    (switch / "soft").write_text("0\n")
    assert bluetooth.linux_adapter_problem(tmp_path) == ""


@linux_only
def test_drivers_for_another_processor_are_explained(tmp_path):
    with (copy_brainflow(tmp_path) / "libBoardController.so").open("r+b") as library:
        library.seek(18)
        library.write(b"\xf3\0")  # its header now says RISC-V, so it is as foreign as on a Pi
    code = (
        "import platform; platform.machine = lambda: 'aarch64'\n"
        "from acquisition.sources.brainflow_board import *; headsets()"
    )
    paths = os.pathsep.join([str(tmp_path), *sys.path])
    ended = subprocess.run(
        [sys.executable, "-c", code], env=os.environ | {"PYTHONPATH": paths}, capture_output=True
    )
    assert b"MuballError: BrainFlow" in ended.stderr.splitlines()[-1]
    assert b"this one is aarch64; build BrainFlow from its source" in ended.stderr


def test_a_replugged_dongle_is_followed_and_another_in_its_place_is_refused(monkeypatch):
    def plug(**serial_numbers):
        found = [
            SimpleNamespace(device=f"/dev/{name}", vid=0x403, pid=0x6015, serial_number=number)
            for name, number in serial_numbers.items()
        ]
        monkeypatch.setattr(list_ports, "comports", lambda: found)

    if os.name != "posix":
        pytest.skip("uses Linux's names for ports")
    plug(ttyUSB0="MINE")
    mine = ports.usb_identity("/dev/ttyUSB0")
    plug(ttyUSB0="OTHER", ttyUSB1="MINE")
    assert ports.find_again("/dev/ttyUSB0", mine) == "/dev/ttyUSB1"
    plug(ttyUSB0="OTHER")
    with pytest.raises(MuballError, match="is gone"):
        ports.find_again("/dev/ttyUSB0", mine)


def test_on_other_systems_the_doctor_asks_the_bluetooth_library(
    air, brainflow_on_stand_in, monkeypatch
):
    monkeypatch.setattr(bluetooth, "package_folder", lambda name: brainflow_on_stand_in / name)
    assert bluetooth.adapter_problem("other") == ""
    (air.folder / "on").unlink()
    assert bluetooth.adapter_problem("other") == bluetooth.SWITCHED_OFF
    (air.folder / "adapter").unlink()
    assert bluetooth.adapter_problem("other") == bluetooth.NO_ADAPTER
