"""What a model can be trained to do. Each task is a module here, and a row in `TASKS`."""

from classifiers.tasks import calm, glance, spot, steer, switch
from classifiers.tasks.task import Task

__all__ = ["CALM", "GLANCE", "SPOT", "STEER", "SUREST_FIRST", "SWITCH", "TASKS", "Task"]

# The most general task comes first: it is the default, and the last to be guessed from a file.
TASKS: dict[str, Task] = {
    task.name: task for task in (steer.TASK, switch.TASK, spot.TASK, calm.TASK, glance.TASK)
}

STEER, SWITCH, SPOT = steer.TASK.name, switch.TASK.name, spot.TASK.name
CALM, GLANCE = calm.TASK.name, glance.TASK.name

# The order in which a newcomer is offered them, by how many people each works for at once.
SUREST_FIRST = (CALM, GLANCE, STEER, SPOT, SWITCH)
