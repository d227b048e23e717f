// A project built against an installed LLVM, laid out as CMake leaves it: sources in src/, site configs in build/.
import { LLVM_BIN } from "../../e2e/support/project.ts";

const raw = String.raw;

const siteConfig = (source, up) => `import os
def path(p):
    return os.path.join(os.path.dirname(os.path.abspath(__file__)), "${up}", p)
config.llvm_tools_dir = lit_config.substitute("${LLVM_BIN}")
config.host_triple = config.target_triple = "x86_64-pc-linux-gnu"
config.demo_obj_root = path("build")
config.targets_to_build = "X86 ARM"
import lit.llvm
lit.llvm.initialize(lit_config, config)
lit_config.load_config(config, path("${source}"))
`;

export const OUT_OF_TREE = {
  "build/test/lit.site.cfg.py": siteConfig("src/test/lit.cfg.py", "../.."),
  "build/test/Unit/lit.site.cfg.py": siteConfig("src/test/Unit/lit.cfg.py", "../../.."),
  "build/bin/demo-opt": '#!/bin/sh\necho "demo-opt ran with $*"\n',

  "src/test/lit.cfg.py": raw`import os, pathlib
import lit.formats
from lit.llvm import llvm_config
from lit.llvm.subst import FindTool, ToolSubst
from lit.TestingConfig import SubstituteCaptures

config.name = "Demo"
config.test_format = lit.formats.ShTest(lit_config.params.get("shell") == "bash", preamble_commands=["echo ready > %t.pre"])
config.suffixes = {".ll", ".test"}
config.excludes = ("Inputs", "skipped.test")
config.test_source_root = pathlib.Path(__file__).parent
config.test_exec_root = os.path.join(config.demo_obj_root, "test")
config.recursiveExpansionLimit = 3
config.targets = frozenset(config.targets_to_build.split())
config.available_features.update(name.lower() + "-registered-target" for name in config.targets)

llvm_config.use_default_substitutions()
llvm_config.with_environment("DEMO_MODE", lit_config.params.get("mode", "plain"))
llvm_config.add_tool_substitutions(
    [
        ToolSubst("%fast-opt", FindTool("demo-opt"), extra_args=["--fast"]),
        ToolSubst("demo-optional", unresolved="ignore"),
        "demo-missing",
        "opt",
    ],
    [os.path.join(config.demo_obj_root, "bin"), config.llvm_tools_dir],
)
config.substitutions += [
    (r"%twice\((?P<word>\w+)\)", SubstituteCaptures(r"\g<word>-\1")),
    ("(?i)%shout", "LOUD"),
    ("%backslashes", r"a\1\nb$&"),
    ("%inner", "deep"),
    ("%outer", "%inner"),
    ("%{flags}", "-O0"),
]
`,
  "src/test/opt.ll": "; RUN: opt -S %s | FileCheck %s\n; CHECK: define void @f()\ndefine void @f() { ret void }\n",
  "src/test/wrong.ll": "; RUN: opt -S %s | FileCheck %s\n; CHECK: @missing\n",
  "src/test/tool.test": "RUN: %fast-opt x-opt opt.x | FileCheck %s\nCHECK: demo-opt ran with --fast x-opt opt.x{{$}}\n",
  "src/test/not-and-count.test": "RUN: echo a | not grep b | count 0\nRUN: grep ready %t.pre\n",
  "src/test/missing-tool.test": "RUN: demo-missing\n",
  "src/test/python.test": "RUN: %python -c 'import os; print(os.environ[\"DEMO_MODE\"])' | grep -x plain\n",
  "src/test/patterns.test": raw`RUN: printf '%%s\n' %twice(ab) %ShOuT '%backslashes' %outer | FileCheck %s --match-full-lines
CHECK: ab-ab
CHECK-NEXT: LOUD
CHECK-NEXT: a\1\nb$&
CHECK-NEXT: deep
`,
  "src/test/redefine.test": "REDEFINE: %{flags} = -O2\nRUN: test %{flags} = -O2\n",
  "src/test/expected.test": "XFAIL: target={{x86_64.*}}\nRUN: false\n",
  "src/test/triple-part.test": "UNSUPPORTED: linux\nREQUIRES: native, arm-registered-target\nRUN: true\n",
  "src/test/skipped.test": "RUN: false\n",
  "src/test/Inputs/input.test": "RUN: false\n",

  "src/test/X86/lit.local.cfg": `if "X86" not in config.root.targets:
    config.unsupported = True
config.cpu = "znver4"
config.suffixes.add(".s")
`,
  "src/test/X86/a.s": "# RUN: true\n",
  "src/test/X86/deep/lit.local.cfg.py": 'config.substitutions.insert(0, ("%cpu", config.cpu))\n',
  "src/test/X86/deep/cpu.test": "RUN: test %cpu = znver4\n",
  "src/test/Mips/lit.local.cfg": 'config.unsupported = "Mips" not in config.targets or hasattr(config, "cpu")\n',
  "src/test/Mips/a.test": "RUN: false\n",
  "src/test/Mips/not-here.s": "# RUN: false\n",

  "src/test/Unit/lit.cfg.py": `import os
import lit.formats
config.name = "Demo-Unit"
config.test_exec_root = config.test_source_root = os.path.join(config.demo_obj_root, "unittests")
config.test_format = lit.formats.GoogleTest(".", "Tests")
`,
  "build/unittests/demo.cpp": `#include <gtest/gtest.h>
TEST(Demo, Passes) { EXPECT_EQ(1, 1); }
TEST(Demo, Fails) { EXPECT_EQ(1, 2); }
`,
};
