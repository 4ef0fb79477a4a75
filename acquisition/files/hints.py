"""What a user can tell muball about a file that does not say it itself."""

from dataclasses import dataclass
from pathlib import Path

from acquisition.errors import MuballError


@dataclass(frozen=True, kw_only=True)
class Hints:
    """`rate` overrules the file, and `unit` does if it fits the values better. `board` and
    `encoding` count where the file is silent.

    `electrodes` is a montage. `stream` names an XDF stream, a variable or a sheet, and `events` is
    a second file that holds the cues. Failing that, `schedule` says how they repeated. `cues`
    names the column that holds them. With `spares_own`, `rate` and `unit` leave muball's own
    recordings as they are.
    """

    rate: float | None = None
    unit: str | None = None
    board: str | None = None
    electrodes: tuple[str, ...] = ()
    stream: str | None = None
    events: Path | None = None
    encoding: str | None = None
    schedule: str = ""
    cues: str = ""
    spares_own: bool = False


class HintNeeded(MuballError):
    """The file cannot be read without the field of `Hints` named `hint`.

    `example` is a placeholder in capitals: a real value would be pasted, and might be wrong.
    """

    def __init__(self, cause: str, hint: str, example: str, choices: tuple[str, ...] = ()) -> None:
        among = f", where {example} is one of {', '.join(choices)}" if choices else ""
        super().__init__(f"{cause}; give it with --{hint} {example}{among}.")
        self.cause, self.hint, self.choices = cause, hint, choices
