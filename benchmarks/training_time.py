"""How long the slow methods take, with their scoring, on simulated calibrations of a usual size."""

import tempfile
import time
from pathlib import Path

from real_eeg import header, line

from acquisition.files.reading import read_recording
from calibration.fast_forward import simulate_calibration
from calibration.rsvp.protocol import rsvp
from calibration.self_paced.protocol import SelfPaced
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run

EIGHT = ("F3", "F4", "C3", "Cz", "C4", "Pz", "O1", "O2")
CASES = {
    "6 min self-paced": (SelfPaced(), (), ["auto", "clustering-ensemble", "lda+gmmn", "cnn-fc"]),
    "1,000 pictures, 8 channels": (rsvp(seed=0), EIGHT, ["auto", "eegnet", "eegnet+bwgan-gp"]),
}


def main() -> None:
    header("calibration", "method", "seconds", "CPU seconds", "times `auto`")
    for title, (protocol, channels, contenders) in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            # A weak player, as real ones are: a network stops at once on a perfect one.
            simulate_calibration(protocol, Path(folder, "a.vhdr"), skill=0.4, seed=0)
            runs, seconds = [Run(read_recording(Path(folder, "a.vhdr")))], []
        for method, _, augment in (contender.partition("+") for contender in contenders):
            options = TrainingOptions(
                task=protocol.task, method=method, augment=augment or "none", channels=channels
            )
            began, cpu_began = time.perf_counter(), time.process_time()
            train(runs, options)
            seconds.append(time.perf_counter() - began)
            cpu_seconds = time.process_time() - cpu_began
            line(title, f"`{options.title}`", seconds[-1], cpu_seconds, seconds[-1] / seconds[0])


if __name__ == "__main__":
    main()
