"""The simulated player, at a skill of the user's choosing."""

from functools import partial

from acquisition.simulation.player import BEGINNER_SKILL, DEFAULT_SKILL
from acquisition.sources.simulator import SimulatorSource
from app.shell.connect.tab import SourceTab
from app.shell.session import Session
from app.shell.widgets.parts import STRETCH, form, label, number, row


class SimulatorTab(SourceTab):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.skill = number(0, 100, round(100 * DEFAULT_SKILL), "%")
        about = (
            f"Go through every step with a simulated player. At skill {DEFAULT_SKILL:.0%} it is an "
            f"expert, and at {BEGINNER_SKILL:.0%} a beginner who is right about half the time, as "
            "most people are at first. At 0 its signal says nothing."
        )
        self._set_content(label(about, "muted"), row(form({"Skill": self.skill}), STRETCH))

    def connect_source(self) -> None:
        skill, session = self.skill.value() / 100, self.session
        self._open(partial(SimulatorSource, skill, session.next_seed(), session.clock))
