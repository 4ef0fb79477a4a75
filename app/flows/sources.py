"""Sources as they were last set up."""

from acquisition.clocks import Clock, real_time
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.sources.source import Source
from acquisition.sources.specs import standard_spec
from app.library.devices import recall_device
from app.library.library import Library


def remembered_source(
    spec: str,
    library: Library,
    clock: Clock = real_time,
    seed: int | None = None,
    skill: float = DEFAULT_SKILL,
) -> Source:
    """Return the unopened source for `spec`, with the settings and electrodes it last had."""
    kept = recall_device(library, standard_spec(spec))
    return kept.source(spec, skill=skill, seed=seed, clock=clock)
