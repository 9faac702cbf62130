"""The worker processes: starting them, calling them and ending them.

A call takes an idle worker or starts one, so threads never wait for each other. A worker keeps
nothing between calls. Whatever goes wrong in a call, Ctrl-C included, its worker is killed.
"""

from __future__ import annotations

import atexit
import contextlib
import errno
import io
import os
import select
import subprocess
import sys
import threading
import time
import weakref
from typing import Any

from ._errors import Error, TooLargeError, WorkerError
from ._wire import FailureError, Reply, Request

_PROGRAM = os.path.join(os.path.dirname(os.path.abspath(__file__)), "_bin", "arbor-worker")

# A body up to this size goes through the pipe, in one write with its header.
_SMALL = 48 << 10

# A larger reply gets a pipe of this size, which it takes fewer turns to pass through.
_WIDE_PIPE, _USUAL_PIPE = 1 << 20, 64 << 10

# For so many seconds a reply is awaited without sleeping.
_LINGER = 100e-6
_RETRY_EVERY = 32

_MOST_IDLE = max(8, os.cpu_count() or 1)

_idle: list[Worker] = []
_all: weakref.WeakSet[Worker] = weakref.WeakSet()
# Held while a worker starts, so that no fork inherits pipes that are not yet in _all.
_starting = threading.RLock()


def call(request: Request) -> Reply:
    """Have a worker answer a request, or raise FailureError."""
    try:
        worker = _idle.pop()
    except IndexError:
        worker = None
    reply = worker.answer(request) if worker else None
    while worker is None or reply is None:
        worker = Worker()
        reply = worker.answer(request)
    if reply.spent or len(_idle) >= _MOST_IDLE:
        worker.stop()
    else:
        _idle.append(worker)
    if reply.failed:
        raise FailureError(**reply.result)
    return reply


class Worker:
    """A process, with its pipes and the memory that it shares."""

    _process: subprocess.Popen[bytes] | None = None
    _files: tuple[io.FileIO, ...] = ()
    _used = False
    _misses = 0

    def __init__(self) -> None:
        with _starting:
            self._shared = _shared_memory()
            self._files = (self._shared,) if self._shared else ()
            try:
                self._process = _start(self._shared)
            except OSError as error:
                self.stop()
                raise WorkerError(f"cannot start the solver's process: {error}") from error
            pipes: Any = self._process.stdin, self._process.stdout, self._process.stderr
            self._requests, self._replies, self._complaints = pipes
            self._files += pipes
            if sys.platform == "linux":
                self._ready = select.poll()
                self._ready.register(self._replies, select.POLLIN)
            _all.add(self)

    def answer(self, request: Request) -> Reply | None:
        """Return the reply, or None if the worker had ended while it was idle."""
        try:
            self._send(request)
            self._linger()
            reply = Reply(self._replies.read, self._fill)
        except (BrokenPipeError, EOFError) as error:
            ending = self._explain_end()
            if self._used and isinstance(error, BrokenPipeError):
                return None
            raise ending from None
        except BaseException:
            self.stop()
            raise
        self._used = True
        return reply

    def _send(self, request: Request) -> None:
        if request.size <= _SMALL and not request.streamed:
            self._write(b"".join([request.head(False), *request.body]))
        elif self._share(request):
            self._write(request.head(True))
        else:
            self._write(request.head(False))
            for piece in request.pieces():
                self._write(piece)

    def _linger(self) -> None:
        """Stay awake for a quick reply, as internal/worker/linger_linux.go does for a request."""
        misses, self._misses = self._misses, self._misses + 1
        if sys.platform == "linux" and (misses < 2 or misses % _RETRY_EVERY == 0):
            deadline = time.perf_counter() + _LINGER
            while time.perf_counter() < deadline:
                if self._ready.poll(0):
                    self._misses = 0
                    return
                os.sched_yield()

    def _fill(self, rest: memoryview) -> None:
        """Read the rest of a reply, or raise EOFError."""
        if wide := len(rest) > _WIDE_PIPE:
            _resize_pipe(self._replies, _WIDE_PIPE)
        while rest:
            count = self._replies.readinto(rest)
            if not count:
                raise EOFError
            rest = rest[count:]
        if wide:  # all of a user's pipes share one quota
            _resize_pipe(self._replies, _USUAL_PIPE)

    def _write(self, data: bytes | memoryview) -> None:
        try:
            done = self._requests.write(data)
            while done < len(data):
                done += self._requests.write(memoryview(data)[done:])
        except OSError as error:
            if error.errno == errno.EINVAL:  # how Windows says that the reader has left
                raise BrokenPipeError from error
            raise

    def _share(self, request: Request) -> bool:
        """Put the body in shared memory, if there is any and it has room.

        Writing to the file is faster than filling a mapping of it, where every page would fault.
        """
        if not self._shared:
            return False
        self._shared.seek(0)
        try:
            for piece in request.pieces():
                while piece:
                    piece = piece[self._shared.write(piece) :]  # noqa: PLW2901
        except OSError as error:
            if error.errno not in (errno.EFBIG, errno.ENOSPC, errno.ENOMEM):  # such as under ulimit -f
                raise
            return False
        return True

    def _explain_end(self) -> Error:
        """Stop a worker that has hung up, and return the exception that says why it did."""
        assert self._process
        try:
            said = self._complaints.read().decode(errors="replace").strip()
            status = self._process.wait()
        finally:
            self.stop()
        if "out of memory" in said or "cannot allocate memory" in said:
            return TooLargeError("the solver's process ran out of memory")
        if status < 0 and not said:
            return WorkerError(f"the solver's process was killed by signal {-status}, perhaps for lack of memory")
        return WorkerError(f"the solver's process ended with status {status}: {said}")

    def stop(self) -> None:
        """End the process and wait until its memory is free."""
        process, self._process = self._process, None
        if process:
            process.kill()
        for file in self._files:
            file.close()
        if process:
            process.wait()

    __del__ = stop

    def disown(self) -> None:
        """Leave the process, in a fork, to the parent that started it."""
        if self._process:
            self._process.returncode = 0  # so that nothing kills it or waits for it
        self.stop()


