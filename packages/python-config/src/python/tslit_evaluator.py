"""Runs config files against lit's own TestingConfig and LitConfig."""

import codecs
import copy
import inspect
import os
import sys
import traceback

import lit.LitConfig
import lit.Test
import lit.TestingConfig
import lit.TestRunner
import lit.util
from lit.TestingConfig import TestingConfig

import tslit_settings as settings

try:
    import resource
except ImportError:
    resource = None  # Windows

SCRIPT_EXTENSIONS = (".ts", ".mts", ".js", ".mjs", ".cjs")
# What only lit's own runner acts on, and what to use with tslit.
RUNNER_SETTINGS = {
    "per_test_coverage": "--per-test-coverage",
    "gtest_sharding": "--no-gtest-sharding",
    "noExecute": "--no-execute",
    "useValgrind": "--vg",
    "valgrindArgs": "--vg-arg",
}
# lit's tests inherit these from the process that ran the configs. Ours do not.
PROCESS_SETTINGS = {"the umask": "umask before you start it", "a resource limit": "ulimit before you start it"}
LIMITS = ["RLIMIT_" + name for name in ("AS", "CORE", "CPU", "DATA", "FSIZE", "NOFILE", "NPROC", "STACK")]


class Failure(SystemExit):
    """Ends the load with a message. As with lit's fatal errors, a config's `except Exception` lets it through."""


class Evaluator:
    def __init__(self, channel, options, parameters):
        self.channel = channel
        self.lit_config = make_lit_config(channel, options, parameters)
        # After lit 22 the timeout is a field of each config, and lit_config has only that of the command line.
        self.has_timeout_field = hasattr(TestingConfig.fromdefaults(self.lit_config), "maxIndividualTestTime")
        self.configs = []  # tslit names each by its index.
        self.indexes = {}
        self.reported = []  # The settings that tslit knows each to have.
        self.loading = None
        self.runner_settings = self.read_runner_settings()
        TestingConfig.load_from_path = lambda config, path, _: self.run_file(config, os.fspath(path))

    def serve(self):
        """Answers requests until tslit says to resume a config, and returns that message."""
        for request in iter(self.channel.receive, None):
            if request["type"] == "resume":
                return request
            if request["type"] == "update":
                self.update(self.configs[request["config"]], request["changes"])
                continue
            try:
                self.channel.send("done", **{"load": self.load, "groups": self.groups}[request["type"]](request))
            except Failure as failure:
                self.channel.send("failed", message=failure.code)
            except Exception as error:
                self.channel.send("failed", message=explain(error, request["file"]))
        sys.exit()

    def load(self, request):
        file, base = request["file"], request.get("base")
        if base is None:
            config = TestingConfig.fromdefaults(self.lit_config)
            if request["isSuite"]:
                config_map = self.lit_config.params.get("config_map") or {}
                file = config_map.get(os.path.normcase(os.path.realpath(file))) or config_map.get(file) or file
        elif request["inPlace"]:
            config = self.configs[base]
        else:
            config = copy.deepcopy(self.configs[base])
            self.reported[self.index_of(config)] = self.reported[base]
        self.take(config, request)
        self.loading = config
        self.run_file(config, file)
        self.warn_of_runner_changes(file)
        return self.report(config)

    def groups(self, request):
        return {"answers": [self.group(**test) for test in request["tests"]]}

    def group(self, index, defined_in, suite, path, file):
        config = self.configs[index]
        owner = lit.Test.TestSuite.__new__(lit.Test.TestSuite)  # Its constructor would read the timing file.
        vars(owner).update(suite, config=config, test_times={})
        try:
            name = config.parallelism_group(lit.Test.Test(owner, tuple(path), config, file))
        except Exception as error:
            return {"error": explain(error, defined_in)}
        return {"group": None if name is None else str(name)}

    def run_file(self, config, file):
        if file.endswith(SCRIPT_EXTENSIONS):
            return self.run_script(config, file)
        self.channel.send("reading", file=os.path.abspath(file))
        source = read_source(file)
        scope = dict(vars(lit.TestingConfig), config=config, lit_config=self.lit_config, __file__=file)
        try:
            exec(compile(source, file, "exec", dont_inherit=True), scope)
        except Failure:
            raise
        except SystemExit as error:
            # A bare sys.exit() ends just this file. With a status lit would stop, perhaps green with nothing run.
            if error.args:
                raise Failure(explain(error, file))
        except BaseException as error:
            raise Failure(explain(error, file))
        config.finish(self.lit_config)

    def run_script(self, config, file):
        if config is not self.loading:
            raise ValueError("%s can be loaded only into the `config` of the file that loads it" % file)
        self.channel.send("include", file=os.path.abspath(file), **self.report(config))
        resume = self.serve()
        if "error" in resume:
            raise Failure(resume["error"])
        self.take(config, resume)

    def take(self, config, state):
        """Accepts what TypeScript configs have changed."""
        self.lit_config.parallelism_groups.update(state["groups"])
        self.timeout_owner(config).maxIndividualTestTime = state["timeout"]
        self.update(config, state["changes"])

    def timeout_owner(self, config):
        return config if self.has_timeout_field else self.lit_config

    def update(self, config, changes):
        if not any(changes.values()):
            return
        settings.update(config, changes)
        self.reported[self.index_of(config)] = settings.describe(config)

    def report(self, config):
        index = self.index_of(config)
        changes = {index: self.changes_to(index)}
        # lit.llvm edits the config that it was set up with, even when a local config calls it.
        llvm_config = getattr(sys.modules.get("lit.llvm"), "llvm_config", None)
        other = self.indexes.get(getattr(llvm_config, "config", None), index)
        if other != index:
            changes[other] = self.changes_to(other)
        groups = {str(name): limit for name, limit in self.lit_config.parallelism_groups.items()}
        timeout = self.timeout_owner(config).maxIndividualTestTime or 0
        return {"config": index, "changes": changes, "groups": groups, "timeout": timeout}

    def changes_to(self, index):
        before, after = self.reported[index], settings.describe(self.configs[index])
        self.reported[index] = after
        return {
            part: {name: value for name, value in values.items() if before.get(part, {}).get(name, ...) != value}
            for part, values in after.items()
        }

    def index_of(self, config):
        if config not in self.indexes:
            self.indexes[config] = len(self.configs)
            self.configs.append(config)
            self.reported.append({})
        return self.indexes[config]

    def read_runner_settings(self):
        found = {"lit_config." + name: repr(getattr(self.lit_config, name, None)) for name in RUNNER_SETTINGS}
        for prefix, owner in (("lit.TestRunner.", lit.TestRunner), ("lit.Test.Test.", lit.Test.Test)):
            found.update((prefix + name, value) for name, value in vars(owner).items() if callable(value))
        umask = os.umask(0o077)
        os.umask(umask)
        limits = [resource.getrlimit(getattr(resource, name)) for name in LIMITS if hasattr(resource, name)]
        return dict(found, **dict(zip(PROCESS_SETTINGS, (umask, limits))))

    def warn_of_runner_changes(self, file):
        now = self.read_runner_settings()
        for name in (name for name, value in self.runner_settings.items() if now.get(name) != value):
            advice = dict(RUNNER_SETTINGS, **PROCESS_SETTINGS).get(name.split(".")[-1], "a format made with defineFormat")
            message = "%s: changing %s has no effect in tslit; use %s" % (file, name, advice)
            self.channel.send("diagnostic", level="warning", message=message)
        self.runner_settings = now


