"""The link to tslit: a JSON object a line, on what were stdin and stdout."""

import atexit
import contextlib
import json
import os
import signal
import sys


class Channel:
    def __init__(self):
        self.read_ahead = b""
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
        line, newline, self.read_ahead = self.read_ahead.partition(b"\n")
        if not newline:
            line += self.requests.readline()
        return json.loads(line.decode()) if line else None

    def get_busy(self):
        """Says that the user's code is about to run. If tslit goes now, this process is stopped."""
        on_hang_up(signal.SIG_DFL)

    def rest(self):
        """Says that it has returned. If tslit goes now, the exit handlers still run."""
        on_hang_up(signal.SIG_IGN)

    def close_at_exit(self):
        """After the exit handlers that are added from now on. Nobody need wait for Python to free its memory."""
        owner = os.getpid()

        @atexit.register
        def close():
            if os.getpid() == owner:
                self.send("closed")
                for descriptor in (1, 2):
                    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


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
