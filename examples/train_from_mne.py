"""From an MNE Raw to a model, and from its decisions back to MNE.

python train_from_mne.py                            the simulated player
python train_from_mne.py S001R04.edf S001R08.edf    PhysioNet's runs, or any that MNE reads
"""

import sys
from itertools import groupby

import mne

import muball

mne.set_log_level("error")
if sys.argv[1:]:
    raw = mne.concatenate_raws([mne.io.read_raw(path, preload=True) for path in sys.argv[1:]])
else:
    raw = muball.simulate(seed=1).to_mne()

# Crop it, or mark bad channels and spans, as you would in MNE. Do not filter it: MNE's filters
# look ahead, which nothing can do live, and muball brings its own.
recording = muball.Recording.from_mne(raw)
model = muball.train(recording, labels={"T0": "rest", "T1": "left", "T2": "right"})
print(model)
model.save("from-mne.muball")

# These are decisions on the signal that it learnt from, so only the score above is a fair one.
decided = recording.to_mne()
for command, alike in groupby(model.predict(recording), key=lambda decision: decision.command):
    times = [decision.time for decision in alike]
    decided.annotations.append(times[0], times[-1] - times[0], f"decided {command}")
print(decided.annotations)  # `decided.plot()` shows them beside the cues
