"""Finds tests with the formats that are written in Python, and keeps lit's Test objects for the workers."""

import contextlib
import os
import signal

import lit.Test

from tslit_lit_config import Failure
from tslit_settings import Foreign, text
from tslit_lazy_modules import traceback

LEAST_SECONDS_TO_FIND_A_TEST = 5  # Quick tests can be slow to generate.


class DiscoveryTimeout(BaseException):
    """A format's `except Exception` lets it through."""


class Tests:
    def __init__(self, configs, lit_config):
        self.configs = configs
        self.lit_config = lit_config
        self.found = []  # tslit names each by its index.
        self.suites = {}
        self.formats = {}

    def note_format(self, index):
        if not isinstance(self.configs[index].test_format, Foreign):
            self.formats[index] = self.configs[index].test_format

    def format_of(self, config, origin):
        """A TypeScript config may have wrapped the format that the config numbered `origin` chose."""
        return self.formats[origin] if isinstance(config.test_format, Foreign) else config.test_format

    def find(self, reference):
        """A test that was found here, or a likeness of one that tslit found."""
        if isinstance(reference, int):
            return self.found[reference]
        path, config = tuple(reference["path"]), self.configs[reference["config"]]
        return lit.Test.Test(self.suite(reference["suite"]), path, config, reference["file"])

    def suite(self, fields):
        key = tuple(fields.values())
        if key not in self.suites:
            self.suites[key] = lit.Test.TestSuite.__new__(lit.Test.TestSuite)  # Its constructor reads the timing file.
            vars(self.suites[key]).update(fields, config=self.configs[fields["config"]], test_times={})
        return self.suites[key]

    def discover(self, request):
        config = self.configs[request["config"]]
        tests = []
        try:
            with time_limit(request["timeout"]) as restart_clock:
                for test in self.ask_format(config, request):
                    tests.append(self.add(test, config))
                    restart_clock()
            return {"tests": tests}
        except Failure:
            raise
        except BaseException as error:
            return {"error": describe_exception(error)}

    def ask_format(self, config, request):
        test_format = self.format_of(config, request["format"])
        suite, folder, name = self.suite(request["suite"]), tuple(request["path"]), request.get("name")
        if name is None:
            return test_format.getTestsInDirectory(suite, folder, self.lit_config, config)
        path = folder + (name,)
        if config.standalone_tests:
            tests = []
        elif hasattr(test_format, "getTestsForPath"):
            tests = list(test_format.getTestsForPath(suite, path, self.lit_config, config))
        else:
            tests = test_format.getTestsInDirectory(suite, folder, self.lit_config, config)
            tests = [test for test in tests if tuple(test.path_in_suite)[: len(path)] == path]
        return tests or ([lit.Test.Test(suite, path, config)] if request["mustRun"] else [])

    def add(self, test, config):
        if not hasattr(test, "getFullName"):
            raise TypeError("a format must yield lit.Test.Test objects, not %r" % (test,))
        found = {"handle": len(self.found), "name": text(test.getFullName()), "file": os.path.abspath(test.getFilePath())}
        self.found.append(test)
        if not isinstance(test.config.parallelism_group, Foreign):
            try:
                found["group"] = {"group": group_of(test)}
            except Exception as error:
                found["group"] = {"error": describe_exception(error)}
        timeout = getattr(test.config, "maxIndividualTestTime", None)
        if isinstance(timeout, (int, float)) and timeout != config.maxIndividualTestTime:
            found["timeout"] = timeout
        return found


@contextlib.contextmanager
def time_limit(timeout):
    if not timeout or not hasattr(signal, "setitimer"):
        yield lambda: None
        return
    seconds = min(max(timeout, LEAST_SECONDS_TO_FIND_A_TEST), 1e8)  # macOS refuses more.

    def give_up(*_):
        raise DiscoveryTimeout("the format found no test in %g seconds; if it needs longer, raise --timeout" % seconds)

    def restart_clock():
        signal.setitimer(signal.ITIMER_REAL, seconds, 1)

    handler = signal.signal(signal.SIGALRM, give_up)
    restart_clock()
    try:
        yield restart_clock
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)


def group_of(test):
    group = test.config.parallelism_group
    return text(group(test) if callable(group) else group)


def describe_exception(error):
    """Python's usual traceback, without the frames of tslit's own modules."""
    parts = traceback.format_exception(type(error), error, error.__traceback__)
    return "".join(part for part in parts if not part.startswith('  File "<tslit_'))
