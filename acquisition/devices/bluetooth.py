"""Whether this computer's Bluetooth can reach a headset."""

import ctypes
import sys
from pathlib import Path

from acquisition.installation import package_folder
from acquisition.processes import printed_by

_LINUX_ADAPTERS = Path("/sys/class/bluetooth")
_BLUETOOTH_LIBRARIES = {"win32": "simpleble-c.dll", "darwin": "libsimpleble-c.dylib"}  # BrainFlow's

NO_ADAPTER = "this computer shows no Bluetooth adapter; plug one in, or enable the built-in one"
SWITCHED_OFF = "Bluetooth is switched off; switch it on in the system’s settings"
NO_SERVICE = (
    "the Bluetooth service does not answer; run `sudo systemctl start bluetooth`, after "
    "installing the package bluez if it is missing"
)
NO_PERMISSION = (
    "Bluetooth is off or not allowed; switch it on, and allow the program that starts muball, "
    "such as Terminal, under System Settings → Privacy & Security → Bluetooth"
)
NO_CLASSIC_LIBRARY = (
    "the system library libbluetooth is missing; on Debian or Ubuntu run "
    "`sudo apt install libbluetooth3`"
)


def adapter_problem(platform: str = sys.platform) -> str:
    """Return what keeps Bluetooth from working, or nothing. It searches for no device."""
    if platform == "linux":
        return linux_adapter_problem()
    name = _BLUETOOTH_LIBRARIES.get(platform, "libsimpleble-c.so")
    library = package_folder("brainflow") / "lib" / name
    # In a process of its own, since macOS ends one that has no permission.
    answer = (printed_by(_print_adapter_state, str(library), within_s=20) or "").split()
    if answer[-2:] == ["True", "True"]:
        return ""
    return explain_unusable(has_adapter=answer[-2:] == ["True", "False"], platform=platform)


def linux_adapter_problem(adapters: Path | None = None) -> str:
    """Return what is wrong with Bluetooth by the kernel's account, or nothing."""
    found = sorted((adapters or _LINUX_ADAPTERS).glob("hci*"))
    if not found:
        return NO_ADAPTER
    return SWITCHED_OFF if all(map(_is_blocked, found)) else ""


def lacks_classic_library(platform: str = sys.platform) -> bool:
    """Return whether the library is missing that the Unicorn and Enophone need on Linux."""
    if platform != "linux":
        return False
    try:
        ctypes.CDLL("libbluetooth.so.3")
    except OSError:
        return True
    return False


def explain_unusable(has_adapter: bool, platform: str = sys.platform) -> str:
    """Return the likely cause and remedy when BrainFlow finds no adapter, or finds it off."""
    if platform == "darwin":  # a refused permission looks just the same
        return NO_PERMISSION
    if has_adapter:
        return SWITCHED_OFF
    if platform == "linux":
        return linux_adapter_problem() or NO_SERVICE
    return NO_ADAPTER


def _print_adapter_state(path: str) -> None:
    """Whether there is an adapter, and whether it is on."""
    library = ctypes.CDLL(path)
    is_enabled = library.simpleble_adapter_is_bluetooth_enabled
    is_enabled.restype = ctypes.c_bool
    print(library.simpleble_adapter_get_count() > 0, is_enabled())


def _is_blocked(adapter: Path) -> bool:
    switches = (*adapter.glob("rfkill*/soft"), *adapter.glob("rfkill*/hard"))
    return any(switch.read_bytes().strip() == b"1" for switch in switches)
