"""What each task is in the Calibrate screen. A task is a module here, and a row in `GOALS`."""

from app.shell.calibrate.goals.calm import CalmGoal
from app.shell.calibrate.goals.glance import GlanceGoal
from app.shell.calibrate.goals.goal import Goal
from app.shell.calibrate.goals.spot import SpotGoal
from app.shell.calibrate.goals.steer import SteerGoal
from app.shell.calibrate.goals.switch import SwitchGoal
from classifiers.tasks import SUREST_FIRST

GOALS: list[type[Goal]] = [SteerGoal, CalmGoal, SwitchGoal, SpotGoal, GlanceGoal]
GOALS.sort(key=lambda goal: SUREST_FIRST.index(goal.task))
