"""Runs tests with their Python formats, one at a time. protocol/format-messages.ts has the types."""

import contextlib
import copy
import faulthandler
import functools
import os
import pickle
import sys
import traceback  # Not the lazy one: a test that has gone wrong may have left the worker unable to import.
from time import perf_counter as clock

from tslit_channel import flush_output
from tslit_late_imports import when_imported
from tslit_lit_config import LitConfig, prepare_lit
from tslit_progress_file import ProgressFile
from tslit_results import describe_result, judged
from tslit_tests import describe_exception

MOST_PRINTED_BYTES = 1 << 20


def serve_forked(channel, number, tests):
    outer_environment = dict(os.environ)
    when_imported("tempfile", lambda tempfile: choose_temporary_folder(tempfile, outer_environment))
    Worker(channel, number, tests.lit_config).serve(lambda order: private_copy(*test_and_format(tests, order)))


def serve_pickled(channel, start):
    unpickled = lambda text: pickle.loads(bytes.fromhex(text))
    prepare_lit(None)
    Worker(channel, start["worker"], unpickled(start["litConfig"])).serve(lambda order: unpickled(order["pickle"]))


def choose_temporary_folder(tempfile, environment):
    """lit's workers have chosen theirs before TMPDIR names the run's own, so what a format makes there outlasts the run."""
    current, os.environ = os.environ, environment
    try:
        with contextlib.suppress(OSError):
            tempfile.gettempdir()
    finally:
        os.environ = current


def is_failure(outcome):
    codes = [part["code"] for part in (outcome, *outcome.get("subResults", {}).values())]
    return any(code["isFailure"] or code["name"] == "XPASS" for code in codes)  # Debian's lit does not count that one.


def location_of(error):
    """The innermost frame that is in a file, as the `location` of an outcome."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if os.path.isabs(frame.filename) and frame.lineno]
    message = "the format raised " + traceback.format_exception_only(type(error), error)[-1].splitlines()[0]
    if not frames:
        return {}
    return {"location": {"file": frames[-1].filename, "line": frames[-1].lineno, "kind": "internal", "message": message}}


def test_and_format(tests, order):
    test = tests.find(order["test"])
    return test, tests.format_of(test.config, order.get("format"))


def private_copy(test, test_format):
    """lit pickles each test with its config and its format, so formats count on changing them for that test alone."""
    with contextlib.suppress(Exception):
        return pickle.loads(pickle.dumps((test, test_format), pickle.HIGHEST_PROTOCOL))
    # The slower ways take what lit could not: a class that a config file defines, and then a lock or a module.
    with contextlib.suppress(Exception):
        return copy.deepcopy((test, test_format))
    owners = {id(owner): owner for owner in (test, test.config, test.suite, test.suite.config, test_format)}
    kept = (value for owner in owners.values() for value in getattr(owner, "__dict__", {}).values())
    shared = {id(value): value for value in kept if id(value) not in owners and not can_copy(value)}
    return copy.deepcopy((test, test_format), shared)


def can_copy(value):
    with contextlib.suppress(Exception):
        copy.deepcopy(value)
        return True
    return False


class Worker:
    def __init__(self, channel, number, lit_config):
        self.channel = channel
        self.number = number
        self.lit_config = lit_config
        self.pid = os.getpid()
        self.printed = os.dup(2)
        self.notes = []
        self.updates = []
        LitConfig.diagnose = staticmethod(self.note)
        if getattr(lit_config, "update_tests", False):
            lit_config.test_updaters = [self.recording(updater) for updater in lit_config.test_updaters]
        faulthandler.enable(2)
        os._exit = telling_where(os._exit)

    def serve(self, load):
        self.channel.get_busy()
        self.channel.send("ready", worker=self.number)
        progress = ProgressFile()
        for request in iter(self.channel.receive, None):
            progress.open(request.get("progress"))
            for order in request["orders"]:
                reply = self.answer(order, load)
                is_last = order is request["orders"][-1] or "isSpent" in reply or is_failure(reply["outcome"])
                if is_last or not progress.record_pass(dict(reply, type="result")):
                    break
            self.channel.send("result", worker=self.number, **reply)

    def answer(self, order, load):
        self.notes, self.updates = [], []
        started = clock()
        try:
            reply = {"outcome": self.run(*load(order), order)}
        except BaseException as error:
            self.end_if_forked(error.code if isinstance(error, SystemExit) else error)
            output = "Exception during script execution:\n%s\n" % describe_exception(error)
            reply = {"outcome": {"code": "UNRESOLVED", "output": output, **location_of(error)}, "isSpent": True}
        self.end_if_forked(None)
        if not flush_output():
            reply["isSpent"] = True
        reply.update(notes=self.notes, updates=self.updates, printed=take_printed(self.printed))
        return dict(reply, elapsedMs=(clock() - started) * 1000)

    def end_if_forked(self, status):
        """A child that a format has forked must not answer too: its result would be taken for the next test's."""
        if os.getpid() != self.pid:
            flush_output()
            os._exit(status if isinstance(status, int) else status is not None)

    def run(self, test, test_format, order):
        environment = test.config.environment
        environment.update(order["setVariables"])
        os.environ.update(order["setVariables"])
        for name in order["unsetVariables"]:
            environment.pop(name, None)
        if order.get("toolFolder") and "PATH" in environment:
            environment["PATH"] += os.pathsep + order["toolFolder"]
        self.lit_config.set_timeout(test.config, order["timeout"])
        if order.get("isolatedFolder"):
            name = os.path.basename(test.getExecPath())
            test.getExecPath = functools.partial(os.path.join, order["isolatedFolder"], name)
        if order.get("noRetries"):
            # lit sets this as it reads the test, so it has to be pinned.
            pinned = {"allowed_retries": property(lambda _: 0, lambda *_: None)}
            test.__class__ = type(type(test).__name__, (type(test),), pinned)
        if order["xfail"]:
            test.xfails += ["*"]
        for flag in ("xfail_not", "exclude_xfail"):
            if order[flag]:
                setattr(test, flag, True)
        result = judged(test, test_format.execute(test, self.lit_config))
        return dict(describe_result(result), requires=[str(each) for each in test.requires] or None)

    def note(self, level, message):
        self.notes.append(message if level == "note" else "%s: %s" % (level, message))

    def recording(self, updater):
        def update(*arguments):
            message = updater(*arguments)
            if message:
                self.updates.append(str(message))
            return message

        return update


def telling_where(exit_now):
    """os._exit raises nothing, so it would leave no traceback."""
    worker = os.getpid()

    def tell_and_exit(status):
        try:
            if os.getpid() == worker:
                frames = [part for part in traceback.format_stack() if not part.startswith('  File "<')]
                os.write(2, "".join(["os._exit was called (most recent call last):\n", *frames]).encode())
        finally:
            exit_now(status)

    return tell_and_exit


def take_printed(descriptor):
    """Empties the file that a worker prints to. Of a flood it keeps the end."""
    size = os.lseek(descriptor, 0, os.SEEK_END)
    if not size:
        return ""
    skipped = os.lseek(descriptor, max(0, size - MOST_PRINTED_BYTES), os.SEEK_SET)
    text = os.read(descriptor, MOST_PRINTED_BYTES).decode(errors="replace")
    os.ftruncate(descriptor, os.lseek(descriptor, 0, os.SEEK_SET))
    return ("[%d bytes are left out]\n" % skipped if skipped else "") + text
