/* Loaded before the C library: a file system without locks, which also notes syncs and removals. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

static void note(const char *call, const char *path) {
    int log = open(getenv("CALLS"), O_WRONLY | O_APPEND | O_CREAT, 0600);
    dprintf(log, "%s %s\n", call, path);
    close(log);
}

int flock(int file, int operation) {
    note("flock", "");
    errno = ENOSYS;
    return -1;
}

int fsync(int file) {
    char link[64], path[4096] = {0};
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    if (readlink(link, path, sizeof path - 1) > 0) note("fsync", path);
    return syscall(SYS_fsync, file);
}

int unlink(const char *path) {
    note("unlink", path);
    return unlinkat(AT_FDCWD, path, 0);
}
