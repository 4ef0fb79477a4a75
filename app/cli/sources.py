"""From options to a source."""

from argparse import Namespace
from dataclasses import replace

from acquisition.clocks import Clock, real_time
from acquisition.data_folder import data_folder
from acquisition.devices.headsets import ALL_SETTINGS, BoardSettings
from acquisition.labels import LabelMap, parse_label_map
from acquisition.sources.remembered import DeviceSetup, completed
from acquisition.sources.source import Source
from acquisition.sources.specs import make_source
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
    return make_source(
        options.source,
        settings=setup.settings,
        montage=setup.montage,
        hints=replace(hints, rate=setup.rate, unit=setup.unit),
        skill=options.skill,
        seed=options.seed,
        clock=clock,
        markers=setup.markers,
        labels={**(known_labels or {}), **parse_label_map(getattr(options, "labels", ""))},
    )
