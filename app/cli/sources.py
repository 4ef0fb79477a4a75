"""From options to a source."""

from argparse import Namespace

from acquisition.clocks import Clock, real_time
from acquisition.data_folder import data_folder
from acquisition.devices.headsets import ALL_SETTINGS, BoardSettings
from acquisition.labels import LabelMap, parse_label_map
from acquisition.sources.remembered import DeviceSetup, completed
from acquisition.sources.source import Source
from app.cli.options.files import hints_from


def source_from(
    options: Namespace, clock: Clock = real_time, known_labels: LabelMap | None = None
) -> Source:
    """Return the unopened source that the options describe.

    What they leave out is as it was last set for that headset in the app. `known_labels` are a
    model's own, which `--labels` overrides.
    """
    hints = hints_from(options)
    settings = BoardSettings(**{name: getattr(options, name) for name in ALL_SETTINGS})
    given = DeviceSetup(settings, options.electrodes, options.markers, hints.rate, hints.unit)
    setup = completed(given, options.source, data_folder())
    labels = {**(known_labels or {}), **parse_label_map(getattr(options, "labels", ""))}
    return setup.source(
        options.source,
        hints=hints,
        labels=labels,
        skill=options.skill,
        seed=options.seed,
        clock=clock,
    )
