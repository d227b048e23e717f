// glibc passes argc and argv to every constructor in two registers, and no guard can watch a register. So this reads
// a function's machine code, along every path, as far as the register still holds what the function was given.
#include <string.h>

#include "server.h"

#ifdef __x86_64__
enum { MAX_PATHS = 256, TWO_BYTES = 0x100 };

// What the two operands in an instruction's ModRM byte are for.
enum form { NO_OPERANDS, READS_BOTH, READS_RM, WRITES_REG, WRITES_RM, READS_NEITHER, UNKNOWN_FORM };

struct instruction {
  int opcode, extension;
  // Sets of registers. One counts as written only if nothing is left of its value.
  unsigned reads, writes;
  // The memory operand, if its address is relative to the instruction.
  const uint8_t *const *slot;
  int32_t immediate;
  const uint8_t *next;
};

// Knows what compilers commonly emit. None of these uses rdi or rsi without naming it.
static enum form form_of(int opcode, int word_bytes, int *immediate_bytes) {
  if (opcode < 0x40 && opcode % 8 < 6) {
    *immediate_bytes = opcode % 8 == 4 ? 1 : opcode % 8 == 5 ? word_bytes : 0;
    return opcode % 8 < 4 ? READS_BOTH : NO_OPERANDS;
  }
  switch (opcode) {
  case 0x50 ... 0x5f: case 0x90: case 0x98: case 0x99: case 0xc3: case 0xc9: case 0xcc: case 0x10b: case 0x1a2:
    return NO_OPERANDS;
  case 0x6a: case 0x70 ... 0x7f: case 0xa8: case 0xb0 ... 0xb7: case 0xeb:
    *immediate_bytes = 1;
    return NO_OPERANDS;
  case 0x68: case 0xa9: case 0xb8 ... 0xbf: case 0xe8: case 0xe9: case 0x180 ... 0x18f:
    *immediate_bytes = word_bytes;
    return NO_OPERANDS;
  case 0x84 ... 0x88: case 0x8a: case 0x140 ... 0x14f: case 0x1a3: case 0x1af: case 0x1b1: case 0x1c1: return READS_BOTH;
  case 0x63: case 0x8b: case 0x8d: case 0x1b6: case 0x1b7: case 0x1be: case 0x1bf: return WRITES_REG;
  case 0x6b: *immediate_bytes = 1; return WRITES_REG;
  case 0x69: *immediate_bytes = word_bytes; return WRITES_REG;
  case 0x89: return WRITES_RM;
  case 0x80: case 0x83: case 0xc0: case 0xc1: case 0xc6: case 0x170: case 0x1ba: case 0x1c6:
    *immediate_bytes = 1;
    return READS_RM;
  case 0x81: case 0xc7: *immediate_bytes = word_bytes; return READS_RM;
  case 0xd0 ... 0xd3: case 0xf6: case 0xf7: case 0xfe: case 0xff: case 0x190 ... 0x19f:
  // Moves and arithmetic of SSE, whose other operand is a vector register.
  case 0x110 ... 0x117: case 0x128 ... 0x12a: case 0x151 ... 0x16f: case 0x174 ... 0x176: case 0x17e: case 0x17f:
  case 0x1d4: case 0x1d6: case 0x1ef:
    return READS_RM;
  case 0x11e: case 0x11f: return READS_NEITHER;
  default: return UNKNOWN_FORM;
  }
}

static int32_t number_at(const uint8_t *code, int bytes) {
  int32_t number = (int8_t)*code;
  if (bytes == sizeof number) memcpy(&number, code, sizeof number);
  return number;
}

static bool is_prefix(int byte) {
  return byte == 0x2e || byte == 0x3e || byte == 0x64 || byte == 0x66 || byte == 0xf0 || byte == 0xf2 || byte == 0xf3;
}

