"""Runs when Python is given the `tslit` program, which is how LLVM's CMake starts LLVM_EXTERNAL_LIT. It starts Node.

The build's targets name source folders too, which only the config map in the build's own llvm-lit leads to their site
configs. So that script, which also knows the lit package that the configs expect, becomes the default --lit-package.
"""

import importlib.util
import os
import shutil
import subprocess
import sys


def main(arguments):
    node = shutil.which("node")
    if not node:
        print("tslit: error: there is no node on the PATH; install Node 20.19 or later", file=sys.stderr)
        sys.exit(2)
    package = next(filter(is_trusted, scripts_of_build(arguments)), None) or package_of_this_python()
    program = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bin", "tslit.cjs")
    command = [node, program, *(["--lit-package=" + package] if package else []), *arguments]
    if os.name == "nt":
        sys.exit(subprocess.call(command))  # There, exec does not wait.
    os.execv(node, command)


def scripts_of_build(arguments):
    """CMake runs a target in a folder of the build. A build with several modes has a bin folder for each."""
    modes = [word.partition("=")[2] for word in arguments if word.startswith("build_mode=")]
    folder = os.getcwd()
    while True:
        for mode in (*modes, ""):
            yield from (os.path.join(folder, mode, "bin", name) for name in ("llvm-lit", "llvm-lit.py"))
        if os.path.exists(os.path.join(folder, "CMakeCache.txt")) or folder == os.path.dirname(folder):
            return
        folder = os.path.dirname(folder)


def is_trusted(script):
    """Outside a build the search can reach /tmp, where anyone may have left one."""
    return os.path.isfile(script) and os.stat(script).st_uid in (0, os.stat(".").st_uid)


def package_of_this_python():
    """pip's script is better than the folder, because it brings this interpreter."""
    spec = importlib.util.find_spec("lit")
    if not spec or not spec.origin or os.path.basename(spec.origin) != "__init__.py":
        return None
    script = os.path.join(os.path.dirname(sys.executable), "lit")
    return script if os.path.isfile(script) else os.path.dirname(spec.origin)


main(sys.argv[1:])
