"""Turns a TestingConfig into plain data and back. protocol/wire.ts has the types."""

import copy
import functools
import math
import os
import re
import shlex

import lit.formats
import lit.TestingConfig

# lit 16 stopped matching parts of the triple. Since then it is an attribute like any other.
MATCHES_TRIPLE = tuple(lit.__versioninfo__) < (16,)
MAX_DATA_DEPTH = 20
USE_LITS_RUNNER = ("ShTest", "ExecutableTest")
COMPILED_PATTERN = type(re.compile(""))


class Foreign:
    """Stands for a TypeScript format or function."""

    def __init__(self, handle):
        self.handle = handle


def describe(config):
    fields = {}
    for name, (read, _) in FIELDS.items():
        try:
            fields[name] = read(getattr(config, name, None))
        except (AttributeError, TypeError, ValueError) as error:
            raise ValueError("cannot use config.%s: %s" % (name, error)) from None
    if getattr(config, "_tslit_patched", False) and (fields["test_format"] or {}).get("kind") in USE_LITS_RUNNER:
        fields["test_format"] = {"kind": "python", "name": fields["test_format"]["kind"] + " of a patched lit"}
    if MATCHES_TRIPLE:
        fields["matched_triple"] = text(getattr(config, "target_triple", None)) or None
    data = {}
    for name, value in vars(config).items():
        if name not in FIELDS and name not in ("parent", "maxIndividualTestTime") and not name.startswith("_"):
            try:
                data[name] = describe_data(value, MAX_DATA_DEPTH)
            except TypeError:
                pass  # Other objects stay here, where Python configs still see them.
    return {"fields": fields, "data": data}


def update(config, changes):
    for name, value in changes["fields"].items():
        if name == "test_retry_attempts" and value is None:
            vars(config).pop(name, None)  # lit's Test takes a missing one for 0, but not None.
        elif name in FIELDS:
            setattr(config, name, FIELDS[name][1](value))
        elif name == "matched_triple" and value is not None:
            config.target_triple = value
    for name, value in changes["data"].items():
        if name not in FIELDS and name not in ("parent", "root"):
            setattr(config, name, make_data(value))


def copy_of(config):
    """A deep copy, which is spared the slow look at each string of the config's long lists."""
    copies = {}
    for value in vars(config).values():
        if type(value) in (list, set, dict):
            items = [*value, *value.values()] if type(value) is dict else value
            if set(map(type, items)) <= {str}:
                copies[id(value)] = value.copy()
    entries = config.substitutions
    if type(entries) is list and id(entries) not in copies:
        copies[id(entries)] = [each if is_pair_of_texts(each) else copy.deepcopy(each, copies) for each in entries]
    return copy.deepcopy(config, copies)


def text(value):
    return value if value is None else os.fsdecode(value) if isinstance(value, bytes) else str(value)


def strings(values):
    return sorted(value for value in values or () if isinstance(value, str))


def describe_suffixes(values):
    # lit gives each to str.endswith, which also takes a tuple.
    return strings({each for value in values for each in (value if isinstance(value, tuple) else [value])})


def folder(path):
    # In lit a relative root starts from the working directory.
    return os.path.realpath(str(path)) if path else None


def integer(value):
    return None if value is None else int(value)


def describe_environment(variables):
    if set(map(type, [*variables, *variables.values()])) <= {str}:
        return dict(variables)
    return {text(name): text(value) for name, value in variables.items() if value is not None}


def describe_substitutions(entries):
    return [describe_pair_of_texts(e) if is_pair_of_texts(e) else describe_substitution(e) for e in entries]


def is_pair_of_texts(entry):
    return type(entry) is tuple and len(entry) == 2 and type(entry[0]) is type(entry[1]) is str


@functools.lru_cache(None)
def describe_pair_of_texts(entry):
    """Hundreds of local configs share each of these, and two lists of the same objects are quick to compare."""
    return describe_substitution(entry)


def describe_substitution(entry):
    if not isinstance(entry, (tuple, list)) or len(entry) != 2:
        return {"pattern": repr(entry), "problem": "it is not a pair of a pattern and a replacement"}
    pattern, value = entry
    if isinstance(pattern, COMPILED_PATTERN):
        flags = "".join(flag for flag in "aimsx" if pattern.flags & getattr(re, flag.upper()))
        pattern = ("(?%s)" % flags if flags else "") + pattern.pattern
    if not isinstance(pattern, str):
        return {"pattern": repr(pattern), "problem": "its pattern is not a string"}
    if type(value) is str or isinstance(value, os.PathLike):
        return {"pattern": pattern, "text": os.fspath(value)}
    if isinstance(value, bytes) or not hasattr(value, "replace"):
        return {"pattern": pattern, "problem": "its replacement is a %s, not a string" % type(value).__name__}
    # SubstituteCaptures and lazy values work by answering the call with which lit escapes a replacement.
    return {"pattern": pattern, "template": str(value.replace("\\", "\\\\"))}


def make_substitution(entry):
    value = entry["text"] if "text" in entry else lit.TestingConfig.SubstituteCaptures(entry.get("template", ""))
    return (entry["pattern"], value)