def make_lit_config(channel, options, parameters):
    lit.util.killProcessAndChildrenIsSupported = lambda: (True, "")  # tslit keeps the time, with no need of psutil.

    class LitConfig(lit.LitConfig.LitConfig):
        def _write_message(self, kind, message):
            caller = sys._getframe(2)
            message = "%s:%d: %s" % (caller.f_code.co_filename, caller.f_lineno, message)
            if kind == "fatal":
                raise Failure(message)
            if kind != "debug" or self.debug:
                channel.send("diagnostic", level="note" if kind == "debug" else kind, message=message)

    offered = dict(options, params=dict(parameters, **options["params"]), parallelism_groups={})
    # Each release of lit takes a different set.
    accepted = inspect.signature(LitConfig).parameters.values()
    return LitConfig(**{p.name: offered.get(p.name) for p in accepted if p.name in offered or p.default is p.empty})


def read_source(file):
    with open(file, "rb") as stream:
        data = stream.read()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    # A byte that is not UTF-8 is taken as Latin-1, and the text around it is left alone.
    codecs.register_error("tslit-latin-1", lambda error: (chr(error.object[error.start]), error.start + 1))
    return data.decode("utf-8-sig", "tslit-latin-1")


def explain(error, file):
    """Says what was raised, at the last line of `file` that was running, and in which functions below that."""
    frames = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
    text = str(error)
    if isinstance(error, SyntaxError) and error.lineno:
        frames.append((error.filename, error.lineno))
        text = error.msg
    elif isinstance(error, SystemExit):
        text = "the config called sys.exit(%r)" % (error.code,)
    places = ["%s:%d" % frame for frame in frames if not frame[0].startswith("<")]
    own = max((index for index, place in enumerate(places) if place.startswith(file + ":")), default=None)
    where, below = (file, places) if own is None else (places[own], places[own + 1 :])
    return "%s: %s: %s" % (where, type(error).__name__, text) + "".join("\n  in " + place for place in below[-5:])
