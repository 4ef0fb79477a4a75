"""What is remembered of each headset: how to reach it, and where its electrodes sit."""

from dataclasses import asdict, dataclass, field

from acquisition.devices.headsets import BoardSettings
from acquisition.files.hints import Hints
from acquisition.units import named_unit
from app.library.documents import typed
from app.library.library import Library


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


def recall_device(library: Library, spec: str) -> DeviceSetup:
    """Return how a source, as the command line spells it, was last set up."""
    kept = typed(library.setting("devices", {}), spec, dict[str, object]())
    settings = {name: typed(kept, name, usual) for name, usual in asdict(BoardSettings()).items()}
    montage = tuple(map(str, typed(kept, "montage", list[str]())))
    rate, unit = typed(kept, "rate", 0.0) or None, named_unit(typed(kept, "unit", ""))
    return DeviceSetup(BoardSettings(**settings), montage, typed(kept, "markers", ""), rate, unit)


def remember_device(library: Library, spec: str, setup: DeviceSetup) -> None:
    """Keep a source's set-up, and make that source the one that the app offers first."""
    kept = asdict(setup.settings) | {"montage": setup.montage, "markers": setup.markers}
    if setup.rate or setup.unit:
        kept |= {"rate": float(setup.rate or 0), "unit": setup.unit}
    library.remember_entry("devices", spec, kept)
    library.remember(device=spec)