FORMAT_OPTIONS = {
    "ShTest": lambda found: {
        "executeExternal": bool(getattr(found, "execute_external", False)),
        "preambleCommands": [text(command) for command in getattr(found, "preamble_commands", None) or ()],
        "extraSubstitutions": [describe_substitution(s) for s in getattr(found, "extra_substitutions", None) or ()],
    },
    "GoogleTest": lambda found: {
        "subDirs": [text(name) for name in found.test_sub_dirs],
        "suffixes": strings(found.test_suffixes),
        "prefixes": strings(getattr(found, "test_prefixes", None)),
        "runUnder": words(getattr(found, "run_under", None) or []),
    },
    "OneCommandPerFile": lambda found: {
        "command": [text(word) for word in found.command],
        "dir": folder(found.dir),
        "recursive": found.recursive,
        "pattern": found.pattern.pattern,
        "tempInput": bool(found.useTempInput),
    },
    "ExecutableTest": lambda found: {},
}


def words(command):
    return shlex.split(command) if isinstance(command, str) else [text(word) for word in command]


def methods_of(value):
    members = ((name, getattr(value, name)) for name in dir(value) if not name.startswith("__"))
    return {name: getattr(member, "__code__", None) for name, member in members if callable(member)}


def parameters_of(constructed):
    """For each parameter of a class, whether it must be given. The inspect module is slow to import."""
    code, defaults = constructed.__init__.__code__, constructed.__init__.__defaults__ or ()
    names = code.co_varnames[1 : code.co_argcount + code.co_kwonlyargcount]
    optional = {*names[: code.co_argcount - 1][::-1][: len(defaults)], *(constructed.__init__.__kwdefaults__ or ())}
    return {name: name not in optional for name in names}


# Taken before any config runs, to tell lit's classes from a config's subclass or patch of one.
STOCK_FORMATS = {stock: methods_of(stock) for name, stock in vars(lit.formats).items() if name in FORMAT_OPTIONS}
UNKNOWN_SHTEST_OPTIONS = set(parameters_of(lit.formats.ShTest)).difference(
    ["execute_external", "force_execute_external", "extra_substitutions", "preamble_commands"]
)


def describe_format(found):
    if found is None:
        return None
    if isinstance(found, Foreign):
        return {"kind": "foreign", "handle": found.handle}
    name = found.__name__ if isinstance(found, type) else type(found).__name__
    if type(found) not in STOCK_FORMATS:
        return {"kind": "python", "name": name}
    if methods_of(found) != STOCK_FORMATS[type(found)]:
        return {"kind": "python", "name": name + " with methods of its own"}
    if name == "ShTest" and any(getattr(found, option, None) for option in UNKNOWN_SHTEST_OPTIONS):
        return {"kind": "python", "name": "ShTest with options of a newer lit"}
    return dict(FORMAT_OPTIONS[name](found), kind=name)


def make_format(found):
    if found is None or found["kind"] != "ShTest":
        return found and Foreign(found.get("handle"))
    made = lit.formats.ShTest()
    made.execute_external = found["executeExternal"]  # After lit 22 the constructor refuses it.
    made.preamble_commands = found["preambleCommands"]
    made.extra_substitutions = [make_substitution(entry) for entry in found["extraSubstitutions"]]
    return made


def describe_group(group):
    if isinstance(group, Foreign):
        return {"handle": group.handle}
    return {"callable": id(group)} if callable(group) else text(group)


def describe_data(value, depth):
    if value is None or isinstance(value, (str, int)) or (isinstance(value, float) and math.isfinite(value)):
        return value
    if isinstance(value, os.PathLike):
        return text(value)
    if depth and isinstance(value, (list, tuple)):
        return [describe_data(item, depth - 1) for item in value]
    if depth and isinstance(value, (set, frozenset)):
        return {"set": [describe_data(item, depth - 1) for item in sorted(value, key=repr)]}
    if depth and isinstance(value, dict) and all(isinstance(key, str) for key in value):
        return {"dict": {key: describe_data(item, depth - 1) for key, item in value.items()}}
    raise TypeError


def make_data(value):
    if isinstance(value, list):
        return [make_data(item) for item in value]
    if isinstance(value, dict) and "set" in value:
        return {tuple(item) if isinstance(item, list) else item for item in value["set"] if not isinstance(item, dict)}
    return {key: make_data(item) for key, item in value["dict"].items()} if isinstance(value, dict) else value


def make_group(group):
    return Foreign(group.get("handle")) if isinstance(group, dict) else group


def each(convert):
    return lambda items: [convert(item) for item in items]


def same(value):
    return value


# For each of lit's fields, how to describe it and how to make it from its description.
FIELDS = {
    "name": (str, same),
    "test_format": (describe_format, make_format),
    "suffixes": (describe_suffixes, set),
    "excludes": (strings, set),
    "test_source_root": (folder, same),
    "test_exec_root": (folder, same),
    "environment": (describe_environment, same),
    "substitutions": (describe_substitutions, each(make_substitution)),
    "available_features": (strings, set),
    "limit_to_features": (strings, set),
    "unsupported": (bool, same),
    "pipefail": (bool, same),
    "standalone_tests": (bool, same),
    "recursiveExpansionLimit": (integer, same),
    "parallelism_group": (describe_group, make_group),
    "test_retry_attempts": (integer, same),
}
