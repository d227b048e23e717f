"""Finds and ends the processes below one."""

from __future__ import annotations

import contextlib
import os
import signal
import subprocess
from collections.abc import Iterator


def end_tree(pid: int) -> None:
    if os.name == "nt":
        subprocess.call(["taskkill", "/f", "/t", "/pid", str(pid)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    else:
        kill_all([pid] + descendants(pid))


def kill_all(pids: list[int]) -> bool:
    """Says whether any of them could be killed. A negative number stands for a process group."""
    killed = False
    for pid in pids:
        with contextlib.suppress(OSError):
            os.kill(pid, signal.SIGKILL)
            killed = True
    return killed


def descendants(pid: int) -> list[int]:
    children: dict[int, list[int]] = {}
    for child, parent in read_parents():
        children.setdefault(parent, []).append(child)
    found = children.pop(pid, [])
    for each in found:
        found += children.pop(each, [])
    return found


def read_parents() -> Iterator[tuple[int, ...]]:
    if not os.path.exists("/proc/self/stat"):
        with contextlib.suppress(OSError, subprocess.CalledProcessError):
            for row in subprocess.check_output(["/bin/ps", "-A", "-o", "pid=", "-o", "ppid="]).splitlines():
                yield tuple(map(int, row.split()))
        return
    for name in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError, IndexError), open(f"/proc/{name}/stat", "rb", buffering=0) as stat:
            # The program's name, in brackets, may hold anything. After it come the state and the parent.
            yield int(name), int(stat.read(512).rpartition(b")")[2].split()[1])
