"""Turning any exception into a sentence, and keeping the details of unexpected ones."""

import traceback
from datetime import datetime

from acquisition.data_folder import data_folder
from acquisition.errors import MuballError


def explain(error: BaseException) -> str:
    """Return the sentence to show. A fault of muball's own is first added to the log."""
    if isinstance(error, MuballError):
        return str(error)
    if isinstance(error, MemoryError):
        return "The computer ran out of memory; close other programs, or use shorter recordings."
    cause = " ".join(f"muball hit an unexpected {type(error).__name__} ({error})".split())
    log = data_folder() / "errors.log"
    try:
        log.parent.mkdir(parents=True, exist_ok=True)
        with log.open("a", encoding="utf-8", errors="backslashreplace") as file:
            print(datetime.now().isoformat(timespec="seconds"), file=file)
            traceback.print_exception(error, file=file)
    except OSError:
        return f"{cause}; please report it."
    return f"{cause}; please report it, with the details in {log}."
