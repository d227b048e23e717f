"""Notices what a config does beyond setting the fields that tslit reads, so that none of it is lost in silence."""

import copy
import operator
import os
import sys
import types

import lit.util
from lit.TestingConfig import TestingConfig

import tslit_settings as settings

try:
    import resource
except ImportError:
    resource = None  # Windows

# The parts of lit that decide a test's verdict, in any release. A patch to one sends the config's tests to Python.
RUNNER_MODULES = "TestRunner Test ShUtil ShCommands ShellEnvironment InprocBuiltins BooleanExpression util".split()

# Of lit_config. Every other attribute that it starts with, in any release, gets a warning when it is changed.
WORKING = """progname params parallelism_groups maxIndividualTestTime maxRetriesPerTest test_updaters diagnostic_level
    quiet debug numWarnings numErrors bashPath""".split()
# These work for the tests that Python runs. For the others, this is what to use.
RUNNER_ADVICE = {
    "lit_config.per_test_coverage": "--per-test-coverage",
    "lit_config.gtest_sharding": "--no-gtest-sharding",
    "lit_config.noExecute": "--no-execute",
    "lit_config.useValgrind": "--vg",
    "lit_config.valgrindLeakCheck": "--vg-leak",
    "lit_config.valgrindArgs": "--vg-arg",
    "lit_config.valgrindUserArgs": "--vg-arg",
    "lit_config.update_tests": "--update-tests",
    "lit_config.echo_all_commands": "-v",
    "lit_config.isWindows": None,
    "lit_config.bashPath": "the PATH in config.environment",
    "lit_config.getBashPath": "the PATH in config.environment",
}
# Only Python's own children get these, so a change to one also sends the config's tests to Python.
INHERITED = ["the umask", "a resource limit"]
NAMES_OF_CONFIGS = "config_prefix suffixes config_names site_config_names local_config_names".split()
ADVICE = {
    "lit_config.path": "--path, or the PATH in config.environment",
    "lit_config.order": "--order",
    "lit_config.pass_env": "--pass-env, or config.environment",
    "lit_config.numErrors": "lit_config.error",
    "config.is_early": "a .lit_test_times.txt in the source root, as lit does",
    **{"lit_config." + name: "--config-prefix" for name in NAMES_OF_CONFIGS},
    **RUNNER_ADVICE,
}
LIMITS = ["RLIMIT_" + name for name in ("AS", "CORE", "CPU", "DATA", "FSIZE", "NOFILE", "NPROC", "STACK")]


class SideEffects:
    def __init__(self, lit_config, diagnose):
        self.lit_config = lit_config
        self.diagnose = diagnose
        self.watched = [name for name in vars(lit_config) if name.lstrip("_") not in WORKING]
        self.settings = self.read_settings()
        known = {*settings.FIELDS, "parent", "maxIndividualTestTime"}
        fresh = dict(vars(TestingConfig.fromdefaults(lit_config)), is_early=False)
        self.unread_fields = {name: value for name, value in fresh.items() if name.lstrip("_") not in known}
        self.runner = [(name, owner, dict(vars(owner))) for name, owner in runner_parts()]
        self.is_patched = False
        self.may_share_patch = False
        self.warnings = set()

    def note_file(self, source, scope):
        """A patch that a shared module makes when it is imported, or that is made again, changes nothing the second time."""
        if self.is_patched and ("TestRunner" in source or any(map(is_from_users_module, scope.values()))):
            self.may_share_patch = True

    def review(self, config, file):
        """Called when `file`, and those that it loads, have run."""
        before, self.settings = self.settings, self.read_settings()
        changed = [name for name, value in self.settings.items() if before[name] != value]
        inherited = [name for name in changed if name in INHERITED and not runs_in_python(config)]
        patches = self.new_patches() + inherited
        if patches or self.may_share_patch:
            self.is_patched = config._tslit_patched = True
        self.may_share_patch = False
        if patches and hasattr(os, "fork"):
            self.diagnose("note", "%s changes %s, so lit's own code runs its tests" % (file, ", ".join(patches)))
        elif patches:
            self.diagnose("warning", "%s: as in lit, changing %s has no effect on this system" % (file, patches[0]))

        changed = [name for name in changed if name not in INHERITED]
        if self.settings["lit_config.numErrors"] > before["lit_config.numErrors"]:
            changed.remove("lit_config.numErrors")
            self.diagnose("error", "%s: the config has raised lit_config.numErrors" % file)
        for name, value in self.unread_fields.items():
            if getattr(config, name, value) != value and (config.name, name) not in self.warnings:
                self.warnings.add((config.name, name))
                changed.append("config." + name.lstrip("_"))
        for name in changed:
            if name not in RUNNER_ADVICE or not runs_in_python(config):
                advice = "; use " + ADVICE[name] if ADVICE.get(name) else ""
                self.diagnose("warning", "%s: changing %s has no effect in tslit%s" % (file, name, advice))

    def new_patches(self):
        names = []
        for prefix, owner, before in self.runner:
            now = vars(owner)
            if len(now) != len(before) or not all(map(operator.is_, now.values(), before.values())):
                is_new_method = lambda name: isinstance(owner, type) and callable(now.get(name))
                changed = (name for name in {**before, **now} if before.get(name) is not now.get(name))
                names += [prefix + "." + name for name in changed if name in before or is_new_method(name)]
                before.clear()
                before.update(now)
        return names

    def read_settings(self):
        lit_config = self.lit_config
        found = {"lit_config." + name.lstrip("_"): copy.copy(getattr(lit_config, name, None)) for name in self.watched}
        found["lit_config.numErrors"] = lit_config.numErrors - lit_config.errors_told
        found["lit_config.getBashPath"] = lit_config.getBashPath
        found["lit_config.bashPath"] = chosen_bash(lit_config)
        found["the umask"] = os.umask(0o077)
        os.umask(found["the umask"])
        found["a resource limit"] = [resource.getrlimit(getattr(resource, n)) for n in LIMITS if hasattr(resource, n)]
        return found


def runner_parts():
    for module in filter(None, (sys.modules.get("lit." + name) for name in RUNNER_MODULES)):
        yield module.__name__, module
        for name, member in vars(module).items():
            if isinstance(member, type) and member.__module__ == module.__name__:
                yield module.__name__ + "." + name, member


def chosen_bash(lit_config):
    """lit keeps the bash that it has looked up in the same attribute, and that is no config's choice."""
    if not lit_config.bashPath or os.name == "nt":
        return None
    usual = lit.util.which("bash", os.pathsep.join(lit_config.path)) or lit.util.which("bash")
    return None if lit_config.bashPath == usual else lit_config.bashPath


def runs_in_python(config):
    return (settings.describe(config)["fields"]["test_format"] or {}).get("kind") == "python"


def is_from_users_module(value):
    if not isinstance(value, (types.ModuleType, types.FunctionType, type)):
        return False
    module = value if isinstance(value, types.ModuleType) else sys.modules.get(value.__module__)
    if module is None or module.__name__.partition(".")[0] == "lit":
        return False
    place = getattr(module, "__file__", None) or next(iter(getattr(module, "__path__", ())), None)
    return bool(place) and (not place.startswith(os.path.dirname(os.__file__)) or "-packages" in place)
