"""The driver's side: carry out requests, and hand over samples as they come.

Requests arrive on standard input and answers leave on standard output, both pickled.
BrainFlow writes its log to standard error.
"""

import os
import pickle
import queue
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO

from acquisition.devices.boards import load_brainflow
from acquisition.installation import load_cpp_runtime

END_OF_REQUEST = "muball: request ended"  # in the log, so that its reader knows it has it all
RELEASE_WITHIN_S = 8.0  # a Bluetooth driver sleeps for 2 to 4 s as it lets go

_POLL_S = 0.004
_HEARTBEAT_S = 0.05
_BUFFERED_SAMPLES = 250_000
_TRACE, _INFO = 0, 2  # BrainFlow's log levels; only the trace names the devices in range


def serve(folder: str = "") -> None:
    """Drive one board until muball closes the pipe, or dies.

    BrainFlow's `lib` is taken from `folder`, if one is given.
    """
    incoming, answers = _take_standard_streams()
    requests: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(incoming, requests), daemon=True).start()
    load_cpp_runtime()
    driver = _Driver(load_brainflow(Path(folder) if folder else None), answers)
    with suppress(OSError):  # muball is gone; on Windows that is no BrokenPipeError
        driver.run(requests)
    driver.release()
    os._exit(0)  # a driver's leftover threads can keep an ordinary exit waiting


class _Driver:
    def __init__(self, brainflow: Any, answers: BinaryIO) -> None:
        self._brainflow = brainflow
        self._answers = answers
        self._shim: Any = None
        self._is_streaming = False
        self._sent_at = 0.0

    def run(self, requests: queue.SimpleQueue[Any]) -> None:
        while True:
            try:
                request = requests.get(timeout=_POLL_S if self._is_streaming else None)
            except queue.Empty:
                self._hand_over_samples()
                continue
            if request is None:
                return
            self._carry_out(*request)

    def prepare(self, board_id: int, settings: dict[str, Any]) -> None:
        parameters = self._brainflow.BrainFlowInputParams()
        vars(parameters).update(settings)
        self._brainflow.BoardShim.set_log_level(_TRACE)
        self._shim = self._brainflow.BoardShim(board_id, parameters)
        self._shim.prepare_session()

    def configure(self, command: str) -> str:
        try:
            return self._shim.config_board(command)
        except UnicodeDecodeError:  # the command went out, and leftover samples came back
            return ""

    def start(self) -> None:
        self._brainflow.BoardShim.set_log_level(_INFO)
        self._shim.start_stream(_BUFFERED_SAMPLES)
        self._is_streaming = True

    def stop(self) -> None:
        self._is_streaming = False
        self._shim.stop_stream()

    def release(self) -> None:
        if self._shim is not None:
            with suppress(self._brainflow.BrainFlowError):  # an unplugged board cannot answer
                self._shim.release_session()

    def _carry_out(self, action: str, *arguments: Any) -> None:
        try:
            answer = ("done", getattr(self, action)(*arguments))
        except self._brainflow.BrainFlowError as error:
            answer = ("failed", self._brainflow.BrainFlowExitCodes(error.exit_code).name)
        print(END_OF_REQUEST, file=sys.stderr, flush=True)
        self._send(answer)

    def _hand_over_samples(self) -> None:
        if self._shim.get_board_data_count():
            # get_current_board_data would repeat old samples once the board falls silent.
            self._send(("samples", self._shim.get_board_data()))
        elif time.monotonic() - self._sent_at > _HEARTBEAT_S:
            self._send(("alive", None))

    def _send(self, message: tuple[str, Any]) -> None:
        pickle.dump(message, self._answers)
        self._answers.flush()
        self._sent_at = time.monotonic()


def _take_standard_streams() -> tuple[BinaryIO, BinaryIO]:
    """Move the pipes out of harm's way: drivers print, and the Ganglion's closes descriptor 0."""
    incoming, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return incoming, answers


def _listen(incoming: BinaryIO, requests: queue.SimpleQueue[Any]) -> None:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            requests.put(pickle.load(incoming))
    requests.put(None)
    time.sleep(RELEASE_WITHIN_S)
    os._exit(1)  # the driver hangs, and muball may no longer be there to end it
