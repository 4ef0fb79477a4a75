"""Training from files to a model file, in this process or in one of its own."""

import multiprocessing
import signal
from collections.abc import Callable
from dataclasses import dataclass, field
from multiprocessing.connection import Connection as Pipe
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.reading import read_recording
from acquisition.labels import LabelMap
from app.flows.crash_log import explain
from classifiers.model import ModelInfo
from classifiers.model_file import save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run


@dataclass(frozen=True)
class TrainingRequest:
    """`files` pairs each recording with the mapping of its own labels to classes."""

    files: tuple[tuple[Path, LabelMap], ...]
    out: Path
    options: TrainingOptions = field(default_factory=TrainingOptions)
    hints: Hints = field(default_factory=Hints)


def train_files(request: TrainingRequest, progress: Callable[[float, str], None]) -> ModelInfo:
    progress(0.0, "Reading the recordings")
    runs = [Run(read_recording(path, request.hints), labels) for path, labels in request.files]
    progress(0.03, "Loading the method")
    from classifiers.training.trainer import train  # scikit-learn takes seconds to load

    model = train(runs, request.options, progress)
    save_model(model, request.out)
    return model.info


class TrainingProcess:
    """Runs `train_files` in a spawned process, where it can neither freeze nor crash its owner."""

    def __init__(self, request: TrainingRequest) -> None:
        self.request = request
        self.done, self.doing = 0.0, "Starting"
        context = multiprocessing.get_context("spawn")
        self._messages, sender = context.Pipe(duplex=False)
        self.process = context.Process(target=_train_and_tell, args=(request, sender), daemon=True)
        self.process.start()
        sender.close()

    def poll(self) -> ModelInfo | None:
        """Take in progress. Returns the result once there is one, or raises what went wrong."""
        try:
            while self._messages.poll():
                match self._messages.recv():
                    case (done, doing):
                        self.done, self.doing = done, doing
                    case str(problem):
                        raise MuballError(problem)
                    case info:
                        return info
        except (EOFError, OSError):
            raise MuballError(
                "The training process stopped unexpectedly, perhaps for lack of memory; "
                "your recordings are safe, so try again."
            ) from None
        return None

    def close(self) -> None:
        """End the process, finished or not. A cancelled training leaves no half model."""
        self.process.kill()
        self.process.join()
        self._messages.close()


def _train_and_tell(request: TrainingRequest, messages: Pipe) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the owner to act on
    try:
        messages.send(train_files(request, lambda *progress: messages.send(progress)))
    except BrokenPipeError:
        pass  # the owner is gone
    except Exception as error:
        messages.send(explain(error))
