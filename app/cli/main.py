"""The entry point: parse, run, and end every failure in one sentence."""

import signal
import sys
from collections.abc import Sequence

from app.cli.console import Console
from app.cli.parser import build_parser
from app.flows.crash_log import explain

_FAILED, _INTERRUPTED = 1, 130


def main(arguments: Sequence[str] | None = None) -> int:
    options = build_parser().parse_args(arguments)
    console = Console(as_json=getattr(options, "json", False))
    # A polite kill closes files and boards just as Ctrl+C does. A script's background job
    # starts with SIGINT ignored, and must still be able to finish a recording with it.
    stops = (signal.SIGINT, signal.SIGTERM)
    previous = {stop: signal.signal(stop, signal.default_int_handler) for stop in stops}
    try:
        options.run(options, console)
    except KeyboardInterrupt:
        console.note("Stopped.")
        return _INTERRUPTED
    except BrokenPipeError:
        sys.stdout = None  # the reader left, as `head` does; there is nobody to flush to
    except Exception as error:
        console.note(explain(error))
        return _FAILED
    finally:
        for stop, handler in previous.items():
            signal.signal(stop, handler)
    return 0
