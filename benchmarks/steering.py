"""Live steering accuracy on people whom nothing was tuned on, beside MNE and pyRiemann. Resumable.

PhysioNet: each run is tested in turn, dealt in a game's order three times, after training on the
other two. Grasp: the first run trains, and the three after it are tested as recorded.
With --lenders it scores the people that the settings were tuned on, and the starter learnt from.
"""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import cohort
import numpy as np
from cohort import HEADSETS, Commands
from peers import FOLLOWING, PEERS, train_peer
from real_eeg import header, kept, line
from threadpoolctl import threadpool_limits

from acquisition.labels import REST
from acquisition.recording import Recording
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run

AUTO = "`auto`"
PICTURE = Path(__file__).parents[1] / "docs" / "pictures" / "people.png"

Figures = dict[str, float]
Trained = tuple[Callable[[Recording], Commands], Figures]
"""The function that decodes a run, and what training told the player."""


def train_auto(runs: Sequence[Recording], minutes: float | None = None) -> Trained:
    """On all the runs, on their first minutes, or with 0 minutes on 30 s of rest alone."""
    if minutes == 0:
        model = train([], TrainingOptions(), newcomer=cohort.half_minute_of_rest(runs[0]))
        return partial(cohort.decode, model), {}
    runs = runs if minutes is None else [cohort.first_seconds(runs[0], 60 * minutes)]
    model = train([Run(run) for run in runs])
    scores = model.info.scores
    return partial(cohort.decode, model), {"reported": scores.score, "usable": float(scores.usable)}


def trained(decoder: str, runs: Sequence[Recording], minutes: float | None = None) -> Trained:
    """`AUTO` or one of the peers."""
    return train_auto(runs, minutes) if decoder == AUTO else (train_peer(decoder, runs), {})


def steering_figures(tests: Sequence[tuple[Recording, Commands]]) -> Figures:
    """Balanced accuracy, and the share of cued rest in which the ball moves."""
    asked, given = [], []
    for run, commands in tests:
        times, classes = cohort.judged_moments(run)
        asked += classes.tolist()
        given += cohort.commands_at(commands, times).tolist()
    wanted, commanded = np.array(asked), np.array(given)
    figures = {"score": np.mean([np.mean(commanded[wanted == name] == name) for name in {*asked}])}
    if REST in asked:
        figures["moves"] = np.mean(commanded[wanted == REST] != REST)
    return figures


def on_physionet(
    person: str, headset: str, decoder: str, minutes: float | None = None, rest: bool = True
) -> Figures:
    """One person's figures, as shares. With no `rest`, only left and right are taught and asked."""
    runs, tests, told = cohort.physionet_runs(person, HEADSETS[headset]), [], []
    for tested in runs:
        taught = [run for run in runs if run is not tested]
        dealt = [cohort.in_game_order(tested, seed) for seed in range(3)]
        if not rest:
            taught, dealt = [*map(cohort.without_rest, taught)], [*map(cohort.without_rest, dealt)]
        decode, figures = trained(decoder, taught, minutes)
        told.append(figures)
        tests += [(run, decode(run)) for run in dealt]
    return steering_figures(tests) | {key: np.mean([t[key] for t in told]) for key in told[0]}


def grasp_figures(decode: Callable[[Recording], Commands], runs: Sequence[Recording]) -> Figures:
    """`steering_figures`, where "moves" counts the time between grasps, cued or not."""
    tests, idle = [(run, decode(run)) for run in runs], []
    for run, commands in tests:
        times = np.arange(0, run.seconds, 0.1)
        idle += cohort.commands_at(commands, times[cohort.is_idle(run, times)]).tolist()
    return steering_figures(tests) | {"moves": np.mean(np.array(idle) != REST)}


def on_grasp(person: str, decoder: str) -> Figures:
    """One person's figures, as shares."""
    calibration, *later = cohort.grasp_runs(person)
    decode, told = trained(decoder, [calibration])
    return grasp_figures(decode, later) | told


def report(title: str, study: Callable[[str], Figures], people: Sequence[str]) -> list[float]:
    """Print one row, and return each person's score in percent."""
    name = f"steer {title}".replace("`", "")
    rows = [kept(f"{name} {person}", partial(study, person)) for person in people]
    scores = [100 * row["score"] for row in rows]
    means = {key: 100 * np.mean([row[key] for row in rows]) for key in rows[0]}
    spread = f"{min(scores):.0f}–{max(scores):.0f}"
    line(
        title, means["score"], spread, *(means.get(k, "") for k in ("moves", "reported", "usable"))
    )
    return scores


def draw_people(ours: Sequence[float], theirs: Sequence[float]) -> None:
    """The manual's picture of scores person by person."""
    from matplotlib.figure import Figure

    order, places = np.argsort(ours), np.arange(len(ours))
    figure = Figure((7, 3.2), dpi=110, layout="constrained")
    axes = figure.subplots()
    axes.vlines(places, np.take(theirs, order), np.take(ours, order), "0.8", zorder=0)
    axes.plot(places, np.take(ours, order), "o", color="#2563eb", label="muball")
    axes.plot(places, np.take(theirs, order), "s", color="0.45", markersize=4, label=FOLLOWING)
    axes.axhline(100 / 3, color="0.45", linestyle=":", label="guessing")
    axes.set(xticks=[], xlabel="people, from weakest to best", ylabel="right, % of the time")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)
    figure.savefig(PICTURE)


def main() -> None:
    """Print the tables."""
    people = cohort.LENDERS if "--lenders" in sys.argv else cohort.TESTED
    columns = ("score", "range", "moves at rest", "`train` said", "usable")
    header("PhysioNet", *columns)
    scores = {}
    for headset in ("lab", "cyton-motor", "emotiv"):
        for decoder in (AUTO, FOLLOWING) if headset == "emotiv" else (AUTO, *PEERS):
            study = partial(on_physionet, headset=headset, decoder=decoder)
            scores[headset, decoder] = report(f"{headset}, {decoder}", study, people)
    for minutes in (1, 0):
        study = partial(on_physionet, headset="lab", decoder=AUTO, minutes=minutes)
        report(f"lab, {AUTO}, {minutes} min", study, people)
    header("left against right", *columns)
    for decoder in (AUTO, *PEERS):
        study = partial(on_physionet, headset="cyton-motor", decoder=decoder, rest=False)
        report(f"no rest, {decoder}", study, people)
    header("grasp", *columns)
    for decoder in (AUTO, *PEERS):
        report(f"grasp, {decoder}", partial(on_grasp, decoder=decoder), cohort.GRASPERS)
    if people is cohort.TESTED:
        draw_people(scores["lab", AUTO], scores["lab", FOLLOWING])


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
