"""Processes for the window's jobs that begin with the libraries loaded, which saves 2 s each.

A job still gets a process of its own, pickled work, and the test's folder and environment.
"""

import multiprocessing
import os

import pytest

from classifiers.methods import ESTIMATORS

_LOADED = [
    *("pytest", "app.flows.jobs", "app.flows.train", "app.flows.coaching.learner"),
    *("classifiers.training.trainer", "classifiers.training.retesting"),
    *("classifiers.lab.comparison", "scipy.signal", "mne.epochs"),
    *(f"mne.io.{kind}" for kind in ("brainvision", "cnt", "curry", "edf", "eeglab", "fiff")),
    *(f"classifiers.{at.split(':')[0]}" for at in ESTIMATORS.values() if "neural" not in at),
]


class WarmProcesses:
    """Stands in for `multiprocessing` in `app.flows.jobs`. Each job first sets the `constants`."""

    def __init__(self):
        self.constants = {}  # by dotted name
        self._context = multiprocessing.get_context("forkserver")
        self._context.set_forkserver_preload(_LOADED)
        self.Pipe = self._context.Pipe

    def get_context(self, method):
        return self

    def Process(self, target, args, daemon):
        prepared = (dict(os.environ), self.constants, target, *args)
        return self._context.Process(target=_run, args=prepared, daemon=daemon)


def _run(environment, constants, target, *args):
    os.environ.clear()
    os.environ.update(environment)
    for name, value in constants.items():
        pytest.MonkeyPatch().setattr(name, value)
    target(*args)
