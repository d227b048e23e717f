"""Starts and ends the workers that run tests in Python, and carries messages between them and tslit.

Workers are forked from the process that ran the configs, so they have all that those built and no config runs twice.
Where there is no fork they are new interpreters, which get each test as a pickle. What a worker prints goes to a file.
"""

import contextlib
import json
import os
import pickle
import subprocess
import sys
import threading
import traceback
import warnings

import tslit_worker
from tslit_channel import Channel, encode, write_all
from tslit_processes import end_tree

PICKLE_ADVICE = "On this system, as in lit, a config must import its classes and functions from a module.\n"
CAN_FORK = hasattr(os, "fork")
if CAN_FORK:
    import tslit_subreaper

SECONDS_FOR_WORKERS_TO_END = 5


class Pool:
    def __init__(self, channel, tests, start):
        self.channel = channel
        self.tests = tests
        self.start = start
        self.workers = {}
        # Held to write to tslit, and to open or close a worker's descriptors, so that a fork finds them all in order.
        self.lock = threading.Condition()

    def handle(self, request):
        number = request["worker"]
        try:
            with self.lock:
                if request["type"] == "start":
                    self.add(number)
                worker = self.workers.get(number)
                if worker and request["type"] == "stop":
                    worker.stop(request["wantsTraceback"])
                elif worker and request["type"] == "run":
                    worker.send(request)
        except Exception as error:
            advice = PICKLE_ADVICE if isinstance(error, pickle.PicklingError) else ""
            self.tell(encode("ended", worker=number, printed="Python cannot run the test: %r\n%s" % (error, advice)))

    def add(self, number):
        worker = self.workers[number] = (ForkedWorker if CAN_FORK else SpawnedWorker)(self, number)
        threading.Thread(target=self.forward, args=(number, worker), daemon=True).start()

    def forward(self, number, worker):
        """Passes on whole lines only, so that those of two workers cannot mix."""
        parts = []
        for chunk in iter(lambda: os.read(worker.replies, 1 << 16), b""):
            lines, newline, rest = chunk.rpartition(b"\n")
            if newline:
                self.tell(b"".join([*parts, lines, newline]))
                parts = []
            parts.append(rest)
        ending = worker.describe_ending()
        with self.lock:
            self.tell(encode("ended", worker=number, printed=tslit_worker.take_printed(worker.printed) + ending))
            for descriptor in self.workers.pop(number).descriptors:
                os.close(descriptor)
            self.lock.notify()
        worker.reap()

    def tell(self, data):
        with self.lock:
            write_all(self.channel.replies.fileno(), data)

    def end_workers(self):
        with self.lock:
            for worker in self.workers.values():
                worker.stop(False)
            self.lock.wait_for(lambda: not self.workers, SECONDS_FOR_WORKERS_TO_END)


class Worker:
    """`descriptors` are our ends of its pipes, and the file that it prints to. `theirs` are its stdin, stdout and stderr."""

    def __init__(self):
        self.printed = open_nameless_file()
        their_requests, self.requests = os.pipe()
        self.replies, their_replies = os.pipe()
        self.descriptors = [self.requests, self.replies, self.printed]
        self.theirs = [their_requests, their_replies, os.dup(self.printed)]

    def send(self, request):
        write_all(self.requests, json.dumps(request).encode() + b"\n")


class ForkedWorker(Worker):
    def __init__(self, pool, number):
        super().__init__()
        their_lifeline, self.lifeline = os.pipe()
        self.descriptors.append(self.lifeline)
        with warnings.catch_warnings():
            # Python warns of a fork beside threads. Ours hold no lock but the pool's, which the child never takes.
            warnings.simplefilter("ignore", DeprecationWarning)
            self.subreaper = os.fork()
        if not self.subreaper:
            self.become_subreaper(pool, number, their_lifeline)
        for descriptor in (their_lifeline, *self.theirs):
            os.close(descriptor)

    def become_subreaper(self, pool, number, lifeline):
        exit_now = os._exit  # The configs' exit handlers are not ours to run.
        try:
            for standard, descriptor in enumerate(self.theirs):
                os.dup2(descriptor, standard)
            inherited = [each for worker in (self, *pool.workers.values()) for each in worker.descriptors]
            # A format that loads a config still writes to the old channel, so its numbers must not come free.
            nowhere = os.open(os.devnull, os.O_RDWR)
            for stream in (pool.channel.requests, pool.channel.replies):
                os.dup2(nowhere, stream.fileno(), inheritable=False)
            for descriptor in (*self.theirs, *inherited, nowhere):
                os.close(descriptor)
            tslit_subreaper.supervise(lifeline, lambda: tslit_worker.serve_forked(Channel(), number, pool.tests))
        except BaseException:
            traceback.print_exc()
        finally:
            exit_now(0)

    def stop(self, wants_traceback):
        if self.lifeline in self.descriptors:
            write_all(self.lifeline, b"!" if wants_traceback else b"")
            self.descriptors.remove(self.lifeline)
            os.close(self.lifeline)

    def describe_ending(self):
        return ""  # The subreaper has written that with what the worker printed.

    def reap(self):
        with contextlib.suppress(ChildProcessError):
            os.waitpid(self.subreaper, 0)


class SpawnedWorker(Worker):
    def __init__(self, pool, number):
        first = dict(pool.start, worker=number, path=list(map(str, sys.path)), litConfig=pickled(pool.tests.lit_config))
        super().__init__()
        self.tests = pool.tests
        self.was_stopped = False
        streams = dict(zip(("stdin", "stdout", "stderr"), self.theirs))
        self.process = subprocess.Popen([sys.executable, *pool.start["arguments"]], **streams)
        for descriptor in self.theirs:
            os.close(descriptor)
        super().send(first)

    def send(self, request):
        """Only the first order, so that a test that cannot be pickled is the one that fails."""
        order = request["orders"][0]
        super().send({"orders": [dict(order, pickle=pickled(tslit_worker.test_and_format(self.tests, order)))]})

    def stop(self, wants_traceback):
        self.was_stopped = True
        if os.name != "nt":  # There its job does that.
            end_tree(self.process.pid)
        self.process.kill()

    def reap(self):
        self.process.wait()

    def describe_ending(self):
        status = self.process.wait()
        shown = hex(status) if status > 255 else status  # Windows' codes for crashes are known in hexadecimal.
        return "" if self.was_stopped else "\nThe Python process that ran the test exited with status %s.\n" % shown


def pickled(value):
    return pickle.dumps(value).hex()


def open_nameless_file():
    with contextlib.suppress(AttributeError, OSError):
        return os.open(os.environ.get("TMPDIR") or "/tmp", os.O_TMPFILE | os.O_RDWR, 0o600)
    import tempfile  # Slow to import, so only where it is needed.

    with tempfile.TemporaryFile() as file:
        return os.dup(file.fileno())
