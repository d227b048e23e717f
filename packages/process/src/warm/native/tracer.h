#pragma once

#include <sys/ptrace.h>
#include <sys/types.h>

#include "protocol.h"

extern struct facts *facts;

// Tells tslit why the program cannot be served, and ends the tracer, which ends the program.
_Noreturn void refuse(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Refuses unless the call, which has not yet had any effect, gives a fork what it would give a new process.
void check_call(pid_t pid, long number, const uint64_t arguments[6]);
void note_result(int64_t result);
void check_nothing_is_open(void);

// Makes the server check before each launch that the path is still as it is now.
struct file_state depend_on(const char *path);
