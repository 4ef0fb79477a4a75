"""Calm: a minute of opening and closing the eyes, and then straight to a game."""

from functools import partial

from acquisition.files.reading import read_recording
from acquisition.labels import CALM as CLOSED
from acquisition.labels import REST
from acquisition.live.connection import Connection
from app.flows.calibrate import Calibration
from app.flows.inputs import InputFile
from app.shell.calibrate.goals.goal import Goal
from app.shell.calibrate.views.eyes import EyesFeedback
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.symbols import draw_eye
from app.shell.widgets.painting import Brush
from app.shell.widgets.plot import Plot
from assets import palette
from calibration.calm.alpha import AlphaPeak, alpha_peak
from calibration.calm.protocol import ADVICE, eyes_closed
from calibration.protocols import Protocol
from classifiers.model import ModelInfo
from classifiers.tasks import CALM

_FEWEST_TRIALS = 8  # fewer can never beat luck


class CalmGoal(Goal):
    task = CALM
    title = "Calm"
    summary = "Close your eyes and relax. Any headset, one minute."
    advice_heading = "How to be calm"
    advice = ADVICE

    def draw_icon(self, brush: Brush, size: float) -> None:
        draw_eye(brush, palette.class_colour(CLOSED), size, is_open=False)

    def protocol(self, seed: int | None) -> Protocol:
        return eyes_closed()

    def length(self) -> str:
        return (
            "It takes under a minute, and works for nearly everyone. Turn your sound on, because "
            "chimes tell you when to close and open your eyes."
        )

    def feedback(self, calibration: Calibration, connection: Connection) -> Feedback:
        return EyesFeedback(connection.stream, self.session.library)

    def instruction(self, protocol: Protocol) -> str:
        return (
            "Close your eyes at the falling chime, and open them at the rising one. Space pauses."
        )

    def conclude(self, calibration: Calibration) -> None:
        """Train at once, and show the player their own alpha rhythm."""
        if calibration.runner.labelled_trials >= _FEWEST_TRIALS:
            peak = alpha_peak(read_recording(calibration.path))  # a minute is read in an instant
            files = (InputFile(calibration.path),)
            self.screen.outcome.train(files, CALM, partial(self._judge, peak))

    def _judge(self, peak: AlphaPeak | None, info: ModelInfo) -> None:
        score = f"muball told closed eyes from open ones {info.scores.score:.0%} of the time"
        plot = _spectra(peak) if peak else None
        if info.scores.usable and peak:
            self.offer_play(
                info,
                "The simulated player’s alpha rhythm" if info.simulated else "That is your brain",
                f"With closed eyes, the rhythm at {peak.peak_hz:g} Hz grew {peak.rise:.1f} times "
                f"as strong at {peak.electrode}. That is the alpha rhythm, and it will move your "
                f"ball. On signal that it had not learnt from, {score}.",
                plot,
            )
        else:
            text = f"{score}, which may be luck."
            self.offer_another_way(info, "No clear alpha rhythm yet", text, plot)


def _spectra(peak: AlphaPeak) -> Plot:
    plot = Plot("Spectra with open and closed eyes", "Hz", "power, µV²/Hz", legend=True)
    for dashes, (name, title) in enumerate(((CLOSED, "Eyes closed"), (REST, "Eyes open"))):
        plot.add_line(peak.hertz, peak.densities[name], palette.class_colour(name), title, dashes)
    return plot
