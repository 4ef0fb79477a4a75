"""The facts that a model keeps about its training."""

from acquisition.labels import NOT_A_CUE, class_of
from classifiers.model import ModelInfo
from classifiers.scores import Scores
from classifiers.starter.prior import CREDIT
from classifiers.training.dataset import Dataset
from classifiers.training.fitting import known_classes
from classifiers.training.options import TrainingOptions


def describe(data: Dataset, options: TrainingOptions, scores: Scores, setting: int) -> ModelInfo:
    """What every model says of itself, whatever its task."""
    runs = data.runs
    return ModelInfo(
        task=options.task,
        method=options.method,
        augment=options.augment,
        joint=options.joint,
        ratio=options.ratio,
        chosen_settings=dict(options.settings),
        estimator=options.recipe.estimator,
        features=data.spec,
        reference=options.recipe.reference,
        smoother=options.recipe.smoother,
        rule=options.recipe.rule,
        setting=setting,
        classes=data.classes,
        channels=data.channels,
        rate=runs[0].recording.layout.rate,
        labels={key: class_of(key, run.labels) or NOT_A_CUE for run in runs for key in run.labels},
        recordings=tuple(run.key or run.recording.name for run in runs),
        simulated=any(run.recording.simulated for run in runs),
        scores=scores,
        warnings=(),
        credit=CREDIT if known_classes(options, data.channels) else "",
    )
