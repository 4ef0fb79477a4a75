"""Move things by thought, from your own program.

    model = muball.train(muball.read("calibration.vhdr"))
    with muball.live(model, "brainflow:cyton", port="COM3") as decisions:
        for decision in decisions:
            print(decision.command)

These names, the commands and the stored formats are all that muball offers to other programs.
Each name is loaded when it is first used.
"""

import typing as _typing

if _typing.TYPE_CHECKING:
    from acquisition.errors import MuballError
    from muball._classifier import Classifier
    from muball._decision import Decision
    from muball._live import Live, live
    from muball._model import Model, load, train
    from muball._recording import Recording, read, simulate

    __version__: str
else:  # or a type checker would take any misspelt name for one of ours

    def __getattr__(name: str) -> object:
        from muball._loading import look_up

        globals()[name] = found = look_up(name)
        return found


__all__ = [
    "Classifier",
    "Decision",
    "Live",
    "Model",
    "MuballError",
    "Recording",
    "live",
    "load",
    "read",
    "simulate",
    "train",
]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
