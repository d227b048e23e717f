"""Runs config files against lit's own TestingConfig and LitConfig."""

import codecs
import os
import sys

import lit.TestingConfig
from lit.TestingConfig import TestingConfig

import tslit_settings as settings
from tslit_lit_config import Failure, make_lit_config
from tslit_side_effects import SideEffects
from tslit_lazy_modules import traceback
from tslit_tests import Tests, group_of

SCRIPT_EXTENSIONS = (".ts", ".mts", ".js", ".mjs", ".cjs")


class Evaluator:
    def __init__(self, channel, start, parameters):
        self.channel = channel
        self.start = start
        self.lit_config = make_lit_config(start["options"], parameters, self.diagnose)
        self.configs = []  # tslit names each by its index.
        self.indexes = {}
        self.reported = []  # The settings that tslit knows each to have.
        self.loading = None
        self.requested_file = None
        self.given_timeout = 0
        self.tests = Tests(self.configs, self.lit_config)
        self.pool = None
        self.has_python_format = False
        self.side_effects = SideEffects(self.lit_config, self.diagnose)
        TestingConfig.load_from_path = lambda config, path, _: self.run_file(config, os.fspath(path))

    def serve(self):
        """Answers requests until tslit says to resume a config, and returns that message."""
        answers = {"load": self.load, "groups": self.groups, "discover": self.tests.discover}
        self.channel.rest()
        for request in iter(self.channel.receive, None):
            if request["type"] == "resume":
                self.channel.get_busy()
                return request
            if request["type"] == "update":
                self.update(self.configs[request["config"]], request["changes"])
            elif request["type"] in answers:
                self.answer(answers[request["type"]], request)
            else:
                self.workers().handle(request)
        if self.pool:
            self.pool.end_workers()
        sys.exit()

    def answer(self, work, request):
        self.channel.get_busy()
        try:
            self.channel.conclude("done", **work(request))
        except Failure as failure:
            self.channel.conclude("failed", message=failure.code)
        except Exception as error:
            self.channel.conclude("failed", message=explain(error, request["file"]))
        if self.has_python_format:
            self.workers()  # Its imports are done while tslit reads the answer.

    def workers(self):
        if not self.pool:
            from tslit_pool import Pool

            self.pool = Pool(self.channel, self.tests, self.start)
        return self.pool

    def diagnose(self, level, message):
        self.channel.send("diagnostic", level=level, message=message)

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
            config = settings.copy_of(self.configs[base])
            self.reported[self.index_of(config)] = self.reported[base]
        self.take(config, request)
        self.loading, self.requested_file = config, request["file"]
        if request["runsFile"]:
            self.run_file(config, file)
            self.side_effects.review(config, file)
        return self.report(config)

    def groups(self, request):
        answers = []
        for question in request["tests"]:
            try:
                test = self.tests.find(question["test"])
                if isinstance(test.config.parallelism_group, settings.Foreign):
                    test.config = self.configs[question["definer"]]  # A TypeScript function calls the Python one.
                answers.append({"group": group_of(test)})
            except Exception as error:
                answers.append({"error": explain(error, question["definedIn"])})
        return {"answers": answers}

    def run_file(self, config, file):
        if file.endswith(SCRIPT_EXTENSIONS):
            return self.run_script(config, file)
        if file != self.requested_file:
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
        self.side_effects.note_file(source, scope)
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
        self.given_timeout = state["timeout"]
        self.lit_config.set_timeout(config, self.given_timeout)
        self.update(config, state["changes"])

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
        self.tests.note_format(index)
        self.has_python_format |= (self.reported[index]["fields"]["test_format"] or {}).get("kind") == "python"
        return {
            "config": index,
            "changes": changes,
            "groups": groups,
            "timeout": self.lit_config.timeout_of(config, self.given_timeout),
            "hasUpdaters": self.lit_config.has_own_updaters(),
        }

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
