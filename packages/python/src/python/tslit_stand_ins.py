"""Puts off the import of Python's own modules until they are used. Most of a short run would otherwise go to imports."""

import contextlib
import sys


class StandIn(type(sys)):
    """Has only the `members` that it is given. To read or set anything else imports the real module, and acts on that."""

    def __init__(self, name, **members):
        super().__init__(name)
        vars(self).update(members)

    def __getattr__(self, member):
        if member.startswith("__"):
            raise AttributeError(member)
        return getattr(real_module(self), member)

    def __setattr__(self, member, value):
        setattr(real_module(self), member, value)

    def __delattr__(self, member):
        delattr(real_module(self), member)


def real_module(stand_in):
    withdraw(stand_in)
    return __import__(stand_in.__name__, fromlist=["__name__"])


def withdraw(stand_in):
    if sys.modules.get(stand_in.__name__) is stand_in:
        del sys.modules[stand_in.__name__]


@contextlib.contextmanager
def standing_in():
    """For the modules that lit imports and seldom uses. An import that comes afterwards gets the real one."""
    quote = lambda *arguments, **options: StandIn("urllib.parse").quote_from_bytes(*arguments, **options)
    stand_ins = [
        *map(StandIn, ("getopt", "inspect", "shutil", "tempfile", "traceback")),
        StandIn("unittest", TestCase=object),
        StandIn("urllib.parse", quote_from_bytes=quote),  # For pathlib.
    ]
    for each in stand_ins:
        sys.modules.setdefault(each.__name__, each)
    try:
        yield
    finally:
        for each in stand_ins:
            withdraw(each)


traceback = StandIn("traceback")
