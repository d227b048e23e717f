"""The worker's side of formats/progress-file.ts, by which it goes from a test that passed to the next with no message."""

from __future__ import annotations

import contextlib
import json
import os

CLOSED_BYTES = 1 << 18


class ProgressFile:
    def __init__(self) -> None:
        self.descriptor: int | None = None
        self.end = 0

    def open(self, file: str | None) -> None:
        """Called for each list of orders. If the file cannot be opened, every result is reported."""
        self.end = 0
        if file and self.descriptor is None:
            with contextlib.suppress(OSError):
                self.descriptor = os.open(file, os.O_WRONLY | os.O_APPEND)
                os.unlink(file)

    def record_pass(self, result: object) -> bool:
        """False if the worker must report it and stop."""
        line = json.dumps(result).encode() + b"\n"
        self.end += len(line)
        with contextlib.suppress(OSError):
            if self.descriptor is not None and self.end < CLOSED_BYTES:
                is_whole = os.write(self.descriptor, line) == len(line)
                return is_whole and os.lseek(self.descriptor, 0, os.SEEK_CUR) == self.end
        return False
