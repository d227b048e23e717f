"""The `lit_config` that configs and formats get: the user's own class, with what lit has gained since version 22."""

import functools
import subprocess
import sys

import lit.formats
import lit.LitConfig
import lit.util
from lit.TestingConfig import TestingConfig

from tslit_settings import parameters_of


class Failure(SystemExit):
    """Ends the load with a message. As with lit's fatal errors, a config's `except Exception` lets it through."""


class LitConfig(lit.LitConfig.LitConfig):
    # Kept on the class, so that an instance can be pickled.
    diagnose = None
    errors_told = 0
    stock_updaters = []

    def _write_message(self, kind, message):
        caller = sys._getframe(2)
        message = "%s:%d: %s" % (caller.f_code.co_filename, caller.f_lineno, message)
        if kind == "fatal":
            raise Failure(message)
        LitConfig.errors_told += kind == "error"
        is_wanted = getattr(self, "diagnostic_level_enabled", lambda kind: kind != "debug" or self.debug)
        if kind == "error" or is_wanted(kind):
            LitConfig.diagnose("note" if kind == "debug" else kind, message)

    @functools.lru_cache(None)
    def holds_timeout(self):
        """Up to lit 22 the timeout is lit_config's. After it each config has one, and ours is the command line's."""
        return not hasattr(TestingConfig.fromdefaults(self), "maxIndividualTestTime")

    def set_timeout(self, config, seconds):
        config.maxIndividualTestTime = seconds
        if self.holds_timeout():
            self.maxIndividualTestTime = seconds

    def timeout_of(self, config, given):
        """Whichever of the two timeouts has been changed since both were set to `given`."""
        seconds = getattr(config, "maxIndividualTestTime", given) or 0
        if not isinstance(seconds, (int, float)) or not 0 <= seconds < float("inf"):
            raise ValueError("config.maxIndividualTestTime must be a number of seconds from 0, not %r" % (seconds,))
        return (self.maxIndividualTestTime or 0) if self.holds_timeout() and seconds == given else seconds

    def has_own_updaters(self):
        updaters = getattr(self, "test_updaters", None) or ()
        return any(updater not in self.stock_updaters for updater in updaters)


def make_lit_config(options, parameters, diagnose):
    prepare_lit(diagnose)
    offered = dict(options, params=dict(parameters, **options["params"]), parallelism_groups={})
    # Each release of lit takes a different set.
    accepted = parameters_of(LitConfig).items()
    made = LitConfig(**{name: offered.get(name) for name, is_needed in accepted if is_needed or name in offered})
    vars(made).setdefault("pass_env", options["pass_env"])
    LitConfig.stock_updaters = list(getattr(made, "test_updaters", ()))
    return made


def prepare_lit(diagnose):
    """Changes the lit package of this process."""
    LitConfig.diagnose = staticmethod(diagnose)
    lit.util.killProcessAndChildrenIsSupported = lambda: (True, "")
    lit.util.killProcessAndChildren = end_process_tree
    if "force_execute_external" not in parameters_of(lit.formats.ShTest):
        lit.formats.ShTest.__init__ = accepting_force(lit.formats.ShTest.__init__)
    if not hasattr(LitConfig, "run_command_cached"):
        LitConfig.run_command_cached = run_command_cached


def end_process_tree(pid):
    """Lets lit's timeouts work without psutil."""
    from tslit_processes import end_tree

    end_tree(pid)


def accepting_force(construct):
    """After lit 22 the flag only permits `execute_external`, which an older lit permits anyway."""

    @functools.wraps(construct)
    def accept(self, *arguments, force_execute_external=False, **options):
        construct(self, *arguments[:3], **options)

    return accept


COMMAND_OUTPUTS = {}


def run_command_cached(self, cmd, allow_failure=False, **options):
    """What the command printed when it first ran. A failure is fatal, or gives None if it is allowed."""
    key = repr((tuple(cmd) if isinstance(cmd, list) else cmd, allow_failure, sorted(options.items())))
    if key not in COMMAND_OUTPUTS:
        try:
            COMMAND_OUTPUTS[key] = subprocess.check_output(cmd, **dict({"stderr": subprocess.PIPE}, **options))
        except (OSError, subprocess.CalledProcessError) as error:
            COMMAND_OUTPUTS[key] = None
            if not allow_failure:
                raise RuntimeError("cannot run %r: %s" % (cmd, error)) from None
    return COMMAND_OUTPUTS[key]
