"""Imports the user's lit package, and as little else as it can: a short run is mostly this."""

import os
import sys

from tslit_late_imports import offer_parts, watch_imports
from tslit_lazy_modules import lazy_imports


class LitStarted(BaseException):
    """Stops a launcher script as it enters lit. Its argument is the script's built-in parameters."""


class LazyMain:
    """Stands in for lit.main, which imports all of lit's reports and its process pool, until more than `main` is used."""

    def find_spec(self, name, path, _=None):
        if name != "lit.main":
            return None
        sys.meta_path.remove(self)
        from importlib.machinery import PathFinder

        spec = PathFinder.find_spec(name, path)
        if spec:
            self.loader, spec.loader = spec.loader, self
        return spec

    def create_module(self, spec):
        return None

    def exec_module(self, module):
        def stop(builtin_params={}):
            raise LitStarted(builtin_params)

        def load_the_rest(name):
            if name.startswith("__"):
                raise AttributeError(name)
            del module.__getattr__
            self.loader.exec_module(module)
            module.main = stop
            return getattr(module, name)

        vars(module).update(main=stop, __getattr__=load_the_rest)


def import_lit(launcher):
    """Returns the launcher's built-in parameters."""
    parameters = run_launcher(launcher) if launcher else {}
    watch_imports()
    with lazy_imports():
        # Configs count on the modules that lit itself has loaded by then, and this one loads most of them.
        import lit.discovery
    offer_parts(lit, ("main", "cl_arguments", "display", "ProgressBar", "reports", "run", "worker"))
    return parameters


def can_import_lit():
    return any(finder.find_spec("lit", None) for finder in sys.meta_path if hasattr(finder, "find_spec"))


def run_launcher(script):
    """Lets a script such as llvm-lit set up the module path and the config map, as far as its call of lit's main."""
    sys.argv = [script]
    sys.path.insert(0, os.path.dirname(os.path.realpath(script)))
    with open(script, "rb") as stream:
        code = compile(stream.read(), script, "exec")
    sys.meta_path.insert(0, LazyMain())
    try:
        exec(code, {"__name__": "__main__", "__file__": script})
    except LitStarted as started:
        return dict(started.args[0])
    raise ImportError("the script does not start lit")
