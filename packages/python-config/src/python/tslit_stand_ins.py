"""Puts off the import of Python's own modules until they are used. Most of a short run would otherwise go to imports."""

import contextlib
import sys

STANDARD_PATH = list(sys.path)
# lit has loaded these before any config runs, or tslit's workers need them.
NEVER_SHADOWED = frozenset(
    """argparse array ast base64 binascii bisect bz2 calendar ctypes dataclasses datetime difflib dis email getopt gettext
    hashlib heapq http importlib inspect ipaddress linecache locale lzma multiprocessing opcode pprint quopri random resource
    shutil socket ssl string tempfile textwrap token tokenize traceback unittest urllib xml zlib""".split()
)


class StandardModules:
    """By the time of a late import, a config may have put a folder first that has a token.py or a random.py of its own."""

    def __init__(self, path_finder):
        self.path_finder = path_finder

    def find_spec(self, name, *_):
        return self.path_finder.find_spec(name, STANDARD_PATH) if name in NEVER_SHADOWED else None


def keep_standard_modules_first():
    for index, finder in enumerate(sys.meta_path):
        if getattr(finder, "__name__", None) == "PathFinder":
            return sys.meta_path.insert(index, StandardModules(finder))


def stand_in_for(name, **members):
    """Imports the real module when anything else is asked of it."""

    def delegate(member):
        if member.startswith("__"):
            raise AttributeError(member)
        if sys.modules.get(name) is module:
            del sys.modules[name]
        return getattr(__import__(name, fromlist=["__name__"]), member)

    module = type(sys)(name)
    vars(module).update(members, __getattr__=delegate)
    return module


@contextlib.contextmanager
def standing_in():
    """For the modules that lit imports and seldom uses. An import that comes afterwards gets the real one."""
    keep_standard_modules_first()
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
