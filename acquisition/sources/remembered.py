"""What is remembered of each headset: how to reach it, and where its electrodes sit."""

from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from acquisition.clocks import Clock, real_time
from acquisition.data_folder import SETTINGS_FILE
from acquisition.devices.headsets import BoardSettings
from acquisition.files.documents import read_document, typed
from acquisition.files.hints import Hints
from acquisition.labels import LabelMap
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.sources.source import Source
from acquisition.sources.specs import make_source, standard_spec
from acquisition.units import named_unit


@dataclass(frozen=True)
class DeviceSetup:
    """The last three are for an LSL stream.

    `markers` is a marker stream's name, "none", or empty for all. `rate` and `unit` are the true
    ones, if it declares others.
    """

    settings: BoardSettings = field(default_factory=BoardSettings)
    montage: tuple[str, ...] = ()
    markers: str = ""
    rate: float | None = None
    unit: str | None = None

    @property
    def hints(self) -> Hints:
        return Hints(rate=self.rate, unit=self.unit)

    def source(
        self,
        spec: str,
        *,
        hints: Hints | None = None,
        labels: LabelMap | None = None,
        skill: float = DEFAULT_SKILL,
        seed: int | None = None,
        clock: Clock = real_time,
    ) -> Source:
        """The unopened source for `spec`, set up like this. `hints` say more about a file."""
        return make_source(
            spec,
            settings=self.settings,
            montage=self.montage,
            hints=replace(hints or Hints(), rate=self.rate, unit=self.unit),
            markers=self.markers,
            labels=labels,
            skill=skill,
            seed=seed,
            clock=clock,
        )


def last_setup(spec: str, home: Path) -> DeviceSetup:
    """How the app with the data folder `home` last set up this source."""
    devices = typed(read_document(home / SETTINGS_FILE), "devices", dict[str, object]())
    kept = typed(devices, spec, dict[str, object]())
    settings = {name: typed(kept, name, usual) for name, usual in asdict(BoardSettings()).items()}
    montage = tuple(map(str, typed(kept, "montage", list[str]())))
    rate, unit = typed(kept, "rate", 0.0) or None, named_unit(typed(kept, "unit", ""))
    return DeviceSetup(BoardSettings(**settings), montage, typed(kept, "markers", ""), rate, unit)


def completed(given: DeviceSetup, spec: str, home: Path) -> DeviceSetup:
    """`given`, with whatever it leaves out as the app last had it for this source."""
    kept = last_setup(standard_spec(spec), home)
    settings = {name: value for name, value in asdict(given.settings).items() if value}
    return DeviceSetup(
        replace(kept.settings, **settings),
        given.montage or kept.montage,
        given.markers or kept.markers,
        given.rate or kept.rate,
        given.unit or kept.unit,
    )
