"""Puts off the import of Python's own modules until they are used. Most of a short run would otherwise go to imports."""

import contextlib
import sys

STANDARD_PATH = list(sys.path)


@contextlib.contextmanager
def standard_path():
    """For a late import. By then a config may have put a folder first that has a token.py or a random.py of its own."""
    path, sys.path = sys.path, STANDARD_PATH + sys.path
    try:
        yield
    finally:
        sys.path = path


def stand_in_for(name, **members):
    """Imports the real module when anything else is asked of it."""

    def delegate(member):
        if member.startswith("__"):
            raise AttributeError(member)
        if sys.modules.get(name) is module:
            del sys.modules[name]
        if name not in sys.modules:
            with standard_path():
                __import__(name)
        return getattr(__import__(name, fromlist=["__name__"]), member)

    module = type(sys)(name)
    vars(module).update(members, __getattr__=delegate)
    return module


@contextlib.contextmanager
def standing_in():
    """For the modules that lit imports and seldom uses. An import that comes afterwards gets the real one."""
    quote = lambda *arguments, **options: stand_in_for("urllib.parse").quote_from_bytes(*arguments, **options)
    stand_ins = [
        *map(stand_in_for, ("getopt", "inspect", "shutil", "tempfile", "traceback")),
        stand_in_for("unittest", TestCase=object),
        stand_in_for("urllib.parse", quote_from_bytes=quote),  # For pathlib.
    ]
    for each in stand_ins:
        sys.modules.setdefault(each.__name__, each)
    try:
        yield
    finally:
        for each in stand_ins:
            if sys.modules.get(each.__name__) is each:
                del sys.modules[each.__name__]


traceback = stand_in_for("traceback")
