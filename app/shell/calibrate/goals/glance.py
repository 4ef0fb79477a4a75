"""Glance: a minute of looking at flickering lights, and then straight to a game."""

from functools import partial

import numpy as np
from PyQt6.QtCore import QPointF, Qt
from PyQt6.QtGui import QColor
from PyQt6.QtWidgets import QLineEdit

from acquisition.arrays import FloatArray
from acquisition.classes import facts_of
from acquisition.errors import listing
from acquisition.files.reading import read_recording
from acquisition.lights import (
    FEWEST_LIGHTS,
    USUAL_HZ,
    frequencies_of,
    hertz_in,
    lights_among,
    parse_frequencies,
)
from acquisition.live.connection import Connection
from app.flows.calibrate import Calibration
from app.flows.inputs import InputFile
from app.shell.calibrate.goals.goal import Goal, Host
from app.shell.calibrate.views.feedback import Feedback
from app.shell.calibrate.views.glancing import GlanceFeedback
from app.shell.calibrate.views.symbols import outline
from app.shell.widgets.painting import Brush
from app.shell.widgets.parts import form, frame, number
from app.shell.widgets.plot import Plot
from assets import palette
from calibration.glance.protocol import ADVICE, CANDIDATES, glancing
from calibration.glance.runner import GlanceRunner
from calibration.glance.spectrum import HERTZ, spectra_by_class
from calibration.protocols import Protocol
from classifiers.model import ModelInfo
from classifiers.tasks import GLANCE, TASKS
from classifiers.tasks.glance import READS_THE_EYES
from classifiers.verdict import FAIR_GAIN

_MARGIN_HZ = 1.5


class GlanceGoal(Goal):
    task = GLANCE
    title = "Glance"
    summary = "Look at a flickering light. Fast, and needs no skill."
    advice_heading = "How to glance"
    advice = ADVICE
    unsuited = "This needs electrodes at the back of the head."

    def __init__(self, screen: Host) -> None:
        super().__init__(screen)
        self.count = number(FEWEST_LIGHTS, len(CANDIDATES), len(USUAL_HZ))
        self.frequencies = QLineEdit()
        self.frequencies.setPlaceholderText("Your best. Or type 13,17,21")
        self.more_settings = frame(form({"Lights": self.count, "Frequencies": self.frequencies}))
        self.count.valueChanged.connect(self.changed)
        self.frequencies.textChanged.connect(lambda text: self.count.setEnabled(not text.strip()))

    def draw_icon(self, brush: Brush, size: float) -> None:
        outline(brush, palette.WARNING, size / 8)
        for _ in range(8):
            brush.rotate(45)
            brush.drawLine(QPointF(0.72 * size, 0), QPointF(size, 0))
        brush.setPen(Qt.PenStyle.NoPen)
        brush.setBrush(QColor(palette.WARNING))
        brush.drawEllipse(QPointF(), 0.45 * size, 0.45 * size)

    def protocol(self, seed: int | None) -> Protocol:
        typed = self.frequencies.text().strip()
        frequencies = parse_frequencies(typed) if typed else ()
        return glancing(frequencies, count=self.count.value(), seed=seed)

    def length(self) -> str:
        seconds = 5 * round(glancing(count=self.count.value()).seconds / 5)
        return f"It takes about {seconds} seconds, and tells you whether glance works for you."

    def start(self) -> None:
        self.screen.begin_flashing(self.protocol(self.session.next_seed()), self)

    def feedback(self, calibration: Calibration, connection: Connection) -> Feedback:
        return GlanceFeedback(calibration, connection.stream, self.session)

    def instruction(self, protocol: Protocol) -> str:
        return "Look at the marked light. Esc stops the lights at once."

    def conclude(self, calibration: Calibration) -> None:
        """Train at once, and show the player their own spectrum."""
        runner = calibration.runner
        assert isinstance(runner, GlanceRunner)
        if runner.labelled_trials >= TASKS[GLANCE].least.trials * (len(runner.lights) + 1):
            spectra = spectra_by_class(read_recording(calibration.path))
            judge = partial(self._judge, spectra, calibration.warning)
            self.screen.outcome.train((InputFile(calibration.path),), GLANCE, judge)

    def _judge(self, spectra: dict[str, FloatArray], warning: str, info: ModelInfo) -> None:
        scores = info.scores
        figures = (
            f"muball was right {scores.score:.0%} of the time on trials that it had not learnt "
            f"from, where luck gets {scores.chance:.0%}."
        )
        if scores.usable and scores.gain >= FAIR_GAIN:
            lights = listing(facts_of(name).title for name in lights_among(info.classes))
            self.offer_play(
                info,
                f"{'The simulated' if info.simulated else 'Your'} brain follows the lights",
                f"Each line is the spectrum at the back of the head while you looked at one of "
                f"your lights: {lights}. A dot marks that light, and a second peak may stand at "
                f"twice its frequency. {figures} {READS_THE_EYES} {warning}",
                _plot_of(spectra),
            )
        else:
            headline, text = "Glance does not read you well enough", f"{figures} {warning}".strip()
            self.offer_another_way(info, headline, text, _plot_of(spectra))


def _plot_of(spectra: dict[str, FloatArray]) -> Plot:
    plot = Plot("Spectra while looking at each light", "Hz", "times the usual power", legend=True)
    shown = frequencies_of(spectra)[0] - _MARGIN_HZ <= HERTZ  # alpha would dwarf the lights
    for name, power in spectra.items():
        colour, title = palette.class_colour(name), facts_of(name).title
        if hertz := hertz_in(name):
            plot.add_line(HERTZ[shown], power[shown], colour, title)
            plot.add_points([hertz], [float(np.interp(hertz, HERTZ, power))], colour, "", "o")
        else:
            plot.add_line(HERTZ[shown], power[shown], colour, title, dashes=1, width=1)
    return plot
