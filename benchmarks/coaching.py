"""Is the running score of a calibration by playing honest? `python benchmarks/coaching.py`.

A puppet of two of a person's runs calibrates by playing, through the app's own coach. The model
that the app would then train plays a puppet of the third run, with no more learning. Each run is
the unseen one in turn. No trial is cued twice, so at most 14 rounds can be played, and the pauses
are filled from rests that are never cued. The electrodes are a Cyton's, over the motor cortex.

`--lenders` takes the other people of the cohort, whom the starter model has learnt from.
"""

import argparse
import time
from collections import Counter
from dataclasses import replace

import cohort
import numpy as np
from threadpoolctl import threadpool_limits

from acquisition.clocks import ManualClock
from acquisition.labels import REST
from acquisition.recording import Recording
from acquisition.sources.puppet import PuppetSource
from app.flows.coaching.coach import Coach
from app.flows.coaching.learner import Examples, Learner
from app.flows.coaching.rehearsal import rehearse
from calibration.coached.protocol import coached
from classifiers.model import Model
from classifiers.training.trainer import train

FILLER = "feet"  # the name under which a puppet keeps the rests that fill its pauses


def with_fillers(run: Recording) -> Recording:
    """The run, with every other rest set aside for the pauses."""
    fillers = [cue for cue in run.events if cue.label == REST][::2]
    events = (replace(cue, label=FILLER) if cue in fillers else cue for cue in run.events)
    return replace(run, events=tuple(events))


def played(runs: list[Recording], learner: Learner, seed: int) -> tuple[Coach, float]:
    """The coach after as many rounds as it wants and the runs allow, and the minutes taken."""
    counts = Counter(event.label for run in runs for event in run.events)
    protocol = coached(rounds=min(counts[name] for name in cohort.CLASSES), seed=seed)
    clock = ManualClock()
    source = PuppetSource(runs, seed=seed, clock=clock)
    return rehearse(protocol, source, clock, learner, between_cues=FILLER), clock() / 60


def one_session(runs: list[Recording], unseen: Recording, seed: int) -> dict[str, float]:
    fit_seconds = []

    def timed_fit(examples: Examples) -> Model:
        began = time.process_time()
        model = examples.fit()
        fit_seconds.append(time.process_time() - began)
        return model

    coach, minutes = played(runs, Learner(timed_fit), seed)
    recorded = coach.recorded()
    assert recorded is not None
    model = train(recorded.runs)
    test, _ = played([unseen], Learner(lambda examples: model), seed)
    return {
        "first three rounds": 100 * coach.score.history[2],
        "running score": 100 * coach.score.history[-1],
        "score after training": 100 * model.info.scores.score,
        "unseen run": 100 * test.score.history[-1],
        "minutes": minutes,
        "offered one movement, %": 0
        if coach.score.movements_part and model.info.scores.usable
        else 100,
        "CPU seconds of the slowest retraining": max(fit_seconds),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lenders", action="store_true")
    parser.add_argument("--sessions", type=int, default=3, choices=(1, 2, 3), help="a person")
    options = parser.parse_args()
    rows = []
    for person in cohort.LENDERS if options.lenders else cohort.TESTED:
        runs = list(
            map(with_fillers, cohort.physionet_runs(person, cohort.HEADSETS["cyton-motor"]))
        )
        sessions = [
            one_session(runs[:at] + runs[at + 1 :], runs[at], seed=at)
            for at in range(3 - options.sessions, 3)
        ]
        rows.append({key: np.mean([each[key] for each in sessions]) for key in sessions[0]})
        print(person, *(f"{value:5.1f}" for value in rows[-1].values()), flush=True)
    for key in rows[0]:
        print(f"{key}: {np.mean([row[key] for row in rows]):.1f}")
    gaps = np.array([row["running score"] - row["unseen run"] for row in rows])
    error = gaps.std(ddof=1) / np.sqrt(len(gaps))
    print(f"running less unseen: {gaps.mean():+.1f} ± {error:.1f} (standard error)")
    print(f"mean size of one person's gap: {np.abs(gaps).mean():.1f}")


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
