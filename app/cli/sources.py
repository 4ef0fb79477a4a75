"""From options to a source."""

from argparse import Namespace
from dataclasses import asdict, replace

from acquisition.clocks import Clock, real_time
from acquisition.labels import LabelMap, parse_label_map
from acquisition.sources.source import Source
from acquisition.sources.specs import make_source, standard_spec
from app.cli.options.files import hints_from
from app.library.devices import recall_device
from app.library.library import Library


def source_from(
    options: Namespace, clock: Clock = real_time, known_labels: LabelMap | None = None
) -> Source:
    """Return the unopened source that the options describe.

    What they leave out is as it was last set for that headset in the app. `known_labels` are a
    model's own, which `--labels` overrides.
    """
    kept = recall_device(Library(), standard_spec(options.source))
    settings = {name: getattr(options, name) for name in asdict(kept.settings)}
    given = {name: value for name, value in settings.items() if value}
    hints = hints_from(options)
    return make_source(
        options.source,
        settings=replace(kept.settings, **given),
        montage=options.electrodes or kept.montage,
        hints=replace(hints, rate=hints.rate or kept.rate, unit=hints.unit or kept.unit),
        skill=options.skill,
        seed=options.seed,
        clock=clock,
        markers=options.markers or kept.markers,
        labels={**(known_labels or {}), **parse_label_map(getattr(options, "labels", ""))},
    )
