"""The claims of Al Moubayed et al. and Cheng et al., on cued PhysioNet runs. Resumable."""

from dataclasses import replace
from functools import partial

import numpy as np
from real_eeg import (
    half_minute_of_rest,
    header,
    idle_minute,
    kept,
    line,
    on_day,
    sessions,
    trials_of,
)
from threadpoolctl import threadpool_limits

from acquisition.labels import GO
from classifiers.decoding.decoder import Decoder
from classifiers.model import Model
from classifiers.training.fitting import examples_for, fitted
from classifiers.training.options import JOINT_MIXES, TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.recentring import recentred
from classifiers.training.retesting import retested
from classifiers.training.selection import window_kinds
from classifiers.training.trainer import train

switch = partial(TrainingOptions, task="switch")
CONTENDERS = {
    "`lda`": switch(method="lda"),
    "`lda`, SMOTE": switch(method="lda", augment="smote"),
    "`lda`, GMMN": switch(method="lda", augment="gmmn"),
    "`sffs-lda`": switch(method="sffs-lda"),
    "`auto`": switch(),
}
EVENT_COLUMNS = ("TF", "F1", "hits", "false a minute", "delay, s", "idle a minute", "said idle")


def event_figures(model: Model, session: str) -> list[float]:
    info, idle = model.info, idle_minute(session).recording
    firings = sum(d.command == GO for d in Decoder(model, idle.layout).push(idle.signal))
    figures = {name: figure.value for name, figure in info.scores.figures.items()}
    return [
        *(100 * share for share in (info.scores.score, figures["f1"], figures["hits"])),
        *(figures["false_per_minute"], figures["delay_s"], 60 * firings / idle.seconds),
        info.scores.levels[info.setting - 1].idle_per_minute,
    ]


def own(session: str, options: TrainingOptions) -> list[float]:
    return event_figures(train(sessions()[session], options), session)


def borrowed(session: str, options: TrainingOptions) -> list[float]:
    """Trained on the others' sessions of the same kind, and re-centred on the idle minute."""
    others = [
        replace(run, person=name)
        for name, runs in sessions().items()
        for run in runs
        if name != session and name[4:] == session[4:]
    ]
    model = train(others, options, newcomer=idle_minute(session).recording)
    return event_figures(retested(model, sessions()[session]), session)


def day_two(session: str) -> list[float]:
    """TF on an unseen run, on the same day and on a new one, without and with re-centring."""
    runs, scores = sessions()[session], []
    for at, run in enumerate(runs):
        model = train([other for other in runs if other is not run], switch())
        for new_day in (False, True):
            test = replace(run, recording=on_day(run.recording, new_day, at))
            rest = on_day(half_minute_of_rest(session), new_day, at)
            scores += [
                retested(m, [test]).info.scores.score for m in (model, recentred(model, rest))
            ]
    return (100 * np.reshape(scores, (len(runs), -1)).mean(axis=0)).tolist()


def joint(session: str, options: TrainingOptions) -> list[float]:
    """Trained on two runs. Every mix is tested on the same windows of the third."""
    data = build_dataset(sessions()[session], options)
    estimator = fitted(examples_for(data, trials_of(data, [2]), options), options, data)
    background, transitional, pure = (
        100 * np.mean(estimator.predict(data.values[rows]) == data.label[rows])
        for rows in (kind & data.whole & (data.run == 2) for kind in window_kinds(data))
    )
    sensitivity = (transitional + pure) / 2
    return [(sensitivity + background) / 2, sensitivity, background, transitional, pure]


def report(title: str, study: partial[list[float]]) -> None:
    name = f"switch {study.func.__name__} {title}".replace("`", "")
    rows = [kept(f"{name} {session}", partial(study, session)) for session in sessions()]
    line(title, *np.mean(rows, axis=0))


def main() -> None:
    header("movement as recorded", *EVENT_COLUMNS)
    for title, options in CONTENDERS.items():
        report(title, partial(own, options=options))
    header("movement thinned to 12%", *EVENT_COLUMNS)
    for title, options in CONTENDERS.items():
        report(f"{title}, thinned", partial(own, options=replace(options, thin_to=0.12)))
    header("from other people", *EVENT_COLUMNS)
    for title in ("`lda`", "`lda`, GMMN", "`auto`"):
        report(title, partial(borrowed, options=CONTENDERS[title]))
    report("`auto`, GMMN", partial(borrowed, options=switch(augment="gmmn")))
    header("TF", "same day", "re-centred", "a made-up new day", "re-centred")
    report("`auto`", partial(day_two))
    header("trained on", "accuracy", "sensitivity", "specificity", "transitional", "pure")
    for method in ("csp-svm", "cnn-fc"):
        for mix in filter(JOINT_MIXES.get, JOINT_MIXES):
            report(f"`{method}`, {mix}", partial(joint, options=switch(method=method, joint=mix)))


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
