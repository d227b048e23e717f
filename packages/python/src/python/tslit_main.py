"""Imports the user's lit package, then answers tslit's requests."""

import atexit
import gc
import os
import sys

from tslit_channel import Channel
from tslit_watchdog import start_watchdog
from tslit_lit_package import can_import_lit, import_lit


def main(start):
    if os.name == "nt":
        from tslit_job import end_descendants_with_us

        end_descendants_with_us()
    if "worker" in start:
        return serve_as_spawned_worker(start)
    if hasattr(os, "fork"):
        start_watchdog()
    channel = Channel()
    channel.close_at_exit()
    try:
        if start.get("folder"):
            sys.path.insert(0, start["folder"])
        fallback = start.get("fallback")
        parameters = import_lit(fallback if fallback and not can_import_lit() else start.get("launcher"))
        from tslit_evaluator import Evaluator

        evaluator = Evaluator(channel, start, parameters)
    except (Exception, SystemExit) as error:
        return channel.send("failed", message="%s: %s" % (type(error).__name__, error))
    gc.freeze()
    atexit.register(gc.unfreeze)  # Or what the configs have made would never be freed, nor its files closed.
    gc.enable()
    channel.send("ready")
    import pickle  # Any worker will need it, and tslit takes this long to answer.

    evaluator.serve()


def serve_as_spawned_worker(start):
    channel = Channel()
    channel.read_ahead = sys.stdin.buffer.read()  # The first test may have been read along with `start`.
    sys.path[:] = start["path"]
    import_lit(None)
    from tslit_worker import serve_pickled

    gc.enable()
    serve_pickled(channel, start)
