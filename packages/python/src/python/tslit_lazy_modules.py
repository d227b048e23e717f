"""Puts off the import of Python's own modules until they are used. Most of a short run would otherwise go to imports."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Iterator
from types import ModuleType
from typing import Any


class LazyModule(ModuleType):
    """Has only the `members` that it is given. To read or set anything else imports the real module, and acts on that."""

    def __init__(self, name: str, **members: object) -> None:
        super().__init__(name)
        vars(self).update(members)

    def __getattr__(self, member: str) -> Any:
        if member.startswith("__"):
            raise AttributeError(member)
        return getattr(real_module(self), member)

    def __setattr__(self, member: str, value: object) -> None:
        setattr(real_module(self), member, value)

    def __delattr__(self, member: str) -> None:
        delattr(real_module(self), member)


def real_module(lazy: LazyModule) -> ModuleType:
    withdraw(lazy)
    return __import__(lazy.__name__, fromlist=["__name__"])


def withdraw(lazy: LazyModule) -> None:
    if sys.modules.get(lazy.__name__) is lazy:
        del sys.modules[lazy.__name__]


def quote_from_bytes(*arguments: object, **options: object) -> Any:
    return LazyModule("urllib.parse").quote_from_bytes(*arguments, **options)


@contextlib.contextmanager
def lazy_imports() -> Iterator[None]:
    """For the modules that lit imports and seldom uses. An import that comes afterwards gets the real one."""
    modules = [
        *map(LazyModule, ("getopt", "inspect", "shutil", "tempfile", "traceback")),
        LazyModule("unittest", TestCase=object),
        LazyModule("urllib.parse", quote_from_bytes=quote_from_bytes),  # For pathlib.
    ]
    for each in modules:
        sys.modules.setdefault(each.__name__, each)
    try:
        yield
    finally:
        for each in modules:
            withdraw(each)


traceback = LazyModule("traceback")
