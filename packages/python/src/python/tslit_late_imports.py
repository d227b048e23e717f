"""lit imports much that tslit leaves until it is wanted. This keeps a config or a format from seeing the difference."""

import sys

STANDARD_PATH = list(sys.path)
# lit has loaded these before any config runs, or tslit's workers need them.
NEVER_SHADOWED = frozenset(
    """argparse array ast base64 binascii bisect bz2 calendar ctypes dataclasses datetime difflib dis email getopt gettext
    hashlib heapq http importlib inspect ipaddress linecache locale lzma multiprocessing opcode pprint quopri random resource
    shutil socket ssl string tempfile textwrap token tokenize traceback unittest urllib xml zlib""".split()
)
# It has loaded these parts of packages too, so a config can use one having imported only the package.
LOADED_PARTS = {
    "email": "base64mime charset encoders errors feedparser header iterators message parser quoprimime utils",
    "http": "client",
    "importlib": "machinery",
    "urllib": "error parse request response",
    "xml": "sax",
    "xml.sax": "saxutils",
}

actions = {}


def watch_imports():
    finders = [finder for finder in sys.meta_path if getattr(finder, "__name__", None) == "PathFinder"]
    if finders:
        sys.meta_path.insert(sys.meta_path.index(finders[0]), Finder(finders[0]))
    for name, parts in LOADED_PARTS.items():
        when_imported(name, lambda package, parts=parts: offer_parts(package, parts.split()))


def when_imported(name, action):
    """Calls `action` with the module, at once if it has been loaded."""
    if name in sys.modules:
        action(sys.modules[name])
    else:
        actions[name] = action


def offer_parts(package, parts):
    """Makes the package import each of these when it is first asked for."""

    def import_part(part):
        if part not in parts:
            raise AttributeError("module %r has no attribute %r" % (package.__name__, part))
        return __import__("%s.%s" % (package.__name__, part), fromlist=["__name__"])

    vars(package).setdefault("__getattr__", import_part)


class Finder:
    """By the time of a late import, a config may have put a folder first that has a token.py or a random.py of its own."""

    def __init__(self, path_finder):
        self.path_finder = path_finder

    def find_spec(self, name, path, _=None):
        if name not in NEVER_SHADOWED and name not in actions:
            return None
        spec = self.path_finder.find_spec(name, path or STANDARD_PATH)
        if spec and name in actions and hasattr(spec.loader, "exec_module"):
            spec.loader = ActingLoader(spec.loader, actions[name])
        return spec


class ActingLoader:
    def __init__(self, loader, action):
        self.loader = loader
        self.action = action

    def __getattr__(self, name):
        return getattr(self.loader, name)

    def exec_module(self, module):
        module.__loader__ = module.__spec__.loader = self.loader
        self.loader.exec_module(module)
        self.action(module)
