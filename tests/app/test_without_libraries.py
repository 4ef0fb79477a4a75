"""muball on a computer that has no build of PyTorch, mne-lsl or h5py."""

import json
import os
import subprocess
import sys

import pytest

from tests.acquisition.files import writers

MISSING = ("torch", "mne_lsl", "h5py", "pymatreader")
# Python runs this at its start, in muball's helper processes too.
HIDING = f"""
from importlib.machinery import PathFinder
find = PathFinder.find_spec
PathFinder.find_spec = lambda name, *more: None if name in {MISSING} else find(name, *more)
"""


@pytest.fixture(scope="module")
def bare_muball(tmp_path_factory):
    """Runs a command in a Python that finds every installed package but those."""
    folder = tmp_path_factory.mktemp("hiding")
    (folder / "sitecustomize.py").write_text(HIDING)

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(folder)}
        command = [sys.executable, "-m", "app", *map(str, arguments)]
        return subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")

    return run


@pytest.mark.parametrize("face", [["--headless"], []], ids=["headless", "window"])
def test_the_demo_trains_and_plays(bare_muball, face):
    ended = bare_muball("demo", *face, "--seconds", 2, "--seed", 1, "--json")
    assert ended.returncode == 0, ended.stderr
    assert json.loads(ended.stdout)["decisions"]


def test_a_neural_method_says_why_it_is_off(bare_muball, calibration_path, tmp_path):
    arguments = calibration_path, "--augment", "gmmn", "--out", tmp_path / "a.muball"
    ended = bare_muball("train", *arguments)
    assert ended.returncode == 1
    assert "needs PyTorch" in ended.stderr.splitlines()[-1]


def test_a_comparison_has_its_table_though_a_network_cannot_run(bare_muball, pictures_path):
    ended = bare_muball("compare", pictures_path, "--methods", "hdca,eegnet")
    assert ended.returncode == 0, ended.stderr
    assert "hdca" in ended.stdout
    assert "needs PyTorch" in ended.stdout + ended.stderr


def test_lsl_says_why_it_is_off(bare_muball, tmp_path):
    ended = bare_muball("record", "--source", "lsl:any", "--out", tmp_path / "a.vhdr")
    assert ended.returncode == 1
    assert ended.stderr.startswith("LSL needs mne-lsl, which is not installed, usually because")


def test_of_matlabs_files_only_the_newest_format_is_refused(bare_muball, tmp_path):
    session = writers.Session(writers.noise(), 128, cues=((9, 1), (99, 2)))
    old, new = (writers.write(tmp_path, name, session)[0] for name in ("a.mat", "v73.mat"))
    assert bare_muball("info", old).returncode == 0
    assert "save it again in MATLAB with the option -v7" in bare_muball("info", new).stderr
