"""What a model can be trained to do. Each task is a module here, and a row in `TASKS`."""

from classifiers.tasks import calm, glance, spot, steer, switch
from classifiers.tasks.task import Task

__all__ = ["CALM", "GLANCE", "SPOT", "STEER", "SWITCH", "TASKS", "Task"]

# The most general task comes first: it is the default, and the last to be guessed from a file.
TASKS: dict[str, Task] = {
    task.name: task for task in (steer.TASK, switch.TASK, spot.TASK, calm.TASK, glance.TASK)
}

STEER, SWITCH, SPOT = steer.TASK.name, switch.TASK.name, spot.TASK.name
CALM, GLANCE = calm.TASK.name, glance.TASK.name
