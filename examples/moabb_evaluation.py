"""muball beside pyRiemann in a MOABB evaluation. It needs `pip install moabb`.

The players are simulated, so nothing is downloaded, and the scores say nothing about real EEG.
For real people, put a data set such as `moabb.datasets.BNCI2014_001()` in their place.
"""

import tempfile
from typing import Any

import moabb
from moabb.datasets.base import BaseDataset
from moabb.evaluations import WithinSessionEvaluation
from moabb.paradigms import LeftRightImagery
from pyriemann.estimation import Covariances
from pyriemann.tangentspace import TangentSpace
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline

import muball


class SimulatedBeginners(BaseDataset):
    """Two players, with one session of 15 trials for each hand."""

    def __init__(self) -> None:
        super().__init__(
            subjects=[1, 2],
            sessions_per_subject=1,
            events={"left_hand": 1, "right_hand": 2},
            code="SimulatedBeginners",
            interval=[0.5, 4],
            paradigm="imagery",
        )

    def _get_single_subject_data(self, subject: int) -> dict[str, dict[str, Any]]:
        raw = muball.simulate(["left", "right"], trials=15, skill=0.3, seed=subject).to_mne()
        raw.annotations.rename({"left": "left_hand", "right": "right_hand"})
        return {"0": {"0": raw}}

    def data_path(self, subject: int, *arguments: Any, **keywords: Any) -> list[str]:
        return []


moabb.set_log_level("error")
dataset, paradigm = SimulatedBeginners(), LeftRightImagery()
info = paradigm.get_data(dataset, dataset.subject_list[:1], return_epochs=True)[0].info

pipelines = {
    # MOABB numbers the classes in the order of their names.
    "muball": muball.Classifier(info.ch_names, info["sfreq"], labels={0: "left", 1: "right"}),
    "pyRiemann": make_pipeline(Covariances("oas"), TangentSpace(), LogisticRegression()),
}
with tempfile.TemporaryDirectory() as folder:  # where MOABB keeps its results
    evaluation = WithinSessionEvaluation(paradigm, [dataset], random_state=0, hdf5_path=folder)
    results = evaluation.process(pipelines)
print(results.pivot_table("score", index="pipeline", columns="subject", observed=True).round(2))
