"""Turns what a format's `execute` returns into the plain data of tslit's Outcome."""

import contextlib
import math

import lit.formats
import lit.Test


def judged(test, result):
    """The result as lit would keep it. It is `setResult` that applies the test's `xfails`."""
    if isinstance(result, tuple) and len(result) == 2:
        result = lit.Test.Result(*result)
    if not isinstance(result, lit.Test.Result) or not isinstance(result.code, lit.Test.ResultCode):
        given = "a result with the code %r" % (result.code,) if isinstance(result, lit.Test.Result) else repr(result)
        raise TypeError("execute() must return a lit.Test.Result or a pair such as (lit.Test.PASS, ''), not " + given)
    test.setResult(result)
    if getattr(test, "gtest_json_file", None):
        add_googletest_cases(test)
    return test.result


def add_googletest_cases(batch):
    """lit reads a batch's report, and removes it, after the run. A case can fail there although its program passed."""
    result = batch.result
    for case in lit.formats.GoogleTest.post_process_shard_results([batch], [batch])[0]:
        if case is not batch:
            result.microResults["/".join(case.path_in_suite[-2:])] = case.result
            if case.result.code.isFailure and not result.code.isFailure:
                result.code, result.output = case.result.code, case.result.output


def describe_result(result):
    outcome = describe_part(result)
    parts = result.microResults.items()
    if parts:
        outcome["subResults"] = {str(name): dict(describe_part(part), **elapsed_of(part)) for name, part in parts}
    allowed = getattr(result, "max_allowed_attempts", None) or 1
    if allowed > 1:
        outcome["attempts"] = {"used": result.attempts, "allowed": allowed}
    return outcome


def describe_part(result):
    code, output = result.code, result.output
    part = {
        "code": {"name": str(code.name), "label": str(code.label), "isFailure": bool(code.isFailure)},
        "output": output.decode(errors="replace") if isinstance(output, bytes) else "" if output is None else str(output),
    }
    if result.metrics:
        part["metrics"] = {str(name): plain(value.todata()) for name, value in result.metrics.items()}
        with contextlib.suppress(RuntimeError):  # A metric's class need not have `format` if lit never shows it.
            part["metricTexts"] = {str(name): str(value.format()) for name, value in result.metrics.items()}
    return part


def elapsed_of(part):
    is_number = isinstance(part.elapsed, (int, float)) and math.isfinite(part.elapsed)
    return {"elapsedSeconds": part.elapsed} if is_number else {}


def plain(value):
    """What JSON has no way to write, such as NaN, becomes text."""
    if isinstance(value, dict):
        return {key if isinstance(key, (int, type(None))) else str(key): plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    is_plain = value is None or isinstance(value, (str, int)) or (isinstance(value, float) and math.isfinite(value))
    return value if is_plain else str(value)
