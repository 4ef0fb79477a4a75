"""muball on a computer for which PyTorch has no build."""

import json
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def muball_without_torch(tmp_path_factory):
    """Runs a command in a Python that has every installed package but torch."""
    packages = tmp_path_factory.mktemp("packages")
    for installed in Path(sysconfig.get_path("purelib")).iterdir():
        if "torch" not in installed.name:
            try:
                (packages / installed.name).symlink_to(installed)
            except OSError:
                pytest.skip("needs symbolic links")

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT), str(packages)])}
        command = [sys.executable, "-S", "-m", "app", *map(str, arguments)]
        return subprocess.run(command, env=environment, capture_output=True, text=True)

    return run


@pytest.mark.parametrize("face", [["--headless"], []], ids=["headless", "window"])
def test_the_demo_trains_and_plays(muball_without_torch, face):
    ended = muball_without_torch("demo", *face, "--seconds", 2, "--seed", 1, "--json")
    assert ended.returncode == 0, ended.stderr
    assert json.loads(ended.stdout)["decisions"]


def test_a_neural_method_says_why_it_is_off(muball_without_torch, calibration_path, tmp_path):
    arguments = calibration_path, "--augment", "gmmn", "--out", tmp_path / "a.muball"
    ended = muball_without_torch("train", *arguments)
    assert ended.returncode == 1
    assert "needs PyTorch" in ended.stderr.splitlines()[-1]


def test_a_comparison_has_its_table_though_a_network_cannot_run(
    muball_without_torch, pictures_path
):
    ended = muball_without_torch("compare", pictures_path, "--methods", "hdca,eegnet")
    assert ended.returncode == 0, ended.stderr
    assert "hdca" in ended.stdout
    assert "needs PyTorch" in ended.stdout + ended.stderr
