import shutil
import sys
import tempfile
from pathlib import Path

import pytest

from acquisition.devices.boards import eeg_boards
from tests.devices.radio import Air, build_stand_in


@pytest.fixture(scope="session")
def brainflow_on_stand_in(tmp_path_factory):
    if sys.platform != "linux" or not shutil.which("cc"):
        pytest.skip("needs Linux and a C compiler, to build the stand-in for Bluetooth")
    eeg_boards()  # this process keeps the installed package
    build_stand_in(folder := tmp_path_factory.mktemp("bluetooth"))
    return folder


@pytest.fixture
def air(brainflow_on_stand_in, monkeypatch):
    """Drivers that start from now on see only the headsets that are brought here."""
    with tempfile.TemporaryDirectory() as folder:  # a socket's path must be short
        monkeypatch.syspath_prepend(brainflow_on_stand_in)
        monkeypatch.setenv("RADIO_FOLDER", folder)
        # BrainFlow has put the real library's folder on the search path.
        monkeypatch.delenv("LD_LIBRARY_PATH", raising=False)
        air = Air(Path(folder))
        yield air
        for headset in list(air.headsets):
            air.take_away(headset)


@pytest.fixture
def plug(tmp_path):
    """Plugs in a device of the given class, on a pseudo-terminal."""
    devices = []

    def plug_in(kind, **options):
        devices.append(kind(tmp_path / f"tty{len(devices)}", **options))
        return devices[-1]

    yield plug_in
    for device in devices:
        device.unplug()
