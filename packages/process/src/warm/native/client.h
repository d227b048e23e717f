#pragma once

#include "protocol.h"

// Sends one request, with descriptors.
bool send_request(int socket, struct request request, const char *text, size_t text_bytes, const int *fds, int count);

// Gives a file in memory, made of huge pages, that holds this part of the file at `path`; or -1.
int copy_to_huge_pages(const char *path, uint64_t offset, uint64_t length);

// Starts the tracer at the head of a new process group, which the server joins. Gives 0 or an error number.
int spawn_tracer(char **argv, char **envp, const char *folder, int *group, int *socket);
