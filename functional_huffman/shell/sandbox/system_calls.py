"""The seccomp allowlist of system calls for a student's process.

A denied call fails with ENOSYS, as on an old kernel, so the C library falls back to an older call.
"""

import ctypes
import errno
import os
import signal
import socket
import sys
from contextlib import suppress
from functools import cache, partial
from typing import Any

if sys.platform == "linux":
    import termios

# Includes the names on 32-bit systems. Landlock restricts which files they can access.
_ALLOWED = """
    open openat creat close read readv pread64 write writev pwrite64 lseek _llseek dup dup2 dup3
    stat stat64 lstat lstat64 fstat fstat64 newfstatat fstatat64 statx access faccessat faccessat2
    statfs statfs64
    getdents getdents64 getcwd chdir fchdir mkdir mkdirat rmdir unlink unlinkat umask pipe pipe2
    rename renameat renameat2 truncate truncate64 ftruncate ftruncate64
    brk mmap mmap2 munmap mremap mprotect madvise cacheflush set_tls set_thread_area arch_prctl
    futex futex_time64 set_robust_list set_tid_address rseq sched_yield exit exit_group
    rt_sigaction rt_sigprocmask rt_sigreturn sigreturn sigaltstack restart_syscall pause
    time times gettimeofday clock_gettime clock_gettime64 clock_getres clock_getres_time64
    nanosleep clock_nanosleep clock_nanosleep_time64 alarm setitimer getitimer getrusage
    poll ppoll ppoll_time64 select _newselect pselect6 pselect6_time64
    getpid gettid getuid getuid32 geteuid geteuid32 getgid getgid32 getegid getegid32
    getrlimit ugetrlimit getrandom uname sysinfo
"""
# These succeed and do nothing, because copying a file in the scratch directory calls them.
_IGNORED = """
    chown chown32 fchown fchown32 lchown lchown32 fchownat fsync fdatasync
    utime utimes utimensat utimensat_time64 listxattr llistxattr flistxattr
"""
_GRADER_CALLS = "sendmsg send sendto recv recvfrom wait4"  # to use its launcher
CHMOD_CALLS = "chmod fchmod fchmodat"
_PROGRAM_CALLS = """
    fork vfork execve execveat wait4 waitid waitpid getppid getpgrp getpgid getsid getpriority
    getgroups getgroups32 getresuid getresuid32 getresgid getresgid32 setresuid setresgid setrlimit
    readlink readlinkat symlink symlinkat link linkat mknod mknodat flock close_range
    fstatfs fstatfs64 preadv pwritev sendfile sendfile64 copy_file_range fadvise64 msync mincore
    rt_sigsuspend rt_sigtimedwait rt_sigtimedwait_time64 rt_sigpending membarrier getcpu
    epoll_create epoll_create1 epoll_ctl epoll_wait epoll_pwait eventfd2
    timer_create timer_settime timer_delete timerfd_create timerfd_settime
    sched_getparam sched_getscheduler
    bind listen accept accept4 getsockname shutdown send sendto sendmsg recv recvfrom recvmsg
"""
# Tools continue without these only if the error is EOPNOTSUPP.
_UNSUPPORTED_CALLS = "fallocate getxattr lgetxattr fgetxattr setxattr lsetxattr fsetxattr"
# Duplication, flags and locks. F_SETOWN and F_SETSIG are omitted, because they send signals.
_PROGRAM_FCNTL_COMMANDS = (*range(8), 12, 13, 14, 36, 37, 38, 1030)
_CLONE_NAMESPACES = 0x7E020000
_ALLOW, _NOTIFY, _FAIL, _KILL = 0x7FFF0000, 0x7FC00000, 0x50000, 0x80000000
_LESS_THAN, _EQUAL, _MASKED_EQUAL = 2, 4, 7
_CLONE_THREAD, _RLIMIT_STACK, _DUPFD_CLOEXEC, _TCGETS2 = 0x10000, 3, 1030, 0x802C542A


class _Condition(ctypes.Structure):
    _fields_ = (
        ("argument", ctypes.c_uint),
        ("operator", ctypes.c_int),
        ("first", ctypes.c_uint64),
        ("second", ctypes.c_uint64),
    )


@cache
def load_libseccomp() -> Any:
    """Return libseccomp, or None if it is missing or unsupported."""
    with suppress(OSError, AttributeError):
        library = ctypes.CDLL("libseccomp.so.2") if sys.platform == "linux" else None
        if library and library.seccomp_api_get() > 2:
            library.seccomp_init.restype = ctypes.c_void_p
            return library
    return None


