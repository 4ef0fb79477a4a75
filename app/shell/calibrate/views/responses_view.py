"""The mean responses to targets and to other pictures."""

from collections.abc import Sequence

from PyQt6.QtWidgets import QWidget

from acquisition.classes import facts_of
from app.shell.widgets.parts import STRETCH, choice, column, form, label, row, set_options
from app.shell.widgets.plot import Plot
from assets import palette
from calibration.rsvp.responses import MeanResponses


class ResponsesView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._responses: MeanResponses | None = None
        self.feedback, self.channel = label(), choice({})
        self.plot = Plot("Mean responses", "seconds after the picture", "µV", legend=True)
        self.channel.currentIndexChanged.connect(self.redraw)
        hint = label(
            "A P300 is the bump that only targets get, after 0.3 to 0.5 s.", "muted", False
        )
        controls = row(form({"Electrode": self.channel}), hint, STRETCH, spacing=16)
        self.setLayout(column(self.feedback, controls, self.plot, grow=self.plot))

    def show_responses(self, responses: MeanResponses, feedback: Sequence[str]) -> None:
        """Plot the electrode on which targets stand out most, under these sentences."""
        self._responses = responses
        self.feedback.setText(" ".join(feedback))
        rows = {name: at for at, name in enumerate(responses.channels)}
        set_options(self.channel, rows, responses.clearest)
        self.redraw()

    def redraw(self) -> None:
        """Plot the chosen electrode, in the present theme's colours."""
        self.plot.clear()
        if responses := self._responses:
            for dashes, (name, mean) in enumerate(reversed(responses.means.items())):
                look = palette.class_colour(name), facts_of(name).title, dashes
                self.plot.add_line(responses.seconds, mean[self.channel.currentData()], *look)
