"""A device on a pseudo-terminal, for a real BrainFlow driver to talk to."""

import os
import pty
import select
import threading
import time
import tty


class SerialDevice:
    """Sample `i` is measured `i / rate` seconds after `epoch`, whether or not anyone listens."""

    rate = 250

    def __init__(self, port):
        self.port = port
        self.heard = b""
        self.epoch = time.perf_counter()
        self.plug_in()

    def index_now(self):
        return (time.perf_counter() - self.epoch) * self.rate

    def plug_in(self):
        self._ours, self._theirs = pty.openpty()
        tty.setraw(self._theirs)
        os.set_blocking(self._ours, False)
        self.port.symlink_to(os.ttyname(self._theirs))
        self._plugged = True
        self.next_index = None  # to be sent, while it streams
        self._thread = threading.Thread(target=self._serve)
        self._thread.start()

    def unplug(self):
        if self._plugged:
            self._plugged = False
            self._thread.join()
            self.port.unlink()
            os.close(self._ours)
            os.close(self._theirs)

    def hear(self, content):
        raise NotImplementedError

    def stream(self):
        raise NotImplementedError

    def send(self, content):
        """What nobody reads is dropped, as by a real port with a full buffer."""
        while content and select.select([], [self._ours], [], 0.5)[1]:
            content = content[os.write(self._ours, content) :]

    def _serve(self):
        while self._plugged:
            if select.select([self._ours], [], [], 0.002)[0]:
                content = os.read(self._ours, 4096)
                self.heard += content
                self.hear(content)
            if self.next_index is not None:
                self.stream()
