"""Each forked worker has a subreaper for its parent, which sees to it that nothing that the worker starts outlives it.

The worker cannot do that itself: a format may end it at any moment, or hold the interpreter for ever.
"""

from __future__ import annotations

import contextlib
import faulthandler
import os
import select
import signal
import sys
import time
from collections.abc import Callable

from tslit_processes import descendants, kill_all

PR_SET_CHILD_SUBREAPER = 36
SECONDS_FOR_TRACEBACK = 1
# Makes the worker write where it is, and then ends it.
STOP_SIGNAL = signal.SIGUSR2

prctl = None
if sys.platform == "linux":
    with contextlib.suppress(ImportError, OSError, AttributeError):
        import ctypes

        prctl = ctypes.CDLL(None).prctl


def supervise(lifeline: int, work: Callable[[], None]) -> None:
    """Runs `work` in a child, until that ends or `lifeline` can be read. A byte on it asks for the child's traceback."""
    os.setpgid(0, 0)
    if prctl:
        # Orphans now become our children, even those that have left the worker's process group.
        prctl(PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))
    worker = os.fork()
    if not worker:
        os.setpgid(0, 0)
        os.close(lifeline)
        signal.signal(STOP_SIGNAL, signal.SIG_DFL)
        faulthandler.register(STOP_SIGNAL, 2, all_threads=False, chain=True)
        return work()
    os.close(0)
    children = Children(worker)
    try:
        children.wait(lifeline)
        if children.status is not None:
            os.write(2, f"\nThe Python process that ran the test {describe_status(children.status)}.\n".encode())
        elif os.read(lifeline, 1):
            children.note_descendants()
            os.write(2, b"\nThe test was stopped here.\n")
            os.kill(worker, STOP_SIGNAL)
            children.wait(seconds=SECONDS_FOR_TRACEBACK)
    finally:
        children.end_all()
        os.close(1)  # This says that all is done, sooner than the end of this process would.


class Children:
    def __init__(self, worker: int) -> None:
        self.worker = worker
        self.status: int | None = None
        self.noted: list[int] = []
        self.wakeups, signalled = os.pipe()
        os.set_blocking(signalled, False)
        signal.signal(signal.SIGCHLD, lambda *_: None)
        signal.set_wakeup_fd(signalled)

    def wait(self, *descriptors: int, seconds: float | None = None) -> None:
        """Until the worker has ended, the time is up or one of the descriptors can be read."""
        deadline = seconds and time.monotonic() + seconds
        poll = select.poll()
        for descriptor in (self.wakeups, *descriptors):
            poll.register(descriptor, select.POLLIN)
        while self.reap() and self.status is None:
            ready = dict(poll.poll(deadline and max(0, deadline - time.monotonic()) * 1000))
            if list(ready) != [self.wakeups]:
                return
            os.read(self.wakeups, 4096)

    def reap(self) -> bool:
        """Says whether any child is left."""
        with contextlib.suppress(ChildProcessError):
            for pid, status in iter(lambda: os.waitpid(-1, os.WNOHANG), (0, 0)):
                if pid == self.worker:
                    self.status = status
            return True
        return False

    def note_descendants(self) -> None:
        """Where orphans do not come to us, they cannot be found once the worker has ended."""
        if not prctl and self.status is None:
            self.noted = descendants(self.worker)

    def end_all(self) -> None:
        self.note_descendants()
        kill_all([-self.worker, *self.noted])
        if self.status is None:
            kill_all([self.worker])
            self.wait()
        # Each round can orphan more, and one of them may have forked since it was listed.
        while prctl and self.reap() and kill_all(descendants(os.getpid())):
            time.sleep(0.002)


def describe_status(status: int) -> str:
    if os.WIFEXITED(status):
        return f"exited with status {os.WEXITSTATUS(status)}"
    names = {member.value: member.name for member in signal.Signals}
    return "was ended by " + names.get(os.WTERMSIG(status), f"signal {os.WTERMSIG(status)}")
