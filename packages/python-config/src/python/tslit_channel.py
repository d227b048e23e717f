"""The link to tslit: a JSON object a line, on what were stdin and stdout."""

import contextlib
import json
import os
import signal
import sys


class Channel:
    def __init__(self):
        self.requests = os.fdopen(os.dup(0), "rb")
        self.replies = os.fdopen(os.dup(1), "wb", buffering=0)
        # Configs and the programs that they run read nothing, and print to stderr.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        sys.stdout = sys.stderr

    def send(self, kind, **fields):
        flush_output()
        write_all(self.replies.fileno(), encode(kind, **fields))

    def conclude(self, kind, **fields):
        """Sends the last answer to a request."""
        self.rest()
        self.send(kind, **fields)

    def receive(self):
        """The next message, or None once tslit has gone."""
        self.rest()
        line = self.requests.readline()
        if not line:
            return None
        on_hang_up(signal.SIG_DFL)
        return json.loads(line.decode())

    def rest(self):
        """Says that none of the user's code runs until the next message. If tslit goes now, the exit handlers still run."""
        on_hang_up(signal.SIG_IGN)


def flush_output():
    """Says whether stdout and stderr are still open."""
    with contextlib.suppress(OSError, ValueError):
        for stream in (sys.__stdout__, sys.__stderr__):
            stream.flush()
            os.fstat(stream.fileno())
        return True
    return False


def encode(kind, **fields):
    return ("\n" + json.dumps(dict(fields, type=kind)) + "\n").encode()


def write_all(descriptor, data):
    """Does nothing once the reader has gone."""
    rest = memoryview(data)
    with contextlib.suppress(OSError):
        while rest:
            rest = rest[os.write(descriptor, rest) :]


def on_hang_up(action):
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, action)
