"""A model as a notebook shows it."""

from importlib.resources import files

import jinja2

from classifiers.lab import plots
from classifiers.lab.summary import FIGURE_TITLES, figure_text
from classifiers.model import ModelInfo
from classifiers.tasks import TASKS
from classifiers.verdict import verdict_on, warnings_of
from muball._arguments import with_keywords


def model_as_html(info: ModelInfo) -> str:
    """The verdict, and if the model was tested, its figures, confusion matrix and ROC curve."""
    scores, drawn = info.scores, []
    if scores.tested:
        drawn.append(plots.confusion_plot(info.method, info.classes, scores.confusion))
    if scores.roc:
        drawn.append(plots.roc_plot({info.method: scores.roc}))
    template = (files("muball") / "model.html").read_text("utf-8")
    return jinja2.Template(template, autoescape=True).render(
        info=info,
        task=TASKS[info.task],
        verdict=verdict_on(info),
        warnings=map(with_keywords, warnings_of(info)),
        figures={FIGURE_TITLES[name]: figure_text(name, f) for name, f in scores.figures.items()},
        plots=map(plots.for_html, drawn),
    )
