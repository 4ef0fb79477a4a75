"""Where muball keeps what it remembers."""

import os
from pathlib import Path

import platformdirs

SETTINGS_FILE = "settings.json"


def data_folder() -> Path:
    """Where muball keeps everything: `MUBALL_HOME`, or else the system's usual place."""
    return Path(os.environ.get("MUBALL_HOME") or platformdirs.user_data_dir("muball", False))