def install_seccomp_filter(allow_exec: bool, is_grader: bool) -> None:
    """Irreversibly filter the system calls of this process and of any program that it executes."""
    context = _create_filter()
    add_rule = partial(_add_rule, context)
    add_rule(_ALLOW, _GRADER_CALLS * is_grader)
    add_rule(_FAIL | 0, CHMOD_CALLS)
    add_rule(_FAIL | errno.EINVAL, "readlink readlinkat")  # EINVAL means "not a symlink"
    add_rule(_ALLOW, "clone", _Condition(0, _MASKED_EQUAL, _CLONE_THREAD, _CLONE_THREAD))
    add_rule(
        _ALLOW, "prlimit64", _Condition(0, _EQUAL, 0), _Condition(2, _EQUAL, 0)
    )  # to read its own limits
    add_rule(_ALLOW, "prlimit64", _Condition(0, _EQUAL, 0), _Condition(1, _EQUAL, _RLIMIT_STACK))
    # Allow abort, but not SIGKILL or SIGTERM: those must indicate an external kill.
    add_rule(_ALLOW, "kill", _Condition(0, _EQUAL, os.getpid()), _Condition(1, _LESS_THAN, 9))
    add_rule(_ALLOW, "tgkill", _Condition(0, _EQUAL, os.getpid()), _Condition(2, _LESS_THAN, 9))
    add_rule(
        _ALLOW, "fcntl fcntl64", _Condition(1, _LESS_THAN, 5)
    )  # dup and flags; no locks or notifications
    add_rule(_ALLOW, "fcntl fcntl64", _Condition(1, _EQUAL, _DUPFD_CLOEXEC))
    if allow_exec:
        add_rule(_ALLOW, "execve")
        # Kill the process, because `Sys.command` would report a denial only in its status.
        add_rule(_KILL, "fork vfork")
        add_rule(_KILL, "clone", _Condition(0, _MASKED_EQUAL, _CLONE_THREAD, 0))
    _load_filter(context)


def install_program_filter(has_signal_scope: bool) -> list[int]:
    """Irreversibly filter the system calls of a whole program, which may start other processes.

    Return the file descriptors, at most one, on which its `chmod` calls must be answered.
    `has_signal_scope` says whether Landlock confines signals to the sandbox.
    """
    library, context = load_libseccomp(), _create_filter()
    add_rule, can_notify = partial(_add_rule, context), library.seccomp_api_get() >= 5
    add_rule(_ALLOW, _PROGRAM_CALLS)
    add_rule(_NOTIFY if can_notify else _ALLOW, CHMOD_CALLS)
    add_rule(_FAIL | 0, "setsid setpgid")  # so that no process leaves the process group
    add_rule(_FAIL | errno.EOPNOTSUPP, _UNSUPPORTED_CALLS)
    add_rule(_ALLOW, "clone", _Condition(0, _MASKED_EQUAL, _CLONE_NAMESPACES, 0))
    add_rule(_ALLOW, "prlimit64", _Condition(0, _EQUAL, 0))
    for command in _PROGRAM_FCNTL_COMMANDS:
        add_rule(_ALLOW, "fcntl fcntl64", _Condition(1, _EQUAL, command))
    # dune listens on a Unix socket. Unlike a datagram socket, these send nothing without `connect`.
    for kind in (socket.SOCK_STREAM, socket.SOCK_SEQPACKET):
        is_unix = _Condition(0, _EQUAL, socket.AF_UNIX)
        add_rule(_ALLOW, "socket socketpair", is_unix, _Condition(1, _MASKED_EQUAL, 0xF, kind))
    targets = [] if has_signal_scope else [_Condition(0, _EQUAL, os.getpid())]
    # SIGKILL and SIGTERM must indicate an external kill.
    for number in {*range(signal.SIGRTMIN)} - {signal.SIGKILL, signal.SIGTERM}:
        add_rule(_ALLOW, "kill", *targets, _Condition(1, _EQUAL, number))
        add_rule(_ALLOW, "tgkill", *targets, _Condition(2, _EQUAL, number))
    _load_filter(context)
    return [library.seccomp_notify_fd(context)] if can_notify else []


def _create_filter() -> ctypes.c_void_p:
    """Return a new filter with the rules that every sandbox has."""
    context = ctypes.c_void_p(load_libseccomp().seccomp_init(ctypes.c_uint32(_FAIL | errno.ENOSYS)))
    add_rule = partial(_add_rule, context)
    add_rule(_ALLOW, _ALLOWED)
    add_rule(_FAIL | 0, _IGNORED)
    add_rule(_ALLOW, "sched_getaffinity", _Condition(0, _EQUAL, 0))  # for this process only
    for request in (termios.TCGETS, _TCGETS2, termios.TIOCGWINSZ, termios.FIOCLEX, termios.FIONBIO):
        add_rule(_ALLOW, "ioctl", _Condition(1, _EQUAL, request))
    return context


def _add_rule(context: ctypes.c_void_p, action: int, calls: str, *conditions: _Condition) -> None:
    library = load_libseccomp()
    condition_arguments = len(conditions), (_Condition * len(conditions))(*conditions)
    for call in calls.split():  # calls that this architecture lacks are skipped
        number = library.seccomp_syscall_resolve_name(call.encode())
        library.seccomp_rule_add_array(
            context, ctypes.c_uint32(action), number, *condition_arguments
        )


def _load_filter(context: ctypes.c_void_p) -> None:
    if status := load_libseccomp().seccomp_load(context):
        raise OSError(f"cannot load the system call filter: seccomp_load returned {status}")
