"""The descriptors that lead to a worker.

They live in the caller's process, which may close them behind our back, as a daemon does with
os.closerange. The next file that it opens then gets the same number.
"""

from __future__ import annotations

import contextlib
import errno
import io
import os
import signal
import sys


class Descriptor:
    """A descriptor above the standard streams that knows whether it is still ours. Only `close` closes it."""

    def __init__(self, number: int, mode: str) -> None:
        # A daemon may have left 0 to 2 free. What it prints later must not go to the worker.
        with contextlib.ExitStack() as low:
            while number <= 2:
                low.callback(os.close, number)
                number = os.dup(number)
        self.number = number
        self.file = io.FileIO(number, mode, closefd=False)
        self._identity: tuple[int, ...] | None = os.fstat(number)[:3]  # the mode, the inode and the device

    def is_ours(self) -> bool:
        try:
            return os.fstat(self.number)[:3] == self._identity
        except OSError:
            return False

    def close(self) -> None:
        ours, self._identity = self.is_ours(), None
        if ours:
            os.close(self.number)

    def fill(self, rest: memoryview) -> None:
        """Read until the buffer is full, or raise EOFError."""
        while rest:
            count = self.file.readinto(rest)
            if not count:
                raise EOFError
            rest = rest[count:]

    def write(self, data: bytes | memoryview) -> None:
        try:
            done = self.file.write(data)
            while done < len(data):
                done += self.file.write(memoryview(data)[done:])
        except OSError as error:
            if error.errno == errno.EINVAL:  # how Windows says that the reader has left
                raise BrokenPipeError from error
            raise

    def send(self, data: bytes | memoryview) -> None:
        """Write to a pipe. If the reader has left, raise BrokenPipeError, even where SIGPIPE would end the process."""
        if sys.platform != "linux" or signal.getsignal(signal.SIGPIPE) is signal.SIG_IGN:
            self.write(data)
            return
        blocked = signal.pthread_sigmask(signal.SIG_BLOCK, ())
        try:
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPIPE])
            self.write(data)
        finally:
            signal.sigtimedwait([signal.SIGPIPE], 0)  # takes the signal, if there is one
            signal.pthread_sigmask(signal.SIG_SETMASK, blocked)

    def resize_pipe(self, size: int) -> None:
        if sys.platform == "linux":
            import fcntl

            with contextlib.suppress(OSError):  # any size works
                fcntl.fcntl(self.number, fcntl.F_SETPIPE_SZ, size)


def pipe() -> tuple[Descriptor, Descriptor]:
    """Return the end to read from, and the end to write to."""
    reading, writing = os.pipe()
    if sys.platform == "darwin":  # which sends SIGPIPE to the whole process, but lets a pipe do without
        import fcntl

        fcntl.fcntl(writing, getattr(fcntl, "F_SETNOSIGPIPE", 73), 1)
    return Descriptor(reading, "r"), Descriptor(writing, "w")


def shared_memory() -> Descriptor | None:
    """Return a file that has no name and lives in memory, where the system offers one."""
    if sys.platform == "linux":
        with contextlib.suppress(AttributeError, OSError):  # some builds of Python lack it, and some sandboxes refuse it
            return Descriptor(os.memfd_create("arborescence"), "r+")
    return None
