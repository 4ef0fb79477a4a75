"""EEG from an intent. It tests muball's plumbing; its scores say nothing about real people."""

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import MOTOR_SITES, Layout
from acquisition.classes import facts_of
from acquisition.errors import MuballError
from acquisition.filters import band_pass
from acquisition.labels import HELD_CLASSES, REST
from acquisition.lights import hertz_in
from acquisition.simulation.evoked import EvokedResponses
from acquisition.simulation.flicker import FlickerResponse
from acquisition.simulation.head import scalp_gains
from acquisition.simulation.noise import Shaper, lag, pink, with_unit_peak, with_unit_power

DEFAULT_SKILL = 0.8  # an expert, who is right about 95% of the time
BEGINNER_SKILL = 0.23  # right about half the time with rest, left and right, as real people are
ELECTRODES = (
    *("Fp1", "Fp2", "F3", "F4", "FC3", "FCz", "FC4", "C3"),
    *("Cz", "C4", "CP3", "CPz", "CP4", "Pz", "O1", "O2"),
)
LAYOUT = Layout((*ELECTRODES, "EMG"), rate=250.0)

# How hard each intent works C3, Cz and C4. A hand mostly quietens the opposite hemisphere.
_EFFORT = dict.fromkeys(HELD_CLASSES, (0.0, 0.0, 0.0)) | {
    "left": (0.35, 0.0, 1.0),
    "right": (1.0, 0.0, 0.35),
    "hands": (1.0, 0.0, 1.0),
    "feet": (0.0, 1.0, 0.0),
    "move": (1.0, 0.3, 0.6),
}
INTENTS = tuple(_EFFORT)
_DEEPEST_DESYNCHRONISATION = 0.8  # share of a rhythm's amplitude lost at skill 1
_REBOUND = 0.9
_BLINK_THRESHOLD = 3.2  # of a unit normal, each sample: about one blink in six seconds
_MAINS_HZ = 50.0
# Amplitudes in µV.
_BACKGROUND, _MU, _BETA, _ALPHA, _SENSOR, _DRIFT, _HUM, _BLINK = 6, 8, 4, 9, 1.5, 25, 3, 120
_CLOSED_EYES_ALPHA = 30  # added at the back of the head at skill 1
_ALPHA_EVERYWHERE = 0.3  # the share of that which reaches every electrode
_MUSCLE_AT_REST, _MUSCLE_AT_WORK = 3, 40
# Rows of white noise that each part draws, in order.
_NOISE_ROWS = (len(ELECTRODES), len(ELECTRODES), len(ELECTRODES), 3, 3, 1, 1, 1)


class SimulatedPlayer:
    """One fixed head, so a model of one session fits the next; `seed` picks only the noise.

    `skill` scales every trace of the intent. At 0 the EEG does not depend on it at all.
    """

    def __init__(self, skill: float = DEFAULT_SKILL, seed: int | None = None) -> None:
        if not 0 <= skill <= 1:
            raise MuballError(f"A skill of {skill} is out of range; choose one from 0 to 1.")
        rate, count = LAYOUT.rate, len(ELECTRODES)
        self._skill = skill
        self._random = np.random.default_rng(seed)
        self._produced = 0
        self._offsets = self._random.uniform(-2000, 2000, (count, 1))
        self._hum_gains = self._random.uniform(0.5, 1.5, (count, 1))
        self._from_cortex = scalp_gains(ELECTRODES, ELECTRODES)
        self._from_motor = scalp_gains(ELECTRODES, MOTOR_SITES)
        self._from_visual = scalp_gains(ELECTRODES, ["Oz"])
        self._from_closed_eyes = np.maximum(self._from_visual, _ALPHA_EVERYWHERE)
        self._from_eyes = scalp_gains(ELECTRODES, ["Fpz"])
        self._background = Shaper(with_unit_power(pink(rate)), count)
        self._drift = Shaper(with_unit_power(lag(5.0, rate, stages=2)), count)
        self._mu = Shaper(with_unit_power(band_pass(9, 13, rate, order=2)), 3)
        self._beta = Shaper(with_unit_power(band_pass(17, 25, rate, order=2)), 3)
        self._alpha = Shaper(with_unit_power(band_pass(8.5, 11, rate, order=2)), 1)
        self._blink = Shaper(with_unit_peak(lag(0.045, rate, stages=4)), 1)
        self._reaction = Shaper(lag(0.09, rate, stages=4), 3)
        self._afterglow = Shaper(lag(0.6, rate), 3)
        self._eyelids = Shaper(lag(0.25, rate, stages=2), 1)
        self._tension = Shaper(lag(0.03, rate, stages=2), 1)
        self._evoked = EvokedResponses(rate, self._random.spawn(1)[0])
        self._flicker = FlickerResponse()
        self._from_evoked = np.hstack(
            [self._from_visual, scalp_gains(ELECTRODES, ["Pz", "Cz"]).max(axis=1, keepdims=True)]
        )

    def see_picture(self, delay: int, attended: bool) -> None:
        """A picture appears `delay` samples from the next one to be produced."""
        self._evoked.add(delay, self._skill if attended else 0.0)

    def produce(self, count: int, intent: str = REST, overt: bool = False) -> FloatArray:
        """The next `count` samples while intending one class: (channels, count) in µV."""
        if count == 0:
            return np.empty((len(LAYOUT.channels), 0))
        # Drawn sample by sample, so the signal does not depend on how it is cut into chunks.
        white = self._random.standard_normal((count, sum(_NOISE_ROWS))).T
        background, drift, sensor, mu, beta, alpha, blink, muscle = np.split(
            white, np.cumsum(_NOISE_ROWS[:-1])
        )
        seconds = (self._produced + np.arange(count)) / LAYOUT.rate
        self._produced += count

        facts, looked_at = facts_of(intent), hertz_in(intent)
        effort_asked = _EFFORT[REST if looked_at else intent]
        effort = self._skill * self._reaction(np.outer(effort_asked, np.ones(count)))
        flicker = self._skill * self._flicker.produce(seconds, LAYOUT.rate, looked_at)
        rebound = np.maximum(self._afterglow(effort) - effort, 0)
        rhythm_gain = 1 - _DEEPEST_DESYNCHRONISATION * effort
        motor = _MU * self._mu(mu) * rhythm_gain
        motor += _BETA * self._beta(beta) * (rhythm_gain + _REBOUND * rebound)

        closed = self._skill * self._eyelids(np.full((1, count), 1.0 if facts.closes_eyes else 0.0))
        alpha_wave = self._alpha(alpha)
        blinks = self._blink(np.where(blink > _BLINK_THRESHOLD, 1 - closed, 0.0))

        eeg = (
            self._from_motor @ motor
            + self._from_cortex @ (_BACKGROUND * self._background(background))
            + self._from_visual @ (_ALPHA * alpha_wave + flicker)
            + self._from_closed_eyes @ (_CLOSED_EYES_ALPHA * closed * alpha_wave)
            + self._from_eyes @ (_BLINK * blinks)
            + self._from_evoked @ self._evoked.produce(count)
            + self._hum_gains * _HUM * np.sin(2 * np.pi * _MAINS_HZ * seconds)
            + _DRIFT * self._drift(drift)
            + _SENSOR * sensor
            + self._offsets
        )
        is_moving = overt and facts.is_movement
        tension = self._tension(np.full((1, count), 1.0 if is_moving else 0.0))
        emg = muscle * (_MUSCLE_AT_REST + _MUSCLE_AT_WORK * tension)
        return np.vstack([eeg, emg])
