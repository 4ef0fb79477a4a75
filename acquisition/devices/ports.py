"""Serial ports. BrainFlow reports every problem with one alike, so muball looks for itself."""

import errno
import os
import sys
from contextlib import ExitStack
from pathlib import Path

from acquisition.errors import MuballError, listing

claimed_ports: set[str] = set()
"""The ports that this process holds."""


def serial_ports() -> dict[str, str]:
    """Return each port's description by its name, USB ones first."""
    from serial.tools.list_ports import comports

    ports = sorted(comports(), key=lambda port: (port.vid is None, port.device))
    return {port.device: port.description for port in ports if port.hwid != "n/a"}


def callout_port(port: str, platform: str = sys.platform) -> str:
    """Return the name to open. On macOS a port's other name, /dev/tty.*, waits for a carrier."""
    return port.replace("/dev/tty.", "/dev/cu.", 1) if platform == "darwin" else port


def usb_identity(port: str) -> str:
    """Return the maker, product and serial number of the USB device behind a port, or nothing."""
    return _usb_identities().get(os.path.realpath(port) if os.name == "posix" else port.upper(), "")


def find_again(port: str, identity: str) -> str:
    """Return the port that the dongle once seen at `port` has now, as replugging can rename it."""
    if not identity or usb_identity(port) == identity:
        return port
    moved = [name for name, other in _usb_identities().items() if other == identity]
    if len(moved) != 1:
        raise MuballError(f"The dongle that was on {port} is gone; plug the dongle in again.")
    return moved[0]


def has_vanished(port: str) -> bool:
    """Return whether a port that was open has been unplugged. Windows has no cheap way to tell."""
    return os.name == "posix" and not Path(port).exists()


def claim_port(port: str) -> ExitStack:
    """Hold a port against other programs that ask first, until the result is closed."""
    if not port:
        raise MuballError(f"This headset needs its serial port; {_choices()}, as in --port COM3.")
    with ExitStack() as claim:
        if sys.platform == "win32":  # its ports are exclusive anyway
            if port.upper() not in serial_ports():
                raise port_problem(port, errno.ENOENT)
        else:
            import fcntl

            try:
                descriptor = os.open(port, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
                claim.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except OSError as error:
                raise port_problem(port, error.errno) from error
            # BrainFlow would write its commands into an ordinary file.
            if not Path(port).is_char_device():
                raise port_problem(port, errno.ENOTTY)
        claimed_ports.add(port)
        claim.callback(claimed_ports.discard, port)
        return claim.pop_all()


def port_problem(port: str, code: int | None) -> MuballError:
    """Return the error to show when the system refuses `port` with this errno."""
    if code in (errno.EBUSY, errno.EAGAIN):
        return MuballError(
            f"The port {port} is in use; close the other program that reads the headset."
        )
    if code in (errno.EACCES, errno.EPERM):
        return MuballError(
            f"You may not use the port {port}; on Linux run `sudo usermod -aG dialout $USER`, "
            "then log in again."
        )
    return MuballError(f"There is no serial port {port}; plug the dongle in and {_choices()}.")


def latency_timer_fix(platform: str = sys.platform) -> str:
    """Return how to make an FTDI dongle hand over its samples at once."""
    if platform == "win32":
        return "in Device Manager, under the port's Advanced settings, set Latency Timer to 1 ms"
    if platform == "darwin":
        return "set the FTDI driver's LatencyTimer to 1, as OpenBCI's FTDI guide for macOS shows"
    return "run `echo 1 | sudo tee /sys/bus/usb-serial/devices/ttyUSB0/latency_timer`"


def _usb_identities() -> dict[str, str]:
    from serial.tools.list_ports import comports

    usb_ports = (port for port in comports() if port.serial_number)
    return {port.device: f"{port.vid}:{port.pid}:{port.serial_number}" for port in usb_ports}


def _choices() -> str:
    ports = serial_ports()
    return (
        f"choose among {listing(ports)}"
        if ports
        else "choose the port that appears with the dongle"
    )
