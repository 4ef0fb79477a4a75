"""Loading LSL so that it stays on this computer."""

import os
from functools import cache
from pathlib import Path
from typing import Any

from acquisition.errors import MuballError

LOOPBACK_SETTINGS = Path(__file__).with_name("lsl_loopback.cfg")


@cache
def load_lsl() -> Any:
    """liblsl broadcasts to the whole network unless told otherwise before its first use."""
    # liblsl passes over a file that is not there, and would broadcast after all.
    if not Path(os.environ.get("LSLAPICFG", "")).is_file():
        os.environ["LSLAPICFG"] = str(LOOPBACK_SETTINGS)
    try:
        from mne_lsl import lsl
    except (ImportError, OSError, RuntimeError) as error:
        raise MuballError("The LSL library cannot be loaded; reinstall mne-lsl.") from error
    return lsl
