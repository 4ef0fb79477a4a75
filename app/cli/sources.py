"""From options to a source, and to the hints for reading a file."""

from argparse import Namespace
from dataclasses import asdict, replace

from acquisition.files.hints import Hints
from acquisition.sources.source import Source
from acquisition.sources.specs import make_source, standard_spec
from app.library.devices import recall_device
from app.library.library import Library


def hints_from(options: Namespace) -> Hints:
    return Hints(
        rate=options.rate, unit=options.unit, board=options.board, electrodes=options.electrodes
    )


def source_from(options: Namespace) -> Source:
    """What the options leave out is as it was last set for that headset in the app."""
    kept = recall_device(Library(), standard_spec(options.source))
    given = {name: value for name in asdict(kept.settings) if (value := getattr(options, name))}
    return make_source(
        options.source,
        settings=replace(kept.settings, **given),
        montage=options.electrodes or kept.montage,
        hints=hints_from(options),
        skill=options.skill,
        seed=options.seed,
    )
