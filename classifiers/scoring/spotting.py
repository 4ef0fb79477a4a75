"""How well single pictures are told apart."""

import numpy as np
from scipy import stats

from acquisition.arrays import BoolArray, FloatArray
from classifiers.logits import logit
from classifiers.scores import Responses, Scores
from classifiers.scoring.figures import Windows, precision_recall_f, with_intervals
from classifiers.scoring.predictions import FOLD_DEPENDENCE, Predictions

# Cross-validated luck has a longer upper tail than a normal curve. Without this widening, 8 in
# 100 models of noise pass for usable instead of 5 (benchmarks/false_verdicts.py).
_LUCKY_TAIL = 1.15


def spotting_scores(predictions: Predictions) -> Scores:
    """The area under the ROC curve over single pictures, with Xu et al.'s other figures."""
    target, probabilities = predictions.joined("target"), predictions.probabilities()
    windows = Windows(np.arange(len(target)), target, probabilities.argmax(axis=1), probabilities)

    def figures(weights: FloatArray) -> dict[str, float]:
        table = windows.table(weights)
        _, recall, f_score = precision_recall_f(table)
        by_luck = table.sum(axis=0) @ table.sum(axis=1) / table.sum() ** 2
        return {
            "auc": windows.auc(weights),
            "balanced_accuracy": recall.mean(),
            "f1": f_score[1],
            "kappa": (np.trace(table) / table.sum() - by_luck) / (1 - by_luck),
        }

    found = with_intervals(figures, target)
    auc, (nontargets, targets) = found.pop("auc"), windows.sizes()
    # The spread of the AUC over all ways to deal the labels (Mann and Whitney).
    by_luck = FOLD_DEPENDENCE * np.sqrt((nontargets + targets + 1) / (12 * nontargets * targets))
    return Scores(
        score=auc.value,
        chance=0.5,
        interval=(auc.low, auc.high),
        p_value=float(stats.norm.sf(auc.value, 0.5, _LUCKY_TAIL * by_luck)),
        confusion=windows.confusion(),
        trials=windows.sizes(),
        figures=found,
        roc=windows.roc(),
        responses=_responses(probabilities[:, 1], target == 1),
    )


def _responses(p_target: FloatArray, is_target: BoolArray) -> Responses:
    logits = np.array([logit(p) for p in p_target.tolist()])
    read = p_target > 0  # exactly 0 marks an epoch that was not read
    sides = [
        logits[read & side] if (read & side).any() else [0.0] for side in (is_target, ~is_target)
    ]
    spread = np.sqrt(np.mean([np.var(side) for side in sides]))
    return Responses(float(np.mean(sides[0])), float(np.mean(sides[1])), max(float(spread), 1e-9))
