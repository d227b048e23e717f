/* Adds and multiplies in reverse Polish notation: rpn 2 3 + 4 x */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
  long *stack = calloc(argc, sizeof *stack);
  int depth = 0;
  for (int index = 1; index < argc; index++) {
    int adds = !strcmp(argv[index], "+");
    if (!adds && strcmp(argv[index], "x")) {
      stack[depth++] = atol(argv[index]);
    } else if (depth < 2) {
      fprintf(stderr, "error: '%s' needs two numbers\n", argv[index]);
      return 1;
    } else {
      depth--;
      stack[depth - 1] = adds ? stack[depth - 1] + stack[depth] : stack[depth - 1] * stack[depth];
    }
  }
  for (int index = 0; index < depth; index++) printf("%ld\n", stack[index]);
  free(stack);
  return 0;
}
