// However a compiler arranges it, a constructor that uses the number of arguments sees that of its own launch.
import { run, suite } from "../../support/warm.ts";

const HELPERS = `static volatile int seen, other;
__attribute__((noinline)) static void unrelated(void) { other++; }
__attribute__((noinline)) static void note(int count) { seen = count == 3; }
static void (*volatile pointer)(int) = note;`;

const BODIES = [
  "if (argc == 3) seen = 1",
  "unrelated(); if (other == 1) seen = argc == 3",
  "note(argc)",
  "pointer(argc)",
  "for (int n = 0; n < 3; n++) other += n; seen = !(argc & ~3) && argc % 3 == 0",
  "seen = (double)argc == 3.0",
  "seen = argv[1] && argv[2]",
];

test.each(["-O0", "-O2", "-Os"])("with %s", (level) => {
  const source = (body) => `${HELPERS} int main(int argc) { return seen != (argc == 3); }
    __attribute__((constructor)) static void before(int argc, char **argv) { ${body}; }`;
  const programs = Object.fromEntries(BODIES.map((body, index) => [`p${index}`, [source(body), level]]));
  const names = Object.keys(programs);
  const script = names.map((name) => `RUN: ${name} a && ${name} a b && ${name}\n`).join("");
  const warm = Object.fromEntries(names.map((name) => [name, 3]));
  expect(run(suite(programs, { "a.test": script }), [`--warm=${names}`])).toMatchObject({
    status: 0,
    warm,
    stderr: "",
  });
});
