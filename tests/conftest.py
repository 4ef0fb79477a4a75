import atexit
import gc
import json
import os
import pickle
import sys
import threading
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

from acquisition.devices.lsl import LOOPBACK_SETTINGS
from acquisition.files.reading import read_recording
from app.cli.main import main
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from calibration.glance.protocol import glancing
from calibration.rsvp.protocol import rsvp
from calibration.self_paced.protocol import SelfPaced
from classifiers.model_file import save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run

# Before anything loads liblsl, and whatever the developer has set: no test may broadcast.
os.environ["LSLAPICFG"] = str(LOOPBACK_SETTINGS)
os.environ["SDL_AUDIODRIVER"] = "dummy"
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if sys.platform == "win32":  # off screen, Qt finds no font by itself, and draws wide boxes
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))
settings.register_profile("quick", max_examples=30, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")


@pytest.hookimpl(wrapper=True, optionalhook=True)
def pytest_xdist_auto_num_workers(config):
    """The window's tests often wait for a thread, and the real_time ones do little else."""
    cores = yield
    more = {"not real_time": 1, "real_time": cores}
    return cores + more.get(config.option.markexpr, 0)


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """What is loaded now stays to the end, so it is searched for garbage only once."""
    gc.disable()
    try:
        return (yield)
    finally:
        gc.collect()
        gc.freeze()
        gc.enable()
        atexit.register(gc.freeze)


def names_real_time(path):
    return b"mark.real_time" in path.read_bytes()


def pytest_ignore_collect(collection_path, config):
    """The many workers of the real_time tests need not each load torch and all the rest."""
    if config.option.markexpr == "real_time" and collection_path.match("test_*.py"):
        return None if names_real_time(collection_path) else True
    return None


def pytest_runtest_setup(item):
    if item.get_closest_marker("needs_torch"):
        pytest.importorskip("torch", reason="needs PyTorch")


def pytest_itemcollected(item):
    if item.get_closest_marker("real_time"):
        assert names_real_time(item.path), "it would never run; put the mark in its own file"


def pytest_collection_modifyitems(items):
    """The longest tests go first, or one worker would be left to finish them alone.

    Those that follow the clock go last, when nothing computes beside them.
    """
    items.sort(key=lambda item: item.path.name not in ("test_journeys.py", "test_visitors.py"))
    items.sort(key=lambda item: bool(item.get_closest_marker("real_time")))


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test touches the user's own data, or leaves a thread of ours running."""
    monkeypatch.setenv("MUBALL_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)  # it is for pytest, and would hide faults
    yield tmp_path / "home"
    assert [t.name for t in threading.enumerate() if t.name.startswith("muball")] == []


@pytest.fixture
def fill_disk(monkeypatch):
    """Once called, every sync fails as it does on a full disk."""

    def full(descriptor):
        raise OSError(28, "No space left on device")

    return lambda: monkeypatch.setattr(os, "fsync", full)


@pytest.fixture(scope="session")
def data():
    folder = Path(os.environ.get("MUBALL_DATA", Path(__file__).parents[2] / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("needs real recordings: point MUBALL_DATA at them")
    return folder


@pytest.fixture(scope="session")
def train_once(tmp_path_factory, worker_id):
    """The first worker of this run to want a model trains it, and the others get a copy."""
    own = tmp_path_factory.getbasetemp()
    folder = own if worker_id == "master" else own.parent

    def model(name, recording, options):
        path = folder / f"{name}.pickle"
        with FileLock(f"{path}.lock"):
            if not path.exists():
                path.write_bytes(pickle.dumps(train([Run(recording)], options)))
            return pickle.loads(path.read_bytes())

    return model


@pytest.fixture(scope="session")
def calibration_path(tmp_path_factory):
    path = tmp_path_factory.mktemp("calibration") / "cued.vhdr"
    simulate_calibration(cued(rounds=10, seed=1), path, skill=0.9, seed=1)
    return path


@pytest.fixture(scope="session")
def calibration(calibration_path):
    return read_recording(calibration_path)


@pytest.fixture(scope="session")
def trained(calibration, train_once):
    """The simulated player's model for a method, trained once."""
    return cache(
        lambda method="auto": train_once(method, calibration, TrainingOptions(method=method))
    )


@pytest.fixture(scope="session")
def self_paced_path(tmp_path_factory):
    path = tmp_path_factory.mktemp("self-paced") / "free.vhdr"
    simulate_calibration(SelfPaced(170), path, skill=0.9, seed=1)
    return path


@pytest.fixture(scope="session")
def self_paced(self_paced_path):
    return read_recording(self_paced_path)


@pytest.fixture(scope="session")
def switch_model(self_paced, train_once):
    return train_once("switch", self_paced, TrainingOptions(task="switch"))


@pytest.fixture(scope="session")
def pictures_path(tmp_path_factory):
    path = tmp_path_factory.mktemp("pictures") / "rsvp.vhdr"
    simulate_calibration(rsvp(4, one_in=5, blocks=3, seed=1), path, skill=1, seed=1)
    return path


@pytest.fixture(scope="session")
def pictures(pictures_path):
    return read_recording(pictures_path)


@pytest.fixture(scope="session")
def spot_model(pictures, train_once):
    return train_once("spot", pictures, TrainingOptions(task="spot"))


@pytest.fixture(scope="session")
def glances(tmp_path_factory):
    path = tmp_path_factory.mktemp("glances") / "lights.vhdr"
    simulate_calibration(glancing((13, 17, 21), rounds=6, seed=1), path, skill=0.9, seed=1)
    return read_recording(path)


@pytest.fixture(scope="session")
def glance_model(glances, train_once):
    return train_once("glance", glances, TrainingOptions(task="glance"))


@pytest.fixture(scope="session")
def model_path(trained, tmp_path_factory):
    path = tmp_path_factory.mktemp("model") / "auto.muball"
    save_model(trained(), path)
    return path


@pytest.fixture
def cyton(tmp_path):
    if sys.platform == "win32":
        pytest.skip("needs a pseudo-terminal")
    from tests.devices.cyton import Cyton

    emulator = Cyton(tmp_path / "ttyCyton")
    yield emulator
    emulator.unplug()


@pytest.fixture
def emotiv():
    from tests.devices.emotiv import Emotiv

    emulator = Emotiv()
    yield emulator
    emulator.switch_off()


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    @property
    def refusal(self):
        """The one sentence of a command that failed as it should."""
        assert self.status != 0
        assert self.out == ""
        sentence = self.err.splitlines()[-1]
        assert "Traceback" not in self.err
        assert "unexpected" not in sentence
        assert sentence.endswith(".")
        return sentence


@pytest.fixture
def muball(capfd):
    """Runs the command line in this process."""

    def run(*arguments):
        capfd.readouterr()
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capfd.readouterr())

    return run