def _resize_pipe(pipe: io.FileIO, size: int) -> None:
    if sys.platform == "linux":
        import fcntl

        with contextlib.suppress(OSError):  # any size works
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, size)


def _shared_memory() -> io.FileIO | None:
    """Return a file that has no name and lives in memory, where the system offers one."""
    if sys.platform == "linux":
        import fcntl

        try:
            # The worker's pipes take the descriptors 0 to 2, which a daemon may have left free.
            with io.FileIO(os.memfd_create("arborescence")) as file:
                return io.FileIO(fcntl.fcntl(file, fcntl.F_DUPFD_CLOEXEC, 3), "r+")
        except (AttributeError, OSError):  # some builds of Python lack it, and some sandboxes refuse it
            pass
    return None


def _start(shared: io.FileIO | None) -> subprocess.Popen[bytes]:
    # The worker gets a session or group of its own, since Ctrl-C at a terminal is for Python to
    # act on. It must not hold on to the current directory either, which may be about to go.
    arguments = [_PROGRAM, f"-parent={os.getpid()}"]
    options: dict[str, Any] = {"start_new_session": True}
    if sys.platform == "win32":
        arguments[0] += ".exe"
        options = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}
    # Nobody reads standard error until the worker has ended, so it must say little.
    environment = {**os.environ, "GODEBUG": "", "GOTRACEBACK": "none"}
    if shared:
        arguments.append(f"-shared={shared.fileno()}")
        options["pass_fds"] = [shared.fileno()]
    pipe = subprocess.PIPE
    return subprocess.Popen(
        arguments, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, cwd=os.path.abspath(os.sep), env=environment, **options
    )


def _after_fork_in_child() -> None:
    for worker in list(_all):
        worker.disown()
    _idle.clear()
    _starting.release()


atexit.register(_idle.clear)
if sys.platform != "win32":
    os.register_at_fork(before=_starting.acquire, after_in_parent=_starting.release, after_in_child=_after_fork_in_child)
