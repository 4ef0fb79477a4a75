"""What a user can tell muball about a file that does not say it itself."""

from dataclasses import dataclass

from acquisition.errors import MuballError


@dataclass(frozen=True, kw_only=True)
class Hints:
    """`rate`, `unit` and `board` count only where the file is silent. `electrodes` is a montage."""

    rate: float | None = None
    unit: str | None = None
    board: str | None = None
    electrodes: tuple[str, ...] = ()


class HintNeeded(MuballError):
    """The file cannot be read without the field of `Hints` named `hint`."""

    def __init__(self, cause: str, hint: str, example: str, choices: tuple[str, ...] = ()) -> None:
        super().__init__(f"{cause}; give it with --{hint}, as in --{hint} {example}.")
        self.cause, self.hint, self.choices = cause, hint, choices
