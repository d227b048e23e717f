"""Sees to it that this process, and all that the configs start, end after tslit.

A thread would not do, because a config can hold the interpreter. A fork would slow this process down, by making it copy
each page that it writes to. So the watchdog is a shell.
"""

import contextlib
import os
import subprocess

LIFELINE = 3  # Never written to: it reaches its end when tslit does, however that comes about.

# The first line waits for tslit to go. Its SIGHUP ends this process if a config is running. Otherwise that is ignored, and
# the configs' exit handlers have five seconds. The second waits for this process to end, which closes the shell's stdin.
SCRIPT = """{ read -r _ <&3; kill -s HUP "$1"; command -p sleep 5; kill -s KILL 0; } &
read -r _; kill -s KILL 0"""


def start_watchdog() -> None:
    ended, _held = os.pipe()
    command = ["/bin/sh", "-c", SCRIPT, "sh", str(os.getpid())]
    nowhere = subprocess.DEVNULL
    # Where there is no shell, this process still ends when its requests do.
    with contextlib.suppress(OSError):
        shell = subprocess.Popen(command, stdin=ended, stdout=nowhere, stderr=nowhere, pass_fds=[LIFELINE], env={})
        shell.returncode = 0  # Not to be waited for.
    os.close(ended)
    os.close(LIFELINE)
