"""Letting other programs on this computer find every one of muball's LSL outlets."""

import socket
from contextlib import suppress

from acquisition.worker import Worker

_THIS_COMPUTER = "127.0.0.1"
_QUERY_PORT = 16571  # where a stock client asks who is there
_OUTLET_PORTS = range(16572, 16604)  # each outlet also answers on one of these, its own
_QUERY = b"LSL:shortinfo"
_LARGEST_QUERY_BYTES = 65536
_POLL_S = 0.1


class QueryRelay(Worker):
    """Passes a stock client's search on to every outlet on this computer, until it is stopped.

    A client searches by broadcast, which muball's outlets do not listen to, and by one message to
    a port on this computer, which only one listener can get. The relay is that listener. Each
    outlet then answers the client directly.
    """

    def __init__(self) -> None:
        super().__init__("lsl-relay")
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self._socket.settimeout(_POLL_S)
        try:
            self._socket.bind((_THIS_COMPUTER, _QUERY_PORT))
        except OSError:  # on macOS, another muball's relay has the port, and serves us too
            self._socket.close()
        else:
            self.start()

    def _work(self) -> None:
        with self._socket:
            while not self._stopping.is_set():
                with suppress(OSError):  # a timeout, or Windows telling of an unused port
                    self._pass_on(self._socket.recv(_LARGEST_QUERY_BYTES))

    def _pass_on(self, message: bytes) -> None:
        if message.startswith(_QUERY):
            for port in _OUTLET_PORTS:
                self._socket.sendto(message, (_THIS_COMPUTER, port))
