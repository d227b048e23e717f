"""Imports tslit's own modules, which come as text, through a cache. This one alone is compiled on every start."""

import marshal
import os
import sys

ModuleSpec = type(sys.__spec__)


def checksum(data):
    """Damaged bytecode can crash Python, or do something else. This needs no import."""
    return (int.from_bytes(data, "little") % 0x3FFFFFDD).to_bytes(8, "little")


class OwnModules:
    def __init__(self, sources, cache_folder):
        self.sources = sources
        self.cache_folder = cache_folder

    def find_spec(self, name, *_):
        return ModuleSpec(name, self) if name in self.sources else None

    def create_module(self, spec):
        return None

    def exec_module(self, module):
        exec(self.code_of(module.__name__), vars(module))

    def code_of(self, name):
        source = self.sources[name]
        version = "%s-%x-%d" % (sys.implementation.name, sys.hexversion, sys.flags.optimize)
        file = self.cache_folder and os.path.join(self.cache_folder, "%s-%s.code" % (name, version))
        try:
            with open(file, "rb") as stream:
                saved = stream.read()
            if saved[:8] == checksum(saved[8:]):
                saved_source, code = marshal.loads(saved[8:])
                if saved_source == source:
                    return code
        except (OSError, EOFError, TypeError, ValueError):
            pass
        code = compile(source, "<%s>" % name, "exec")
        try:
            draft = file + ".%d" % os.getpid()
            with open(draft, "wb") as stream:
                data = marshal.dumps((source, code))
                stream.write(checksum(data) + data)
            os.replace(draft, file)
        except (OSError, TypeError):
            pass  # The next run compiles it again.
        return code
