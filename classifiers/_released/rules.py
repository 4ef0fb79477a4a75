"""The rules of the switches in models of formats 1 and 2."""

from collections import deque
from collections.abc import Sequence

from classifiers.decoding.rules import Switch
from classifiers.logits import logit


class Trigger(Switch):
    """For models of format 1: fires when the last two seconds stand out from those before.

    It then waits for the signal to swing as far the other way, as it does in the rebound after
    a movement. Logits must be in units of their spread at rest.
    """

    THRESHOLDS = (0.9, 0.7, 0.55, 0.42, 0.32, 0.22, 0.12, 0.02, -0.1)

    _SPAN_S, _LEVEL_S, _LEVEL_SHARE = 2.0, 3.0, 0.6
    _REARM_MARGIN = 0.35
    _PLAIN_REST = -0.5  # below this mean logit no rise counts, which spares a clear signal
    _PATIENCE_S = 15.0  # without a rebound, a return to the usual level arms it after this

    def __init__(self, classes: Sequence[str], step_s: float, setting: int) -> None:
        super().__init__(classes, step_s, setting)
        count = max(1, round(self._SPAN_S / step_s))
        self._rises = deque([0.0] * count, maxlen=count)
        self._leans = deque([0.0] * count, maxlen=count)
        self._level = 0.0
        self._armed = True

    def _charge(self, moving: float) -> tuple[float, float]:
        lean = logit(moving)
        self._level += (lean - self._level) * self._step_s / self._LEVEL_S
        self._rises.append(lean - self._LEVEL_SHARE * self._level)
        self._leans.append(lean)
        rise, high = sum(self._rises) / len(self._rises), self.THRESHOLDS[self.setting - 1]
        low = -high - self._REARM_MARGIN
        charge = (rise - low) / (high - low)
        self._armed |= charge <= (0.0 if self._since_firing < self._PATIENCE_S else 0.5)
        unlike_rest = 1 + sum(self._leans) / len(self._leans) - self._PLAIN_REST
        return min(charge, unlike_rest), 0.0 if self._armed else min(1.0, charge)

    def _disarm(self) -> None:
        self._armed = False


class Threshold(Switch):
    """For models of format 2: fires when the mean logit of the last 1.5 s crosses a threshold.

    It must fall most of the way back before it can fire again. The logit is 0 at the level that
    the estimator chose for this player, and its unit is the spread at rest.
    """

    THRESHOLDS = (0.9, 0.6, 0.35, 0.15, 0.0, -0.15, -0.3, -0.5, -0.7)
    _SPAN_S = 1.5
    _REARMING_LOGIT = -1.1  # a little above rest

    is_tuned_in_training = False

    def __init__(self, classes: Sequence[str], step_s: float, setting: int) -> None:
        super().__init__(classes, step_s, setting)
        count = max(1, round(self._SPAN_S / step_s))
        self._logits = deque([self._REARMING_LOGIT] * count, maxlen=count)
        self._armed = True

    def _charge(self, moving: float) -> tuple[float, float]:
        self._logits.append(logit(moving))
        mean, threshold = sum(self._logits) / len(self._logits), self.THRESHOLDS[self.setting - 1]
        charge = (mean - self._REARMING_LOGIT) / (threshold - self._REARMING_LOGIT)
        if charge <= 0:
            self._armed = True
        return charge, 0.0 if self._armed else min(1.0, charge)

    def _disarm(self) -> None:
        self._armed = False
