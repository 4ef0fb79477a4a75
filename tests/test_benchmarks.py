"""A benchmark may carry on after a stop, but never prints the figures of other code or data."""

import runpy
import shutil
from pathlib import Path

import pytest


@pytest.mark.parametrize("changed", ["classifiers/model.py", "data/a.edf"])
def test_kept_figures_last_only_until_the_code_or_the_data_changes(tmp_path, monkeypatch, changed):
    for folder in ("benchmarks", "classifiers", "data"):
        (tmp_path / folder).mkdir()
    script = shutil.copy(
        Path(__file__).parents[1] / "benchmarks/real_eeg.py", tmp_path / "benchmarks"
    )
    monkeypatch.setenv("MUBALL_DATA", str(tmp_path / "data"))
    monkeypatch.setenv("MUBALL_KEPT", str(tmp_path / "kept"))

    def printed(figure):
        return runpy.run_path(script)["kept"]("score", lambda: figure)

    (tmp_path / changed).write_text("first")
    assert (printed(51), printed(78)) == (51, 51)
    (tmp_path / changed).write_text("second")
    assert printed(78) == 78
