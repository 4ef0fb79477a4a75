"""Estimators of format 2 that smooth their own answers, which is now the smoother's job."""

from collections.abc import Callable

import numpy as np

from acquisition.arrays import BoolArray, FloatArray
from acquisition.labels import REST
from classifiers._released.tracker import Tracker
from classifiers.estimators.alpha import AlphaRise
from classifiers.estimators.electrode_ensemble import ElectrodeEnsemble

_CLENCH_RATIO = 8.0  # of the usual power in the fastest band
_MEMORY_STEPS = 15  # 1.5 s, at ten windows a second


class SharpenedEnsemble(ElectrodeEnsemble):
    """The clustering ensemble, followed through time by a `Tracker`."""

    def follower(self) -> Callable[[FloatArray], FloatArray]:
        tracker = Tracker(self.class_logits_, self.classes_ == REST)

        def follow(X: FloatArray) -> FloatArray:
            return np.array(
                [tracker.step(logits) for logits in self.electrode_votes(X).sum(axis=1)]
            )

        return follow

    def disturbed(self, X: FloatArray) -> BoolArray:
        """A clenched jaw is loud in the fastest band at most electrodes at once."""
        is_loud = np.einsum("wcc->wc", X[:, :, -1]) > _CLENCH_RATIO * np.diagonal(self.usual_[-1])
        return is_loud.mean(axis=1) > 0.5


class AlphaDetector(AlphaRise):
    """The rise of alpha, averaged over time."""

    def follower(self) -> Callable[[FloatArray], FloatArray]:
        """Averages the evidence over the last seconds, since alpha comes in bursts."""
        mean = -1.0  # everyone starts with open eyes

        def follow(X: FloatArray) -> FloatArray:
            nonlocal mean
            means = []
            for evidence in self._evidence(X).tolist():
                mean += (evidence - mean) / _MEMORY_STEPS
                means.append(mean)
            return self._probabilities(np.array(means))

        return follow
