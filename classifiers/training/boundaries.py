"""Where one movement begins and rest ends, for whichever classifier stands in the chain.

The reference takes the signal's recent mean for its usual level, and someone who only rests comes
to lie at that level. So the boundary is set above it, in units of the evidence's own spread.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acquisition.classes import facts_of
from acquisition.labels import REST
from classifiers.decoding.rules import Crossing
from classifiers.decoding.smoother import evidence_in
from classifiers.features.parts import spread_over
from classifiers.logits import logit
from classifiers.model import Model, ModelInfo
from classifiers.scoring.predictions import StretchPredictions
from classifiers.tasks import TASKS
from classifiers.training.centring import Centring
from classifiers.training.dataset import Dataset
from classifiers.training.validation import gather_predictions

# benchmarks/ablation.py shows what each of these is worth.
LEAN = 0.35  # in the spread of single windows
FIRING_LOG_ODDS = 2.2  # of movement over rest, which is nine to one

_LEFT_BY_SMOOTHING = 0.6  # of that spread; games expect logits whose spread is about 1
_LEAST_SEPARATION = 0.5  # so that even the switch of someone who shows nothing can fire
_MOVING_SHARE = 0.2  # of the time in a game: 4 s in the scorer's `PLAY_PACE_S`
_TINY = 1e-3


def leaning_to_rest(model: Model, centring: Centring) -> Model:
    """A model of rest and one movement, with the boundary `LEAN` above the usual level.

    With several movements a lean costs as many of them as it saves of rest, so there is none.
    """
    info = model.info
    quiet, *others = info.classes
    is_one_movement = quiet == REST and len(others) == 1 and facts_of(others[0]).is_movement
    if not is_one_movement or info.smoother.name == "none":
        return model
    evidence = evidence_in(model.estimator.predict_proba(centring(spread_over(centring.rows))))
    moving = evidence @ np.where(model.estimator.classes_ == REST, -1, 1)
    scale = 1 / max(_LEFT_BY_SMOOTHING * float(moving.std()), _TINY)
    lean = 0.0 if info.rule == "crossing" else LEAN / _LEFT_BY_SMOOTHING  # see `tuned_switch`
    smoother = replace(info.smoother, offset=float(moving.mean()), scale=scale, lean=lean)
    return replace(model, info=replace(info, smoother=smoother))


def tuned_switch(
    info: ModelInfo, data: Dataset, held_out: Sequence[StretchPredictions], *, for_play: bool
) -> ModelInfo:
    """A switch, with its threshold set by what models like it made of trials they had not seen.

    In units of its spread at rest, the evidence is taken to be Gaussian, and d higher in movement.
    At d / 2 + `FIRING_LOG_ODDS` / d above rest it then has those log-odds of being a movement. So a
    clear signal fires half way, and a faint one only far out.

    The evidence is 0 at the usual level, so rest lies lower the more the player moves. A switch
    `for_play` expects a game's share of movement. One that is to be tested allows for any more.
    """
    predictions = gather_predictions(data, info.rule, held_out, info.setting)
    if info.rule != "crossing":
        return replace(info, setting=TASKS[info.task].tuned_setting(predictions))
    probabilities = replace(predictions, classes=info.classes).probabilities()[:, 1]
    evidence = np.array([logit(p) for p in probabilities.tolist()])
    is_all_one_trial = predictions.joined("since") >= info.features.window_s + info.smoother.seconds
    is_judged = predictions.joined("settled") & is_all_one_trial & (probabilities > 0)
    resting, moving = (evidence[is_judged & (predictions.joined("target") == k)] for k in (0, 1))
    rest, spread = (resting.mean(), max(resting.std(), _TINY)) if len(resting) else (0.0, 1.0)
    rise = moving.mean() - rest if len(moving) else spread
    separation = max(rise / spread, _LEAST_SEPARATION)
    height = spread * ((1 / 2 - _MOVING_SHARE) * separation + FIRING_LOG_ODDS / separation)
    if not for_play:
        height += np.clip(rest + _MOVING_SHARE * rise, -height / 2, 0)
    lean = -Crossing.REST_LOGIT
    scale = float(info.smoother.scale * lean / height)
    return replace(info, smoother=replace(info.smoother, scale=scale, lean=lean))