static bool decode(const uint8_t *code, struct instruction *out) {
  bool is_short = false;
  for (; is_prefix(*code); code++) is_short |= *code == 0x66;
  int rex = *code >> 4 == 4 ? *code++ : 0, opcode = *code++, immediate_bytes = 0;
  if (opcode == 0x0f) opcode = TWO_BYTES | *code++;
  is_short &= !(rex & 8);
  int word_bytes = is_short ? 2 : 4;
  enum form form = form_of(opcode, word_bytes, &immediate_bytes);
  if (form == UNKNOWN_FORM) return false;
  *out = (struct instruction){.opcode = opcode};
  const uint8_t *displacement = NULL;

  if (form == NO_OPERANDS) {
    unsigned named = 1u << (opcode % 8 | (rex & 1) << 3);
    if (opcode / 8 == 0x50 / 8) out->reads = named;
    if (opcode / 8 == 0x58 / 8 || opcode / 8 == 0xb8 / 8) out->writes = named;
    if (opcode / 8 == 0xb8 / 8 && rex & 8) immediate_bytes = 8;
  } else {
    int mode = *code >> 6, base = *code % 8;
    out->extension = *code++ / 8 % 8;
    unsigned reg = 1u << (out->extension | (rex & 4) << 1), address = 0;
    bool has_index = mode != 3 && base == 4;
    if (has_index) address = 1u << (*code / 8 % 8 | (rex & 2) << 2), base = *code++ % 8;
    bool has_base = mode != 0 || base != 5;
    unsigned rm = mode == 3 ? 1u << (base | (rex & 1) << 3) : 0;
    if (mode != 3 && has_base) address |= 1u << (base | (rex & 1) << 3);
    if (!has_base && !has_index) displacement = code;
    code += mode == 1 ? 1 : mode == 2 || !has_base ? 4 : 0;
    if ((opcode == 0xf6 || opcode == 0xf7) && out->extension < 2) immediate_bytes = opcode == 0xf6 ? 1 : word_bytes;

    if (opcode == 0xc7 || (opcode == 0x31 && reg == rm)) out->reads = address, out->writes = rm;
    else if (form == WRITES_RM) out->reads = address | reg, out->writes = rm;
    else if (form == WRITES_REG) out->reads = address | rm, out->writes = reg;
    else if (form != READS_NEITHER) out->reads = address | rm | (form == READS_BOTH ? reg : 0);
  }
  if (is_short) out->writes = 0;
  out->immediate = immediate_bytes ? number_at(code, immediate_bytes) : 0;
  out->next = code + immediate_bytes;
  if (displacement) out->slot = (const void *)(out->next + number_at(displacement, 4));
  return true;
}

static int follow(const uint8_t *function, unsigned reg, int depth) {
  const uint8_t *paths[MAX_PATHS] = {function};
  int count = 1, uses = 0;
  if (depth == 0) return MAY_READ;
  for (int index = 0; index < count && !(uses & READS); index++) {
    // A weak function is called as "load its address into rax, test that, and call it".
    const uint8_t *const *rax = NULL;
    struct instruction now;
    for (const uint8_t *code = paths[index]; code; code = now.next) {
      if (!decode(code, &now)) { uses |= MAY_READ; break; }
      if (now.reads & reg) uses |= READS;
      int opcode = now.opcode;
      if (opcode == 0xc3) uses |= RETURNS;
      if ((now.reads | now.writes) & reg || opcode == 0xc3 || opcode == 0xcc || opcode == 0x10b) break;

      bool is_indirect = opcode == 0xff && now.extension >= 2 && now.extension <= 5;
      bool is_call = opcode == 0xe8 || (is_indirect && now.extension == 2);
      bool is_branch = opcode / 16 == 0x7 || opcode / 16 == 0x18;
      const uint8_t *const *slot = now.slot ?: now.reads == 1 && code[1] >> 6 == 3 ? rax : NULL;
      if (opcode != 0x85 && !is_branch) rax = opcode == 0x8b && now.writes == 1 ? now.slot : NULL;
      if (!is_indirect && !is_call && !is_branch && opcode != 0xe9 && opcode != 0xeb) continue;
      if (is_indirect && !slot) { uses |= MAY_READ; break; }
      const uint8_t *target = is_indirect ? *slot : now.next + now.immediate;
      if (is_call) {
        int inner = follow(target, reg, depth - 1);
        uses |= inner & ~RETURNS;
        if (inner & RETURNS) continue;
        break;
      }
      int known = 0;
      while (known < count && paths[known] != target) known++;
      if (known == MAX_PATHS) uses |= MAY_READ;
      else if (known == count) paths[count++] = target;
      if (!is_branch) break;
    }
  }
  return uses;
}

int uses_of_parameter(const void *function, int number, int depth) {
  enum { RSI = 6, RDI = 7 };
  return follow(function, 1u << (number == 0 ? RDI : RSI), depth);
}
#else
int uses_of_parameter(const void *function, int number, int depth) {
  (void)function, (void)number, (void)depth;
  return MAY_READ;
}
#endif
