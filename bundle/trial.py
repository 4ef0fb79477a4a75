"""Trying a bundle out. A module that was left behind shows only when it is needed."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

from acquisition.devices.lsl import LOOPBACK_SETTINGS
from acquisition.errors import MuballError
from acquisition.files.in_use import scratch_folder
from acquisition.installation import MNE_LSL
from app.flows.launcher import WINDOW_PROGRAM

_LONGEST_COMMAND_S = 600
_NO_DISPLAY = "no X display"


def try_out(program: Path, with_torch: bool) -> None:
    """Run each kind of work that loads libraries or starts processes of its own."""
    with scratch_folder() as folder:
        trial = _Trial(program, folder)
        checks = {check["topic"]: check for check in trial.run("doctor")["checks"]}
        wanted = ["install", "display", "BrainFlow", *(["LSL"] if MNE_LSL.is_installed else [])]
        for topic in wanted:
            _expect(checks[topic]["ok"], checks[topic]["detail"])
        _expect(checks["neural nets"]["ok"] == with_torch, checks["neural nets"]["detail"])

        # The window's program has no console, and nor have the processes that it starts.
        window = _Trial(program.with_stem(WINDOW_PROGRAM), folder)
        window.run("record --source brainflow:synthetic --seconds 1 --out board.vhdr")
        _expect(trial.run("info board.vhdr")["n_samples"] == 250, "a second was not recorded")
        _expect(window.run("demo --seconds 3 --seed 1")["decisions"], "the window did not play")

        trial.run("simulate --out cued.vhdr --seconds 120 --seed 1")
        augmenter = "gmmn" if with_torch else "smote"
        trial.run(f"train cued.vhdr --method lda --augment {augmenter} --out a.muball")
        trial.run("compare cued.vhdr --methods lda,tangent --jobs 2 --export report.zip")
        play = "play a.muball --source simulator --headless --seconds 0.1"
        # Shift alone does no harm on the desktop of whoever builds. Linux is given no display.
        trial.run(f"{play} --keys left=shift", or_refuse_for=_NO_DISPLAY)


class _Trial:
    """Runs commands with no Python on the path, no display and a data folder of their own."""

    def __init__(self, program: Path, folder: Path) -> None:
        self._program, self._folder = program, folder
        kept = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        self._environment = kept | {
            "PATH": str(folder),
            "DISPLAY": "",
            "QT_QPA_PLATFORM": "offscreen",
            "SDL_AUDIODRIVER": "dummy",
            "LSLAPICFG": str(LOOPBACK_SETTINGS),
            "MUBALL_HOME": str(folder / "home"),
        }

    def run(self, command: str, or_refuse_for: str = "") -> Any:
        print(f"Trying: {self._program.stem} {command}", flush=True)
        ended = subprocess.run(
            [self._program, *command.split(), "--json"],
            cwd=self._folder,
            env=self._environment,
            capture_output=True,
            encoding="utf-8",
            timeout=_LONGEST_COMMAND_S,
        )
        if or_refuse_for and or_refuse_for in ended.stderr:
            return None
        has_worked = ended.returncode == 0 and "Traceback" not in ended.stderr
        _expect(has_worked, ended.stderr or f"it ended with the status {ended.returncode}")
        return json.loads(ended.stdout)


def _expect(holds: object, otherwise: str) -> None:
    if not holds:
        raise MuballError(f"The bundle does not work: {otherwise}")
